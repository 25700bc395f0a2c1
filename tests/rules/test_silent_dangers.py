"""Dangerous plants that must draw a finding, or have the gap named. The verdicts follow from the layouts."""

import pytest

import steamcheck

USER = "{type: consumer, flow: 600 kg/h, condenses: false, from: %s}"
BOILER = f"B: {{type: boiler, pressure: 8 barg, capacity: 1000 kg/h}}; U: {USER % 'B'}"
VALVE = "SV: {type: safety_valve, set_pressure: %s barg, capacity: 3000 kg/h, dn: 50, from: %s}"
REDUCED = (
    "B: {type: boiler, pressure: 8 barg}; R: {type: reducing_valve, from: B, kvs: 8, outlet_pressure: 5 barg}; "
    "U: {type: consumer, from: R, flow: 600 kg/h, condenses: false, design_pressure: 6 barg}"
)
PUMPED = (
    "K: {type: vessel, kind: %s, makeup: {flow: 1 t/h, temperature: 70 C}}; "
    "S: {type: pipe, from: K, dn: 50, length: 5 m, fall: 4 m}; P: {type: pump, from: S, flow: 2 t/h}"
)
TANK, DEAERATOR = PUMPED % "receiver, pressure: 0 barg", PUMPED % "deaerator, pressure: 0.2 barg"


@pytest.fixture
def check(tmp_path):
    def run(*parts, rest=""):
        path = tmp_path / "plant.steam.yaml"
        components = "".join(f"  {each}\n" for part in parts for each in part.split("; "))
        path.write_text(f"steamcheck: 1\ncomponents:\n{components}{rest}\n")
        return steamcheck.check(path)

    return run


def errors(report):
    return {(each.rule, each.component) for each in report.findings if each.severity == "error"}


def gaps(report, tag):
    return " ".join(each.reason for each in report.not_covered if each.component == tag)


@pytest.mark.parametrize(
    ("second", "valve", "cases", "severity"),
    [
        ("8 barg", "open", "", "note"),
        ("7.5 barg", "open", "", "note"),
        ("3 barg", "open", "", "warning"),
        ("6 barg, max_pressure: 7 barg", "open", "", "warning"),
        ("8 barg, state: off", "open", "", "warning"),
        ("8 barg, state: off", "closed", "", "note"),
        ("8 barg, state: off", "closed", "cases: {opened: {V: {state: open}}}", "warning"),
    ],
)
def test_a_boiler_with_no_check_valve(check, second, valve, cases, severity):
    report = check(
        "A: {type: boiler, pressure: 8 barg}; N: {type: check_valve, from: A, dn: 80}",
        f"B: {{type: boiler, pressure: {second}}}; V: {{type: isolation_valve, from: B, dn: 80, state: {valve}}}",
        f"U: {USER % '[N, V]'}",
        rest=cases,
    )
    found = [(each.component, each.severity) for each in report.findings if each.rule == "boiler-backflow"]
    assert max(found) == ("B", severity)


@pytest.mark.parametrize(("between", "is_protected"), [("flange", True), ("isolation_valve", False)])
def test_a_safety_valve_on_a_vent_port_protects_the_vessel_unless_it_can_be_shut_off(check, between, is_protected):
    report = check(
        "B: {type: boiler, pressure: 8 barg}; HX: {type: consumer, from: B, flow: 1 t/h}; T: {type: trap, from: HX}",
        "F: {type: vessel, from: T, kind: flash, pressure: 2 barg, design_pressure: 3 barg}",
        f"V: {{type: {between}, from: F, port: vent, dn: 80}}",
        "LP: {type: consumer, from: V, flow: 20 kg/h, condenses: false}",
        VALVE % (3, "V"),
    )
    assert errors(report) == (set() if is_protected else {("overpressure", "F")})


@pytest.mark.parametrize("state", ["open", "closed"])
@pytest.mark.parametrize(("setting", "others"), [(6, set()), (7, {("overpressure", "U")})])
def test_a_stop_valve_in_a_lead_explains_only_what_its_removal_mends(check, state, setting, others):
    stop = f"V: {{type: isolation_valve, from: R, dn: 80, state: {state}}}"
    report = check(REDUCED, stop, VALVE % (setting, "V"))
    assert errors(report) == {("safety-valve-inlet", "SV"), *others}


@pytest.mark.parametrize(
    ("parts", "tag", "words"),
    [
        ([BOILER], "B", "no safety valve"),
        ([BOILER, "V: {type: isolation_valve, from: B, dn: 80}", VALVE % (10, "V")], "B", "no safety valve"),
        ([BOILER, VALVE % (10, "B")], "B", "`max_pressure`"),
        ([BOILER, VALVE % (10, "B"), "P: {type: riser, from: SV, dn: 100, height: 8 m}"], "SV", "draining"),
        (
            [BOILER, VALVE % (10, "B"), "P: {type: pipe, from: SV, dn: 100, length: 3 m}; T: {type: trap, from: P}"],
            "SV",
            "ends at a trap",
        ),
        ([TANK, "P2: {type: pump, from: S, flow: 2 t/h, standby: true}"], "P2", "off `standby`"),
        ([DEAERATOR], "P", "falls suddenly"),
        ([DEAERATOR], "K", "vacuum from draining"),
        ([TANK, f"B: {{type: boiler, from: P, pressure: 8 barg}}; U: {USER % 'B'}"], "B", "blowdown"),
    ],
)
def test_the_gap_is_named(check, parts, tag, words):
    assert words in gaps(check(*parts), tag)


def test_a_boiler_with_its_safety_valve_and_highest_pressure_leaves_no_gap_in_its_protection(check):
    report = check(BOILER.replace("8 barg", "8 barg, max_pressure: 10 barg"), VALVE % (10, "B"))
    assert "safety valve" not in gaps(report, "B")


@pytest.mark.parametrize(("dn", "is_named"), [(20, True), (80, False)])
def test_a_safety_valve_at_the_end_of_a_thin_main_is_named(check, dn, is_named):
    main = f"M: {{type: pipe, from: R, dn: {dn}, length: 30 m}}"
    report = check(REDUCED, main, "U2: {type: consumer, from: M, flow: 20 kg/h, condenses: false}", VALVE % (6, "M"))
    assert ("higher pressure upstream" in gaps(report, "SV")) == is_named


def test_a_stop_valve_in_a_lead_explains_a_rating_that_is_exceeded(check):
    stop, flange = "V: {type: isolation_valve, from: R, dn: 80}", "F: {type: flange, from: R, dn: 50, rating: PN6}"
    report = check(REDUCED.replace("5 barg", "3 barg"), stop, flange, VALVE % (4, "V"))
    assert errors(report) == {("safety-valve-inlet", "SV")}
    assert ("pressure-rating", "F") in {(each.rule, each.component) for each in report.consequences}


@pytest.mark.parametrize(("in_return", "is_named"), [("isolation_valve", True), ("flange", False)])
def test_a_trap_that_a_shut_return_can_feed_backwards_is_named(check, in_return, is_named):
    report = check(
        REDUCED,
        VALVE % (6, "R"),
        "HP: {type: trap, from: B}; LP: {type: trap, from: R}",
        f"V: {{type: {in_return}, from: [HP, LP], dn: 50}}",
        "K: {type: vessel, from: V, kind: receiver, pressure: 0 barg}",
    )
    assert ("passes back" in gaps(report, "LP")) == is_named
    assert "passes back" not in gaps(report, "HP")
