"""Draws what hangs from a line or stands on it. The origin of each figure is where it meets the line."""

from collections.abc import Iterable
from typing import Literal

from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Link, Role
from steamcheck.report.schematic.drawing_graph import DrawingGraph, Traversal, vents_to_air
from steamcheck.report.schematic.figure import CLEARANCE, Drop, Figure, Fluid, Item, Placement, horizontal, vertical
from steamcheck.report.schematic.items import ItemFactory, connector

_STUB = 15
_SPACING = 9
_VENT_PIPE = 14


class _VerticalStack:
    """Stacks items along a vertical line. Distances are measured away from the origin."""

    def __init__(self, direction: Literal["down", "up"], fluid: Fluid) -> None:
        self.figure = Figure()
        self.fluid = fluid
        self.drawn_to = 0
        self.next_free = _STUB
        self._sign = 1 if direction == "down" else -1

    def add(self, item: Item, *, outward: bool, heavy: bool = False) -> None:
        """Append an item, which points away from the origin if `outward`."""
        figure = vertical(item, "down" if outward == (self._sign > 0) else "up")
        before, after = (-figure.top, figure.bottom)[:: self._sign]
        if heavy:
            self.draw_to(self.next_free - 4)
        centre = self.next_free + before
        self.draw_to(centre, heavy)
        self.figure.place(figure, 0, self._sign * centre)
        self.next_free = centre + after + _SPACING

    def join_from_the_left(self, item: Item, fluid: Fluid) -> None:
        """Lead a line from the connector `item` to the last symbol."""
        figure = horizontal(item, "right")
        x, y = -figure.right - 2 * CLEARANCE, self._sign * self.drawn_to
        self.figure.place(figure, x, y)
        self.figure.wire(x, y, 0, y, fluid)

    def draw_to(self, distance: int, heavy: bool = False) -> None:
        self.figure.wire(0, self._sign * self.drawn_to, 0, self._sign * distance, self.fluid, heavy)
        self.drawn_to = distance


