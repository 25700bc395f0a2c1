"""Lists every name that an expression can read from a component, before any plant is known."""

from collections.abc import Callable
from dataclasses import fields
from functools import cache
from operator import attrgetter
from typing import Any, Literal, NamedTuple, get_args, get_origin

from steamcheck.components import COMPONENT_TYPES, Component
from steamcheck.measures import MEASURES, measure_of
from steamcheck.plant.services import Service
from steamcheck.results.quantities import QUANTITIES
from steamcheck.rules.language.expr_types import NUMBER, SIZE, TEXT, TRUTH, ExprType, list_of, one_of


class Field(NamedTuple):
    """Describes a field of the plant file, under the name and in the unit that rules see."""

    written: str
    getter: Callable[[Any], Any]
    measure: str = ""

    def read(self, component: Component) -> float | str | bool | None:
        value: float | str | bool | None = self.getter(component)
        if self.measure and isinstance(value, (float, int)):
            return MEASURES[self.measure].metric.from_si(value)
        return value


def _part(field: str, part: str, measure: str, written: str = "") -> Field:
    return Field(
        written or f"{field}.{part}", lambda component: getattr(getattr(component, field), part, None), measure
    )


# Fields that are no plain number or text, with what rules see of them.
_COMPOUND: dict[str, dict[str, Field]] = {
    "insulation": {"insulation_mm": _part("insulation", "thickness", "mm", "insulation")},
    "secondary": {
        "secondary_inlet_c": _part("secondary", "inlet", "c"),
        "secondary_outlet_c": _part("secondary", "outlet", "c", "secondary"),
    },
    "makeup": {"makeup_temperature_c": _part("makeup", "temperature", "c", "makeup")},
}
_UNSEEN = frozenset({"sources", "rules", "where", "places", "fittings", "capacity", "flow"})
_ALIASES = {"riser": {"height_m": Field("height", attrgetter("length"), "m")}}

# Names that come from neither the component nor its figures, with their meaning.
CONTEXT = {
    "true": "Holds",
    "false": "Does not hold",
    "this": "The component itself",
    "case": "The name of the load case",
    "cases": "The component in each load case",
    "atmosphere_bara": "The site's air pressure",
    "in_ring": "It shares its steam flow with another path: in a ring, in parallel, or between two boilers",
    "obstacle": "Why the demand cannot be met at this component, where it cannot",
    "remedy": "What would remove that obstacle",
    "catalogue": "The sizes in which the valve's `model` is made, rising; each has `dn` and `kvs`",
    "breaker_sizes": "Sizes of vacuum breaker, rising; each has `dn` and the `kv` that is assumed for it",
}
_CONTEXT_TYPES = {
    **dict.fromkeys(("true", "false", "in_ring"), TRUTH),
    **dict.fromkeys(("catalogue", "breaker_sizes"), list_of(SIZE)),
    "case": TEXT,
}
_FIELD_TYPES = {float: NUMBER, int: NUMBER, str: TEXT, bool: TRUTH}
COLUMNS = frozenset({"dn", "kv", "kvs", "bore_mm", "velocity_m_s", "dp_bar", "sachs_loss_w", "spare_pressure_bar"})


@cache
def fields_of(type_name: str) -> dict[str, Field]:
    """Returns the fields of a component type, by the names that rules read."""
    seen = {"type": Field("type", attrgetter("type"))}
    for field in fields(COMPONENT_TYPES[type_name]):
        if measure := field.metadata.get("measure"):
            seen[f"{field.name}_{measure}"] = Field(field.name, attrgetter(field.name), measure)
        elif field.name in _COMPOUND:
            seen |= _COMPOUND[field.name]
        elif field.name not in _UNSEEN:
            seen[field.name] = Field(field.name, attrgetter(field.name))
    return seen | _ALIASES.get(type_name, {})


@cache
def names_of(types: frozenset[str]) -> frozenset[str]:
    """Returns the names that at least one of the types has."""
    figures = (name for name, quantity in QUANTITIES.items() if quantity.types & types)
    return frozenset({*figures, *CONTEXT}).union(*map(fields_of, types))


def type_of(name: str, types: frozenset[str]) -> ExprType:
    """Returns the type of a name on such components. A unitless figure that is not in the output may be anything."""
    if name in ("this", "cases"):
        return ExprType("component", types) if name == "this" else list_of(ExprType("component", types))
    if measure_of(name) or (name in QUANTITIES and QUANTITIES[name].in_output):
        return NUMBER
    if choices_of(name):
        return TEXT
    held = (python_type for kind in types for python_type in _held_by(kind, name))
    return _CONTEXT_TYPES.get(name) or one_of(_FIELD_TYPES[each] for each in held if each in _FIELD_TYPES)


def field_choices(type_name: str, name: str) -> tuple[str, ...]:
    """Returns the words that a field may hold, or none if it is free."""
    return tuple(word for held in _held_by(type_name, name) if get_origin(held) is Literal for word in get_args(held))


def _held_by(type_name: str, name: str) -> tuple[Any, ...]:
    """Returns the annotation of a field, and its parts."""
    field = COMPONENT_TYPES[type_name].__dataclass_fields__.get(name)
    return (field.type, *get_args(field.type)) if field else ()


@cache
def choices_of(name: str) -> frozenset[str]:
    """Returns the words that a name may hold on any type, or none if it is free."""
    listed = {"type": frozenset(COMPONENT_TYPES), "service": frozenset(service.value for service in Service)}
    return listed.get(name) or frozenset(word for kind in COMPONENT_TYPES for word in field_choices(kind, name))


def label_of(name: str) -> str:
    """Returns a name as a reader sees it, without its unit.

    >>> label_of("dp_bar"), label_of("min_pressure_bara")
    ('Pressure drop', 'Min pressure')
    """
    if name in QUANTITIES:
        return QUANTITIES[name].label
    return name.removesuffix(f"_{measure_of(name)}").replace("_", " ").capitalize()
