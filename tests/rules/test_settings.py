"""Settings, load cases and waivers."""

from datetime import date

import pytest

from steamcheck.problems import InputError
from tests.support import plant

PLANT = """\
components:
  B: {type: boiler, pressure: 7 barg}
  P: {type: pipe, from: B, length: 2 m, insulation: 50 mm,
      dn: 50}
  U: {type: consumer, from: P, flow: 1200 kg/h}
  T: {type: trap, from: U}
"""
PEAK = PLANT + "cases:\n  peak: {U: {flow: 1800 kg/h}}\n  night: {U: {flow: 100 kg/h}}\n"


def test_finding_is_reported_once_for_its_worst_case_at_the_value_to_change(audited):
    outcome = audited(PEAK)
    (check,) = (each for each in outcome.audit.checks if each.rule == "steam-velocity")
    assert (check.case, check.severity, check.failing_cases) == ("peak", "error", ("design", "peak"))
    assert check.where[1:] == (4, 11)


def test_passed_check_shows_the_case_nearest_to_its_limit(audited):
    check = audited(PEAK + "rules: {steam-velocity: {limit: 70}}").check("steam-velocity", "P")
    assert (check.status, check.case, check.failing_cases) == ("passed", "peak", ())


def test_narrower_setting_wins_key_by_key(audited):
    project = plant(PLANT + "rules: {steam-velocity: {limit: 10 m/s, severity: note}}").rules
    check = audited(PLANT, settings=project).check("steam-velocity", "P")
    assert (check.limit.value, check.severity) == (10, "note")
    in_plant = PLANT + "rules: {steam-velocity: {limit: 100 ft/s}}"
    check = audited(in_plant, settings=project).check("steam-velocity", "P")
    assert (check.limit.value, check.severity) == (30.48, "note")
    check = audited(in_plant.replace("dn: 50", "dn: 50, rules: {steam-velocity: {limit: 40}}")).check(
        "steam-velocity", "P"
    )
    assert (check.limit.value, check.status) == (40, "passed")


def test_stated_severity_is_not_raised(audited):
    assert (
        audited(PEAK + "rules: {steam-velocity: {severity: warning}}").check("steam-velocity", "P").severity
        == "warning"
    )


@pytest.mark.parametrize(("setting", "factor"), [("{factor: 3}", 3), ("off", 2)])
def test_required_capacity_follows_the_factor_and_needs_no_check(audited, setting, factor):
    outcome = audited(PLANT + f"rules: {{trap-capacity: {setting}}}")
    results = outcome.audit.results["design"]["T"]
    assert results["required_capacity_kg_h"] == factor * results["running_load_kg_h"]
    assert outcome.statuses("trap-capacity") == {"T": "switched off" if setting == "off" else "not evaluated"}


@pytest.mark.parametrize("setting", ["off", "{severity: note}"])
def test_error_never_hides_behind_a_lesser_cause(audited, setting):
    text = PLANT.replace("from: U}", "from: U, capacity: 9 t/h, rated_at: 1 bar, back_pressure: 9 barg}")
    assert audited(text + f"rules: {{trap-differential: {setting}}}").failing("trap-capacity") == {"T"}


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ("rules: {steam-velocty: off}", "there is no rule `steam-velocty`; did you mean `steam-velocity`?"),
        ("rules: {trap-capacity: {facter: 3}}", "`trap-capacity` has no parameter `facter`; did you mean `factor`?"),
        ("rules: {steam-velocity: {limit: 3 bar}}", "`steam-velocity.limit`: "),
        ("rules: {valve-reserve: {limit: 70}}", "did you mean `70 %`?"),
        ("rules: {pipe-fall: {limit: 240}}", "1:"),
        ("rules: {trap-capacity: {factor: -2}}", "is negative"),
        ("  AV: {type: air_vent, from: P, rules: {stall: off}}", "AV: `stall` is checked on consumer"),
        ("waivers: [{rule: stal, component: U, reason: Known}]", "did you mean `stall`?"),
    ],
)
def test_mistake_in_a_setting(audited, more, said):
    with pytest.raises(InputError) as raised:
        audited(PLANT + more)
    (problem,) = raised.value.problems
    assert problem.where.line == 7
    assert said in problem.message


def waived(fields, text=PLANT):
    return text + f"waivers: [{{rule: steam-velocity, reason: Short spool, {fields}}}]"


def notices(outcome):
    return [notice.message.removeprefix("the waiver of `steam-velocity` on ") for notice in outcome.audit.notices]


def test_waiver_holds_through_its_last_day(audited):
    text = waived("component: P, until: 2030-06-01")
    outcome = audited(text, today=date(2030, 6, 1))
    check = outcome.check("steam-velocity", "P")
    assert (check.status, check.waiver.reason, notices(outcome)) == ("waived", "Short spool", [])
    assert outcome.message("steam-velocity", "P").startswith("carries saturated steam")

    outcome = audited(text, today=date(2030, 6, 2))
    assert outcome.failing("steam-velocity") == {"P"}
    assert notices(outcome) == ["P expired on 2030-06-01, so its finding counts again"]


def test_waiver_of_one_case_leaves_the_others(audited):
    check = audited(waived("component: P, case: peak", PEAK)).check("steam-velocity", "P")
    assert (check.status, check.case, check.failing_cases) == ("failed", "design", ("design",))


@pytest.mark.parametrize(
    ("fields", "notice"),
    [
        ("component: P, case: night", "P is unused: there is no such finding"),
        ("component: PP", "PP is unused: the plant has no such component; did you mean `P`?"),
        ("component: P, case: peek", "P is unused: the plant has no case `peek`; did you mean `peak`?"),
    ],
)
def test_unused_waiver_is_reported(audited, fields, notice):
    assert notices(audited(waived(fields, PEAK))) == [notice]


def test_project_s_waiver_for_another_plant_is_passed_over(audited):
    project = (*plant(waived("component: ELSEWHERE")).waivers, *plant(waived("component: P")).waivers)
    outcome = audited(PLANT, waivers=project)
    assert (outcome.statuses("steam-velocity"), notices(outcome)) == ({"P": "waived"}, [])


def test_a_default_that_cannot_hold_at_the_site_is_an_input_error(audited):
    rule = (
        "{id: deep, for: boiler, parameters: {least_bara: -0.95 barg}, require: p_out_bara > least_bara, message: low}"
    )
    plant = """
        site: {atmosphere: 0.8 bara}
        components:
          B: {type: boiler, pressure: 5 barg}
          U: {type: consumer, from: B, flow: 5 kg/h}
    """
    with pytest.raises(InputError, match="is negative"):
        audited(plant, rule)
