"""Checks the fields of one component against each other, and works out those that follow from others.

Each function takes the sound values by their names in the file, may change them, and yields the name of a field
with what is wrong. What has been reported as wrong already is there as `None`.
"""

from collections.abc import Callable, Iterator
from typing import Any

from steamcheck.components import Boiler, Component, Conduit, Consumer, Regulator, SafetyValve, Trap, Vessel
from steamcheck.data.catalogue import catalogue_sizes
from steamcheck.data.pipes import SCHEDULES, pipe_size
from steamcheck.load.schema.scalars import Height
from steamcheck.measures import significant
from steamcheck.physics.water import saturation
from steamcheck.plant.model import Site

Values = dict[str, Any]
Faults = Iterator[tuple[str, str]]

_ROUNDED_SATURATION = 1.0  # K; steam tables in the field give whole degrees


def _celsius(temperature: float) -> str:
    return f"{temperature - 273.15:.1f} °C ({temperature * 1.8 - 459.67:.0f} °F)"


def _boiler(values: Values, site: Site) -> Faults:
    pressure, temperature = values.get("pressure"), values.get("temperature")
    if pressure is None:
        return
    if (values.get("max_pressure") or pressure) < pressure:
        yield "max_pressure", "it lies below the working `pressure`"
    boiling = saturation(pressure).temperature
    if temperature and temperature < boiling - _ROUNDED_SATURATION:
        yield (
            "temperature",
            f"it lies below saturation, which is {_celsius(boiling)} here; leave it out for saturated steam",
        )
    elif temperature and temperature <= boiling + 1e-3:
        del values["temperature"]


def _slope(values: Values, site: Site) -> Faults:
    length = values.get("length")
    for name in ("fall", "rise"):
        if isinstance(height := values.get(name), Height):
            values[name] = height.metres / length if length else None
            if length and height.metres > length:
                yield name, f"{significant(height.metres)} m is more than the pipe's length of {significant(length)} m"
    loops = sum(size for name, size in (values.get("fittings") or {}).items() if name.endswith("_loop"))
    if loops > (values.get("height") or length or loops):
        yield "fittings", "the loops are longer than the pipe, whose length must include them"


def _size(values: Values, site: Site) -> Faults:
    dn, bore, wall, schedule = (values.get(name) for name in ("dn", "bore", "wall", "schedule"))
    usual = dn and (pipe_size(dn, schedule or "STD") or pipe_size(dn, "STD"))
    if usual and bore and not 0.3 * usual.outside <= bore <= 1.2 * usual.outside:
        yield "bore", f"{significant(bore * 1e3)} mm does not go with DN{dn}"
    elif usual and wall and "bore" not in values:
        values["bore"] = usual.outside - 2 * wall
        if values["bore"] < 0.2 * usual.outside:
            yield "wall", f"{significant(wall * 1e3)} mm is too thick for DN{dn}"
    elif dn and schedule and not pipe_size(dn, schedule) and values.keys().isdisjoint(("bore", "wall")):
        made = ", ".join(name for name in SCHEDULES if pipe_size(dn, name))
        yield "schedule", f"DN{dn} is not made in schedule {schedule}, only in {made}"
    elif (values.get("roughness") or 0) > 0.2 * (bore or (usual.bore if usual else 1)):
        yield "roughness", "it is more than a fifth of the bore"


def _catalogue(values: Values, site: Site) -> Faults:
    model = values.get("model")
    if not model:
        return
    sizes = [dn for dn, _ in catalogue_sizes(model)]
    made = ", ".join(f"DN{dn}" for dn in sizes)
    if "dn" not in values and len(sizes) == 1:
        values["dn"] = sizes[0]
    elif "dn" not in values:
        yield "model", f"{model} needs `dn`; it is made in {made}"
    elif values["dn"] and values["dn"] not in sizes:
        yield "dn", f"{model} is not made in DN{values['dn']}, only in {made}"


def _safety_valve(values: Values, site: Site) -> Faults:
    if values.get("set_pressure") and values["set_pressure"] <= site.atmosphere:
        yield "set_pressure", "it must lie above the atmosphere"


def _consumer(values: Values, site: Site) -> Faults:
    secondary = values.get("secondary")
    if secondary and secondary.inlet is not None and secondary.inlet > secondary.outlet:
        yield "secondary", "the medium leaves colder than it enters; are `inlet` and `outlet` swapped?"
    if values.get("design_pressure") and (values.get("min_pressure") or 0) > values["design_pressure"]:
        yield "min_pressure", "it lies above `design_pressure`"


def _trap(values: Values, site: Site) -> Faults:
    if isinstance(values.get("capacity"), tuple):
        values.pop("rated_at", None)  # it may be a default; a curve names its own differentials
    if values.get("orifice") and values.get("dn") and values["orifice"] * 1e3 > 1.5 * values["dn"]:
        yield (
            "orifice",
            f"{significant(values['orifice'] * 1e3)} mm is wider than the trap's connection of DN{values['dn']}",
        )


def _vessel(values: Values, site: Site) -> Faults:
    makeup, pressure = values.get("makeup"), values.get("pressure")
    if makeup and pressure and makeup.temperature > (boiling := saturation(pressure).temperature):
        yield "makeup", f"the water is hotter than the vessel, in which it boils at {_celsius(boiling)}"


CHECKS: tuple[tuple[type[Component], Callable[[Values, Site], Faults]], ...] = (
    (Boiler, _boiler),
    (Conduit, _slope),
    (Conduit, _size),
    (Regulator, _catalogue),
    (SafetyValve, _safety_valve),
    (Consumer, _consumer),
    (Trap, _trap),
    (Vessel, _vessel),
)
