"""US practice, the reader's units, and what is no fault in good work."""

import pytest

import steamcheck
from steamcheck.cli import main

MAIN = """
steamcheck: 1
components:
  B: {type: boiler, pressure: %s psig}
  M: {type: pipe, from: B, dn: 4 in, length: 280 ft, insulation: 2 in, fall: 1 in per 20 ft}
  T: {type: trap, from: M, capacity: 100 lb/h}
  U: {type: consumer, from: M, flow: %s lb/h, condenses: false}
"""
US = "site: {practice: us}\n"
LIMITS = ("pipe-fall", "drain-spacing", "steam-velocity")


def tripped(outcome):
    return {rule for rule in LIMITS if outcome.failing(rule)}


def test_us_limits_apply_and_explicit_rules_win(audited):
    text = MAIN % (125, 12000)  # about 7,700 ft/min
    assert tripped(audited(text)) == set(LIMITS)
    assert tripped(audited(text + US)) == tripped(audited(text, practice="us")) == set()
    assert tripped(audited(text + "site: {practice: europe}", practice="us")) == set(LIMITS)
    assert tripped(audited(text + US + "rules: {drain-spacing: {limit: 100 ft}}")) == {"drain-spacing"}


def test_low_pressure_steam_has_the_lower_us_limit(audited):
    check = audited(MAIN % (20, 3000) + US).check("steam-velocity", "M")
    assert (check.status, check.limit.value) == ("failed", pytest.approx(6000 * 0.3048 / 60))


@pytest.mark.parametrize(
    ("text", "hints"),
    [
        (MAIN % (125, 12000), 1),
        (MAIN % (125, 12000) + "site: {practice: europe}", 0),
        ((MAIN % (9, 12000)).replace("psig", "barg"), 0),
        ((MAIN % (125, 1000)).replace("280 ft", "100 ft").replace("1 in per 20 ft", "level"), 0),
    ],
    ids=["trips three", "chose europe", "metric", "would fail either way"],
)
def test_the_setting_is_mentioned_once(audited, text, hints):
    assert sum("practice: us" in notice.message for notice in audited(text).audit.notices) == hints


def test_a_project_in_us_practice_reads_us_units_rounded_in_them(tmp_path, capsys):
    (tmp_path / ".steamcheck.yaml").write_text("practice: us")
    (file := tmp_path / "a.steam.yaml").write_text(MAIN % (125, 1000))
    required = steamcheck.check(file).results["design"]["T"]["required_capacity_kg_h"] / 0.45359237
    main(["check", str(file)])
    assert f"at least {int(-(-required // 10) * 10)} lb/h" in capsys.readouterr().out
    main(["check", str(file), "--units", "si"])
    assert "lb/h" not in capsys.readouterr().out


def station(valve, flow=500, tail=""):
    return f"""
        components:
          B: {{type: boiler, pressure: 10 barg}}
          V: {{from: B, {valve}}}
          U: {{type: consumer, from: V, flow: {flow} kg/h, condenses: false}}
          {tail}
    """


def test_whoever_wrote_cv_is_answered_in_cv(audited):
    outcome = audited(station("type: reducing_valve, cv: 2, outlet_pressure: 7 barg"))
    words = outcome.message("valve-capacity", "V") + outcome.suggestion("valve-capacity", "V")
    assert ("Cv" in words, "Kv" in words, outcome.audit.remedies.of(outcome.check("valve-capacity", "V")).field) == (
        True,
        False,
        "cv",
    )


@pytest.mark.parametrize(
    ("valve", "severity"),
    [
        ("type: control_valve, outlet_pressure: 3 barg", "warning"),
        ("type: reducing_valve, outlet_pressure: 3 barg, dn: 32", "note"),
        ("type: reducing_valve, outlet_pressure: 3 barg, dn: 15", "warning"),  # Mach 0.67, by hand
        ("type: reducing_valve, outlet_pressure: 0.05 barg", "warning"),
    ],
)
def test_critical_flow_is_ordinary_in_a_reducing_valve(audited, valve, severity):
    assert audited(station(valve)).check("valve-critical-ratio", "V").severity == severity


