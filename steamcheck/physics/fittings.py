"""The resistance of fittings and valve bodies. `bore` is the inside diameter in m."""

from collections.abc import Mapping
from math import inf, log10, pi, sqrt

from steamcheck.data.fittings import RESISTANCES
from steamcheck.data.tables import interpolate
from steamcheck.physics.constants import BAR, HOUR, KV_WATER_DENSITY

_STEEL_ROUGHNESS = 0.045e-3
_MIN_BORE = 1e-3
# What Sachs adds to a loop, as a multiple of its developed length; he has three tests of corrugated ones.
_SMOOTH_LOOP = 0.6
_CORRUGATED_BORES, _CORRUGATED_LOOP = (0.055, 0.1, 0.3), (3.0, 5.0, 11.0)


def _k(name: str, bore: float) -> float:
    diameters, k = RESISTANCES[name]
    fully_rough = 0.25 / log10(_STEEL_ROUGHNESS / (3.7 * max(bore, _MIN_BORE))) ** 2
    return diameters * fully_rough + k


def fittings_k(fittings: Mapping[str, float], bore: float) -> float:
    """Returns the sum of the fittings' K in Δp = K · ρ w² / 2, for turbulent flow.

    Cast bends and expansion loops are left to `sachs_extra_length`.

        K = n · fT,  fT = 0.25 / log10(0.045 mm / (3.7 d))²      (the form of Crane TP-410; n from data/fittings.csv)

    `fluids.fittings.K_globe_valve_Crane` gives 5.51 for DN100:

    >>> round(fittings_k({"globe_valve": 1}, 0.10226), 2)
    5.52
    """
    return sum((count * _k(name, bore) for name, count in fittings.items() if name in RESISTANCES), 0.0)


def body_k(kind: str, bore: float) -> float:
    """Returns K of a fully open body. `kind` names a row of the table: globe_valve, strainer, separator and so on."""
    return _k(kind, bore)


def kv_from_k(k: float, bore: float) -> float:
    """Returns the Kv in m³/h that has the same resistance as K in a bore of area A.

        Kv = A · √(2 · 1 bar / (K · 1000 kg/m³))

    `fluids.fittings.K_to_Kv` gives 5.92:

    >>> round(kv_from_k(2.312, 0.015), 2)
    5.92
    """
    return HOUR * pi / 4 * bore**2 * sqrt(2 * BAR / (k * KV_WATER_DENSITY)) if k > 0 else inf


def sachs_valve_length(bore: float) -> float:
    """Returns the length of pipe in m that equals a globe valve or a tee, from tests on bores up to 300 mm.

        L = 116 · (1.2 + √(10 d)) · d

    Sachs (1924) takes 26 m in his first example:

    >>> round(sachs_valve_length(0.1))
    26
    """
    return 116 * (1.2 + sqrt(10 * bore)) * bore


def sachs_extra_length(fittings: Mapping[str, float], bore: float) -> float:
    """Returns the length in m that Sachs (1924) adds for cast bends (a count) and loops (their developed length).

    A cast bend is a quarter of a valve. A smooth loop adds 0.6 times its length; a corrugated one 3 to 11 times,
    between bores of 55 and 300 mm, and the nearer figure beyond them.

    >>> sachs_extra_length({"corrugated_loop": 4, "smooth_loop": 10}, 0.1)
    26.0
    """
    return (
        fittings.get("cast_bend", 0) * sachs_valve_length(bore) / 4
        + fittings.get("smooth_loop", 0) * _SMOOTH_LOOP
        + fittings.get("corrugated_loop", 0) * interpolate(bore, _CORRUGATED_BORES, _CORRUGATED_LOOP)
    )
