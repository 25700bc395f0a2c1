"""The sweeps: how many they take, and that rounding in the last of them decides nothing."""

import pytest

from steamcheck.solve import coupling
from steamcheck.solve.steam.sweep import SteamSolver
from tests.solve.solving import Solved

LONG_MAIN = "B: {type: boiler, pressure: 10 barg}\nP0: {type: junction, from: B}\n"
LONG_MAIN += "".join(f"P{n}: {{type: pipe, from: P{n - 1}, dn: 100, length: 50 m}}\n" for n in range(1, 11))
LONG_MAIN += "U: {type: consumer, from: P10, flow: 5000 kg/h}"

STANDBY_LINE = """
B: {{type: boiler, pressure: 10 barg}}
DUTY: {{type: reducing_valve, from: B, outlet_pressure: 4 barg, kvs: 20}}
STANDBY: {{type: reducing_valve, from: B, outlet_pressure: 3 barg, kvs: 20}}
LINE: {{type: pipe, from: DUTY, dn: 50, length: {length} m, insulation: 30 mm}}
T: {{type: trap, from: [LINE, STANDBY]}}
MAIN: {{type: pipe, from: DUTY, dn: 80, length: 20 m, insulation: 30 mm}}
U: {{type: consumer, from: MAIN, flow: 900 kg/h}}
"""


def test_extrapolation_saves_sweeps_and_arrives_where_plain_sweeps_do(monkeypatch):
    sweeps, sweep = [], SteamSolver.sweep
    monkeypatch.setattr(SteamSolver, "sweep", lambda solver, time: sweeps.append(solver) or sweep(solver, time))
    extrapolated = Solved(LONG_MAIN)
    monkeypatch.setattr(SteamSolver, "extrapolate", lambda solver: None)
    Solved(LONG_MAIN)
    assert sweeps.count(sweeps[0]) < sweeps.count(sweeps[-1])
    monkeypatch.setattr(coupling, "_TOLERANCE", 1e-12)
    limit = Solved(LONG_MAIN)
    for figure in ("B.flow_kg_h", "P10.p_out_bara"):
        assert extrapolated[figure] == pytest.approx(limit[figure], rel=1e-7)


def test_a_choked_main_is_not_extrapolated(monkeypatch):
    monkeypatch.setattr(SteamSolver, "extrapolate", lambda solver: pytest.fail("extrapolated"))
    assert Solved(LONG_MAIN.replace("5000 kg/h", "15000 kg/h")).solution.unsupplied


@pytest.mark.parametrize("length", range(20, 100, 7))
def test_a_pipe_in_a_loop_that_only_keeps_itself_warm_has_no_economic_bore(length):
    figures = Solved(STANDBY_LINE.format(length=length)).solution.figures
    assert "economic_bore_mm" in figures["MAIN"].values
    assert "economic_bore_mm" not in figures["LINE"].values
