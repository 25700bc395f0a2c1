"""What a sound plant file becomes. Expected values are worked by hand."""

import hashlib
import subprocess
import sys
from datetime import date

import pytest

from steamcheck.components.base.fields import WaterFlow
from steamcheck.components.consumer import Secondary
from steamcheck.components.vessel import Makeup
from steamcheck.elements.surface import Insulation
from steamcheck.load.plant.plant_file import load_plant
from steamcheck.plant.model import TitleBlock
from steamcheck.site import Site
from tests.support import plant

MAIN = """\
components:
  B: {type: boiler, pressure: 8 barg}
  P: {type: pipe, from: B, dn: 50, length: 10 m}
"""
PIPE = "type: pipe, from: P, dn: 50, length: 20 m"
DEAERATOR = "type: vessel, from: P, kind: deaerator, pressure: 0.2 barg"


def component(fields, more=""):
    return plant(f"{MAIN}  X: {{{fields}}}\n{more}").design.components["X"]


@pytest.mark.parametrize(
    ("fields", "name", "expected"),
    [
        (f"{PIPE}, fall: 0.5 m", "fall_slope", 0.025),
        (f"{PIPE}, fall: level", "fall", 0.0),
        (f"{PIPE}, rise: 2 %", "gradient", 0.02),
        (f"{PIPE}, insulation: none", "insulation", Insulation(0.0)),
        (f"{PIPE}, insulation: {{thickness: 2 in, emissivity: 0.3}}", "insulation", Insulation(0.0508, None, 0.3)),
        (f"{PIPE}, schedule: Sch 80", "schedule", "80"),
        (f"{PIPE}, rating: 300#", "rating", "Class 300"),
        (f"{PIPE}, material: 1.4571", "material", "stainless_316"),
        (f"{PIPE}, wall: 2.9 mm", "stated_bore", pytest.approx(0.0603 - 2 * 0.0029)),
        (f"{PIPE}, fittings: {{elbow: 4, smooth_loop: 3 m}}", "fittings", {"elbow": 4, "smooth_loop": 3.0}),
        (f"{PIPE}, note: 1.10", "note", "1.10"),
        (f"{PIPE}, note: ~", "note", ""),
        ("type: riser, from: P, dn: 50, height: 4 m", "length", 4.0),
        ('Type: Isolation Valve, From: P, DN: 1½", State: SHUT', "state", "closed"),
        ("type: control-valve, from: P, model: bmf 2", "nominal_dn", 15),
        ("type: control_valve, from: P, kvs: '4,6 m³/h'", "kvs", 4.6),
        ("type: consumer, from: P, flow: 0, condenses: no", "condenses", False),
        ("type: consumer, from: P, duty: 1 kW, secondary: {outlet: 212 F}", "secondary", Secondary(373.15)),
        ("type: trap, from: P, capacity: [[4 bar, 2 kg/s], [1 bar, 1 kg/s]]", "capacity", ((1e5, 1.0), (4e5, 2.0))),
        ("type: trap, from: P, capacity: [[0 bar, 0 kg/h], [0.5 bar, 1 kg/s]]", "capacity", ((5e4, 1.0),)),
        ("type: trap, from: [P], at: 5 m", "sources", ("P",)),
        ("type: trap, from: P, back_pressure: atmospheric", "back_pressure", 101325),
        ("type: trap, from: P, kind: Float and thermostatic", "kind", "float"),
        ('type: trap, from: P, dn: 1/2" NPT', "dn", 15),
        ("type: trap, from: P, dn: G 1", "dn", 25),
        ("type: trap, from: P, note: „Halle 1, links“", "note", "Halle 1, links"),
        ("type: trap, from: P, lift: “2,5 m”", "lift", 2.5),
        (f"{PIPE}, material: ASTM A106 Gr. B", "material", "carbon_steel"),
        (f"{PIPE}, material: A312 TP304", "material", "stainless_304"),
        (f"{PIPE}, material: V4A", "material", "stainless_316"),
        (f"{PIPE}, rating: PN 64", "rating", "PN63"),
        (f"{PIPE}, heat_loss: 45", "heat_loss", 45),
        (f"{PIPE}, insulation: false", "insulation", Insulation(0.0)),
        ("type: trap, pressure: 3 bara", "sources", ()),
        (f"{DEAERATOR}, allowable_vacuum: 50 mbar", "allowable_vacuum", 5000),
        (f"{DEAERATOR}, allowable_vacuum: -50 mbarg", "allowable_vacuum", 5000),
        (f"{DEAERATOR}, allowable_vacuum: 0.95 bara", "allowable_vacuum", pytest.approx(6325)),
        (f"{DEAERATOR}, allowable_vacuum: Full vacuum", "allowable_vacuum", 101325),
        (f"{DEAERATOR}, allowable_vacuum: -1 barg", "allowable_vacuum", 101325),
        (f"{DEAERATOR}, makeup: {{flow: 1 l/s, temperature: 32 F}}", "makeup", Makeup(273.15, WaterFlow(volume=1e-3))),
    ],
)
def test_fields(fields, name, expected):
    assert getattr(component(fields), name) == expected


