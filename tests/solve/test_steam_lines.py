"""Pressure, temperature and condensate along pipes and through valves."""

import math

import pytest
from fluids.compressible import isothermal_gas
from fluids.friction import friction_factor

from steamcheck.physics import water
from tests.solve.solving import Solved

TABLE = "site: {ambient: 20 C, warmup_time: 30 min, heat_loss_method: table}"
PUBLISHED_MAIN = """
    B: {type: boiler, pressure: 14 barg}
    V: {type: isolation_valve, from: B, dn: 100, rating: PN40}
    MAIN: {type: pipe, from: V, dn: 100, length: 100 m, rating: PN40, flange_pairs: 9, insulation: 75 mm}
    T: {type: trap, from: MAIN}
"""


def test_the_published_main():
    solved = Solved(PUBLISHED_MAIN, TABLE)
    # Published in Calorie 85. Its running load takes 103 m for 103.9 and rounds two table values.
    assert solved["T.warmup_load_kg_h"] == pytest.approx(161, abs=0.5)
    assert solved["T.running_load_kg_h"] == pytest.approx(18.3, rel=0.015)
    assert solved["B.flow_kg_h"] == pytest.approx(solved["T.running_load_kg_h"])


def test_outside_the_tables_the_physical_method_is_used_and_listed():
    thick = PUBLISHED_MAIN.replace("75 mm", "150 mm")
    tabled, physical = Solved(thick, TABLE), Solved(thick)
    assert tabled["MAIN.heat_loss_w"] == pytest.approx(physical["MAIN.heat_loss_w"])
    assert ("MAIN", "heat_loss_method") in tabled.assumed


def test_wind_raises_the_tabled_loss_by_its_factor():
    still, windy = Solved(PUBLISHED_MAIN, TABLE), Solved(PUBLISHED_MAIN.replace("75 mm", "75 mm, wind: 3 m/s"), TABLE)
    assert windy["MAIN.heat_loss_w"] / still["MAIN.heat_loss_w"] == pytest.approx(2.0, rel=1e-4)  # published: table 5


def test_defaults_that_reach_a_number_are_listed():
    solved = Solved("""
        B: {type: boiler, pressure: 8 barg}
        P: {type: pipe, from: B, dn: 200, length: 10 m, flange_pairs: 1}
        T: {type: trap, from: P}
    """)
    expected = {("P", "insulation"), ("P", "schedule"), ("P", "flange_pairs"), ("T", "back_pressure"), ("", "ambient")}
    assert expected <= solved.assumed


def test_copper_warms_up_by_its_own_mass_and_heat_capacity():
    solved = Solved("""
        B: {type: boiler, pressure: 3 bara}
        P: {type: pipe, from: B, bore: 20 mm, wall: 1 mm, length: 50 m, material: copper}
        T: {type: trap, from: P}
    """)
    # By hand: 8940 kg/m³, 0.385 kJ/(kg K), 133.5 °C and 2163.4 kJ/kg, in half an hour.
    mass = 8940 * math.pi * 0.001 * 0.021 * 50
    assert solved["T.warmup_load_kg_h"] == pytest.approx(2 * mass * 0.385 * 113.5 / 2163.4, rel=0.005)


@pytest.mark.parametrize("flow", [500, 2000, 3500])
def test_a_long_line_drops_as_fluids_isothermal_gas_does(flow):
    solved = Solved(f"""
        B: {{type: boiler, pressure: 12 bara, temperature: 400 C}}
        P: {{type: pipe, from: B, bore: 60 mm, length: 100 m, heat_loss: 0 W/m}}
        U: {{type: consumer, from: P, flow: {flow} kg/h, condenses: false}}
    """)
    steam = water.state(12e5, water.enthalpy(12e5, 673.15))
    factor = friction_factor(4 * flow / 3600 / (math.pi * 0.06 * steam.viscosity), 0.045 / 60)
    outlet = isothermal_gas(1 / steam.volume, factor, P1=12e5, L=100, D=0.06, m=flow / 3600)
    # Steam this hot is nearly an ideal gas, which keeps its temperature when it is throttled.
    assert solved["P.dp_bar"] == pytest.approx(12 - outlet / 1e5, rel=0.002)


def test_a_riser_costs_the_weight_of_its_steam():
    solved = Solved("""
        B: {type: boiler, pressure: 10 bara}
        UP: {type: riser, from: B, dn: 100, height: 30 m, heat_loss: 0 W/m}
        U: {type: consumer, from: UP, flow: 0 kg/h}
    """)
    assert solved["UP.dp_bar"] == pytest.approx(30 * 9.80665 / 0.19435 / 1e5, rel=0.002)  # by hand


def test_superheat_is_spent_before_any_steam_condenses():
    line = """
        B: {type: boiler, pressure: 10 bara, temperature: 250 C}
        P: {type: pipe, from: B, dn: 150, length: 100 m, heat_loss: 200 W/m}
        T: {type: trap, from: P}
        U: {type: consumer, from: P, flow: %s kg/h, condenses: false}
    """
    busy, quiet = Solved(line % 2000), Solved(line % 200)
    # By hand, from 2943.2 kJ/kg at the boiler, 2777.1 when saturated and 762.7 as water.
    assert busy["T.running_load_kg_h"] == 0
    assert busy["T.warmup_load_kg_h"] > 200
    assert busy["P.t_out_c"] == pytest.approx(233.9, abs=0.3)
    assert quiet["T.running_load_kg_h"] == pytest.approx((72_000 - 200 * 166.1) / (2943.2 - 762.7), rel=0.002)


