"""The words for a component as its file describes it: what it is, its size, and its duty."""

import re
from collections.abc import Iterator
from functools import singledispatch

from steamcheck.components import (
    Boiler,
    Component,
    Conduit,
    Consumer,
    ReducingValve,
    Regulator,
    SafetyValve,
    Trap,
    Vessel,
    is_closed,
)
from steamcheck.data.pipes import NPS_BY_DN, inches
from steamcheck.measures import Amount, Display, significant

_VESSELS = {"flash": "flash vessel"}


def natural_order(tag: str) -> list[tuple[int, str]]:
    """
    >>> sorted(["T-10", "T-9", "HX-1"], key=natural_order)
    ['HX-1', 'T-9', 'T-10']
    """
    runs = re.findall(r"([0-9]{1,18})|([^0-9]+)", tag)
    return [(int(digits), "") if digits else (-1, letters.casefold()) for digits, letters in runs]


def spoken(name: str) -> str:
    return name.replace("_", " ")


def kind_of(component: Component) -> str:
    if isinstance(component, Vessel):
        return _VESSELS.get(component.kind, component.kind)
    return spoken(component.type)


def nominal_size(dn: int, display: Display) -> str:
    """
    >>> nominal_size(40, Display()), nominal_size(40, Display("us")), nominal_size(20, Display("us"))
    ('DN40', '1-1/2"', '3/4"')
    """
    if display.system == "si" or dn not in NPS_BY_DN:
        return f"DN{dn}"
    return f'{inches(dn)}"'


def size_of(component: Component, display: Display) -> str:
    """Empty if the file gives none."""
    if dn := getattr(component, "dn", None):
        return nominal_size(dn, display)
    if isinstance(component, Conduit) and component.bore:
        return f"⌀{_amount(component.bore, 'mm', display)}"
    return ""


def nameplate(component: Component, display: Display) -> list[str]:
    """The few short lines that stand under a tag in a drawing."""
    return [line for line in _lines(component, display) if line]


def _amount(si_value: float | None, measure: str, display: Display) -> str:
    return "" if si_value is None else display.amount(Amount.from_si(si_value, measure))


def _joined(*parts: str) -> str:
    return " · ".join(filter(None, parts))


@singledispatch
def _lines(component: Component, display: Display) -> Iterator[str]:
    yield _joined(size_of(component, display), "closed" if is_closed(component) else "")


@_lines.register
def _(boiler: Boiler, display: Display) -> Iterator[str]:
    yield _joined(_amount(boiler.pressure, "bara", display), _amount(boiler.temperature, "c", display))
    yield _amount(boiler.capacity, "kg_h", display)


@_lines.register
def _(pipe: Conduit, display: Display) -> Iterator[str]:
    yield _joined(size_of(pipe, display), _amount(pipe.length, "m", display))


@_lines.register
def _(valve: Regulator, display: Display) -> Iterator[str]:
    coefficient = f"Kvs {significant(valve.kvs)}" if valve.kvs else f"Cv {significant(valve.cv)}" if valve.cv else ""
    yield _joined(f"{valve.model or ''} {size_of(valve, display)}".strip(), coefficient)
    if isinstance(valve, ReducingValve):
        yield f"to {_amount(valve.outlet_pressure, 'bara', display)}"


@_lines.register
def _(valve: SafetyValve, display: Display) -> Iterator[str]:
    yield f"set {_amount(valve.set_pressure, 'bara', display)}"


@_lines.register
def _(consumer: Consumer, display: Display) -> Iterator[str]:
    yield _amount(consumer.duty, "kw", display) or _amount(consumer.flow, "kg_h", display)


@_lines.register
def _(trap: Trap, display: Display) -> Iterator[str]:
    yield spoken(trap.kind or "")
    yield _joined(size_of(trap, display), "" if trap.at is None else f"at {_amount(trap.at, 'm', display)}")


@_lines.register
def _(vessel: Vessel, display: Display) -> Iterator[str]:
    yield kind_of(vessel)
    yield _amount(vessel.pressure, "bara", display)
