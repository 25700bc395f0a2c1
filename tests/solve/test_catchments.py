"""Where the water of the steam side goes. Every pipe makes 1 kg/h a metre, so loads can be told by hand."""

from itertools import permutations

import pytest

from tests.solve.solving import Solved


def solved(components):
    # 2014.4 kJ/kg at 10 bara.
    head = "defaults: {pipe: {dn: 200, heat_loss: 559.56 W/m}, riser: {dn: 200, heat_loss: 559.56 W/m}}"
    return Solved("\n        B: {type: boiler, pressure: 10 bara}" + components, head)


def loads(plant, *traps):
    return pytest.approx([plant[f"{trap}.running_load_kg_h"] for trap in traps], rel=1e-3, abs=1e-6)


def test_each_trap_takes_what_forms_since_the_last():
    plant = solved("""
        P: {type: pipe, from: B, length: 100 m}
        T1: {type: trap, from: P, at: 30 m}
        T2: {type: trap, from: P}
    """)
    assert loads(plant, "T1", "T2") == [30, 70]
    assert plant["P.drain_run_m"] == 70


def test_water_runs_back_down_a_rising_pipe_and_through_an_open_valve():
    plant = solved("""
        P1: {type: pipe, from: B, length: 10 m}
        FOOT: {type: trap, from: P1}
        P2: {type: pipe, from: P1, length: 20 m, rise: 1:40}
        V: {type: isolation_valve, from: P2, dn: 200}
        P3: {type: pipe, from: V, length: 5 m, rise: 1:40}
        TOP: {type: trap, from: P3}
    """)
    assert loads(plant, "FOOT", "TOP") == [35, 0]
    assert not plant.pools


def test_at_an_undrained_tee_water_follows_the_largest_pipe():
    plant = solved("""
        P: {type: pipe, from: B, length: 30 m}
        BRANCH: {type: pipe, from: P, dn: 100, length: 7 m}
        V: {type: isolation_valve, from: P, dn: 200}
        ON: {type: pipe, from: V, length: 30 m}
        TB: {type: trap, from: BRANCH}
        TM: {type: trap, from: ON}
    """)
    assert loads(plant, "TB", "TM") == [7, 60]
    assert (plant["ON.drain_run_m"], plant["ON.drain_run_before_m"], plant["BRANCH.drain_run_m"]) == (60, 30, 7)


def test_a_trap_station_drains_the_tee_that_it_hangs_from():
    station = """
        P: {type: pipe, from: B, length: 60 m}
        LEG: {type: pipe, from: P, at: 20 m, dn: 20, length: 1 m}
        V: {type: isolation_valve, from: LEG, dn: 20, state: %s}
        T1: {type: trap, from: V}
        T2: {type: trap, from: P}
    """
    assert loads(solved(station % "open"), "T1", "T2") == [21, 40]
    assert loads(solved(station % "closed"), "T1", "T2") == [0, 60]


def test_water_that_enters_a_consumer_goes_to_its_trap():
    plant = solved("""
        P: {type: pipe, from: B, length: 10 m}
        U: {type: consumer, from: P, flow: 100 kg/h}
        T: {type: trap, from: U}
    """)
    assert loads(plant, "T") == [110]
    assert plant["T.warmup_load_kg_h"] == pytest.approx(plant["P.warmup_load_kg_h"])


def test_traps_side_by_side_share_by_capacity_and_a_blocked_one_takes_nothing():
    plant = solved("""
        P: {type: pipe, from: B, length: 40 m}
        T1: {type: trap, from: P, capacity: 100 kg/h}
        T2: {type: trap, from: P, capacity: 300 kg/h}
        T3: {type: trap, from: P, capacity: 300 kg/h, condition: failed_closed}
    """)
    assert loads(plant, "T1", "T2", "T3") == [10, 30, 0]


def test_pools_are_named_on_the_pipe_that_ends_there():
    plant = solved("""
        DIP: {type: pipe, from: B, length: 10 m, fall: 1:50}
        OUT: {type: pipe, from: DIP, length: 10 m, rise: 1:40}
        LEVEL: {type: pipe, from: OUT, length: 10 m}
        F: {type: flange, from: LEVEL, dn: 200}
        UP: {type: riser, from: F, height: 3 m}
        SIDE: {type: pipe, from: LEVEL, dn: 50, length: 2 m}
        U: {type: consumer, from: SIDE, flow: 0 kg/h}
        END: {type: pipe, from: UP, length: 10 m}
    """)
    assert plant.pools == {"DIP": "low point", "LEVEL": "riser foot", "SIDE": "dead end", "END": "dead end"}
    assert plant["DIP.pooled_kg_h"] == pytest.approx(20, rel=1e-3)
    assert plant.solution.balance.running_undrained * 3600 == pytest.approx(45, rel=1e-3)


