"""Reads the files of a plant: its main file, and those that it includes."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from steamcheck.load import limits
from steamcheck.load.diagnostics import Diagnostics, input_error
from steamcheck.load.schema.definitions import load_top_level
from steamcheck.load.schema.normalise import normalise_and_validate
from steamcheck.load.spelling import did_you_mean, quoted
from steamcheck.load.text import decode
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode, SequenceNode, is_blank, parse_document
from steamcheck.problems import InputError, Location, Problem

FORMAT_VERSION = "1"
_PROJECT_MARKERS = (".git", ".steamcheck.yaml", ".steamcheck.yml")
_LARGE_SECTIONS = ("components", "defaults", "cases", "assemblies")


@dataclass
class PlantFile:
    """One YAML file of a plant, with its top-level sections and the files that it includes."""

    file: str
    sections: MappingNode
    included: list[PlantFile] = field(default_factory=list)

    def section(self, name: str) -> Node | None:
        return self.sections.entries.get(name)

    def mapping(self, name: str) -> MappingNode:
        """Returns a section that is a mapping, or an empty mapping if the file has no such section."""
        node = self.section(name)
        return node if isinstance(node, MappingNode) else MappingNode({}, {}, self.sections.where)


class PlantFiles:
    """Opens the files of one plant, keeps them inside its project, and enforces the limits on their size."""

    def __init__(self, file: str, raw: bytes, diagnostics: Diagnostics, read: Callable[[Path], bytes]) -> None:
        self.inputs = [file]
        self._read = read
        self.in_order: list[PlantFile] = []  # each after those that it includes
        self.complete = True  # false if some components could not be read
        self._diagnostics = diagnostics
        self._digest = hashlib.sha256(raw)
        self._size = len(raw)
        self._by_path: dict[str, PlantFile] = {}

    @property
    def sha256(self) -> str:
        """The hash of all the files that have been read so far."""
        return self._digest.hexdigest()

    def read_plant(self, text: str) -> PlantFile:
        """Parses the text of the main file, and reads all that it includes."""
        return self._read_file(text, self.inputs[0], ())

    def open(self, name: ScalarNode, section: str) -> tuple[str, bytes]:
        """Returns the path and content of a file that `section` of another file names. Raises InputError."""
        path = self.locate(name, section)
        raw = self._read(path)
        self._size += len(raw)
        if self._size > limits.FILE_BYTES or len(self.inputs) > limits.INCLUDED_FILES:
            limit = f"{limits.INCLUDED_FILES} files or {limits.FILE_BYTES // 10**6} MB"
            raise input_error(name.where, f"{section}: the plant passes the limit of {limit} in all")
        self.inputs.append(str(path))
        self._digest.update(raw)
        return str(path), raw

    def locate(self, name: ScalarNode, section: str) -> Path:
        """Returns the path of a file that another names. Raises InputError unless it is there, inside the project."""
        path = self.resolve(name, section)
        real = Path(os.path.realpath(path))
        try:
            if not real.is_file():
                raise input_error(
                    name.where, f"{section}: there is no file {quoted(name.text)}{_missing_file_hint(real)}"
                )
        except OSError as error:
            raise input_error(name.where, f"{section}: cannot read {quoted(name.text)}: {error.strerror}") from None
        return path

    def resolve(self, name: ScalarNode, section: str) -> Path:
        """Does as `locate`, but the file need not exist."""
        folder = Path(name.where.file).parent
        written = folder / name.text.replace("\\", "/")
        real = Path(os.path.realpath(written))
        project = _project_folder(Path(os.path.realpath(Path(self.inputs[0]).parent)))
        if not real.is_relative_to(project):
            reach = "the plant's own folder, or the one above it that holds `.git` or `.steamcheck.yaml`"
            raise input_error(name.where, f"{section}: {quoted(name.text)} lies outside the project, which is {reach}")
        short = Path(os.path.normpath(written))
        return short if Path(os.path.realpath(short)) == real else real

    def _read_file(self, text: str, file: str, includers: tuple[str, ...]) -> PlantFile:
        problems: list[Problem] = []
        root = parse_document(text, file, problems)
        self._diagnostics.extend(problems)
        plant_file = PlantFile(file, self._sections(_check_format(root), is_main=not includers))
        names = plant_file.section("include")
        for name in names.items if isinstance(names, SequenceNode) else [names]:
            if isinstance(name, ScalarNode):
                try:
                    plant_file.included.append(self._include(name, (*includers, file)))
                except InputError as error:
                    self._diagnostics.extend(error.problems)
                    self.complete = False
        self.in_order.append(plant_file)
        return plant_file

    def _include(self, name: ScalarNode, includers: tuple[str, ...]) -> PlantFile:
        real = os.path.realpath(self.locate(name, "include"))
        chain = [os.path.realpath(file) for file in includers]
        if real in chain:
            cycle = " includes ".join(Path(file).name for file in (*chain[chain.index(real) :], real))
            raise input_error(name.where, f"include: the files form a cycle: {cycle}")
        if len(includers) >= limits.NESTING:
            raise input_error(name.where, f"include: files are nested deeper than the limit of {limits.NESTING}")
        if real not in self._by_path:
            file, raw = self.open(name, "include")
            self._by_path[real] = self._read_file(decode(raw, file), file, includers)
        return self._by_path[real]

    def _sections(self, root: MappingNode, *, is_main: bool) -> MappingNode:
        """Returns the valid top-level sections. The large ones are validated later, entry by entry."""
        large = {name: node for name in _LARGE_SECTIONS if isinstance(node := root.entries.get(name), MappingNode)}
        emptied = {name: MappingNode({}, {}, node.where) for name, node in large.items()}
        sections, schema_problems = normalise_and_validate(
            MappingNode(root.entries | emptied, root.keys, root.where), load_top_level("plant")
        )
        assert isinstance(sections, MappingNode)
        invalid = {problem.path[0] for problem in schema_problems}
        misplaced = {root.keys[name]: name for name, node in root.entries.items() if _is_component(name, node)}
        for problem in schema_problems:
            if tag := misplaced.get(problem.where):
                self._diagnostics.add(problem.where, "a component must be indented below `components:`", tag)
                self.complete = False
            else:
                self._diagnostics.add(problem.where, problem.message)
        if is_main and "steamcheck" not in {*sections.entries, *invalid}:
            self._diagnostics.add(Location(root.where.file), f"the line `steamcheck: {FORMAT_VERSION}` is missing")
        if invalid & {"include", "survey", "components", "defaults", "assemblies"}:
            self.complete = False
        valid = {name: node for name, node in sections.entries.items() if name not in invalid}
        return MappingNode(valid | large, sections.keys, root.where)


def _check_format(root: Node) -> MappingNode:
    """Returns the root mapping. Raises InputError if the file is no plant, or is of another format version."""
    if not isinstance(root, MappingNode):
        if root.where.file.lower().endswith(".csv"):
            raise input_error(root.where, "this is a sheet; `steamcheck import` makes a plant of it")
        found = "is empty" if is_blank(root) else "is not a plant"
        raise input_error(root.where, f"the file {found}; a plant starts with `steamcheck: 1` and has `components:`")
    version = root.entries.get("steamcheck")
    if isinstance(version, ScalarNode) and version.text.isdecimal() and version.text != FORMAT_VERSION:
        message = f"this release reads format {FORMAT_VERSION}, not {quoted(version.text)}; upgrade steamcheck"
        raise input_error(version.where, message)
    return root


def _missing_file_hint(path: Path) -> str:
    if "*" in path.name:
        return "; patterns are not read, so name each file"
    if path.is_dir():
        return "; it is a folder"
    siblings = path.parent.iterdir() if path.parent.is_dir() else ()
    return did_you_mean(path.name, (sibling.name for sibling in siblings))


def _is_component(name: str, node: Node) -> bool:
    return (
        isinstance(node, MappingNode) and not {"type", "use"}.isdisjoint(node.entries) and name not in _LARGE_SECTIONS
    )


def _project_folder(folder: Path) -> Path:
    """Returns the root of the repository, else the nearest configuration's folder, else the folder itself."""
    for mark in _PROJECT_MARKERS:
        for candidate in (folder, *folder.parents):
            if (candidate / mark).exists():
                return candidate
    return folder
