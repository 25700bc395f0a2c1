from itertools import pairwise, product

import pytest
from fluids.control_valve import size_control_valve_g, size_control_valve_l
from fluids.fittings import Cv_to_Kv
from fluids.safety_valve import API520_A_steam
from scipy.optimize import brentq

from steamcheck.data.catalogue import catalogue_kvs
from steamcheck.physics.safety import DEFAULT_KD, relieving_pressure, safety_valve_capacity
from steamcheck.physics.valves import (
    KV_PER_CV,
    choking_pressure,
    sizing_volume,
    steam_capacity,
    water_drop,
)
from steamcheck.physics.water import saturation, steam_volume


def barg(pressure):
    return pressure * 1e5 + 101325


def kv_required(kg_h, p1, p2):
    return kg_h / 3600 / steam_capacity(1, p1, p2, saturation(p1).temperature)


def test_the_first_chart_example():
    # Published: KA DN15 is too small and DN20 ample. By the sheet's formula the need is Kv 2.69, over 0.8 Kvs of DN15.
    required = kv_required(150, barg(6), barg(5))
    assert required == pytest.approx(2.69, abs=0.005)
    assert 0.8 * catalogue_kvs("KA", 15) < required < 0.8 * catalogue_kvs("KA", 20)


def test_the_second_chart_example():
    def drop_bar(kv):
        return brentq(lambda drop: kv_required(300, barg(10), barg(10 - drop)) - kv, 0.01, 5)

    # By the sheet's formula, 0.82 bar. Published: the chart reads 1.3 bar, which is the drop at 0.8 Kvs.
    assert drop_bar(catalogue_kvs("KA", 20)) == pytest.approx(0.82, abs=0.01)
    assert drop_bar(0.8 * catalogue_kvs("KA", 20)) == pytest.approx(1.3, abs=0.06)


@pytest.mark.parametrize("p2", [3.5e5, 2e5, 0])
def test_beyond_half_the_inlet_pressure_the_second_formula_holds(p2):
    # By the sheet's second formula, Kv = m / √1000 · √(2 v / p1).
    volume = steam_volume(3.5e5, saturation(7e5).temperature)
    assert sizing_volume(7e5, p2, saturation(7e5).temperature) == volume
    assert kv_required(400, 7e5, p2) == pytest.approx(400 / 1000**0.5 * (2 * volume / 7) ** 0.5)


def test_the_two_critical_ratios_of_the_sheet_differ_by_one_per_cent():
    assert kv_required(1, 7e5, 0.58 * 7e5) / kv_required(1, 7e5, 3.5e5) == pytest.approx(1.01, abs=0.002)


@pytest.mark.parametrize(("p1", "superheat", "xt"), list(product([0.5e5, 7e5, 40e5, 180e5], [0, 150], [None, 0.3, 1])))
def test_capacity_rises_from_zero_and_levels_off_without_a_jump(p1, superheat, xt):
    t1 = saturation(p1).temperature + superheat

    def capacity(p2):
        return steam_capacity(10, p1, p2, t1, xt)

    flows = [capacity(p1 * step / 400) for step in range(400, -1, -1)]
    assert capacity(1.1 * p1) == flows[0] == 0
    assert all(a <= b for a, b in pairwise(flows))
    assert capacity(choking_pressure(p1, xt) + 1e-3) == pytest.approx(flows[-1], rel=1e-7)


@pytest.mark.parametrize(("p1", "ratio", "xt"), list(product([2e5, 15e5, 60e5], [0.95, 0.7, 0.1], [0.3, 0.72])))
def test_iec_60534_against_fluids(p1, ratio, xt):
    t1, molar_mass, gas_constant = saturation(p1).temperature + 20, 18.015, 8314.462618
    z = p1 * steam_volume(p1, t1) * molar_mass / (gas_constant * t1)
    normal_flow = steam_capacity(25, p1, ratio * p1, t1, xt) / molar_mass * gas_constant * 273.15 / 101325
    kv = size_control_valve_g(
        T=t1, MW=molar_mass, mu=1.5e-5, gamma=1.3, Z=z, P1=p1, P2=ratio * p1, Q=normal_flow, xT=xt
    )
    # The standard rounds its constant N9 to three figures.
    assert kv == pytest.approx(25, rel=0.002)


def test_water_against_fluids():
    kv = size_control_valve_l(rho=965, Psat=70e3, Pc=22.1e6, mu=3e-4, P1=5e5, P2=4.6e5, Q=2 / 965)
    # fluids refers Kv to water of 999.1 kg/m³, and the drop is in proportion to that density.
    assert water_drop(2, kv, 965) == pytest.approx(0.4e5 * 999.1 / 1000, rel=1e-5)


def test_water_without_flow():
    assert water_drop(0, 4, 965) == 0


def test_cv_is_the_us_one_of_fluids():
    assert pytest.approx(Cv_to_Kv(1), rel=1e-4) == KV_PER_CV


def test_overpressure_is_a_tenth_of_the_gauge_pressure():
    assert relieving_pressure(barg(4), 101325) == pytest.approx(barg(4.4))


@pytest.mark.parametrize("pressure", [2e5, 5.4e5, 16e5, 120e5, 200e5])
def test_saturated_relief_against_fluids(pressure):
    flow = safety_valve_capacity(1e-3, DEFAULT_KD, pressure, saturation(pressure).temperature)
    assert API520_A_steam(flow, saturation(pressure).temperature, pressure) == pytest.approx(1e-3, rel=1e-9)


@pytest.mark.parametrize("bara", [5, 10, 20, 40, 60, 100, 160])
def test_superheated_relief_against_the_table_in_fluids(bara):
    for superheat, tolerance in ((10, 0.026), (30, 0.026), (60, 0.007), (150, 0.007), (250, 0.007)):
        temperature = saturation(bara * 1e5).temperature + superheat
        flow = safety_valve_capacity(1e-3, 0.8, bara * 1e5, temperature)
        assert API520_A_steam(flow, temperature, bara * 1e5, Kd=0.8) == pytest.approx(1e-3, rel=tolerance)
