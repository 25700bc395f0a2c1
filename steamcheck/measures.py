"""Defines the units that results carry, and formats numbers for a reader.

A result's name ends in its unit (`flow_kg_h`), so the name alone says how to convert and print it.
"""

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from steamcheck.physics.constants import BTU, POUND

UnitSystem = Literal["si", "us"]

_FOOT = 0.3048
_PSI = 6894.757293168361


class Unit(NamedTuple):
    """A unit with its conversion: SI value = value * scale + offset."""

    symbol: str
    scale: float = 1.0
    offset: float = 0.0

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.scale

    def to_si(self, value: float) -> float:
        return value * self.scale + self.offset


class Measure(NamedTuple):
    """The unit of a result, and the unit that a US reader sees in its place."""

    metric: Unit
    us: Unit


def _everywhere(symbol: str, scale: float = 1.0) -> Measure:
    return Measure(Unit(symbol, scale), Unit(symbol, scale))


# Measures that no name ends in. They hold the same numbers as "kw" and "bara", and are only shown otherwise.
ELECTRIC = "electric kw"  # shaft and electric power, which US readers too count in kW
ABSOLUTE = "absolute bara"  # a pressure that is never given as gauge, such as a condenser's

MEASURES: dict[str, Measure] = {
    "": _everywhere(""),
    "bar": Measure(Unit("bar", 1e5), Unit("psi", _PSI)),
    "bara": Measure(Unit("bara", 1e5), Unit("psia", _PSI)),
    "barg": Measure(Unit("barg", 1e5), Unit("psig", _PSI)),
    "c": Measure(Unit("°C", 1.0, 273.15), Unit("°F", 5 / 9, 459.67 * 5 / 9)),
    "fraction": _everywhere(""),
    "h": _everywhere("h", 3600),
    "k": Measure(Unit("K"), Unit("°F", 5 / 9)),
    "kg": Measure(Unit("kg"), Unit("lb", POUND)),
    "kg_h": Measure(Unit("kg/h", 1 / 3600), Unit("lb/h", POUND / 3600)),
    "kg_m3": Measure(Unit("kg/m³"), Unit("lb/ft³", POUND / _FOOT**3)),
    "kj_kg": Measure(Unit("kJ/kg", 1e3), Unit("Btu/lb", BTU / POUND)),
    "kj_kg_k": Measure(Unit("kJ/(kg K)", 1e3), Unit("Btu/(lb °F)", BTU / POUND * 9 / 5)),
    "kw": Measure(Unit("kW", 1e3), Unit("Btu/h", BTU / 3600)),
    "m": Measure(Unit("m"), Unit("ft", _FOOT)),
    "m3_h": Measure(Unit("m³/h", 1 / 3600), Unit("ft³/min", _FOOT**3 / 60)),
    "m3_kg": Measure(Unit("m³/kg"), Unit("ft³/lb", _FOOT**3 / POUND)),
    "m_s": Measure(Unit("m/s"), Unit("ft/s", _FOOT)),
    "min": _everywhere("min", 60),
    "mm": Measure(Unit("mm", 1e-3), Unit("in", 0.0254)),
    "mm2": Measure(Unit("mm²", 1e-6), Unit("in²", 0.0254**2)),
    "per_year": _everywhere("per year"),  # money, in the currency of the site's steam cost
    "slope": _everywhere(""),
    "t_year": Measure(Unit("t/year", 1e3), Unit("short tons/year", 2000 * POUND)),
    "w": Measure(Unit("W"), Unit("Btu/h", BTU / 3600)),
    "w_m": Measure(Unit("W/m"), Unit("Btu/(h ft)", BTU / 3600 / _FOOT)),
    "w_m_k": Measure(Unit("W/(m K)"), Unit("Btu/(h ft °F)", BTU / 3600 / _FOOT * 9 / 5)),
    ELECTRIC: _everywhere("kW", 1e3),
    ABSOLUTE: Measure(Unit("bara", 1e5), Unit("psia", _PSI)),
}


@cache
def measure_of(name: str) -> str:
    """Returns the key of `MEASURES` that a result's name ends in, or "" for a plain number.

    >>> measure_of("flow_kg_h"), measure_of("kv_required")
    ('kg_h', '')
    """
    ending = name
    while "_" in ending:
        if (ending := ending.partition("_")[2]) in MEASURES:
            return ending
    return ""


