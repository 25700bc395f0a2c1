"""A working shows what decided a check, and a source reads as a citation. The expected lines are written by hand."""

import ast
import json
import re
from pathlib import Path

import pytest

import steamcheck
from steamcheck.rules.definitions.book import load_rule_book
from steamcheck.rules.definitions.examples import audit_example

PLANT = """
    components:
      B: {type: boiler, pressure: 10 barg}
      P: {type: pipe, from: B, dn: 50, length: 40 m, insulation: 50 mm}
      H: {type: consumer, from: P, flow: 500 kg/h}
      T: {type: trap, from: H, kind: float, capacity: 600 kg/h}
"""
LETS = {
    "is_long": "length_m > far_m",
    "allowed_m": "far_m if is_long else near_m",
    "passed_on_m": "allowed_m",
    "twice_m": "2 * (far_m if is_long else near_m)",
    "fits": "length_m <= near_m",
    "fed": "any(b.pressure_bara > 20 for b in upstream('boiler'))",
    "drips": "mounted('trap')",
    "designed_m": "first(c.length_m for c in cases)",
}
BOOK = load_rule_book()
CODE = re.compile(r"[_`]|\w\(|[<>=]=|\b(if .* otherwise|or else|True|False)\b")
NO_CITATION = re.compile(r"[`_]|\b(our|we|own words|common practice|plant file|second hand)\b", re.IGNORECASE)
# Only here is a yes or no the very thing that is wrong.
DECIDING_FLAGS = {"vents", "trapped", "live", "strainers", "insulation_is_wet"}


@pytest.fixture
def working(audited):
    def lines(require, **keys):
        parameters = {"near_m": 10, "far_m": 100}
        rule = {"id": "mine", "for": "pipe", "parameters": parameters, "let": LETS, "require": require, "message": "x"}
        outcome = audited(PLANT, json.dumps(rule | keys))
        requirement, steps = outcome.audit.explain(outcome.check("mine", "P"))
        show = outcome.audit.display().phrase
        return [" = ".join(filter(None, (s.label, s.definition, show((s.value,))))) for s in steps] + [requirement]

    return lines


@pytest.mark.parametrize(
    ("require", "lines"),
    [
        ("length_m <= allowed_m", ["Length = 40 m", "Allowed = 10 m", "Length ≤ Allowed"]),
        ("length_m <= passed_on_m", ["Length = 40 m", "Passed on = 10 m", "Length ≤ Passed on"]),
        ("length_m <= twice_m", ["Length = 40 m", "Near = 10 m", "Twice = 2 × Near = 20 m", "Length ≤ Twice"]),
        ("insulation_mm > 0 and length_m <= near_m", ["Length = 40 m", "Near = 10 m", "Length ≤ Near"]),
        ("in_ring or fed or is_long or length_m <= near_m", ["Length = 40 m", "Near = 10 m", "Length ≤ Near"]),
        ("length_m <= near_m or (fed and dn < 25)", ["Length = 40 m", "Near = 10 m", "Length ≤ Near"]),
        ("live and fits", ["Length = 40 m", "Near = 10 m", "Length ≤ Near"]),
        ("fits or is_long", ["Length = 40 m", "Near = 10 m", "Far = 100 m", "Length ≤ Near or Length > Far"]),
        ("length_m <= near_m or length_m < far_m", ["Length = 40 m", "Far = 100 m", "Length < Far"]),
        ("default(first(drips).dn, dn) > 80", ["Size, DN = 50", "Size, DN > 80"]),
        ("given(rating)", ["Rating = not given", "Rating is given"]),
        ("count(drips) > 0", ["Drips = none", "number of Drips > 0"]),
        ("designed_m < 5", ["Length = 40 m", "Designed = 40 m", "Designed < 5"]),
        ("fed", ["B: Pressure = 10 barg", "Fed = no", "Fed"]),
    ],
)
def test_a_users_rule_shows_only_what_decided(working, require, lines):
    assert working(require) == lines


def test_a_field_can_be_given_a_label(working):
    assert working("length_m < 5", labels={"length_m": "Run"}) == ["Run = 40 m", "Run < 5"]


@pytest.mark.parametrize("rule", BOOK.rules.values(), ids=lambda rule: rule.id)
def test_built_in_workings_are_short_and_free_of_code_and_flags(rule):
    for example in (*rule.examples["fails"], *rule.examples["passes"]):
        audit = audit_example(example, BOOK)
        for check in (check for check in audit.checks if check.rule == rule.id):
            requirement, steps = audit.explain(check)
            texts = [requirement, *(step.label for step in steps), *(step.definition for step in steps)]
            assert [text for text in texts if CODE.search(text)] == []
            assert not {step.label for step in steps} & {"Limit", "Factor", "Dn"}
            assert all(step.label != step.definition for step in steps)
            if check.status == "failed":
                assert len(steps) <= 8
                assert steps or rule.id == "flow-impossible"  # whose message is the solver's whole account
                assert {step.name for step in steps if step.value in ("yes", "no")} <= DECIDING_FLAGS
                assert "loss coefficient" not in audit.display().phrase(check.message)


@pytest.mark.parametrize(
    ("rule", "labels"),
    [
        ("stall", ["Stall load", "Highest stall load allowed"]),
        ("steam-velocity", ["Velocity", "Velocity limit"]),
        ("undrained-low-point", ["Water pools at", "Pipe that drains to it", "Longest stub without a trap"]),
    ],
)
def test_exemptions_and_other_limits_are_left_out(rule, labels):
    audit = audit_example(BOOK.rules[rule].examples["fails"][0], BOOK)
    check = next(check for check in audit.checks if (check.rule, check.status) == (rule, "failed"))
    assert [step.label for step in audit.explain(check).steps] == labels


def test_a_passed_check_names_the_exemption_that_applied():
    audits = [audit_example(example, BOOK) for example in BOOK.rules["steam-locking"].examples["passes"]]
    checks = [(audit, check) for audit in audits for check in audit.checks if check.rule == "steam-locking"]
    flags = {step.name for audit, check in checks for step in audit.explain(check).steps if step.value == "yes"}
    assert flags == {"lock_release", "cooled"}


def method_sources():
    """Yields each text in the source of a `Method`, read from the code so that no method needs a plant that uses it."""
    for path in Path(steamcheck.__file__).parent.rglob("*.py"):
        if "Method(" not in (text := path.read_text(encoding="utf-8")):
            continue
        for node in ast.walk(ast.parse(text)):
            match node:
                case ast.Call(func=ast.Name(id="Method"), args=[_, _, source, *_]) | ast.keyword("source", source):
                    parts = [source]
                case ast.Assign(targets=[ast.Name(id="_SOURCES")], value=ast.Dict(values=parts)):
                    pass
                case _:
                    continue
            yield from (each.value for part in parts for each in ast.walk(part) if isinstance(each, ast.Constant))


def test_every_source_reads_as_a_citation_or_a_default():
    methods = list(method_sources())
    assert "Napier's equation" in methods
    sources = [*methods, *(rule.card.source for rule in BOOK.rules.values())]
    assert [source for source in sources if NO_CITATION.search(source)] == []
