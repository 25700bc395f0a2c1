"""The air that must enter a deaerator whose steam fails while cold make-up runs on (GESTRA Information A 2.4).

`vacuum` is a difference below the `atmosphere`, both in Pa.
"""

from math import sqrt

from steamcheck.physics.constants import BAR, HOUR, KV_WATER_DENSITY
from steamcheck.physics.water import liquid, saturation

USUAL_OPENING = 2000.0  # Pa below the atmosphere; our own default

_AIR_GAS_CONSTANT = 287.05
# Our own defaults for a breaker of which nothing more is known: a lift check valve's K, and a globe body's xT.
_BREAKER_K = 12.0
_BREAKER_XT = 0.7


def air_demand(makeup_flow: float, makeup_temperature: float, opening_pressure_absolute: float) -> float:
    """Returns the volume of steam in m³/s that the make-up (kg/s, K) condenses, and that air must replace.

        V = v″ · (h′ − h_makeup) · m / r      (equation 11; steam properties at the opening pressure, in Pa)

    With the paper's 1.7272 m³/kg and 2259.6 kJ/kg at 0.98 bara, 2000 kg/h at 10 °C gives 570 m³/h:

    >>> round(air_demand(2000 / 3600, 283.15, 0.98e5) * 3600, -1)
    570.0
    """
    steam = saturation(opening_pressure_absolute)
    if makeup_temperature >= steam.temperature:
        return 0.0
    return steam.v_vapour * (steam.h_liquid - liquid(makeup_temperature).h_liquid) * makeup_flow / steam.latent


def air_density(pressure: float, temperature: float) -> float:
    """Returns the density in kg/m³ of dry air as an ideal gas: ρ = p / (R T), with p in Pa and T in K.

    The paper has 1.19 at 1 bara and 20 °C:

    >>> round(air_density(1e5, 293.15), 2)
    1.19
    """
    return pressure / (_AIR_GAS_CONSTANT * temperature)


def water_equivalent(air_flow: float, air_density: float) -> float:
    """Returns the flow of water that has the same drop as the air, both in m³/s: V · √(ρ / 1000) (equation 12)."""
    return air_flow * sqrt(air_density / KV_WATER_DENSITY)


def expansion_factor(vacuum: float, atmosphere: float) -> float:
    """Returns the ratio of the air flow to that of an incompressible fluid, by IEC 60534-2-1 with xT = 0.7.

        Y = 1 − x / (3 xT),  x = vacuum / atmosphere

    Beyond x = xT the flow is choked, and the factor is 2/3 · √(xT / x).

    >>> round(expansion_factor(5000, 101325), 4)
    0.9765
    """
    x = vacuum / atmosphere
    return 1 - x / (3 * _BREAKER_XT) if x <= _BREAKER_XT else 2 / 3 * sqrt(_BREAKER_XT / x)


def breaker_kv_required(water_equivalent: float, vacuum: float, atmosphere: float) -> float:
    """Returns the Kv in m³/h that a vacuum breaker needs, for a flow given in m³/s and a vacuum above zero.

    Kv = water equivalent [m³/h] / (Y · √(vacuum [bar]))
    """
    return water_equivalent * HOUR / (expansion_factor(vacuum, atmosphere) * sqrt(vacuum / BAR))


def breaker_kv(dn: int) -> float:
    """Returns our own estimate of Kv in m³/h for a breaker known only by its size: 0.04 · DN² / √K, with K = 12.

    >>> round(breaker_kv(80))
    74
    """
    return 0.04 * dn**2 / sqrt(_BREAKER_K)


def is_full(allowable_vacuum: float, atmosphere: float) -> bool:
    """Tell whether an allowable vacuum is the whole atmosphere. It may be 2 % short, since people write 1 bar."""
    return allowable_vacuum >= 0.98 * atmosphere
