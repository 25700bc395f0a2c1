"""Each mistake in a plant file is told once, at its line, with what to do."""

import re

import pytest

from steamcheck.load import limits
from steamcheck.load.plant.plant_file import parse_plant
from tests.support import SAMPLES, plant

MAIN = """\
components:
  B: {type: boiler, pressure: 8 barg}
  P: {type: pipe, from: B, dn: 50, length: 10 m}
"""
PIPE = "type: pipe, from: P, dn: 50"
RUN = f"{PIPE}, length: 5 m"


def test_all_mistakes_come_in_one_run(refused):
    text = """\
    components:
      B: {type: boiler, pressure: 10 bar}
      MAIN: {type: pipe, from: B, dn: 50, length: 2,5 m, insulaton: 50 mm}
      T: {type: trap, from: MIAN, kind: flaot}
      T: {type: trap, from: MAIN}
    """
    assert [(line, message.split(";")[-1]) for line, message in refused(plant, text)] == [
        (2, " write `10 barg` or `10 bara`, or set `site.pressure_reference`"),
        (3, " put it in quotes, or write it without a comma, such as `2.5 m`"),
        (3, " did you mean `insulation`?"),
        (4, " did you mean `MAIN`?"),
        (4, " did you mean `float`?"),
        (5, " it is also on line 4"),
    ]


