"""The manual says what the loader does."""

import re
import shutil

import pytest

from steamcheck.components import COMPONENT_TYPES
from steamcheck.load import limits
from steamcheck.load.plant.plant_file import load_plant
from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.sheets.headings import Options, read_heading
from steamcheck.load.sheets.vocabulary import code_meaning
from tests.support import ROOT, SAMPLES

FORMAT, IMPORTING = ((ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("plant-format.md", "importing.md"))


def table_rows(heading):
    section = IMPORTING.split(f"## {heading}\n")[1].split("\n## ")[0]
    return re.findall(r"^\| (`.+?) \| (.+) \|$", section, re.MULTILINE)


@pytest.mark.parametrize(("page", "tag"), [(FORMAT, "TANK"), (IMPORTING, "T-6")], ids=["plant-format", "importing"])
def test_the_whole_plant_on_each_page_loads(folder, page, tag):
    (text,) = re.findall(r"```yaml\n(steamcheck: 1.*?)```", page, re.DOTALL)
    shutil.copy(SAMPLES / "spreadsheets" / "trap-survey-us.csv", ".")
    assert tag in load_plant(folder("a.steam.yaml", text)).design.components


def test_every_field_is_documented():
    parts = [load_schema("plant", name).definition for name in ("", "site", "report", "fittings", *COMPONENT_TYPES)]
    assert {name for part in parts for name in part["properties"] if f"`{name}`" not in FORMAT} == set()


def test_the_limits_are_those_in_force():
    for name in filter(str.isupper, vars(limits)):
        value = getattr(limits, name)
        assert (f"{value // 10**6} MB" if name.endswith("BYTES") else f" {value:,}") in FORMAT.split("## Limits")[1], (
            name
        )


def test_the_listed_codes_are_known():
    rows = table_rows("Survey codes")
    assert len(rows) == 6
    for condition, codes in rows:
        assert {code_meaning(code, "condition") for code in codes.split(", ")} == {condition.strip("`")}


def test_the_listed_headings_are_known():
    rows = table_rows("Headings")
    assert len(rows) == 12
    for fields, listed in rows:
        names = re.sub(r"\. Default.*|; all are joined|in a survey ", "", listed)
        for heading in re.split("[,;] ", names):
            found = {f"`{read_heading(0, heading, is_survey, Options()).field}`" for is_survey in (False, True)}
            assert found & set(fields.split(", ")), heading
