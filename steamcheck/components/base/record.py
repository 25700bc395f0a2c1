"""Makes component types frozen dataclasses that share their special methods.

`dataclass` would compile those methods anew for each type, with its dozens of fields, every time the program starts.
"""

from dataclasses import MISSING, Field, dataclass, fields
from functools import cache
from typing import Any, ClassVar, TypeVar, dataclass_transform

_Kind = TypeVar("_Kind", bound=type["Record"])


class Record:
    """Is built, compared and shown by its fields, as a dataclass with keyword-only fields is."""

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    def __init__(self, **given: Any) -> None:
        names, defaults, factories = _declared(type(self))  # type: ignore[arg-type]
        values = defaults | {name: make() for name, make in factories.items()} | given
        if wrong := names.symmetric_difference(values):
            raise TypeError(f"{type(self).__name__} has missing or unknown fields: {', '.join(sorted(wrong))}")
        object.__setattr__(self, "__dict__", values)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and _compared(self) == _compared(other)

    def __hash__(self) -> int:
        return hash(_compared(self))

    def __repr__(self) -> str:
        shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
        return f"{type(self).__name__}({', '.join(shown)})"


@dataclass_transform(kw_only_default=True, frozen_default=True)
def with_fields(kind: _Kind) -> _Kind:
    """Make the annotations of a class its fields."""
    dataclass(frozen=True, kw_only=True, init=False, eq=False, repr=False)(kind)
    return kind


@cache
def _declared(kind: type[Record]) -> tuple[frozenset[str], dict[str, Any], dict[str, Any]]:
    """Return the names of all fields, their defaults, and the functions that make a default."""
    return (
        frozenset(each.name for each in fields(kind)),
        {each.name: each.default for each in fields(kind) if each.default is not MISSING},
        {each.name: each.default_factory for each in fields(kind) if each.default_factory is not MISSING},
    )


def _compared(record: Any) -> tuple[Any, ...]:
    return tuple(getattr(record, each.name) for each in fields(record) if each.compare)
