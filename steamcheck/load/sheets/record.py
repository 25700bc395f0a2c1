"""Holds what one row of a sheet says about a component."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from steamcheck.load.sheets.grid import Row
from steamcheck.problems import Location, Problem

# Checking goes on without these, and says that it lacks them; so a cell that cannot be read need not stop it.
OPTIONAL_FIELDS = {"kind", "material", "rating", "model"}

_HYPHENS = str.maketrans(dict.fromkeys("‐‑–—−", "-"))


class Value(NamedTuple):
    """A converted cell, with its place and the reason if it could not be converted."""

    text: str  # as a plant file has it; as the sheet has it if there is an error
    where: Location
    error: str = ""


@dataclass
class Record:
    """What one row says about a component."""

    tag: str
    where: Location
    type: Value
    row: Row
    section: str = ""  # the last title above it
    values: dict[str, Value] = field(default_factory=dict)  # by field; `to` is among them
    extra: dict[str, str] = field(default_factory=dict)  # by heading: what its type has no field for
    listed_tag: str = ""  # the sheet's tag, if that is repeated and `tag` has been made from it
    qualifier: str = ""  # the area or service that `tag` then begins with
    line: str = ""  # the line of which it is one section
    remarks: list[str] = field(default_factory=list)

    def needed_values(self) -> Iterator[Value]:
        """Yields the values that stop a check if they cannot be read."""
        yield self.type
        yield from (value for name, value in self.values.items() if name not in OPTIONAL_FIELDS)


@dataclass
class Sifted:
    """The records that remain after a step, with what the step has to tell or ask, and the columns that it used."""

    records: list[Record] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)
    doubts: list[Problem] = field(default_factory=list)
    used: set[int] = field(default_factory=set)


def tag_key(tag: str) -> str:
    """Returns the key by which a sheet's tags match, which ignores letter case, spaces and the kind of hyphen."""
    return tag.casefold().replace(" ", "").translate(_HYPHENS)
