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
    """The point in a vessel's figure at which the drop of its heating steam has to arrive from above."""

    net: int
    x: int
    y: int


class RowItem(NamedTuple):
    """A symbol in a row, with its inlet and outlet nets and a figure for each direction of flow."""

    inlet: int | None
    outlet: int | None
    figures: Mapping[Heading, Figure]
    half_length: int = 0
    is_pipe: bool = False
    heating: SteamInlet | None = None

    @property
    def is_bare(self) -> bool:
        """Whether the item has no symbol in the row, and only joins the drops of its inlet."""
        return self.outlet is None and not self.half_length


class _Slot(NamedTuple):
    """The span of x that an item takes in its row. `start` is the upstream end."""

    item: RowItem
    start: int
    centre: int
    end: int


def add_rows(sheet: Figure, items: list[RowItem], fluid: Callable[[int], Fluid], width: int) -> None:
    """Draw `items` in rows at the foot of `sheet`, which must be flattened and begin at x = 0."""
    rows = _Rows(sheet, items, fluid, width)
    done = 0
    while done < len(items):
        done += rows.add(items[done:])


class _Rows:
    """Adds rows to one sheet, and tracks the drops that are still open."""

    def __init__(self, sheet: Figure, items: list[RowItem], fluid: Callable[[int], Fluid], width: int) -> None:
        self._sheet = sheet
        self._fluid = fluid
        self._width = width
        self._floor = sheet.bottom
        self._rows: list[tuple[int, int, int]] = []  # left, right and bottom
        self._uses_left = Counter(item.inlet for item in items)
        self._uses_left.update(item.heating.net for item in items if item.heating)
        self._drops: dict[int | None, list[Drop]] = defaultdict(list)
        for drop in sheet.drops:
            self._drops[drop.net].append(drop)

    def add(self, items: list[RowItem]) -> int:
        """Draw as many items as one row holds and return how many: none if drops had to be merged first."""
        if self._end_in_place(items[0]):
            return 1
        plans = {heading: self._plan(items, heading, self._width) for heading in _SIGNS}
        heading = max(plans, key=lambda heading: len(plans[heading]))
        slots = plans[heading]
        drops = self._drops[items[0].inlet]
        if not slots and (len(drops) > 1):
            self._merge_drops(drops)
            return 0
        self._draw(slots or self._plan(items[:1], "right", None), heading)
        return len(slots) or 1

    def _end_in_place(self, item: RowItem) -> bool:
        """End a lone drop in its connector without a row, and return whether its neighbours left room."""
        drops, figure = self._drops[item.inlet], item.figures.get("down")
        if figure is None or len(drops) != 1:
            return False
        left, right = drops[0].x + figure.left, drops[0].x + figure.right
        near = [drop for others in self._drops.values() for drop in others if left - 4 < drop.x < right + 4]
        if near != drops or right > self._width:
            return False
        y = self._reserve_row(left, right, _GAP, figure.bottom)
        self._sheet.place(figure, self._collect(item.inlet, y)[0], y)
        self._uses_left[item.inlet] -= 1
        return True

    def _plan(self, items: list[RowItem], heading: Heading, width: int | None) -> list[_Slot]:
        """Give slots to as many leading items as fit in one row that flows towards `heading`."""
        sign = _SIGNS[heading]
        passing = sorted(sign * drop.x for drops in self._drops.values() for drop in drops)
        slots: list[_Slot] = []
        collected: set[int | None] = set()
        # Positions are counted in the direction of flow.
        cursor = 0 if sign > 0 else -self._width
        for item in items:
            inlet_xs = [] if item.inlet in collected else [sign * drop.x for drop in self._drops[item.inlet]]
            if slots and (not _follows(item, slots[-1].item, collected) or min(inlet_xs, default=cursor) < cursor):
                break
            collected.add(item.inlet)
            if item.heating and not slots and not inlet_xs:
                inlet_xs = [sign * drop.x for drop in self._drops[item.heating.net]]
            cursor = max(inlet_xs, default=cursor)
            if item.is_bare:
                return [*slots, _Slot(item, sign * cursor, sign * cursor, sign * cursor)]
            figure = item.figures[heading]
            before, after = (-figure.left, figure.right)[::sign]
            start = _free_span(passing, cursor + _GAP, before + after + _GAP + CLEARANCE // 2)
            centre = start + CLEARANCE // 2 + before
            cursor = centre + after + _GAP
            if width is not None and not -_GAP <= sign * cursor <= width + _GAP:
                break
            slots.append(_Slot(item, sign * start, sign * centre, sign * cursor))
        return slots

    def _merge_drops(self, drops: list[Drop]) -> None:
        """Make one drop of several that leave no room beside them."""
        net, left, right = drops[0].net, min(drop.x for drop in drops), max(drop.x for drop in drops)
        y = self._reserve_row(left, right, 0, 0)
        self._collect(net, y)
        self._sheet.wire(left, y, right, y, self._fluid(net))
        self._drops[net].append(Drop(net, left, y, self._fluid(net)))

    def _reserve_row(self, left: int, right: int, top: int, bottom: int) -> int:
        """Reserve room for a row that extends from `top` to `bottom` about its line, and return the line's y."""
        beneath = [low for start, end, low in self._rows if start - _GAP < right and left < end + _GAP]
        y = max([self._floor, *beneath]) + _GAP - top
        self._rows.append((left, right, y + bottom))
        return y

    def _collect(self, net: int | None, y: int) -> list[int]:
        """Extend a net's open drops down to `y`, and return their x."""
        drops = self._drops.pop(net, [])
        for drop in drops:
            self._sheet.wire(drop.x, drop.y, drop.x, y, drop.fluid)
        return [drop.x for drop in drops]

    def _draw(self, slots: list[_Slot], heading: Heading) -> None:
        sign = _SIGNS[heading]
        items = [slot.item for slot in slots]
        heated = [(slot.centre, slot.item.heating) for slot in slots if slot.item.heating]
        nets = [item.inlet for item in items] + [inlet.net for _, inlet in heated]
        xs = [drop.x for net in nets for drop in self._drops[net]] + [slots[0].start, slots[-1].end]
        top = min(item.figures[heading].top for item in items)
        bottom = max(item.figures[heading].bottom for item in items)
        y = self._reserve_row(min(xs), max(xs), top - 10 * len(heated), bottom)
        for count, (centre, inlet) in enumerate(heated, 1):
            self._heat(inlet.net, y + top - 10 * count, centre + inlet.x, y + inlet.y)

        drawn_to: int | None = None
        heavy = False
        for place, (item, start, centre, _) in enumerate(slots):
            joining = self._collect(item.inlet, y)
            self._uses_left[item.inlet] -= 1
            if drawn_to is None:
                first = start if item.inlet is not None and self._uses_left[item.inlet] else centre
                drawn_to = sign * min((sign * x for x in joining), default=sign * first)
            # A pipe begins where it collects its first drop.
            heavy |= len(joining) > 1 and next((each.is_pipe for each in items[place:] if each.half_length), False)
            if item.inlet is not None:
                fluid = self._fluid(item.inlet)
                change = centre - sign * (item.half_length + 5) if item.half_length else centre
                if drawn_to != centre:
                    self._sheet.wire(drawn_to, y, change, y, fluid, heavy)
                    self._sheet.wire(change, y, centre, y, fluid, item.is_pipe)
                if self._uses_left[item.inlet] and item.outlet != item.inlet:
                    self._drops[item.inlet].append(Drop(item.inlet, start, y, fluid))
            self._sheet.place(item.figures[heading], centre, y)
            drawn_to, heavy = centre, item.is_pipe or (heavy and not item.half_length)
            if place == len(slots) - 1:
                self._finish(slots[-1], y, heavy)

    def _finish(self, last: _Slot, y: int, heavy: bool) -> None:
        """End a row, with a new drop if a later item needs its outlet."""
        net = last.item.outlet
        if net is not None and (self._uses_left[net] or last.item.is_pipe):
            self._sheet.wire(last.centre, y, last.end, y, self._fluid(net), heavy)
            if self._uses_left[net]:
                self._drops[net].append(Drop(net, last.end, y, self._fluid(net)))

    def _heat(self, net: int, channel: int, x: int, y: int) -> None:
        """Lead heating steam along y = `channel`, and down to a vessel's inlet at (x, y)."""
        self._uses_left[net] -= 1
        for source in self._collect(net, channel):
            self._sheet.wire(source, channel, x, channel, "steam")
        self._sheet.wire(x, channel, x, y, "steam")


def _follows(item: RowItem, before: RowItem, collected: set[int | None]) -> bool:
    """Whether `item` can follow `before` in a row: it is directly downstream, and returns to no earlier net."""
    is_next = item.inlet is not None and item.inlet == before.outlet
    return is_next and (item.inlet == before.inlet or item.inlet not in collected)


def _free_span(passing: list[int], start: int, length: int) -> int:
    """Return the first place at or after `start` that leaves `length` clear of the sorted positions `passing`."""
    for x in passing:
        if start - _GAP < x < start + length + _GAP:
            start = x + _GAP
    return start