@pytest.mark.parametrize(("peak", "night", "severity"), [(900, 60, "note"), (900, 15, "warning"), (90, 60, "warning")])
def test_a_light_load_alone_is_a_note(audited, peak, night, severity):
    text = station("type: reducing_valve, kvs: 10, outlet_pressure: 7 barg", peak)
    check = audited(text.rstrip() + f"\n        cases: {{night: {{U: {{flow: {night} kg/h}}}}}}").check(
        "valve-oversized", "V"
    )
    assert (check.severity, check.case) == (severity, "night")


def test_a_lag_valve_is_judged_by_its_greatest_flow(audited):
    outcome = audited("""
        components:
          B: {type: boiler, pressure: 10 barg}
          LEAD: {type: reducing_valve, from: B, kvs: 4, outlet_pressure: 7.1 barg}
          LAG: {type: reducing_valve, from: B, kvs: 10, outlet_pressure: 7 barg}
          U: {type: consumer, from: [LEAD, LAG], flow: 1200 kg/h, condenses: false}
        cases: {autumn: {U: {flow: 480 kg/h}}}
    """)
    assert 0 < outcome.audit.results["autumn"]["LAG"]["kv_required"] < 1
    assert outcome.statuses("valve-oversized") == {"LEAD": "passed", "LAG": "passed"}


def test_a_line_that_is_too_small_gets_the_error_and_not_its_trap(audited):
    outcome = audited("""
        components:
          B: {type: boiler, pressure: 3 barg}
          H: {type: consumer, from: B, flow: 1500 kg/h}
          T: {type: trap, from: H, kind: float, capacity: 3200 kg/h, rated_at: 3 bar}
          RET: {type: pipe, from: T, dn: 20, length: 60 m}
          TANK: {type: vessel, kind: receiver, from: RET, pressure: 0 barg}
    """)
    errors = {(each.rule, each.status) for each in outcome.audit.checks if each.failures and each.severity == "error"}
    assert errors == {
        ("return-velocity", "failed"),
        *((f"trap-{each}", "consequence") for each in ("capacity", "differential")),
    }


def test_motive_steam_is_raised_for_an_open_loop_and_not_for_a_closed_one(audited):
    outcome = audited("""
        components:
          B: {type: boiler, pressure: 7 bara}
          H: {type: consumer, from: B, flow: 1000 kg/h}
          CLOSED: {type: trap, kind: pump_trap, from: H, capacity: 1100 kg/h}
          T: {type: trap, kind: float, from: CLOSED, capacity: 2000 kg/h, rated_at: 5 bar}
          TANK: {type: vessel, kind: receiver, from: T, pressure: 0 barg}
          OPEN: {type: trap, kind: pump_trap, from: TANK, capacity: 1000 kg/h, lift: 10 m}
    """)
    results, (entering, leaving, *_) = outcome.audit.results["design"], outcome.audit.solutions["design"].balance
    # By hand from the steam tables: 12.3 % flashes, and v′ / v″ at 7 bara is 0.001108 / 0.2728.
    assert results["OPEN"]["motive_steam_kg_h"] == pytest.approx(877 * 0.001108 / 0.2728, rel=2e-3)
    assert results["B"]["flow_kg_h"] == pytest.approx(1000 + results["OPEN"]["motive_steam_kg_h"])
    assert sum(each.energy for each in entering) == pytest.approx(sum(each.energy for each in leaving))
    assert outcome.statuses("trap-capacity") == dict.fromkeys(("CLOSED", "T", "OPEN"), "passed")
    assert outcome.statuses("trap-differential") == {"T": "passed"}


def test_like_findings_fold_to_the_worst_few(tmp_path, capsys):
    pipes = "".join(f"  P{n}: {{type: pipe, from: B, dn: 50, length: 12 m, fall: 1:{200 + n}}}\n" for n in range(9))
    (file := tmp_path / "a.steam.yaml").write_text(
        "steamcheck: 1\ncomponents:\n  B: {type: boiler, pressure: 6 barg}\n" + pipes
    )
    main(["check", str(file)])
    lines = capsys.readouterr().out.splitlines()
    assert [line.split()[-1] for line in lines if "warning [pipe-fall]" in line] == ["P8", "P7", "P6"]
    assert "6 more warnings [pipe-fall] P5, P4, P3, P2, P1, P0; --verbose shows all" in lines
    main(["check", str(file), "--verbose"])
    assert capsys.readouterr().out.count("warning [pipe-fall]") == 9
