"""Draws what hangs from a line or stands on it. The origin of each figure is where it meets the line."""

from collections.abc import Iterable
from typing import Literal

from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Link, Role
from steamcheck.report.schematic.drawing_graph import DrawingGraph, Traversal
from steamcheck.report.schematic.figure import Drop, Figure, Fluid, Item, Placement, vertical
from steamcheck.report.schematic.items import ItemFactory, connector

_STUB = 15
_SPACING = 9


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
        if graph.is_joined(net):
            stack.draw_to(max(stack.drawn_to, stack.next_free - _SPACING))
            stack.figure.drops.append(Drop(net, 0, stack.drawn_to, stack.fluid, is_feed=path[-1].is_reversed))
        return stack.figure

    def standing(self, device: Link) -> Figure:
        """Draw a device on top of its host, with its discharge pipework."""
        graph = self._graph
        stack = _VerticalStack("up", "steam" if self._is_on_a_vessel(device) else graph.fluid(device.inlet))
        path = graph.downstream_chain(device)
        for traversal in path:
            self._add(stack, traversal)
        if graph.is_joined(net := path[-1].to_node):
            self.connector_nets.add(net)
            sinks = graph.layout.leaving[net] or graph.layout.arriving[net]
            stack.add(connector(net, sinks[0].tag, leaving=True), outward=True)
        return stack.figure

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
        stack.add(self._factory.item(link.tag), outward=outward, heavy=is_pipe)
        stack.fluid = self._graph.fluid_at_end(traversal)
        if is_pipe:
            stack.draw_to(stack.next_free - 4, heavy=True)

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
