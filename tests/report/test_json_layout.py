"""A table is encoded in parts, and their joints must not show."""

import json

import pytest

from steamcheck.report.formats.json_layout import lay_out


@pytest.mark.parametrize("rows", [1, 199, 200, 201, 400, 401])
def test_every_row_has_its_own_line(rows):
    document = {"list": [{"n": n} for n in range(rows)], "by tag": {f"P{n}": {"n": n} for n in range(rows)}}
    text = lay_out(document)
    assert json.loads(text) == document
    assert [line.rstrip(",") for line in text.splitlines() if line.startswith("    ")] == [
        *(f'    {{"n": {n}}}' for n in range(rows)),
        *(f'    "P{n}": {{"n": {n}}}' for n in range(rows)),
    ]
