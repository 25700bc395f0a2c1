"""A junction changes nothing. Every expected value is that of the same plant written without it."""

import pytest
import yaml

from steamcheck import InputError
from steamcheck.report.schematic import render_svg
from tests.support import audit_file, plant

BOILER = "B: {type: boiler, pressure: 8 barg, capacity: 2000 kg/h}\n"
PIPE = "type: pipe, insulation: 50 mm"
MAIN = BOILER + f"MAIN: {{{PIPE}, from: B, dn: 80, length: 30 m, fall: '1:100'}}\n"
PLANTS = {
    "drip legs": MAIN
    + f"""
LEG: {{{PIPE}, from: MAIN, at: 15 m, dn: 20, length: 2 m}}
BLOW: {{type: isolation_valve, from: LEG, dn: 20, state: closed}}
T1: {{type: trap, from: LEG}}
END: {{{PIPE}, from: MAIN, dn: 20, length: 3 m}}
T2: {{type: trap, from: END, condition: failed_closed}}
AV: {{type: air_vent, from: MAIN}}
""",
    "riser and branch": MAIN
    + f"""
UP: {{type: riser, from: MAIN, dn: 80, height: 4 m, insulation: 50 mm}}
SIDE: {{{PIPE}, from: MAIN, dn: 40, length: 10 m}}
T: {{type: trap, from: SIDE}}
U: {{type: consumer, from: UP, flow: 1000 kg/h, condenses: false}}
""",
    "reducing station and return": MAIN
    + f"""
T: {{type: trap, from: MAIN}}
S: {{type: strainer, from: MAIN, dn: 50}}
PRV: {{type: reducing_valve, from: S, kvs: 16, outlet_pressure: 3 barg}}
SV: {{type: safety_valve, from: PRV, set_pressure: 4 barg, capacity: 500 kg/h}}
U: {{type: consumer, from: PRV, flow: 600 kg/h, design_pressure: 5 barg}}
LEG: {{{PIPE}, from: U, dn: 25, length: 1 m}}
TU: {{type: trap, from: LEG, kind: float, capacity: 900 kg/h}}
R1: {{{PIPE}, from: [T, TU], dn: 25, length: 20 m}}
R2: {{{PIPE}, from: [T, TU], dn: 40, length: 20 m}}
TANK: {{type: vessel, from: [R1, R2], kind: receiver, pressure: 0 barg}}
P: {{type: pump, from: TANK, flow: 2000 kg/h}}
""",
    "ring between parallel boilers": BOILER
    + f"""
B2: {{type: boiler, pressure: 8 barg, capacity: 2000 kg/h}}
SV: {{type: safety_valve, from: B, set_pressure: 9 barg, capacity: 1000 kg/h}}
EAST: {{{PIPE}, from: [B, B2], dn: 80, length: 40 m}}
WEST: {{{PIPE}, from: [B, B2], dn: 65, length: 60 m}}
T: {{type: trap, from: [EAST, WEST]}}
U: {{type: consumer, from: [EAST, WEST], flow: 3000 kg/h, condenses: false}}
""",
    "devices on a consumer": MAIN
    + """
CV: {type: control_valve, from: MAIN, kvs: 10}
U: {type: consumer, from: CV, flow: 300 kg/h, design_pressure: 5 barg}
VB: {type: vacuum_breaker, from: U}
SV: {type: safety_valve, from: U, set_pressure: 6 barg, capacity: 100 kg/h}
T: {type: trap, from: U}
""",
    "deaerator": MAIN
    + """
PRV: {type: reducing_valve, from: MAIN, kvs: 16, outlet_pressure: 0.2 barg}
DA: {type: vessel, from: PRV, kind: deaerator, pressure: 0.2 barg, design_pressure: 1 barg,
     allowable_vacuum: 0.2 bar, makeup: {flow: 2000 kg/h, temperature: 15 C}}
SV: {type: safety_valve, from: DA, set_pressure: 0.8 barg, capacity: 3000 kg/h}
VB: {type: vacuum_breaker, from: DA, dn: 25, kv: 10}
""",
}


def with_junctions(components, tags):
    """Put a junction upstream of each of these components. Those with the same sources share one."""
    changed, junctions = dict(components), {}
    for tag in tags:
        fields = dict(components[tag])
        place = {name: fields.pop(name) for name in ("from", "at", "port") if name in fields}
        junction = junctions.setdefault(str(place), f"J-{tag}")
        changed |= {junction: {"type": "junction", **place}, tag: fields | {"from": junction}}
    return changed


def audited(components, folder):
    file = folder / "plant.steam.yaml"
    file.write_text(yaml.safe_dump({"steamcheck": 1, "components": components}))
    return audit_file(file)


def outcomes(audit):
    checks = (each for each in audit.checks if each.status != "passed" or not each.component.startswith("J-"))
    return {(each.rule, each.component): each.status for each in checks}


@pytest.mark.parametrize("name", PLANTS)
def test_it_changes_no_check_and_no_result(name, tmp_path):
    components = yaml.safe_load(PLANTS[name])
    plain = audited(components, tmp_path)
    assert plain.solved
    fed = [tag for tag, fields in components.items() if "from" in fields]
    for tags in (*([tag] for tag in fed if isinstance(components[tag]["from"], str)), fed):
        audit = audited(with_junctions(components, tags), tmp_path)
        assert outcomes(audit) == outcomes(plain), tags
        for tag in components:
            found, expected = (each.solutions["design"].figures[tag].values for each in (audit, plain))
            numbers = {key: pytest.approx(x, rel=1e-3, abs=1e-6) for key, x in expected.items() if isinstance(x, float)}
            assert found == expected | numbers, (tags, tag)
        assert f"J-{tags[0]}" in render_svg(audit, "si")


def test_it_cannot_join_the_two_ends_of_a_pipe(tmp_path):
    bypass = MAIN + "J: {type: junction, from: B}\nT: {type: trap, from: [J, MAIN]}"
    with pytest.raises(InputError, match="joins the outlet of MAIN to its own inlet"):
        audited(yaml.safe_load(bypass), tmp_path)


@pytest.mark.parametrize("word", ["junction", "header", "tee"])
def test_it_has_three_names(word):
    loaded = plant(f"components:\n  {BOILER}  J: {{type: {word}, from: B}}")
    assert loaded.design.components["J"].type == "junction"
