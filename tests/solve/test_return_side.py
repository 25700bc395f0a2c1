"""Drain legs, traps, return lines, vessels and pumps."""

import math

import pytest
from fluids.friction import friction_factor

from steamcheck.physics import water
from tests.solve.solving import Solved

HEATER = """
    B: {type: boiler, pressure: 7 barg}
    HX: {type: consumer, from: B, flow: 1000 kg/h, secondary: {inlet: 10 C, outlet: 70 C}}
"""
TANK = "    TANK: {type: vessel, from: RET, kind: receiver, pressure: 0 barg}\n"
# By hand: (721.3 - 419.0) / 2256.5.
FLASH = 0.134


def test_flash_in_a_return_line():
    solved = Solved(
        HEATER
        + TANK
        + """
    T: {type: trap, from: HX}
    RET: {type: pipe, from: T, dn: 40, length: 1 m, heat_loss: 0 W/m}
    """
    )
    assert solved["RET.flash_fraction"] == pytest.approx(FLASH, rel=0.002)
    assert solved["RET.velocity_m_s"] == pytest.approx(FLASH / 3.6 * 1.6733 / (math.pi / 4 * 0.04094**2), rel=0.003)
    assert solved["TANK.vented_kg_h"] == pytest.approx(1000 * FLASH, rel=0.002)


def test_back_pressure_agrees_with_a_separate_march_in_small_steps():
    solved = Solved(
        HEATER
        + TANK
        + """
    T: {type: trap, from: HX, capacity: 1000 kg/h, rated_at: 1 bar}
    RET: {type: pipe, from: T, bore: 30 mm, length: 60 m, heat_loss: 0 W/m}
    """
    )
    enthalpy, flux = water.saturation(801325).h_liquid, 1000 / 3600 / (math.pi / 4 * 0.03**2)
    pressure, length = 101325.0, 0.0
    while length < 60:
        near, far = water.state(pressure, enthalpy), water.state(pressure + 50, enthalpy)
        gradient = friction_factor(flux * 0.03 / near.viscosity, 0.045 / 30) / 0.03 * flux**2 * near.volume / 2
        pressure, length = pressure + 50, length + (50 - flux**2 * (near.volume - far.volume)) / gradient
    assert solved["T.back_pressure_bara"] == pytest.approx(pressure / 1e5, rel=0.002)
    assert solved["T.capacity_kg_h"] == pytest.approx(1000 * (8.01325 - pressure / 1e5) ** 0.5, rel=0.002)


def test_lift_counts_as_flooded_whether_stated_or_drawn():
    stated = Solved(HEATER + "    T: {type: trap, from: HX, lift: 5 m}")
    drawn = Solved(
        HEATER
        + TANK
        + """
    T: {type: trap, from: HX}
    RET: {type: riser, from: T, dn: 300, height: 5 m, heat_loss: 0 W/m}
    """
    )
    head = 958.4 * 9.80665 * 5 / 1e5  # by hand, with water at 100 °C
    assert stated["T.back_pressure_bara"] == pytest.approx(1.01325 + head, rel=1e-3)
    assert drawn["T.back_pressure_bara"] == pytest.approx(1.01325 + head, rel=3e-3)


def test_a_closed_return_leaves_no_differential():
    solved = Solved(
        HEATER
        + TANK
        + """
    T: {type: trap, from: HX, capacity: 3000 kg/h}
    RET: {type: isolation_valve, from: T, dn: 50, state: closed}
    """
    )
    assert (solved["T.differential_bar"], solved["T.capacity_kg_h"]) == (0, 0)


def test_parallel_return_lines_share_the_flow_at_one_pressure():
    solved = Solved(
        HEATER
        + TANK
        + """
    T: {type: trap, from: HX}
    A: {type: pipe, from: T, dn: 40, length: 10 m, heat_loss: 0 W/m}
    Z: {type: pipe, from: T, dn: 40, length: 40 m, heat_loss: 0 W/m}
    RET: {type: pipe, from: [A, Z], dn: 50, length: 200 m, heat_loss: 0 W/m}
    """
    )
    assert solved["A.flow_kg_h"] + solved["Z.flow_kg_h"] == pytest.approx(1000)
    assert solved["A.dp_bar"] == pytest.approx(solved["Z.dp_bar"], rel=0.005)
    assert solved["A.flow_kg_h"] == pytest.approx(2000 / 3, rel=0.02)  # by hand, for a fixed friction factor


def test_a_trickle_cools_to_the_air_and_no_further():
    solved = Solved(
        HEATER.replace("1000 kg/h", "1 kg/h")
        + TANK
        + """
    T: {type: trap, from: HX}
    RET: {type: pipe, from: T, dn: 100, length: 500 m, heat_loss: 300 W/m}
    """
    )
    assert solved["RET.t_out_c"] == pytest.approx(20, abs=0.5)


