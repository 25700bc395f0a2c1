"""The pressures of the water side by true heights. The solver counts most falls as level; here they are credited."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from steamcheck.components.base.fields import Height
from steamcheck.components.base.ports import Service
from steamcheck.elements.water import WaterElement, WaterLineElement
from steamcheck.elements.water_flow import friction_drop, water_density
from steamcheck.physics import water
from steamcheck.physics.constants import GRAVITY

if TYPE_CHECKING:
    from steamcheck.analysis.case import AnalysedCase


class Need(NamedTuple):
    """What the water at a node needs in order to get to the end of its line."""

    pressure: float
    end: str = ""  # the component that ends the line; empty for the open air


class Suction(NamedTuple):
    """The way from a surface of water to a node of a drain leg."""

    surface: float  # the pressure on that surface
    enthalpy: float | None  # of the water there; `None` if there is none
    height: float = 0.0  # of the surface above the node
    friction: float = 0.0
    length: float = 0.0  # of the pipe that is drawn
    is_shared: bool = False  # it joins the way from a surface at another pressure

    @property
    def liquid(self) -> water.Saturation:
        """Saturation at the water's temperature, which is taken as boiling where it is unknown."""
        boiling = water.saturation(self.surface)
        if self.enthalpy is None or self.enthalpy >= boiling.h_liquid:
            return boiling
        return water.liquid(water.state(self.surface, self.enthalpy).temperature)

    @property
    def pressure(self) -> float:
        return self.surface + GRAVITY * self.height / self.liquid.v_liquid - self.friction

    @property
    def above_boiling(self) -> float:
        return self.pressure - water.saturation_pressure(self.liquid.temperature)


def needs(case: AnalysedCase) -> dict[int, Need]:
    """Return, for each node outside the drain legs, the greatest need of the ways that its water is led."""
    network, found = case.water.network, dict[int, Need]()
    for node in reversed(network.order):
        if node not in network.legs:
            ways = (_need(case, element, found) for element in network.onward[node])
            found[node] = max(ways, default=Need(case.atmosphere))
    return found


def suctions(case: AnalysedCase) -> dict[int, Suction]:
    """Return, for each node of a drain leg, the way to it that leaves the water nearest to boiling."""
    side, found = case.water, dict[int, Suction]()

    def offer(node: int, suction: Suction) -> None:
        other = found.get(node, suction)
        is_shared = suction.is_shared or other.is_shared or suction.surface != other.surface
        found[node] = min(other, suction, key=lambda each: each.above_boiling)._replace(is_shared=is_shared)

    for demand in case.state.steam.demands:
        if demand.live and demand.drives_leg and side.is_leg(demand.link.outlet):
            pressure = demand.steam.pressure
            offer(demand.link.outlet, Suction(pressure, water.saturation(pressure).h_liquid))
    for node in side.network.order:
        for element in side.network.open_from(node):
            if not side.is_leg(element.link.outlet):
                continue
            if not isinstance(element, WaterLineElement):
                if surface := _surface(case, element):
                    offer(element.link.outlet, surface)
            elif node in found:
                offer(element.link.outlet, _along(element, found[node]))
    return found


def supply_pressure(case: AnalysedCase, node: int) -> float | None:
    """Return what the pump or vessel upstream has left at a node, by the way that brings most water."""
    side, lost = case.water, 0.0
    while arriving := [
        each
        for link in case.layout.arriving[node]
        for each in case.elements(link.tag, WaterElement)
        if each.link is link
    ]:
        element = max(arriving, key=lambda each: each.leaving.peak)
        node = element.link.inlet
        if isinstance(element, WaterLineElement):
            if element.result and (outlet := side.pressure(element.link.outlet)):
                lost += element.result.inlet_pressure - outlet
            continue
        if driven := element.drive(None):
            return driven.source - lost
        head, suction = case.component(element.tag).attribute("head"), side.pressure(node) or case.atmosphere
        if head is None or element.leaving.mass <= 0:
            return None
        weight = water_density(suction, element.leaving.enthalpy) * GRAVITY
        return suction + float(head.metres * weight if isinstance(head, Height) else head) - lost
    return None


def _surface(case: AnalysedCase, element: WaterElement) -> Suction | None:
    if (driven := element.drive(None)) is None:
        return None
    # A deaerator boils, even where the steam that heats it is not drawn.
    if case.component(element.tag).attribute("kind") == "deaerator":
        return Suction(driven.source, water.saturation(driven.source).h_liquid)
    return Suction(driven.source, driven.enthalpy if element.leaving.mass > 0 else None)


def _along(line: WaterLineElement, start: Suction) -> Suction:
    liquid = water.state(start.surface, min(start.liquid.h_liquid, water.saturation(start.surface).h_liquid))
    return start._replace(
        height=start.height - line.rise,
        friction=start.friction + friction_drop(line.geometry, line.share, liquid, line.leaving.peak),
        length=start.length + line.link.length,
    )


def _need(case: AnalysedCase, element: WaterElement, found: dict[int, Need]) -> Need:
    if not isinstance(element, WaterLineElement):
        return Need(element.inlet_pressure(case.water), element.tag)
    outlet, stream = element.link.outlet, element.entering
    downstream = found.get(outlet, Need(case.atmosphere))
    solved = case.water.pressure(outlet) or case.atmosphere
    enthalpy = stream.enthalpy if stream.mass > 0 else water.saturation(case.atmosphere).h_liquid
    liquid = water.state(solved, min(enthalpy, water.saturation(solved).h_liquid))
    if case.layout.service[element.tag] is Service.PUMPED and element.result:
        friction = element.result.inlet_pressure - element.result.head - solved
    else:
        # Water alone loses the least, so a flow that fails even then is truly impossible.
        friction = friction_drop(element.geometry, element.share, liquid, stream.peak)
    pressure = downstream.pressure + friction + water_density(solved, enthalpy) * GRAVITY * element.rise
    # A fall draws on the water upstream only until that boils, and the column breaks.
    vapour = water.saturation_pressure(liquid.temperature)
    return downstream._replace(pressure=max(pressure, min(vapour, case.atmosphere, downstream.pressure)))
