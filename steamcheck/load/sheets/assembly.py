"""Joins the records of all sheets into components, and marks what the sheets do not say."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from steamcheck.load.plant.raw_components import LONGEST_NAME, type_schema
from steamcheck.load.sheets.record import OPTIONAL_FIELDS, Record, Value, tag_key
from steamcheck.load.sheets.records import TableRecords
from steamcheck.load.spelling import PLACEHOLDER, either, quoted
from steamcheck.problems import InputError, Problem


@dataclass
class ImportedComponent:
    """A component as it will be written. `comments` follow a field on its line, and `remarks` stand under the tag."""

    tag: str
    fields: dict[str, str | list[str]] = field(default_factory=dict)
    comments: dict[str, str] = field(default_factory=dict)  # by field
    remarks: list[str] = field(default_factory=list)

    def mark_todo(self, name: str, comment: str) -> None:
        """Sets a field to the placeholder that the user must replace, with a comment that says why."""
        self.fields[name], self.comments[name] = PLACEHOLDER, comment


def assemble(readings: Iterable[TableRecords]) -> list[ImportedComponent]:
    """Returns the connected components of all the tables. Raises InputError if a tag comes twice."""
    readings = list(readings)
    records = _merged(readings)
    entries = {tag: _entry(record) for tag, record in records.items()}
    _Connector(records, entries).connect()
    for reading in readings:
        _mark_missing_conditions(reading, entries)
    for entry in entries.values():
        if entry.fields["type"] == "trap" and entry.fields.keys() & {"from", "pressure", "condition"} == {"condition"}:
            entry.mark_todo("pressure", "not in the sheet; or give `from`")
        _mark_missing_fields(entry)
    return list(entries.values())


def _mark_missing_conditions(reading: TableRecords, entries: dict[str, ImportedComponent]) -> None:
    """Keeps a surveyed trap with no result from passing. A plain list of a design's traps needs none."""
    table = reading.table
    if not table.is_survey:
        return
    has_results = any("condition" in record.values for record in reading.records)
    may_hold_results = any(
        column.field == "condition" or not (column.field or column.role) for column in table.columns if column.heading
    )
    by_key = {tag_key(tag): entry for tag, entry in entries.items()}
    for record in reading.records:
        entry = entries.get(record.tag) or by_key[tag_key(record.tag)]
        if "condition" in entry.fields:
            continue
        if has_results:
            entry.fields["condition"] = "not_tested"
            entry.remarks.append("the survey gives no result for it")
        elif may_hold_results or "from" not in entry.fields:
            entry.mark_todo("condition", "not in the sheet; if a column gives it, name that with --map")


def _merged(readings: Iterable[TableRecords]) -> dict[str, Record]:
    """Returns the records by tag. A survey adds to a line list's trap; any other repeated tag is an error."""
    records: dict[str, Record] = {}
    listed: dict[str, Record] = {}
    problems = []
    for reading in sorted(readings, key=lambda reading: reading.table.is_survey):
        for record in reading.records:
            trap = listed.pop(tag_key(record.tag), None) if reading.table.is_survey else None
            if reading.table.is_survey and not trap and record.qualifier and tag_key(record.listed_tag) in listed:
                message = f"several traps of the survey are numbered {quoted(record.listed_tag)}; choose with `--only`"
                problems.append(Problem(record.where, message))
            elif trap:
                found = {name: value for name, value in record.values.items() if name == "condition"}
                trap.values = record.values | trap.values | found
            elif (first := records.setdefault(record.tag, record)) is not record:
                twice = (
                    f"the tag {quoted(record.tag)} is given twice; it is also at {first.where.file}:{first.where.line}"
                )
                problems.append(
                    Problem(record.where, twice + ("; choose one with `--sheet`" if reading.table.grid.sheet else ""))
                )
            elif record.type.text == "trap" and not reading.table.is_survey:
                listed[tag_key(record.tag)] = record
    if problems:
        raise InputError(problems)
    return records


