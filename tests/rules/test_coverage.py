"""No empty pass: what was not looked at is said, and a waiver or a new release hides nothing."""

import json

import pytest

import steamcheck
from steamcheck.cli import main

IDLE = """
steamcheck: 1
components:
  B: {type: boiler, pressure: 6 barg, capacity: 1 t/h}
  R: {type: reducing_valve, from: B, kvs: 4, outlet_pressure: 3 barg}
  U: {type: consumer, from: R, flow: 0, condenses: false, design_pressure: 10 barg}
  V: {type: isolation_valve, from: B, dn: 50, state: closed}
  COLD: {type: pipe, from: V, dn: 50, length: 9 m, insulation: 50 mm, fittings: {gate_valve: 1}}
"""
OWN = "id: {}\nfor: {}\nlet: {{{}: 7}}\npublish: {}\nrequire: 1 > 2\nmessage: is ours\n"


def test_a_part_without_flow_does_not_pass(audited):
    outcome = audited(IDLE)
    assert outcome.statuses("valve-capacity") == {"R": "not covered"}
    assert outcome.statuses("steam-velocity") == {"COLD": "not covered"}
    reasons = [(each.component, each.text[:16]) for each in outcome.audit.omissions]
    assert {("R", "nothing flows th"), ("COLD", "no steam reaches"), ("COLD", "a valve, straine")} <= set(reasons)


def test_flow_in_any_case_counts(audited):
    outcome = audited(IDLE + "cases: {day: {U: {flow: 100 kg/h}}}")
    assert outcome.check("valve-capacity", "R")[2:4] == ("day", "passed")
    assert not any(each.component == "R" and "nothing flows" in each.text for each in outcome.audit.omissions)


def test_every_output_says_what_was_not_covered_and_strict_still_passes(tmp_path, capsys):
    file, page = tmp_path / "a.steam.yaml", tmp_path / "a.html"
    file.write_text(IDLE)
    assert main(["check", str(file), "--strict", "--verbose", "--html", str(page)]) == 0
    assert "Not covered:" in capsys.readouterr().out
    assert "no steam reaches it in any case" in page.read_text(encoding="utf-8")
    main(["check", str(file), "--format", "json"])
    listed = json.loads(capsys.readouterr().out)["plants"][0]["not_covered"]
    assert listed == [vars(each) for each in steamcheck.check(file).not_covered]
    assert {"", "R", "COLD"} <= {each["component"] for each in listed}


@pytest.mark.parametrize(
    ("condition", "status"),
    [("not_covered('new') > 1", "not covered"), ("not_covered('new') > 1 or unknown('old') > 1", "not evaluated")],
)
def test_only_a_check_that_lacks_nothing_else_is_not_covered(audited, condition, status):
    rule = f"id: mine\nfor: boiler\nrequire: {condition}\nmessage: x"
    assert audited(IDLE, rule).statuses("mine") == {"B": status}


def test_what_a_waived_finding_caused_is_a_finding_again(audited):
    text = """
        components:
          B: {type: boiler, pressure: 3 barg}
          R: {type: reducing_valve, from: B, kvs: 16, outlet_pressure: 5 barg}
          U: {type: consumer, from: R, flow: 200 kg/h, condenses: false, min_pressure: 4 barg}
    """
    assert audited(text).statuses("consumer-pressure") == {"U": "consequence"}
    waived = audited(text + "    waivers: [{rule: valve-capacity, component: R, reason: On order}]")
    assert waived.statuses("consumer-pressure") == {"U": "failed"}


def test_a_users_rule_keeps_an_id_and_a_name_that_a_release_has_taken(audited):
    text = """
        components:
          B: {type: boiler, pressure: 6 barg}
          P: {type: pipe, from: B, dn: 50, length: 20 m}
          V: {type: isolation_valve, from: P, dn: 50}
          U: {type: consumer, from: V, flow: 100 kg/h, condenses: false}
    """
    reader = "id: reader\nfor: isolation_valve\nrequire: held_length_m == 7\nmessage: x"
    outcome = audited(text, OWN.format("steam-locking", "isolation_valve", *["held_length_m"] * 2), reader)
    assert outcome.message("steam-locking", "V") == "is ours"
    assert outcome.statuses("reader") == {"V": "passed"}
    assert outcome.check("undrained-valve", "V").value.value == 20
    assert ["displaces" in notice.message for notice in outcome.audit.notices] == [True, True]


def test_a_users_number_keeps_a_name_that_a_release_has_given_to_a_component(audited):
    text = """
        components:
          B: {type: boiler, pressure: 6 barg}
          P: {type: pipe, from: B, dn: 50, length: 20 m}
          U: {type: consumer, from: P, flow: 100 kg/h, condenses: false, min_pressure: 6 barg}
    """
    reader = "id: reader\nfor: consumer\nrequire: supply_bottleneck == this.supply_bottleneck == 7\nmessage: x"
    outcome = audited(text, OWN.format("own", "consumer", *["supply_bottleneck"] * 2), reader)
    assert outcome.statuses("reader") == {"U": "passed"}
    assert "starting with P," in outcome.suggestion("consumer-pressure", "U")
