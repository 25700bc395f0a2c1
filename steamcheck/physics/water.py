"""Water and steam by IAPWS-IF97, in Pa, K, J/kg and m³/kg.

The only module that calls seuif97, which takes MPa and °C and returns its errors as negative numbers.
"""

from functools import lru_cache
from typing import NamedTuple

import seuif97

from steamcheck.physics.constants import ZERO_CELSIUS

CRITICAL_PRESSURE = 22.064e6
TRIPLE_PRESSURE = 611.657
_TEMPERATURE, _VOLUME, _ENTHALPY, _ENTROPY, _HEAT_CAPACITY, _VISCOSITY = 1, 3, 4, 5, 8, 24
_ERROR_BELOW = -999.0
# The backward equation T(p, h) may miss saturation by 0.025 K, and so land in the wrong phase.
_NEAR_SATURATION = 0.03
_CACHE_SIZE = 4096  # one pipe's outlet is the next one's inlet


class OutOfRangeError(ValueError):
    """The state lies outside IAPWS-IF97."""


class Saturation(NamedTuple):
    """Saturated water and steam at one pressure: h is enthalpy, v specific volume, and `latent` is h″ − h′."""

    temperature: float
    h_liquid: float
    h_vapour: float
    v_liquid: float
    v_vapour: float
    latent: float


class State(NamedTuple):
    """Water, wet steam or superheated steam at one pressure and enthalpy. `viscosity` is dynamic, in Pa s."""

    temperature: float
    volume: float
    dryness: float  # 0 for water, 1 for dry or superheated steam
    viscosity: float


def _checked(value: float, pressure: float, other: str) -> float:
    if not value > _ERROR_BELOW:
        raise OutOfRangeError(f"{pressure / 1e5:.6g} bara {other} is outside IAPWS-IF97")
    return value


def _at(pressure: float, temperature: float, quantity: int) -> float:
    value: float = seuif97.pt(pressure / 1e6, temperature - ZERO_CELSIUS, quantity)
    return value if value > _ERROR_BELOW else _checked(value, pressure, f"at {temperature - ZERO_CELSIUS:.6g} °C")


@lru_cache(maxsize=_CACHE_SIZE)
def saturation(pressure: float) -> Saturation:
    """Returns both phases at a pressure from the triple point to below the critical point, else raises.

    IAPWS-IF97, table 35:

    >>> round(saturation(1e6).temperature, 6)
    453.035632
    """
    if not TRIPLE_PRESSURE <= pressure < CRITICAL_PRESSURE:
        raise OutOfRangeError(f"water does not boil at {pressure / 1e5:.6g} bara")
    mpa, px = pressure / 1e6, seuif97.px
    h_liquid, h_vapour = px(mpa, 0, _ENTHALPY) * 1e3, px(mpa, 1, _ENTHALPY) * 1e3
    temperature = _checked(px(mpa, 0, _TEMPERATURE), pressure, "at saturation") + ZERO_CELSIUS
    return Saturation(temperature, h_liquid, h_vapour, px(mpa, 0, _VOLUME), px(mpa, 1, _VOLUME), h_vapour - h_liquid)


def saturation_pressure(temperature: float) -> float:
    """Returns the pressure at which water boils at this temperature. Raises OutOfRangeError if there is none."""
    pressure: float = seuif97.tx(temperature - ZERO_CELSIUS, 0, 0)
    if not pressure > 0:
        raise OutOfRangeError(f"water does not boil at {temperature - ZERO_CELSIUS:.6g} °C")
    return pressure * 1e6


