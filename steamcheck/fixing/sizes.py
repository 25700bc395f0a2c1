"""Knows the standard sizes of a field, and the size of a line for which no rule asks."""

import math
from collections.abc import Iterator, Sequence

from steamcheck.components import Component
from steamcheck.components.base.groups import Group
from steamcheck.data.catalogue import catalogue_sizes
from steamcheck.data.pipes import COMMON_SIZES, pipe_size
from steamcheck.elements.geometry import usual_size
from steamcheck.physics import water
from steamcheck.physics.constants import BAR, HOUR
from steamcheck.rules.engine.audit import Audit

# The R5 series of preferred numbers (ISO 3), in which control valves are made.
FLOW_COEFFICIENTS = tuple(round(step * 10.0**power, 6) for power in range(-1, 5) for step in (1, 1.6, 2.5, 4, 6.3))

# Speeds in m/s at the inlet. These are our own defaults.
_STEAM, _SAFETY_VALVE, _WATER = 30.0, 120.0, 1.0
_WATER_VOLUME = 1.1e-3  # m³/kg
_SAME_FLOW = 0.1
_LOWEST_PRESSURE = 1.5 * BAR


def standard_sizes(component: Component, name: str) -> Sequence[float]:
    """Return the values that a field is made in, in rising order, or none if it may have any."""
    if name in ("kvs", "cv"):
        return FLOW_COEFFICIENTS
    if name != "dn":
        return ()
    if model := component.attribute("model"):
        return [dn for dn, _ in catalogue_sizes(model)]
    schedule = component.attribute("schedule")
    return [dn for dn in COMMON_SIZES if not schedule or pipe_size(dn, schedule)]


def at_least(sizes: Sequence[float], value: float) -> float:
    """Return the first size that reaches a value, or the last if none does."""
    return next((size for size in sizes if size >= value * (1 - 1e-9)), sizes[-1])


def size_field(component: Component) -> str:
    """Return the field that makes a component larger."""
    return next((name for name in ("kvs", "cv", "vent_dn") if component.attribute(name)), "dn")


def ample_size(audit: Audit, tag: str) -> float:
    """Return a DN that carries a component's steam at any pressure, for use while that pressure is unknown."""
    flow = max(abs(_figure(audit, case, tag, "flow_kg_h")) for case in audit.solutions)
    return _size_for(flow / HOUR * water.saturation(_LOWEST_PRESSURE).v_vapour, _STEAM)


def line_size(audit: Audit, tag: str) -> float:
    """Return the DN of the pipe that a fitting lies in, or else the DN for a usual speed of what passes it."""
    component = audit.plant.design.components[tag]
    is_fitting = Group.PIPEWORK in component.groups and Group.CONDUIT not in component.groups
    if is_fitting and (in_series := [pipe.nominal_size for pipe in _pipes_in_series(audit, tag)]):
        return max(in_series)
    return max(_size_by_speed(audit, case, component) for case in audit.solutions)


def _pipes_in_series(audit: Audit, tag: str) -> Iterator[Component]:
    """Yield the nearest pipe at each end of a run of fittings, if it carries much the same flow."""
    layout, flow = audit.plant.design, _figure(audit, "design", tag, "flow_kg_h")
    for step in (layout.graph.predecessors, layout.graph.successors):
        seen, queue = {tag}, [tag]
        for member in queue:
            for other in (layout.components[each] for each in step(member) if each not in seen):
                seen.add(other.tag)
                its_flow = _figure(audit, "design", other.tag, "flow_kg_h")
                if Group.PIPEWORK in other.groups and math.isclose(its_flow, flow, rel_tol=_SAME_FLOW):
                    if Group.CONDUIT in other.groups:
                        yield other
                    else:
                        queue.append(other.tag)


def _size_by_speed(audit: Audit, case: str, component: Component) -> float:
    tag = component.tag
    if setting := Group.SAFETY_VALVE in component.groups and component.relief_setting(audit.plant.site.atmosphere):
        flow = _figure(audit, case, tag, "capacity_kg_h")
        return _size_for(flow / HOUR * water.saturation(setting).v_vapour, _SAFETY_VALVE)
    flow = max(abs(_figure(audit, case, tag, name)) for name in ("flow_kg_h", "running_load_kg_h")) / HOUR
    pressure = _figure(audit, case, tag, "p_in_bara") * BAR
    if pressure and audit.solutions[case].figures[tag].values["service"] in ("steam", "vent"):
        return _size_for(flow * water.saturation(pressure).v_vapour, _STEAM)
    return _size_for(flow * _WATER_VOLUME, _WATER)


def _size_for(volume_flow: float, speed: float) -> float:
    bore = math.sqrt(4 * volume_flow / (math.pi * speed))
    return next((dn for dn in COMMON_SIZES if usual_size(dn).bore >= bore), COMMON_SIZES[-1])


def _figure(audit: Audit, case: str, tag: str, name: str) -> float:
    return float(audit.solutions[case].figures[tag].values.get(name, 0.0))
