"""Writes imported components as a plant file."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from steamcheck.load.plant.includes import FORMAT_VERSION
from steamcheck.load.plant.raw_components import type_schema
from steamcheck.load.schema.definitions import Definition, load_schema
from steamcheck.load.sheets.assembly import ImportedComponent
from steamcheck.load.sheets.grid import text_cell
from steamcheck.load.spelling import PLACEHOLDER
from steamcheck.units import UnitError, parse

_PLAIN = re.compile(r"\w[\w ./%°()\"'+;&-]*(?<! )")
# What an editor's YAML would take for a number, a date or a truth value.
_NOT_TEXT = re.compile(r"\d[\d._e+-]*|0[xob]\w+|null|true|false|yes|no|on|off|[yn]", re.IGNORECASE)
_SHARED_FIELDS = ("schedule", "material", "rating", "insulation")
_WIDEST_LINE = 200
_SURVEY_HINTS = (
    "hours_per_year: ...  # hours under steam, for yearly losses",
    "steam_cost: ...      # such as 45 EUR/t or $10/1000 lb",
)


def plant_text(
    entries: Sequence[ImportedComponent], name: str, sources: Sequence[str], *, compact: bool = False
) -> str:
    """Returns the YAML of a plant called `name`, with a comment that names the `sources`.

    With `compact`, what all the components of a type share stands under `defaults`, and each has one line if it fits.
    """
    lines = [_comment(f"Imported from {', '.join(sources)}.")]
    components = (
        _compact(entries) if compact else ["components:", *(line for entry in entries for line in _component(entry))]
    )
    body = [*_site(entries), *components]
    if count_todos(entries):
        lines.append(_comment(f"Replace each {PLACEHOLDER}: it stands for something that the files do not say."))
    lines += [f"steamcheck: {FORMAT_VERSION}", f"name: {_text(text_cell(name).text)}", *body]
    return "\n".join(lines) + "\n"


def count_todos(entries: Sequence[ImportedComponent]) -> dict[str, int]:
    """Returns how often each field is written as a placeholder."""
    todos = {"site.pressure_reference": 1} if _lacks_reference(entries) else {}
    for entry in entries:
        for name in entry.comments.keys() & entry.fields.keys():
            todos[name] = todos.get(name, 0) + 1
    return dict(sorted(todos.items()))


def _site(entries: Sequence[ImportedComponent]) -> list[str]:
    hints = _SURVEY_HINTS if any("condition" in entry.fields for entry in entries) else ()
    if _lacks_reference(entries):
        reference = f"  pressure_reference: {PLACEHOLDER}  # gauge or absolute; the sheets do not say"
        return ["site:", reference, *(f"  # {hint}" for hint in hints)]
    return ["# site:", *(f"#   {hint}" for hint in hints)] if hints else []


def _lacks_reference(entries: Sequence[ImportedComponent]) -> bool:
    """Tells whether some pressure is marked neither gauge nor absolute."""
    levels = {
        text
        for entry in entries
        for name, text in entry.fields.items()
        if _definitions(entry).get(name, {}).get("x-read") == "pressure"
        and isinstance(text, str)
        and text != PLACEHOLDER
    }
    try:
        for text in levels:
            parse(text, "pressure")
    except UnitError:
        return True
    return False


def _definitions(entry: ImportedComponent) -> dict[str, Definition]:
    """Returns the schema's fields for a component in their order, or those that all share if its type is unknown."""
    kind = str(entry.fields["type"])
    if kind == PLACEHOLDER:
        return {name: load_schema("plant", name).definition for name in ("type", "from", "note")}
    definitions: dict[str, Definition] = type_schema(kind).definition["properties"]
    return definitions


def _component(entry: ImportedComponent) -> Iterator[str]:
    yield f"  {_text(entry.tag)}:"
    yield from (f"    {_comment(remark)}" for remark in entry.remarks)
    definitions = _definitions(entry)
    order = list(definitions)
    parent = ""
    for name in sorted(entry.fields, key=lambda name: order.index(name.partition(".")[0])):
        group, _, leaf = name.rpartition(".")
        if group and group != parent:
            yield f"    {group}:"
        parent = group
        comment = f"  {_comment(entry.comments[name])}" if name in entry.comments else ""
        value = _value(entry.fields[name], definitions[group or leaf])
        yield f"    {'  ' if group else ''}{leaf}: {value}{comment}"


def _compact(entries: Sequence[ImportedComponent]) -> Iterator[str]:
    by_type: dict[str, list[ImportedComponent]] = {}
    for entry in entries:
        by_type.setdefault(str(entry.fields["type"]), []).append(entry)
    shared = {
        kind: {
            name: value
            for name, value in first.fields.items()
            if name in _SHARED_FIELDS
            and value != PLACEHOLDER
            and all(each.fields.get(name) == value for each in others)
        }
        for kind, (first, *others) in by_type.items()
        if others
    }
    if any(shared.values()):
        yield "defaults:"
        yield from (f"  {kind}: {_in_braces(fields, by_type[kind][0])}" for kind, fields in shared.items() if fields)
    yield "components:"
    for entry in entries:
        given = shared.get(str(entry.fields["type"]), {})
        own = replace(entry, fields={name: value for name, value in entry.fields.items() if name not in given})
        line = f"  {_text(entry.tag)}: {_in_braces(own.fields, entry)}"
        if comment := "; ".join([*entry.comments.values(), *entry.remarks]):
            line += f"  {_comment(comment)}"
        yield from [line] if len(line) <= _WIDEST_LINE else _component(own)


def _in_braces(fields: dict[str, str | list[str]], entry: ImportedComponent) -> str:
    definitions = _definitions(entry)
    order = list(definitions)
    written = []
    names = sorted(fields, key=lambda name: order.index(name.partition(".")[0]))
    for group, members in groupby(names, key=lambda name: name.rpartition(".")[0]):
        pairs = [f"{name.rpartition('.')[2]}: {_value(fields[name], definitions[group or name])}" for name in members]
        written += [f"{group}: {{{', '.join(pairs)}}}"] if group else pairs
    return f"{{{', '.join(written)}}}"


def _value(value: str | list[str], definition: Definition) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_text, value))}]"
    is_free_text = definition.get("x-read") in ("text", "tags") and "enum" not in definition
    is_plain = not is_free_text and (_PLAIN.fullmatch(value) or re.fullmatch(r"[\d.]+:[\d.]+|-\d[\w .°]*", value))
    return value if is_plain else _text(value)


def _text(text: str) -> str:
    return text if _PLAIN.fullmatch(text) and not _NOT_TEXT.fullmatch(text) else json.dumps(text, ensure_ascii=False)


def _comment(text: str) -> str:
    return f"# {text_cell(text).text}"
