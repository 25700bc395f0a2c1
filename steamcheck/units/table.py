"""The units that a file may use, by dimension. A test checks each against pint."""

import re
from functools import lru_cache
from typing import NamedTuple

from steamcheck.measures import Unit
from steamcheck.physics.constants import BTU, GRAVITY, HOUR, POUND

_INCH = 0.0254
_FOOT = 12 * _INCH
_GALLON = 231 * _INCH**3
_KCAL = 4186.8
_RANKINE = 5 / 9

STANDARD_ATMOSPHERE = 101325.0


class Dimension(NamedTuple):
    """A kind of quantity, with its name in messages and the units that it accepts."""

    noun: str
    units: dict[str, Unit]  # by `unit_key`; the first is the one that messages offer


@lru_cache(maxsize=1024)
def unit_key(symbol: str) -> str:
    """Returns the look-up key of a unit, which ignores letter case, spaces, brackets and punctuation.

    >>> unit_key("bar (g)"), unit_key("W/(m·K)"), unit_key("deg F"), unit_key("lbs per hr")
    ('barg', 'w/mk', 'f', 'lb/h')
    """
    key = re.sub(r"\b(?:per|pro)\b", "/", symbol.lower())
    key = re.sub(r"(?<![a-z])(?:hours?|hrs?|std)(?![a-z])", "h", key)
    return re.sub(r"deg(?:rees?)?|grad|(?<=lb)[sm]|co2e?|[\s()\[\]°^·⋅*._-]", "", key)


def _dimension(noun: str, units: dict[str, float | tuple[float, float]]) -> Dimension:
    """Builds a dimension. Each key lists the symbols of one unit; its value is the scale, or scale and offset."""
    table = {}
    for spellings, size in units.items():
        symbols = spellings.split(", ")
        unit = Unit(symbols[0], *size) if isinstance(size, tuple) else Unit(symbols[0], size)
        table.update(dict.fromkeys(map(unit_key, symbols), unit))
    return Dimension(noun, table)


