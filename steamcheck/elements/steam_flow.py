"""Marches pressure and enthalpy along a steam pipe.

Pressure is handled as its square, in which a gas line is nearly linear. The fall of that square goes on growing
past the point where the pipe chokes, so the loop solver can work with flows that later prove impossible.
"""

import math
from typing import NamedTuple

from steamcheck.elements.geometry import Geometry
from steamcheck.physics import water
from steamcheck.physics.bounds import at_least, at_most
from steamcheck.physics.constants import GRAVITY
from steamcheck.physics.friction import friction_factor

LOWEST_PRESSURE = 1500.0
_HIGHEST_PRESSURE = 0.999 * water.CRITICAL_PRESSURE
_SQUARE_PER_STEP = 0.04
_ENTHALPY_PER_STEP = 20e3
_TYPICAL_FRICTION = 0.025  # only chooses the length of a step
# Of the square of velocity over the isothermal speed of sound. Beyond it no length of pipe is left to speak of.
_SONIC = 0.9
_LEAST_HEADROOM = 1 - _SONIC


class LinkResult(NamedTuple):
    """The steam that leaves one link, and what happened to it on the way."""

    pressure: float
    enthalpy: float
    condensed: float = 0.0  # kg/s
    water_energy: float = 0.0  # W that the condensate takes with it
    heat: float = 0.0  # W lost
    reached: float = 1.0  # the share of the way at which the last steam has condensed
    delta_p2: float = 0.0  # p₁² − p₂², in Pa²
    slope: float = 0.0  # d(delta_p2) / d(flow)
    velocity: float = 0.0
    friction: float = 0.0
    choked: bool = False  # the flow would need sonic speed, or more pressure than there is


def pressure_floor(pressure: float, atmosphere: float) -> float:
    """Return the lowest pressure to which steam can be drawn: the atmosphere, unless it was supplied below that."""
    return atmosphere if pressure > atmosphere else LOWEST_PRESSURE


def shed_heat(pressure: float, enthalpy: float, flow: float, heat: float, dryness: float) -> LinkResult:
    """Take `heat` from the steam. What condenses leaves it; mist that it already carried (`dryness`) stays."""
    return LinkResult(pressure, *_shed(pressure, enthalpy, flow, heat, dryness))


def _shed(
    pressure: float, enthalpy: float, flow: float, heat: float, dryness: float
) -> tuple[float, float, float, float, float]:
    """Return the fields of `shed_heat`'s result from `enthalpy` to `reached`."""
    boiling = water.saturation(pressure)
    kept = boiling.h_liquid + dryness * boiling.latent
    available = flow * (enthalpy - boiling.h_liquid)
    if heat > available:
        return kept, flow, flow * boiling.h_liquid, available, available / heat
    condensed = (heat - flow * (enthalpy - kept)) / (kept - boiling.h_liquid)
    if condensed > 0:
        return kept, condensed, condensed * boiling.h_liquid, heat, 1.0
    return enthalpy - heat / flow if flow else enthalpy, 0.0, 0.0, heat, 1.0


