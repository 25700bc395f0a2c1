"""Finds the field and the unit that a column's heading names."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import NamedTuple

from steamcheck.load.plant.raw_components import type_schema
from steamcheck.load.schema.definitions import Definition, component_types, load_schema
from steamcheck.load.schema.normalise import choice_for
from steamcheck.load.sheets import vocabulary
from steamcheck.load.sheets.grid import column_letters
from steamcheck.load.sheets.vocabulary import unordered_key, word_key, words
from steamcheck.load.spelling import did_you_mean, quoted
from steamcheck.units import UnitError, dimension_of
from steamcheck.units.numbers import DecimalMark

IGNORE = "ignore"
STEAM = "steam"  # what a service is mapped to if its lines belong to the plant
MAPPED = -1  # the rank of a column that the user has named

_LONGEST_HEADING = 70
_DESIGNATORS = {"dn": "DN", "nps": "NPS", "pn": "PN", "class": "Class", "ansi": "Class"}
# A remark in brackets cannot turn one of these into another quantity.
NAMING_FIELDS = ("tag", "from", "to", "note", "kind", "condition")
LAST_RANK = 99
_REWORDED_RANK = 50
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_HOURS_A_YEAR = re.compile(r"(?:(?:h|hrs?|hours|std\.?) ?/ ?(?:a|y|yr|year|jahr))", re.IGNORECASE)
_BEFORE_A_UNIT = re.compile(r"[\s,/_(\[]+")


@dataclass(frozen=True)
class Options:
    """The user's options for reading a sheet, with the templates by which messages advise setting them."""

    mapping: Mapping[str, str] = field(default_factory=dict)  # from headings and codes
    sheet: str | None = None
    decimal: DecimalMark | None = None
    only: Mapping[str, str] = field(default_factory=dict)  # by column, the values to take, with commas between
    only_advice: str = '--only "{}={}"'
    map_advice: str = '--map "{}={}"'
    decimal_advice: str = "--decimal"

    def mapped(self, *texts: str) -> str | None:
        """Returns what the user has mapped any of these headings or codes to, or None."""
        keys = [word_key(text) or text for text in texts if text]
        return next((meaning for name, meaning in self.mapping.items() if (word_key(name) or name) in keys), None)

    def meanings(self, code: str, column: Column) -> list[str]:
        """Returns what the user says a code may mean in a column. `Result:B` comes before a plain `B`."""
        if not self.mapping:
            return []
        scopes = (column.heading, column.field, f"column {column_letters(column.number)}")
        found = self.mapped(*(f"{scope}:{code}" for scope in scopes if scope)) or self.mapped(code)
        return [meaning.strip() for meaning in found.split(",")] if found else []

    def advice(self, name: str, meaning: str) -> str:
        """Returns the mapping of `name` to `meaning` as the user would have to write it."""
        return f"`{self.map_advice.format(name, meaning)}`"


class HeadingMatch(NamedTuple):
    """The field and unit that a heading names. Of two columns for one field, the lower `rank` wins."""

    field: str
    unit: str = ""
    rank: int = 0
    reference: str = ""


class Column(NamedTuple):
    """A column of a table, numbered from 0, with the field, unit and rank of its heading."""

    number: int
    heading: str
    field: str = ""  # none if it is ignored
    unit: str = ""
    rank: int = 0
    reference: str = ""  # "g" or "a", if the heading says gauge or absolute in words
    role: str = ""  # "service", "area", "place", "date" or "person"; "dropped" if the user has said what it is not
    tick: str = ""  # the code for which a tick in it stands
    reason: str = ""  # why it is read as it is, where the heading alone does not say

    @property
    def name(self) -> str:
        return self.heading or f"column {column_letters(self.number)}"

    @property
    def year(self) -> int:
        """The year in the heading, or 0."""
        return max(map(int, _YEAR.findall(self.heading)), default=0)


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
    parts = [part.strip() for part in meaning.split(",")]
    if (
        all(map(_is_code, parts))
        or meaning == "date"
        or _match_heading(meaning, False)
        or _match_heading(meaning, True)
    ):
        return None
    known = {name for name, _ in _headings(False).values()}
    known.update(code for codes in vocabulary.CODES.values() for code in codes.values())
    return f"{quoted(meaning)} is not a field, a field with its unit, a code or `ignore`{did_you_mean(meaning, known)}"


def _is_code(text: str) -> bool:
    is_listed = any(word_key(text) in codes for codes in vocabulary.CODES.values())
    return is_listed or text in (IGNORE, STEAM) or _is_choice(text)


def _is_choice(text: str) -> bool:
    """Whether the schema knows a text as a type, or as a choice of some component's field."""
    definitions = [load_schema("plant", "type").definition, *(each for _, each in _cell_fields(component_types()))]
    return any(choice_for(text, definition) for definition in definitions)


def read_heading(number: int, heading: str, is_survey: bool, options: Options) -> Column:
    """Returns the column for a heading. The user's mapping comes before the known headings."""
    heading = heading.translate(_WIDE_BRACKETS)
    own = _match_heading(heading, is_survey)
    names = [name for name, _ in _splits(heading)] if options.mapping else []
    target = options.mapped(f"column {column_letters(number)}") or options.mapped(heading) or options.mapped(*names)
    if target == IGNORE:
        return Column(number, heading, role="dropped", reason="as mapped")
    if target == "date":
        return Column(number, heading, rank=MAPPED, role="date")
    if target and (meaning := _match_heading(target, is_survey)):
        in_heading = next((unit for _, rest in _splits(heading) if (unit := unit_in(rest))), "")
        named_unit = meaning.unit if word_key(target) != word_key(meaning.field) else ""
        unit = named_unit or in_heading or (own.unit if own else "")
        role = _role(target) or ("dropped" if meaning.field == "note" else "")
        return Column(number, heading, meaning.field, unit, MAPPED, (own or meaning).reference, role)
    column = Column(number, heading, *own) if own else Column(number, heading)
    return column._replace(role=_role(heading)) if column.field in ("", "note") else column


