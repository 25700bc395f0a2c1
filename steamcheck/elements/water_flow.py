"""Heat and pressure along a pipe that carries water, flashing or not."""

import math
from typing import NamedTuple

from steamcheck.elements.geometry import Geometry
from steamcheck.physics import water
from steamcheck.physics.constants import GRAVITY
from steamcheck.physics.friction import friction_factor
from steamcheck.physics.valves import water_drop

HIGHEST_PRESSURE = 0.95 * water.CRITICAL_PRESSURE
_PRESSURE_PER_STEP = 0.02
_WATER_HEAT_CAPACITY = 4200.0
_COOLING_STEPS = 4
_COLDEST = 274.15


class WaterResult(NamedTuple):
    """What water needs and does in one link, found from its outlet back."""

    inlet_pressure: float
    velocity: float = 0.0  # of the flash steam, or of the water where that is the faster
    water_velocity: float = 0.0
    flash: float = 0.0
    head: float = 0.0  # the part of the drop that is the weight of a climb


def cooled(geometry: Geometry, share: float, pressure: float, enthalpy: float, flow: float) -> float:
    """Return the enthalpy at the outlet. The flash condenses first, and then the water cools towards the air."""
    boiling, air = water.saturation(pressure), max(geometry.ambient, _COLDEST)
    left = share
    if enthalpy > boiling.h_liquid:
        loss = max(geometry.heat_loss(boiling.temperature), 0.0) / flow
        if loss * left <= enthalpy - boiling.h_liquid:
            return enthalpy - loss * left
        left -= (enthalpy - boiling.h_liquid) / loss
        enthalpy = boiling.h_liquid
    temperature = water.state(pressure, enthalpy).temperature
    for _ in range(_COOLING_STEPS):
        excess, loss = temperature - air, geometry.heat_loss(temperature) * left / _COOLING_STEPS
        if excess <= 0 or loss <= 0:
            break
        cooling = -excess * math.expm1(-loss / (flow * _WATER_HEAT_CAPACITY * excess))
        temperature -= cooling
        enthalpy -= cooling * _WATER_HEAT_CAPACITY
    return enthalpy


def water_density(pressure: float, enthalpy: float) -> float:
    """Return the density of the liquid alone, whatever flash steam goes with it."""
    return 1 / water.state(pressure, min(enthalpy, water.saturation(pressure).h_liquid)).volume


def friction_drop(geometry: Geometry, share: float, fluid: water.State, flow: float) -> float:
    """Return Δp = (f · L / d + K) · G² v / 2 for a pipe, or the drop by its Kv for a valve."""
    if not geometry.length:
        return water_drop(flow, geometry.kv, 1 / fluid.volume) if geometry.kv else 0.0
    flux = flow / geometry.area
    factor = friction_factor(max(flux * geometry.bore / fluid.viscosity, 1e-9), geometry.roughness / geometry.bore)
    return share * (factor * geometry.friction_length / geometry.bore + geometry.k) * flux * flux * fluid.volume / 2


def march_back(
    geometry: Geometry, share: float, climb: float, pressure: float, enthalpies: tuple[float, float], flow: float
) -> WaterResult:
    """Find the inlet pressure from that at the outlet, for a homogeneous mixture of water and flash steam.

        dp · (1 − G² · (−dv / dp)) = (f · dL / d + dK) · G² v / 2 + ρ′ g dz

    A climb counts as flooded, and a fall as level.

    Each step raises the pressure a little and asks how much pipe that is good for. Where the answer is none, the
    outlet is choked, and the pressure just inside it stands higher.
    """
    at_inlet, at_outlet = enthalpies
    flux = flow / geometry.area if geometry.length else 0.0
    flash_change = abs(at_inlet - at_outlet) / water.saturation(pressure).latent
    longest = max(0.01 / flash_change, 0.125) if flash_change else 1.0
    here = water.state(pressure, at_outlet)
    steam_speed = flash = head = done = 0.0
    water_speed = flux / water_density(pressure, at_outlet)
    while True:
        steam_speed = max(steam_speed, flux * here.dryness * water.saturation(pressure).v_vapour)
        flash = max(flash, here.dryness)
        if done >= 1 - 1e-12 or pressure >= HIGHEST_PRESSURE:
            return WaterResult(pressure, max(steam_speed, water_speed), water_speed, flash, head)
        step = min(1 - done, longest)
        enthalpy = at_outlet + (at_inlet - at_outlet) * (done + step / 2)
        near = water.state(pressure, enthalpy)
        weight = water_density(pressure, enthalpy) * GRAVITY * max(climb, 0.0)
        rise = min(_PRESSURE_PER_STEP * pressure, step * (friction_drop(geometry, share, near, flow) + weight))
        if rise > 1e-6:
            far = water.state(pressure + rise, enthalpy)
            needed = (
                friction_drop(geometry, share, near, flow) + friction_drop(geometry, share, far, flow)
            ) / 2 + weight
            # The share of the rise that is left for friction and weight after acceleration.
            spare = 1 - flux * flux * (near.volume - far.volume) / rise
            limit = _PRESSURE_PER_STEP * pressure
            rise = min(limit, step * needed / spare) if spare > 0 else limit
            step = max(rise * spare / needed, 0.0)
        pressure, head, done = min(pressure + rise, HIGHEST_PRESSURE), head + step * weight, done + step
        here = water.state(pressure, at_outlet + (at_inlet - at_outlet) * min(done, 1.0))
