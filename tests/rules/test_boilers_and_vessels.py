"""Idle boilers, feed, vents, live steam, vacuum on shutdown and injectors. Expected numbers are worked by hand."""

import pytest

from steamcheck.problems import InputError
from tests.solve.solving import Solved

TWO_BOILERS = """
components:
  TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 1000 kg/h, temperature: 70 C}}
  P: {type: pump, from: TANK, flow: %s kg/h}
  F-1: {type: check_valve, from: P, dn: 25}
  F-2: {type: check_valve, from: P, dn: 25}
  B-1: {type: boiler, from: F-1, %s}
  B-2: {type: boiler, from: F-2, %s}
  L-1: {type: pipe, from: B-1, dn: 80, length: 5 m, insulation: 50 mm}
  L-2: {type: pipe, from: B-2, dn: 80, length: 5 m, insulation: 50 mm}
  U: {type: consumer, from: [L-1, L-2], flow: 1000 kg/h, condenses: false}
"""
HOT, OFF, COLD = "pressure: 8 barg", "pressure: 8 barg, state: off", "pressure: 0 barg"
RECEIVER = """
components:
  B: {type: boiler, pressure: 8 barg}
  U: {type: consumer, from: B, flow: 1000 kg/h}
  T: {type: trap, from: U}
  TANK: {type: vessel, kind: receiver, from: T, %s}
"""


def figures(outcome, tag):
    (solution,) = outcome.audit.solutions.values()
    return solution.figures[tag].values


@pytest.mark.parametrize("idle", [OFF, COLD])
def test_an_idle_boiler_raises_nothing_and_takes_no_feed(audited, idle):
    outcome = audited(TWO_BOILERS % (1500, idle, HOT))
    assert figures(outcome, "B-1")["flow_kg_h"] == pytest.approx(0, abs=1e-3)
    assert figures(outcome, "F-1")["flow_kg_h"] == 0
    assert figures(outcome, "L-1")["p_in_bara"] == pytest.approx(9.0, abs=0.05)
    assert figures(outcome, "B-2")["feed_supply_kg_h"] == pytest.approx(1000)
    assert [outcome.check("boiler-backflow", tag).severity for tag in ("B-1", "B-2")] == ["warning", "note"]
    assert ("B-1", "check_valve") in {each[:2] for each in outcome.audit.assumptions}
    assert outcome.audit.solved


def test_a_cold_boiler_does_not_feed_the_heat_loss_of_its_own_check_valve(audited):
    outcome = audited("""
        components:
          B-1: {type: boiler, pressure: 8 barg}
          B-2: {type: boiler, pressure: 0 barg}
          N-2: {type: check_valve, from: B-2, dn: 100}
          L-2: {type: pipe, from: N-2, dn: 100, length: 5 m}
          U: {type: consumer, from: [B-1, L-2], flow: 1000 kg/h, condenses: false}
    """)
    assert outcome.audit.solved
    assert figures(outcome, "B-2")["flow_kg_h"] == 0


def test_load_with_every_boiler_off_is_one_error(audited):
    outcome = audited(TWO_BOILERS % (1500, OFF, OFF))
    assert outcome.failing("flow-impossible") == {"B-1"}


def test_boilers_on_one_feed_main_add_up_and_give_one_finding(audited):
    outcome = audited(TWO_BOILERS % (800, HOT, HOT))
    assert outcome.failing("feed-capacity") == {"B-1"}
    assert figures(outcome, "B-1")["feed_pump_kg_h"] == pytest.approx(800)
    assert not outcome.failing("flow-impossible")


def test_returns_alone_are_not_taken_for_all_the_feed(audited):
    loop = RECEIVER.replace("boiler,", "boiler, from: P,") + "  P: {type: pump, from: TANK, flow: 1500 kg/h}\n"
    assert audited(loop % "pressure: 0 barg").statuses("feed-capacity") == {"B": "passed"}


def test_a_boiler_with_no_feed_line_is_not_covered(audited):
    omissions = audited(RECEIVER % "pressure: 0 barg").audit.omissions
    assert {("B", "feed-capacity"), ("TANK", "vent-size")} <= {(each.component, each.rule) for each in omissions}


def test_the_velocity_in_a_vent(audited):
    # (743.0 - 419.0) / 2256.5 of 1000 kg/h flashes: 143.6 kg/h, at 1.673 m³/kg through a bore of 52.5 mm.
    outcome = audited(RECEIVER % "pressure: 0 barg, vent_dn: 50")
    assert figures(outcome, "TANK")["vent_velocity_m_s"] == pytest.approx(30.8, rel=0.005)