# fmt: off
DIMENSIONS: dict[str, Dimension] = {
    "number": _dimension("a plain number", {"": 1}),
    "fraction": _dimension("a share", {"%": 0.01, "": 1}),
    "length": _dimension("a length", {
        "m, metre, metres, meter, meters, lfm": 1, "mm": 1e-3, "cm": 1e-2, "km": 1e3,
        "µm, μm, um, micron, microns": 1e-6,
        "ft, ', foot, feet, LF": _FOOT, 'in, ", inch, inches, Zoll': _INCH, "yd": 3 * _FOOT,
    }),
    "area": _dimension("an area", {
        "mm2, sq mm, qmm": 1e-6, "cm2": 1e-4, "m2": 1, "in2, sq in": _INCH**2, "ft2, sq ft": _FOOT**2,
    }),
    "mass": _dimension("a mass", {"kg": 1, "g": 1e-3, "t, tonne, tonnes": 1e3, "lb": POUND, "klb": 1e3 * POUND}),
    "time": _dimension("a time", {
        "min, mins, minute, minutes, Minuten": 60, "h, Stunde, Stunden": HOUR, "s, sec, seconds": 1,
    }),
    "temperature": _dimension("a temperature", {
        "°C, oC, Celsius": (1, 273.15), "°F, oF, Fahrenheit": (_RANKINE, 459.67 * _RANKINE), "K": 1,
    }),
    "temperature_difference": _dimension("a difference of temperature", {"K, °C": 1, "°F": _RANKINE}),
    "pressure_difference": _dimension("a pressure", {
        "bar, bar(d)": 1e5, "mbar": 100, "psi, psid, lbf/in2, lb/in2": POUND * GRAVITY / _INCH**2, "kPa": 1e3,
        "MPa, N/mm2": 1e6, "hPa": 100, "Pa": 1,
        "at, kp/cm2, kgf/cm2, kg/cm2": GRAVITY * 1e4, "atm": STANDARD_ATMOSPHERE,
        "mmH2O, mmWS, mmWC": GRAVITY, "mH2O, mWS, mWC": GRAVITY * 1e3,
        'inH2O, inWC, inWG, "WC': GRAVITY * 1e3 * _INCH, "mmHg": 133.322387415, "inHg": 133.322387415 * 25.4,
        "Torr": STANDARD_ATMOSPHERE / 760,
    }),
    "mass_flow": _dimension("a flow by mass", {
        "kg/h, kgh": 1 / HOUR, "kg/min": 1 / 60, "kg/s": 1, "t/h, tonne/h, tonnes/h": 1e3 / HOUR,
        "lb/h, pph, #/h": POUND / HOUR, "lb/min": POUND / 60, "lb/s": POUND, "klb/h, kpph": 1e3 * POUND / HOUR,
        "g/s": 1e-3, "t/d": 1e3 / 24 / HOUR,
    }),
    "volume_flow": _dimension("a flow by volume", {
        "m3/h, cbm/h": 1 / HOUR, "m3/s": 1, "l/h": 1e-3 / HOUR, "l/min": 1e-3 / 60, "l/s": 1e-3,
        "gpm, US gpm, gal/min": _GALLON / 60, "gph, gal/h": _GALLON / HOUR, "ft3/min, cfm": _FOOT**3 / 60,
    }),
    "power": _dimension("a heat flow", {
        "kW, kWth, kJ/s": 1e3, "W": 1, "MW, MWth": 1e6, "kJ/h": 1e3 / HOUR, "MJ/h": 1e6 / HOUR, "GJ/h": 1e9 / HOUR,
        "Btu/h, Btuh": BTU / HOUR, "kBtu/h, MBH": 1e3 * BTU / HOUR, "MMBtu/h, MMBH": 1e6 * BTU / HOUR,
        "kcal/h": _KCAL / HOUR, "Mcal/h": 1e3 * _KCAL / HOUR, "Gcal/h": 1e6 * _KCAL / HOUR,
    }),
    "energy": _dimension("an amount of energy", {
        "kWh": 3.6e6, "MWh": 3.6e9, "MJ": 1e6, "GJ": 1e9, "MMBtu, dekatherm, Dth": 1e6 * BTU, "therm": 1e5 * BTU,
        "Gcal": 1e6 * _KCAL,
    }),
    "power_per_length": _dimension("a heat flow per length", {
        "W/m": 1, "kW/m": 1e3, "W/ft": 1 / _FOOT, "Btu/(h ft), Btu/h/ft, Btu/(ft h), Btu/ft/h": BTU / HOUR / _FOOT,
        "kcal/(h m), kcal/h/m, kcal/(m h)": _KCAL / HOUR,
        "": 1,  # the format names W/m, and the same number in Btu/(h ft) is only 4 % less
    }),
    "conductivity": _dimension("a thermal conductivity", {
        "W/(m K), W/m/K, W/(m °C), W/(K m)": 1, "kcal/(h m K), kcal/(m h K), kcal/(m h °C)": _KCAL / HOUR,
        "Btu/(h ft °F), Btu/h/ft/°F": BTU / HOUR / _FOOT / _RANKINE,
        "Btu in/(h ft2 °F), Btu in/h/ft2/°F": BTU * _INCH / HOUR / _FOOT**2 / _RANKINE,
    }),
    "velocity": _dimension("a speed", {
        "m/s, m/sec": 1, "km/h, kph": 1 / 3.6, "ft/s, ft/sec, fps": _FOOT, "ft/min, fpm": _FOOT / 60,
        "mph": 5280 * _FOOT / HOUR,
    }),
    "slope": _dimension("a slope", {"%": 0.01, "mm/m, ‰": 1e-3, "cm/m": 0.01, 'in/ft, "/ft': 1 / 12, "": 1}),
    "kv": _dimension("a Kv", {"": 1, "m3/h": 1}),
    "mass_ratio": _dimension("a mass per mass", {
        "kg/t, kg/tonne, g/kg, lb/klb, lb/1000 lb": 1e-3, "t/t, kg/kg, lb/lb": 1,
    }),
}
# fmt: on

GAUGE_MARKS = ("g", "gauge", "ü", "ue", "e", "rel", "überdruck")
ABSOLUTE_MARKS = ("a", "abs", "absolute", "absolut")

# Spellings that letter case or a slip would turn into a unit a thousand times off, or of the other sign.
AMBIGUOUS_SYMBOLS = {"mW": "write `MW` for megawatts", "mPa": "write `MPa` for megapascals"}
AMBIGUOUS_KEYS = {
    "mbtu/h": "M is a thousand to some and a million to others; write `kBtu/h` or `MMBtu/h`",
    "mlb/h": "M is a thousand to some and a million to others; write `klb/h` or `lb/h`",
    "mlb": "M is a thousand to some and a million to others; write `klb`",
    **dict.fromkeys(("ton/h", "tons/h", "tph"), "a ton has three sizes; write `t/h` for tonnes, or `lb/h`"),
    **dict.fromkeys(("ton", "tons"), "a ton has three sizes; write `t` for tonnes, or `lb`"),
    **dict.fromkeys(("atu", "baru"), "u can mean under or over the atmosphere; write `atü` or `barg`"),
}
