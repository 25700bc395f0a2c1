"""Names the water that cannot get where it is led: uphill or against pressure with no pump, or to a shut line."""

from collections.abc import Iterator

from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.water_heads import Need, needs
from steamcheck.components.base.groups import Group
from steamcheck.elements.water import Destination, WaterElement
from steamcheck.elements.water_flow import water_density
from steamcheck.measures import Amount
from steamcheck.physics.pumps import pressure_head
from steamcheck.results.collector import Infeasibility

# A plant file does not say how deep the water in a vessel stands, so this many metres are granted.
_WATER_LEVEL = 0.5


def water_infeasibilities(case: AnalysedCase) -> Iterator[tuple[str, Infeasibility]]:
    """Yield each tag at which water cannot go on, with the reason."""
    yield from _shut_in(case)
    needed = needs(case)
    for element in case.water.network.elements:
        if element.geometry is None and element.leaving.mass > case.flow_tolerance:
            is_trap = Group.TRAP in case.component(element.tag).groups
            if found := (_through_trap if is_trap else _from_vessel)(case, element, needed):
                yield element.tag, found


def _from_vessel(case: AnalysedCase, element: WaterElement, needed: dict[int, Need]) -> Infeasibility | None:
    driven, outlet = element.drive(None), element.link.outlet
    if driven is None or outlet not in needed or case.water.is_end(outlet):
        return None
    need = needed[outlet]
    goal = f"reach {need.end}" if need.end else "get to the end of its line"
    return _shortfall(element, driven.source, need.pressure, goal)


def _through_trap(case: AnalysedCase, element: WaterElement, needed: dict[int, Need]) -> Infeasibility | None:
    """Judge a trap under a vessel. One that steam drives is judged by its differential."""
    side, outlet = case.water, element.link.outlet
    leg, least = side.leg_pressure(element.link.inlet), element.least_driving_pressure(side)
    if leg is None or least is None or not leg.is_full or side.destination(outlet) is Destination.BLOCKED:
        return None
    if case.component(element.tag).lifts_water:
        return _shortfall(element, leg.flooded, min(leg.source, case.atmosphere), "fill it")
    falls = max(side.pressures[outlet] - needed[outlet].pressure, 0.0) if outlet in needed else 0.0
    return _shortfall(element, leg.flooded, least - falls, "pass it")


def _shortfall(element: WaterElement, available: float, needed: float, goal: str) -> Infeasibility | None:
    density = water_density(max(available, needed), element.leaving.enthalpy)
    lacking = pressure_head(needed - available, density)
    if lacking <= _WATER_LEVEL:
        return None
    has, wants = (Amount.from_si(max(each, 0.0), "bara") for each in (available, needed))
    return Infeasibility(
        ("has water at ", has, ", which needs ", wants, f" to {goal}, and no pump drives it"),
        ("Fit a pump, or give the water ", Amount.from_si(lacking, "m"), " more fall."),
    )


def _shut_in(case: AnalysedCase) -> Iterator[tuple[str, Infeasibility]]:
    """Blame the closed valve or idle pump. A blocked trap, and an undrained user, have rules of their own."""
    side, stops, held = case.water, _stops(case), dict[str, float]()
    for node, stream in side.ends.items():
        leg = side.leg_pressure(node)
        if node in stops and stream.mass > case.flow_tolerance and (not side.is_leg(node) or (leg and leg.is_full)):
            held[stops[node]] = held.get(stops[node], 0.0) + stream.mass
    for tag, mass in held.items():
        component, flow = case.component(tag), Amount.from_si(mass, "kg_h")
        if component.is_closed:
            problem = "is closed, so ", flow, " of water has no way on"
            yield tag, Infeasibility(problem, ("Open it, or give the water another way.",))
        elif Group.PUMP in component.groups:
            problem = "does not run, and no other pump takes the ", flow, " of water that comes to it"
            yield tag, Infeasibility(problem, ("Let one pump run: give it a `flow`, and no `standby`.",))


def _stops(case: AnalysedCase) -> dict[int, str]:
    """Return, for each node from which every way is blocked, a component that blocks one; a trap before any other."""
    network, stops = case.water.network, dict[int, str]()

    def rank(tag: str) -> tuple[bool, bool]:
        return Group.TRAP not in case.component(tag).groups, case.component(tag).is_closed

    for node in reversed(network.order):
        if network.destination[node] is Destination.BLOCKED:
            ways = network.leaving[node]
            blockers = (stops.get(each.link.outlet, each.tag) if each.is_open else each.tag for each in ways)
            stops[node] = min(blockers, key=rank)
    return stops