def _role(heading: str) -> str:
    found = set(words(heading))
    if role := vocabulary.ROLES.get(word_key(heading)):
        return role
    if role := vocabulary.ROLES.get(unordered_key(found - vocabulary.NEUTRAL_WORDS - {"no", "nr", "number"})):
        return role
    if found & vocabulary.PERSON_WORDS and "blow" not in word_key(heading):
        return "person"
    return "date" if found & vocabulary.DATE_WORDS and not found & vocabulary.OTHER_DATE_WORDS else ""


def _splits(heading: str) -> Iterator[tuple[str, str]]:
    """Yields each way of splitting a heading into a name and a remainder, longest name first."""
    if len(heading) <= _LONGEST_HEADING:
        for gap in reversed(list(_BEFORE_A_UNIT.finditer(heading))):
            yield heading[: gap.start()], heading[gap.start() :].strip(" ,/_")


@lru_cache(maxsize=4096)
def _match_heading(heading: str, is_survey: bool) -> HeadingMatch | None:
    """Returns the field and unit of a known heading, or None. A word that is not understood makes it unknown.

    >>> [_match_heading(heading, False)[:2] for heading in ("Länge in m", "Size (in)", "Überdruck [bar]", "Slope %")]
    [('length', 'm'), ('dn', 'in'), ('pressure', 'bar g'), ('fall', '%')]
    >>> _match_heading("Pressure (outlet)", True).field, _match_heading("Pressure (test)", True)
    ('back_pressure', None)
    """
    headings = _headings(is_survey)
    readings = list(_names_and_units(heading))
    if len(heading) <= _LONGEST_HEADING:
        readings += _names_and_units(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading))  # LineFrom, SizeNPS
    for keys, demotion in ((_exact_keys, 0), (_reworded_keys, _REWORDED_RANK)):
        for name, unit in readings:
            if key := next((key for key in keys(name) if key in headings), None):
                return _match(
                    name, headings[key][0], unit or vocabulary.IMPLIED_UNITS.get(key, ""), headings[key][1] + demotion
                )
    named, _ = headings.get(word_key(_BRACKETED.sub("", heading)), ("", 0))
    if named in NAMING_FIELDS and vocabulary.OTHER_PART_WORDS.isdisjoint(words(heading)):
        return HeadingMatch(named, rank=LAST_RANK)
    return None


def _names_and_units(heading: str) -> Iterator[tuple[str, str]]:
    """Yields each way of reading a heading as a name and a unit, and at last as a name alone."""
    if len(heading) <= _LONGEST_HEADING and word_key(heading) not in ("pressurein", "pin"):  # the inlet, and not inches
        yield from ((name, unit_in(rest)) for name, rest in _splits(heading) if unit_in(rest))
        for group in _BRACKETED.finditer(heading):
            if unit := unit_in(group[0]):
                yield f"{heading[: group.start()]} {heading[group.end() :]}", unit
        opened = " ".join(re.sub(r"[()\[\],]", " ", heading).split())
        yield from ((name, unit_in(rest)) for name, rest in _splits(opened) if unit_in(rest))
        if heading.endswith(('"', "%")):
            yield heading[:-1], heading[-1]
    yield heading, ""


def _exact_keys(name: str) -> Iterator[str]:
    yield word_key(name)


def _reworded_keys(name: str) -> Iterator[str]:
    """Yields the keys of a name in any order of its words, and then without those that change nothing."""
    found = set(words(_YEAR.sub("", name)))
    yield unordered_key(found)
    found -= {"gauge", "absolute", "ue"}
    yield unordered_key(found)
    yield unordered_key(found - vocabulary.NEUTRAL_WORDS)


def _match(name: str, field: str, unit: str, rank: int) -> HeadingMatch:
    reference = next(filter(None, map(vocabulary.REFERENCE_WORDS.get, words(name))), "")
    return HeadingMatch(field, with_reference(unit, reference), rank, reference)


def with_reference(unit: str, reference: str) -> str:
    """Adds "g" or "a" to a unit of pressure that has neither."""
    return f"{unit} {reference}" if reference and _dimension(unit) == "pressure_difference" else unit


def unit_in(text: str) -> str:
    """Returns the unit that a text consists of, apart from brackets and a leading "in", or "" if it is no unit."""
    text = re.sub(r"^in (?=.)", "", text[1:-1].strip() if re.fullmatch(r"\[.*\]|\(.*\)", text) else text)
    if text.lower() in _DESIGNATORS:
        return _DESIGNATORS[text.lower()]
    if text.startswith(("(", "[")) or text.count("(") != text.count(")") or text.count("[") != text.count("]"):
        return ""
    if _HOURS_A_YEAR.fullmatch(text):
        return "h/a"
    return text if _dimension(text) not in (None, "number") and word_key(text) != "min" else ""


def _dimension(unit: str) -> str | None:
    try:
        return dimension_of(unit)
    except UnitError:
        return None
