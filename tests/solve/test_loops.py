"""Rings, parallel supplies, bypasses and check valves."""

import pytest

from steamcheck.solve import coupling
from steamcheck.solve.steam.loops.linear import Equation, LinearNetwork, SingularError
from tests.solve.solving import Solved

ADIABATIC = "defaults: {pipe: {dn: 80, heat_loss: 0 W/m}}"
STATION = """
    B: {type: boiler, pressure: 10 barg}
    SMALL: {type: reducing_valve, from: B, kvs: 4, outlet_pressure: %s barg}
    LARGE: {type: reducing_valve, from: B, kvs: 8, outlet_pressure: 3 barg}
    U: {type: consumer, from: [SMALL, LARGE], flow: %s kg/h}
"""
# By hand: Kvs · √1000 / √(2 v / p1), with v = 0.3692 m³/kg at 5.51 bara and 184.1 °C.
SMALL_CAPACITY = 4 * 1000**0.5 / (2 * 0.3692 / 11.013) ** 0.5


def test_fully_rough_parallel_pipes_share_by_the_root_of_length():
    solved = Solved(
        """
        B: {type: boiler, pressure: 11 bara}
        SHORT: {type: pipe, from: B, length: 25 m, roughness: 3 mm}
        LONG: {type: pipe, from: B, length: 100 m, roughness: 3 mm}
        U: {type: consumer, from: [SHORT, LONG], flow: 3000 kg/h}
        """,
        ADIABATIC,
    )
    assert (solved["SHORT.flow_kg_h"], solved["LONG.flow_kg_h"]) == pytest.approx((2000, 1000), rel=0.003)  # by hand


def test_a_ring_pipe_flows_against_the_way_it_is_written():
    solved = Solved(
        """
        B: {type: boiler, pressure: 11 bara, temperature: 250 C}
        BA: {type: pipe, from: B, length: 100 m}
        AC: {type: pipe, from: BA, length: 100 m, fall: 1:1000}
        BC: {type: pipe, from: B, length: 100 m}
        UA: {type: consumer, from: BA, flow: 4000 kg/h}
        UC: {type: consumer, from: [AC, BC], flow: 0 kg/h}
        """,
        ADIABATIC,
    )
    # By hand: the way round is twice as long, so it takes about 1 / (1 + √2) of the flow.
    assert solved["AC.flow_kg_h"] == pytest.approx(-4000 / (1 + 2**0.5), rel=0.01)
    assert solved["AC.dp_bar"] < 0
    assert solved["AC.fall_with_flow_slope"] == pytest.approx(-0.001)


def test_an_idle_ring_is_fed_from_both_ends_even_if_its_falls_do_not_close():
    solved = Solved(
        """
        B: {type: boiler, pressure: 10 bara}
        OUT: {type: pipe, from: [B, BACK], length: 40 m}
        FAR: {type: pipe, from: OUT, length: 40 m}
        BACK: {type: pipe, from: FAR, length: 40 m}
        T: {type: trap, from: FAR}
        """,
        "defaults: {pipe: {dn: 80, heat_loss: 50 W/m, fall: 1:100}}",
    )
    each = 40 * 50 * 3.6 / 2014.4  # by hand
    assert [solved[f"{tag}.flow_kg_h"] for tag in ("OUT", "FAR", "BACK")] == pytest.approx(
        [1.5 * each, each / 2, -each / 2], rel=1e-3
    )
    assert solved["T.running_load_kg_h"] == pytest.approx(3 * each, rel=1e-3)


def test_streams_mix_by_enthalpy():
    solved = Solved("""
        HOT: {type: boiler, pressure: 10 bara, temperature: 300 C, capacity: 1000 kg/h}
        DRY: {type: boiler, pressure: 10 bara, capacity: 3000 kg/h}
        U: {type: consumer, from: [HOT, DRY], flow: 2000 kg/h, condenses: false}
    """)
    assert (solved["HOT.flow_kg_h"], solved["DRY.flow_kg_h"]) == pytest.approx((500, 1500))
    # By hand: (3051.7 + 3 × 2777.1) / 4 = 2845.8 kJ/kg, which the steam table puts at 207.3 °C.
    assert solved["U.t_out_c"] == pytest.approx(207.3, abs=0.3)


def test_the_boiler_with_the_higher_setting_leads_up_to_its_capacity():
    pair = """
        LEAD: {type: boiler, pressure: 10.2 bara, capacity: 1000 kg/h}
        LAG: {type: boiler, pressure: 10 bara, capacity: 1000 kg/h}
        U: {type: consumer, from: [LEAD, LAG], flow: %s kg/h}
    """
    light, heavy, beyond = (Solved(pair % flow) for flow in (600, 1600, 2500))
    assert (light["LEAD.flow_kg_h"], light["LAG.flow_kg_h"], light["U.p_in_bara"]) == pytest.approx((600, 0, 10.2))
    assert (heavy["LEAD.flow_kg_h"], heavy["LAG.flow_kg_h"], heavy["U.p_in_bara"]) == pytest.approx((1000, 600, 10))
    assert heavy["LEAD.backed_up"]
    assert (beyond["LAG.flow_kg_h"], beyond["LAG.backed_up"]) == (pytest.approx(1500), False)