def test_mist_passes_a_drip_trap_but_not_a_separator():
    wet = """
        B: {type: boiler, pressure: 10 bara, dryness: 0.95}
        S: {type: %s, from: B, dn: 200, kv: 9000}
        T: {type: trap, from: S}
        U: {type: consumer, from: S, duty: 1000 kW}
        TU: {type: trap, from: U}
    """
    separated, carried = Solved(wet % "separator"), Solved(wet % "strainer")
    dry = 3600 * 1000 / 2014.4  # by hand
    assert separated["U.flow_kg_h"] == pytest.approx(dry, rel=1e-3)
    assert separated["T.running_load_kg_h"] == pytest.approx(dry / 19, rel=1e-3)
    assert carried["U.flow_kg_h"] == pytest.approx(dry / 0.95, rel=1e-3)
    assert carried["T.running_load_kg_h"] == pytest.approx(0, abs=1e-6)


def test_a_fully_open_valve_drops_what_the_sheets_formula_says():
    solved = Solved("""
        B: {type: boiler, pressure: 10 barg}
        CV: {type: control_valve, from: B, model: KA, dn: 20}
        U: {type: consumer, from: CV, flow: 300 kg/h}
    """)
    # By hand: Δp = (300 / 4.6)² · v / 1000, with v = 0.1929 m³/kg at 10.19 bara and 184.1 °C.
    assert solved["CV.dp_bar"] == pytest.approx(0.82, abs=0.005)
    assert solved["CV.kv_required"] < 4.6
    assert ("CV", "outlet_pressure") in solved.assumed


def test_a_valve_that_is_too_small_still_holds_its_pressure():
    solved = Solved("""
        B: {type: boiler, pressure: 10 barg}
        R: {type: reducing_valve, from: B, kvs: 1, outlet_pressure: 4 bara}
        U: {type: consumer, from: R, flow: 1000 kg/h}
    """)
    assert solved["U.p_in_bara"] == pytest.approx(4)
    assert solved["R.kv_required"] > 7
    assert not solved.solution.infeasibilities


def test_a_valve_cannot_raise_the_pressure():
    solved = Solved("""
        B: {type: boiler, pressure: 4 bara}
        R: {type: reducing_valve, from: B, kvs: 10, outlet_pressure: 5 bara}
        U: {type: consumer, from: R, flow: 100 kg/h}
    """)
    assert solved["U.p_in_bara"] == pytest.approx(4)
    assert "no pressure is left" in solved.missing("R.kv_required")


def test_an_impossible_demand_names_its_pipe_and_spares_the_rest():
    solved = Solved("""
        B: {type: boiler, pressure: 14 barg}
        MAIN: {type: pipe, from: B, dn: 150, length: 20 m, insulation: 50 mm}
        T: {type: trap, from: MAIN}
        THIN: {type: pipe, from: MAIN, dn: 15, length: 200 m}
        ALSO: {type: pipe, from: THIN, dn: 15, length: 200 m}
        U: {type: consumer, from: ALSO, flow: 5000 kg/h}
        TU: {type: trap, from: U}
    """)
    assert list(solved.solution.infeasibilities) == ["THIN"]
    assert solved.solution.unsupplied == dict.fromkeys(["THIN", "ALSO", "U", "TU"], "THIN")
    assert "THIN" in solved.missing("U.p_in_bara")
    assert solved["MAIN.flow_kg_h"] > 5000
    assert solved["T.differential_bar"] > 13


def test_steam_is_not_drawn_below_the_atmosphere():
    solved = Solved("""
        B: {type: boiler, pressure: 0.2 barg}
        P: {type: pipe, from: B, dn: 50, length: 300 m, heat_loss: 0 W/m}
        U: {type: consumer, from: P, flow: 150 kg/h}
    """)
    assert list(solved.solution.infeasibilities) == ["P"]


def test_nothing_flows_downstream_of_a_closed_valve():
    solved = Solved("""
        B: {type: boiler, pressure: 8 barg}
        V: {type: isolation_valve, from: B, dn: 50, state: closed}
        P: {type: pipe, from: V, dn: 50, length: 10 m}
        U: {type: consumer, from: P, flow: 100 kg/h}
    """)
    assert (solved["B.flow_kg_h"], solved["P.flow_kg_h"], solved["U.flow_kg_h"]) == (0, 0, 0)
    assert (solved["U.live"], solved["U.load_kg_h"]) == (False, pytest.approx(100))


def test_a_chain_deeper_than_pythons_stack():
    pipes = "".join(
        f"P{n}: {{type: pipe, from: P{n - 1}, dn: 200, length: 1 m, heat_loss: 9 W/m}}\n" for n in range(1, 1501)
    )
    solved = Solved("P0: {type: boiler, pressure: 10 bara}\n" + pipes + "T: {type: trap, from: P1500}")
    assert solved["T.running_load_kg_h"] == pytest.approx(1500 * 9 * 3.6 / 2014.4, rel=1e-3)  # by hand


def test_the_defaults_of_a_boiler_and_of_surfaces_are_listed_unless_given():
    defaults = {("B", "max_pressure"), ("B", "dryness"), ("", "emissivity"), ("", "cladding"), ("", "valve heat loss")}
    plant = """
        B: {type: boiler, pressure: 10 barg%s}
        BARE: {type: pipe, from: B, dn: 50, length: 5 m, material: carbon_steel, insulation: none%s}
        LAGGED: {type: pipe, from: BARE, dn: 50, length: 5 m, insulation: 50 mm%s}
        R: {type: reducing_valve, from: LAGGED, outlet_pressure: 3 barg%s}
        U: {type: consumer, from: R, flow: 100 kg/h}
    """
    assert defaults <= Solved(plant % ("", "", "", "")).assumed
    given = ", dryness: 1, max_pressure: 11 barg", ", emissivity: 0.8", ", emissivity: 0.2", ", dn: 25"
    assert not defaults & Solved(plant % given).assumed
