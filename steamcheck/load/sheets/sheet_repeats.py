"""Tells apart the numbers that the worksheets of one workbook share."""

import re
from collections import defaultdict

from steamcheck.load.sheets.record import Record, tag_key
from steamcheck.load.sheets.records import TableRecords
from steamcheck.load.sheets.repeats import content, put_before_tag
from steamcheck.load.sheets.vocabulary import VERSION_WORDS, words
from steamcheck.load.spelling import quoted, some_tags
from steamcheck.problems import Problem

_VERSION = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)|\(\d\)|\b(?:rev|v|q|fy)\.? ?\d|\d[-./]\d", re.IGNORECASE)


def told_apart_by_sheet(readings: list[TableRecords]) -> list[TableRecords]:
    """Puts its worksheet's name before each tag that several have, and returns the readings.

    Sheets that may list the same components, as versions or extracts of each other, are left for the user to choose.
    """
    for is_survey in (False, True):
        alike = [reading for reading in readings if reading.table.is_survey == is_survey]
        groups: dict[str, list[Record]] = defaultdict(list)
        for reading in alike:
            for record in reading.records:
                groups[record.tag].append(record)
        shared = {tag: group for tag, group in groups.items() if len(group) > 1}
        sharing = [reading for reading in alike if any(record.tag in shared for record in reading.records)]
        are_copies = all(len(set(map(content, group))) == 1 for group in shared.values())
        if not are_copies and not any(_is_a_version(reading.table.grid.sheet) for reading in sharing):
            for reading in sharing:
                _qualify(reading, [record for record in reading.records if record.tag in shared])
    return readings


def _is_a_version(title: str) -> bool:
    return bool(_VERSION.search(title)) or not VERSION_WORDS.isdisjoint(words(title))


def _qualify(reading: TableRecords, repeated: list[Record]) -> None:
    title = reading.table.grid.sheet
    for record in reading.records:
        record.qualifier += tag_key(title) + "|"
    for record in repeated:
        put_before_tag(record, title)
    tags = some_tags([record.tag for record in repeated])
    message = f"numbers that other worksheets have too are told apart by the name {quoted(title)}: {tags}"
    reading.notices.append(Problem(repeated[0].where, message))
