"""Turns a number with its unit into SI, or says how it should have been written."""

import re
from typing import Literal, NamedTuple

from steamcheck.measures import MEASURES, Unit
from steamcheck.units.numbers import (
    DecimalMark,
    MissingUnitError,
    UnitError,
    ambiguity,
    normalise_typography,
    point_may_group,
    split_number,
)
from steamcheck.units.table import (
    ABSOLUTE_MARKS,
    AMBIGUOUS_KEYS,
    AMBIGUOUS_SYMBOLS,
    DIMENSIONS,
    GAUGE_MARKS,
    STANDARD_ATMOSPHERE,
    unit_key,
)

Reference = Literal["gauge", "absolute"]

_PRESSURES = DIMENSIONS["pressure_difference"].units
_LEVELS: dict[str, tuple[Unit, Reference]] = {
    **{key + mark: (unit, "gauge") for key, unit in _PRESSURES.items() for mark in GAUGE_MARKS},
    **{key + mark: (unit, "absolute") for key, unit in _PRESSURES.items() for mark in ABSOLUTE_MARKS},
    "atm": (_PRESSURES["atm"], "absolute"),
}
_RATIO = re.compile(r"([^:/]+?) ?(?::|/| in | zu ) ?([\d.,' ]+)", re.IGNORECASE)
_LENGTH_PER_LENGTH = re.compile(r"(.+?[a-z\"]) ?(?:/| per | in ) ?(\d[\d.,]* ?(?:m|ft|'))", re.IGNORECASE)
_FEET_AND_INCHES = re.compile(r"(\d+ ?(?:'|ft))[ -]*(\d[^a-z]*(?:\"|in))", re.IGNORECASE)
_STEEPEST_BARE_SLOPE = 0.1
_DIMENSION_OF_MEASURE = {
    "bar": "pressure_difference",
    "bara": "pressure",
    "barg": "pressure",
    "fraction": "fraction",
    "c": "temperature",
    "k": "temperature_difference",
    "h": "time",
    "min": "time",
    "kg": "mass",
    "kg_h": "mass_flow",
    "m3_h": "volume_flow",
    "kw": "power",
    "w": "power",
    "w_m": "power_per_length",
    "m": "length",
    "mm": "length",
    "mm2": "area",
    "m_s": "velocity",
    "slope": "slope",
    "": "fraction",
}


class Notation(NamedTuple):
    """How a site writes quantities: its atmosphere in Pa, what a bare `bar` means, and its decimal mark."""

    atmosphere: float = STANDARD_ATMOSPHERE
    reference: Reference | None = None
    decimal: DecimalMark | None = None


_DEFAULT_NOTATION = Notation()


def parse(text: str, dimension: str, notation: Notation = _DEFAULT_NOTATION) -> float:
    """Returns a quantity in SI units, or raises UnitError.

    `dimension` is a key of `DIMENSIONS`, or "pressure" for a gauge or absolute pressure, which is returned absolute.

    >>> parse("6,5 bar ü", "pressure"), parse("1:40", "slope"), parse('½"', "length")
    (751325.0, 0.025, 0.0127)
    """
    text = normalise_typography(text)
    if dimension == "pressure":
        return _level(text, notation)
    if dimension == "slope":
        return _slope(text, notation)
    if dimension == "length" and (parts := _FEET_AND_INCHES.fullmatch(text)):
        return sum(_scaled(part, dimension, notation) for part in parts.groups())
    return _scaled(text, dimension, notation)


def parse_measure(
    text: str, measure: str, *, atmosphere: float = STANDARD_ATMOSPHERE, decimal: DecimalMark | None = None
) -> float:
    """Returns a quantity in the metric unit of a key of `MEASURES`, which is also the unit of a bare number.

    >>> parse_measure("100 ft/s", "m_s"), parse_measure("10 %", "fraction"), parse_measure("35", "m_s")
    (30.48, 0.1, 35.0)
    """
    metric, us = MEASURES[measure]
    dimension = _DIMENSION_OF_MEASURE.get(measure)
    if dimension != "slope":
        number, symbol = split_number(text, decimal)
        if symbol in ("", metric.symbol):
            return number
    if dimension is None:
        for unit in (metric, us):
            if unit_key(symbol) == unit_key(normalise_typography(unit.symbol)):
                return metric.from_si(unit.to_si(number))
        raise UnitError(f"`{text}` should be in {metric.symbol}")
    value = parse(text, dimension, Notation(atmosphere, None, decimal))
    return float(f"{metric.from_si(value - atmosphere if measure == 'barg' else value):.12g}")