def test_the_raised_trap_of_the_field_test():
    solved = Solved("""
        B: {type: boiler, pressure: 3.5 atü}
        TR: {type: tracer, from: B, dn: 15, length: 81 m, heat_output: 170 W/m}
        UP: {type: riser, from: TR, dn: 15, height: 2 m, insulation: none}
        T: {type: trap, from: UP, back_pressure: 2 atü}
    """)
    assert 18 < solved["T.running_load_kg_h"] / 0.961 < 28  # published, in l/h
    assert solved["UP.flooded_head_bar"] == pytest.approx(920 * 9.80665 * 2 / 1e5, rel=0.003)  # by hand
    assert 0 < solved["UP.void_fraction"] < 1
    assert solved["UP.dp_bar"] < solved["UP.flooded_head_bar"]
    assert solved["T.differential_bar"] == pytest.approx(
        1.471 - solved["TR.dp_bar"] - solved["UP.flooded_head_bar"], abs=1e-3
    )
    assert not solved.pools


def test_stall_with_back_pressure_a_drop_and_a_pump_trap():
    def stall(trap):
        return Solved(HEATER + f"    T: {{type: trap, from: HX, back_pressure: 1 barg, {trap}}}")[
            "HX.stall_load_fraction"
        ]

    # By hand: 120.4 °C at 1 barg, 170.5 °C at 7 barg; 3 m of water at 897 kg/m³ takes off 0.264 bar, leaving 116.0 °C.
    assert stall("kind: float") == pytest.approx(50.4 / 100.5, rel=0.002)
    assert stall("drop: 3 m") == pytest.approx(46.0 / 100.5, rel=0.002)
    assert stall("kind: pump_trap") == 0


def test_a_pumped_line_runs_at_the_pumps_rate():
    pumped = (
        HEATER
        + """
    T: {type: trap, from: HX}
    TANK: {type: vessel, from: T, kind: receiver, pressure: 0 barg}
    P: {type: pump, from: TANK, flow: %s}
    LINE: {type: pipe, from: P, bore: 25 mm, length: 20 m, heat_loss: 0 W/m}
    """
    )
    solved = Solved(pumped % "4 m3/h")
    assert solved["LINE.velocity_m_s"] == pytest.approx(4 / 3600 / (math.pi / 4 * 0.025**2), rel=1e-3)
    assert solved["LINE.mean_flow_kg_h"] == pytest.approx(1000 * (1 - FLASH), rel=1e-3)
    assert list(Solved(pumped % "500 kg/h").solution.infeasibilities) == ["P"]


FLASH_RECOVERY = (
    HEATER
    + """
    T: {type: trap, from: HX}
    FV: {type: vessel, from: T, kind: flash, pressure: 1 barg, diameter: 200 mm}
    TF: {type: trap, from: FV}
    NRV: {type: check_valve, from: FV, port: vent, dn: 50}
"""
)
MAKE_UP = """
    R: {type: reducing_valve, from: B, outlet_pressure: 1 barg}
    LP: {type: consumer, from: [NRV, R], flow: %s kg/h, condenses: false}
"""
# By hand: (721.3 - 505.6) / 2201.0 of 1000 kg/h.
YIELD = 98.0


def test_flash_steam_is_used_before_live_steam_and_the_rest_is_vented():
    hungry, sated = Solved(FLASH_RECOVERY + MAKE_UP % 300), Solved(FLASH_RECOVERY + MAKE_UP % 40)
    assert (hungry["FV.flash_kg_h"], hungry["R.flow_kg_h"]) == pytest.approx((YIELD, 300 - YIELD), rel=0.002)
    assert hungry["FV.vented_kg_h"] == 0
    assert hungry["FV.rise_velocity_m_s"] == pytest.approx(YIELD / 3600 * 0.8803 / (math.pi * 0.01), rel=0.003)
    assert hungry["TF.running_load_kg_h"] == pytest.approx(1000 - YIELD, rel=0.002)
    assert (sated["R.flow_kg_h"], sated["FV.vented_kg_h"]) == pytest.approx((0, YIELD - 40), rel=0.004)


def test_flash_steam_alone_may_not_be_enough():
    alone = FLASH_RECOVERY + "    LP: {type: consumer, from: NRV, flow: %s kg/h}"
    assert not Solved(alone % 50).solution.infeasibilities
    assert list(Solved(alone % 300).solution.infeasibilities) == ["FV"]


def test_a_deaerator_draws_the_steam_that_its_water_needs():
    solved = Solved("""
        B: {type: boiler, pressure: 1 barg}
        D: {type: vessel, kind: deaerator, from: B, pressure: 0.2 barg, makeup: {flow: 2000 kg/h, temperature: 10 C}}
        VB: {type: vacuum_breaker, from: D, dn: 80}
    """)
    assert solved["B.flow_kg_h"] == pytest.approx(2000 * (440.6 - 42.0) / (2706.5 - 440.6), rel=0.002)  # by hand
    # Published: GESTRA A 2.4 has 2.63e-5 · m · Δh, at 1 bara.
    assert solved["D.water_equivalent_m3_h"] == pytest.approx(2.63e-5 * 2000 * (416.6 - 42.0), rel=0.005)
    assert {("D", "allowable_vacuum"), ("VB", "kv"), ("VB", "opening_pressure")} <= solved.assumed


