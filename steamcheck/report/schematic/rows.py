"""Draws the water side of one sheet in rows beneath its steam lines.

Open ends drop straight down until a row collects them, and symbols are set between the drops that pass on.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from typing import NamedTuple

from steamcheck.report.schematic.figure import CLEARANCE, Drop, Figure, Fluid, Heading

_GAP = 14
_SIGNS: dict[Heading, int] = {"right": 1, "left": -1}


class SteamInlet(NamedTuple):
    """Where, in a vessel's figure, the drop of its heating steam has to arrive from above."""

    net: int
    x: int
    y: int


class RowItem(NamedTuple):
    """One thing in a row, as it looks for each direction of flow."""

    inlet: int | None
    outlet: int | None
    figures: Mapping[Heading, Figure]
    half_length: int = 0
    is_pipe: bool = False
    heating: SteamInlet | None = None

    @property
    def is_bare(self) -> bool:
        """It only joins the drops of its inlet."""
        return self.outlet is None and not self.half_length


class _Slot(NamedTuple):
    element: RowItem
    start: int
    centre: int
    end: int


def add_rows(sheet: Figure, elements: list[RowItem], fluid: Callable[[int], Fluid], width: int) -> None:
    """`sheet` is flat, and begins at x = 0."""
    rows = _Rows(sheet, elements, fluid, width)
    done = 0
    while done < len(elements):
        done += rows.add(elements[done:])