@pytest.mark.parametrize(
    ("fields", "device", "highest"),
    [
        ("pressure: 0 barg", "", 1.013),
        ("pressure: 0 barg, vent_dn: 80", "", 1.013),
        ("pressure: 0 barg, vent_dn: none", "", 9.013),
        ("pressure: 2 barg, vent_dn: 80", "", 9.013),
        ("pressure: 0 barg, vent_dn: none", "  SV: {type: safety_valve, from: TANK, set_pressure: 3 barg}", 4.013),
    ],
)
def test_only_an_open_vent_or_a_safety_valve_limits_a_receivers_pressure(audited, fields, device, highest):
    outcome = audited(RECEIVER % fields + device)
    assert figures(outcome, "TANK")["highest_pressure_bara"] == pytest.approx(highest, abs=1e-3)


@pytest.mark.parametrize(
    ("fields", "fails"),
    [
        ("allowable_vacuum: 50 mbar", False),
        ("vent_dn: none", False),
        ("vent_dn: none, allowable_vacuum: full", False),
        ("vent_dn: none, allowable_vacuum: 50 mbar", True),
    ],
)
def test_a_receiver_needs_a_breaker_only_if_it_is_closed_and_weak(audited, fields, fails):
    assert bool(audited(RECEIVER % f"pressure: 0 barg, {fields}").failing("shutdown-vacuum")) is fails


@pytest.mark.parametrize(
    ("valve", "kind", "fails"),
    [
        ("isolation_valve, dn: 25, state: closed", "flash", False),
        ("control_valve", "flash", True),
        ("control_valve", "receiver", False),
        ("reducing_valve, outlet_pressure: 0.3 barg", "receiver", False),
    ],
)
def test_live_steam_into_a_vessel(audited, valve, kind, fails):
    outcome = audited(f"""
        components:
          B: {{type: boiler, pressure: 10 barg}}
          V: {{type: {valve}, from: B}}
          D: {{type: vessel, kind: {kind}, from: V, pressure: 0.5 barg}}
    """)
    assert bool(outcome.failing("live-steam-to-vessel")) is fails


@pytest.mark.parametrize(("fitting", "is_open"), [("flange", True), ("isolation_valve", False)])
def test_a_stack_with_no_valve_is_an_open_vent(audited, fitting, is_open):
    vessel = (
        RECEIVER.replace("receiver", "flash") % "pressure: 0 barg, design_pressure: 1 barg, allowable_vacuum: 0.1 bar"
    )
    stack = "  STACK: {type: riser, from: TANK, port: vent, dn: 80, height: 4 m}\n"
    outcome = audited(vessel + stack + f"  END: {{type: {fitting}, from: STACK, dn: 80}}")
    assert outcome.failing("overpressure") == outcome.failing("shutdown-vacuum") == (set() if is_open else {"TANK"})


def test_an_injector_needs_no_trap_but_a_guard_on_every_path(audited):
    outcome = audited("""
        components:
          B: {type: boiler, pressure: 3 barg}
          CV: {type: control_valve, from: B}
          NRV: {type: check_valve, from: CV, dn: 40}
          BYPASS: {type: isolation_valve, from: B, dn: 25, state: closed}
          U: {type: consumer, from: [NRV, BYPASS], flow: 150 kg/h, injects: true}
    """)
    assert figures(outcome, "U")["running_load_kg_h"] == 0
    assert not outcome.statuses("consumer-no-trap")
    assert "BYPASS" in outcome.message("suck-back", "U")


def test_an_injector_cannot_also_condense():
    with pytest.raises(InputError, match="leaves no condensate"):
        Solved("""
            B: {type: boiler, pressure: 3 barg}
            U: {type: consumer, from: B, flow: 150 kg/h, injects: true, condenses: true}
        """)


def test_boilers_whose_safety_valves_count_together_also_fire_together(audited):
    text = """components:
      B-1: {type: boiler, pressure: 8 barg, capacity: 760 kg/h}
      B-2: {type: boiler, pressure: 8 barg, capacity: 760 kg/h}
      SV-1: {type: safety_valve, from: B-1, set_pressure: 10 barg, capacity: %s kg/h}
      SV-2: {type: safety_valve, from: B-2, set_pressure: 10 barg, capacity: 800 kg/h}
      P: {type: pipe, from: [B-1, B-2], dn: 80, length: 2 m}
      U: {type: consumer, from: P, flow: 1 t/h, condenses: false}"""
    assert "SV-1" in audited(text % 100).failing("safety-valve-capacity")
    assert audited(text % 800).failing("safety-valve-capacity") == set()