def test_a_failed_trap_loses_steam_that_the_boiler_must_raise():
    failed = """
        B: {type: boiler, pressure: 150 psig}
        T: {type: trap, from: B, orifice: 0.125 in, condition: %s}
    """
    site = "site: {hours_per_year: 8760, steam_cost: 22.05 USD/t, co2_per_tonne: 150 kg/t}"
    blowing, leaking = Solved(failed % "failed_open", site), Solved(failed % "leaking", site)
    assert blowing["T.steam_loss_kg_h"] == pytest.approx(75.8 * 0.45359237, rel=0.003)  # published: US DOE
    assert blowing["B.flow_kg_h"] == pytest.approx(blowing["T.steam_loss_kg_h"])
    assert blowing["T.loss_cost_per_year"] == pytest.approx(6640, rel=0.003)
    assert blowing["T.co2_t_year"] == pytest.approx(blowing["T.steam_loss_kg_h"] * 8.76 * 0.15)
    assert leaking["T.steam_loss_kg_h"] == pytest.approx(blowing["T.steam_loss_kg_h"] / 4)


def test_a_vent_that_leads_nowhere_is_open_to_the_air():
    solved = Solved(FLASH_RECOVERY + "    STACK: {type: pipe, from: NRV, dn: 50, length: 8 m}")
    assert solved["STACK.flow_kg_h"] == pytest.approx(YIELD, rel=0.002)
    assert solved["STACK.service"] == "vent"
    assert not solved.pools


def test_a_pump_trap_pumps_only_what_a_receiver_has_cooled():
    line = "    PT: {type: trap, from: %s, kind: pump_trap}\n    LINE: {type: pipe, from: PT, dn: 50, length: 9 m}\n"
    receiver = "    T: {type: trap, from: HX}\n    TANK: {type: vessel, from: T, kind: receiver, pressure: 0 barg}\n"
    assert Solved(HEATER + receiver + line % "TANK")["LINE.service"] == "pumped"
    assert Solved(HEATER + line % "HX")["LINE.service"] == "return"


def test_a_deaerator_whose_steam_is_shut_cannot_heat_its_make_up():
    solved = Solved("""
        B: {type: boiler, pressure: 1 barg}
        V: {type: isolation_valve, from: B, dn: 50, state: closed}
        D: {type: vessel, kind: deaerator, from: V, pressure: 0.2 barg, makeup: {flow: 2 t/h, temperature: 10 C}}
    """)
    assert "no open path" in solved.solution.infeasibilities["D"].problem[0]


PARALLEL = """
    B: {type: boiler, pressure: 10 barg}
    U: {type: consumer, from: B, flow: 1000 kg/h}
    T: {type: trap, from: U}
    NEAR: {type: pipe, from: T, dn: 50, length: 10 m, rise: 3 m}
    FAR: {type: pipe, from: T, dn: 50, length: 200 m, rise: 3 m}
    TANK: {type: vessel, kind: receiver, pressure: 0 barg, from: [NEAR, FAR]}
"""


def test_parallel_returns_settle_though_a_deaerator_ties_the_water_to_the_steam():
    alone = Solved(PARALLEL)
    coupled = Solved(PARALLEL + "    D: {type: vessel, kind: deaerator, from: B, pressure: 1 barg}")
    assert coupled["NEAR.p_in_bara"] == pytest.approx(coupled["FAR.p_in_bara"], rel=1e-4)
    assert coupled["NEAR.flow_kg_h"] == pytest.approx(alone["NEAR.flow_kg_h"], rel=1e-3)


def test_a_climb_that_parallel_lines_share_does_not_change_their_split():
    def near(rise):
        return Solved(f"""
            V: {{type: vessel, kind: receiver, pressure: 0 barg, makeup: {{flow: 1000 kg/h, temperature: 60 C}}}}
            PUMP: {{type: pump, from: V, flow: 3000 kg/h}}
            NEAR: {{type: pipe, from: PUMP, dn: 50, length: 10 m, rise: {rise}, heat_loss: 0 W/m}}
            FAR: {{type: pipe, from: PUMP, dn: 50, length: 200 m, rise: {rise}, heat_loss: 0 W/m}}
            TANK: {{type: vessel, kind: receiver, pressure: 0 barg, from: [NEAR, FAR]}}
        """)["NEAR.flow_kg_h"]

    assert near("5 m") == pytest.approx(near("0 m"), rel=1e-3)


def test_a_valve_is_not_sized_for_a_deaerator_whose_makeup_is_unknown():
    plant = """
        B: {type: boiler, pressure: 10 barg}
        R: {type: reducing_valve, from: B, outlet_pressure: 0.3 barg, kvs: 1}
        P: {type: pipe, from: R, dn: 50, length: 5 m}
        D: {type: vessel, kind: deaerator, from: P, pressure: 0.2 barg}
    """
    assert Solved(plant).missing("R.kv_required") == "give the deaerator downstream its `makeup`"
    assert Solved(plant + "    U: {type: consumer, from: P, flow: 100 kg/h}")["R.kv_required"] > 0