class Legs:
    """Draws the vertical runs, and records which links are drawn and which nets have a connector."""

    def __init__(self, graph: DrawingGraph, factory: ItemFactory) -> None:
        self._graph = graph
        self._factory = factory
        self.drawn: set[int] = set()  # link numbers
        self.connector_nets: set[int] = set()
        self.sprays: set[Link] = set()  # whose connector is drawn at the desuperheater

    def hanging(self, path: list[Traversal]) -> Figure:
        """Draw a path downward, with what follows it on the water side. It ends in a drop if more joins there."""
        graph = self._graph
        if not path[-1].is_reversed:
            path = path[:-1] + graph.downstream_chain(path[-1].link)
        stack = _VerticalStack("down", graph.fluid(path[0].from_node))
        for place, traversal in enumerate(path):
            if place:
                self._beside(stack, graph.on_pipework.get(traversal.from_node, ()))
            if not graph.is_vessel(traversal.link):
                self._beside(stack, graph.on_equipment.get(traversal.link.tag, ()))
            self._add(stack, traversal)
        net = graph.end_net(path[-1])
        if bleed := graph.side_link(path[-1].link.tag, Role.BLEED):
            self._bleed(stack, bleed, is_beside=path[-1].is_reversed or graph.is_joined(net))
        if graph.is_joined(net):
            stack.draw_to(max(stack.drawn_to, stack.next_free - _SPACING))
            stack.figure.drops.append(Drop(net, 0, stack.drawn_to, stack.fluid, is_feed=path[-1].is_reversed))
        return stack.figure

    def standing(self, device: Link) -> Figure:
        """Draw a device on its host, with its discharge pipework. A drain hangs beneath."""
        graph = self._graph
        is_drain = graph.is_in(device, Group.MANUAL_DRAIN)
        fluid = "steam" if self._is_on_a_vessel(device) and not is_drain else graph.fluid(device.inlet)
        stack = _VerticalStack("down" if is_drain else "up", fluid)
        path = graph.downstream_chain(device)
        for traversal in path:
            self._add(stack, traversal)
        if graph.is_joined(net := path[-1].to_node):
            self.connector_nets.add(net)
            sinks = graph.layout.leaving[net] or graph.layout.arriving[net]
            stack.add(connector(net, sinks[0].tag, leaving=True), outward=True)
        elif vents_to_air(graph.layout, device.tag):
            stack.draw_to(stack.next_free + _VENT_PIPE)
        return stack.figure

    def spray(self, tag: str) -> tuple[Item, Fluid] | None:
        """Return the connector by which a component's spray water arrives, and the fluid of its line."""
        link = self._graph.side_link(tag, Role.INJECTION)
        if link is None:
            return None
        self.sprays.add(link)
        return connector(link, self._graph.layout.arriving[link.inlet][0].tag, leaving=False), self._graph.fluid(
            link.inlet
        )

    def connector_stub(
        self,
        direction: Literal["down", "up"],
        fluid: Fluid,
        item: Item,
        *,
        outward: bool,
        path: Iterable[Traversal] = (),
    ) -> Figure:
        """Draw a vertical stub that passes through `path` and ends in the connector `item`."""
        stack = _VerticalStack(direction, fluid)
        for place, traversal in enumerate(path):
            if place:
                self._beside(stack, self._graph.on_pipework.get(traversal.from_node, ()))
            self._add(stack, traversal)
        stack.add(item, outward=outward)
        return stack.figure

    def _is_on_a_vessel(self, device: Link) -> bool:
        graph = self._graph
        return all(Group.VESSEL in graph.layout.components[tag].groups for tag in graph.component(device).sources)

    def _add(self, stack: _VerticalStack, traversal: Traversal) -> None:
        link = traversal.link
        self.drawn.add(link.number)
        if link.role is Role.HANDOVER:
            return
        is_pipe = self._graph.is_in(link, Group.CONDUIT)
        outward = self._factory.follows_the_flow(traversal)
        spray = self.spray(link.tag)
        if spray:
            stack.next_free += spray[0].caption.height
        stack.add(self._factory.item(link.tag), outward=outward, heavy=is_pipe)
        if spray:
            stack.join_from_the_left(*spray)
        stack.fluid = self._graph.fluid_at_end(traversal)
        if is_pipe:
            stack.draw_to(stack.next_free - 4, heavy=True)

    def _bleed(self, stack: _VerticalStack, bleed: Link, *, is_beside: bool) -> None:
        """Drop the water of the last symbol's side port: straight down, or `is_beside` the line of its main port."""
        self.drawn.add(bleed.number)
        if not self._graph.is_joined(bleed.outlet):
            return
        component = self._graph.component(bleed)
        fluid: Fluid = "condensate" if component.raises_steam() else "undrawn"
        x = -component.symbol.reach(vertical=True)[0] - CLEARANCE if is_beside else 0
        y, foot = stack.drawn_to, stack.next_free - _SPACING
        stack.figure.wire(0, y, x, y, fluid)
        stack.figure.wire(x, y, x, foot, fluid)
        stack.figure.drops.append(Drop(bleed.outlet, x, foot, fluid))

    def _beside(self, stack: _VerticalStack, devices: Iterable[Link]) -> None:
        """Draw devices on short side arms to the right of a stack."""
        for device in devices:
            self.drawn.add(device.number)
            item = self._factory.item(device.tag)
            symbol, caption = item.symbol, item.caption
            y = stack.next_free + max(symbol.above, caption.height // 2)
            x, foot = 10 + symbol.along, y + max(symbol.below + 6, caption.height // 2 + 3)
            stack.figure.put(Placement(item, x, y, "up", x + symbol.along + 5, y - caption.height // 2))
            stack.figure.wire(x, y, x, foot, stack.fluid)
            stack.figure.wire(0, foot, x, foot, stack.fluid)
            stack.draw_to(foot)
            stack.next_free = foot + _SPACING
