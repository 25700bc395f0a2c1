"""Heat loss by the tables of Spirax Sarco, Calorie 85 (2018)."""

from collections.abc import Sequence

from steamcheck.data.tables import interpolate, locate, read_table
from steamcheck.physics.constants import BAR

# Metres of pipe that give off as much heat.
FLANGE_PAIR_LENGTH = 0.3
VALVE_LENGTH = 1.2

_ROUNDING = 1e-9

_TABLE_4 = read_table("heat_emission")
_DIFFERENCES = [float(row.pop("difference")) for row in _TABLE_4]
_SIZES = [int(dn) for dn in _TABLE_4[0]]
_EMISSION_BY_SIZE = [[float(row[str(dn)]) for row in _TABLE_4] for dn in _SIZES]

_TABLE_5 = read_table("wind_factors")
_WINDS = [float(row["wind"]) for row in _TABLE_5]
_WIND_FACTORS = [float(row["factor"]) for row in _TABLE_5]

_TABLE_6 = {(float(row.pop("thickness")) / 1e3, int(row.pop("dn"))): row for row in read_table("insulation_factors")}
_THICKNESSES = sorted({thickness for thickness, _ in _TABLE_6})
_PRESSURES = [float(barg) * BAR for barg in next(iter(_TABLE_6.values()))]
_FACTORS_BY_THICKNESS = [
    [[float(factor) for factor in _TABLE_6[thickness, dn].values()] for dn in _SIZES] for thickness in _THICKNESSES
]


def table_heat_loss(
    dn: int, temperature_difference: float, gauge_pressure: float, insulation: float, wind: float
) -> float | None:
    """Returns the heat loss of a pipe in W/m, interpolating linearly in each table.

        q = bare emission (table 4) × wind factor (table 5) × insulation factor (table 6)

    The tables cover DN15 to DN150, steam 50 to 220 K above the air, and wind up to 10 m/s. `insulation` is 0, or
    0.05 to 0.1 m at a `gauge_pressure` of 1e5 to 20e5 Pa. Outside them the answer is `None`.

    The article's example, 1374 W/m × 0.07:

    >>> round(table_heat_loss(100, 180, 15e5, 0.075, 0), 2)
    96.18
    """
    if not (_within(dn, _SIZES) and _within(temperature_difference, _DIFFERENCES) and _within(wind, _WINDS)):
        return None
    bare = _by_size(dn, _EMISSION_BY_SIZE, temperature_difference, _DIFFERENCES)
    bare *= interpolate(wind, _WINDS, _WIND_FACTORS)
    if insulation == 0:
        return bare
    if not (_within(insulation, _THICKNESSES) and _within(gauge_pressure, _PRESSURES)):
        return None
    factors = [_by_size(dn, table, gauge_pressure, _PRESSURES) for table in _FACTORS_BY_THICKNESS]
    return bare * interpolate(insulation, _THICKNESSES, factors)


def _within(x: float, xs: Sequence[float]) -> bool:
    return xs[0] * (1 - _ROUNDING) <= x <= xs[-1] * (1 + _ROUNDING)


def _by_size(dn: int, rows: Sequence[Sequence[float]], x: float, xs: Sequence[float]) -> float:
    index, share = locate(dn, _SIZES)
    return (1 - share) * interpolate(x, xs, rows[index]) + share * interpolate(x, xs, rows[index + 1])
