"""What two stages with no safety valve between them send to the safety valve after the second."""

import pytest

from steamcheck.analysis.solution import solve
from tests.support import plant

# By hand: at critical flow m = Kv · √1000 · √(p₁ / (2 v)), with v (IF97) at p₁ / 2 and the inlet temperature.
PER_KV_AT_13_BARA = (1000 * 13 / (2 * 0.3173)) ** 0.5
PER_KV_AT_5_BARA = (1000 * 5 / (2 * 0.8007)) ** 0.5  # throttled from 13 bara, so at 168 °C


def relief(first, second, more=""):
    described = plant(f"""
    components:
      B: {{type: boiler, pressure: 13 bara}}
      FIRST: {{type: reducing_valve, from: B, kvs: {first}, outlet_pressure: 5 bara}}
      SECOND: {{type: reducing_valve, from: FIRST, kvs: {second}, outlet_pressure: 1.7 bara}}
      SV: {{type: safety_valve, from: SECOND, set_pressure: 2 bara, capacity: 2000 kg/h}}
      U: {{type: consumer, from: SECOND, flow: 900 kg/h, condenses: false}}
      {more}
    """)
    values = solve(described.design, described.site).figures["SV"].values
    return values["relief_load_kg_h"], values["relief_cause"]


@pytest.mark.parametrize(
    ("first", "second", "flow", "cause"),
    [
        (16, 25, 16 * PER_KV_AT_13_BARA, "FIRST through SECOND"),
        (40, 25, 25 * PER_KV_AT_13_BARA, "SECOND"),
        (10, 63, 63 * PER_KV_AT_5_BARA, "SECOND"),
    ],
)
def test_the_narrower_stage_limits_the_flow_but_not_below_a_single_failure(first, second, flow, cause):
    assert relief(first, second) == (pytest.approx(flow, rel=0.002), cause)


def test_with_a_safety_valve_between_them_the_first_stage_sets_no_limit():
    between = "MID: {type: safety_valve, from: FIRST, set_pressure: 13 bara, capacity: 3000 kg/h}"
    assert relief(16, 25, between) == (pytest.approx(25 * PER_KV_AT_13_BARA, rel=0.002), "SECOND")
