"""Decides which parts of the water side go on which sheet, and in which order.

A part is drawn once all that feeds it has been. A net with ends on several sheets gets a connector on each.
"""

from collections import Counter, OrderedDict, defaultdict, deque

from steamcheck.components import Pump, Vessel
from steamcheck.plant.topology import Role
from steamcheck.report.schematic.elements import RowItems, Unit
from steamcheck.report.schematic.figure import Figure
from steamcheck.report.schematic.rows import RowItem
from steamcheck.report.schematic.sides import Sides

_MOST_BENEATH_STEAM = 14
_MOST_ON_A_SHEET = 28


class Returns:
    def __init__(self, sides: Sides, elements: RowItems, steam_sheets: list[Figure]) -> None:
        self._sides = sides
        self._elements = elements
        self._referred = elements.referred
        drops = [drop for sheet in steam_sheets for drop in sheet.drops]
        # By net, what is still to be drawn.
        self._ends_left = Counter(drop.net for drop in drops)
        self._givers_left = Counter(drop.net for drop in drops if not drop.takes)
        self._takers: dict[int, list[Unit]] = defaultdict(list)
        for unit in elements.units:
            self._ends_left.update(unit.nets)
            self._givers_left.update(unit.nets[len(unit.inlets) :])
            for net in unit.inlets:
                self._takers[net].append(unit)
        self._undrawn = OrderedDict.fromkeys(elements.units)
        self._waiting = deque(filter(self._is_ready, elements.units))
        self._from_afar: set[int] = set()

    @property
    def finished(self) -> bool:
        return not self._undrawn

    def beneath(self, sheet: Figure, *, is_only_sheet: bool) -> list[RowItem]:
        """What goes beneath the steam lines of the next sheet."""
        nets = [drop.net for drop in sheet.drops]
        self._ends_left.subtract(nets)
        self._givers_left.subtract(drop.net for drop in sheet.drops if not drop.takes)
        ready = [unit for net in dict.fromkeys(nets) if self._givers_left[net] <= 0 for unit in self._takers[net]]
        if is_only_sheet:
            return self._lined_up(self._take([*self._waiting, *ready], _MOST_ON_A_SHEET), sheet)
        return self._lined_up(self._take(ready, _MOST_BENEATH_STEAM, only_local=True), sheet)

    def next_sheet(self) -> list[RowItem]:
        """What goes on a further sheet, of the water side alone."""
        units: list[Unit] = []
        while self._undrawn and len(units) < _MOST_ON_A_SHEET:
            # Nothing is ready where a closed valve leads back upstream.
            unit = self._waiting.popleft() if self._waiting else next(iter(self._undrawn))
            units += self._take([unit], _MOST_ON_A_SHEET - len(units), force=True)
        return self._lined_up(units, Figure())

    def _is_ready(self, unit: Unit) -> bool:
        return all(self._givers_left[net] <= 0 for net in unit.inlets)

    def _take(self, ready: list[Unit], most: int, *, only_local: bool = False, force: bool = False) -> list[Unit]:
        """Follow the water. With `force` the first is taken though it is not ready."""
        taken: list[Unit] = []
        stack = ready[::-1]
        while stack:
            unit = stack.pop()
            if unit not in self._undrawn or not (self._is_ready(unit) or (force and not taken)):
                continue
            if len(taken) == most or (only_local and self._serves_other_sheets(unit)):
                self._waiting.append(unit)
                continue
            taken.append(unit)
            del self._undrawn[unit]
            if unit.outlet is not None:
                self._givers_left[unit.outlet] -= 1
                if self._givers_left[unit.outlet] <= 0:
                    stack += reversed(self._takers[unit.outlet])
                if self._is_fed_from_afar(unit):
                    self._from_afar.add(unit.outlet)
        return taken

    def _is_fed_from_afar(self, unit: Unit) -> bool:
        return any(net in self._referred or net in self._from_afar for net in unit.inlets)

    def _serves_other_sheets(self, unit: Unit) -> bool:
        return isinstance(self._sides.component(unit.link), Vessel | Pump) and self._is_fed_from_afar(unit)

    def _lined_up(self, units: list[Unit], sheet: Figure) -> list[RowItem]:
        """The units, with a connector ahead of each that another sheet feeds, and with every net closed off."""
        here = {node.item.tag for node in sheet.nodes} | {unit.link.tag for unit in units}
        ends = Counter(drop.net for drop in sheet.drops)  # of each net on this sheet
        connected: set[int] = set()
        named: set[str] = set()
        elements: list[RowItem] = []
        for unit in units:
            inlet = unit.inlets[0]
            if inlet in self._referred and inlet not in connected:
                elements.append(self._elements.arrival(inlet, here, joins=inlet in ends))
            elements.append(self._elements.of(unit, is_named=unit.link.tag in named))
            if unit.link.role is Role.BODY:
                named.add(unit.link.tag)
            connected.update(net for net in unit.inlets if net in self._referred)
            ends.update(unit.nets)
            self._ends_left.subtract(unit.nets)
        leaving = {net for net in ends.keys() - connected if self._ends_left[net] > 0 or net in self._referred}
        self._close_off(
            elements, units, sheet, {net: net in leaving for net in ends if net in leaving or ends[net] > 1}
        )
        return elements

    def _close_off(self, elements: list[RowItem], units: list[Unit], sheet: Figure, leaves: dict[int, bool]) -> None:
        """Give a connector to each net that `leaves` the sheet, and join the ends of the others if no taker does."""
        taken: set[int | None] = set()  # nothing gives to these after their last taker
        for unit in units:
            taken = taken - {unit.outlet} | set(unit.inlets)
        givers = {element.outlet: element for element in elements}
        fluids = {drop.net: drop.fluid for drop in sheet.drops}
        feeds = {drop.net for drop in sheet.drops if drop.takes} - givers.keys()
        for net, is_leaving in leaves.items():
            if is_leaving:
                taker = next(iter(self._takers[net]), None)
                closing = self._elements.departure(net, taker, fluids.get(net), is_feed=net in feeds)
                elements.insert(len(elements) if net in taken else _after(elements, givers.get(net)), closing)
            elif net not in taken:
                elements.insert(_after(elements, givers.get(net)), self._elements.meeting(net))


def _after(elements: list[RowItem], giver: RowItem | None) -> int:
    return next((place for place, element in enumerate(elements, 1) if element is giver), 0)
