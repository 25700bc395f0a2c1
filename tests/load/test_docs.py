"""The manual says what the loader does."""

import re
import shutil

import pytest

from steamcheck.cli import main
from steamcheck.components import COMPONENT_TYPES
from steamcheck.load import limits
from steamcheck.load.plant.plant_file import load_plant
from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.sheets.headings import Options, read_heading
from steamcheck.load.sheets.vocabulary import code_meaning
from tests.support import ROOT, SAMPLES

FORMAT, COMPONENTS, IMPORTING = (
    (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8") for name in ("plant-format", "components", "importing")
)
# All that the examples of the component types come from.
SURROUNDINGS = """\
steamcheck: 1
components:
  B-1: {type: boiler, pressure: 10 barg}
  B-2: {type: boiler, pressure: 10 barg, temperature: 250 C}
  MAIN: {type: pipe, from: B-1, dn: 80, length: 50 m}
  HP: {type: junction, from: B-2}
  CV-1: {type: control_valve, from: MAIN}
  PRV-1: {type: reducing_valve, from: MAIN, outlet_pressure: 3 barg}
  PRV: {type: reducing_valve, from: HP, outlet_pressure: 4 barg}
  HDR: {type: junction, from: PRV}
  T: {type: trap, from: MAIN}
  RET: {type: pipe, from: T, dn: 25, length: 20 m}
  TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {temperature: 10 C}}
  DEA: {type: vessel, kind: deaerator, pressure: 0.2 barg, makeup: {temperature: 10 C}}
"""


def table_rows(heading):
    section = IMPORTING.split(f"## {heading}\n")[1].split("\n## ")[0]
    return re.findall(r"^\| (`.+?) \| (.+) \|$", section, re.MULTILINE)


@pytest.mark.parametrize(("page", "tag"), [(FORMAT, "TANK"), (IMPORTING, "T-6")], ids=["plant-format", "importing"])
def test_the_whole_plant_on_each_page_loads(folder, page, tag):
    (text,) = re.findall(r"```yaml\n(steamcheck: 1.*?)```", page, re.DOTALL)
    shutil.copy(SAMPLES / "spreadsheets" / "trap-survey-us.csv", ".")
    assert tag in load_plant(folder("a.steam.yaml", text)).design.components


def test_the_component_reference_is_current(capsys):
    assert main(["schema", "--markdown"]) == 0
    assert capsys.readouterr().out == COMPONENTS, "run: steamcheck schema --markdown > docs/components.md"
    assert main(["schema", "rule", "--markdown"]) == 2


def section(heading):
    return COMPONENTS.split(f"\n## {heading}\n")[1].split("\n## ")[0]


@pytest.mark.parametrize("kind", COMPONENT_TYPES)
def test_a_types_section_names_all_its_fields(kind):
    text = section("Fields of every type") + section(kind)
    assert [name for name in load_schema("plant", kind).definition["properties"] if f"`{name}`" not in text] == ["type"]


@pytest.mark.parametrize("kind", COMPONENT_TYPES)
def test_a_types_examples_load(folder, kind):
    (examples,) = re.findall(r"```yaml\n(.*?)```", section(kind), re.DOTALL)
    for example in examples.splitlines():
        text = f"{SURROUNDINGS}  EXAMPLE: {example.partition(': ')[2]}\n"
        if kind == "boiler":  # one that feeds nothing is refused
            text += "  USER: {type: consumer, from: EXAMPLE, flow: 100 kg/h}\n"
        assert load_plant(folder("a.steam.yaml", text)).design.components["EXAMPLE"].type == kind


def test_every_field_outside_the_components_is_documented():
    parts = [load_schema("plant", name).definition for name in ("", "site", "report")]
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
