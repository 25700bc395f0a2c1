"""Keeps the component types by name, and refuses one that leaves out a declaration."""

import inspect
from collections.abc import Mapping
from functools import cache
from typing import TypeVar

from steamcheck.components.base.component import Component
from steamcheck.results.quantities import Quantity

_Type = TypeVar("_Type", bound=type[Component])
_DECLARATIONS = ("type", "ports", "barrier", "groups", "quantities", "symbols", "listed_in")

_TYPES: dict[str, type[Component]] = {}


def register(kind: _Type) -> _Type:
    """Make a class a component type. Raises TypeError if it lacks a declaration, or its name is taken."""
    lacking = [name for name in _DECLARATIONS if not hasattr(kind, name)]
    if inspect.isabstract(kind):
        lacking += sorted(kind.__abstractmethods__)
    if lacking:
        raise TypeError(f"{kind.__name__} must declare {', '.join(lacking)}")
    if _TYPES.setdefault(kind.type, kind) is not kind:
        raise TypeError(f"there is a component type `{kind.type}` already")
    return kind


def registered_types() -> Mapping[str, type[Component]]:
    """Return the types by name, in alphabetical order."""
    return dict(sorted(_TYPES.items()))


@cache
def quantities_of(type_name: str) -> Mapping[str, Quantity]:
    """Return the results that a type can have, by name."""
    return {quantity.name: quantity for quantity in _TYPES[type_name].quantities}


@cache
def all_quantities() -> Mapping[str, Quantity]:
    """Return every result by name. Types that share a name agree on its label, and on whether it is in the output."""
    return {name: quantity for kind in sorted(_TYPES) for name, quantity in quantities_of(kind).items()}