@pytest.mark.parametrize(
    ("fields", "says"),
    [
        (PIPE, "a pipe needs `length`"),
        (f"{PIPE}, lenght: 5 m", "unknown field `lenght`; did you mean `length`?"),
        (f"{PIPE}, length:5 m", "write a colon and a space after `length`"),
        (f"{PIPE}, length: -5 m", "length: `-5 m` is negative"),
        (f"{PIPE}, length: .nan", "length: `.nan` is not a finite number"),
        (f"{PIPE}, length: 1e20 m", "must lie between 1 mm and 100 km"),
        (f"{PIPE}, length: [5 m]", "expected a single value, not a list"),
        (f"{PIPE}, length: TODO", "length: `TODO` is still to be filled in"),
        (f"{RUN}, note: hot, wet", "put that text in quotes"),
        (f"{RUN}, fall: 6 m", "fall: 6 m is more than the pipe's length of 5 m"),
        (f"{RUN}, fall: 100:1", "steeper than vertical"),
        (f"{RUN}, fall: -1 %", "write `fall` for a pipe that goes down"),
        (f"{RUN}, fall: 1 %, rise: 1 %", "give `fall` or `rise`, not both"),
        (f"{RUN}, insulation: yes", "`yes` is not a thickness"),
        (f"{RUN}, insulation: 50 m", "between 0 mm and 1000 mm"),
        (f"{RUN}, insulation: {{emissivity: 0.3}}", "insulation: `thickness` is missing"),
        (f"{RUN}, fittings: {{elbows: 2}}", "did you mean `elbow`?"),
        (f"{RUN}, fittings: {{elbow: 1.5}}", "fittings.elbow: `1.5` is not a whole number"),
        (f"{RUN}, fittings: {{smooth_loop: 6 m}}", "the loops are longer than the pipe"),
        (f"{RUN}, bore: 500 mm", "500 mm does not go with DN50"),
        (f"{RUN}, schedule: 41", "`41` is not a known schedule"),
        (f"{RUN}, rating: 250", "could be `PN250` or `Class 250`"),
        ("type: pipe, from: P, dn: 4, length: 5 m", "there is no DN4; did you mean `4 in`?"),
        ("type: pipe, from: P, dn: 700, schedule: 40, length: 5 m", "DN700 is not made in schedule 40"),
        ("type: riser, from: P, dn: 50, length: 5 m", "a riser has `height`"),
        (f"{RUN}, rating: PN2.5", "`PN2.5` is not a known rating"),
        (f"{RUN}, fall: 1:1.000", "`1.000` could be 1 or 1000"),
        (f"{RUN}, to: B", "whose `from` names this pipe"),
        (f"{RUN}, fittings: {{expansion_loop: 1}}", "smooth_loop"),
        ("type: pipe, from: P, dn: 114.3 mm, length: 5 m", "that is the outside diameter of DN100"),
        ("type: trap, from: P, kind: thermostatic", "say which: `balanced_pressure` or `bimetallic`"),
        ("type: trap, from: P, condition: failed", "say which: `failed_open`, `leaking` or `failed_closed`"),
        ("type: vessel, kind: receiver, pressure: 0 barg", "it is joined to nothing; a vessel needs `from`"),
        ("type:trap, from:P", "write a space after each colon"),
        ("from: P", "`type` is missing"),
        ("type: trpa, from: P", "did you mean `trap`?"),
        ("type: deaerator, from: P", "write `type: vessel` with `kind: deaerator`"),
        ("type: valve, from: P", "say which: `isolation_valve`"),
        ("type: control_valve, from: P, kv: 3", "a valve is described by `kvs`"),
        ("type: control_valve, from: P, model: KA", "KA needs `dn`"),
        ("type: control_valve, from: P, model: KA, dn: 100", "KA is not made in DN100"),
        ("type: control_valve, from: P, model: XY", "for any other valve give `kvs`"),
        ("type: consumer, from: P", "a consumer needs `flow` or `duty`"),
        ("type: consumer, from: P, flow: 2 kW", "`2 kW` is a heat flow, but a flow by mass is needed"),
        ("type: consumer, from: P, duty: 2 kW, secondary: {inlet: 70 C, outlet: 10 C}", "swapped?"),
        ("type: safety_valve, from: P, set_pressure: 0 barg", "must lie above the atmosphere"),
        ("type: vessel, from: P, kind: flash, pressure: -2 barg", "between 0.02 bara and 210 bara"),
        ("type: vessel, from: P, kind: flash, pressure: 1 barg, allowable_vacuum: 2 bar", "more than a full vacuum"),
        ("type: vessel, kind: flash, pressure: 0 barg, makeup: {flow: 1 t/h, temperature: 120 C}", "boils at 100.0 °C"),
        ("type: trap, from: P, capacity: [[1 bar, 90 kg/h], [2 bar, 80 kg/h]]", "flow cannot fall"),
        ("type: trap, from: P, dn: 15, orifice: 3 in", "76.2 mm is wider than the trap's connection"),
        ("type: trap, from: P, pressure: 3 barg", "give `from` or `pressure`, not both"),
        ("type: trap, from: P, rules: {stall: maybe}", "rules.stall: expected `off`"),
        ("type: trap", "it is joined to nothing; a trap needs `from` or `pressure`"),
        ("type: trap, from: X", "cannot come from itself"),
        ("type: trap, from: 'B, P'", "several tags need brackets, as in `[B, P]`"),
        ("type: trap, from: [P, P]", "a tag is named twice"),
        ("type: trap, from: P, at: 11 m", "11 m lies beyond the end of P, which is 10 m long"),
        ("type: trap, from: P, at: 32.81 ft", "10.00049 m lies beyond the end of P, which is 10 m long"),
        ("type: trap, from: B, at: 1 m", "a place along one pipe, but `from` names none"),
        ("type: trap, from: P, port: vent", "only a vessel of `kind: flash` has a vent"),
        ("type: air_vent, from: [B, P]", "it is mounted on one component"),
        ("type: pump, from: P, flow: 2 m3/h", "a pump takes water, but P carries steam"),
        ("type: boiler, pressure: 8 barg", "it is joined to nothing; give a component `from: X`"),
    ],
)
def test_one_mistake_gives_one_message(refused, fields, says):
    ((line, message),) = refused(plant, f"{MAIN}  X: {{{fields}}}")
    assert says in message
    assert (line, message[:3]) == (4, "X: ")


