"""Draws each link of the water side that no leg holds as an item for a row."""

from collections.abc import Container
from itertools import pairwise
from typing import NamedTuple

from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Link, Role
from steamcheck.report.model.ordering import natural_order
from steamcheck.report.schematic.drawing_graph import DrawingGraph, steam_inlet
from steamcheck.report.schematic.figure import CLEARANCE, Figure, Fluid, Heading, Item, Placement, horizontal
from steamcheck.report.schematic.items import ItemFactory, connector
from steamcheck.report.schematic.legs import Legs
from steamcheck.report.schematic.lettering import Caption, shortened
from steamcheck.report.schematic.rows import RowItem, SteamInlet

_NOZZLE = 8  # from a vessel's centre line, and above its roof


class WaterEdge(NamedTuple):
    """A link of the water side with its nets. A vessel's second inlet is that of its heating steam."""

    link: Link
    inlets: tuple[int, ...]
    outlet: int | None

    @property
    def nets(self) -> tuple[int, ...]:
        return self.inlets if self.outlet is None else (*self.inlets, self.outlet)


class RowItemFactory:
    """Makes the row items of the water side: components, connectors and merges."""

    def __init__(self, graph: DrawingGraph, factory: ItemFactory, legs: Legs) -> None:
        """The steam side must have been drawn, since `edges` are the links that are left."""
        self._graph = graph
        self._factory = factory
        self._legs = legs
        self.connector_nets = legs.connector_nets
        links = [link for link in graph.layout.links if link.role is not Role.VENT]
        self._tops = {
            link.tag: self._vessel_tops(link.tag) for link in links if link.role is Role.BODY and graph.is_vessel(link)
        }
        links.sort(key=lambda link: (not graph.is_device(link), natural_order(link.tag)))
        # What stands on a line and leaves it as it is: devices, and the connectors of leak-offs and spray lines.
        self._standing: dict[WaterEdge, Figure] = {}
        for link in links:
            if graph.is_device(link) and link.number not in legs.drawn:
                self._standing[WaterEdge(link, (link.inlet,), None)] = legs.standing(link)
            elif link in legs.sprays:
                legs.drawn.add(link.number)
                self._stand_connector(link, link.inlet, leaving=True)
            elif graph.ends_a_leak_off(link):
                self._stand_connector(link, link.outlet, leaving=False)
        self.edges = [*self._standing, *(self._edge(link) for link in links if link.number not in legs.drawn)]

    def is_symbol(self, edge: WaterEdge) -> bool:
        """Whether an edge is drawn as its component's symbol in a row."""
        return edge.link.role is Role.BODY and edge not in self._standing

    def of(self, edge: WaterEdge, *, is_named: bool) -> RowItem:
        """Draw an edge. With `is_named` it has no caption, since an earlier stretch of its pipe bears that."""
        link, inlet = edge.link, edge.inlets[0]
        if figure := self._standing.get(edge):
            return RowItem(inlet, inlet, _symmetric(figure))
        if link.role is Role.HANDOVER:
            return RowItem(inlet, edge.outlet, _symmetric(Figure()))
        if self._graph.is_vessel(link):
            return self._vessel(edge)
        item = self._factory.item(link.tag)
        if is_named:
            item = item._replace(caption=Caption())
        is_pipe = self._graph.is_in(link, Group.CONDUIT)
        figures = _directional(item)
        if self._graph.ends_a_leak_off(link):
            self._lead_back(link, figures, is_pipe=is_pipe)
        return RowItem(inlet, edge.outlet, figures, item.symbol.along, is_pipe)

    def arrival(self, net: int, here: Container[str], *, joins: bool) -> RowItem:
        """Draw a connector from another sheet. It either `joins` the net's ends on this one, or begins a row."""
        item = connector(net, self._upstream_name(net, here), leaving=False)
        if not joins:
            return RowItem(None, net, _directional(item), item.symbol.along)
        return RowItem(
            net, net, _symmetric(self._legs.connector_stub("up", self._graph.fluid(net), item, outward=False))
        )

    def departure(self, net: int, sink: WaterEdge | None, fluid: Fluid | None, *, is_feed: bool) -> RowItem:
        """Draw a connector that ends a row. For a boiler's feed it points the other way."""
        self.connector_nets.add(net)
        onward = [sink.link] if sink else self._graph.layout.leaving[net]
        others = [link for link in onward if self._graph.is_boiler(link)] or onward
        name = self._upstream_name(net) if is_feed or not others else others[0].tag
        item = connector(net, name, leaving=not is_feed)
        figures = _directional(item)
        if is_feed:
            figures = {"right": figures["left"], "left": figures["right"]}
        figures["down"] = self._legs.connector_stub("down", fluid or self._graph.fluid(net), item, outward=not is_feed)
        return RowItem(net, None, figures, item.symbol.along)

    def merge(self, net: int) -> RowItem:
        """Return an item without a symbol, which only joins the ends of a net."""
        return RowItem(net, None, _symmetric(Figure()))

    def _edge(self, link: Link) -> WaterEdge:
        graph = self._graph
        if graph.ends_a_leak_off(link):
            return WaterEdge(link, (link.inlet,), None)
        if not graph.is_vessel(link):
            return WaterEdge(link, (link.inlet,), link.outlet)
        if link.role is Role.HANDOVER:
            return WaterEdge(link, (link.inlet,), steam_inlet(link))
        heating = [steam_inlet(other) for other in graph.layout.links_of[link.tag] if other.role is Role.HANDOVER]
        return WaterEdge(link, (link.inlet, *heating), link.outlet)

    def _stand_connector(self, link: Link, net: int, *, leaving: bool) -> None:
        item = connector(link, link.tag, leaving=leaving)
        stub = self._legs.connector_stub("up", self._graph.fluid(link.inlet), item, outward=leaving)
        self._standing[WaterEdge(link, (net,), None)] = stub

    def _lead_back(self, link: Link, figures: dict[Heading, Figure], *, is_pipe: bool) -> None:
        """End a leak-off in a connector, so that the rows need not run in a circle."""
        item = connector(link, self._graph.layout.leaving[link.outlet][0].tag, leaving=True)
        for heading, figure in figures.items():
            end = horizontal(item, heading)
            x = figure.right + CLEARANCE - end.left if heading == "right" else figure.left - CLEARANCE - end.right
            figure.wire(0, 0, x, 0, self._graph.fluid(link.inlet), is_pipe)
            figure.place(end, x, 0)

    def _upstream_name(self, net: int, besides: Container[str] = ()) -> str:
        """Name a component that discharges into a net, preferably none of `besides`, and count the others."""
        layout = self._graph.layout
        links = layout.arriving[net if net >= 0 else layout.links[-1 - net].inlet]
        sources = [link.tag for link in links if link.role in (Role.BODY, Role.BLEED) or net < 0]
        sources = [tag for tag in sources if tag not in besides] or sources or [links[0].tag]
        return shortened(sources[0], 13) + f" +{len(sources) - 1}" if sources[1:] else sources[0]

    def _vessel_tops(self, tag: str) -> list[Figure]:
        """Draw the devices and vents that stand on a vessel."""
        tops = [self._legs.standing(device) for device in self._graph.on_equipment.get(tag, ())]
        for vent in self._graph.layout.links_of[tag]:
            if vent.role is Role.VENT:
                is_wet = vent.outlet in self._graph.water_nodes
                if is_wet:
                    self.connector_nets.add(vent.outlet)
                sink = self._graph.layout.leaving[vent.outlet][0].tag
                item = connector(vent.outlet if is_wet else vent, sink, leaving=True)
                tops.append(self._legs.connector_stub("up", "steam", item, outward=True))
        return tops

    def _vessel(self, edge: WaterEdge) -> RowItem:
        item = self._factory.item(edge.link.tag)
        figure = Figure()
        figure.put(Placement(item, 0, 0, "right", -item.caption.width // 2, item.symbol.below + 4, centred=True))
        inlet, *steam = edge.inlets
        _add_manifold(figure, self._tops[edge.link.tag], _NOZZLE if steam else 0, -item.symbol.above - _NOZZLE)
        heating = self._heat(figure, steam[0]) if steam else None
        return RowItem(inlet, edge.outlet, _symmetric(figure), item.symbol.along, heating=heating)

    def _heat(self, vessel: Figure, net: int) -> SteamInlet | None:
        """Raise the steam inlet above all else on the vessel, and return it unless a connector ends it."""
        y = vessel.top
        vessel.wire(-_NOZZLE, 0, -_NOZZLE, y, "steam")
        if net not in self.connector_nets:
            return SteamInlet(net, -_NOZZLE, y)
        source = connector(net, self._upstream_name(net), leaving=False)
        vessel.place(self._legs.connector_stub("up", "steam", source, outward=False), -_NOZZLE, y)
        return None


def _add_manifold(vessel: Figure, tops: list[Figure], nozzle: int, y: int) -> None:
    """Set `tops` side by side on a header at height `y`, which joins the vessel at x = `nozzle`."""
    if not tops:
        return
    x = 2 * nozzle
    vessel.place(tops[0], x, y)
    for before, top in pairwise(tops):
        x += before.right + CLEARANCE - top.left
        vessel.place(top, x, y)
    vessel.wire(nozzle, 0, nozzle, y, "steam")
    vessel.wire(nozzle, y, x, y, "steam")


def _symmetric(figure: Figure) -> dict[Heading, Figure]:
    return {"right": figure, "left": figure}


def _directional(item: Item) -> dict[Heading, Figure]:
    return {"right": horizontal(item, "right"), "left": horizontal(item, "left")}
