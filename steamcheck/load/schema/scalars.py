"""Reads a single value in the way that its `x-read` annotation in the schema names."""

import re
from collections.abc import Callable
from datetime import date
from functools import cache, partial
from typing import Any, Final, NamedTuple

from steamcheck.components.base.fields import Height, WaterFlow
from steamcheck.load.schema import designations
from steamcheck.load.schema.definitions import Definition
from steamcheck.load.spelling import PLACEHOLDER, PLACEHOLDER_MESSAGE, folded, quoted
from steamcheck.units import Notation, UnitError, dimension_of, parse
from steamcheck.units.numbers import ambiguity, normalise_typography, point_may_group, split_number

# Stands for `auto`, a size that `steamcheck fix` is to choose.
AUTO: Final = object()

_WATER_DENSITY = 1000.0  # only to hold a flow by volume against a range by mass
_MAX_COST = 1e6
_ZERO_TOLERANCE = 1e-15
_MAX_TONNES_OF_CO2 = 1  # for a tonne of steam; coal gives about a third of it
_CURRENCY = r"[A-Z]{0,2}\$|[€£¥₹]|[A-Za-z]{3}|[Ee]uros?"
_COST = rf"({_CURRENCY})? ?([\d.,' ]+?) ?({_CURRENCY})? ?(?:/|per |pro ) ?(.+)"
_MONEY = rf"({_CURRENCY})? ?(\d[\d.,' ]*?) ?({_CURRENCY})?"
_MAX_MONEY = 1e12
_CURRENCY_CODES = {"€": "EUR", "EURO": "EUR", "EUROS": "EUR", "£": "GBP", "US$": "USD"}
_DATES = (
    re.compile(r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)"),
    re.compile(r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})"),
)


class Subfields(dict[str, Any]):
    """The fields of a nested value such as `makeup`. Defaults, the component and a case may each give some."""


class Cost(NamedTuple):
    """The price of a kilogram of steam or a joule of fuel, and its currency."""

    per_unit: float
    currency: str


class Money(NamedTuple):
    """A sum of money."""

    amount: float
    currency: str


def read_scalar(text: str, definition: Definition, notation: Notation) -> Any:
    """Converts a value by its definition's `x-read`, and checks it against `x-range`. Raises UnitError."""
    kind = definition["x-read"]
    if kind == "drains":
        return _no_drains(text)
    if kind == "insulation":
        return _insulation(text, definition, notation)
    if "x-auto" in definition and text.strip().lower() == "auto":
        return AUTO
    if text == PLACEHOLDER and kind not in ("text", "tag", "tags"):
        raise UnitError(PLACEHOLDER_MESSAGE)
    value = _read(kind, text, notation)
    if bounds := definition.get("x-range"):
        low, high = (_bound(kind, bound) for bound in bounds)
        if not low <= _magnitude(value) <= high:
            raise _out_of_range(text, bounds, notation)
    return value


def _out_of_range(text: str, bounds: list[str], notation: Notation) -> UnitError:
    is_negative = normalise_typography(text).startswith("-") and not re.search("bara|C", bounds[0])
    message = f"{quoted(text)} is {'negative' if is_negative else 'out of range'}"
    if notation.decimal == "comma" and point_may_group(text):
        message += ", since with `site.decimal: comma` its point marks thousands"
    return UnitError(f"{message}; it must lie between {' and '.join(bounds)}")


def is_numeric(definition: Definition) -> bool:
    """Tells whether a field holds a number, so that a comma or point in it may be a decimal mark."""
    return definition["x-read"] not in _TEXT_READERS


def _read(kind: str, text: str, notation: Notation) -> Any:
    if kind in _TEXT_READERS:
        return _TEXT_READERS[kind](text)
    return _QUANTITY_READERS[kind](text, notation) if kind in _QUANTITY_READERS else _quantity(text, kind, notation)


@cache
def _bound(kind: str, text: str) -> float:
    return _magnitude(_read(kind, text, Notation()))


def _magnitude(value: float | WaterFlow) -> float:
    return value.mass_at(_WATER_DENSITY) if isinstance(value, WaterFlow) else value


