"""The parts of the water side that no leg holds, and how each looks in a row."""

from collections.abc import Container
from itertools import pairwise
from typing import NamedTuple

from steamcheck.components import Conduit
from steamcheck.plant.topology import Link, Role
from steamcheck.report.model.nameplate import natural_order
from steamcheck.report.schematic.figure import CLEARANCE, Figure, Fluid, Heading, Item, Node, level
from steamcheck.report.schematic.legs import Legs
from steamcheck.report.schematic.lettering import Caption, shortened
from steamcheck.report.schematic.rows import RowItem, SteamInlet
from steamcheck.report.schematic.sides import Sides, steam_inlet
from steamcheck.report.schematic.stencil import Stencil, connector

_NOZZLE = 8  # from a vessel's centre line, and above its roof


class Unit(NamedTuple):
    """A link of the water side with its nets. A vessel's second inlet is that of its heating steam."""

    link: Link
    inlets: tuple[int, ...]
    outlet: int | None

    @property
    def nets(self) -> tuple[int, ...]:
        return self.inlets if self.outlet is None else (*self.inlets, self.outlet)


class RowItems:
    def __init__(self, sides: Sides, stencil: Stencil, legs: Legs) -> None:
        """The steam side must have been drawn, since `units` are the links that are left."""
        self._sides = sides
        self._stencil = stencil
        self._legs = legs
        self.referred = legs.referred
        links = [link for link in sides.layout.links if link.role is not Role.VENT]
        self._tops = {
            link.tag: self._vessel_tops(link.tag) for link in links if link.role is Role.BODY and sides.is_vessel(link)
        }
        links.sort(key=lambda link: (not sides.is_device(link), natural_order(link.tag)))
        self._devices = {
            link: legs.standing(link) for link in links if sides.is_device(link) and link.number not in legs.drawn
        }
        self.units = [self._unit(link) for link in links if link in self._devices or link.number not in legs.drawn]

    def of(self, unit: Unit, *, is_named: bool) -> RowItem:
        """`is_named` if an earlier stretch of the same pipe bears its caption."""
        link, inlet = unit.link, unit.inlets[0]
        if figure := self._devices.get(link):
            return RowItem(inlet, inlet, _either_way(figure))
        if link.role is Role.HANDOVER:
            return RowItem(inlet, unit.outlet, _either_way(Figure()))
        if self._sides.is_vessel(link):
            return self._vessel(unit)
        item = self._stencil.item(link.tag)
        if is_named:
            item = item._replace(caption=Caption())
        is_pipe = isinstance(self._sides.component(link), Conduit)
        return RowItem(inlet, unit.outlet, _both_ways(item), item.symbol.along, is_pipe)

    def arrival(self, net: int, here: Container[str], *, joins: bool) -> RowItem:
        """A connector from another sheet, which `joins` ends on this one or else begins a row."""
        item = connector(net, self._givers_name(net, here), leaving=False)
        if not joins:
            return RowItem(None, net, _both_ways(item), item.symbol.along)
        return RowItem(net, net, _either_way(self._legs.reference("up", self._sides.fluid(net), item, outward=False)))

    def departure(self, net: int, taker: Unit | None, fluid: Fluid | None, *, is_feed: bool) -> RowItem:
        """A connector that ends a row. For a boiler's feed it points the other way."""
        self.referred.add(net)
        others = [taker.link] if taker else self._sides.layout.leaving[net]
        name = self._givers_name(net) if is_feed or not others else others[0].tag
        item = connector(net, name, leaving=not is_feed)
        figures = _both_ways(item)
        if is_feed:
            figures = {"right": figures["left"], "left": figures["right"]}
        figures["down"] = self._legs.reference("down", fluid or self._sides.fluid(net), item, outward=not is_feed)
        return RowItem(net, None, figures, item.symbol.along)

    def meeting(self, net: int) -> RowItem:
        """Only joins the ends of a net."""
        return RowItem(net, None, _either_way(Figure()))

    def _unit(self, link: Link) -> Unit:
        sides = self._sides
        if link in self._devices:
            return Unit(link, (link.inlet,), None)
        if not sides.is_vessel(link):
            return Unit(link, (link.inlet,), link.outlet)
        if link.role is Role.HANDOVER:
            return Unit(link, (link.inlet,), steam_inlet(link))
        heating = [steam_inlet(other) for other in sides.layout.links_of[link.tag] if other.role is Role.HANDOVER]
        return Unit(link, (link.inlet, *heating), link.outlet)

    def _givers_name(self, net: int, besides: Container[str] = ()) -> str:
        layout = self._sides.layout
        links = layout.arriving[net if net >= 0 else layout.links[-1 - net].inlet]
        givers = [link.tag for link in links if link.role is Role.BODY or net < 0]
        givers = [tag for tag in givers if tag not in besides] or givers or [links[0].tag]
        return shortened(givers[0], 13) + f" +{len(givers) - 1}" if givers[1:] else givers[0]

    def _vessel_tops(self, tag: str) -> list[Figure]:
        tops = [self._legs.standing(device) for device in self._sides.riders.get(tag, ())]
        for vent in self._sides.layout.links_of[tag]:
            if vent.role is Role.VENT:
                is_wet = vent.outlet in self._sides.wet
                if is_wet:
                    self.referred.add(vent.outlet)
                taker = self._sides.layout.leaving[vent.outlet][0].tag
                item = connector(vent.outlet if is_wet else vent, taker, leaving=True)
                tops.append(self._legs.reference("up", "steam", item, outward=True))
        return tops

    def _vessel(self, unit: Unit) -> RowItem:
        item = self._stencil.item(unit.link.tag)
        figure = Figure()
        figure.put(Node(item, 0, 0, "right", -item.caption.width // 2, item.symbol.below + 4, centred=True))
        inlet, *steam = unit.inlets
        _add_manifold(figure, self._tops[unit.link.tag], _NOZZLE if steam else 0, -item.symbol.above - _NOZZLE)
        heating = self._heat(figure, steam[0]) if steam else None
        return RowItem(inlet, unit.outlet, _either_way(figure), item.symbol.along, heating=heating)

    def _heat(self, vessel: Figure, net: int) -> SteamInlet | None:
        """Raise the steam inlet above all else on the vessel. It is returned unless a connector ends it."""
        y = vessel.top
        vessel.wire(-_NOZZLE, 0, -_NOZZLE, y, "steam")
        if net not in self.referred:
            return SteamInlet(net, -_NOZZLE, y)
        source = connector(net, self._givers_name(net), leaving=False)
        vessel.place(self._legs.reference("up", "steam", source, outward=False), -_NOZZLE, y)
        return None


def _add_manifold(vessel: Figure, tops: list[Figure], nozzle: int, y: int) -> None:
    if not tops:
        return
    x = 2 * nozzle
    vessel.place(tops[0], x, y)
    for before, top in pairwise(tops):
        x += before.right + CLEARANCE - top.left
        vessel.place(top, x, y)
    vessel.wire(nozzle, 0, nozzle, y, "steam")
    vessel.wire(nozzle, y, x, y, "steam")


def _either_way(figure: Figure) -> dict[Heading, Figure]:
    return {"right": figure, "left": figure}


def _both_ways(item: Item) -> dict[Heading, Figure]:
    return {"right": level(item, "right"), "left": level(item, "left")}
