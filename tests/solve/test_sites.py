"""Turbines, spray, given flows and the boiler house."""

import pytest

from steamcheck.measures import Display
from steamcheck.problems import InputError
from tests.solve.generated_sites import RandomSite
from tests.solve.solving import Solved
from tests.solve.test_properties import assert_closes

HP = "B: {type: boiler, pressure: 30 bara, temperature: 400 C}\n"
USER = "U: {type: consumer, from: %s, flow: %s, condenses: false}\n"
TURBINE = "TG: {type: turbine, from: B, outlet_pressure: 3 bara, efficiency: 70 %%, %s}\n"
VALVE = "PRV: {type: reducing_valve, from: B, outlet_pressure: 3 bara}\n"
WASTE_HEAT = "W: {type: boiler, flow: 5 t/h}\n"


def closed(text, head=""):
    solved = Solved(text, head)
    assert_closes(solved.solution)
    return solved


@pytest.mark.parametrize("first_seed", range(0, 500, 50))
def test_500_feasible_sites_converge_and_close(first_seed):
    for seed in range(first_seed, first_seed + 50):
        site = RandomSite(seed)
        solution = site.solved()
        assert_closes(solution)
        values = {tag: figures.values for tag, figures in solution.figures.items()}
        sprays = (tag for tag in site.tags("desuperheater") if "spray_from" in site.parts[tag])
        drawn = sum(values[tag]["feedwater_kg_h"] for tag in site.tags("boiler"))
        drawn += sum(values[tag]["spray_kg_h"] for tag in sprays)
        assert values["FEED"]["mean_flow_kg_h"] == pytest.approx(drawn, rel=1e-5), seed
        for tag in site.tags("turbine"):
            assert values[tag]["p_out_bara"] < values[tag]["p_in_bara"], seed
            assert values[tag]["power_kw"] >= 0, seed


def test_a_turbine_expands_as_the_steam_tables_say():
    solved = closed(HP + TURBINE % "generator_efficiency: 95 %" + USER % ("TG", "3600 kg/h"))
    # By hand: h₁ = 3231.6 kJ/kg and s₁ = 6.9233, which at 3 bara is wet steam of 2697.0 kJ/kg.
    assert solved["TG.power_kw"] == pytest.approx(0.7 * (3231.6 - 2697.0) * 0.95, rel=1e-3)


@pytest.mark.parametrize(
    ("duty", "through_turbine"),
    [("max_flow: 4 t/h", 4000), ("max_flow: 40 t/h", 10000), ("flow: 2 t/h", 2000), ("power: 374.2 kW", 3600)],
)
def test_a_valve_makes_up_what_the_turbine_leaves(duty, through_turbine):
    solved = closed(HP + TURBINE % duty + VALVE + USER % ("[TG, PRV]", "10 t/h"))
    assert solved["TG.flow_kg_h"] == pytest.approx(through_turbine, rel=1e-3)
    assert solved["PRV.flow_kg_h"] == pytest.approx(10000 - through_turbine, abs=5)


@pytest.mark.parametrize("stop", ["state: off, flow: 4 t/h", "state: tripped", "flow: 0", "power: 0"])
def test_a_stopped_turbine_leaves_its_exhaust_line_cold(stop):
    exhaust = "EX: {type: pipe, from: TG, dn: 200, length: 20 m}\nNRV: {type: check_valve, from: EX, dn: 200}\n"
    solved = closed(HP + TURBINE % stop + VALVE + exhaust + USER % ("[NRV, PRV]", "10 t/h"))
    assert solved.solution.infeasibilities == {}
    assert (solved["TG.power_kw"], solved["PRV.flow_kg_h"]) == (0, pytest.approx(10000))
    assert solved["EX.highest_pressure_bara"] == pytest.approx(30)


def test_a_stopped_condensing_turbine_takes_no_steam():
    solved = closed(HP + TURBINE % "power: 1 MW, state: off, condensate: {share: 0}" + USER % ("B", "1 t/h"))
    assert (solved["TG.power_kw"], solved["B.flow_kg_h"]) == (0, pytest.approx(1000))


