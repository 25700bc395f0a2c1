"""The highest pressure that a component can see, and what safety valves must pass."""

import pytest

from tests.solve.solving import Solved

STATION = """
    B: {type: boiler, pressure: 12 bara, max_pressure: 15 bara}
    R: {type: reducing_valve, from: B, outlet_pressure: 4 bara, kvs: 10}
    P: {type: pipe, from: R, dn: 100, length: 10 m, heat_loss: 0 W/m}
"""
RELIEF = "    SV: {type: safety_valve, from: %s, set_pressure: 5 bara, capacity: 800 kg/h}\n"
USER = "    U: {type: consumer, from: %s, flow: 100 kg/h}\n"
# By hand: Kv · √1000 / √(2 v / p1), with v = 0.2781 m³/kg at 7.5 bara and 198.3 °C.
PER_KV = 1000**0.5 / (2 * 0.2781 / 15) ** 0.5


def highest(*lines):
    return Solved(STATION + "".join(lines))["U.highest_pressure_bara"]


def test_a_failed_valve_passes_the_boilers_highest_pressure():
    assert highest(USER % "P") == 15


def test_a_safety_valve_guards_what_cannot_be_shut_off_from_it():
    assert highest(RELIEF % "R", USER % "P") == 5
    assert highest(RELIEF % "P", USER % "R") == 5
    assert highest(RELIEF % "U", USER % "P") == 5
    assert highest("    V: {type: isolation_valve, from: P, dn: 50}\n", RELIEF % "V", USER % "P") == 15


def test_a_closed_bypass_that_rejoins_downstream_of_the_safety_valve_defeats_it():
    valves = """
    OUT: {type: isolation_valve, from: P, dn: 100}
    BYPASS: {type: isolation_valve, from: B, dn: 50, state: closed}
"""
    assert highest(valves, RELIEF % "P", USER % "[OUT, BYPASS]") == 15


def test_a_failed_trap_reaches_a_flash_vessel_but_not_a_vented_line():
    solved = Solved("""
        B: {type: boiler, pressure: 10 bara}
        T1: {type: trap, from: B}
        FV: {type: vessel, from: T1, kind: flash, pressure: 2 bara}
        T2: {type: trap, from: FV}
        RET: {type: pipe, from: T2, dn: 50, length: 5 m}
        TANK: {type: vessel, from: RET, kind: receiver, pressure: 0 barg}
    """)
    assert solved["FV.highest_pressure_bara"] == 10
    assert solved["RET.highest_pressure_bara"] == pytest.approx(1.01325)


def test_the_relief_load_is_that_of_the_larger_of_valve_and_bypass():
    bypass = "    BYPASS: {type: isolation_valve, from: B, dn: 50, kv: %s, state: closed}\n" + USER % "[P, BYPASS]"
    for kv, cause in ((5, "R"), (20, "BYPASS")):
        solved = Solved(STATION + RELIEF % "P" + bypass % kv)
        assert solved["SV.relief_cause"] == cause
        assert solved["SV.relief_load_kg_h"] == pytest.approx(max(kv, 10) * PER_KV, rel=0.002)


def test_safety_valves_on_one_line_add_up():
    solved = Solved(STATION + RELIEF % "R" + (RELIEF % "P").replace("SV", "SV2"))
    assert solved["SV.relief_capacity_kg_h"] == pytest.approx(1600)


def test_a_boilers_safety_valve_must_pass_its_capacity():
    boiler = "    B: {type: boiler, pressure: 4 bara%s}\n" + RELIEF % "B"
    assert Solved(boiler % ", capacity: 900 kg/h")["SV.relief_load_kg_h"] == pytest.approx(900)
    assert "capacity" in Solved(boiler % "").missing("SV.relief_load_kg_h")


def test_a_rating_is_read_at_the_temperature_of_the_highest_pressure():
    solved = Solved("""
        B: {type: boiler, pressure: 14 barg, temperature: 300 C}
        F: {type: flange, from: B, dn: 50, rating: PN16}
    """)
    assert solved["F.rated_pressure_bara"] == pytest.approx(11.0 + 1.01325, rel=1e-4)  # the table's figure for 300 °C
    assert solved["F.rating_required"] == "PN25"


