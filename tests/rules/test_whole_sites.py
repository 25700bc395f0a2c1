"""How the rules judge waste heat, and the water lines of a boiler house."""

import pytest

WASTE_HEAT = """
    components:
      B: {type: boiler, pressure: 8 barg, capacity: 9 t/h}
      W: {type: boiler, flow: 2 t/h%s}
      HP: {type: pipe, from: [B, W], dn: 150, length: 5 m, rating: PN40}
      U: {type: consumer, from: HP, flow: 4 t/h, design_pressure: 10 barg, condenses: false}
      WEAK: {type: consumer, from: HP, flow: 1 t/h, design_pressure: 6 barg, condenses: false}
      R: {type: reducing_valve, from: HP, kvs: 4, outlet_pressure: 2 barg}
      SV-LP: {type: safety_valve, from: R, set_pressure: 3 barg, capacity: 2 t/h}
      LOW: {type: consumer, from: R, flow: 200 kg/h, design_pressure: 4 barg, condenses: false}
      %s
"""
GUARD = "SV: {type: safety_valve, from: HP, set_pressure: %s barg, capacity: 3 t/h}"
HOUSE = """
    components:
      TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {temperature: 20 C}}
      SUCTION: {type: pipe, from: TANK, dn: 32, length: 3 m, fall: 3 m}
      P: {type: pump, from: SUCTION}
      FEED: {type: pipe, from: P, dn: %s, length: 5 m}
      FCV: {type: control_valve, from: FEED, kvs: 10}
      B: {type: boiler, from: FCV, pressure: 10 barg, blowdown: 5 %%}
      U: {type: consumer, from: B, flow: 8 t/h, condenses: false}
      LINE: {type: pipe, from: B, port: blowdown, dn: 20, length: 5 m}
      BCV: {type: control_valve, from: LINE}
      FV: {type: vessel, kind: flash, from: BCV, pressure: 0.5 barg}
"""


@pytest.mark.parametrize(
    ("limit", "guard", "user", "others"),
    [
        ("", "", "not evaluated", "not evaluated"),
        (", max_pressure: 9 barg", "", "passed", "passed"),
        ("", GUARD % 10, "passed", "passed"),
        ("", GUARD % 12, "failed", "passed"),
    ],
)
def test_waste_heat_rises_until_something_limits_it(audited, limit, guard, user, others):
    outcome = audited(WASTE_HEAT % (limit, guard))
    assert outcome.statuses("overpressure") == {"U": user, "WEAK": "failed", "LOW": "passed"}
    assert outcome.statuses("pressure-rating")["HP"] == others
    assert outcome.statuses("safety-valve-capacity")["SV-LP"] == others


def test_valves_on_water_are_not_covered_and_blowdown_needs_no_strainer(audited):
    outcome = audited(HOUSE % 32)
    for rule in ("valve-capacity", "valve-reserve"):
        assert outcome.statuses(rule) == {"FCV": "not covered", "BCV": "not covered"}
    for rule in ("valve-oversized", "valve-critical-ratio", "valve-pressure-drop"):
        assert "not evaluated" not in outcome.statuses(rule).values()
    assert outcome.statuses("valve-unprotected") == {"FCV": "failed"}


# By hand, 8421 kg/h run at 2.4 m/s in DN32 and at 4.2 m/s in DN25.
@pytest.mark.parametrize(("dn", "status"), [(32, "passed"), (25, "failed")])
def test_a_feed_line_may_run_faster_than_its_suction(audited, dn, status):
    statuses = audited(HOUSE % dn).statuses("return-velocity")
    assert (statuses["SUCTION"], statuses["FEED"]) == ("failed", status)


def test_a_choked_supply_does_not_make_a_return_that_is_not_drawn_a_missing_trap(audited):
    plant = """
        components:
          B: {type: boiler, pressure: 5 barg}
          P: {type: pipe, from: B, dn: 15, length: 100 m}
          U: {type: consumer, from: P, flow: 3000 kg/h, condensate: {share: 50 %, to: TANK}}
          TANK: {type: vessel, kind: receiver, pressure: 0 barg}
    """
    outcome = audited(plant)
    assert outcome.statuses("flow-impossible")["P"] == "failed"
    assert outcome.statuses("consumer-no-trap") == {}
