"""Where the built-in rules must speak, and where they must keep quiet."""

from textwrap import dedent, indent

import pytest

from steamcheck.measures import Amount

USER = "type: consumer, flow: 300 kg/h, condenses: false"


def on_a_boiler(components, more=""):
    return (
        "defaults:\n  pipe: {dn: 50, insulation: 50 mm, fall: 1:100}\n"
        "components:\n  B: {type: boiler, pressure: 8 barg}\n" + indent(dedent(components), "  ") + f"\n{more}"
    )


@pytest.mark.parametrize(
    ("boiler", "flow", "severity", "limit"),
    [
        # By hand, 1000 kg/h in DN50 at 8 barg is 27.6 m/s saturated, and about 33 m/s at 250 °C.
        ("", 1000, None, 30),
        ("", 1200, "warning", 30),
        ("", 1900, "error", 30),
        (", temperature: 250 C", 1700, None, 60),
        (", temperature: 250 C", 2000, "warning", 60),
        (", temperature: 250 C", 3200, "error", 60),
        (", temperature: 180 C", 1200, "warning", 30),
    ],
)
def test_velocity_limits(audited, boiler, flow, severity, limit):
    check = audited(f"""
        components:
          B: {{type: boiler, pressure: 8 barg{boiler}}}
          P: {{type: pipe, from: B, dn: 50, length: 1 m, insulation: 50 mm}}
          U: {{type: consumer, from: P, flow: {flow} kg/h, condenses: false}}
    """).check("steam-velocity", "P")
    assert (check.severity if check.status == "failed" else None, check.limit) == (severity, Amount(limit, "m_s"))


def test_choked_valve_gets_both_findings_but_no_third(audited):
    outcome = audited(
        on_a_boiler(f"""
        CV: {{type: control_valve, from: B, kvs: 1, outlet_pressure: 1 barg}}
        U: {{from: CV, {USER}}}""")
    )
    assert outcome.failing("valve-critical-ratio") == outcome.failing("valve-capacity") == {"CV"}
    assert outcome.statuses("valve-pressure-drop") == outcome.statuses("valve-reserve") == {}


def test_lead_valve_may_run_at_its_limit_and_an_idle_one_nearly_shut(audited):
    outcome = audited(
        on_a_boiler(
            """
        LEAD: {type: reducing_valve, from: B, kvs: 6.3, outlet_pressure: 5.1 barg}
        LAG: {type: reducing_valve, from: B, kvs: 16, outlet_pressure: 5 barg}
        P: {type: pipe, from: [LEAD, LAG], dn: 80, length: 5 m}
        U: {type: consumer, from: P, flow: 1200 kg/h, condenses: false}""",
            "cases: {idle: {U: {flow: 0 kg/h}}}",
        )
    )
    assert outcome.failing("valve-capacity") == outcome.failing("valve-reserve") == set()
    assert outcome.statuses("valve-oversized") == {"LEAD": "passed", "LAG": "passed"}


def test_valve_without_inlet_pressure_explains_what_lies_downstream(audited):
    outcome = audited(
        on_a_boiler(f"""
        R1: {{type: reducing_valve, from: B, kvs: 16, outlet_pressure: 10 barg}}
        R2: {{type: reducing_valve, from: R1, kvs: 10, outlet_pressure: 9 barg}}
        DOWNSTREAM: {{from: R2, min_pressure: 8.5 barg, {USER}}}
        GREEDY: {{from: R1, min_pressure: 11 barg, {USER}}}""")
    )
    assert outcome.statuses("valve-capacity") == {"R1": "failed", "R2": "consequence"}
    assert outcome.statuses("consumer-pressure") == {"DOWNSTREAM": "consequence", "GREEDY": "failed"}
    assert outcome.check("consumer-pressure", "DOWNSTREAM").cause == ("valve-capacity", "R1")


def test_starved_branch_has_one_finding_and_keeps_its_layout_checks(audited):
    users = "".join(
        f"U{n}: {{type: consumer, from: P, flow: 100 kg/h, min_pressure: 5 barg, condenses: false}}\n"
        for n in range(50)
    )
    outcome = audited(
        on_a_boiler(
            f"P: {{type: pipe, from: B, dn: 15, length: 40 m}}\n{users}H: {{type: consumer, from: P, flow: 9 kg/h}}"
        )
    )
    failed = {(check.rule, check.component) for check in outcome.audit.checks if check.status == "failed"}
    assert failed == {("flow-impossible", "P"), ("consumer-no-trap", "H")}
    assert outcome.statuses("consumer-pressure")["U7"] == "not evaluated"
    assert "P cannot pass" in outcome.message("consumer-pressure", "U7")


