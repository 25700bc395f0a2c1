"""Layouts that are usual in real plants, on which a literal reading of a rule goes wrong."""

from textwrap import dedent, indent

import pytest

from steamcheck.rules.language import budget

HEATER = "type: consumer, from: B, flow: 500 kg/h, control: modulating, secondary: {inlet: 10 C, outlet: 60 C}"
USER = "type: consumer, flow: 100 kg/h, condenses: false"


def on_a_boiler(components):
    return "components:\n  B: {type: boiler, pressure: 4 barg}\n" + indent(dedent(components), "  ")


@pytest.mark.parametrize(
    ("line", "vessel", "neighbour", "stalls"),
    [
        ("dn: 40", "0 barg", 0, False),
        ("dn: 40, rise: 1 m", "0 barg", 0, True),
        ("dn: 40", "0.2 barg", 0, True),
        ("dn: 65", "0 barg", 500, False),
        ("dn: 40", "0 barg", 1500, True),
    ],
)
def test_only_pressure_that_outlasts_the_load_causes_a_stall(audited, line, vessel, neighbour, stalls):
    outcome = audited(
        on_a_boiler(f"""
        HX: {{{HEATER}}}
        T: {{type: trap, from: HX}}
        PAN: {{type: consumer, from: B, flow: {neighbour} kg/h}}
        T2: {{type: trap, from: PAN}}
        RET: {{type: pipe, from: [T, T2], length: 30 m, {line}}}
        TANK: {{type: vessel, kind: receiver, from: RET, pressure: {vessel}}}""")
    )
    assert outcome.audit.results["design"]["T"]["back_pressure_bara"] > 1.05
    assert outcome.statuses("stall") == ({"HX": "failed"} if stalls else {})


def test_consumer_whose_trap_is_out_of_service_is_undrained_unless_idle(audited):
    outcome = audited(
        on_a_boiler("""
        BUSY: {type: consumer, from: B, flow: 100 kg/h}
        T1: {type: trap, from: BUSY, condition: out_of_service}
        IDLE: {type: consumer, from: B, flow: 0 kg/h}
        T2: {type: trap, from: IDLE, condition: out_of_service}""")
    )
    assert outcome.statuses("consumer-no-trap") == {"BUSY": "failed", "IDLE": "passed"}
    assert outcome.message("consumer-no-trap", "BUSY") == "condenses steam, but T1 is out of service"


def test_each_pipe_that_is_too_long_by_itself_lacks_a_drain(audited):
    outcome = audited(
        on_a_boiler("""
        P1: {type: pipe, from: B, dn: 80, length: 80 m}
        P2: {type: pipe, from: P1, dn: 80, length: 80 m}
        P3: {type: pipe, from: P2, dn: 80, length: 10 m}
        T: {type: trap, from: P3}""")
    )
    assert outcome.failing("drain-spacing") == {"P1", "P2"}


@pytest.mark.parametrize(("dn", "failing"), [(15, set()), (50, {"LEAD"})])
def test_narrow_supply_of_a_tracer_needs_no_trap_at_its_riser(audited, dn, failing):
    outcome = audited(
        on_a_boiler(f"""
        LEAD: {{type: pipe, from: B, dn: {dn}, length: 6 m}}
        UP: {{type: riser, from: LEAD, dn: {dn}, height: 4 m}}
        TR: {{type: tracer, from: UP, dn: 15, length: 30 m, heat_output: 90 W/m}}
        T: {{type: trap, from: TR}}""")
    )
    assert outcome.failing("undrained-low-point") == failing


def test_valve_with_no_outlet_pressure_is_cleared_of_oversize_or_left_open(audited):
    outcome = audited(
        on_a_boiler(f"""
        FITS: {{type: control_valve, from: B, kvs: 6.3}}
        HUGE: {{type: control_valve, from: B, kvs: 100}}
        U1: {{from: FITS, {USER}}}
        U2: {{from: HUGE, {USER}}}""")
    )
    assert outcome.statuses("valve-oversized") == {"FITS": "passed", "HUGE": "not evaluated"}
    assert outcome.message("valve-oversized", "HUGE") == "give `outlet_pressure`"


def test_wide_open_valve_that_chokes_gets_one_finding(audited):
    outcome = audited(
        on_a_boiler(f"""
        CV: {{type: control_valve, from: B, kvs: 0.4}}
        U: {{from: CV, {USER}}}""")
    )
    assert outcome.failing("valve-capacity") == {"CV"}
    assert outcome.statuses("valve-critical-ratio") == {"CV": "consequence"}


def test_breaker_that_opens_too_late_fails_whatever_the_make_up(audited):
    outcome = audited(
        on_a_boiler("""
        DA: {type: vessel, kind: deaerator, from: B, pressure: 0.2 barg, allowable_vacuum: 10 mbar}
        VB: {type: vacuum_breaker, from: DA, dn: 100}""")
    )
    assert outcome.message("vacuum-breaker-size", "DA").startswith("has no vacuum breaker that opens within")


@pytest.mark.parametrize(("setting", "statuses"), [("5 barg", {}), ("3.5 barg", {"SV": "not evaluated"})])
def test_safety_valve_on_a_supply_asks_for_its_capacity_only_if_it_can_lift(audited, setting, statuses):
    outcome = audited(
        on_a_boiler(f"""
        SV: {{type: safety_valve, from: B, set_pressure: {setting}, capacity: 500 kg/h}}
        U: {{from: B, {USER}}}""")
    )
    assert outcome.statuses("safety-valve-capacity") == statuses


def test_cold_pipe_may_be_bare_and_a_drip_trap_large(audited):
    outcome = audited(
        on_a_boiler(f"""
        P: {{type: pipe, from: B, dn: 50, length: 5 m, insulation: none}}
        U: {{from: P, {USER}}}
        T: {{type: trap, from: U, capacity: 500 kg/h}}
        V: {{type: isolation_valve, from: B, dn: 50, state: closed}}
        COLD: {{type: pipe, from: V, dn: 50, length: 20 m, insulation: none}}""")
    )
    assert outcome.statuses("bare-pipe") == {"P": "failed"}
    assert outcome.statuses("trap-oversized") == {}


def test_short_last_length_of_a_main_is_its_dead_end(audited):
    outcome = audited(
        on_a_boiler("""
        MAIN: {type: pipe, from: B, dn: 80, length: 40 m}
        END: {type: pipe, from: MAIN, dn: 80, length: 2 m}
        T: {type: trap, from: END}""")
    )
    assert outcome.failing("air-vent-missing") == {"END"}


def test_stall_is_judged_for_every_consumer_on_a_long_return_line(audited, monkeypatch):
    # The line is followed a tenth as far as usual, so a tenth of the steps must do.
    monkeypatch.setattr(budget, "BASE_STEPS", 0)
    monkeypatch.setattr(budget, "STEPS_PER_LINK", budget.STEPS_PER_LINK // 10)
    lines = [
        "rules: {stall: {distance: 20 m}}",
        "components:",
        "  B: {type: boiler, pressure: 10 barg}",
        "  R0: {type: trap, from: B}",
    ]
    for n in range(1, 101):
        lines += [
            f"  U{n}: {{type: consumer, from: B, flow: 20 kg/h, control: modulating}}",
            f"  T{n}: {{type: trap, from: U{n}}}",
            f"  R{n}: {{type: pipe, from: [T{n}, R{n - 1}], dn: 40, length: 1 m}}",
        ]
    assert set(audited("\n".join(lines)).statuses("stall").values()) == {"failed"}
