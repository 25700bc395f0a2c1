"""What fixing leaves to a person, and how users' rules take part."""

import pytest

from tests.fixing.test_files import HEAD, PIPE, USER

STATION = (
    HEAD
    + """\
  ST: {type: strainer, from: B, dn: 80}
  PRV: {type: reducing_valve, from: ST, outlet_pressure: 5 barg, kvs: %s}
  P: {type: pipe, from: PRV, dn: 100, length: 2 m}
  SV: {type: safety_valve, from: %s, set_pressure: 6 barg, capacity: %s kg/h}
"""
    + USER
)


def test_the_larger_reducing_valve_gets_its_safety_valve(fix):
    text, said, code = fix(STATION % (10, "P", 1100))
    assert code == 0
    assert "kvs: 25}" in text
    assert "SV: capacity 1100 kg/h → " in said


def test_a_valve_is_not_enlarged_beyond_what_its_safety_valve_can_follow(fix):
    text = STATION % (10, "L", 1100) + "  L: {type: pipe, from: P, dn: 32, length: 0.3 m, fall: 0}\n"
    text += "waivers: [{rule: bare-pipe, component: L, reason: It is a spool}]\n"
    after, said, code = fix(text)
    assert (after, code) == (text, 1)
    assert "valve-capacity: PRV" in said
    assert "not changed: changing it would lead to `safety-valve-" in said


def test_a_valve_beyond_its_catalogue_needs_a_person_to_choose_another_model(fix):
    valve = "  P: {type: control_valve, from: B, model: KA, dn: 50, outlet_pressure: 7.4 barg}\n"
    after, said, code = fix(HEAD + valve + USER.replace("1500", "4000"))
    assert code == 1
    assert "model: KA, dn: 50," in after
    assert "not changed: `kvs` would take the place of its `model`" in said


def test_a_waived_component_stays(fix):
    text = HEAD + PIPE % 50 + USER + "waivers: [{rule: bare-pipe, component: P, reason: Agreed}]\n"
    after, said, _ = fix(text)
    assert after == text
    assert "not changed: it has a waiver" in said


def test_a_pressure_that_no_size_can_give_enlarges_nothing(fix):
    text = HEAD + PIPE % 65 + USER.replace("condenses", "min_pressure: 8 barg, condenses")
    assert fix(text)[0] == text


def test_a_size_that_nothing_decides_stays_auto(fix):
    text = HEAD + PIPE % "%s" + USER + "  SV: {type: safety_valve, from: B, set_pressure: 9 barg, capacity: auto}\n"
    after, said, code = fix(text % "auto")
    assert (after, code) == (text % 65, 2)
    assert "SV: `capacity` stays `auto`: give B its `capacity`" in said


def test_auto_in_defaults_stays_for_the_next_component(fix):
    head = HEAD.replace("fall:", "dn: auto, fall:")
    text = head + "  P: {type: pipe, from: B, length: 2 m%s}\n" + USER
    assert fix(text % "")[0] == text % ", dn: 65"


RULES = {
    "a size": ("pipe", "dn >= 100", "fix: {dn: 100}", ("dn: 65", "dn: 100")),
    "another field": (
        "pipe",
        "default(flange_pairs, 0) >= 2",
        "fix: {flange_pairs: 2}",
        ("2 m}", "2 m, flange_pairs: 2}"),
    ),
    "a component": (
        "consumer",
        "mounted('air_vent')",
        "add: {type: air_vent}",
        (USER, USER + "  U-AV: {type: air_vent, from: U}\n"),
    ),
    "a load": ("consumer", "flow_kg_h <= 1000", "fix: {flow: flow_kg_h / 2}", ("", "")),
    "a design pressure": ("boiler", "pressure_bara >= 12", "fix: {pressure: pressure_bara * 2}", ("", "")),
    "a value that never passes": ("pipe", "false", "fix: {dn: dn + 1}", ("", "")),
    "a value that cannot be read": ("pipe", "false", "fix: {material: \"'wood'\"}", ("", "")),
}


@pytest.mark.parametrize(("kind", "require", "remedy", "change"), RULES.values(), ids=RULES)
def test_a_house_rule_takes_part_within_the_same_limits(fix, project, kind, require, remedy, change):
    (project / "house").mkdir()
    rule = f"id: house\nfor: {kind}\nrequire: {require}\nmessage: is not ours\nsuggestion:\n  text: Do.\n  {remedy}\n"
    (project / "house" / "house.yaml").write_text(rule)
    text = HEAD + PIPE % 65 + USER
    after, said, _ = fix(text, "--rules", "house")
    assert after == text.replace(*change)
    assert ("not changed" in said) == (after == text)


def test_a_pipe_that_refuses_drains_gets_single_traps(fix):
    after = fix(HEAD + (PIPE % 80).replace("2 m", "90 m, drains: none") + USER)[0]
    assert ("drains: none" in after, after.count("type: trap")) == (True, 1)


def test_a_ring_gets_no_size_to_spare(fix):
    ring = HEAD.replace("1:80", "0") + "".join(
        f"  {tag}: {{type: pipe, from: B, dn: %s, length: 2 m}}\n" for tag in "PQ"
    )
    text = ring + USER.replace("from: P", "from: [P, Q]").replace("1500", "2300")
    # By hand: half of it runs at 31.7 m/s in DN50, and at 52 m/s in DN40.
    assert fix(text % ("auto", "auto") + "rules: {steam-velocity: {limit: 35 m/s}}\n")[0].count("dn: 50") == 2
