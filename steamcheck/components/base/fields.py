"""Declares the fields of a component, with the names and units under which rules see them.

A field has the name that it has in the plant file, and holds what the file says: in SI units, with pressures absolute,
or `None` if the file is silent. What follows from several fields is a property, which `via` can show to rules.
"""

import math
from collections.abc import Callable
from dataclasses import MISSING, field
from typing import Any, NamedTuple

# Stands for a required value that is missing or was refused, so that the component's other mistakes can be found.
UNKNOWN = math.inf


class Height(NamedTuple):
    """A fall, rise or head that is written as a height, where a slope or a pressure could stand too."""

    metres: float


class Readings(NamedTuple):
    """What the gauges read at a component's inlet."""

    pressure: float | None = None
    temperature: float | None = None
    flow: float | None = None
    case: str | None = None


class Exposed(NamedTuple):
    """One name under which rules see a field."""

    attribute: str  # a dotted path from the component
    measure: str = ""
    written: str = ""  # what to ask the user for, if not the field itself


def required(measure: str) -> Any:
    """Declare a quantity that must be given. Rules see `length` with the measure "m" as `length_m`."""
    return field(metadata={"measure": measure})


def measured(measure: str, default: float | None = None, *, via: str = "") -> Any:
    """Declare a quantity that may be left out. With `via`, rules read that property in its place."""
    return field(default=default, metadata={"measure": measure, "via": via})


def exposed(default: Any = MISSING, *, build: Callable[..., Any] | None = None, **names: Exposed) -> Any:
    """Declare a field that rules see under these names, or under none. `build` makes it from the parts of a mapping."""
    return field(default=default, metadata={"exposed": names, "build": build})


def is_known(value: float | None) -> bool:
    return value is not None and value != UNKNOWN


class WaterFlow(NamedTuple):
    """Water is metered by mass or by volume, and only the solver knows how hot it is. One of the two is zero."""

    mass: float = 0.0
    volume: float = 0.0

    def mass_at(self, density: float) -> float:
        return self.mass + self.volume * density


def in_degrees(temperature: float) -> str:
    """Word a temperature for a message about the input, whose reader's units are not known yet."""
    return f"{temperature - 273.15:.1f} °C ({temperature * 1.8 - 459.67:.0f} °F)"
