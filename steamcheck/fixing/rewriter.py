"""Writes a design into the text of a plant's files, and makes sure that they then say that and nothing else."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from steamcheck.fixing.design import Design, Slot
from steamcheck.fixing.notation import Notation
from steamcheck.load.diagnostics import input_error
from steamcheck.load.plant.drains import FIELD as DRAINS
from steamcheck.load.plant.raw_components import Origin, RawComponent
from steamcheck.load.plant.written import WrittenPlant, read_written
from steamcheck.load.yaml.editing import Editor, node_text, scalar_text
from steamcheck.load.yaml.source import Source, Splice
from steamcheck.problems import Location

_CONNECTION = ("from", "at", "port")
_MOST_PASSES = 4  # each restores the aliases that the one before has changed
_Texts = dict[Slot, str | None]  # `None` takes a field out


class Draft(NamedTuple):
    """The files that a design changes, and the plant that they describe."""

    files: dict[str, bytes]
    written: WrittenPlant


class Rewriter:
    """Applies designs, each to the files as they were."""

    def __init__(self, path: Path, read: Callable[[Path], bytes]) -> None:
        self._path, self._read = path, read
        self.original = read_written(path, read)
        self.notation = Notation(self.original)
        self._editors: dict[str, Editor] = {}

    def apply(self, design: Design) -> Draft:
        """Raise `InputError` if the design cannot be written.

        What is changed under an anchor reaches its aliases too. Each of those is then given its old value.
        """
        intended = self._texts(design)
        texts = dict(intended)
        for _ in range(_MOST_PASSES):
            draft = self._draft(self._render(design, texts))
            if not (strayed := dict(self._strayed(draft.written, intended))):
                return draft
            texts = strayed | texts
        slot = next(iter(strayed))
        raise input_error(self.original.components[slot.tag].where, f"{slot.tag}: its `{slot.field}` would change too")

    def _draft(self, files: dict[str, bytes]) -> Draft:
        return Draft(files, read_written(self._path, lambda path: files.get(str(path)) or self._read(path)))

    def _texts(self, design: Design) -> _Texts:
        """Return the design's values, and what else they take: a `bore` goes, and a new strainer gets the tap."""
        texts: _Texts = {slot: text for slot, text in design.values.items() if slot.tag not in design.added}
        components = self.original.components
        for slot in list(texts):
            if slot.field == "dn" and "bore" in components[slot.tag].fields.values:
                texts[Slot(slot.tag, "bore")] = None
        for tag, new in design.added.items():
            if new.is_upstream:
                given = components[new.host].fields.values
                texts |= {Slot(new.host, name): None for name in _CONNECTION if name in given}
                texts[Slot(new.host, "from")] = scalar_text(tag)
        return texts

    def _render(self, design: Design, texts: _Texts) -> dict[str, bytes]:
        by_entry: dict[Location, dict[str, Any]] = defaultdict(dict)
        for slot, text in texts.items():
            origin = self._origin(slot.tag)
            path = () if origin.is_only_inlet and slot.field in _CONNECTION else origin.path
            *steps, last = *path, *slot.field.split(".")
            changes = by_entry[origin.entry]
            for step in steps:
                changes = changes.setdefault(step, {})
            changes[last] = text
        splices: dict[str, list[Splice]] = defaultdict(list)
        for entry, changes in by_entry.items():
            splices[entry.file] += self._editor(entry.file).change(entry, changes)
        own: dict[str, dict[str, str]] = defaultdict(dict)
        for slot, text in design.values.items():
            own[slot.tag][slot.field] = text
        for tag, new in design.added.items():
            entry = self._origin(new.host).entry
            splices[entry.file].append(
                self._editor(entry.file).insert(entry, tag, {**new.fields, **own[tag]}, before=new.is_upstream)
            )
        try:
            return {file: self._editor(file).source.spliced(each) for file, each in splices.items()}
        except UnicodeEncodeError as error:
            raise input_error(Location(str(self._path)), f"its encoding lacks `{error.object[error.start]}`") from None

    def _strayed(self, written: WrittenPlant, intended: _Texts) -> Iterator[tuple[Slot, str | None]]:
        """Yield the fields that differ though they should not, each with its old text."""
        for slot, text in intended.items():
            if text is None and (raw := written.components.get(slot.tag)) and slot.field in raw.fields.values:
                yield slot, None
        for tag, old in self.original.components.items():
            new = written.components.get(tag)
            if new is None or new.fields.values == old.fields.values or Slot.of(old, "").tag != tag:
                continue
            before, after = _flat(old, self.original.components), _flat(new, written.components)
            if DRAINS not in old.fields.values and Slot(tag, f"{DRAINS}.every") not in intended:
                after = {name.partition(".")[0]: value for name, value in after.items()}  # `drains` then go as a whole
            for name in sorted(before.keys() | after.keys()):
                if before.get(name) != after.get(name) and (slot := Slot(tag, name)) not in intended:
                    node = self.notation.node(old.fields.places[name]) if name in old.fields.places else None
                    yield slot, node_text(node) if node else None

    def _origin(self, tag: str) -> Origin:
        raw = self.original.components[tag]
        if raw.origin is None:
            raise input_error(raw.where, f"{tag}: it stands in the survey alone")
        return raw.origin

    def _editor(self, file: str) -> Editor:
        if file not in self._editors:
            self._editors[file] = Editor(Source(self._read(Path(file)), file))
        return self._editors[file]


def _flat(raw: RawComponent, components: Mapping[str, RawComponent]) -> dict[str, object]:
    """Return a component's fields, with those of its `drains` among them, and without drains in its `from`."""
    values = dict(raw.fields.values)
    if isinstance(drains := values.pop(DRAINS, None), dict):
        values |= {f"{DRAINS}.{name}": value for name, value in drains.items()}
    if isinstance(sources := values.get("from"), tuple):
        values["from"] = [tag for tag in sources if tag in components and Slot.of(components[tag], "").tag == tag]
    return values
