"""Defines the changes that are made to a plant: new values, and new components."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from steamcheck.load.plant.drains import FIELD as DRAINS
from steamcheck.load.plant.raw_components import RawComponent
from steamcheck.rules.engine.audit import Check


class Finding(NamedTuple):
    """Names a check, whichever round it is made in."""

    rule: str
    tag: str


def finding_of(check: Check) -> Finding:
    return Finding(check.rule, check.component)


class Slot(NamedTuple):
    """A field of one component. The traps of a pipe's `drains` share theirs, such as `drains.capacity` of the pipe."""

    tag: str
    field: str

    @classmethod
    def of(cls, raw: RawComponent, name: str) -> Slot:
        """Return the slot in which a component's field is written."""
        if raw.origin and raw.origin.path[-1:] == (DRAINS,):
            return cls(raw.tag.rpartition(".")[0], f"{DRAINS}.{name}")
        return cls(raw.tag, name)

    @property
    def name(self) -> str:
        """The field, as its component knows it."""
        return self.field.rpartition(".")[2]


class NewComponent(NamedTuple):
    """A component to add. Its line goes beside that of `host`, which is a component of the plant as it was."""

    host: str
    fields: dict[str, str]  # as YAML
    is_upstream: bool = False  # the host comes from it


@dataclass
class Design:
    """All the changes to a plant, each with the finding that it was made for."""

    values: dict[Slot, str] = field(default_factory=dict)  # as YAML
    added: dict[str, NewComponent] = field(default_factory=dict)
    reasons: dict[Slot | str, Finding] = field(default_factory=dict)

    def copy(self) -> Design:
        return Design(dict(self.values), dict(self.added), dict(self.reasons))

    def differs_from(self, other: Design) -> bool:
        """Tell whether two designs give different plants, whatever their reasons."""
        return (self.values, self.added) != (other.values, other.added)

    def owner(self, change: Slot | str) -> str:
        """Return the component of the plant as it was to which a change belongs."""
        tag = change.tag if isinstance(change, Slot) else change
        return self.added[tag].host if tag in self.added else tag

    def changes(self) -> list[Slot | str]:
        """Return the slots that have a new value, and the tags of the new components."""
        return [*self.values, *self.added]

    def owners(self) -> list[str]:
        return list(dict.fromkeys(map(self.owner, self.changes())))

    def only(self, owners: Collection[str]) -> Design:
        """Return the changes that belong to these components."""
        return Design(
            {slot: text for slot, text in self.values.items() if self.owner(slot) in owners},
            {tag: new for tag, new in self.added.items() if new.host in owners},
        )
