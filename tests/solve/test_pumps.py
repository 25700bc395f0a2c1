"""Suction head, delivery head, standby pumps, and water that has no pump."""

import pytest

from tests.solve.solving import Solved

FOOT = 0.3048


def tank(temperature="80 C", pressure="0 barg"):
    makeup = f"{{flow: 1 t/h, temperature: {temperature}}}"
    return f"TANK: {{type: vessel, kind: receiver, pressure: {pressure}, makeup: {makeup}}}"


def solved(*lines):
    return Solved("\n".join(lines))


def end(source, pressure="0 barg"):
    return f"END: {{type: vessel, kind: receiver, from: {source}, pressure: {pressure}}}"


@pytest.mark.parametrize(("fahrenheit", "feet"), [(200, 7.5), (206, 4.0), (210, 1.4)])
def test_a_vented_receiver_gives_deppmanns_suction_head(fahrenheit, feet):
    plant = solved(
        tank(f"{fahrenheit} F"),
        "S: {type: pipe, from: TANK, dn: 200, length: 1 m}",
        "P: {type: pump, from: S, flow: 2 m3/h}",
    )
    assert plant["P.npsh_available_m"] / FOOT == pytest.approx(feet, abs=0.1)


def test_a_suction_lift_gives_cranes_suction_head():
    # Example 7.32 prints 13.9 ft with 6 ft of loss. Kv 10 loses that, 0.1792 bar, at 4.235 m3/h.
    plant = solved(
        tank("60 F", "5 psig"),
        "S: {type: riser, from: TANK, dn: 200, height: 25 ft}",
        "V: {type: strainer, from: S, dn: 50, kv: 10}",
        "P: {type: pump, from: V, flow: 4.235 m3/h}",
    )
    assert plant["P.npsh_available_m"] / FOOT == pytest.approx(13.9, abs=0.05)


def test_a_deaerator_gives_its_height_alone():
    plant = solved(
        tank(pressure="0.2 barg").replace("receiver", "deaerator"),
        "S: {type: pipe, from: TANK, dn: 200, length: 6 m, fall: 5 m}",
        "P: {type: pump, from: S, flow: 2 m3/h}",
    )
    assert plant["P.npsh_available_m"] == pytest.approx(5, abs=0.01)


@pytest.mark.parametrize(("standby", "flow"), [("true", 4000), ("false", 8000)])
def test_suction_and_discharge_carry_the_running_pumps(standby, flow):
    plant = solved(
        tank(),
        "S: {type: pipe, from: TANK, dn: 50, length: 3 m, fall: 2 m}",
        "P1: {type: pump, from: S, flow: 4 t/h}",
        f"P2: {{type: pump, from: S, flow: 4 t/h, standby: {standby}}}",
        "L: {type: pipe, from: [P1, P2], dn: 50, length: 9 m}",
    )
    assert (plant["S.flow_kg_h"], plant["L.flow_kg_h"]) == pytest.approx((flow, flow))
    assert plant["P2.flow_kg_h"] == pytest.approx(flow - 4000)
    assert not plant.solution.infeasibilities


@pytest.mark.parametrize(("slope", "head"), [("rise: 5 m", 15.215), ("fall: 5 m", 5.215), ("fall: 15 m", 0)])
def test_head_required_counts_rises_and_falls(slope, head):
    # By hand: 1 bar is 10.215 m of water at 20 C, and the pipe is too wide to lose a millimetre.
    plant = solved(
        tank("20 C"),
        "P: {type: pump, from: TANK, flow: 2 m3/h, head: 2 bar}",
        f"L: {{type: pipe, from: P, dn: 200, length: 20 m, {slope}}}",
        end("L", "1 barg"),
    )
    assert (plant["P.head_required_m"], plant["P.rated_head_m"]) == pytest.approx((head, 20.43), abs=0.01)


PIPE = "L: {type: pipe, from: TANK, dn: 50, length: 20 m, %s}"
PUMP = "P: {type: pump, from: TANK, flow: 2 t/h%s}"
CREST = "R: {type: riser, from: TANK, dn: 50, height: 3 m}\nL: {type: pipe, from: R, dn: 50, length: 9 m, fall: 5 m}"
SHUT = "V: {type: isolation_valve, from: %s, dn: 50, state: closed}"


@pytest.mark.parametrize(
    ("lines", "blamed"),
    [
        ((tank(), PIPE % "fall: 0 m", end("L")), []),
        ((tank(), PIPE % "rise: 1 m", end("L")), ["TANK"]),
        ((tank(), PIPE % "rise: 1 m"), ["TANK"]),
        ((tank(), end("TANK", "0.2 barg")), ["TANK"]),
        ((tank(), PIPE % "fall: 3 m", end("L", "0.2 barg")), []),
        ((tank(pressure="1 barg"), PIPE % "rise: 8 m", end("L")), []),
        ((tank("20 C"), CREST, end("L")), []),
        ((tank("99 C"), CREST, end("L")), ["TANK"]),
        ((tank(), "T: {type: trap, from: TANK}", end("T", "1 barg")), ["T"]),
        ((tank(), PIPE % "fall: 12 m", "T: {type: trap, from: L}", end("T", "1 barg")), []),
        ((tank(), "T: {type: trap, from: TANK, kind: pump_trap}", end("T", "1 barg")), []),
        ((tank(), PIPE % "rise: 2 m", "T: {type: trap, from: L, kind: pump_trap}"), ["T"]),
        ((tank(), "T: {type: trap, from: TANK, kind: pump_trap}", SHUT % "T"), ["V"]),
        ((tank(), PUMP % "", SHUT % "P"), ["V"]),
        ((tank(), PUMP % "", SHUT % "TANK"), []),
        ((tank(), PUMP % ", standby: true", SHUT % "TANK"), ["P"]),
    ],
)
def test_water_runs_only_where_something_drives_it(lines, blamed):
    assert list(solved(*lines).solution.infeasibilities) == blamed


def test_the_run_names_a_water_valve_and_a_pumps_shut_off_pressure():
    plant = solved(tank(), PUMP % "", "CV: {type: control_valve, from: P, kvs: 10, dn: 25, rating: PN16}")
    assert {"P", "CV"} <= {each.component for each in plant.solution.omissions}


@pytest.mark.parametrize(("pressure", "is_named"), [("0 barg", False), ("2 barg", True)])
def test_the_run_names_a_suction_line_that_joins_two_pressures(pressure, is_named):
    other = tank(pressure=pressure).replace("TANK", "OTHER")
    plant = solved(tank(), other, "P: {type: pump, from: [TANK, OTHER], flow: 3 t/h}")
    assert any(each.component == "P" for each in plant.solution.omissions) is is_named