class _Rows:
    def __init__(self, sheet: Figure, elements: list[RowItem], fluid: Callable[[int], Fluid], width: int) -> None:
        self._sheet = sheet
        self._fluid = fluid
        self._width = width
        self._floor = sheet.bottom
        self._rows: list[tuple[int, int, int]] = []  # left, right and bottom
        self._wanted = Counter(element.inlet for element in elements)
        self._wanted.update(element.heating.net for element in elements if element.heating)
        self._drops: dict[int | None, list[Drop]] = defaultdict(list)
        for drop in sheet.drops:
            self._drops[drop.net].append(drop)

    def add(self, elements: list[RowItem]) -> int:
        """Draw as many as one row holds, and return how many."""
        if self._end_in_place(elements[0]):
            return 1
        plans = {heading: self._plan(elements, heading, self._width) for heading in _SIGNS}
        heading = max(plans, key=lambda heading: len(plans[heading]))
        slots = plans[heading]
        drops = self._drops[elements[0].inlet]
        if not slots and (len(drops) > 1):
            self._funnel(drops)
            return 0
        self._draw(slots or self._plan(elements[:1], "right", None), heading)
        return len(slots) or 1

    def _end_in_place(self, element: RowItem) -> bool:
        """A lone drop ends in its connector without a row, if its neighbours leave room."""
        drops, figure = self._drops[element.inlet], element.figures.get("down")
        if figure is None or len(drops) != 1:
            return False
        left, right = drops[0].x + figure.left, drops[0].x + figure.right
        near = [drop for others in self._drops.values() for drop in others if left - 4 < drop.x < right + 4]
        if near != drops or right > self._width:
            return False
        y = self._room(left, right, _GAP, figure.bottom)
        self._sheet.place(figure, self._collect(element.inlet, y)[0], y)
        self._wanted[element.inlet] -= 1
        return True

    def _plan(self, elements: list[RowItem], heading: Heading, width: int | None) -> list[_Slot]:
        sign = _SIGNS[heading]
        passing = sorted(sign * drop.x for drops in self._drops.values() for drop in drops)
        slots: list[_Slot] = []
        collected: set[int | None] = set()
        # Positions are counted in the direction of flow.
        cursor = 0 if sign > 0 else -self._width
        for element in elements:
            ahead = [] if element.inlet in collected else [sign * drop.x for drop in self._drops[element.inlet]]
            if slots and (not _follows(element, slots[-1].element, collected) or min(ahead, default=cursor) < cursor):
                break
            collected.add(element.inlet)
            if element.heating and not slots and not ahead:
                ahead = [sign * drop.x for drop in self._drops[element.heating.net]]
            cursor = max(ahead, default=cursor)
            if element.is_bare:
                return [*slots, _Slot(element, sign * cursor, sign * cursor, sign * cursor)]
            figure = element.figures[heading]
            before, after = (-figure.left, figure.right)[::sign]
            start = _free_span(passing, cursor + _GAP, before + after + _GAP + CLEARANCE // 2)
            centre = start + CLEARANCE // 2 + before
            cursor = centre + after + _GAP
            if width is not None and not -_GAP <= sign * cursor <= width + _GAP:
                break
            slots.append(_Slot(element, sign * start, sign * centre, sign * cursor))
        return slots

    def _funnel(self, drops: list[Drop]) -> None:
        """Make one drop of several that leave no room beside them."""
        net, left, right = drops[0].net, min(drop.x for drop in drops), max(drop.x for drop in drops)
        y = self._room(left, right, 0, 0)
        self._collect(net, y)
        self._sheet.wire(left, y, right, y, self._fluid(net))
        self._drops[net].append(Drop(net, left, y, self._fluid(net)))

    def _room(self, left: int, right: int, top: int, bottom: int) -> int:
        """The height for a row that reaches so far above and beneath its line."""
        beneath = [low for start, end, low in self._rows if start - _GAP < right and left < end + _GAP]
        y = max([self._floor, *beneath]) + _GAP - top
        self._rows.append((left, right, y + bottom))
        return y

    def _collect(self, net: int | None, y: int) -> list[int]:
        drops = self._drops.pop(net, [])
        for drop in drops:
            self._sheet.wire(drop.x, drop.y, drop.x, y, drop.fluid)
        return [drop.x for drop in drops]

    def _draw(self, slots: list[_Slot], heading: Heading) -> None:
        sign = _SIGNS[heading]
        elements = [slot.element for slot in slots]
        heated = [(slot.centre, slot.element.heating) for slot in slots if slot.element.heating]
        nets = [element.inlet for element in elements] + [inlet.net for _, inlet in heated]
        xs = [drop.x for net in nets for drop in self._drops[net]] + [slots[0].start, slots[-1].end]
        top = min(element.figures[heading].top for element in elements)
        bottom = max(element.figures[heading].bottom for element in elements)
        y = self._room(min(xs), max(xs), top - 10 * len(heated), bottom)
        for count, (centre, inlet) in enumerate(heated, 1):
            self._heat(inlet.net, y + top - 10 * count, centre + inlet.x, y + inlet.y)

        pen: int | None = None
        heavy = False
        for place, (element, start, centre, _) in enumerate(slots):
            joining = self._collect(element.inlet, y)
            self._wanted[element.inlet] -= 1
            if pen is None:
                first = start if element.inlet is not None and self._wanted[element.inlet] else centre
                pen = sign * min((sign * x for x in joining), default=sign * first)
            # A pipe begins where it collects its first drop.
            heavy |= len(joining) > 1 and next((each.is_pipe for each in elements[place:] if each.half_length), False)
            if element.inlet is not None:
                fluid = self._fluid(element.inlet)
                change = centre - sign * (element.half_length + 5) if element.half_length else centre
                if pen != centre:
                    self._sheet.wire(pen, y, change, y, fluid, heavy)
                    self._sheet.wire(change, y, centre, y, fluid, element.is_pipe)
                if self._wanted[element.inlet] and element.outlet != element.inlet:
                    self._drops[element.inlet].append(Drop(element.inlet, start, y, fluid))
            self._sheet.place(element.figures[heading], centre, y)
            pen, heavy = centre, element.is_pipe or (heavy and not element.half_length)
            if place == len(slots) - 1:
                self._finish(slots[-1], y, heavy)

    def _finish(self, last: _Slot, y: int, heavy: bool) -> None:
        net = last.element.outlet
        if net is not None and (self._wanted[net] or last.element.is_pipe):
            self._sheet.wire(last.centre, y, last.end, y, self._fluid(net), heavy)
            if self._wanted[net]:
                self._drops[net].append(Drop(net, last.end, y, self._fluid(net)))

    def _heat(self, net: int, channel: int, x: int, y: int) -> None:
        self._wanted[net] -= 1
        for source in self._collect(net, channel):
            self._sheet.wire(source, channel, x, channel, "steam")
        self._sheet.wire(x, channel, x, y, "steam")


def _follows(element: RowItem, before: RowItem, collected: set[int | None]) -> bool:
    """Not where a row comes back to a net that it has passed."""
    is_next = element.inlet is not None and element.inlet == before.outlet
    return is_next and (element.inlet == before.inlet or element.inlet not in collected)


def _free_span(passing: list[int], start: int, length: int) -> int:
    """The first place at or after `start` that leaves `length` clear of the rising positions in `passing`."""
    for x in passing:
        if start - _GAP < x < start + length + _GAP:
            start = x + _GAP
    return start
