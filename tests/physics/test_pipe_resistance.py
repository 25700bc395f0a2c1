from itertools import pairwise
from math import inf

import pytest
from fluids import fittings as crane
from fluids.friction import Colebrook

from steamcheck.data.fittings import RESISTANCES
from steamcheck.physics.fittings import body_k, fittings_k, kv_from_k, sachs_extra_length, sachs_valve_length
from steamcheck.physics.friction import friction_factor
from tests.support import FITTINGS_BY_LENGTH

ROUGHNESSES = [0, 1e-6, 1e-4, 1e-3, 1e-2, 0.05]


@pytest.mark.parametrize("roughness", ROUGHNESSES)
def test_turbulent_friction_is_that_of_fluids(roughness):
    for reynolds in (4e3, 1e4, 1e5, 1e6, 1e7, 1e8):
        assert friction_factor(reynolds, roughness) == pytest.approx(Colebrook(reynolds, roughness), rel=1e-10)


def test_laminar_friction_ignores_roughness():
    assert friction_factor(1000, 0.01) == 0.064


def test_zero_flow_has_no_drop():
    assert friction_factor(0, 1e-3) * 0.0**2 == 0


@pytest.mark.parametrize("reynolds", [2000, 4000])
def test_friction_is_continuous(reynolds):
    assert friction_factor(reynolds - 1e-6, 1e-3) == pytest.approx(friction_factor(reynolds + 1e-6, 1e-3), rel=1e-8)


@pytest.mark.parametrize("roughness", [*ROUGHNESSES, 10])
def test_more_flow_always_costs_more_pressure(roughness):
    drops = [friction_factor(re, roughness) * re**2 for re in (10 ** (step / 100) for step in range(-300, 900))]
    assert all(a < b for a, b in pairwise(drops))


FLUIDS_K = {
    "globe_valve": lambda d: crane.K_globe_valve_Crane(d, d),
    "angle_valve": lambda d: crane.K_angle_valve_Crane(d, d, style=1),
    "gate_valve": lambda d: crane.K_gate_valve_Crane(d, d, 0),
    "ball_valve": lambda d: crane.K_ball_valve_Crane(d, d, 0),
    "butterfly_valve": crane.K_butterfly_valve_Crane,
    "check_valve": crane.K_swing_check_valve_Crane,
    "swing_check_valve": crane.K_swing_check_valve_Crane,
    "lift_check_valve": lambda d: crane.K_lift_check_valve_Crane(d, d, angled=False),
    "entrance": lambda d: crane.entrance_sharp("Crane"),
    "exit": lambda d: crane.exit_normal(),
}


@pytest.mark.parametrize("name", FLUIDS_K)
@pytest.mark.parametrize("bore", [0.0158, 0.0525, 0.1023, 0.2027])
def test_k_is_that_of_fluids(name, bore):
    # fluids has fT from a fit of its own, up to 1 % from the rough-pipe law.
    assert fittings_k({name: 1}, bore) == pytest.approx(FLUIDS_K[name](bore), rel=0.01)


@pytest.mark.parametrize(("name", "radius"), [("short_radius_elbow", 1), ("long_radius_elbow", 1.5), ("bend", 4)])
def test_bends_are_those_of_the_crane_table_in_fluids(name, radius):
    diameters = crane.bend_rounded_Crane_fds[crane.bend_rounded_Crane_ratios.index(radius)]
    assert fittings_k({name: 1}, 0.1) == pytest.approx(diameters * crane.ft_Crane(0.1), rel=0.01)


def test_fittings_add_up():
    # By hand: fT = 0.25 / log10(0.045 / 370)² = 0.016311, and (4 × 30 + 20) fT + 3 = 5.2835.
    assert fittings_k({"elbow": 4, "tee_run": 1, "strainer": 1}, 0.1) == pytest.approx(5.2835, rel=1e-4)
    assert fittings_k({}, 0.1) == 0


@pytest.mark.parametrize("name", [*RESISTANCES, *FITTINGS_BY_LENGTH])
def test_every_fitting_counts_once_as_k_or_as_length(name):
    nothing, something = sorted((fittings_k({name: 1}, 0.1), sachs_extra_length({name: 1}, 0.1)))
    assert nothing == 0 < something


def test_bodies_have_the_k_of_the_same_fitting():
    for kind in ("globe_valve", "gate_valve", "ball_valve", "check_valve", "strainer", "separator"):
        assert body_k(kind, 0.05) == fittings_k({kind: 1}, 0.05)


def test_kv_is_that_of_fluids():
    assert kv_from_k(5.5, 0.1) == pytest.approx(crane.K_to_Kv(5.5, 0.1), rel=5e-4)
    assert kv_from_k(0, 0.1) == inf


def test_sachs_lengths():
    # Published: 26 m for a 100 mm valve; a 300 × 275 mm tee measured 117.5 m, "somewhat more" than a valve.
    assert sachs_valve_length(0.1) == pytest.approx(26, abs=0.5)
    assert 0.8 * 117.5 < sachs_valve_length(0.3) < 117.5
    # By hand: 116 × 2.2 × 0.1 / 4 each.
    assert sachs_extra_length({"cast_bend": 2}, 0.1) == pytest.approx(12.76)
    assert sachs_extra_length({"smooth_loop": 10}, 0.2) == pytest.approx(6)


# Published at 55, 100 and 300 mm; the others by hand.
@pytest.mark.parametrize(("bore", "times"), [(0.025, 3), (0.055, 3), (0.1, 5), (0.2, 8), (0.3, 11), (0.5, 11)])
def test_corrugated_loops(bore, times):
    assert sachs_extra_length({"corrugated_loop": 2}, bore) == pytest.approx(2 * times)
