"""Joins a trap survey to the plant by tag."""

from collections.abc import Iterable
from typing import NamedTuple

from steamcheck.load.plant.includes import PlantFiles
from steamcheck.load.plant.raw_components import Defaults, RawComponent, type_schema
from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.schema.fields import INVALID, FieldReader, Fields
from steamcheck.load.schema.scalars import read_scalar
from steamcheck.load.sheets.account import column_readings
from steamcheck.load.sheets.condition_columns import FAILED_CONDITIONS, is_fault
from steamcheck.load.sheets.grid import Grid
from steamcheck.load.sheets.headings import Options, mapping_fault
from steamcheck.load.sheets.record import Record, Value, tag_key
from steamcheck.load.sheets.records import TableRecords, grouped_problems, scan_records
from steamcheck.load.sheets.selection import selection_faults
from steamcheck.load.sheets.sheet_repeats import told_apart_by_sheet
from steamcheck.load.sheets.tables import read_tables
from steamcheck.load.spelling import TagFinder, quoted, some_tags
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode
from steamcheck.plant.model import ColumnReading
from steamcheck.problems import InputError, Location, Problem
from steamcheck.units import UnitError

# What a survey may add to a trap of the design. Its condition is the survey's in any case.
_ADDED_FIELDS = ("kind", "dn", "orifice", "application", "hours_per_year", "note")
_ESSENTIAL_FIELDS = ("condition", "pressure")


class SurveyNotices(NamedTuple):
    """The notices about a survey, and the places of the failed traps that could not be joined to the plant."""

    notices: list[Problem]
    failures: dict[str, Location]  # as `Plant.unmatched_failures`
    columns: tuple[ColumnReading, ...] = ()


def join_survey(
    node: Node, raw_components: dict[str, RawComponent], defaults: Defaults, files: PlantFiles, reader: FieldReader
) -> SurveyNotices:
    """Reads the sheet that `survey:` names, and updates the traps in `raw_components` from its rows.

    In a plant with no components, each row becomes a trap.
    """
    try:
        readings, unread = _read(node, files, reader)
    except InputError as error:
        reader.diagnostics.extend(error.problems)
        return SurveyNotices([], {})
    is_joined = bool(raw_components)
    join = _SurveyJoin(raw_components, defaults, reader)
    for reading in readings:
        join.notices += reading.notices
        reader.diagnostics.extend([*reading.doubts, *_unusable(reading, is_joined=is_joined)])
        for record in reading.records:
            join.add(record)
    reader.diagnostics.extend(grouped_problems(join.errors))
    join.notices += grouped_problems(value._replace(error=f"ignored: {value.error}") for value in join.ignored_errors)
    lacking = {
        "row": [
            tag
            for tag, raw_component in raw_components.items()
            if raw_component.type == "trap" and tag not in join.joined
        ],
        "condition": [tag for tag, record in join.joined.items() if "condition" not in record.values],
    }
    for what, tags in lacking.items():
        if tags and readings:
            join.notices.append(Problem(node.where, f"the survey has no {what} for {some_tags(tags)}"))
    if readings and not any("condition" in record.values for reading in readings for record in reading.records):
        table = readings[0].table
        reader.diagnostics.add(table.place(table.header), "no row of the survey gives a condition")
    columns = tuple(column for reading in readings for column in column_readings(reading))
    return SurveyNotices(sorted(unread.notices + join.notices), unread.failures | join.failures, columns)


def _unusable(reading: TableRecords, *, is_joined: bool) -> list[Problem]:
    table = reading.table
    if is_joined and "tag" not in table.fields:
        message = "no heading names the tags, by which rows join the plant; name it as in `map: {HEADING: tag}`"
        return [Problem(table.place(table.header), message)]
    return []


