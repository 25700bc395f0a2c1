"""Draws what hangs from a line or stands on it. The origin of each figure is where it meets the line."""

from collections.abc import Iterable
from typing import Literal

from steamcheck.components import Conduit, Vessel
from steamcheck.plant.topology import Link, Role
from steamcheck.report.schematic.figure import Drop, Figure, Fluid, Item, Node, plumb
from steamcheck.report.schematic.sides import Sides, Traversal
from steamcheck.report.schematic.stencil import Stencil, connector

_STUB = 15
_SPACING = 9


class _Column:
    """Stacks items away from the origin."""

    def __init__(self, way: Literal["down", "up"], fluid: Fluid) -> None:
        self.figure = Figure()
        self.fluid = fluid
        self.pen = 0
        self.free = _STUB
        self._sign = 1 if way == "down" else -1

    def add(self, item: Item, *, outward: bool, heavy: bool = False) -> None:
        part = plumb(item, "down" if outward == (self._sign > 0) else "up")
        before, after = (-part.top, part.bottom)[:: self._sign]
        if heavy:
            self.draw_to(self.free - 4)
        centre = self.free + before
        self.draw_to(centre, heavy)
        self.figure.place(part, 0, self._sign * centre)
        self.free = centre + after + _SPACING

    def draw_to(self, distance: int, heavy: bool = False) -> None:
        self.figure.wire(0, self._sign * self.pen, 0, self._sign * distance, self.fluid, heavy)
        self.pen = distance


class Legs:
    def __init__(self, sides: Sides, stencil: Stencil) -> None:
        self._sides = sides
        self._stencil = stencil
        self.drawn: set[int] = set()  # links
        self.referred: set[int] = set()  # nets that have a connector

    def hanging(self, parts: list[Traversal]) -> Figure:
        sides = self._sides
        if not parts[-1].against:
            parts = parts[:-1] + sides.tail(parts[-1].link)
        column = _Column("down", sides.fluid(parts[0].near))
        for place, part in enumerate(parts):
            if place:
                self._beside(column, sides.standing.get(part.near, ()))
            if not sides.is_vessel(part.link):
                self._beside(column, sides.riders.get(part.link.tag, ()))
            self._add(column, part)
        net = sides.far_net(parts[-1])
        if sides.is_joined(net):
            column.draw_to(max(column.pen, column.free - _SPACING))
            column.figure.drops.append(Drop(net, 0, column.pen, column.fluid, takes=parts[-1].against))
        return column.figure

    def standing(self, device: Link) -> Figure:
        """A device on top of its host, with its discharge pipework."""
        sides = self._sides
        column = _Column("up", "steam" if self._is_on_a_vessel(device) else sides.fluid(device.inlet))
        parts = sides.tail(device)
        for part in parts:
            self._add(column, part)
        if sides.is_joined(net := parts[-1].far):
            self.referred.add(net)
            takers = sides.layout.leaving[net] or sides.layout.arriving[net]
            column.add(connector(net, takers[0].tag, leaving=True), outward=True)
        return column.figure

    def reference(
        self, way: Literal["down", "up"], fluid: Fluid, item: Item, *, outward: bool, parts: Iterable[Traversal] = ()
    ) -> Figure:
        """A connector on a stub, behind `parts`."""
        column = _Column(way, fluid)
        for place, part in enumerate(parts):
            if place:
                self._beside(column, self._sides.standing.get(part.near, ()))
            self._add(column, part)
        column.add(item, outward=outward)
        return column.figure

    def _is_on_a_vessel(self, device: Link) -> bool:
        sides = self._sides
        return all(isinstance(sides.layout.components[tag], Vessel) for tag in sides.component(device).sources)

    def _add(self, column: _Column, part: Traversal) -> None:
        link = part.link
        self.drawn.add(link.number)
        if link.role is Role.HANDOVER:
            return
        is_pipe = isinstance(self._sides.component(link), Conduit)
        outward = self._stencil.follows_the_flow(part)
        column.add(self._stencil.item(link.tag), outward=outward, heavy=is_pipe)
        column.fluid = self._sides.fluid_behind(part)
        if is_pipe:
            column.draw_to(column.free - 4, heavy=True)

    def _beside(self, column: _Column, devices: Iterable[Link]) -> None:
        for device in devices:
            self.drawn.add(device.number)
            item = self._stencil.item(device.tag)
            symbol, caption = item.symbol, item.caption
            y = column.free + max(symbol.above, caption.height // 2)
            x, foot = 10 + symbol.along, y + max(symbol.below + 6, caption.height // 2 + 3)
            column.figure.put(Node(item, x, y, "up", x + symbol.along + 5, y - caption.height // 2))
            column.figure.wire(x, y, x, foot, column.fluid)
            column.figure.wire(0, foot, x, foot, column.fluid)
            column.draw_to(foot)
            column.free = foot + _SPACING
