"""The rule files themselves, and that what they suggest is true."""

import re
import shutil

import pytest

from steamcheck.fixing.fixer import Fixer
from steamcheck.pipeline import Pipeline
from steamcheck.rules.definitions.book import RuleBook, load_rule_book, rule_files
from steamcheck.rules.definitions.examples import example_faults, example_text
from steamcheck.rules.engine.audit import Status
from tests.support import ROOT, SAMPLES

BOOK = load_rule_book()


@pytest.mark.parametrize("path", rule_files(ROOT / "rules"), ids=lambda path: path.stem)
def test_rule_is_complete_and_its_examples_hold(path):
    rule = BOOK.rules[path.stem]
    assert rule.card.why
    assert rule.card.source
    assert rule.suggestion
    assert all(parameter.meaning for parameter in rule.parameters.values())
    assert rule.examples.keys() == {"fails", "passes"}
    assert list(example_faults(rule, BOOK)) == []


def test_rules_pass_the_checks_that_a_run_spares_them(tmp_path, monkeypatch):
    monkeypatch.setattr("steamcheck.rules.definitions.book._built_in", lambda: RuleBook({}, {}, {}))
    copy = shutil.copytree(ROOT / "rules", tmp_path / "rules")
    assert load_rule_book([copy]).headings == BOOK.headings


def errors(audit):
    return {(each.rule, each.component) for each in audit.having(Status.FAILED) if each.severity == "error"}


def assert_fixes_work(folder, text, rule):
    path = folder / "example.steam.yaml"
    path.write_text(text if "steamcheck:" in text else f"steamcheck: 1\n{text}")
    fixer = Fixer(path, Pipeline())
    before = fixer.audit()
    fixable = {
        check.component for check in before.having(Status.FAILED) if check.rule == rule and before.remedies.of(check)
    }
    assert fixable
    fixer.fix()
    assert not fixable & {check.component for check in fixer.audit().having(Status.FAILED) if check.rule == rule}
    assert errors(fixer.audit()) <= errors(before)


SIZING_RULES = [rule for rule in BOOK.rules.values() if any(wording.fix or wording.add for wording in rule.suggestion)]


@pytest.mark.parametrize("rule", SIZING_RULES, ids=lambda rule: rule.id)
def test_suggestion_mends_the_rule_s_own_example(tmp_path, rule):
    example = rule.examples["fails"][-1 if rule.id == "trap-differential" else 0]
    assert_fixes_work(tmp_path, example_text(example), rule.id)


HARDER = {
    "capacity rated elsewhere": (
        "trap-capacity",
        """components:
          B: {type: boiler, pressure: 6 barg}
          H: {type: consumer, from: B, flow: 400 kg/h}
          T: {type: trap, from: H, capacity: 900 kg/h, rated_at: 10 bar, back_pressure: 2 barg}
cases: {peak: {H: {flow: 600 kg/h}}}""",
    ),
    "velocity that a low pressure raises": (
        "steam-velocity",
        """components:
          B: {type: boiler, pressure: 1 barg}
          P: {type: pipe, from: B, bore: 50 mm, length: 60 m, insulation: 50 mm}
          U: {type: consumer, from: P, flow: 300 kg/h, condenses: false}
cases: {peak: {U: {flow: 450 kg/h}}}""",
    ),
    "pumped water": (
        "return-velocity",
        """components:
          B: {type: boiler, pressure: 4 barg}
          H: {type: consumer, from: B, flow: 2000 kg/h}
          T: {type: trap, from: H}
          TANK: {type: vessel, kind: receiver, from: T, pressure: 0 barg}
          PUMP: {type: pump, from: TANK, flow: 6 m3/h}
          LINE: {type: pipe, from: PUMP, dn: 20, length: 10 m}""",
    ),
    "a smaller valve that must still pass the peak": (
        "valve-oversized",
        """components:
          B: {type: boiler, pressure: 6 barg}
          CV: {type: control_valve, from: B, cv: 120, outlet_pressure: 5.4 barg}
          U: {type: consumer, from: CV, flow: 150 kg/h, condenses: false}
cases: {peak: {U: {flow: 700 kg/h}}}""",
    ),
    "safety valves that share the load": (
        "safety-valve-capacity",
        """components:
          B: {type: boiler, pressure: 10 barg}
          R: {type: reducing_valve, from: B, kvs: 25, outlet_pressure: 3 barg}
          SV-1: {type: safety_valve, from: R, set_pressure: 4 barg, capacity: 700 kg/h}
          SV-2: {type: safety_valve, from: R, set_pressure: 4 barg, area: 200 mm2}
          U: {type: consumer, from: R, flow: 600 kg/h, condenses: false}""",
    ),
}


@pytest.mark.parametrize(("rule", "text"), HARDER.values(), ids=HARDER)
def test_suggestion_holds_in_every_case(tmp_path, rule, text):
    assert_fixes_work(tmp_path, text, rule)


@pytest.mark.parametrize("makeup", ["0.5 t/h", "2 t/h", "30 t/h"])
def test_suggested_vacuum_breakers_are_enough(audited, makeup):
    text = f"""
        components:
          B: {{type: boiler, pressure: 0.5 barg}}
          D: {{type: vessel, kind: deaerator, from: B, pressure: 0.2 barg,
              makeup: {{flow: {makeup}, temperature: 10 C}}}}
"""
    number, dn = re.search(
        r"such as (?:(\d+) of )?DN(\d+)", audited(text).suggestion("vacuum-breaker-missing", "D")
    ).groups()
    breakers = [
        f"          VB{each}: {{type: vacuum_breaker, from: D, dn: {dn}}}\n" for each in range(int(number or 1))
    ]
    assert audited(text + "".join(breakers)).statuses("vacuum-breaker-size") == {"D": "passed"}
    if number:
        assert audited(text + "".join(breakers[1:])).statuses("vacuum-breaker-size") == {"D": "failed"}


# The faults that each sample's heading announces.
ANNOUNCED = {
    "laundry": {
        ("safety-valve-capacity", "SV-201"),
        ("group-trapping", "T-220"),
        ("stall", "HEATER"),
        ("consumer-vacuum", "HEATER"),
        ("trap-failed", "T-101"),
        ("bare-pipe", "LP-WASH"),
    },
    "ring-main": {
        ("steam-velocity", "SOUTH"),
        ("drain-spacing", "SOUTH"),
        ("flash-vessel-size", "FV-1"),
        ("flash-into-pumped-line", "T-S1"),
    },
}


@pytest.mark.parametrize("name", ANNOUNCED)
def test_sample_has_the_faults_that_it_announces_and_no_others(audited, name):
    audit = audited((SAMPLES / f"{name}.steam.yaml").read_text(encoding="utf-8")).audit
    assert {(check.rule, check.component) for check in audit.having(Status.FAILED)} == ANNOUNCED[name]
    assert audit.having(Status.NOT_EVALUATED) == []
    assert audit.notices == ()


def test_the_economic_size_keeps_the_pressure_in_every_case(audited):
    text = """components:
      B: {type: boiler, pressure: 10 barg}
      P: {type: pipe, from: B, dn: %s, length: 45 m, insulation: 50 mm}
      U: {type: consumer, from: P, flow: 1000 kg/h, min_pressure: 9.9 barg, condenses: false}
cases: {peak: {U: {flow: 1800 kg/h}}}"""
    advice = audited(text % 150).check("economic-diameter", "P").suggestion[0]
    assert audited(text % re.search(r"DN(\d+)", advice)[1]).failing("consumer-pressure") == set()