def _read(node: Node, files: PlantFiles, reader: FieldReader) -> tuple[list[TableRecords], SurveyNotices]:
    """Returns the survey's tables, and notices of worksheets that name a failed trap but cannot be read."""
    if isinstance(node, ScalarNode):
        node = MappingNode({"file": node}, {"file": node.where}, node.where)
    given = reader.read(node, load_schema("plant", "survey"), "survey")
    if not given.values or INVALID in given.values.values():
        return [], SurveyNotices([], {})
    mapping = given.values.get("map", {})
    if errors := [error for meaning in mapping.values() if (error := mapping_fault(meaning))]:
        raise InputError(Problem(given.places["map"], f"survey: map: {error}") for error in errors)
    options = Options(
        mapping,
        given.values.get("sheet"),
        reader.notation.decimal,
        given.values.get("only", {}),
        only_advice="survey: {{file: ..., only: {{{}: {}}}}}",
        map_advice="survey: {{file: ..., map: {{{}: {}}}}}",
        decimal_advice="site.decimal",
    )
    file, raw = files.open(ScalarNode(given.values["file"], given.places["file"]), "survey")
    tables, others = read_tables(raw, file, options, only_surveys=True)
    if faults := list(selection_faults((each for table in tables for each in table.selections), options)):
        raise InputError(Problem(given.places["only"], f"survey: {fault}") for fault in faults)
    reason = "names a failed trap, but is not read: no row of headings names a tag and a condition"
    sheets = {f"sheet {grid.sheet}": Location(file) for grid in others if _names_a_failure(grid)}
    notices = [Problem(where, f"{quoted(sheet)} {reason}") for sheet, where in sheets.items()]
    return told_apart_by_sheet([scan_records(table, options) for table in tables]), SurveyNotices(notices, sheets)


def _names_a_failure(grid: Grid) -> bool:
    texts = {cell.text for row in grid.rows for cell in row.cells if len(cell.text) > 1}
    return any(map(is_fault, texts))


class _SurveyJoin:
    """Matches the rows of a survey to traps by tag, and collects what does not match or cannot be read."""

    def __init__(self, raw_components: dict[str, RawComponent], defaults: Defaults, reader: FieldReader) -> None:
        self.notices: list[Problem] = []
        self.failures: dict[str, Location] = {}
        self.joined: dict[str, Record] = {}
        self.errors: list[Value] = []  # cells that cannot be read
        self.ignored_errors: list[Value] = []
        self._raw_components = raw_components
        self._defaults = defaults.get("trap", Fields({}, {}))
        self._reader = reader
        self._is_survey_only = not raw_components
        self._finder = TagFinder(list(raw_components))
        self._tags = {tag_key(tag): tag for tag in raw_components}

    def add(self, record: Record) -> None:
        tag = (
            record.tag
            if self._is_survey_only or record.tag in self._raw_components
            else self._tags.get(tag_key(record.tag))
        )
        if tag is None and record.listed_tag:
            tag = self._tags.get(tag_key(record.listed_tag))
        if tag is None:
            self._report_unmatched(record, f"is not in the plant{self._finder.hint(record.tag)}")
        elif (first := self.joined.setdefault(tag, record)) is not record:
            message = f"{quoted(tag)} is surveyed twice, also on line {first.where.line}"
            self._reader.diagnostics.add(record.where, f"{message}; choose with `survey.sheet` or `survey.only`")
        elif self._is_survey_only:
            untested = Fields({"condition": "not_tested"}, {"condition": record.where})
            trap = RawComponent(tag, "trap", record.where, self._defaults).changed(untested)
            self._raw_components[tag] = trap.changed(
                self._fields(record, record.values.keys() - {"from", "at", "port"})
            )
        elif (raw_component := self._raw_components[tag]).type == "trap":
            added = [name for name in _ADDED_FIELDS if name not in raw_component.fields.values]
            if raw_component.fields.values.keys().isdisjoint(("from", "pressure")):
                added.append("pressure")
            self._raw_components[tag] = raw_component.changed(self._fields(record, ["condition", *added]))
        elif raw_component.type:
            self._report_unmatched(record, f"is no trap in the plant; its type there is {raw_component.type}")

    def _report_unmatched(self, record: Record, reason: str) -> None:
        condition = record.values.get("condition")
        found = f" ({condition.text.replace('_', ' ')})" if condition else ""
        alarm = ""
        if condition and (condition.error or condition.text in FAILED_CONDITIONS):
            alarm = "a failed trap is left out of the losses: "
            self.failures.setdefault(record.tag, record.where)
        self.notices.append(Problem(record.where, f"{alarm}the surveyed trap {quoted(record.tag)}{found} {reason}"))

    def _fields(self, record: Record, names: Iterable[str]) -> Fields:
        fields = Fields({}, {})
        definitions = type_schema("trap").definition["properties"]
        for name in sorted(record.values.keys() & names):
            value = record.values[name]
            try:
                if not value.error:
                    notation = self._reader.notation._replace(decimal="point")
                    fields.values[name] = read_scalar(value.text, definitions[name], notation)
            except UnitError as error:
                value = value._replace(error=f"{name}: {error}")
            if value.error and name not in _ESSENTIAL_FIELDS:
                self.ignored_errors.append(value)
                continue
            if value.error:
                self.errors.append(value)
                fields.values[name] = INVALID
            fields.places[name] = value.where
        return fields
