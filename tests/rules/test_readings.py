"""Readings beside the model, what explains a difference, and the range of a meter."""

import json
from io import BytesIO

import pytest
from openpyxl import load_workbook

from steamcheck.cli import main
from steamcheck.problems import InputError
from tests.support import plant

RULE = "reading-differs"


def site(cases="", **read):
    """A main with a strainer, and two branches of which one has its own valve. Keywords give readings by tag."""
    lines = {
        "B": "type: boiler, pressure: 8 barg",
        "M": "type: meter, from: B",
        "ST": "type: strainer, from: M, dn: 100",
        "P": "type: pipe, from: ST, dn: 100, length: 20 m, insulation: 50 mm",
        "T": "type: trap, from: P",
        "SV": "type: safety_valve, from: P, set_pressure: 10 barg",
        "U1": "type: consumer, from: P, flow: 800 kg/h",
        "V": "type: isolation_valve, from: P, dn: 80",
        "U2": "type: consumer, from: V, flow: 800 kg/h",
        "R": "type: reducing_valve, from: P, outlet_pressure: 3 barg",
        "U3": "type: consumer, from: R, flow: 400 kg/h",
        "T1": "type: trap, from: U1",
        "RET": "type: pipe, from: T1, dn: 80, length: 5 m, insulation: 30 mm",
    }
    rows = (
        f"  {tag}: {{{text}{f', measured: {{{read[tag]}}}' if tag in read else ''}}}\n" for tag, text in lines.items()
    )
    return f"components:\n{''.join(rows)}{cases}"


GOOD, LOW = "pressure: 7.9 barg", "pressure: 6 barg"


@pytest.mark.parametrize(
    ("read", "found", "named", "cleared"),
    [
        ({"ST": GOOD, "U1": LOW}, "U1", "screen in ST", "V part"),
        ({"U1": GOOD, "U2": LOW}, "U2", "V part shut", "ST"),
        ({"U1": LOW, "U2": LOW}, "U1", "screen in ST", "V part"),
        ({"ST": GOOD, "P": "pressure: 5.9 barg", "U1": LOW, "U2": LOW, "SV": LOW}, "P", "screen in ST", "V part"),
        ({"P": LOW, "U2": "temperature: 165 C"}, "P", "screen in ST", "air"),
        ({"B": "pressure: 6 barg", "U1": LOW, "U2": LOW}, "B", "boiler", "ST"),
        ({"P": LOW, "U3": "pressure: 3 barg"}, "P", "screen in ST", "R "),
        ({"U3": "pressure: 2 barg"}, "U3", "R throttling or off its setting", "ST"),
        ({"U3": "pressure: 4 barg"}, "U3", "R off its setting", "ST"),
        ({"U1": f"{GOOD}, temperature: 160 C"}, "U1", "air in the steam", "ST"),
        ({"M": "flow: 2600 kg/h", "P": "flow: 2590 kg/h"}, "M", "a leak, a blowing trap, wet lagging", "ST"),
        ({"RET": "pressure: 2 barg"}, "RET", "blowing trap", "ST"),
        ({"T": "temperature: 60 C"}, "T", "trap that is blocked", "ST"),
    ],
)
def test_one_cause_gives_one_finding_that_names_it(audited, read, found, named, cleared):
    outcome = audited(site(**read))
    assert outcome.failing(RULE) == {found}
    assert outcome.statuses(RULE).keys() == read.keys()
    assert named in outcome.suggestion(RULE, found)
    assert cleared not in outcome.suggestion(RULE, found)


@pytest.mark.parametrize(
    ("read", "found"),
    [
        ({"P": "pressure: 7 barg", "U2": "pressure: 4 barg"}, {"P", "U2"}),
        ({"P": LOW, "U1": f"{LOW}, flow: 1600 kg/h"}, {"P", "U1"}),
        ({"P": LOW, "U3": "pressure: 1 barg"}, {"P", "U3"}),
        ({"U1": f"{GOOD}, temperature: 174 C, flow: 780 kg/h", "B": "temperature: 175 C, flow: 2 t/h"}, set()),
        ({"RET": "pressure: 0 barg, temperature: 99 C, flow: 800 kg/h"}, set()),
    ],
)
def test_separate_causes_give_separate_findings(audited, read, found):
    outcome = audited(site(**read))
    assert outcome.failing(RULE) == found
    assert set(outcome.statuses(RULE).values()) <= {"passed", "failed"}


def test_the_tolerance_is_a_parameter(audited):
    assert not audited(site("rules: {reading-differs: {pressure_tolerance: 30 %}}", U1=LOW)).failing(RULE)


