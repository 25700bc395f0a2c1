"""Decides which links of the water side go on which sheet, and in which order.

The order is topological: a link is drawn once all upstream of it has been. A net with ends on several sheets gets a
connector on each.
"""

from collections import Counter, OrderedDict, defaultdict, deque

from steamcheck.components.base.groups import Group
from steamcheck.report.schematic.drawing_graph import DrawingGraph
from steamcheck.report.schematic.figure import Figure
from steamcheck.report.schematic.row_items import RowItemFactory, WaterEdge
from steamcheck.report.schematic.rows import RowItem

_MOST_BENEATH_STEAM = 14
_MOST_ON_A_SHEET = 28


class WaterScheduler:
    """Hands out the row items of the water side, a sheet at a time, until it is `finished`."""

    def __init__(self, graph: DrawingGraph, factory: RowItemFactory, steam_sheets: list[Figure]) -> None:
        self._graph = graph
        self._factory = factory
        self._connector_nets = factory.connector_nets
        drops = [drop for sheet in steam_sheets for drop in sheet.drops]
        # By net, what is still to be drawn.
        self._ends_left = Counter(drop.net for drop in drops)
        self._sources_left = Counter(drop.net for drop in drops if not drop.is_feed)
        self._feed_nets = {drop.net for drop in drops if drop.is_feed}
        self._sinks: dict[int, list[WaterEdge]] = defaultdict(list)
        for edge in factory.edges:
            self._ends_left.update(edge.nets)
            self._sources_left.update(edge.nets[len(edge.inlets) :])
            for net in edge.inlets:
                self._sinks[net].append(edge)
        self._undrawn = OrderedDict.fromkeys(factory.edges)
        self._waiting = deque(filter(self._is_ready, factory.edges))
        self._fed_from_other_sheets: set[int] = set()

    @property
    def finished(self) -> bool:
        return not self._undrawn

    def beneath(self, sheet: Figure, *, is_only_sheet: bool) -> list[RowItem]:
        """Return the items that go beneath the steam lines of `sheet`. Call it for each steam sheet in order."""
        nets = [drop.net for drop in sheet.drops]
        self._ends_left.subtract(nets)
        self._sources_left.subtract(drop.net for drop in sheet.drops if not drop.is_feed)
        ready = [edge for net in dict.fromkeys(nets) if self._sources_left[net] <= 0 for edge in self._sinks[net]]
        if is_only_sheet:
            return self._row_items(self._take([*self._waiting, *ready], _MOST_ON_A_SHEET), sheet)
        return self._row_items(self._take(ready, _MOST_BENEATH_STEAM, only_local=True), sheet)

    def next_sheet(self) -> list[RowItem]:
        """Return the items of a further sheet, which holds the water side alone."""
        edges: list[WaterEdge] = []
        while self._undrawn and len(edges) < _MOST_ON_A_SHEET:
            # Nothing is ready where a closed valve leads back upstream.
            edge = self._waiting.popleft() if self._waiting else next(iter(self._undrawn))
            edges += self._take([edge], _MOST_ON_A_SHEET - len(edges), force=True)
        return self._row_items(edges, Figure())

    def _is_ready(self, edge: WaterEdge) -> bool:
        return all(self._sources_left[net] <= 0 for net in edge.inlets)

    def _take(
        self, ready: list[WaterEdge], most: int, *, only_local: bool = False, force: bool = False
    ) -> list[WaterEdge]:
        """Take up to `most` ready edges, going downstream. With `force` the first is taken even if not ready."""
        taken: list[WaterEdge] = []
        stack = ready[::-1]
        while stack:
            edge = stack.pop()
            if edge not in self._undrawn or not (self._is_ready(edge) or (force and not taken)):
                continue
            if len(taken) == most or (only_local and self._serves_other_sheets(edge)):
                self._waiting.append(edge)
                continue
            taken.append(edge)
            del self._undrawn[edge]
            if edge.outlet is not None:
                self._sources_left[edge.outlet] -= 1
                if self._sources_left[edge.outlet] <= 0:
                    stack += reversed(self._sinks[edge.outlet])
                if self._is_fed_from_another_sheet(edge):
                    self._fed_from_other_sheets.add(edge.outlet)
        return taken

    def _is_fed_from_another_sheet(self, edge: WaterEdge) -> bool:
        return any(net in self._connector_nets or net in self._fed_from_other_sheets for net in edge.inlets)

    def _serves_other_sheets(self, edge: WaterEdge) -> bool:
        return self._graph.is_in(edge.link, Group.VESSEL, Group.PUMP) and self._is_fed_from_another_sheet(edge)

    def _row_items(self, edges: list[WaterEdge], sheet: Figure) -> list[RowItem]:
        """Return the edges' items, with a connector upstream of each that another sheet feeds, and no net left open."""
        here = {placement.item.tag for placement in sheet.placements} | {edge.link.tag for edge in edges}
        ends = Counter(drop.net for drop in sheet.drops)  # of each net on this sheet
        connected: set[int] = set()
        # A feed main whose sources are all here has its connector for the boilers, and so it leaves the sheet.
        links, arriving = {edge.link for edge in edges}, self._graph.layout.arriving
        arrivals = self._connector_nets - {net for net in self._feed_nets if links.issuperset(arriving[net])}
        named: set[str] = set()
        items: list[RowItem] = []
        for edge in edges:
            inlet = edge.inlets[0]
            if inlet in arrivals and inlet not in connected:
                items.append(self._factory.arrival(inlet, here, joins=inlet in ends))
            items.append(self._factory.of(edge, is_named=edge.link.tag in named))
            if self._factory.is_symbol(edge):
                named.add(edge.link.tag)
            connected.update(net for net in edge.inlets if net in arrivals)
            ends.update(edge.nets)
            self._ends_left.subtract(edge.nets)
        leaving = {net for net in ends.keys() - connected if self._ends_left[net] > 0 or net in self._connector_nets}
        self._terminate_nets(
            items, edges, sheet, {net: net in leaving for net in ends if net in leaving or ends[net] > 1}
        )
        return items

    def _terminate_nets(
        self, items: list[RowItem], edges: list[WaterEdge], sheet: Figure, leaves: dict[int, bool]
    ) -> None:
        """Give a connector to each net that `leaves` the sheet, and join the ends of the others if no sink does."""
        taken: set[int | None] = set()  # nets that get no further source after their last sink
        for edge in edges:
            taken = taken - {edge.outlet} | set(edge.inlets)
        sources = {item.outlet: item for item in items}
        fluids = {drop.net: drop.fluid for drop in sheet.drops}
        feeds = {drop.net for drop in sheet.drops if drop.is_feed} - sources.keys()
        for net, is_leaving in leaves.items():
            if is_leaving:
                sink = None if net in self._feed_nets else next(iter(self._sinks[net]), None)
                closing = self._factory.departure(net, sink, fluids.get(net), is_feed=net in feeds)
                items.insert(len(items) if net in taken else _after(items, sources.get(net)), closing)
            elif net not in taken:
                items.insert(_after(items, sources.get(net)), self._factory.merge(net))


def _after(items: list[RowItem], source: RowItem | None) -> int:
    return next((place for place, item in enumerate(items, 1) if item is source), 0)
