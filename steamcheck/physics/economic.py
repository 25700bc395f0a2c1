"""The bore that loses least heat, after A. Sachs, Schweizerische Bauzeitung 83 (1924), no. 18.

Arguments are SI: `flow` kg/s, `pressure` Pa absolute, `volume` m³/kg and `temperature` K, all at the inlet; `length`
is the laid length l and `equivalent_length` his L, which is l plus the fittings. His constants C1 and C2 are
returned in his own units (kg/h, technical atmospheres, kcal/h), in which his equations are quoted.
"""

from functools import lru_cache
from math import pi

from steamcheck.data.tables import interpolate, read_table
from steamcheck.physics.constants import HOUR, ZERO_CELSIUS

_TECHNICAL_ATMOSPHERE = 98066.5
_WATT_PER_KCAL_H = 1.163
_TABLE_AIR = 20.0

_WALLS = [(float(row["steam"]), float(row["wall"])) for row in read_table("wall_temperatures")]
_STEAM_TEMPERATURES = [steam for steam, _ in _WALLS]
# As a share of the steam's excess over the air, his table also serves other air temperatures.
_WALL_SHARES = [(wall - _TABLE_AIR) / (steam - _TABLE_AIR) for steam, wall in _WALLS]


def sachs_c1(flow: float, volume: float, equivalent_length: float) -> float:
    """Returns Sachs' friction constant C1 in at · m⁵, with which the pressure drop is C1 / d⁵.

        C1 = 1.3134e-14 · L · Q² · v      (equation 4; Q in kg/h)

    His first example:

    >>> f"{sachs_c1(4000 / 3600, 0.216, 162):.2e}"
    '7.35e-06'
    """
    return 1.3134e-14 * equivalent_length * (flow * HOUR) ** 2 * volume


@lru_cache(maxsize=64)  # each pipe asks several times in a row
def sachs_c2(temperature: float, ambient: float) -> float:
    """Returns the heat flux C2 from bare pipe in kcal/(m² h) (equation 6), for steam of 100 to 400 °C.

        C2 = 5 (tw − ta) + 4 [((273 + tw) / 100)⁴ − ((273 + ta) / 100)⁴]

    The steam counts as at least 1 K above the air, so that there always is a best bore. His first example:

    >>> round(sachs_c2(623.15, 293.15))
    5559
    """
    steam, air = temperature - ZERO_CELSIUS, ambient - ZERO_CELSIUS
    wall = air + interpolate(steam, _STEAM_TEMPERATURES, _WALL_SHARES) * max(steam - air, 1.0)
    return 5 * (wall - air) + 4 * (((273 + wall) / 100) ** 4 - ((273 + air) / 100) ** 4)


def economic_bore(
    flow: float,
    pressure: float,
    temperature: float,
    volume: float,
    length: float,
    equivalent_length: float,
    ambient: float,
) -> float:
    """Returns the bore in m at which the losses by throttling and radiation together are least.

        d = (57.6 · Q · C1 / (p^0.75 · l · C2))^(1/6)      (equation 8)

    The constant 57.6 presumes a pressure drop near 11 %.

    His first example, 0.0906 m:

    >>> round(economic_bore(4000 / 3600, 13 * 98066.5, 623.15, 0.216, 80, 162, 293.15), 3)
    0.091
    """
    throttling = 57.6 * abs(flow) * HOUR * sachs_c1(flow, volume, equivalent_length)
    radiation = (pressure / _TECHNICAL_ATMOSPHERE) ** 0.75 * length * sachs_c2(temperature, ambient)
    return float((throttling / radiation) ** (1 / 6))


def sachs_losses(
    bore: float,
    flow: float,
    pressure: float,
    temperature: float,
    volume: float,
    length: float,
    equivalent_length: float,
    ambient: float,
) -> tuple[float, float]:
    """Returns the losses in W by throttling and by radiation at this bore (m): the two curves of Sachs' figure 2.

        W1 = 30.5 · Q · p^0.25 · (x/4 + 3x²/32 + 21x³/384),  x = C1 / (d⁵ p)      (equation 5)
        W2 = 1.15 · π · d · l · C2 / 5                                           (equation 7)

    Unlike the root that it stands for, the series keeps rising when the drop would exceed the pressure.

    His first example radiates 7.23 kcal from each of its 4000 kg/h:

    >>> _, radiation = sachs_losses(0.09, 4000 / 3600, 13 * 98066.5, 623.15, 0.216, 80, 162, 293.15)
    >>> round(radiation / 1.163 / 4000, 2)
    7.23
    """
    atmospheres = pressure / _TECHNICAL_ATMOSPHERE
    x = sachs_c1(flow, volume, equivalent_length) / (bore**5 * atmospheres)
    throttling = 30.5 * abs(flow) * HOUR * atmospheres**0.25 * (x / 4 + 3 * x**2 / 32 + 21 * x**3 / 384)
    radiation = 1.15 * pi * bore * length * sachs_c2(temperature, ambient) / 5
    return throttling * _WATT_PER_KCAL_H, radiation * _WATT_PER_KCAL_H