def shown_measure(name: str) -> str:
    """Returns the measure in which the result of this name is shown."""
    return ELECTRIC if name == "power_kw" else measure_of(name)


@cache
def unit_of(name: str) -> Unit:
    """Returns the metric unit in which the result of this name is stored."""
    return MEASURES[measure_of(name)].metric


class Amount(NamedTuple):
    """A number in the metric unit of its measure, kept apart from text until the reader's units are known."""

    value: float
    measure: str = ""
    exact: float | None = None  # where `value` is this rounded up

    @classmethod
    def from_si(cls, value: float, measure: str) -> "Amount":
        return cls(MEASURES[measure].metric.from_si(value), measure)


Phrase = tuple[str | Amount, ...]


def significant(value: float, figures: int = 3) -> str:
    """Formats a number to this many significant figures. Digits before the decimal point are never rounded away.

    >>> [significant(value) for value in (161.47, 0.018049, 30.0, 1644.2, 125000.4)]
    ['161', '0.018', '30', '1644', '125 000']
    """
    if not math.isfinite(value):
        return "unlimited"
    if abs(value) < 1e-6:
        return "0"
    decimals = max(0, figures - 1 - math.floor(math.log10(abs(value))))
    # Groups are set apart by a space, because a comma or point would be misread in half the world.
    text = f"{value:,.{decimals}f}".replace(",", " " if abs(value) >= 9999.5 else "")
    return text.rstrip("0").rstrip(".") if decimals else text


def round_up(value: float) -> float:
    """Rounds up to two significant figures, so that a suggested size is never slightly too small.

    >>> round_up(322.9), round_up(6.33), round_up(4.6)
    (330.0, 6.4, 4.6)
    """
    if value == 0:
        return 0.0
    exponent = math.floor(math.log10(abs(value))) - 1
    return float(f"{math.ceil(value / 10.0**exponent - 1e-10)}e{exponent}")


@dataclass(frozen=True, slots=True)
class Display:
    """Formats amounts in one reader's units. Absolute pressures are shown as gauge, unless `gauge` is false."""

    system: UnitSystem = "si"
    atmosphere: float = 101325.0
    currency: str = ""
    gauge: bool = True

    def convert(self, amount: Amount) -> float:
        """Returns the amount's value in the unit that `symbol` gives for its measure."""
        if amount.exact is not None and self._unit(amount.measure) != MEASURES[amount.measure].metric:
            return round_up(self.convert(Amount(amount.exact, amount.measure)))
        si = MEASURES[amount.measure].metric.to_si(amount.value)
        if amount.measure == "bara" and self.gauge:
            si -= self.atmosphere
        return self._unit(amount.measure).from_si(si)

    def symbol(self, measure: str) -> str:
        return self._unit(measure).symbol

    def number(self, amount: Amount, figures: int = 3) -> str:
        """Formats an amount without its unit. A slope is written as a ratio, such as 1:100.

        >>> Display().number(Amount(0.01, "slope")), Display().number(Amount(-0.01, "slope"))
        ('1:100', '1:100 uphill')
        """
        if amount.measure == "slope":
            direction = " uphill" if amount.value < 0 else ""  # slopes are falls
            return f"1:{significant(1 / abs(amount.value), figures)}{direction}" if amount.value else "level"
        return significant(self.convert(amount), figures)

    def amount(self, amount: Amount, figures: int = 3) -> str:
        """Formats an amount with its unit.

        >>> Display().amount(Amount(8.01325, "bara")), Display("us").amount(Amount(100, "c"))
        ('7 barg', '212 °F')
        """
        return f"{self.number(amount, figures)} {self.symbol(amount.measure)}".rstrip()

    def phrase(self, phrase: Phrase) -> str:
        """Joins text and amounts into one string, with each amount in the reader's units."""
        return "".join([part if isinstance(part, str) else self.amount(part) for part in phrase])

    def _unit(self, measure: str) -> Unit:
        if measure == "fraction":
            return Unit("%", 0.01)
        if measure == "per_year":
            return Unit(f"{self.currency} a year".lstrip())
        units = MEASURES["barg" if measure == "bara" and self.gauge else measure]
        return units.us if self.system == "us" else units.metric