@pytest.mark.parametrize(
    ("fields", "says"),
    [
        ("pressure: 250 barg", "between 0.02 bara and 210 bara"),
        ("pressure: 8 barg, temperature: 150 C", "below saturation, which is 175.4 °C"),
        ("pressure: 8 barg, temperature: 900 C", "between 1 C and 800 C"),
        ("pressure: 8 barg, max_pressure: 7 barg", "below the working `pressure`"),
        ("pressure: 8 barg, dryness: 97", "between 0.5 and 1"),
    ],
)
def test_impossible_steam(refused, fields, says):
    ((line, message),) = refused(plant, MAIN.replace("pressure: 8 barg", fields))
    assert (line, says in message) == (2, True), message


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("sight: {}", "unknown field `sight`"),
        ("site: {atmosphere: 1 barg}", "the atmosphere is absolute"),
        ("site: {decimal: comma, atmosphere: 1.013 bara}", "with `site.decimal: comma` its point marks thousands"),
        ("site: {steam_cost: 45}", "write one such as `45 EUR/t`"),
        ("cases: {winter: {site: {ambient: 0 C}}}", "a case changes components only"),
        ("X: {type: trap, from: P}", "X: a component must be indented below `components:`"),
        ("site: {hours_per_year: 8.760}", "would be 8.76 hours"),
        ("defaults: {pipes: {}}", "did you mean `pipe`?"),
        ("cases: {design: {}}", "`design` is the plant as written"),
        ("cases: {peak: {PP: {}}}", "case peak: no component has the tag `PP`; did you mean `P`?"),
        ("cases: {peak: {P: {type: trap}}}", "P in case peak: type: expected `pipe`"),
        ("cases: {peak: {B: {temperature: 20 C}}}", "B in case peak: temperature: it lies below saturation"),
        ("waivers: [{rule: stall, component: P}]", "waiver: `reason` is missing"),
        ("waivers: [{rule: stall, component: P, reason: ' '}]", "waiver: reason: a value is needed"),
        ("waivers: [{rule: stall, component: P, reason: x, until: 06/07/2030}]", "write it as year-month-day"),
        ("include: areas/*.yaml", "patterns are not read"),
        ("steamcheck: 2", "this release reads format 1, not `2`"),
    ],
)
def test_mistakes_in_other_sections(refused, text, says):
    ((line, message),) = refused(plant, MAIN + text)
    assert (line, says in message) == (4, True), message


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("", "the file is empty"),
        ("- a", "is not a plant"),
        (MAIN, "`steamcheck: 1` is missing"),
        ("steamcheck: 1", "no `components`"),
    ],
)
def test_what_is_no_plant(refused, text, says):
    ((_, message),) = refused(parse_plant, text, "f")
    assert says in message


def test_a_circle_that_nothing_feeds(refused):
    text = f"{MAIN}  X: {{{RUN.replace('P', 'Y')}}}\n  Y: {{{RUN.replace('P', 'X')}}}"
    assert refused(plant, text) == [(4, "X: from: no boiler or vessel feeds X, Y; they only come from each other")]


def test_a_wrong_connection_is_told_along_with_a_wrong_value(refused):
    found = refused(plant, MAIN.replace("10 m", "10") + "  X: {type: pump, from: P, flow: 1 t/h}")
    assert [message[:20] for _, message in found] == ["P: length: `10` need", "X: from: a pump take"]


def test_a_wrong_connection_is_told_along_with_unknown_tags_and_types(refused):
    text = f"""{MAIN}\
  X: {{type: pump, from: P, flow: 1 t/h}}
  T: {{type: trap, from: PP}}
  U: {{type: consumer, from: T, flow: 1 t/h}}
  V: {{type: valve, from: P}}
  Y: {{{RUN.replace("P", "Z")}}}
  Z: {{{RUN.replace("P", "Y")}}}
"""
    assert [(line, message[:30]) for line, message in refused(plant, text)] == [
        (4, "X: from: a pump takes water, b"),
        (5, "T: from: no component has the "),
        (6, "U: from: a consumer takes stea"),
        (7, "V: unknown type `valve`; say w"),
        (8, "Y: from: no boiler or vessel f"),
    ]