def test_waste_heat_below_saturation_is_said_to_be_saturated():
    assert ("W", "temperature") in Solved(
        HP + WASTE_HEAT.replace("}", ", temperature: 150 C}") + USER % ("[B, W]", "9 t/h")
    ).assumed


def test_the_first_pipe_drops_the_water_of_a_wet_exhaust():
    solved = closed(
        HP.replace(", temperature: 400 C", "")
        + TURBINE % "max_flow: 40 t/h"
        + "P: {type: pipe, from: TG, dn: 300, length: 5 m, heat_loss: 0}\nT: {type: trap, from: P}\n"
        + USER % ("P", "10 t/h")
    )
    assert solved["TG.dryness"] < 0.95
    assert solved["T.running_load_kg_h"] == pytest.approx((1 - solved["TG.dryness"]) * solved["TG.flow_kg_h"], rel=1e-3)


def test_surplus_spills_from_header_to_header_and_then_to_the_air():
    text = """
        B: {type: boiler, pressure: 10 bara}
        W: {type: boiler, flow: 9 t/h}
        HP: {type: junction, from: [B, W]}
        PRV: {type: reducing_valve, from: HP, outlet_pressure: 3 bara}
        SPILL: {type: surplus_valve, from: HP, inlet_pressure: 11 bara}
        LP: {type: junction, from: [PRV, SPILL]}
        VENT: {type: surplus_valve, from: LP, inlet_pressure: 3.5 bara}
        STACK: {type: riser, from: VENT, dn: 200, height: 8 m}
        U1: {type: consumer, from: HP, flow: 2 t/h, condenses: false}
        U2: {type: consumer, from: LP, flow: 3 t/h, condenses: false}
    """
    solved = closed(text)
    flows = [solved[f"{tag}.flow_kg_h"] for tag in ("B", "PRV", "SPILL", "VENT")]
    assert flows == pytest.approx([0, 0, 7000, 4000], abs=0.1)
    assert [solved["U1.p_in_bara"], solved["U2.p_in_bara"]] == pytest.approx([11, 3.5])
    assert solved["VENT.steam_loss_kg_h"] == pytest.approx(4000)


INFEASIBLE = {
    "too much waste heat": (HP + WASTE_HEAT + USER % ("[B, W]", "1 t/h"), "W", "would go on rising"),
    "too little waste heat": (
        WASTE_HEAT + "S: {type: surplus_valve, from: W, inlet_pressure: 5 bara}\n" + USER % ("W", "8 t/h"),
        "W",
        "would go on falling",
    ),
    "no pressure is held": (WASTE_HEAT + USER % ("W", "5 t/h"), "W", "nothing holds"),
    "a given flow with no user": (HP + TURBINE % "flow: 9 t/h" + VALVE + USER % ("[TG, PRV]", "1 t/h"), "TG", "rising"),
    "a turbine too small": (HP + TURBINE % "max_flow: 2 t/h" + USER % ("TG", "5 t/h"), "TG", "swallows at most"),
    "no condenser": (HP + (TURBINE % "flow: 9 t/h").replace("3 bara", "0.1 bara"), "TG", "nothing takes its exhaust"),
    "a turbine with no steam": (
        HP
        + "V: {type: isolation_valve, from: B, dn: 100, state: closed}\n"
        + (TURBINE % "power: 1 MW, condensate: {share: 0}").replace("from: B", "from: V"),
        "TG",
        "no open path",
    ),
    "no drop": (HP + (TURBINE % "").replace("3 bara", "35 bara") + USER % ("TG", "5 t/h"), "TG", "nothing to expand"),
    "a vent set too low": (
        HP + "S: {type: surplus_valve, from: B, inlet_pressure: 20 bara}\n" + USER % ("B", "1 t/h"),
        "S",
        "would vent live steam",
    ),
    "users beyond a shut surplus valve": (
        HP + "S: {type: surplus_valve, from: B, inlet_pressure: 40 bara}\n" + USER % ("S", "1 t/h"),
        "S",
        "stays shut",
    ),
    "a dry spray line": (
        HP
        + "TANK: {type: vessel, kind: receiver, pressure: 35 bara, makeup: {flow: 10 kg/h, temperature: 20 C}}\n"
        + "DS: {type: desuperheater, from: B, temperature: 260 C, spray_from: TANK}\n"
        + USER % ("DS", "5 t/h"),
        "DS",
        "brings only",
    ),
}


