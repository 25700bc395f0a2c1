"""Every unit that we read, against pint."""

import pint
import pytest

from steamcheck.units import parse
from steamcheck.units.table import DIMENSIONS

# fmt: off
SI = {
    "length": "m", "area": "m**2", "mass": "kg", "time": "s", "temperature": "K", "temperature_difference": "K",
    "pressure_difference": "Pa", "mass_flow": "kg/s", "volume_flow": "m**3/s", "power": "W", "power_per_length": "W/m",
    "conductivity": "W/m/K", "velocity": "m/s", "kv": "m**3/h", "energy": "J",
}
# Where pint spells a unit differently. Its plain Btu and calorie are not those of the steam tables.
PINT_NAMES = {
    "mm2": "mm**2", "cm2": "cm**2", "m2": "m**2", "in2": "in**2", "ft2": "ft**2", "m3/h": "m**3/h", "m3/s": "m**3/s",
    "ft3/min": "ft**3/min", "gpm": "gallon/min", "gph": "gallon/h", "mH2O": "meter_H2O", "mmH2O": "millimeter_H2O",
    "inH2O": "inch*meter_H2O/m", "Btu/h": "Btu_it/h", "kBtu/h": "kBtu_it/h", "MMBtu/h": "MBtu_it/h",
    "kcal/h": "kcal_it/h", "Mcal/h": "Mcal_it/h", "Gcal/h": "Gcal_it/h", "Btu/(h ft)": "Btu_it/h/ft",
    "kcal/(h m)": "kcal_it/h/m", "kcal/(h m K)": "kcal_it/h/m/K", "Btu/(h ft °F)": "Btu_it/h/ft/delta_degF",
    "Btu in/(h ft2 °F)": "Btu_it*inch/h/ft**2/delta_degF", "‰": "mm/m", "Torr": "torr", "t/d": "t/day",
    "MMBtu": "MBtu_it", "therm": "therm_it", "Gcal": "Gcal_it",
}
# fmt: on
DIFFERENCES = {"°C": "delta_degC", "°F": "delta_degF"}


@pytest.fixture(scope="module")
def registry():
    registry = pint.UnitRegistry()
    registry.define("therm_it = 1e5 * Btu_it")
    return registry


@pytest.mark.parametrize("dimension", DIMENSIONS)
def test_units_agree_with_pint(registry, dimension):
    names = PINT_NAMES | (DIFFERENCES if dimension == "temperature_difference" else {})
    for symbol in {unit.symbol for unit in DIMENSIONS[dimension].units.values()} - {""}:
        expected = registry.Quantity(7.0, names.get(symbol, symbol)).to(SI.get(dimension, "dimensionless")).magnitude
        assert parse(f"7 {symbol}", dimension) == pytest.approx(expected, rel=1e-9), symbol
