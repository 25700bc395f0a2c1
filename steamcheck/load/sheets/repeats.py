"""Tells apart the rows that have one number: by area or service, by date, or as sections of one line."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from datetime import date
from functools import cached_property
from itertools import pairwise

from steamcheck.load.plant.raw_components import LONGEST_NAME
from steamcheck.load.sheets.condition_columns import filled_texts
from steamcheck.load.sheets.dates import date_readings
from steamcheck.load.sheets.headings import MAPPED, Column, Options
from steamcheck.load.sheets.record import Record, Sifted, Value, tag_key
from steamcheck.load.sheets.tables import SheetTable
from steamcheck.load.spelling import quoted, some_tags
from steamcheck.problems import Problem


def without_repeats(records: list[Record], table: SheetTable, options: Options) -> Sifted:
    """Returns records with distinct tags. Rows that nothing tells apart are a doubt, unless they are the same."""
    return _Repeats(table, options).sift(records)


def _grouped(records: Iterable[Record], key: Callable[[Record], str]) -> list[list[Record]]:
    groups = defaultdict(list)
    for record in records:
        groups[key(record)].append(record)
    return list(groups.values())


def _by_tag(records: Iterable[Record]) -> list[list[Record]]:
    return _grouped(records, lambda record: record.tag)


def _text(record: Record, name: str) -> str:
    return record.values[name].text if name in record.values else ""


def content(record: Record) -> str:
    """Returns a text that two records share if they differ in nothing but their tags."""
    return repr((record.type.text, sorted((name, value.text) for name, value in record.values.items())))


def put_before_tag(record: Record, prefix: str) -> None:
    """Renames a record, with room left for the number of a section."""
    record.listed_tag = record.listed_tag or record.tag
    record.tag = f"{prefix[: max(0, LONGEST_NAME - len(record.tag) - 4)].strip()}-{record.tag}"


class _Repeats:
    def __init__(self, table: SheetTable, options: Options) -> None:
        self._table, self._options = table, options
        self._result = Sifted()

    def sift(self, records: list[Record]) -> Sifted:
        roles = ("area", "service", "place") if self._table.is_survey else ("area", "service")
        for column in (column for role in roles for column in self._table.columns if column.role == role):
            self._qualify(records, column)
        self._qualify(records, None)
        kept = [record for group in _by_tag(records) for record in self._distinct(group)]
        for first, *others in _by_tag(kept):
            self._result.records.append(first)
            for other in others:
                message = (
                    f"the tag {quoted(other.tag)} is given twice, with different values; it is also on line "
                    f"{first.where.line}; if a column tells them apart, name it as in "
                    f"{self._options.advice('HEADING', 'area')} or `date`"
                )
                self._result.doubts.append(Problem(other.where, message))
        self._result.records.sort(key=lambda record: record.row.line)
        return self._result

    def _qualify(self, records: list[Record], column: Column | None) -> None:
        """Puts a column's value, or else the title above, before each tag that it tells apart."""

        def label(record: Record) -> str:
            return record.row.at(column.number).text if column else record.section

        groups = [group for group in _by_tag(records) if len({tag_key(label(each)) for each in group} - {""}) > 1]
        renamed = [record for group in groups for record in group if label(record)]
        spellings: dict[str, str] = {}
        for record in renamed:
            put_before_tag(record, spellings.setdefault(tag_key(label(record)), label(record)))
        if not renamed:
            return
        for record in records:
            record.qualifier += tag_key(label(record)) + "|"
        by = quoted(column.name) if column else "the titles above them"
        tags = some_tags(list(dict.fromkeys(record.tag for record in renamed)))
        self._result.notices.append(Problem(renamed[0].where, f"repeated numbers are told apart by {by}: {tags}"))

    def _distinct(self, group: list[Record]) -> list[Record]:
        if len(group) == 1:
            return group
        if group[0].type.text == "trap":
            group = self._latest(group)
        distinct = []
        for first, *copies in _grouped(group, content):
            distinct.append(first)
            message = f"row skipped: it repeats {quoted(first.tag)} of line {first.where.line}"
            self._result.notices += (Problem(copy.where, message) for copy in copies)
        routes = {tuple(_text(record, name) for name in ("dn", "from", "to")) for record in distinct}
        if len(routes) > 1 and all(record.type.text == "pipe" for record in distinct):
            return self._sections(distinct)
        return distinct

    @cached_property
    def _dates(self) -> tuple[Column, list[dict[str, date]]] | None:
        """The column that dates the rows, with its readings."""
        columns = [column for column in self._table.columns if column.role == "date"]
        columns = [column for column in columns if column.rank == MAPPED] or columns
        dated = [(column, date_readings(filled_texts(column, self._table.rows))) for column in columns]
        dated = [(column, readings) for column, readings in dated if readings[0]]
        return dated[0] if len(dated) == 1 else None

    def _latest(self, group: list[Record]) -> list[Record]:
        """Returns the rows of a trap's last test, or all if their dates leave that in doubt."""
        if not self._dates:
            return group
        column, readings = self._dates
        # A visit without a test does not clear a failure.
        tested = [record for record in group if _text(record, "condition") not in ("", "not_tested")] or group
        texts = [record.row.at(column.number).text for record in tested]
        if any(text not in reading for reading in readings for text in texts):
            return group
        last = {max(texts, key=reading.__getitem__) for reading in readings}
        if len(last) > 1:
            return group
        (text,) = last
        latest = [record for record, own in zip(tested, texts, strict=True) if readings[0][own] == readings[0][text]]
        if len(latest) < len(group):
            self._result.used.add(column.number)
            message = f"{quoted(group[0].tag)} has {len(group)} rows; its last test, of {text}, is taken"
            self._result.notices.append(Problem(latest[0].where, message))
        return latest

    def _sections(self, group: list[Record]) -> list[Record]:
        """Numbers the sections of a line, and joins in the sheet's order those that name no ends of their own."""
        tag = group[0].tag
        for number, record in enumerate(group, 1):
            record.listed_tag, record.line = record.listed_tag or tag, tag
            record.tag = f"{tag[: LONGEST_NAME - 7]}/{number}"
        ends = {record.tag: (_text(record, "from"), _text(record, "to")) for record in group}
        for upstream, record in pairwise(group):
            (start, end), (own_start, own_end) = ends[upstream.tag], ends[record.tag]
            if own_start in ("", record.listed_tag) or (own_start == start and (own_end == end or not end)):
                record.values["from"] = Value(upstream.tag, record.where)
                record.remarks.append(f"taken to follow {quoted(upstream.tag)}, as it does in the sheet")
                is_shared = end == own_end or not own_end
                if end and (is_shared or end == record.listed_tag):
                    destination = upstream.values.pop("to")
                    if end != record.listed_tag:
                        record.values.setdefault("to", destination)
        message = f"{quoted(tag)} has {len(group)} rows, which become {some_tags([record.tag for record in group])}"
        self._result.notices.append(Problem(group[0].where, message))
        return group
