"""Sizes that depend on one another."""

import json
import re
from pathlib import Path

import pytest

from tests.fixing.test_files import HEAD, PIPE, USER

GOOD_PRACTICE = Path(__file__).parents[1] / "good_practice"


def safety_valve(tag, size):
    return f"  {tag}: {{type: safety_valve, from: B, set_pressure: 9 barg, {size}}}\n"


def boiler_house(capacity):
    return HEAD.replace("8 barg", f"8 barg, capacity: {capacity}") + PIPE % 65 + USER


def test_a_safety_valve_waits_for_the_size_of_its_boiler(fix):
    """The load is 1,500 kg/h and a little for the pipe, which is 1,600 kg/h to two figures."""
    text, _, code = fix(boiler_house("auto") + safety_valve("SV", "capacity: auto"))
    assert (text, code) == (boiler_house("1600 kg/h") + safety_valve("SV", "capacity: 1600 kg/h"), 0)


def test_safety_valves_in_parallel_share_the_load(fix):
    text = boiler_house("1800 kg/h") + safety_valve("SV1", "capacity: auto") + safety_valve("SV2", "capacity: auto")
    assert fix(text)[0] == text.replace("auto", "900 kg/h")


def test_the_area_of_a_safety_valve_keeps_its_unit(fix):
    text, _, code = fix(boiler_house("1800 kg/h") + safety_valve("SV", "area: 100 mm2, kd: 0.7"))
    assert code == 0
    assert re.search(r"area: \d{3} mm2", text)


@pytest.mark.parametrize("name", ["air-heater-bank", "electric-return-unit"], ids=["stall", "cavitation"])
def test_an_auto_water_line_is_not_so_narrow_that_its_friction_does_harm(fix, name):
    text = re.sub(r"\bdn: [^,}]+", "dn: auto", (GOOD_PRACTICE / f"{name}.steam.yaml").read_text())
    assert ": no findings" in fix(text.encode())[1]


def test_a_starved_valve_gets_its_pressure_through_a_wide_open_one(fix):
    text = (GOOD_PRACTICE / "calorifier.steam.yaml").read_text().replace("dn: 80", "dn: 40")
    assert fix(text.replace("kvs: 100", "kvs: 50").encode())[2] == 0


def test_what_lies_downstream_of_a_choke_that_must_stay_gets_no_unsized_additions(fix):
    text = HEAD + (PIPE % 15).replace("2 m", "30 m") + USER.replace(", condenses: false", "")
    text += "  Q: {type: pipe, from: P, dn: auto, length: 2 m}\n" + USER.replace("U:", "V:").replace("P,", "Q,")
    text += "waivers: [{rule: bare-pipe, component: P, reason: Agreed}]\n"
    after, said, _ = fix(text)
    assert after == text
    assert "Q: `dn` stays `auto`: it has no figures while P cannot pass its flow" in said


def test_the_drains_of_a_pipe_do_not_reach_one_that_merges_it(fix):
    pipes = "  M: &m {type: pipe, from: B, dn: 80, length: 120 m}\n  P: {<<: *m, from: M, length: 2 m}\n"
    text, _, code = fix(HEAD + pipes + USER)
    assert code == 0
    assert "length: 120 m, drains: {every: 50 m" in text
    assert "length: 2 m, drains: ~}" in text


def test_json_stays_json(fix):
    components = {
        "B": {"type": "boiler", "pressure": "8 barg"},
        "P": {"type": "pipe", "from": "B", "dn": "1 in", "length": "120 m", "insulation": "50 mm", "fall": "1:80"},
        "U": {"type": "consumer", "from": "P", "flow": "1500 kg/h"},
    }
    text, _, code = fix(json.dumps({"steamcheck": 1, "components": components}, indent=2).encode())
    mended = json.loads(text)["components"]
    assert code == 0
    assert (mended["P"]["drains"]["every"], mended["U-T"]["from"]) == ("50 m", "U")
