"""The capacity of a steam trap, its steam loss when it fails, and the load at which it stalls."""

from collections.abc import Sequence
from math import pi, sqrt

from steamcheck.data.tables import interpolate
from steamcheck.physics.constants import GRAVITY, HOUR, POUND
from steamcheck.physics.water import saturation

_INCH = 0.0254
_PSI = POUND * GRAVITY / _INCH**2
# Napier's lb/s = in² · psia / 70. A pound of force over a pound of mass is g.
_NAPIER = 1 / (70 * GRAVITY)
# AM0017's lb/h = 22.1 · in² · psia, likewise.
_AM0017 = 22.1 / (HOUR * GRAVITY)
# Usual orifices of inverted-bucket traps in inches, by DN and by the psi that they open against (UE Systems).
_BUCKET_RATINGS = (15, 50, 100, 150, 250)
_BUCKET_ORIFICES = {
    15: (1 / 4, 5 / 32, 1 / 8, 7 / 64, 3 / 32),
    20: (5 / 16, 3 / 16, 5 / 32, 1 / 8, 7 / 64),
    25: (1 / 2, 11 / 32, 1 / 4, 7 / 32, 3 / 16),
}


def capacity_at(curve: Sequence[tuple[float, float]], differential: float) -> float:
    """Returns a trap's capacity in kg/s at a differential (Pa), from one or more ascending points of (Pa, kg/s).

    It is linear in √Δp between the points, proportional to √Δp outside them, and zero without a differential.

    >>> round(capacity_at([(1e5, 0.05)], 4e5), 9)
    0.1
    """
    if differential <= 0:
        return 0.0
    if curve[0][0] < differential < curve[-1][0]:
        return interpolate(sqrt(differential), [sqrt(dp) for dp, _ in curve], [flow for _, flow in curve])
    rated_at, flow = curve[0] if differential <= curve[0][0] else curve[-1]
    return flow * sqrt(differential / rated_at)


def napier_flow(orifice: float, pressure: float) -> float:
    """Returns Napier's flow in kg/s of saturated steam through an ideal orifice (diameter in m) from Pa absolute.

        m [lb/s] = A [in²] · p [psia] / 70

    It holds for critical flow, and overstates the flow into more than about 0.58 of `pressure`.

    The US DOE's steam tip 1 has 75.8 lb/h for 1/8 in at 150 psig, which is 0.73 of it:

    >>> round(0.73 * napier_flow(0.003175, 11.355e5) * 3600 / 0.45359237)
    76
    """
    return _NAPIER * pi / 4 * orifice**2 * pressure


def am0017_flow(orifice: float, inlet: float, outlet: float) -> float:
    """Returns the kg/s through an orifice (diameter in m) between two Pa absolute, by UNFCCC AM0017 with no factors.

    m [lb/h] = 22.1 · d² [in²] · √(p₁² − p₂²) [psia], with p₂ at least p₁ / 2
    """
    return _AM0017 * orifice**2 * sqrt(max(inlet**2 - max(outlet, inlet / 2) ** 2, 0.0))


def usual_bucket_orifice(dn: int, differential: float) -> float | None:
    """Returns the widest usual orifice in m that a bucket trap opens against a differential (Pa), if it is tabulated.

    >>> usual_bucket_orifice(15, 6e5), usual_bucket_orifice(15, 20e5), usual_bucket_orifice(50, 6e5)
    (0.003175, None, None)
    """
    rated = zip(_BUCKET_RATINGS, _BUCKET_ORIFICES.get(dn, ()), strict=False)
    return next((inches * _INCH for psi, inches in rated if round(differential / _PSI) <= psi), None)


def motive_steam(water_flow: float, motive_pressure: float) -> float:
    """Returns the kg/s of saturated steam at this pressure that displace a flow of water: m = M · v′ / v″.

    >>> round(1000 * motive_steam(1.0, 7e5), 1)
    4.1
    """
    boiling = saturation(motive_pressure)
    return water_flow * boiling.v_liquid / boiling.v_vapour


def stall_fraction(t_back: float, t_steam: float, t_outlet: float) -> float:
    """Returns the share of full load, 0 to 1, below which a modulated heater has no pressure left to drain.

        (t_back − t_outlet) / (t_steam − t_outlet)

    `t_back` is saturation at the back pressure and `t_steam` that at full load. The secondary side keeps its flow and
    its outlet temperature `t_outlet`, while its inlet temperature rises.

    >>> stall_fraction(110, 160, 60)
    0.5
    """
    if t_back >= t_steam:
        return 1.0
    return (t_back - t_outlet) / (t_steam - t_outlet) if t_back > t_outlet else 0.0