@pytest.mark.parametrize(("text", "tag", "says"), INFEASIBLE.values(), ids=INFEASIBLE)
def test_an_infeasible_site_names_its_component(text, tag, says):
    ((named, infeasibility),) = Solved(text).solution.infeasibilities.items()
    assert named == tag
    assert says in Display().phrase(infeasibility.problem)


HOUSE = """
    B: {type: boiler, from: FEED, pressure: 11 bara, efficiency: 80 %%, blowdown: 5 %%}
    U: {type: consumer, from: B, flow: 9500 kg/h, condensate: {to: TANK, share: 60 %%, temperature: 80 C}}
    TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {temperature: 10 C}%s}
    P: {type: pump, from: TANK, flow: 15 t/h}
    FEED: {type: pipe, from: P, dn: 65, length: 5 m, heat_loss: 0}
"""


def test_makeup_and_the_cost_of_steam_follow_the_balance():
    bare = "    BARE: {type: pipe, from: B, dn: 15, length: 0.01 m, insulation: none}"
    solved = closed(HOUSE % "" + bare, "site: {fuel_cost: 36 EUR/MWh, hours_per_year: 5000}")
    assert solved["TANK.makeup_kg_h"] == pytest.approx(10000 - 0.6 * 9500, rel=1e-4)
    # By hand, in kJ/kg: steam 2780.7, blowdown 781.2, and a feed of 57 % at 334.9 and 43 % at 42.0.
    fuel = (9500 * 2780.7 + 500 * 781.2 - 10000 * (0.57 * 334.9 + 0.43 * 42.0)) / 0.8 / 3600
    assert solved["B.fuel_kw"] == pytest.approx(fuel, rel=2e-4)
    assert solved["B.steam_cost_per_tonne"] == pytest.approx(0.036 * fuel / 9.5, rel=2e-4)
    assert solved["BARE.loss_cost_per_year"] == pytest.approx(
        solved["BARE.steam_loss_t_year"] * solved["B.steam_cost_per_tonne"]
    )


def test_a_leak_off_takes_what_the_pump_delivers_beyond_the_feed():
    solved = closed(HOUSE % ", from: LEAK" + "    LEAK: {type: pipe, from: P, dn: 25, length: 5 m}")
    assert [solved["FEED.flow_kg_h"], solved["LEAK.flow_kg_h"]] == pytest.approx([10000, 5000])
    assert solved["TANK.makeup_kg_h"] == pytest.approx(4300)


def test_returns_beyond_what_is_drawn_overflow():
    other = "    O: {type: boiler, pressure: 3 bara}\n"
    other += "    V: {type: consumer, from: O, flow: 6 t/h, condensate: {to: TANK, temperature: 60 C}}"
    solved = closed(HOUSE % "" + other)
    assert (solved["TANK.makeup_kg_h"], solved["TANK.overflow_kg_h"]) == pytest.approx((0, 1700))


def test_blowdown_stays_water_as_far_as_its_valve():
    solved = closed("""
        B: {type: boiler, pressure: 11 bara, blowdown: 5 %}
        U: {type: consumer, from: B, flow: 9500 kg/h, condenses: false}
        LINE: {type: pipe, from: B, port: blowdown, dn: 20, length: 5 m, heat_loss: 0}
        BCV: {type: control_valve, from: LINE}
        FV: {type: vessel, kind: flash, from: BCV, pressure: 1.5 bara}
    """)
    assert solved["LINE.velocity_m_s"] < 0.5
    assert solved["FV.flash_kg_h"] == pytest.approx(500 * (781.2 - 467.1) / 2226.0, rel=1e-3)  # by hand
    assert solved["FV.highest_pressure_bara"] == pytest.approx(11)


