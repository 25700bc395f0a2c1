"""What the lead and the discharge of a safety valve have in common: their dimensions, and the steam in them."""

from collections.abc import Iterable
from typing import NamedTuple

from steamcheck.analysis.case import AnalysedCase
from steamcheck.components.base.context import GeometryContext
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Service
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.link import Link
from steamcheck.elements.surface import Surfaces
from steamcheck.physics.fittings import kv_from_k
from steamcheck.physics.friction import friction_factor
from steamcheck.results.collector import ResultCollector


class Blowing(NamedTuple):
    """The steam of one or more safety valves at their rated flow."""

    flow: float
    enthalpy: float
    pressure: float  # at which they relieve; of several, the lowest
    unrated: str = ""  # one of them whose capacity is unknown

    @property
    def needs(self) -> str:
        return f"give {self.unrated} its `capacity`, or `area` with `kd`"


def together(parts: Iterable[Blowing]) -> Blowing:
    """Return the steam of valves that share a pipe."""
    flows, enthalpies, pressures, unrated = zip(*parts, strict=True)
    total = sum(flows)
    energy = sum(flow * enthalpy for flow, enthalpy in zip(flows, enthalpies, strict=True))
    return Blowing(total, energy / total if total else max(enthalpies), min(pressures), max(unrated))


def dimensions(case: AnalysedCase, tag: str) -> Geometry | None:
    """Return the geometry of pipework that has a bore, also of a vent line, which the solver leaves out."""
    geometry = case.geometry(tag)
    if geometry is None:
        unlisted = ResultCollector((), case.collector.site)  # its defaults for heat loss reach no number
        context = GeometryContext(unlisted, Surfaces(unlisted), Service.VENT, False, None)
        geometry = case.component(tag).geometry(context)
    return geometry if geometry and geometry.bore else None


def resistance(geometry: Geometry, link: Link, flux: float, viscosity: float) -> float:
    """Return ΣK + f L / d of a stretch of pipe, or the K of a valve."""
    if geometry.kv:
        return (kv_from_k(1.0, geometry.bore) / geometry.kv) ** 2
    friction = friction_factor(flux * geometry.bore / viscosity, geometry.roughness / geometry.bore)
    return geometry.share(link) * (friction * geometry.friction_length / geometry.bore + geometry.k)


def stop_valve(case: AnalysedCase, link: Link) -> str:
    """Name what can shut a link: the component, or a valve among the `fittings` of a pipe that starts with it."""
    component, geometry = case.layout.owner(link), dimensions(case, link.tag)
    if component.is_inline() and component.barrier.can_shut:
        return link.tag
    fittings = geometry.fittings if geometry and not link.start else {}
    has_one = any(count and name.endswith("valve") and "check" not in name for name, count in fittings.items())
    return f"the valve in {link.tag}" if has_one else ""


def working_pressure(case: AnalysedCase, node: int, vessels: Iterable[str] = ()) -> float | None:
    """Return the pressure at a node in normal running, or in the steam space of a vessel among these tags."""
    for component in map(case.component, vessels):
        if Group.VESSEL in component.groups:
            return component.attribute("pressure") or case.atmosphere
    return case.steam_at(node).pressure if node in case.network.live else case.water.pressures.get(node)
