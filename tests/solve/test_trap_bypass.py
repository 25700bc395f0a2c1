"""A bypass round a drip trap has pipe on both sides of its valve."""

import pytest

from steamcheck.problems import InputError
from tests.solve.solving import Solved

BYPASS = """
    B: {type: boiler, pressure: 8 barg}
    M: {type: pipe, from: B, dn: 80, length: 30 m}
    T: {type: trap, from: M}
    IN: {type: pipe, from: M, dn: 20, length: 0.5 m}
    V: {type: isolation_valve, from: IN, dn: 20, state: %s}
    OUT: {type: pipe, from: V, dn: 20, length: 0.5 m}
    RET: {type: pipe, from: [T, OUT], dn: 40, length: 10 m}
"""


def test_beyond_its_closed_valve_it_is_part_of_the_return():
    solved = Solved(BYPASS % "closed")
    assert (solved["OUT.service"], solved["OUT.flow_kg_h"]) == ("return", 0)


def test_with_its_valve_open_it_is_refused():
    with pytest.raises(InputError, match="live steam from OUT"):
        Solved(BYPASS % "open")