def march(
    geometry: Geometry, share: float, pressure: float, enthalpy: float, flow: float, climb: float, floor: float
) -> LinkResult:
    """Integrate the momentum and energy equations along `share` of a pipe that gains the height `climb`.

        −d(p²) · (1 − G² v / p) = (f · dL / d + dK) · G² p v + 2 p g dz / v − 2 G² p v · (−dT / T)
        d(m h) = −q(T) · dL − h′ · dm_c

    G is the mass flux, f Colebrook's friction factor, q the heat loss of a metre, and m_c the condensate, which
    leaves the steam as it forms. A step takes at most 4 % of p² and 20 kJ/kg. The march ends where the last steam has
    condensed, and reports the pipe as choked if the pressure would fall below `floor` or the steam would turn sonic.

    `drag`, `weight` and `rate` are what the whole way would cost at the present state; `step` is a part of that way.
    """
    area, usual_k = geometry.area, share * (_TYPICAL_FRICTION * geometry.friction_length / geometry.bore + geometry.k)
    inflow, left, may_cool = flow, 1.0, True
    water_energy = heat = delta_p2 = slope = velocity = 0.0
    while True:
        boiling, steam = water.saturation(pressure), water.state(pressure, enthalpy)
        square, superheat = pressure * pressure, at_least(enthalpy - boiling.h_vapour, 0.0)
        flux, pv = flow / area, pressure * steam.volume
        velocity, inertia = at_least(velocity, flux * steam.volume), flux * flux * pv
        weight = 2 * pressure * GRAVITY * climb / steam.volume
        # Acceleration divides every fall by the headroom, which is 1 - Mach².
        headroom = at_least(1 - inertia / square, _LEAST_HEADROOM)
        usual_delta_p2 = usual_k * inertia + abs(weight)
        step = at_most(left, _SQUARE_PER_STEP * square * headroom / usual_delta_p2) if usual_delta_p2 else left

        mean_temperature, above, shrinking = boiling.temperature, 0.0, 0.0
        if superheat and flow:
            rate = share * geometry.heat_loss(steam.temperature, pressure) / flow
            if rate > 0 and may_cool:
                # One step ends where the steam is saturated. The trace of superheat that it leaves gets no step.
                step = min(step, superheat / rate, _ENTHALPY_PER_STEP / rate)
                may_cool = step * rate < superheat * (1 - 1e-9)
            above = steam.temperature - boiling.temperature
            spent = at_least(step * rate / superheat, 0.0)  # the share of the superheat that this step takes
            cooling = above * at_most(spent, 1.0)
            mean_temperature += (above - cooling / 2) / at_least(spent, 1.0)
            shrinking = cooling / steam.temperature
        # Saturated steam also cools as its pressure falls.
        usual_drop = step * (usual_k * inertia + weight) / (2 * pressure)
        mean_temperature -= _kelvin_per_pascal(boiling) * usual_drop / 2 / (1 + above)
        step_heat = step * share * at_least(geometry.heat_loss(mean_temperature, pressure), 0.0)

        condensing = at_least(step_heat - flow * superheat, 0.0) / boiling.latent
        pv *= 1 - shrinking / 2
        drag, drag_slope, mean_inertia, friction = _drag(geometry, share, pv, steam.viscosity, flow, condensing)
        push = step * (drag + weight) - 2 * mean_inertia * shrinking
        headroom = at_least(1 - mean_inertia / at_least(square - push / headroom / 2, square / 2), _LEAST_HEADROOM)
        step_delta_p2, allowed = push / headroom, square - at_least(inertia / _SONIC, floor * floor)
        if step_delta_p2 > allowed and (flow or floor == LOWEST_PRESSURE):
            passed = at_least(allowed, 0.0) / step_delta_p2 if step_delta_p2 > 0 else 0.0
            delta_p2 += passed * step_delta_p2 + (left - passed * step) * drag
            return LinkResult(pressure, enthalpy, delta_p2=delta_p2, slope=slope + left * drag_slope, choked=True)

        pressure = at_most(math.sqrt(square - step_delta_p2), _HIGHEST_PRESSURE)
        enthalpy, condensed, energy, lost, reached = _shed(pressure, enthalpy, flow, step_heat, steam.dryness)
        flow, heat, water_energy = at_least(flow - condensed, 0.0), heat + lost, water_energy + energy
        delta_p2, slope = delta_p2 + step_delta_p2, slope + step * drag_slope / headroom
        left -= step * reached
        if reached < 1 or left < 1e-12:
            break
    if flow:
        velocity = at_least(velocity, flow / area * water.state(pressure, enthalpy).volume)
    reached = 1 - left if reached < 1 else 1.0
    return LinkResult(
        pressure, enthalpy, inflow - flow, water_energy, heat, reached, delta_p2, slope, velocity, friction
    )


def _kelvin_per_pascal(boiling: water.Saturation) -> float:
    """Return the slope of the saturation line, by Clapeyron: dT/dp = T (v″ − v′) / hfg."""
    return boiling.temperature * (boiling.v_vapour - boiling.v_liquid) / boiling.latent


def _drag(
    geometry: Geometry, share: float, pv: float, viscosity: float, flow: float, condensing: float
) -> tuple[float, float, float, float]:
    """Return the part of p₁² − p₂² that friction takes, its slope with flow, the mean G² p v, and the friction factor.

    The flow falls evenly along the step, perhaps to nothing before its end.
    """
    area, slenderness = geometry.area, share * geometry.friction_length / geometry.bore
    rest, with_steam = at_least(flow - condensing, 0.0), flow / condensing if condensing > flow > 0 else 1.0
    mean_flow = math.sqrt((flow * flow + flow * rest + rest * rest) / 3)
    reynolds = at_least(mean_flow / area * geometry.bore / viscosity, 1e-9)
    friction = friction_factor(reynolds, geometry.roughness / geometry.bore)
    inertia = (mean_flow / area) ** 2 * pv
    drag = with_steam * (friction * slenderness + share * geometry.k) * inertia
    laminar_slope = with_steam * 64 * viscosity * slenderness * pv / (area * geometry.bore)
    slope = (1 if reynolds < 2000 else 2) * drag / mean_flow if mean_flow else 0.0
    return drag, at_least(slope, laminar_slope), inertia, friction