def test_each_takes_its_part_in_relief():
    guard = "SV: {type: safety_valve, from: LP, set_pressure: 4 bara, capacity: 1 t/h}\n" + USER % ("LP", "6 t/h")
    hot = HP.replace("}", ", max_pressure: 33 bara}")
    solved = Solved(hot + TURBINE % "max_flow: 10 t/h" + "LP: {type: junction, from: TG}\n" + guard)
    assert (solved["SV.relief_cause"], solved["SV.relief_load_kg_h"]) == ("TG", pytest.approx(11000))
    assert (solved["TG.highest_pressure_bara"], solved["U.highest_pressure_bara"]) == pytest.approx((33, 4))
    low = "B: {type: boiler, pressure: 3 bara}\nLP: {type: pipe, from: [B, W], dn: 300, length: 5 m}\n"
    assert Solved(low + WASTE_HEAT + guard)["SV.relief_load_kg_h"] == pytest.approx(5000)


@pytest.mark.parametrize(
    ("supplies", "tags", "cause", "load"),
    [
        (TURBINE % "max_flow: 10 t/h" + WASTE_HEAT, "TG, W", "TG, W", 10000 + 5000),
        (TURBINE % "max_flow: 10 t/h" + WASTE_HEAT.replace("}", ", state: off}"), "TG, W", "TG", 10000),
        (
            TURBINE % "max_flow: 10 t/h" + (TURBINE % "flow: 2 t/h, max_flow: 4 t/h").replace("TG", "T2"),
            "TG, T2",
            "TG, T2",
            10000 + 2000,
        ),
    ],
)
def test_given_flows_add_to_the_worst_failure(supplies, tags, cause, load):
    guard = f"LP: {{type: junction, from: [{tags}]}}\nSV: {{type: safety_valve, from: LP, set_pressure: 4 bara}}\n"
    solved = Solved(HP + supplies + guard + USER % ("LP", "6 t/h"))
    assert (solved["SV.relief_cause"], solved["SV.relief_load_kg_h"]) == (cause, pytest.approx(load))


@pytest.mark.parametrize(
    ("tank", "feed"),
    [("deaerator, pressure: 1.5 bara", 467.1), ("receiver, pressure: 0 barg, temperature: 90 C", 377.0)],
)
def test_a_heated_vessel_with_no_steam_line_sends_its_water_on_hot(tank, feed):
    solved = closed((HOUSE % "").replace("receiver, pressure: 0 barg", tank))
    # By hand, in kJ/kg: steam 2780.7 and blowdown 781.2.
    assert solved["B.fuel_kw"] == pytest.approx((9500 * 2780.7 + 500 * 781.2 - 10000 * feed) / 0.8 / 3600, rel=2e-4)
    assert solved["B.flow_kg_h"] == pytest.approx(9500)
    assert solved["TANK.makeup_kg_h"] + solved["TANK.steam_kg_h"] == pytest.approx(4300)
    assert ("TANK", "from") in solved.assumed


STATION = """
    B: {type: boiler, pressure: 30 bara, temperature: 400 C}
    R: {from: B, outlet_pressure: 3 bara, %s}
    DS: {type: desuperheater, from: R, temperature: 200 C, spray_temperature: 100 C}
    U: {type: consumer, from: DS, flow: 5 t/h, condenses: false}
    SV: {type: safety_valve, from: %s, set_pressure: 4 bara, capacity: 1 t/h}
"""


# By hand, in kJ/kg, at the relieving pressure of 4.3 bara: 2859.5 at 200 °C, and 2764.1 at the entropy of the inlet.
@pytest.mark.parametrize(
    ("supply", "enthalpy"),
    [("type: reducing_valve, kvs: 40", 3231.6), ("type: turbine, efficiency: 50 %, max_flow: 9 t/h", 2997.9)],
)
def test_spray_adds_to_the_relief_load_downstream_of_it(supply, enthalpy):
    dry, sprayed = (Solved(STATION % (supply, host)) for host in ("R", "DS"))
    assert (dry["SV.relief_cause"], sprayed["SV.relief_cause"]) == ("R", "R with the spray of DS")
    gain = sprayed["SV.relief_load_kg_h"] / dry["SV.relief_load_kg_h"]
    assert gain == pytest.approx((enthalpy - 419.1) / (2859.5 - 419.1), rel=1e-3)