def _quantity(text: str, dimension: str, notation: Notation) -> float:
    value = parse(text, dimension, notation)
    if dimension in ("length", "temperature"):
        value = round(value, 11)  # so that a tap at 100 ft is at the end of 30.48 m, and 32 °F is not ice
    return value if abs(value) > _ZERO_TOLERANCE else 0.0


def _unit_dimension(text: str, notation: Notation) -> str | None:
    return dimension_of(split_number(text, notation.decimal)[1])


def _count(text: str, notation: Notation) -> int:
    number = parse(text, "number", notation)
    if not number.is_integer():
        raise UnitError(f"{quoted(text)} is not a whole number")
    return int(number)


def _hours(text: str, notation: Notation) -> float:
    number, symbol = split_number(text, notation.decimal)
    if not re.fullmatch(r"(?:(?:h|hrs?|hours|std\.?|stunden) ?(?:(?:/|per) ?(?:a|y|yr|year|jahr))?)?", symbol.lower()):
        raise UnitError(f"{quoted(text)} should be a number of hours, such as `8000`")
    if number < 10 and not number.is_integer():
        raise UnitError(f"{quoted(text)} would be {number:g} hours; write it without a point, or set `site.decimal`")
    return number


def _atmosphere(text: str, notation: Notation) -> float:
    pressure = _quantity(text, "pressure", Notation(0.0, "absolute", notation.decimal))
    if pressure != _quantity(text, "pressure", Notation(1e5, "absolute", notation.decimal)):
        raise UnitError(f"{quoted(text)} is a gauge pressure; the atmosphere is absolute, as in `0.95 bara`")
    return pressure


def _incline(text: str, notation: Notation) -> float | Height:
    is_height = _is_length(text, notation)
    value = _quantity(text, "length" if is_height else "slope", notation)
    if value < 0:
        advice = "write `fall` for a pipe that goes down, `rise` for one that climbs"
        raise UnitError(f"{quoted(text)} is negative; {advice}")
    if value > 1 and not is_height:
        raise UnitError(f"{quoted(text)} is steeper than vertical; a slope is height over length, as in `1:100`")
    return Height(value) if is_height else value


def _head(text: str, notation: Notation) -> float | Height:
    is_height = _is_length(text, notation)
    value = _quantity(text, "length" if is_height else "pressure_difference", notation)
    if value <= 0:
        raise UnitError(f"{quoted(text)} is no head; write a height such as `120 m`, or a difference such as `11 bar`")
    return Height(value) if is_height else value


def _vent(text: str) -> int:
    return 0 if folded(text) in ("none", "no", "false", "closed", "capped", "keine") else designations.read_size(text)


def _is_length(text: str, notation: Notation) -> bool:
    try:
        parse(text, "length", notation)
    except UnitError:
        return False
    return True


def _no_drains(text: str) -> Subfields:
    """Reads `none` as an endless spacing, which overrides that of `defaults` or an assembly."""
    if folded(text) != "none":
        raise UnitError(f"expected `none`, or a mapping such as `{{every: 50 m}}`, not {quoted(text)}")
    return Subfields(every=float("inf"))


def _insulation(text: str, definition: Definition, notation: Notation) -> Subfields:
    if folded(text) in ("none", "no", "false", "bare", "uninsulated", "keine", "ohne"):
        return Subfields(thickness=0.0)
    if text[:1].isalpha() and text != PLACEHOLDER:
        raise UnitError(f"{quoted(text)} is not a thickness; write one such as `50 mm`, or `none`")
    return Subfields(thickness=read_scalar(text, definition["properties"]["thickness"], notation))