@pytest.mark.parametrize(("typed", "kept"), [("175 C", None), ("176 C", 449.15)])
def test_a_rounded_saturation_temperature_means_saturated(typed, kept):
    """IAPWS-IF97: water boils at 175.4 °C at 8 barg."""
    assert plant(MAIN.replace("8 barg", f"8 barg, temperature: {typed}")).design.components["B"].superheated_to == kept


def test_a_tap_in_other_units_is_at_the_very_end():
    layout = plant(MAIN.replace("10 m", "30.48 m") + "  T: {type: trap, from: P, at: 100 ft}").design
    assert len(layout.bodies("P")) == 1


def test_tags_are_text():
    layout = plant(
        f"{MAIN}  010: &run {{{PIPE}}}\n  NO: {{<<: *run, from: 010}}\n  1.10: {{type: trap, from: NO}}"
    ).design
    assert list(layout.graph.successors("010")) == ["NO"]
    assert layout.components["1.10"].sources == ("NO",)


def test_null_is_a_tag_where_a_component_has_it():
    layout = plant(f"{MAIN}  null: {{{PIPE}}}\n  T: {{type: trap, from: null}}").design
    assert layout.components["T"].sources == ("null",)
    assert plant(MAIN.replace("8 barg", "8 barg, from: null")).design.components["B"].sources == ()


def test_a_drawing_may_start_at_a_vessel():
    loaded = plant("""\
    components:
      K: {type: vessel, kind: receiver, pressure: 0 barg}
      PU: {type: pump, from: K, flow: 5 m3/h}
    """)
    assert [notice.message for notice in loaded.notices] == [
        "K: it has no `from` and no `makeup`, so nothing flows into it"
    ]


def test_anchors_may_stand_under_a_name_of_their_own():
    assert plant(f"x-run: &run {{{PIPE}}}\n{MAIN}  X: *run").design.components["X"].length == 20


def test_defaults_fill_in_and_keep_their_place():
    pipe = component("type: pipe, from: P, length: 5 m", "defaults:\n  Pipe: {dn: 80, length: 9 m}")
    assert (pipe.dn, pipe.length) == (80, 5.0)
    assert (pipe.where.line, pipe.places["length"].line, pipe.places["dn"].line) == (4, 4, 6)


def test_a_field_displaces_its_alternative_from_the_defaults():
    defaults = "defaults:\n  pipe: {dn: 80, schedule: 80, fall: 1:100}\n  control_valve: {model: KA}"
    pipe = component("type: pipe, from: P, length: 5 m, bore: 20 mm, rise: 1:40", defaults)
    assert (pipe.dn, pipe.schedule, pipe.fall, pipe.rise) == (None, None, None, 0.025)
    assert component("type: control_valve, from: P, kvs: 4", defaults).model is None


def test_a_thickness_keeps_the_default_material():
    defaults = "defaults:\n  pipe: {insulation: {thickness: 80 mm, conductivity: 0.035 W/mK}}"
    assert component(f"{PIPE}, insulation: 50 mm", defaults).insulation == Insulation(0.05, 0.035)
    assert component(f"{PIPE}, insulation: none", defaults).insulation == Insulation(0.0)


def test_cases_change_only_what_they_name():
    cases = plant(f"""{MAIN}\
  U: {{type: consumer, from: P, duty: 180 kW, min_pressure: 3 bara}}
  D: {{{DEAERATOR}, makeup: {{flow: 1 kg/s, temperature: 10 C}}}}
cases:
  peak: {{U: {{flow: 1 kg/s}}, D: {{makeup: {{flow: 2 kg/s}}}}}}
""").cases
    assert list(cases) == ["design", "peak"]
    design, peak = (layout.components for layout in cases.values())
    assert (design["U"].duty, design["U"].flow) == (180e3, None)
    assert (peak["U"].duty, peak["U"].flow, peak["U"].min_pressure) == (None, 1.0, 3e5)
    assert peak["U"].places["flow"].line == 7
    assert peak["D"].makeup == Makeup(283.15, WaterFlow(mass=2.0))


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("steam_cost: 45 EUR/t", "steam_cost", 0.045),
        ("steam_cost: 45,50 €/t", "currency", "EUR"),
        ("steam_cost: $10/1000 lb", "steam_cost", pytest.approx(10 / 453.59237)),
        ("steam_cost: 10 USD per 1,000 lbs", "steam_cost", pytest.approx(10 / 453.59237)),
        ("co2_per_tonne: 180 kg", "co2_per_tonne", 180),
        ("co2_per_tonne: 180", "co2_per_tonne", 180),
        ("co2_per_tonne: 180 kg CO₂/t", "co2_per_tonne", pytest.approx(180)),
        ("co2_per_tonne: 0.18 t/t", "co2_per_tonne", 180),
        ("co2_per_tonne: 0.18", "co2_per_tonne", 180),
        ("hours_per_year: 8000 h/a", "hours_per_year", 8000),
        ("atmosphere: 950 mbar", "atmosphere", 95000),
        ("leaking_share: 30 %", "leaking_share", 0.3),
        ("wind: 0", "given", {"wind"}),
    ],
)
def test_site(text, name, expected):
    assert getattr(plant(f"{MAIN}site:\n  {text}").site, name) == expected