def test_no_pool_under_a_take_off_or_above_the_boiler_or_just_past_a_trap():
    plant = solved("""
        FIRST: {type: riser, from: B, height: 3 m}
        MAIN: {type: pipe, from: FIRST, length: 30 m}
        TAKE: {type: riser, from: MAIN, at: 10 m, dn: 50, height: 1 m}
        U: {type: consumer, from: TAKE, flow: 0 kg/h}
        T: {type: trap, from: MAIN, at: 29.5 m}
    """)
    assert not plant.pools
    assert loads(plant, "T") == [31]


def test_where_the_streams_of_a_level_ring_meet_the_water_spreads_to_the_nearest_trap():
    plant = solved("""
        RING: {type: pipe, from: [B, BACK], length: 60 m}
        BACK: {type: pipe, from: RING, length: 40 m}
        T1: {type: trap, from: RING, at: 20 m}
        T2: {type: trap, from: BACK, at: 10 m}
    """)
    assert loads(plant, "T1", "T2") == [20, 80]
    assert not plant.pools
    assert plant["RING.drain_run_m"] == pytest.approx(50, rel=1e-3)


def test_equal_consumers_at_the_end_of_a_pipe_share_its_water():
    solved = Solved("""
        B: {type: boiler, pressure: 10 barg}
        P: {type: pipe, from: B, dn: 100, length: 50 m}
        U1: {type: consumer, from: P, flow: 50 kg/h}
        U2: {type: consumer, from: P, flow: 50 kg/h}
        T1: {type: trap, from: U1}
        T2: {type: trap, from: U2}
    """)
    half = pytest.approx(solved["P.warmup_load_kg_h"] / 2)
    assert (solved["T1.warmup_load_kg_h"], solved["T2.warmup_load_kg_h"]) == (half, half)


@pytest.mark.parametrize(("lagged", "bare"), ["AZ", "ZA"])
def test_a_valve_between_a_lagged_and_a_bare_pipe_is_bare_whatever_their_tags(lagged, bare):
    def loss(own_insulation):
        return Solved(f"""
            B: {{type: boiler, pressure: 10 barg}}
            {lagged}: {{type: pipe, from: B, dn: 100, length: 5 m, insulation: 50 mm}}
            V: {{type: isolation_valve, from: {lagged}, dn: 100{own_insulation}}}
            {bare}: {{type: pipe, from: V, dn: 100, length: 5 m, insulation: none}}
        """)["V.heat_loss_w"]

    assert loss("") == pytest.approx(loss(", insulation: none"))


@pytest.mark.parametrize("low_side_trap", ["A", "Z"])
def test_a_trap_upstream_of_a_reducing_valve_keeps_its_water_whatever_the_tags(low_side_trap):
    solved = Solved(f"""
        B: {{type: boiler, pressure: 10 barg}}
        MAIN: {{type: pipe, from: B, dn: 50, length: 20 m}}
        T: {{type: trap, from: MAIN}}
        R: {{type: reducing_valve, from: MAIN, outlet_pressure: 2 barg}}
        {low_side_trap}: {{type: trap, from: R}}
        U: {{type: consumer, from: R, flow: 100 kg/h}}
    """)
    assert solved["T.running_load_kg_h"] == pytest.approx(solved["MAIN.running_load_kg_h"])
    assert solved[f"{low_side_trap}.running_load_kg_h"] == 0


@pytest.mark.parametrize("lengths", list(permutations([24.2, 10.5, 8.0])))
def test_rounding_does_not_turn_a_still_pipe_between_two_equal_ways_round_a_ring(lengths):
    plant = solved(f"""
        LOAD: {{type: consumer, from: B, flow: 100 t/h}}
        N0: {{type: pipe, from: B, length: {lengths[0]} m}}
        N1: {{type: pipe, from: N0, length: {lengths[1]} m}}
        N2: {{type: pipe, from: N1, length: {lengths[2]} m}}
        S0: {{type: pipe, from: B, length: {lengths[2]} m}}
        S1: {{type: pipe, from: S0, length: {lengths[1]} m}}
        S2: {{type: pipe, from: S1, length: {lengths[0]} m}}
        TIE: {{type: pipe, from: N2, length: 0.1 m, dn: 15, heat_loss: 1 W/m}}
        J: {{type: junction, from: [S2, TIE]}}
        T: {{type: trap, from: J}}
    """)
    assert plant["TIE.drain_run_m"] == pytest.approx(24.2 + 10.5 + 8.0 + 0.1)
