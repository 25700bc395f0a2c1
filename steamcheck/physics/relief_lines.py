"""Steam in the pipes of a safety valve that blows: adiabatic flow of an ideal gas with friction (Fanno flow).

A flux G is in kg/(m² s), a resistance N is ΣK + f L / d, and `pv` is pressure times specific volume at rest, in J/kg.
"""

from math import log, sqrt

from steamcheck.physics.constants import STEAM_EXPONENT

_K = STEAM_EXPONENT
_HALVINGS = 50


def velocity_head(flux: float, volume: float) -> float:
    """Returns ρ w² / 2 = G² v / 2, in Pa."""
    return flux**2 * volume / 2


def sonic_pressure(flux: float, pv: float) -> float:
    """Returns the pressure at which this flux runs at the speed of sound: p* = G · √(2 pv / (κ (κ + 1)))."""
    return flux * sqrt(2 * pv / (_K * (_K + 1)))


def pressure_upstream(flux: float, resistance: float, beyond: float, pv: float) -> float:
    """Returns the static pressure at the inlet of a pipe that opens into the pressure `beyond`.

    The pipe ends at that pressure, or at p* if that is higher: then it chokes. From the Mach number M at its end,

        N = F(M₁) − F(M₂),  F(M) = (1 − M²) / (κ M²) + (κ + 1) / (2 κ) · ln((κ + 1) M² / (2 + (κ − 1) M²))
        p = p* / M · √((κ + 1) / (2 + (κ − 1) M²))
    """
    if flux <= 0:
        return beyond
    sonic = sonic_pressure(flux, pv)
    ratio = min(sonic / beyond, 1.0) ** 2 if beyond else 1.0
    at_end = (_K + 1) * ratio / (1 + sqrt(1 + (_K**2 - 1) * ratio))  # M², as are `low` and `high`
    wanted, low, high = _resistance_to_choke(at_end) + resistance, 0.0, at_end
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if _resistance_to_choke(middle) > wanted else (low, middle)
    return sonic * sqrt((_K + 1) / (high * (2 + (_K - 1) * high)))


def _resistance_to_choke(mach_squared: float) -> float:
    expansion = (_K + 1) * mach_squared / (2 + (_K - 1) * mach_squared)
    return (1 - mach_squared) / (_K * mach_squared) + (_K + 1) / (2 * _K) * log(expansion)