def dimension_of(symbol: str) -> str | None:
    """Returns the first dimension that has this unit, or None if the unit is unknown."""
    key = unit_key(normalise_typography(symbol))
    if key in _LEVELS:
        return "pressure"
    return next((name for name, dimension in DIMENSIONS.items() if key in dimension.units), None)


def _split(text: str, notation: Notation) -> tuple[float, str, str]:
    number, symbol = split_number(text, notation.decimal)
    key = unit_key(symbol)
    if doubt := AMBIGUOUS_KEYS.get(key) or AMBIGUOUS_SYMBOLS.get(symbol[:3]):
        raise UnitError(f"the unit of `{text}` is in doubt: {doubt}")
    return number, symbol, key


def _scaled(text: str, dimension: str, notation: Notation) -> float:
    number, symbol, key = _split(text, notation)
    units = DIMENSIONS[dimension].units
    if key in units and (key or not symbol):
        return units[key].to_si(number)
    if not symbol and number == 0 and dimension != "temperature":
        return 0.0
    if dimension == "pressure_difference" and key in _LEVELS:
        offer = text.removesuffix(symbol) + _LEVELS[key][0].symbol
        raise UnitError(f"`{text}` is a level of pressure, but this is a difference; write `{offer}`")
    symbols = dict.fromkeys(unit.symbol for unit in units.values() if unit.symbol)
    raise _wrong_unit(text, symbol, DIMENSIONS[dimension].noun, list(symbols))


def _wrong_unit(text: str, symbol: str, noun: str, offers: list[str]) -> UnitError:
    if not offers:
        return UnitError(f"`{text}` should be {noun}, without a unit")
    listed = ", ".join(offers[:8])
    if not symbol:
        return MissingUnitError(f"`{text}` needs a unit; {noun} takes {listed}")
    found = dimension_of(symbol) if unit_key(symbol) else None
    if found is None:
        return UnitError(f"`{text}` has the unknown unit `{symbol}`; {noun} takes {listed}")
    found_noun = "a pressure" if found == "pressure" else DIMENSIONS[found].noun
    return UnitError(f"`{text}` is {found_noun}, but {noun} is needed ({listed})")


def _level(text: str, notation: Notation) -> float:
    if text.lower() in ("atmosphere", "atmospheric", "atm"):
        return notation.atmosphere
    number, symbol, key = _split(text, notation)
    if key in _LEVELS:
        unit, reference = _LEVELS[key]
    elif key in _PRESSURES and notation.reference:
        unit, reference = _PRESSURES[key], notation.reference
    elif key in _PRESSURES:
        stem = text.removesuffix(symbol) + _PRESSURES[key].symbol
        raise UnitError(
            f"`{text}` does not say gauge or absolute; write `{stem}g` or `{stem}a`, or set `site.pressure_reference`"
        )
    else:
        raise _wrong_unit(text, symbol, "a pressure", ["barg", "bara", "psig", "psia", "kPag", "kPaa", "MPag", "MPaa"])
    return unit.to_si(number) + (notation.atmosphere if reference == "gauge" else 0.0)


def _slope(text: str, notation: Notation) -> float:
    if text.lower() in ("level", "flat", "none"):
        return 0.0
    for form, dimension in ((_LENGTH_PER_LENGTH, "length"), (_RATIO, "number")):
        if ratio := form.fullmatch(text):
            if notation.decimal is None and point_may_group(ratio[2]):
                raise UnitError(ambiguity(ratio[2]))
            height, run = (_scaled(part, dimension, notation) for part in ratio.groups())
            if run <= 0:
                raise UnitError(f"`{text}` is not a slope; write one such as `1:100`")
            return height / run
    number, symbol, key = _split(text, notation)
    if key not in DIMENSIONS["slope"].units:
        raise _wrong_unit(text, symbol, "a slope", ["1:100", "1 %", "10 mm/m"])
    if not symbol and number > _STEEPEST_BARE_SLOPE:
        raise UnitError(f"`{text}` could be a ratio, a percentage or a height; write a slope as `1:100` or `1 %`")
    return _scaled(text, "slope", notation)