def test_a_boiler_set_far_lower_is_no_reserve():
    solved = Solved("""
        HIGH: {type: boiler, pressure: 10 bara, capacity: 1000 kg/h}
        LOW: {type: boiler, pressure: 4 bara, capacity: 5000 kg/h}
        U: {type: consumer, from: [HIGH, LOW], flow: 1500 kg/h}
    """)
    assert (solved["HIGH.flow_kg_h"], solved["U.p_in_bara"]) == pytest.approx((1500, 10))


def test_a_staggered_station_opens_its_valves_in_turn():
    light, heavy = Solved(STATION % (3.1, 300)), Solved(STATION % (3.1, 1000))
    assert (light["SMALL.flow_kg_h"], light["LARGE.flow_kg_h"]) == pytest.approx((300, 0))
    assert heavy["SMALL.flow_kg_h"] == pytest.approx(SMALL_CAPACITY, rel=0.002)
    assert heavy["SMALL.backed_up"]
    assert heavy["U.p_in_bara"] == pytest.approx(4.01325)


def test_equal_settings_share_by_kvs_even_when_both_are_too_small():
    for flow in (900, 3000):
        solved = Solved(STATION % (3, flow))
        assert (solved["SMALL.flow_kg_h"], solved["LARGE.flow_kg_h"]) == pytest.approx((flow / 3, flow * 2 / 3))
        assert solved["U.p_in_bara"] == pytest.approx(4.01325)


def test_an_open_bypass_takes_what_it_can_and_may_lift_the_pressure():
    bypassed = """
        B: {type: boiler, pressure: 10 barg}
        R: {type: reducing_valve, from: B, kvs: 10, outlet_pressure: 3 barg}
        BYPASS: {type: isolation_valve, from: B, dn: 25, kv: 4, state: %s}
        U: {type: consumer, from: [R, BYPASS], flow: %s kg/h}
    """
    shut, heavy, light = (
        Solved(bypassed % ("closed", 800)),
        Solved(bypassed % ("open", 800)),
        Solved(bypassed % ("open", 200)),
    )
    assert (shut["R.flow_kg_h"], shut["BYPASS.flow_kg_h"]) == pytest.approx((800, 0))
    assert heavy["BYPASS.flow_kg_h"] == pytest.approx(SMALL_CAPACITY, rel=0.002)
    assert light["R.flow_kg_h"] == 0
    assert light["U.p_in_bara"] > 10


def test_a_check_valve_shuts_against_the_flow():
    solved = Solved(
        """
        B: {type: boiler, pressure: 11 bara}
        BA: {type: pipe, from: B, length: 100 m}
        NRV: {type: check_valve, from: BA, dn: 80}
        BC: {type: pipe, from: B, length: 100 m}
        UA: {type: consumer, from: BA, flow: 2000 kg/h}
        UC: {type: consumer, from: [NRV, BC], flow: 100 kg/h}
        """,
        ADIABATIC,
    )
    assert [solved[f"{tag}.flow_kg_h"] for tag in ("BA", "NRV", "BC")] == pytest.approx([2000, 0, 100])


def test_a_ring_that_is_too_narrow_is_named():
    solved = Solved(
        """
        B: {type: boiler, pressure: 8 bara}
        LEFT: {type: pipe, from: B, dn: 20, length: 100 m}
        RIGHT: {type: pipe, from: B, dn: 20, length: 100 m}
        U: {type: consumer, from: [LEFT, RIGHT], flow: 5000 kg/h}
        OTHER: {type: consumer, from: B, flow: 100 kg/h}
        """,
        ADIABATIC,
    )
    assert set(solved.solution.infeasibilities) == {"LEFT", "RIGHT"}
    assert "U" in solved.solution.unsupplied
    assert solved["OTHER.p_in_bara"] == pytest.approx(8)


def test_a_solver_that_gives_up_says_where(monkeypatch):
    monkeypatch.setattr(coupling, "_MOST_SWEEPS", 2)
    solved = Solved(STATION % (3.1, 1000))
    ((tag, obstacle),) = solved.solution.infeasibilities.items()
    assert tag in ("SMALL", "LARGE")
    assert obstacle.solver_failed
    assert solved.solution.balance is None


def test_equations_without_a_solution_raise_the_solvers_own_error():
    two_wires = LinearNetwork(2, [(0, 1), (0, 1)])
    with pytest.raises(SingularError):
        two_wires.solve([Equation(1.0, -1.0, 0.0, 0.0)] * 2, [0.0, 1.0], 1.0, 1.0)


@pytest.mark.parametrize("sound_solutions", [0, 2])
def test_a_singular_mesh_is_an_obstacle_and_no_internal_error(monkeypatch, sound_solutions):
    real, left = LinearNetwork.solve, iter(range(sound_solutions))

    def failing(*arguments):
        if next(left, None) is None:
            raise SingularError
        return real(*arguments)

    monkeypatch.setattr(LinearNetwork, "solve", failing)
    solution = Solved("""
        B: {type: boiler, pressure: 10 barg}
        P1: {type: pipe, from: B, dn: 50, length: 10 m}
        P2: {type: pipe, from: B, dn: 50, length: 20 m}
        U: {type: consumer, from: [P1, P2], flow: 500 kg/h}
    """).solution
    assert solution.infeasibilities["P1"].solver_failed
    assert "the solver found no steady flow here" in solution.infeasibilities["P1"].problem[0]
    assert solution.balance is None
    assert solution.profile.worst_path()[0][0] == "B"
