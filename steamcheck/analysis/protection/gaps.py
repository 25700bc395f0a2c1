"""Lists where this plant's protection against overpressure rests on something that no check looks at."""

from collections.abc import Mapping

from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.protection.relief_pipework import Blowing, dimensions, resistance
from steamcheck.analysis.protection.systems import ProtectedSystems
from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Link, Role
from steamcheck.physics import water
from steamcheck.physics.relief_lines import velocity_head

_UNGUARDED = "no safety valve is drawn upstream of its first valve, so its own protection is not checked"
_ABOVE_WORKING = (
    "no `max_pressure` is given, so the plant is checked at its working pressure, not at its safety valve's"
)
_REMOTE = "the line to it loses over 10 % of its setting as it blows; the higher pressure upstream is not checked"
_MOST_LOSS = 0.1
_FLUX, _VISCOSITY = 300.0, 1.5e-5  # of a fast steam line, in SI; its friction factor hardly depends on them


def omit_boiler_protection(case: AnalysedCase, isolated: ProtectedSystems | None) -> None:
    """Name the boilers with no safety valve of their own, and those whose valve lets them exceed what is checked."""
    for boiler in map(case.component, sorted(case.layout.types.boilers())):
        if not (isolated and isolated.around(case.layout.outlet(boiler.tag)).safety_valves):
            case.collector.omit(boiler.tag, _UNGUARDED)
        elif boiler.attribute("max_pressure") is None and not boiler.lacks_pressure_limit:
            case.collector.omit(boiler.tag, _ABOVE_WORKING)


def omit_remote_valves(case: AnalysedCase, valves: Mapping[str, Blowing], loads: Mapping[str, float]) -> None:
    """Name the safety valves that stand so far from their supply that the loss on the way matters."""
    known: dict[int, float] = {}
    for tag, steam in valves.items():
        flow, volume = min(steam.flow, loads[tag]), water.state(steam.pressure, steam.enthalpy).volume
        loss = _resistance_from_supply(case, case.layout.inlet(tag), known) * velocity_head(flow, volume)
        setting = case.component(tag).relief_setting(case.atmosphere) or steam.pressure
        if loss > _MOST_LOSS * (setting - case.atmosphere):
            case.collector.omit(tag, _REMOTE)


def _resistance_from_supply(case: AnalysedCase, node: int, known: dict[int, float]) -> float:
    """Return Σ (K / A²) of the pipework upstream of a node, as far as a supply or a merge. `known` keeps each sum."""
    way: dict[int, Link] = {}
    while node not in known and node not in way and len(arriving := case.layout.arriving[node]) == 1:
        (link,) = arriving
        if link.role is not Role.BODY or Group.PIPEWORK not in case.layout.owner(link).groups:
            break
        way[node], node = link, link.inlet
    total = known.get(node, 0.0)
    for outlet, link in reversed(way.items()):
        if geometry := dimensions(case, link.tag):
            total += resistance(geometry, link, _FLUX, _VISCOSITY) / geometry.area**2
        known[outlet] = total
    return total