def test_nothing_is_assumed_of_pipework_downstream_of_an_unknown_tag(refused):
    text = f"""{MAIN}\
  T: {{type: trap, from: P}}
  R: {{type: pipe, from: TT, dn: 50, length: 5 m}}
  S: {{type: strainer, from: R, dn: 50}}
  X: {{type: pump, from: S, flow: 1 t/h}}
  RET: {{type: pipe, from: [S, T], dn: 50, length: 5 m}}
"""
    assert refused(plant, text) == [(5, "R: from: no component has the tag `TT`; did you mean `T`?")]


def test_any_wrong_tag_in_a_sound_plant_gives_one_message(refused):
    text = (SAMPLES / "laundry.steam.yaml").read_text(encoding="utf-8")
    places = [match.end() for match in re.finditer(r"from: \[?", text)]
    assert places
    for place in places:
        ((_, message),) = refused(parse_plant, f"{text[:place]}zz{text[place:]}", "f")
        assert "no component has the tag `zz" in message


def test_the_fields_of_a_misspelt_type_are_read_too(refused):
    assert [message for _, message in refused(plant, MAIN + "  T: {type: trpa, from: p, lift: 2}")] == [
        "T: unknown type `trpa`; did you mean `trap`?",
        "T: from: no component has the tag `p`; did you mean `P`?",
        "T: lift: `2` needs a unit; a length takes m, mm, cm, km, µm, ft, in, yd",
    ]


def test_a_value_that_starts_with_a_hash_is_not_lost(refused):
    text = f"{MAIN}  T:  #1\n    type: trap\n    orifice: #38\n    from: P\n"
    assert refused(plant, text) == [(6, "`#` starts a comment, so `#38` would not be read; write it another way")]


def test_a_sheet_is_sent_to_the_importer(refused):
    assert refused(parse_plant, "Tag,Status", "a.csv") == [
        (1, "this is a sheet; `steamcheck import` makes a plant of it")
    ]


def test_a_shared_mistake_is_told_once(refused):
    text = f"""{MAIN}\
  X: &run {{{RUN}, colour: red}}
  Y: *run
  Z: {{type: pump, from: P, flow: 1 t/h}}
defaults: {{pipe: {{rating: PN17}}}}
cases: {{night: {{Z: {{flow: 0}}}}, peak: {{}}}}
"""
    assert [line for line, _ in refused(plant, text)] == [4, 6, 7]


def test_a_misspelt_pressure_reference_does_not_fault_every_pressure(refused):
    text = MAIN.replace("barg", "bar") + "site: {pressure_reference: guage}"
    assert refused(plant, text) == [(4, "site: pressure_reference: `guage` is not known; did you mean `gauge`?")]


def test_a_point_is_in_doubt_where_the_file_has_decimal_commas(refused):
    text = MAIN.replace("8 barg", "'8,5 barg'").replace("10 m", "1.500 m")
    ((line, message),) = refused(plant, text)
    assert line == 3
    assert message.startswith("P: length: line 2 has a decimal comma, so `1.500 m` could be 1.5 or 1500")
    assert plant(text + "site: {decimal: comma}").design.components["P"].length == 1500


def test_a_comma_in_a_note_is_no_decimal_comma():
    assert plant(MAIN.replace("10 m", "1.500 m, note: 'see 3,5'")).design.components["P"].length == 1.5


@pytest.mark.parametrize(
    ("limit", "text", "says"),
    [
        ("COMPONENTS", "  T: {type: trap, from: P}", "more than the limit of 2 components"),
        ("CASES", "cases: {a: {}, b: {}, c: {}}", "the limit of 2 cases"),
        ("PROBLEMS", "a: 1\nb: 1\nc: 1", "reading stopped here"),
    ],
)
def test_limits(refused, monkeypatch, limit, text, says):
    monkeypatch.setattr(limits, limit, 2)
    assert any(says in message for _, message in refused(plant, MAIN + text))
