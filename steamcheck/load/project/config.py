"""Finds and reads a project's configuration, `.steamcheck.yaml`."""

import os
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from steamcheck.load.project.settings import read_rule_settings, read_waivers
from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.schema.normalise import normalised
from steamcheck.load.schema.validation import validate
from steamcheck.load.spelling import quoted
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode, SequenceNode, is_blank, read_document
from steamcheck.measures import UnitSystem
from steamcheck.paths import from_here, path_from
from steamcheck.problems import InputError, Problem
from steamcheck.record import record
from steamcheck.settings import Practice, RuleSetting, Severity, Waiver

_NAMES = (".steamcheck.yaml", ".steamcheck.yml")


@record
class Config:
    """A project's configuration. The defaults apply to a project that has no such file."""

    file: Path | None = None
    rule_folders: tuple[Path, ...] = ()
    rules: tuple[RuleSetting, ...] = ()
    waivers: tuple[Waiver, ...] = ()
    exclude: tuple[str, ...] = ()
    fail_on: Severity = "error"
    strict: bool = False
    units: UnitSystem | None = None
    practice: Practice | None = None

    def excludes(self, plant: Path) -> bool:
        """Tells whether an `exclude` pattern matches a plant file, or a folder that holds it."""
        if self.file is None or not self.exclude:
            return False
        path = Path(path_from(str(self.file.parent), str(plant)))
        names = [step.as_posix() for step in (path, *path.parents[:-1])]
        return any(fnmatchcase(name, pattern) for name in names for pattern in self.exclude)


def find_config(folder: Path) -> Path | None:
    """Returns the nearest configuration file in or above a folder, or None."""
    return find_upward(folder, *_NAMES)


def find_upward(folder: Path, *names: str) -> Path | None:
    """Returns the nearest file of one of these names in or above a folder, or None.

    The search ends at the root of the git repository, so that every clone finds the same file.
    """
    start = Path(os.path.realpath(folder))
    for parent in (start, *start.parents):
        for name in names:
            if os.path.lexists(parent / name):
                return parent / name if folder.is_absolute() else Path(from_here(str(parent / name)))
        if os.path.lexists(parent / ".git"):
            break
    return None


def read_config(path: Path) -> Config:
    """Reads and validates a configuration file. Raises InputError."""
    root = normalised(read_document(path), load_schema("config").definition)
    if is_blank(root):
        return Config(file=path)
    if not isinstance(root, MappingNode):
        raise InputError(validate(root, "config"))
    entries = root.entries
    # The readers of rules and waivers check their own sections.
    own = {name: node for name, node in entries.items() if name not in ("rules", "waivers")}
    problems = validate(MappingNode(own, root.keys, root.where), "config")
    choices: dict[str, Any] = {
        name: value.text for name in ("fail_on", "units", "practice") for value in _texts(entries.get(name))
    }
    config = Config(
        file=path,
        rule_folders=tuple(_folder(path, name, problems) for name in _texts(entries.get("rule_folders"))),
        rules=read_rule_settings(entries["rules"], problems) if "rules" in entries else (),
        waivers=read_waivers(entries["waivers"], problems) if "waivers" in entries else (),
        exclude=tuple(
            Path(pattern.text.replace("\\", "/").lstrip("/")).as_posix() for pattern in _texts(entries.get("exclude"))
        ),
        strict=any(value.text.lower() == "true" for value in _texts(entries.get("strict"))),
        **choices,
    )
    if problems:
        raise InputError(problems)
    return config


def _texts(node: Node | None) -> list[ScalarNode]:
    """Returns the values of a field that takes one value or a list. Validation reports anything else there."""
    nodes = node.items if isinstance(node, SequenceNode) else [node]
    return [each for each in nodes if isinstance(each, ScalarNode) and not is_blank(each)]


def _folder(config: Path, name: ScalarNode, problems: list[Problem]) -> Path:
    folder = config.parent / name.text.replace("\\", "/")
    if not folder.is_dir():
        problems.append(Problem(name.where, f"rule_folders: no folder {quoted(name.text)}, seen from this file"))
    return folder
