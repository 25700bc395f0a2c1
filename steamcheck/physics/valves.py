"""Flow through a valve of known Kv (m³/h). Pressures are absolute, in Pa; `t1` is the inlet temperature in K."""

from math import sqrt

from steamcheck.physics.bounds import at_least, at_most
from steamcheck.physics.constants import BAR, HOUR, KV_WATER_DENSITY, STEAM_EXPONENT
from steamcheck.physics.water import TRIPLE_PRESSURE, steam_volume

# Of the US Cv.
KV_PER_CV = 1 / 1.156

_AIR_EXPONENT = 1.4


def steam_capacity(kv: float, p1: float, p2: float, t1: float, xt: float | None = None) -> float:
    """Returns the turbulent flow in kg/s of dry or superheated steam from `p1` upstream to `p2` downstream.

    It is continuous in `p2`, and never falls as `p2` falls.

    By Spirax Sarco's sizing sheet, with v at p2 and t1, and p2 taken no lower than p1 / 2:

        m [kg/h] = Kv · √(1000 · Δp [bar] / v)

    With `xt`, by IEC 60534-2-1 for a valve without reducers, with x = Δp / p1 taken no higher than Fγ · xT:

        m [kg/h] = Kv · Y · √(1000 · x · p1 [bar] / v1),  Y = 1 − x / (3 Fγ xT),  Fγ = 1.3 / 1.4

    The sheet's first example, 150 kg/h from 6 to 5 barg, needs Kv 2.69:

    >>> round(150 / 3600 / steam_capacity(1, 7.01325e5, 6.01325e5, 438.2), 2)
    2.69
    """
    if p2 >= p1:
        return 0.0
    choke = choking_pressure(p1, xt)
    drop = p1 - at_least(p2, choke)
    if xt is not None:
        expansion = 1 - drop / (3 * (p1 - choke))
        return expansion * _flow(kv, drop, steam_volume(p1, t1))
    choked = _flow(kv, p1 - choke, sizing_volume(p1, choke, t1))
    # Steam is no ideal gas, so the formula peaks a little before p1 / 2. The cap levels that hump.
    return choked if p2 <= choke else at_most(_flow(kv, drop, sizing_volume(p1, p2, t1)), choked)


def choking_pressure(p1: float, xt: float | None = None) -> float:
    """Returns the outlet pressure at which the flow chokes: p1 / 2, or with `xt` p1 · (1 − Fγ · xT)."""
    return p1 / 2 if xt is None else p1 * (1 - STEAM_EXPONENT / _AIR_EXPONENT * xt)


def sizing_volume(p1: float, p2: float, t1: float) -> float:
    """Returns the specific volume in m³/kg for the sizing sheet's formula: at t1 and at p2, but no less than p1 / 2."""
    return steam_volume(max(p2, choking_pressure(p1), TRIPLE_PRESSURE), t1)


def water_drop(flow: float, kv: float, density: float) -> float:
    """Returns the drop in Pa of `flow` (kg/s) of water that does not flash: Δp [bar] = ρ / 1000 · (Q [m³/h] / Kv)²."""
    return BAR * (flow * HOUR / kv) ** 2 / (KV_WATER_DENSITY * density)


def _flow(kv: float, drop: float, volume: float) -> float:
    return kv * sqrt(KV_WATER_DENSITY * drop / BAR / volume) / HOUR