def test_the_site_says_how_the_rest_is_written():
    site = "site: {atmosphere: 0.9 bara, pressure_reference: Gauge, decimal: comma}"
    components = plant(MAIN.replace("8 barg", "8 bar").replace("10 m", "1.500 m") + site).design.components
    assert (components["B"].pressure, components["P"].length) == (8.9e5, 1500)


def test_a_point_that_looks_like_thousands_is_noticed():
    loaded = plant(f"{MAIN}  U: {{type: consumer, from: P, flow: 1.500 kg/h}}")
    assert loaded.design.components["U"].flow == pytest.approx(1.5 / 3600)
    assert [notice.message for notice in loaded.notices] == [
        "U: flow: `1.500 kg/h` is read as a decimal number; if its point marks thousands, set `site.decimal: comma`"
    ]


def test_rules_waivers_and_title_block():
    loaded = plant(f"""{MAIN}\
  T: {{type: trap, from: P, rules: {{trap-capacity: off}}}}
rules: {{trap-capacity: {{factor: 3, severity: Note}}, stall: warning, pipe-fall: true}}
waivers:
  - {{rule: stall, component: P, reason: Accepted, until: 30.06.2099, case: design}}
report: {{client: Dairy, revision: 1.10}}
""")
    assert [(each.rule, each.enabled, each.severity) for each in loaded.rules] == [
        ("trap-capacity", None, "note"),
        ("stall", None, "warning"),
        ("pipe-fall", True, None),
    ]
    assert [parameter[:2] for parameter in loaded.rules[0].parameters] == [("factor", "3")]
    assert loaded.design.components["T"].rules[0].enabled is False
    (waiver,) = loaded.waivers
    assert (waiver.component, waiver.until, waiver.case, waiver.where.line) == ("P", date(2099, 6, 30), "design", 7)
    assert loaded.title_block == TitleBlock(client="Dairy", revision="1.10")


def test_empty_sections_are_no_mistake():
    loaded = plant(f"{MAIN}site:\ndefaults:\ncases:\nrules:\nwaivers:\ninclude:\n")
    assert (loaded.site, list(loaded.cases), loaded.rules, loaded.waivers) == (Site(), ["design"], (), ())


def test_name_and_hash_come_from_the_file(folder):
    text = f"steamcheck: 1\n{MAIN}"
    loaded = load_plant(folder("dairy.steam.yaml", text))
    assert (loaded.name, loaded.inputs) == ("dairy", ("dairy.steam.yaml",))
    assert loaded.sha256 == hashlib.sha256(text.encode()).hexdigest()


def test_a_chain_of_20000_pipes():
    pipes = "".join(f"  P{n + 1}: {{type: pipe, from: P{n}}}\n" for n in range(20_000))
    layout = plant(f"defaults: {{pipe: {{dn: 50, length: 1 m}}}}\n{MAIN.replace('P:', 'P0:')}{pipes}").design
    assert layout.outlet("P19999") == layout.inlet("P20000")


def test_a_sound_plant_loads_without_the_slow_libraries(folder):
    path = folder("a.steam.yaml", f"steamcheck: 1\n{MAIN.replace('boiler', 'Boiler')}")
    script = (
        "import sys, pathlib; from steamcheck.load.plant.plant_file import load_plant;"
        f"load_plant(pathlib.Path({str(path)!r})); print({{'jsonschema', 'openpyxl'}} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "set()\n"


@pytest.mark.parametrize("fields", ["type: consumer, from: P, flow: 1.234 kg/h", "type: trap, from: P, lift: 2.500 mm"])
def test_a_point_that_may_mark_thousands_gets_a_notice(fields):
    (notice,) = plant(f"{MAIN}  X: {{{fields}}}").notices
    assert notice.message.endswith("if its point marks thousands, set `site.decimal: comma`")