def _entry(record: Record) -> ImportedComponent:
    entry = ImportedComponent(record.tag)
    for name, value in {"type": record.type, **record.values}.items():
        if name in ("from", "to"):
            continue
        if not value.error:
            entry.fields[name] = value.text
        elif name in OPTIONAL_FIELDS:
            entry.remarks.append(f"{name} {quoted(value.text)} is not known, and was left out")
        else:
            entry.mark_todo(name, f"the sheet has {quoted(value.text)}")
    entry.remarks += record.remarks
    if record.extra:
        entry.remarks.append(
            "also in the sheet: " + ", ".join(f"{name} = {text}" for name, text in record.extra.items())
        )
    return entry


class _Connector:
    """Turns the From and To columns into each component's `from`."""

    def __init__(self, records: dict[str, Record], entries: dict[str, ImportedComponent]) -> None:
        self._records = records
        self._entries = entries
        self._tags = {tag_key(tag): tag for tag in records}
        self._sources: dict[str, dict[str, None]] = {}
        self._renamed: dict[str, list[Record]] = {}
        for record in records.values():
            if record.listed_tag:
                self._renamed.setdefault(tag_key(record.listed_tag), []).append(record)

    def connect(self) -> None:
        for tag, record in self._records.items():
            if origin := self._resolved(record, "from"):
                is_surveyed = record.type.text == "trap" and "pressure" in record.values
                if is_surveyed and not self._known(origin.text):
                    self._entries[tag].remarks.append(f"it drains {quoted(origin.text)}, which is not in the sheets")
                else:
                    self._sources.setdefault(tag, {}).update(dict.fromkeys(self._named(origin)))
        for tag, record in self._records.items():
            destination = self._resolved(record, "to")
            for follower in self._named(destination) if destination else ():
                self._sources.setdefault(follower, {})[tag] = None
        for tag, sources in self._sources.items():
            entry = self._entries[tag]
            entry.fields["from"] = list(sources) if len(sources) > 1 else next(iter(sources))
            if entry.fields["type"] == "trap" and "pressure" in entry.fields:
                entry.remarks.append(f"surveyed at {self._records[tag].values['pressure'].text}")
                del entry.fields["pressure"]

    def _resolved(self, record: Record, end: str) -> Value | None:
        """Returns a From or To cell, with a number that the sheet repeats replaced by the tag that it means here."""
        cell = record.values.get(end)
        if not cell or self._known(cell.text):
            return cell
        named = [each for each in self._renamed.get(tag_key(cell.text), ()) if each is not record]
        named = [each for each in named if each.qualifier == record.qualifier] or named
        if len({each.qualifier for each in named}) != 1:
            return cell
        meant = named[-1 if end == "from" else 0]
        if len(named) > 1:
            remark = f"{quoted(cell.text)} has several sections; check that this joins {quoted(meant.tag)}"
            self._entries[record.tag].remarks.append(remark)
        return cell._replace(text=meant.tag)

    def _known(self, name: str) -> str | None:
        return name if name in self._entries else self._tags.get(tag_key(name))

    def _named(self, cell: Value) -> list[str]:
        """Returns the tags that a cell names.

        A name that no row has becomes a component of unknown type, because it may be a tee or a reducing valve.
        """
        if tag := self._known(cell.text):
            return [tag]
        for separators in (r"[,;+&]", r"[,;+&/]| and | und "):
            tags = [self._known(part.strip()) for part in re.split(separators, cell.text)]
            if all(tags):
                return [tag for tag in tags if tag]
        tag = cell.text[:LONGEST_NAME].strip()
        self._tags[tag_key(cell.text)] = tag
        entry = self._entries.setdefault(tag, ImportedComponent(tag))
        entry.mark_todo("type", "the sheet only names it; if it is a plain tee, remove it and join the pipes directly")
        return [tag]


def _mark_missing_fields(entry: ImportedComponent) -> None:
    kind = entry.fields["type"]
    if kind == PLACEHOLDER or not isinstance(kind, str):
        return
    for group in type_schema(kind).definition.get("x-needs", ()):
        if entry.fields.keys().isdisjoint(group):
            entry.mark_todo(group[0], "not in the sheet" + (f"; or give {either(group[1:])}" if group[1:] else ""))
    if "at" in entry.fields and "from" not in entry.fields:
        entry.remarks.append(f"it sits at {entry.fields.pop('at')}")