def _vacuum(text: str, notation: Notation) -> float:
    """Returns a depth below the atmosphere in Pa. Makers print such a difference with or without a minus sign."""
    if folded(text) in ("full", "fullvacuum", "fv"):
        return notation.atmosphere
    if _unit_dimension(text, notation) == "pressure":
        depth = notation.atmosphere - parse(text, "pressure", notation)
    else:
        depth = abs(parse(text, "pressure_difference", notation))
    if depth < 0:
        raise UnitError(f"{quoted(text)} lies above the atmosphere; write how far below it, as in `50 mbar`")
    if depth > 1.04e5 and depth > notation.atmosphere:  # 15 psi is how US nameplates say full vacuum
        raise UnitError(f"{quoted(text)} is more than a full vacuum")
    # -1 barg and -14.5 psig are how nameplates say full vacuum.
    return notation.atmosphere if depth >= min(0.999e5, notation.atmosphere) else depth


def _water_flow(text: str, notation: Notation) -> WaterFlow:
    if _unit_dimension(text, notation) == "volume_flow":
        return WaterFlow(volume=_quantity(text, "volume_flow", notation))
    return WaterFlow(mass=_quantity(text, "mass_flow", notation))


def _emission(text: str, notation: Notation) -> float:
    """Returns the CO2 in kg that is emitted for a tonne of steam."""
    number, symbol = split_number(text, notation.decimal)
    if not symbol:
        return number * 1e3 if number < _MAX_TONNES_OF_CO2 else number
    if "/" in symbol or "per" in symbol:
        return parse(text, "mass_ratio", notation) * 1e3
    return _quantity(text, "mass", notation)


def _cost(dimension: str, advice: str, text: str, notation: Notation) -> Cost:
    match = re.fullmatch(_COST, normalise_typography(text))
    if not match or not (match[1] or match[3]):
        raise UnitError(f"{quoted(text)} is not a cost of {advice}")
    basis = re.sub(r"^1[.,]000 ?", "1000 ", match[4])
    amount = parse(basis if basis[0].isdigit() else f"1 {basis}", dimension, notation)
    price = parse(match[2], "number", notation)
    if amount <= 0 or price > _MAX_COST * amount:
        raise UnitError(f"{quoted(text)} is out of range")
    return Cost(price / amount, _currency(match[3] or match[1]))


def _money(text: str, notation: Notation) -> Money:
    match = re.fullmatch(_MONEY, normalise_typography(text))
    if not match or not (match[1] or match[3]):
        raise UnitError(f"{quoted(text)} is not a sum of money; write one such as `350 EUR` or `$400`")
    if notation.decimal is None and point_may_group(match[2]):  # no price has three decimals
        raise UnitError(ambiguity(text))
    if (amount := parse(match[2], "number", notation)) > _MAX_MONEY:
        raise UnitError(f"{quoted(text)} is out of range")
    return Money(amount, _currency(match[3] or match[1]))


def _currency(symbol: str) -> str:
    return _CURRENCY_CODES.get(symbol.upper(), symbol.upper())


def _date(text: str) -> date:
    for form in _DATES:
        if match := form.fullmatch(normalise_typography(text)):
            try:
                return date(**{name: int(part) for name, part in match.groupdict().items()})
            except ValueError:
                break
    raise UnitError(f"{quoted(text)} is not a date; write it as year-month-day, such as `2030-06-30`")


_TEXT_READERS: dict[str, Callable[[str], Any]] = {
    "text": str.strip,
    "tag": str.strip,
    "tags": lambda text: (text.strip(),),
    "truth": lambda text: text.lower() == "true",
    "date": _date,
    "size": designations.read_size,
    "vent": _vent,
    "schedule": designations.read_schedule,
    "rating": designations.read_rating,
    "material": designations.read_material,
    "model": designations.read_model,
}
_QUANTITY_READERS: dict[str, Callable[[str, Notation], Any]] = {
    "atmosphere": _atmosphere,
    "capacity": lambda text, notation: _quantity(text, "mass_flow", notation),
    "cost": partial(_cost, "mass", "steam; write one such as `45 EUR/t` or `$10/1000 lb`"),
    "fuel_cost": partial(_cost, "energy", "fuel; write one for its heat, such as `40 EUR/MWh` or `$6/MMBtu`"),
    "count": _count,
    "emission": _emission,
    "head": _head,
    "hours": _hours,
    "incline": _incline,
    "money": _money,
    "vacuum": _vacuum,
    "water_flow": _water_flow,
}
