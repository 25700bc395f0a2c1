"""Lists every name that an expression can read from a component, before any plant is known."""

from dataclasses import fields
from functools import cache
from typing import Any, Literal, get_args, get_origin

from steamcheck.components import COMPONENT_TYPES, Component
from steamcheck.components.base.ports import Service
from steamcheck.components.base.registry import all_quantities, quantities_of
from steamcheck.measures import MEASURES, measure_of
from steamcheck.rules.language.expr_types import NUMBER, SIZE, TEXT, TRUTH, ExprType, list_of, one_of


class Field:
    """Describes a field of the plant file, under the name and in the unit that rules see."""

    __slots__ = ("_attribute", "_unit", "measure", "written")

    def __init__(self, written: str, attribute: str, measure: str = "") -> None:
        """`attribute` is a dotted path from the component."""
        self.written, self.measure, self._attribute = written, measure, attribute
        self._unit = MEASURES[measure].metric if measure else None

    def read(self, component: Component) -> float | str | bool | None:
        value: float | str | bool | None = component.attribute(self._attribute)
        if value is None or self._unit is None or isinstance(value, str):
            return value
        return self._unit.from_si(value)


# Names that come from neither the component nor its figures, with their meaning.
CONTEXT = {
    "true": "Holds",
    "false": "Does not hold",
    "this": "The component itself",
    "case": "The name of the load case",
    "cases": "The component in each load case",
    "atmosphere_bara": "The site's air pressure",
    "in_ring": "It shares its steam flow with another path: in a ring, in parallel, or between two boilers",
    "supply_bottleneck": "The pipework with the largest pressure drop between it and its regulator, vessel or boiler",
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
COLUMNS = frozenset(
    {
        "dn",
        "kv",
        "kvs",
        "bore_mm",
        "velocity_m_s",
        "dp_bar",
        "sachs_loss_w",
        "heat_saved_w",
        "sizes_up",
        "spare_pressure_bar",
    }
)


@cache
def fields_of(type_name: str) -> dict[str, Field]:
    """Returns the fields of a component type, by the names that rules read."""
    seen = {"type": Field("type", "type")}
    for field in fields(COMPONENT_TYPES[type_name]):
        if "exposed" in field.metadata:
            for name, (attribute, measure, written) in field.metadata["exposed"].items():
                seen[name] = Field(written or field.name, attribute, measure)
        elif measure := field.metadata.get("measure"):
            seen[f"{field.name}_{measure}"] = Field(field.name, field.metadata.get("via") or field.name, measure)
        else:
            seen[field.name] = Field(field.name, field.name)
    return seen


@cache
def names_of(types: frozenset[str]) -> frozenset[str]:
    """Returns the names that at least one of the types has."""
    return frozenset(CONTEXT).union(*map(quantities_of, types), *map(fields_of, types))


def type_of(name: str, types: frozenset[str]) -> ExprType:
    """Returns the type of a name on such components. A unitless figure that is not in the output may be anything."""
    if name in ("this", "cases"):
        return ExprType("component", types) if name == "this" else list_of(ExprType("component", types))
    if name == "supply_bottleneck":
        return ExprType("component", frozenset(COMPONENT_TYPES))
    if measure_of(name) or (name in all_quantities() and all_quantities()[name].in_output):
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
    sides = (side for kind in COMPONENT_TYPES.values() for side in kind.ports.sides)
    listed = {
        "type": frozenset(COMPONENT_TYPES),
        "service": frozenset(service.value for service in Service),
        "port": frozenset(side.name for side in sides if not side.is_inlet),
    }
    return listed.get(name) or frozenset(word for kind in COMPONENT_TYPES for word in field_choices(kind, name))


def label_of(name: str) -> str:
    """Returns a name as a reader sees it, without its unit.

    >>> label_of("dp_bar"), label_of("min_pressure_bara")
    ('Pressure drop', 'Min pressure')
    """
    if name in all_quantities():
        return all_quantities()[name].label
    return name.removesuffix(f"_{measure_of(name)}").replace("_", " ").capitalize()