def test_trap_without_differential_is_one_finding(audited):
    outcome = audited(
        on_a_boiler("""
        H: {type: consumer, from: B, flow: 100 kg/h}
        T: {type: trap, from: H, kind: thermodynamic, capacity: 900 kg/h, rated_at: 1 bar, back_pressure: 9 barg}""")
    )
    assert outcome.failing("trap-differential") == {"T"}
    assert outcome.statuses("trap-capacity") == outcome.statuses("trap-back-pressure") == {"T": "consequence"}


def test_trap_kind_is_asked_for_only_where_it_matters(audited):
    outcome = audited(
        on_a_boiler("""
        P: {type: pipe, from: B, length: 5 m}
        FREE: {type: trap, from: P, at: 2 m}
        BACKED: {type: trap, from: P, back_pressure: 7 barg}""")
    )
    assert outcome.statuses("trap-back-pressure") == {"BACKED": "not evaluated"}
    assert outcome.message("trap-back-pressure", "BACKED") == "give `kind`"


def test_trap_is_not_oversized_for_being_idle_at_night(audited):
    outcome = audited(
        on_a_boiler(
            """
        H: {type: consumer, from: B, flow: 400 kg/h}
        T: {type: trap, from: H, capacity: 1000 kg/h}""",
            "cases: {night: {H: {flow: 10 kg/h}}}",
        )
    )
    assert outcome.statuses("trap-oversized") == {"T": "passed"}


def test_long_run_is_reported_where_it_passes_the_limit(audited):
    outcome = audited(
        on_a_boiler("""
        P1: {type: pipe, from: B, length: 50 m}
        P2: {type: pipe, from: P1, length: 30 m}
        P3: {type: pipe, from: P2, length: 30 m}
        T: {type: trap, from: P3}""")
    )
    assert outcome.statuses("drain-spacing") == {"P1": "passed", "P2": "failed"}


def test_stub_passes_but_a_dead_leg_does_not(audited):
    outcome = audited(
        on_a_boiler(f"""
        P: {{type: pipe, from: B, length: 30 m}}
        U: {{from: P, {USER}}}
        STUB: {{type: pipe, from: P, at: 10 m, dn: 25, length: 1 m}}
        LEG: {{type: pipe, from: P, at: 12 m, length: 12 m}}
        V: {{type: isolation_valve, from: LEG, dn: 50, state: closed}}""")
    )
    assert outcome.failing("undrained-low-point") == outcome.failing("air-vent-missing") == {"LEG"}


def test_blocked_trap_is_named_as_the_remedy(audited):
    outcome = audited(
        on_a_boiler("""
        P: {type: pipe, from: B, length: 30 m}
        T: {type: trap, from: P, condition: out_of_service}""")
    )
    assert outcome.suggestion("undrained-low-point", "P") == "Return T to service."
    assert outcome.statuses("trap-failed") == {}


@pytest.mark.parametrize(
    ("slope", "status"),
    [("fall: 0.3 m", "passed"), ("fall: 0.29 m", "failed"), ("rise: 1:40", "passed"), ("rise: 1:100", "failed")],
)
def test_fall_with_and_against_the_flow(audited, slope, status):
    outcome = audited(on_a_boiler(f"P: {{type: pipe, from: B, length: 30 m, {slope}}}\nU: {{from: P, {USER}}}"))
    assert outcome.statuses("pipe-fall") == {"P": status}


def test_whole_trap_station_is_quiet(audited):
    outcome = audited(
        on_a_boiler("""
        P: {type: pipe, from: B, length: 30 m}
        LEG: {type: pipe, from: P, dn: 20, length: 1 m}
        V: {type: isolation_valve, from: LEG, dn: 20}
        ST: {type: strainer, from: V, dn: 20}
        T: {type: trap, from: ST}
        T-MID: {type: trap, from: P, at: 15 m}
        BYPASS: {type: isolation_valve, from: LEG, dn: 20, state: closed}
        RET: {type: pipe, from: [T, T-MID, BYPASS], length: 20 m}
        V-AIR: {type: isolation_valve, from: P, dn: 15}
        AV: {type: air_vent, from: V-AIR}""")
    )
    assert [(check.rule, check.component) for check in outcome.audit.checks if check.status == "failed"] == []


def test_air_vent_is_asked_of_the_main_and_not_of_its_last_metre_or_of_a_ring(audited):
    outcome = audited(
        on_a_boiler("""
        MAIN: {type: pipe, from: B, length: 30 m}
        END: {type: pipe, from: MAIN, length: 1 m}
        T: {type: trap, from: END}
        EAST: {type: pipe, from: B, length: 30 m}
        WEST: {type: pipe, from: B, length: 30 m}
        T-RING: {type: trap, from: [EAST, WEST]}""")
    )
    assert outcome.statuses("air-vent-missing") == {"MAIN": "failed"}