def test_beyond_the_table_a_rating_is_judged_only_where_its_bounds_decide():
    def flange(steam, rating):
        return Solved(f"B: {{type: boiler, {steam}}}\nF: {{type: flange, from: B, dn: 50, rating: {rating}}}")

    hot = "temperature: 450 C, pressure: "
    assert flange(hot + "20 barg", "PN16")["F.rated_pressure_bara"] == pytest.approx(9.5 + 1.01325)
    assert "no figure" in flange(hot + "5 barg", "PN16").missing("F.rated_pressure_bara")
    assert flange("pressure: 14 barg", "PN10")["F.rated_pressure_bara"] == pytest.approx(10 + 1.01325)
    assert flange("pressure: 14 barg", "PN63")["F.rated_pressure_bara"] > 34


def test_a_boilers_safety_valve_gets_no_help_from_beyond_the_stop_valve():
    solved = Solved("""
        B1: {type: boiler, pressure: 10 barg, capacity: 2000 kg/h}
        B2: {type: boiler, pressure: 10 barg, capacity: 2000 kg/h}
        S1: {type: safety_valve, from: B1, set_pressure: 11 barg, capacity: 500 kg/h}
        S2: {type: safety_valve, from: B2, set_pressure: 11 barg, capacity: 3000 kg/h}
        V1: {type: isolation_valve, from: B1, dn: 80}
        V2: {type: isolation_valve, from: B2, dn: 80}
        U: {type: consumer, from: [V1, V2], flow: 500 kg/h}
    """)
    assert (solved["S1.relief_capacity_kg_h"], solved["S1.relief_load_kg_h"]) == pytest.approx((500, 2000))
    assert (solved["S2.relief_capacity_kg_h"], solved["S2.relief_load_kg_h"]) == pytest.approx((3000, 2000))


def test_a_safety_valve_downstream_of_an_open_valve_is_still_helped_by_one_upstream():
    downstream = "    V: {type: isolation_valve, from: P, dn: 50}\n" + (RELIEF % "V").replace("SV", "SV2")
    solved = Solved(STATION + RELIEF % "P" + downstream)
    assert solved["SV.relief_capacity_kg_h"] == pytest.approx(800)
    assert (solved["SV2.relief_capacity_kg_h"], solved["SV2.relief_cause"]) == (pytest.approx(1600), "R")


def test_a_shortfall_is_not_certain_while_a_neighbours_capacity_is_unknown():
    solved = Solved(STATION + RELIEF % "P" + "    SV2: {type: safety_valve, from: P, set_pressure: 5 bara}")
    assert solved.missing("SV.relief_capacity_kg_h") == "give SV2 its `capacity`, or `area` with `kd`"


@pytest.mark.parametrize(("check", "pipe"), ["AZ", "ZA"])
def test_a_check_valve_parts_safety_valves_unless_a_pipe_leads_round_it(check, pipe):
    station = STATION + (RELIEF % "P").replace("SV", "UPSTREAM") + RELIEF % "U"
    station += f"    {check}: {{type: check_valve, from: P, dn: 50}}\n"
    parted = Solved(station + USER % check)
    assert (parted["SV.relief_capacity_kg_h"], parted["SV.relief_cause"]) == (pytest.approx(800), "R")
    joined = Solved(station + f"    {pipe}: {{type: pipe, from: P, dn: 50, length: 1 m}}\n" + USER % "[A, Z]")
    assert joined["SV.relief_capacity_kg_h"] == pytest.approx(1600)


def test_a_safety_valve_also_guards_what_reaches_it_against_the_written_direction():
    bypass = "    BYPASS: {type: isolation_valve, from: B, dn: 50, state: closed}\n"
    assert highest(bypass, RELIEF % "R", USER % "[P, BYPASS]") == 5
    check_valve = "    NRV: {type: check_valve, from: P, dn: 100}\n"
    assert highest(bypass, check_valve, RELIEF % "R", USER % "[NRV, BYPASS]") == 15


@pytest.mark.parametrize("device", ["air_vent", "vacuum_breaker", "safety_valve, set_pressure: 20 bara"])
def test_a_device_that_is_piped_to_an_open_tank_relieves_nothing(device):
    piped = f"""
    D: {{type: {device}, from: P}}
    TANK: {{type: vessel, from: D, kind: receiver, pressure: 0 barg}}
    """
    assert highest(piped.rstrip(" "), USER % "P") == 15
