"""The steam that a safety valve relieves, by API 520 part 1."""

from math import sqrt

from steamcheck.physics.constants import HOUR, STEAM_EXPONENT
from steamcheck.physics.water import steam_volume

# API 520's effective coefficient of discharge for preliminary sizing.
DEFAULT_KD = 0.975

_OVERPRESSURE = 0.1
_NAPIER_CORRECTED_ABOVE = 10339.0  # kPa
CRITICAL_RATIO: float = (2 / (STEAM_EXPONENT + 1)) ** (STEAM_EXPONENT / (STEAM_EXPONENT - 1))


def relieving_pressure(set_pressure: float, atmosphere: float) -> float:
    """Returns the pressure at 10 % overpressure: p = p_set + 0.1 · (p_set − p_atm), all in Pa absolute.

    >>> round(relieving_pressure(11e5, 1e5))
    1200000
    """
    return set_pressure + _OVERPRESSURE * (set_pressure - atmosphere)


def nozzle_flux(pressure: float, volume: float, back_pressure: float) -> float:
    """Returns the kg/(m² s) through an ideal nozzle, which is API 520's equation for subcritical flow in SI units.

    G = √(2 κ / (κ − 1) · p / v · (r^(2/κ) − r^((κ + 1)/κ))),  r = p₂ / p, but no less than the critical 0.546
    """
    k, ratio = STEAM_EXPONENT, min(max(back_pressure / pressure, CRITICAL_RATIO), 1.0)
    return sqrt(2 * k / (k - 1) * pressure / volume * (ratio ** (2 / k) - ratio ** ((k + 1) / k)))


def safety_valve_capacity(
    area: float, kd: float, relieving_pressure: float, temperature: float, back_pressure: float = 0.0
) -> float:
    """Returns the flow in kg/s through `area` (m²), from a pressure (Pa absolute) below the critical point.

        m [kg/h] = A [mm²] · p [kPa] · Kd · KN · KSH / 190.5

    KN is 1 up to 103 bara. In place of the standard's table of KSH, the flow is held to that of an ideal nozzle,
    which is the lesser once the steam at `temperature` (K) is well superheated, or the flow is well short of choking.

    API 520's example 4 needs 1285 mm² for 69,615 kg/h at 12,236 kPa and 434 °C, as `fluids` quotes it:

    >>> round(safety_valve_capacity(1285e-6, 0.975, 12236e3, 707.04) * 3600, -3)
    70000.0
    """
    kpa = relieving_pressure / 1e3
    kn = (0.02764 * kpa - 1000) / (0.03324 * kpa - 1061) if kpa > _NAPIER_CORRECTED_ABOVE else 1.0
    saturated = 1e6 * kpa * kn / 190.5 / HOUR
    nozzle = nozzle_flux(relieving_pressure, steam_volume(relieving_pressure, temperature), back_pressure)
    return area * kd * min(saturated, nozzle)
