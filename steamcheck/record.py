"""Makes frozen, keyword-only dataclasses that share their special methods.

`dataclass` compiles those methods anew for each class whenever the program starts, which took a tenth of a short run.
"""

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from functools import cache
from typing import Any, NamedTuple, NoReturn, TypeVar, dataclass_transform

_Kind = TypeVar("_Kind", bound=type)
_store = object.__setattr__


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(field,))
def record(kind: _Kind) -> _Kind:
    """Do as `dataclass(frozen=True, kw_only=True)` does, for a class that has no special methods of its own.

    A default is read from the class. So it cannot be a function, and a subclass overrides it by plain assignment too.
    """
    shared = {"__init__": _init, "__eq__": _eq, "__hash__": _hash, "__repr__": _repr}
    if own := vars(kind).keys() & {*shared, "__post_init__"}:
        raise TypeError(f"a record cannot define {', '.join(sorted(own))}")
    for name, method in (shared | {"__setattr__": _refuse, "__delattr__": _refuse}).items():
        setattr(kind, name, method)
    dataclass(kw_only=True, init=False, eq=False, repr=False)(kind)
    return kind


class _Fields(NamedTuple):
    names: frozenset[str]
    required: frozenset[str]
    factories: dict[str, Callable[[], Any]]
    compared: list[str]


@cache
def _fields_of(kind: Any) -> _Fields:
    declared = fields(kind)
    return _Fields(
        frozenset(each.name for each in declared),
        frozenset(each.name for each in declared if each.default is MISSING),
        {each.name: each.default_factory for each in declared if each.default_factory is not MISSING},
        [each.name for each in declared if each.compare],
    )


def _init(self: Any, **given: Any) -> None:
    """Store the given fields. The class holds the defaults, which keeps the many components of a plant small."""
    names, required, factories, _ = _fields_of(self.__class__)
    for name in factories.keys() - given.keys():
        given[name] = factories[name]()
    if not required <= given.keys() <= names:
        wrong = ", ".join(sorted((required - given.keys()) | (given.keys() - names)))
        raise TypeError(f"{type(self).__name__} has missing or unknown fields: {wrong}")
    for name, value in given.items():  # set one by one, they need no dictionary for each record
        _store(self, name, value)


def _compared(self: Any) -> tuple[Any, ...]:
    return tuple(getattr(self, name) for name in _fields_of(self.__class__).compared)


def _eq(self: Any, other: object) -> bool:
    return type(other) is type(self) and _compared(self) == _compared(other)


def _hash(self: Any) -> int:
    return hash(_compared(self))


def _repr(self: Any) -> str:
    shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__name__}({', '.join(shown)})"


def _refuse(self: Any, name: str, *_: Any) -> NoReturn:
    raise FrozenInstanceError(f"cannot change the field {name!r}")