def test_flash_steam_and_waste_heat_go_on_while_a_valve_fails():
    text = """
        B: {type: boiler, pressure: 11 bara, blowdown: 5 %%}
        R: {type: reducing_valve, from: B, kvs: 40, outlet_pressure: 1.5 bara}
        LP: {type: junction, from: [%s]}
        U: {type: consumer, from: LP, flow: 3 t/h, condenses: false}
        SV: {type: safety_valve, from: LP, set_pressure: 3 bara, capacity: 1 t/h}
    """
    others = """
        W: {type: boiler, flow: 1 t/h}
        BCV: {type: control_valve, from: B, port: blowdown}
        FV: {type: vessel, kind: flash, from: BCV, pressure: 1.5 bara}
        CK: {type: check_valve, from: FV, port: vent, dn: 80}
    """
    alone, solved = Solved(text % "R"), Solved(text % "R, W, CK" + others)
    assert solved["FV.flash_kg_h"] > 10
    assert solved["SV.relief_load_kg_h"] == pytest.approx(alone["SV.relief_load_kg_h"] + 1000 + solved["FV.flash_kg_h"])


@pytest.mark.parametrize(
    ("spill", "header"), [("", "HP"), ("SPILL: {type: surplus_valve, from: HP, inlet_pressure: 11 bara}", "MP")]
)
def test_the_header_that_needs_a_surplus_valve_is_named(spill, header):
    solved = Solved(f"""
        B: {{type: boiler, pressure: 10 bara}}
        W: {{type: boiler, flow: 9 t/h}}
        HP: {{type: junction, from: [B, W]}}
        R: {{type: reducing_valve, from: HP, outlet_pressure: 6 bara}}
        {spill}
        MP: {{type: junction, from: [R{", SPILL" if spill else ""}]}}
        TG: {{type: turbine, from: MP, outlet_pressure: 3 bara, efficiency: 70 %}}
        VENT: {{type: surplus_valve, from: TG, inlet_pressure: 3.5 bara}}
        U: {{type: consumer, from: TG, flow: 3 t/h, condenses: false}}
    """)
    assert f"`from: {header}`" in Display().phrase(solved.solution.infeasibilities["W"].remedy)


@pytest.mark.parametrize(("stated", "is_listed"), [("80 C", True), ("46 C", False), ("40 C", False)])
def test_condensate_that_is_stated_hotter_than_it_forms_is_listed(stated, is_listed):
    turbine = TURBINE % f"flow: 1 t/h, condensate: {{to: TANK, temperature: {stated}}}"
    # Steam tables give 45.8 °C at 0.1 bara.
    solved = closed(
        HP + turbine.replace("3 bara", "0.1 bara") + "TANK: {type: vessel, kind: receiver, pressure: 0 barg}"
    )
    assert (("TG", "condensate.temperature") in solved.assumed) == is_listed


MISTAKES = {
    "a condensing turbine needs `flow` or `power`": HP + TURBINE % "condensate: {share: 0}",
    "nothing can come from it": HP + TURBINE % "flow: 1 t/h, condensate: {share: 0}" + USER % ("TG", "1 t/h"),
    "needs `flow`, unless it feeds a boiler": HOUSE.replace("from: FEED, ", "").replace(", flow: 15 t/h", "") % "",
    "condensate: no component has the tag": HOUSE.replace("to: TANK", "to: TNAK") % "",
    "spray of a desuperheater takes water": HP
    + "DS: {type: desuperheater, from: B, temperature: 300 C, spray_from: B}",
    "only a boiler has a blowdown": HP + USER % ("B", "1 t/h") + "T: {type: trap, from: U, port: blowdown}",
    "give `pressure` or `flow`, not both": "B: {type: boiler, pressure: 3 bara, flow: 1 t/h}",
    "hotter than water can be": HOUSE % ", temperature: 120 C",
}


@pytest.mark.parametrize(("says", "text"), MISTAKES.items(), ids=MISTAKES)
def test_mistakes_are_named(says, text):
    with pytest.raises(InputError, match=says):
        Solved(text)