def test_a_reading_without_a_figure_is_not_covered(audited):
    outcome = audited(
        site("cases: {shut: {V: {state: closed}}}", U2=f"{LOW}, flow: 0 kg/h, case: shut", SV="flow: 0 kg/h")
    )
    assert outcome.statuses(RULE) == {"U2": "not covered", "SV": "not covered"}


def test_a_reading_holds_for_its_own_case_alone():
    cases = "cases: {night: {U1: {measured: {flow: 1 kg/s}}}, day: {U1: {flow: 1 t/h}}, idle: {}}"
    loaded = plant(site(cases, U1=GOOD, U2=f"{LOW}, case: day"))
    read = {
        (case, tag): (each.measured.pressure is not None, each.measured.flow)
        for case, layout in loaded.cases.items()
        for tag, each in layout.components.items()
        if each.measured
    }
    assert read == {("design", "U1"): (True, None), ("night", "U1"): (False, 1), ("day", "U2"): (True, None)}


@pytest.mark.parametrize(
    ("cases", "reading", "line", "message"),
    [
        ("cases: {night: {}}", f"{LOW}, case: nigth", 8, "there is no case `nigth`; did you mean `night`"),
        ("", "case: design", 8, "give a `pressure`"),
        ("cases: {a: {U1: {measured: {flow: 1 t/h, case: design}}}}", LOW, 15, "leave out `case`"),
        ("cases: {a: {U1: {measured: {pressure: 5 barg}}}}", f"{LOW}, case: a", 15, "is also given at"),
    ],
)
def test_a_reading_in_no_clear_case_is_refused(cases, reading, line, message):
    with pytest.raises(InputError) as refused:
        plant(site(cases, U1=reading))
    (problem,) = refused.value.problems
    assert (problem.where.line, message in problem.message) == (line, True)


def test_readings_are_in_every_output(tmp_path, capsys):
    path = tmp_path / "a.steam.yaml"
    path.write_text("steamcheck: 1\n" + site(U1=f"{LOW}, temperature: 165 C, flow: 790 kg/h"))
    main(["check", str(path), "--format", "json"])
    results = json.loads(capsys.readouterr().out)["plants"][0]["results"]["design"]["U1"]
    read = [results[name] for name in ("measured_pressure_bara", "measured_temperature_c", "measured_flow_kg_h")]
    assert read == pytest.approx([7.013, 165, 790], abs=1e-3)
    assert results["t_in_c"] == pytest.approx(175.4, abs=0.3)  # steam tables, at 9 bara
    for name in ("a.html", "a.xlsx"):
        main(["check", str(path), f"--{name[2:]}", str(tmp_path / name)])
    assert "What the gauges read" in (tmp_path / "a.html").read_text()
    rows = list(load_workbook(BytesIO((tmp_path / "a.xlsx").read_bytes()))["Readings"].values)
    assert rows[3] == ("U1", "design", "Flow", "kg/h", pytest.approx(790), pytest.approx(800))


METERED = """
components:
  B: {type: boiler, pressure: 8 barg}
  M: {type: meter, from: B, min_flow: 300 kg/h, max_flow: 3 t/h}
  P: {type: pipe, from: M, dn: 80, length: 30 m, insulation: 50 mm}
  TD: {type: trap, from: P}
  U: {type: consumer, from: P, flow: 2 t/h}
  T: {type: trap, from: U}
  W: {type: meter, from: [T, TD], min_flow: 300 kg/h, max_flow: 3 t/h}
  RET: {type: pipe, from: W, dn: 100, length: 5 m}
cases: {other: {U: {flow: %s kg/h}}}
"""


@pytest.mark.parametrize(("flow", "status"), [(0, "passed"), (100, "failed"), (400, "passed"), (3500, "failed")])
def test_the_range_of_a_steam_and_of_a_water_meter(audited, flow, status):
    assert audited(METERED % flow).statuses("meter-range") == {"M": status, "W": status}


def test_a_meter_without_a_range_or_a_resistance_says_so(audited):
    outcome = audited(site())
    assert outcome.statuses("meter-range") == {"M": "not covered"}
    assert ("M", "kv") in {each[:2] for each in outcome.audit.assumptions}


@pytest.mark.parametrize(("fields", "message"), [("min_flow: 2 t/h, max_flow: 1 t/h", "less than"), ("k: 2", "`dn`")])
def test_a_meter_that_contradicts_itself_is_refused(fields, message):
    with pytest.raises(InputError, match=message):
        plant(site().replace("type: meter,", f"type: meter, {fields},"))


@pytest.mark.parametrize(
    "name", ["accumulator", "Steam Accumulator", "thermocompressor", "expansion-joint", "radiator"]
)
def test_equipment_that_is_not_modelled_is_told_so(name):
    with pytest.raises(InputError, match=r"is not modelled; .*write"):
        plant(site().replace("type: meter", f"type: {name}"))
