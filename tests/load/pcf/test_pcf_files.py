"""Dialects, several files, sources, line lists and refusals."""

import random
import re

import pytest

from steamcheck.load import limits
from steamcheck.problems import InputError
from tests.load.pcf.routes import HEAD, Route
from tests.support import SAMPLES

YARD = (SAMPLES / "cad" / "yard.pcf").read_text(encoding="utf-8")


def line(*attributes):
    return Route().line("S").pipe(10_000, 0, -100, *attributes).part("VALVE", (200, 0, 0), "SKEY VTFL", "TAG V")


def in_units(text, name, millimetres):
    def scaled(match):
        x, y, z, *dn = match[2].split()
        bore = [str({"80": 3, "40": 1.5, "20": 0.75}[each] * 25.4 / millimetres) for each in dn]
        return " ".join([match[1], *(f"{float(each) / millimetres:.9f}" for each in (x, y, z)), *bore])

    return re.sub(r"(\S+-POINT| CO-ORDS) (.*)", scaled, text).replace(" MM\n", f" {name}\n")


DIALECTS = {
    "no indentation": YARD.replace("    ", ""),
    "tabs and lower case": YARD.replace("    END-POINT ", "\tend-point\t"),
    "BOM and CRLF": "\ufeff" + YARD.replace("\n", "\r\n"),
    "Latin-1": YARD.replace("seamless", "90° geprüft").encode("latin-1"),
    "dimensions": YARD.replace(
        "ELBOW\n", "REFERENCE-DIMENSION\nERECTION-ITEM\nEND-POINT 0 0 0\nEND-POINT 0 9 0\nELBOW\n"
    ),
    "<SKEY>": YARD.replace("SKEY", "<SKEY>"),
    "supports": YARD.replace("ELBOW\n", "SUPPORT\n    CO-ORDS 1 2 3\n    SKEY TI\n    NAME X\nELBOW\n"),
    **{
        name: in_units(YARD, name, size)
        for name, size in [("INCH", 25.4), ("MM", 1), ("INCH-SIXTEENTH", 25.4 / 16), ("MM-HUNDREDTHS", 0.01)]
    },
}


@pytest.mark.parametrize("name", DIALECTS)
def test_dialects_give_the_same_plant(imported, name):
    assert imported(DIALECTS[name]).components == imported(YARD).components


@pytest.mark.parametrize("indentation", ["    ", ""])
def test_an_unknown_part_keeps_the_line_whole_and_is_reported(imported, indentation):
    plant = imported(line().part("BELLOWS", (300, 0, 0)).pipe(1000).text().replace("    ", indentation))
    assert "BELLOWS is of no kind that is known" in plant.account
    assert (len(plant.of_type("boiler")), plant.of_type("pipe")[1]["length"]) == (1, "1.3 m")


def test_what_several_files_repeat_counts_once(imported):
    second = Route((5000, 0, -50)).line("S").pipe(5000, 0, -50).part("VALVE", (200, 0, 0), "CONTINUATION").pipe(3000)
    assert imported(second, line(), line()).components == imported(line().pipe(3000)).components


@pytest.mark.parametrize(("gap", "pieces"), [(3, 1), (12, 2)])
def test_a_gap_is_bridged_or_reported(imported, gap, pieces):
    plant = imported(line(), Route((10_200 + gap, 0, -100)).line("S2").pipe(3000))
    assert len(plant.of_type("boiler")) == pieces
    assert ("2 pieces that are not connected" in plant.account) == ("a gap of 12 mm" in plant.account) == (pieces == 2)


@pytest.mark.parametrize(
    ("attributes", "sources", "slope", "said"),
    [
        ((), [], "fall", "a guess"),
        (("FLOW 2",), [], "rise", "as FLOW says"),
        (("\nFLOW-ARROW", "CO-ORDS 5000 0 -50", "FLOW 2"), [], "rise", "as FLOW says"),
        (("FLOW 2",), ["10,0,0"], "fall", "is overruled"),
        ((), ["v"], "rise", "enters at 10200,0,-100"),
    ],
)
def test_direction(imported, attributes, sources, slope, said):
    plant = imported(line(*attributes), sources=sources)
    assert plant.components["S"][slope] == "1:100"
    assert said in plant.account


def test_a_line_list_adds_its_data_but_not_its_geometry(imported):
    sheet = "Tag,Type,Size,Length,Insulation,Pressure,Duty\nS-100,pipe,DN100,99 m,60 mm,,\nB-1,boiler,,,,7 barg,\n"
    plant = imported(YARD, sheet=sheet + "DRYER,consumer,,,,,300 kW\nX-9,pipe,DN50,1 m,,,\n")
    run = plant.components["S-100/1"]
    assert (run["insulation"], run["dn"], run["length"]) == ("60 mm", "80", "55.37 m")
    assert (plant.components["B-1"]["pressure"], plant.components["DRYER"]["duty"]) == ("7 barg", "300 kW")
    assert plant.text.count(": TODO") == 1
    assert "S-100 is DN100 here, but DN20, DN80" in plant.account
    assert "no such line or tag: X-9" in plant.account


def test_each_section_of_a_line_list_goes_to_the_pipes_of_its_size(imported):
    route = line().part("REDUCER-CONCENTRIC", (100, 0, 0), to=50).pipe(5000)
    sheet = "Line,Size,Length,Insulation,Schedule\nS,DN100,10 m,60 mm,40\nS,DN50,5 m,30 mm,80\n"
    runs = imported(route, sheet=sheet).of_type("pipe")
    assert [(each["insulation"], each["schedule"]) for each in runs] == [("60 mm", "40"), ("30 mm", "80")]


