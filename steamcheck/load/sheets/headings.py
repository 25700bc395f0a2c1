"""Finds the field and the unit that a column's heading names."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from steamcheck.load.plant.raw_components import type_schema
from steamcheck.load.schema.definitions import Definition, component_types, load_schema
from steamcheck.load.schema.normalise import choice_for
from steamcheck.load.sheets import vocabulary
from steamcheck.load.sheets.grid import column_letters
from steamcheck.load.sheets.vocabulary import word_key
from steamcheck.load.spelling import did_you_mean, quoted
from steamcheck.units import UnitError, dimension_of
from steamcheck.units.numbers import DecimalMark

IGNORE = "ignore"
MAPPED = -1  # the rank of a column that the user has named

_LONGEST_HEADING = 70
_DESIGNATORS = {"dn": "DN", "nps": "NPS", "pn": "PN", "class": "Class", "ansi": "Class"}
_BEFORE_A_UNIT = re.compile(r"[\s,/_(\[]+")


@dataclass(frozen=True)
class Options:
    """The user's options for reading a sheet, with the templates by which messages advise setting them."""

    mapping: Mapping[str, str] = field(default_factory=dict)  # from headings and codes
    sheet: str | None = None
    decimal: DecimalMark | None = None
    map_advice: str = '--map "{}={}"'
    decimal_advice: str = "--decimal"

    def mapped(self, *texts: str) -> str | None:
        """Returns what the user has mapped any of these headings or codes to, or None."""
        keys = [word_key(text) or text for text in texts if text]
        return next((meaning for name, meaning in self.mapping.items() if (word_key(name) or name) in keys), None)

    def advice(self, name: str, meaning: str) -> str:
        """Returns the mapping of `name` to `meaning` as the user would have to write it."""
        return f"`{self.map_advice.format(name, meaning)}`"


class HeadingMatch(NamedTuple):
    """The field and unit that a heading names. Of two columns for one field, the lower `rank` wins."""

    field: str
    unit: str = ""
    rank: int = 0


class Column(NamedTuple):
    """A column of a table, numbered from 0, with the field, unit and rank of its heading."""

    number: int
    heading: str
    field: str = ""  # none if it is ignored
    unit: str = ""
    rank: int = 0


def _cell_fields(kinds: Iterable[str]) -> Iterator[tuple[str, Definition]]:
    """The fields of these types that one cell can give, which are all but those that must be a mapping."""
    for kind in kinds:
        for name, definition in type_schema(kind).definition["properties"].items():
            if definition.get("type") != "object":
                yield name, definition


@cache
def _headings(is_survey: bool) -> dict[str, tuple[str, int]]:
    """Returns the field and rank of each known heading, by its `word_key`."""
    fields = {name for name, _ in _cell_fields(["trap"] if is_survey else component_types())}
    usual = vocabulary.SURVEY_HEADINGS if is_survey else vocabulary.LINE_LIST_HEADINGS
    return {word_key(name): (name, 0) for name in fields} | usual


def mapping_fault(meaning: str) -> str | None:
    """Returns what is wrong with the right-hand side of a `--map`, or None if it is valid."""
    is_code = any(word_key(meaning) in codes for codes in vocabulary.CODES.values()) or _is_choice(meaning)
    if is_code or meaning == IGNORE or _match_heading(meaning, False) or _match_heading(meaning, True):
        return None
    known = {name for name, _ in _headings(False).values()}
    known.update(code for codes in vocabulary.CODES.values() for code in codes.values())
    return f"{quoted(meaning)} is not a field, a field with its unit, a code or `ignore`{did_you_mean(meaning, known)}"


def _is_choice(text: str) -> bool:
    """Whether the schema knows a text as a type, or as a choice of some component's field."""
    definitions = [load_schema("plant", "type").definition, *(each for _, each in _cell_fields(component_types()))]
    return any(choice_for(text, definition) for definition in definitions)


def read_heading(number: int, heading: str, is_survey: bool, options: Options) -> Column:
    """Returns the column for a heading. The user's mapping comes before the known headings."""
    own = _match_heading(heading, is_survey)
    names = [name for name, _ in _splits(heading)] if options.mapping else []
    target = options.mapped(f"column {column_letters(number)}") or options.mapped(heading) or options.mapped(*names)
    if target == IGNORE:
        return Column(number, heading)
    if target and (meaning := _match_heading(target, is_survey)):
        in_heading = next((unit for _, rest in _splits(heading) if (unit := unit_in(rest))), "")
        named_unit = meaning.unit if word_key(target) != word_key(meaning.field) else ""
        unit = named_unit or in_heading or (own.unit if own else "")
        return Column(number, heading, meaning.field, unit, MAPPED)
    return Column(number, heading, *own) if own else Column(number, heading)


def _splits(heading: str) -> Iterator[tuple[str, str]]:
    """Yields each way of splitting a heading into a name and a remainder, longest name first."""
    if len(heading) <= _LONGEST_HEADING:
        for gap in reversed(list(_BEFORE_A_UNIT.finditer(heading))):
            yield heading[: gap.start()], heading[gap.start() :].strip(" ,/_")


def _match_heading(heading: str, is_survey: bool) -> HeadingMatch | None:
    """Returns the field and unit of a known heading, or None.

    >>> [_match_heading(heading, False)[:2] for heading in ("Länge in m", "Size (in)", "Überdruck [bar]", "Slope %")]
    [('length', 'm'), ('dn', 'in'), ('pressure', 'bar g'), ('fall', '%')]
    """
    headings = _headings(is_survey)
    readings = [(name, unit_in(rest)) for name, rest in _splits(heading) if unit_in(rest)]
    # What is neither name nor unit may be a remark, as in "Condition (2026)".
    remarks = [(name, "") for name, rest in _splits(heading) if re.fullmatch(r"[(\[].*[)\]]|\d{4}", rest)]
    if heading.endswith(('"', "%")):
        readings.append((heading[:-1], heading[-1]))
    whole = [(heading, "")]
    ends_in_inlet = word_key(heading) == "pressurein"  # and not in inches
    for name, unit in (whole + readings if ends_in_inlet else readings + whole) + remarks:
        if (key := word_key(name)) in headings:
            if unit and key in vocabulary.IMPLIED_REFERENCES and dimension_of(unit) == "pressure_difference":
                unit = f"{unit} {vocabulary.IMPLIED_REFERENCES[key]}"
            return HeadingMatch(headings[key][0], unit or vocabulary.IMPLIED_UNITS.get(key, ""), headings[key][1])
    return None


def unit_in(text: str) -> str:
    """Returns the unit that a text consists of, apart from brackets and a leading "in", or "" if it is no unit."""
    text = re.sub(r"^in (?=.)", "", text[1:-1].strip() if re.fullmatch(r"\[.*\]|\(.*\)", text) else text)
    if text.lower() in _DESIGNATORS:
        return _DESIGNATORS[text.lower()]
    try:
        return text if dimension_of(text) not in (None, "number") else ""
    except UnitError:
        return ""
