"""Whatever the input, there is a result or an input error. STEAMCHECK_FUZZ multiplies the number of tries."""

import io
import os
import random
import re
import zipfile

import openpyxl
import pytest

from steamcheck.load.plant.plant_file import load_plant, parse_plant
from steamcheck.load.sheets.headings import Options
from steamcheck.load.sheets.importing import import_sheets
from steamcheck.problems import InputError
from tests.support import SAMPLES

EFFORT = int(os.environ.get("STEAMCHECK_FUZZ", "1"))
PLANT = """\
steamcheck: 1
name: Fuzz
site: {ambient: 20 C, steam_cost: 45 EUR/t, hours_per_year: 8000, co2_per_tonne: 180 kg, atmosphere: 1 bara}
report: {client: X}
defaults:
  pipe: {schedule: 40, rating: PN40, insulation: {thickness: 75 mm, emissivity: 0.3}, fall: 1:100}
components:
  B: {type: boiler, pressure: 6 barg, temperature: 200 C, max_pressure: 8 barg}
  V: {type: isolation_valve, from: B, dn: 50, state: open}
  MAIN: &main {type: pipe, from: V, dn: 50, wall: 3 mm, length: 80 m, fall: 1 m, fittings: {elbow: 4, smooth_loop: 3 m}}
  RING: {<<: *main, from: [V, MAIN], roughness: 0.1 mm}
  T: {type: trap, from: MAIN, at: 40 m, kind: float, capacity: [[1 bar, 90 kg/h], [4 bar, 180 kg/h]], dn: 15}
  CV: {type: control_valve, from: MAIN, model: KA, dn: 25, outlet_pressure: 5.4 barg}
  HX:
    type: consumer
    from: CV
    duty: 180 kW
    secondary: {inlet: 10 C, outlet: 70 C}
    rules: {stall: off}
  UP: {type: riser, from: T, dn: 25, height: 2 m}
  F: {type: vessel, from: UP, kind: flash, pressure: 1 barg, makeup: {flow: 1 m3/h, temperature: 10 C}}
  VB: {type: vacuum_breaker, from: F, port: vent, opening_pressure: 20 mbar}
cases:
  night: {HX: {flow: 20 kg/h}, MAIN: {insulation: none, length: 50 m}}
rules: {trap-capacity: {factor: 3, severity: note}}
waivers:
  - {rule: stall, component: HX, reason: Accepted, until: 2099-06-30}
"""
ODDITIES = [
    *("", "~", "[]", "{}", "[[]]", "[a, {b: c}]", "{a: [1]}", "*main", "&x", "<<", "? ", "!", "|", "- ", "---", "\t"),
    *("0", "-1", "1e-320 m", "1e29 m", "nan", "1,500", "1.500 m", "2,5 m", "1/0", "9" * 400, "²", "٣", "true", "TODO"),
    *('"', "'", '"\\0"', '"\\ud800"', "\x00", "\n", "\r", ";", ",", ":", "#", "½", "💥", "%", "=A1", "/t", "$1/0 kg"),
    *("include", "survey", "type", "from", "tag", "to", "..", "/", "\\", "Total", "column A", "(m)", "1e-320:1e-320"),
]


def mutated(text, rng):
    tokens = re.split(r"([,;:{}\[\]\n] *)", text)
    for _ in range(rng.choice((1, 1, 2, 5))):
        place = rng.randrange(len(tokens))
        place -= place % 2 * (rng.random() < 0.85)  # mostly names and values, so that the syntax survives
        tokens[place] = rng.choice(
            (rng.choice(ODDITIES), rng.choice(tokens[::2]), tokens[place] + rng.choice(ODDITIES))
        )
    return "".join(tokens)


def damaged(raw, rng):
    place = rng.randrange(len(raw))
    return raw[:place] + rng.randbytes(rng.randrange(4)) + raw[place + rng.choice((0, 1, 40, len(raw))) :]


def outcome(read, *arguments):
    try:
        read(*arguments)
    except InputError as error:
        problems = error.problems
    else:
        return "read"
    assert problems
    assert all(problem.where.line >= 1 and problem.message and len(problem.message) < 1500 for problem in problems)
    return "refused"


def test_plant_text():
    rng = random.Random(1)
    assert outcome(parse_plant, PLANT, "f") == "read"
    assert {outcome(parse_plant, mutated(PLANT, rng), "f") for _ in range(600 * EFFORT)} == {"read", "refused"}


def test_plant_bytes(folder):
    rng = random.Random(2)
    saved = [PLANT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")]
    outcomes = {outcome(load_plant, folder("f", damaged(rng.choice(saved), rng))) for _ in range(150 * EFFORT)}
    assert outcomes == {"read", "refused"}


def import_and_load(path):
    """What the importer writes may be incomplete, but it is always YAML of the right shape."""
    text = import_sheets([path], "Fuzz", Options()).text
    complaints = ""
    try:
        parse_plant(text, "f")
    except InputError as error:
        complaints = str(error)
    assert not re.search("not valid YAML|unknown field|given twice|a tag is one line", complaints), text


@pytest.mark.parametrize("name", ["line-list-de.csv", "trap-survey-us.csv"])
def test_csv(folder, name):
    rng = random.Random(3)
    text = (SAMPLES / "spreadsheets" / name).read_text("cp1252" if "de" in name else "utf-8-sig")
    plant = folder("site.steam.yaml", "steamcheck: 1\nsurvey: sheet.csv")
    outcomes = set()
    for _ in range(100 * EFFORT):
        raw = mutated(text, rng).encode()
        outcomes.add(outcome(import_and_load, folder("sheet.csv", damaged(raw, rng) if rng.random() < 0.2 else raw)))
        outcomes.add(outcome(load_plant, plant))
    assert outcomes == {"read", "refused"}


def test_xlsx(folder):
    rng = random.Random(4)
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (["Tag", "DN", "Length (m)", "Slope"], ["A", 50, 1.5, "=1/100"], ["B", None, 2, 0.01]):
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    book.save(saved)
    with zipfile.ZipFile(saved) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    outcomes = set()
    for _ in range(40 * EFFORT):
        victim, packed = rng.choice([*parts, *["xl/worksheets/sheet1.xml"] * 8]), io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for name, content in parts.items():
                archive.writestr(name, damaged(content, rng) if name == victim else content)
        raw = packed.getvalue()
        outcomes.add(outcome(import_and_load, folder("sheet.xlsx", damaged(raw, rng) if rng.random() < 0.2 else raw)))
    assert outcomes == {"read", "refused"}