def test_sections_that_disagree_on_a_pipe_leave_a_placeholder(imported):
    sheet = "Line,Size,Length,Insulation,Schedule\nS,DN80,10 m,60 mm,40\nS,DN50,5 m,30 mm,80\n"
    assert imported(line(), sheet=sheet).components["S"]["insulation"] == "TODO"


@pytest.mark.parametrize("indentation", ["    ", ""])
def test_a_neighbouring_pipeline_does_not_rename_the_parts_that_follow(imported, indentation):
    route = Route().line("S", "INSULATION-SPEC H")
    route.record("END-CONNECTION-PIPELINE", [("CO-ORDS", route.at)], ["PIPELINE-REFERENCE HEADER"])
    text = route.pipe(9000).line("S2").pipe(1000).text().replace("    ", indentation)
    plant = imported(text, sources=["HEADER"], mapping={"H": "40 mm"})
    assert (plant.components["S"]["insulation"], plant.components["S2"]["from"]) == ("40 mm", "S")


def test_a_pipeline_may_start_after_an_end_that_names_no_neighbour(imported):
    route = Route().line("S").pipe(9000)
    route.record("END-CONNECTION-PIPELINE", [("CO-ORDS", route.at)])
    assert imported(route.line("S2").pipe(1000)).components["S2"]["from"] == "S"


def test_the_place_of_a_message_is_not_that_of_the_end_before_it(imported):
    route = Route().line("S").pipe(9000)
    route.record("END-POSITION-CLOSED", [("CO-ORDS", route.at)]).record("MESSAGE-SQUARE", [("CO-ORDS", (0, 0, 0))])
    route.olet((4000, 0, 0), (0, 80, 0), 50).pipe(y=2000)
    assert "steam enters at 0,0,0" in imported(route).account


def test_insulation_codes_are_asked_for(imported):
    assert '--map "H50=50 mm"' in imported(YARD).account
    assert imported(YARD, mapping={"H50": "40 mm"}).components["S-110/2"]["insulation"] == "40 mm"


def test_tags_stay_text_and_distinct(imported):
    route = line().part("VALVE", (200, 0, 0), "TAG V").part("VALVE", (200, 0, 0), "TAG a: {b}, #c")
    plant = imported(route)
    assert {"V", "V/1", "a: {b}, #c"} <= plant.components.keys()
    assert plant.report().solved


@pytest.mark.parametrize(
    ("text", "sources", "message"),
    [
        (Route().pipe().pipe().text(), [], ":4:1: all coordinates are the same, or zero"),
        (Route().pipe(2).text(), [], "no part is longer than 3 mm"),
        (YARD.replace("UNITS-BORE MM\n", ""), [], "UNITS-BORE must both come before"),
        (YARD.replace("CO-ORDS MM", "CO-ORDS FEET"), [], ":3:1: UNITS-CO-ORDS is `FEET`"),
        (line().text().replace("10000 0 -100", "nan 0 0", 1), [], ":7:1: END-POINT needs x, y and z"),
        (HEAD + "PIPE\n END-POINT 0 0 0 50\n", [], ":4:1: this PIPE needs 2 end points"),
        ("Tag,Size\n", [], "is it a PCF file"),
        (YARD, ["B-2"], "nothing has the tag `B-2`"),
        (YARD, ["9,9,9"], "the largest open ends are at .*0,0,6000"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_refusals(imported, text, sources, message):
    with pytest.raises(InputError, match=message):
        imported(text, sources=sources)


@pytest.mark.parametrize(("limit", "message"), [("PCF_PARTS", "limit of 1 parts"), ("PCF_CROWDING", "within 100 mm")])
def test_limits(imported, monkeypatch, limit, message):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(InputError, match=message):
        imported(YARD)


def damaged(chance):
    lines = YARD.splitlines()
    for _ in range(chance.randint(1, 4)):
        place, other = chance.randrange(len(lines)), chance.choice(lines)
        words = lines[place].split() or [""]
        words[chance.randrange(len(words))] = chance.choice(["", "0", "-1", "1e7", "inf", "TRAP", '"', *other.split()])
        lines[place : place + 1] = chance.choice([[], [other], [lines[place], other], [" ".join(words)]])
    return "\n".join(lines)


def test_a_damaged_file_is_refused_or_becomes_a_connected_plant(imported):
    accepted = 0
    for seed in range(300):
        try:
            components = imported(damaged(random.Random(seed))).components
        except InputError:
            continue
        accepted += 1
        for each in components.values():
            feeds = each.get("from", [])
            assert bool(feeds) == (each["type"] != "boiler"), seed
            assert set(feeds if isinstance(feeds, list) else [feeds]) <= components.keys(), seed
    assert 50 < accepted < 250


def tangle(chance):
    """Parts of any kind between the points of a lattice, so that they form rings, merges and stubs."""
    route = Route().line("S")
    for _ in range(chance.randint(3, 25)):
        route.at, route.dn = tuple(600 * chance.randrange(size) for size in (3, 2, 2)), chance.choice([20, 50, 100])
        keyword = chance.choice(["PIPE"] * 8 + ["TRAP", "VALVE", "FLANGE", "CAP"])
        route.part(keyword, chance.sample([600, 0, 0], 3), f"FLOW {chance.choice('0000012')}")
    return route


def test_any_tangle_is_written_with_every_component_fed(imported):
    for seed in range(200):
        for tag, each in imported(tangle(random.Random(seed))).components.items():
            assert each["type"] == "boiler" or each["from"] not in (tag, []), seed
