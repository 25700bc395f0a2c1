"""Condensate and steam rising together to a raised trap (GESTRA Information A 1.4)."""

from math import pi, sqrt
from typing import NamedTuple

from steamcheck.physics.constants import GRAVITY
from steamcheck.physics.friction import friction_factor
from steamcheck.physics.water import CRITICAL_PRESSURE, saturation, state

_STEPS = 20
# Just above the triple point, so that what is left at the top is still a state of water.
_LOWEST_PRESSURE = 1000.0


class RiserFlow(NamedTuple):
    """The pressure drop over a riser in Pa, with the means of void fraction and slip along it."""

    drop: float
    void_fraction: float
    slip: float


class Section(NamedTuple):
    """The two-phase flow through one cross-section. `density` is the mixture's, in kg/m³."""

    void_fraction: float
    slip: float
    density: float
    friction: float  # Pa/m
    momentum: float  # Pa


def flooded_head(height: float, density: float) -> float:
    """Returns the static head in Pa of a riser full of water: Δp = ρ · g · h, with ρ in kg/m³ and h in m.

    GESTRA's paper saw this once the trap reached the limit of its capacity.
    """
    return density * GRAVITY * height


def section(flux: float, dryness: float, pressure: float, bore: float, roughness: float, viscosity: float) -> Section:
    """Returns the flow through a cross-section, for a mass `flux` (kg/(m² s)) of which `dryness` is steam.

    `pressure` is in Pa, `bore` and `roughness` are in m, and `viscosity` (Pa s) is the water's.

    With j the volume flows over the whole area, and ε* = jG / j:

        vG = 1.2 j + 0.35 √(g D),  ε = jG / vG                      (Nicklin; slug flow in a vertical pipe)
        S = 0.71 ε* √(1 − ε*) Fr^−0.045 (1 − p / pcrit), at most ε*    (Fr of the whole flow taken as water)
        friction = (1 − ε) × that of water alone at the velocity j
    """
    phases = saturation(pressure)
    water_density = 1 / phases.v_liquid
    if flux <= 0:
        return Section(0.0, 0.0, water_density, 0.0, 0.0)
    j_steam, j_water = flux * dryness * phases.v_vapour, flux * (1 - dryness) * phases.v_liquid
    j = j_steam + j_water
    wave_speed = sqrt(GRAVITY * bore)
    steam_velocity = 1.2 * j + 0.35 * wave_speed
    void, share = j_steam / steam_velocity, j_steam / j
    root_of_froude = flux * phases.v_liquid / wave_speed
    slip = 0.71 * share * sqrt(1 - share) * root_of_froude**-0.09 * (1 - pressure / CRITICAL_PRESSURE)
    factor = friction_factor(water_density * j * bore / viscosity, roughness / bore)
    return Section(
        void_fraction=void,
        slip=min(slip, share),
        density=void / phases.v_vapour + (1 - void) * water_density,
        friction=(1 - void) * factor / bore * water_density * j * j / 2,
        momentum=flux * (dryness * steam_velocity + (1 - dryness) * j_water / (1 - void)),
    )


def riser_flow(
    flow: float, vapour_flow: float, pressure: float, bore: float, height: float, length: float, roughness: float
) -> RiserFlow:
    """Integrates the pressure drop from weight, friction and acceleration along a riser.

    `flow` (kg/s) enters saturated at `pressure` (Pa). `vapour_flow` of it is steam, which the riser's heat loss
    condenses evenly on the way, while the falling pressure flashes more. Lengths are in m. A riser that is too high
    for its pressure leaves 10 mbar.

    Without flow it stands full: 2 m of water at 147.2 °C, the paper's field test.

    >>> round(riser_flow(0, 0, 4.41e5, 0.0158, 2, 2, 4.5e-5).drop / 1e5, 2)
    0.18
    """
    inlet = saturation(pressure)
    viscosity = state(pressure, inlet.h_liquid).viscosity
    flux = flow / (pi / 4 * bore**2)
    vapour_enthalpy = inlet.latent * vapour_flow / flow if flow > 0 else 0.0
    max_drop = max(pressure - _LOWEST_PRESSURE, 0.0)

    def at(step: int, drop: float) -> Section:
        local = pressure - min(max(drop, 0.0), max_drop)
        phases = saturation(local)
        dryness = (inlet.h_liquid + vapour_enthalpy * (1 - step / _STEPS) - phases.h_liquid) / phases.latent
        return section(flux, min(max(dryness, 0.0), 1.0), local, bore, roughness, viscosity)

    def step_drop(here: Section) -> float:
        return (flooded_head(height, here.density) + here.friction * length) / _STEPS

    # Heun's method. `static_drop` is the drop so far without acceleration, which follows from the two ends alone.
    bottom = below = at(0, 0.0)
    static_drop = drop = void = slip = 0.0
    for step in range(1, _STEPS + 1):
        guess = at(step, drop + step_drop(below))
        static_drop += (step_drop(below) + step_drop(guess)) / 2
        above = at(step, static_drop + guess.momentum - bottom.momentum)
        drop = static_drop + above.momentum - bottom.momentum
        void += (below.void_fraction + above.void_fraction) / 2
        slip += (below.slip + above.slip) / 2
        below = above
    return RiserFlow(min(drop, max_drop), void / _STEPS, slip / _STEPS)