@lru_cache(maxsize=_CACHE_SIZE)
def state(pressure: float, enthalpy: float) -> State:
    """Returns the state at a pressure below the critical point and an enthalpy.

    Wet steam is a homogeneous mixture of dryness x, with McAdams' mean of the viscosities:

        v = v′ + x (v″ − v′),  1 / μ = x / μ″ + (1 − x) / μ′
    """
    boiling = saturation(pressure)
    mpa = pressure / 1e6
    dryness = (enthalpy - boiling.h_liquid) / boiling.latent
    if 0 <= dryness <= 1:
        fluidity = dryness / seuif97.px(mpa, 1, _VISCOSITY)
        if dryness < 1:
            fluidity += (1 - dryness) / seuif97.px(mpa, 0, _VISCOSITY)
        volume = boiling.v_liquid + dryness * (boiling.v_vapour - boiling.v_liquid)
        return State(boiling.temperature, volume, dryness, 1 / fluidity)

    side, phase = (1.0, 1) if dryness > 1 else (-1.0, 0)
    estimate = _checked(seuif97.ph(mpa, enthalpy / 1e3, _TEMPERATURE), pressure, f"at {enthalpy / 1e3:.6g} kJ/kg")
    estimate = boiling.temperature + side * max(
        side * (estimate + ZERO_CELSIUS - boiling.temperature), _NEAR_SATURATION
    )
    estimate = max(estimate, ZERO_CELSIUS)
    # One Newton step on the forward equation makes the temperature continuous across saturation.
    correction = (enthalpy / 1e3 - _at(pressure, estimate, _ENTHALPY)) / _at(pressure, estimate, _HEAT_CAPACITY)
    temperature = max(estimate + correction, ZERO_CELSIUS)
    if side * (temperature - boiling.temperature) < 1e-5:
        volume = boiling.v_vapour if phase else boiling.v_liquid
        return State(boiling.temperature, volume, phase, seuif97.px(mpa, phase, _VISCOSITY))
    return State(temperature, _at(pressure, temperature, _VOLUME), phase, _at(pressure, temperature, _VISCOSITY))


def enthalpy(pressure: float, temperature: float) -> float:
    """Returns the specific enthalpy of subcooled water or superheated steam.

    IAPWS-IF97, table 15:

    >>> round(enthalpy(3500, 700) / 1e3, 5)
    3335.68375
    """
    return _at(pressure, temperature, _ENTHALPY) * 1e3


def isentropic_enthalpy(pressure: float, enthalpy: float, end_pressure: float) -> float:
    """Returns the enthalpy of steam, wet or superheated, expanded to `end_pressure` at constant entropy."""
    start = state(pressure, enthalpy)
    if enthalpy > saturation(pressure).h_vapour and start.temperature > saturation(pressure).temperature:
        entropy = _at(pressure, start.temperature, _ENTROPY)
    else:
        entropy = seuif97.px(pressure / 1e6, start.dryness, _ENTROPY)
    liquid, vapour = (seuif97.px(end_pressure / 1e6, phase, _ENTROPY) for phase in (0, 1))
    if entropy <= vapour:
        end = saturation(end_pressure)
        return end.h_liquid + float((entropy - liquid) / (vapour - liquid)) * end.latent
    return 1e3 * _checked(seuif97.ps(end_pressure / 1e6, entropy, _ENTHALPY), end_pressure, "after an expansion")


def volume(pressure: float, temperature: float) -> float:
    """Returns the specific volume of subcooled water or superheated steam."""
    return _at(pressure, temperature, _VOLUME)


def steam_volume(pressure: float, temperature: float) -> float:
    """Returns the specific volume of steam, taken as dry saturated if the temperature is not above saturation."""
    boiling = saturation(pressure)
    return volume(pressure, temperature) if temperature > boiling.temperature + 1e-5 else boiling.v_vapour


def steam_heat_capacity(pressure: float, temperature: float) -> float:
    """Returns cp of steam in J/(kg K), taken just above saturation if the temperature is lower."""
    return _at(pressure, max(temperature, saturation(pressure).temperature + _NEAR_SATURATION), _HEAT_CAPACITY) * 1e3


def liquid(temperature: float) -> Saturation:
    """Returns saturation at this temperature. It serves for subcooled water, on which pressure has little effect."""
    return saturation(max(saturation_pressure(max(temperature, ZERO_CELSIUS + 0.02)), TRIPLE_PRESSURE))