def test_tracers_share_a_trap_in_series_but_not_in_parallel(audited):
    tracer = "type: tracer, dn: 15, length: 30 m, heat_output: 100 W/m"
    outcome = audited(
        on_a_boiler(f"""
        A: {{from: B, {tracer}}}
        C: {{from: B, {tracer}}}
        SHARED: {{type: trap, from: [A, C]}}
        D: {{from: B, {tracer}}}
        E: {{from: D, {tracer}}}
        SERIES: {{type: trap, from: E}}
        OPEN: {{from: B, {tracer}}}""")
    )
    assert outcome.failing("group-trapping") == {"SHARED"}
    assert outcome.message("group-trapping", "SHARED") == "drains A and C together"
    assert outcome.failing("consumer-no-trap") == {"OPEN"}


@pytest.mark.parametrize(("host", "status"), [("H", "passed"), ("CV", "passed"), ("B", "failed")])
def test_vacuum_breaker_must_be_downstream_of_the_control_valve(audited, host, status):
    outcome = audited(
        on_a_boiler(f"""
        CV: {{type: control_valve, from: B, kvs: 10, outlet_pressure: 7.3 barg}}
        H: {{type: consumer, from: CV, flow: 300 kg/h}}
        VB: {{type: vacuum_breaker, from: {host}}}
        T: {{type: trap, from: H}}""")
    )
    assert outcome.statuses("consumer-vacuum") == {"H": status}


@pytest.mark.parametrize(("trap", "statuses"), [("drop: 1 m", {}), ("lift: 3 m", {"H": "failed"})])
def test_stall_without_secondary_is_assumed_only_against_back_pressure(audited, trap, statuses):
    outcome = audited(
        on_a_boiler(f"""
        CV: {{type: control_valve, from: B, kvs: 10, outlet_pressure: 7.3 barg}}
        H: {{type: consumer, from: CV, flow: 300 kg/h}}
        T: {{type: trap, from: H, {trap}}}""")
    )
    assert outcome.statuses("stall") == statuses


@pytest.mark.parametrize(
    ("breakers", "status"),
    [
        # Kv 90 is needed.
        (["kv: 50", "kv: 50"], "passed"),
        (["kv: 50", "kv: 50, opening_pressure: 60 mbar"], "failed"),
        (["kv: 100", "note: size unknown"], "passed"),
        (["kv: 50", "note: size unknown"], "not evaluated"),
    ],
)
def test_vacuum_breakers_add_up(audited, breakers, status):
    vessel = "D: {type: vessel, kind: deaerator, from: B, pressure: 0.2 barg, makeup: {flow: 2 t/h, temperature: 10 C}}"
    fitted = (f"VB{n}: {{type: vacuum_breaker, from: D, {fields}}}" for n, fields in enumerate(breakers))
    assert audited(on_a_boiler("\n".join([vessel, *fitted]))).statuses("vacuum-breaker-size") == {"D": status}


def test_what_is_left_out_is_asked_for_or_does_not_apply(audited):
    outcome = audited("""
        components:
          B: {type: boiler, pressure: 8 barg}
          P: {type: pipe, from: B, dn: 40, length: 15 m}
          H: {type: consumer, from: P, flow: 300 kg/h}
          T: {type: trap, from: H, condition: not_tested}
          TANK: {type: vessel, kind: receiver, from: T, pressure: 0 barg}
    """)
    asked = {(check.rule, check.component) for check in outcome.audit.checks if check.status == "not evaluated"}
    assert asked == {
        ("boiler-capacity", "B"),
        ("bare-pipe", "P"),
        ("pipe-fall", "P"),
        ("overpressure", "H"),
        ("trap-capacity", "T"),
        ("trap-oversized", "T"),
        ("trap-failed", "T"),
    }
    assert outcome.message("overpressure", "H") == "give `design_pressure`"


def test_no_size_is_promised_where_it_would_change_the_flow(audited):
    outcome = audited(
        on_a_boiler("""
        EAST: {type: pipe, from: B, length: 30 m, dn: 150}
        V: {type: isolation_valve, from: B, dn: 40}
        WEST: {type: pipe, from: V, length: 30 m, dn: 150}
        SPUR: {type: pipe, from: [EAST, WEST], length: 90 m, dn: 150}
        SHORT: {type: pipe, from: SPUR, length: 1 m, dn: 25}
        TWIN: {type: pipe, from: SPUR, length: 1 m, dn: 25}
        U: {type: consumer, from: [SHORT, TWIN], flow: 900 kg/h, condenses: false}""")
    )
    assert outcome.statuses("economic-diameter") == {"SPUR": "failed"}
    assert outcome.audit.remedies.of(outcome.check("steam-velocity", "TWIN")) == (("TWIN",), None)
    assert outcome.suggestion("steam-velocity", "TWIN").startswith("Use DN32 (1-1/4 in) or larger.")
