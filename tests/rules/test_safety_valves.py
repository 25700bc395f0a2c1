"""The margin, lead, discharge and subcritical capacity of safety valves, and ratings by material."""

import pytest
from fluids import API520_A_g
from fluids.compressible import isothermal_gas

from steamcheck.analysis.solution import solve
from steamcheck.data.ratings import lowest_rating, rated_pressure
from steamcheck.load.schema.designations import read_material
from steamcheck.physics import water
from steamcheck.physics.relief_lines import pressure_upstream, sonic_pressure
from steamcheck.physics.safety import relieving_pressure, safety_valve_capacity
from tests.support import plant

AIR = 101325.0
BOILER = ("B: {type: boiler, pressure: 8 barg}", "U: {type: consumer, from: B, flow: 500 kg/h, condenses: false}")


def valve(host="B", tag="SV", capacity=5103):
    return f"{tag}: {{type: safety_valve, from: {host}, set_pressure: 10 barg, capacity: {capacity} kg/h}}"


def figures(*lines):
    described = plant("components:\n" + "".join(f"  {line}\n" for line in lines))
    return solve(described.design, described.site).figures


@pytest.mark.parametrize("barg", [0.05, 0.1, 0.2, 0.3])
def test_subcritical_capacity_needs_the_same_area_in_fluids(barg):
    pressure = relieving_pressure(AIR + barg * 1e5, AIR)
    steam = water.saturation(pressure)
    z = pressure * steam.v_vapour / (461.52 * steam.temperature)
    flow = safety_valve_capacity(1e-3, 0.975, pressure, steam.temperature, AIR)
    assert API520_A_g(flow, steam.temperature, z, 18.015, 1.3, pressure, AIR) == pytest.approx(1e-3, rel=0.003)


def test_a_valve_passes_nothing_against_a_higher_pressure():
    assert safety_valve_capacity(1e-3, 0.975, 2e5, 400, 3e5) == 0


def test_a_choked_pipe_by_hand():
    # For κ = 1.3 and M = 0.5, F = 2.3077 + 0.88462 · ln(0.575 / 2.075) = 1.1724, and p / p* = 2 · √(2.3 / 2.075).
    assert pressure_upstream(900, 1.1724, AIR, 2e5) / sonic_pressure(900, 2e5) == pytest.approx(2.1056, rel=1e-4)


def test_slow_flow_is_the_isothermal_flow_of_fluids():
    inlet = pressure_upstream(40, 10, AIR, 2e5)
    flow = isothermal_gas(rho=inlet / 2e5, fd=0.02, P1=inlet, P2=AIR, L=50, D=0.1)
    assert flow / 0.0078540 == pytest.approx(40, rel=0.005)


@pytest.mark.parametrize(
    ("fields", "bar"),
    [
        ("height: 0.3 m", 0.213),
        ("height: 0.3 m, fittings: {entrance: 1}", 0.213),
        ("height: 0.3 m, k: 0.5", 0.213),
        ("height: 0.3 m, k: 0.2", 0.213),
        ("height: 1 m, k: 1.1", 0.512),
        ("height: 1 m, k: 0.6, fittings: {entrance: 1}", 0.512),
    ],
)
def test_loss_in_a_lead_by_hand(fields, bar):
    # ρ w² / 2 = 0.3495 bar in 52.5 mm at 12 bara, and f = 0.0192.
    found = figures(*BOILER, f"L: {{type: riser, from: B, dn: 50, {fields}}}", valve("L"))["SV"].values
    assert found["lead_loss_bar"] == pytest.approx(bar, rel=0.01)
    assert not found["lead_chokes"]


def test_a_shared_lead_carries_both_valves():
    lead = "L: {type: riser, from: B, dn: 50, height: 0.3 m}"
    found = figures(*BOILER, lead, valve("L", capacity=2103), valve("L", "SV2", 3000))
    assert found["SV"].values["lead_loss_bar"] == pytest.approx(0.213, rel=0.01)


def test_a_thin_lead_chokes_though_a_trap_drains_it():
    found = figures(*BOILER, "L: {type: pipe, from: B, dn: 20, length: 8 m}", "T: {type: trap, from: L}", valve("L"))
    assert found["SV"].values["lead_chokes"]


def test_a_shared_discharge_carries_both_valves():
    tail = "TAIL: {{type: pipe, from: {}, dn: 80, length: 10 m}}".format
    one = figures(*BOILER, valve(), tail("SV"))["SV"].values
    two = figures(*BOILER, valve(capacity=2103), valve(tag="SV2", capacity=3000), tail("[SV, SV2]"))["SV"].values
    assert two["discharge_pressure_bara"] == pytest.approx(one["discharge_pressure_bara"])


def test_the_pressure_of_a_receiving_vessel_is_back_pressure():
    found = figures(*BOILER, valve(), "FV: {type: vessel, kind: flash, from: SV, pressure: 2 barg}")["SV"].values
    assert found["discharge_pressure_bara"] == pytest.approx(3.01325)


def test_a_valve_on_a_lead_from_a_vessel_is_judged_as_if_it_sat_on_the_vessel():
    flash = (
        BOILER[0],
        "U: {type: consumer, from: B, flow: 500 kg/h}",
        "T: {type: trap, from: U}",
        "FV: {type: vessel, kind: flash, from: T, pressure: 2 barg}",
    )
    relief = "SV: {{type: safety_valve, from: {}, set_pressure: 3 barg, capacity: 500 kg/h}}".format
    direct = figures(*flash, relief("FV"))["SV"].values
    led = figures(*flash, "L: {type: riser, from: FV, port: vent, dn: 50, height: 1 m}", relief("L"))["SV"].values
    assert led["operating_pressure_bara"] == pytest.approx(3.01325)
    assert led["relief_load_kg_h"] == direct["relief_load_kg_h"] > 0


def test_no_discharge_is_not_covered():
    assert "discharge_pressure_bara" in figures(*BOILER, valve())["SV"].uncovered


@pytest.mark.parametrize(
    ("material", "rating", "celsius", "barg"),
    [
        ("304", "Class 300", 250, 32.5),  # ASME B16.5
        ("CF8M", "Class 300", 250, 33.4),
        ("A216 WCB", "Class 300", 250, 41.9),
        ("EN-GJL-250", "PN16", 200, 12.8),  # the BOA manual
        ("cast iron", "PN6", 20, 6),
        ("GGG-40.3", "PN16", 350, 11.2),
    ],
)
def test_rating_by_material(material, rating, celsius, barg):
    assert rated_pressure(rating, celsius + 273.15, read_material(material)) == pytest.approx(barg * 1e5)


def test_a_suggested_rating_exists_in_the_material():
    assert lowest_rating("Class 125", 10e5, 457, "grey_iron") == "Class 250"
    assert lowest_rating("PN16", 14e5, 471, "grey_iron") is None


def test_a_body_with_no_table_is_not_evaluated_and_keeps_its_heat_figures():
    line = "V: {{type: isolation_valve, from: B, dn: 50, rating: PN40, insulation: none, material: {}}}".format
    bronze, steel = (figures(BOILER[0], line(each), BOILER[1].replace("B,", "V,"))["V"] for each in ("bronze", "steel"))
    assert "rated_pressure_bara" in bronze.missing.keys() - bronze.uncovered
    assert bronze.values["warmup_load_kg_h"] == steel.values["warmup_load_kg_h"] > 0
