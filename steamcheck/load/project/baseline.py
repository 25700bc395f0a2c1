"""Reads a baseline file, which holds the findings that a project has accepted for now."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from steamcheck.load.project.config import find_upward
from steamcheck.load.schema.validation import validate
from steamcheck.load.yaml.document import read_document
from steamcheck.paths import path_from
from steamcheck.problems import InputError, Location
from steamcheck.settings import Severity

BASELINE_NAME = ".steamcheck-baseline.json"


class Accepted(NamedTuple):
    """A finding in one case, as it was when accepted. All fields but `where` are keys of the file."""

    rule: str
    component: str
    case: str
    severity: Severity
    value: float | None
    limit: float | None
    unit: str
    where: Location

    @property
    def key(self) -> tuple[str, str, str]:
        return self.rule, self.component, self.case


class Baseline(NamedTuple):
    """The accepted findings of a project, by plant."""

    file: Path
    plants: Mapping[str, tuple[Accepted, ...]]  # by path from the baseline's folder

    @property
    def findings(self) -> int:
        """The number of accepted findings. One that is accepted in several cases counts once."""
        return sum(len({(entry.rule, entry.component) for entry in entries}) for entries in self.plants.values())

    def key(self, plant: Path) -> str:
        """Returns the name under which the baseline lists a plant file."""
        return path_from(str(self.file.parent), str(plant))

    def accepted(self, plant: Path) -> tuple[Accepted, ...]:
        return self.plants.get(self.key(plant), ())

    def orphans(self) -> dict[str, tuple[Accepted, ...]]:
        """Returns the entries of plant files that no longer exist."""
        return {name: entries for name, entries in self.plants.items() if not os.path.lexists(self.file.parent / name)}


def find_baseline(folder: Path) -> Path | None:
    """Returns the nearest baseline file in or above a folder, or None."""
    return find_upward(folder, BASELINE_NAME)


def read_baseline(path: Path) -> Baseline:
    """Reads and validates a baseline file. Raises InputError."""
    root: Any = read_document(path)  # of the schema's shape, once it has passed
    if problems := validate(root, "baseline"):
        raise InputError(problems)
    plants = root.entries["plants"].entries
    return Baseline(path, {plant: tuple(map(_accepted, findings.items)) for plant, findings in plants.items()})


def _accepted(node: Any) -> Accepted:
    fields = node.entries
    value, limit = (float(fields[name].text) if name in fields else None for name in ("value", "limit"))
    return Accepted(
        rule=fields["rule"].text,
        component=fields["component"].text,
        case=fields["case"].text,
        severity=fields["severity"].text,
        value=value,
        limit=limit,
        unit=fields["unit"].text if "unit" in fields else "",
        where=node.where,
    )
