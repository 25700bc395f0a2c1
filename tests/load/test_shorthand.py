"""Assemblies, drains along a pipe and `loads` mean what they would if they were written out."""

from pathlib import Path

import pytest

from steamcheck.load.plant.plant_file import load_plant
from tests.support import plant

HEATER = """\
assemblies:
  heater:
    components:
      CV: {type: control_valve, from: inlet, kvs: 25}
      HX: {type: consumer, from: CV, flow: 300 kg/h}
      T: {type: trap, from: HX}
    outlet: T
"""
MAIN = """\
components:
  B: {type: boiler, pressure: 8 barg}
  MAIN: {type: pipe, from: B, dn: 100, length: 140 m%s}
"""
TWO = HEATER + MAIN % "" + "  H-1: {use: heater, from: MAIN, at: 20 m}\n  H-2: {use: heater, from: MAIN%s}\n"


def components(text, case="design"):
    return plant(text).cases[case].components


def test_a_plant_in_shorthand_equals_the_plant_written_out():
    short = (
        HEATER
        + MAIN % ", drains: {every: 50 m, kind: float, to: RET}"
        + """\
  H: {use: heater, from: MAIN, at: 20 m, with: {HX: {duty: 90 kW}, CV: {cv: 30}}}
  RET: {type: pipe, from: H, dn: 50, length: 9 m}
defaults: {trap: {capacity: 1 t/h}}
"""
    )
    long = (
        MAIN % ""
        + """\
  MAIN.T1: {type: trap, from: MAIN, at: 46.666666666667 m, kind: float}
  MAIN.T2: {type: trap, from: MAIN, at: 93.333333333333 m, kind: float}
  MAIN.T3: {type: trap, from: MAIN, kind: float}
  H.CV: {type: control_valve, from: MAIN, at: 20 m, cv: 30}
  H.HX: {type: consumer, from: H.CV, duty: 90 kW}
  H.T: {type: trap, from: H.HX}
  RET: {type: pipe, from: [H.T, MAIN.T1, MAIN.T2, MAIN.T3], dn: 50, length: 9 m}
defaults: {trap: {capacity: 1 t/h}}
"""
    )
    assert components(short) == components(long)


@pytest.mark.parametrize(("every", "count"), [("140 m", 1), ("70 m", 2), ("69.9 m", 3), ("1 km", 1), ("100 ft", 5)])
def test_the_fewest_drains_are_made(every, count):
    assert len(components(MAIN % f", drains: {{every: {every}}}")) == 2 + count


def test_a_pipe_can_do_without_the_drains_of_its_defaults():
    text = MAIN % "" + "  RET: {type: pipe, dn: 25, length: 90 m, drains: none}\n"
    made = components(text + "defaults: {pipe: {drains: {every: 70 m, to: RET}}}")
    assert list(made) == ["B", "MAIN", "MAIN.T1", "MAIN.T2", "RET"]


def test_a_survey_row_that_names_a_use_is_offered_its_components(folder):
    Path("survey.csv").write_text("Tag,Condition\nH-1,good\n", encoding="utf-8")
    Path("a.yaml").write_text("steamcheck: 1\nsurvey: survey.csv\n" + TWO % "", encoding="utf-8")
    assert any("name one of H-1.CV, H-1.HX, H-1.T" in each.message for each in load_plant(Path("a.yaml")).notices)


def test_assemblies_nest_and_look_outside_for_other_tags():
    text = (
        HEATER
        + """\
  pair:
    components:
      CV: {type: pipe, from: inlet, dn: 50, length: 9 m, drains: {every: 5 m, to: RET}}
      A: {use: heater, from: CV, at: 1 m}
      B: {use: heater, from: CV, with: {HX: {flow: 100 kg/h}}}
    outlet: [A, B]
"""
    )
    more = (
        "  P: {use: pair, from: MAIN, with: {A.HX: {flow: 36 kg/h}}}\n  RET: {type: pipe, from: P, dn: 50, length: 9 m}"
    )
    found = components(text + MAIN % "" + more)
    assert (found["P.A.CV"].sources, found["P.A.CV"].at, found["P.B.HX"].sources) == (("P.CV",), 1, ("P.B.CV",))
    assert [found[tag].flow * 3600 for tag in ("P.A.HX", "P.B.HX")] == pytest.approx([36, 100])
    assert found["RET"].sources == ("P.A.T", "P.B.T", "P.CV.T1", "P.CV.T2")


def test_water_that_goes_to_an_assembly_goes_to_its_inlet():
    text = "assemblies: {tank: {components: {V: {type: pipe, from: inlet, dn: 50, length: 3 m}}}}\n"
    found = components(text + MAIN % ", drains: {every: 1 km, to: R}" + "  R: {use: tank}")
    assert found["R.V"].sources == ("MAIN.T1",)


def test_an_assembly_may_stand_in_an_included_file(folder):
    folder("library.yaml", HEATER)
    main = folder("a.steam.yaml", "steamcheck: 1\ninclude: library.yaml\n" + (TWO % "").removeprefix(HEATER))
    assert load_plant(main).design.components["H-2.HX"].places["flow"][:2] == ("library.yaml", 5)


def test_a_value_has_the_place_of_the_line_to_change():
    found = components(TWO % ", with: {HX: {flow: 7 kg/h}}")
    assert [found[tag].places["flow"].line for tag in ("H-1.HX", "H-2.HX")] == [5, 12]
    assert found["H-1.CV"].places["at"].line == 11


def test_loads_scales_every_consumer_that_the_case_gives_none():
    text = TWO % "" + "  U: {type: consumer, from: MAIN, duty: 100 kW}\n"
    text += "cases: {low: {H-1.HX: {flow: 200 kg/h}, loads: 30 %, U: {min_pressure: 2 barg}}}"
    found = components(text, "low")
    assert (found["H-1.HX"].flow * 3600, found["H-2.HX"].flow * 3600, found["U"].duty) == pytest.approx((200, 90, 30e3))


def test_loads_with_a_mapping_is_a_tag():
    text = MAIN % "" + "  loads: {type: consumer, from: MAIN, duty: 9 kW}\ncases: {low: {loads: {duty: 1 kW}}}"
    assert components(text, "low")["loads"].duty == 1000


MISTAKES = {
    "did you mean `heater`": ((TWO % "").replace("H-2: {use: heater", "H-2: {use: heatre"), 12),
    "unknown field `flw`": ((TWO % "").replace("flow:", "flw:"), 5),
    "a consumer needs": ((TWO % "").replace(", flow: 300 kg/h", ""), 5),
    "no component has the tag `VC`": ((TWO % "").replace("from: CV", "from: VC"), 5),
    "outlet: no component has the tag `X`": ((TWO % "").replace("outlet: T", "outlet: X"), 7),
    "has no component `XH`": (TWO % ", with: {XH: {flow: 1 kg/h}}", 12),
    "H-2.HX: flow:": (TWO % ", with: {HX: {flow: 1 m}}", 12),
    "lies beyond the end of MAIN": (TWO % ", at: 200 m", 12),
    "joined to nothing": (TWO % "" + "  H-3: {use: heater}", 13),
    "has no `outlet`": ((TWO % "").replace("outlet: T", "note: x") + "  R: {type: junction, from: H-1}", 13),
    "is given twice": (TWO % "" + "  H-1.T: {type: trap, from: MAIN}", 13),
    "H-1 is an assembly": (TWO % "" + "cases: {low: {H-1: {flow: 1 kg/h}}}", 13),
    "out of range": (TWO % "" + "cases: {low: {loads: 30}}", 13),
    "`every` is missing": (MAIN % ", drains: {kind: float}", 3),
    "drains.to: no component": (MAIN % ", drains: {every: 9 m, to: RET}", 3),
    "`drains` hold for all cases": (MAIN % "" + "cases: {low: {MAIN: {drains: {every: 9 m}}}}", 4),
    "`steamcheck fix` chooses": ((TWO % "").replace("kvs: 25", "kvs: Auto"), 4),
    "yet it is used with a `from`": ((TWO % "").replace("from: inlet", "from: Inlet"), 4),
    "CV: from: nothing in the assembly": ((TWO % "").replace("from: inlet, ", ""), 4),
    "H-2: from: nothing in the assembly": (TWO % ", with: {CV: {from: B}}", 12),
    "write `use: heater`": ((TWO % "").replace("H-2: {use", "H-2: {type"), 12),
    "`type` or `use`, not both": (TWO % ", type: consumer", 12),
    "did you mean `use`": ((TWO % "").replace("H-2: {use", "H-2: {uses"), 12),
    "`flow` cannot stand like this": (TWO % ", flow: 1 kg/h", 12),
    "`HX.flow` cannot stand like this": (TWO % ", with: {HX.flow: 1 kg/h}", 12),
    "as in `H-1.HX`": (TWO % "" + "cases: {low: {HX: {flow: 1 kg/h}}}", 13),
    "as in `loads: 30 %`": (TWO % "" + "cases: {low: {load: 30 %}}", 13),
    "expected `none`, or a mapping": (MAIN % ", drains: 50 m", 3),
    "not the pipe itself": (MAIN % ", drains: {every: 9 m, to: MAIN}", 3),
    "a uses b uses a": (
        "assemblies:\n a: {components: {X: {use: b}}}\n b: {components: {X: {use: a}}}\n" + MAIN % "",
        3,
    ),
}


@pytest.mark.parametrize(("says", "case"), MISTAKES.items(), ids=MISTAKES)
def test_a_mistake_is_told_once_at_the_line_to_change(refused, says, case):
    ((line, message),) = refused(plant, case[0])
    assert says in message
    assert line == case[1]


def test_expansions_past_the_limit_are_refused_before_they_are_made(refused):
    uses = ", ".join(f"U{n}: {{use: a%(inner)d, from: inlet}}" for n in range(10))
    levels = "".join(f"  a{n + 1}: {{components: {{{uses % {'inner': n}}}}}}\n" for n in range(20))
    text = "assemblies:\n  a0: {components: {T: {type: trap, from: inlet}}}\n" + levels + MAIN % ""
    assert "limit of 200000" in refused(plant, text + "  X: {use: a20, from: MAIN}")[0][1]
    long = "".join(
        f"  P{n}: {{type: pipe, from: B, dn: 50, length: 90 km, drains: {{every: 1 m}}}}\n" for n in range(3)
    )
    assert "limit of 200000" in refused(plant, MAIN % "" + long)[0][1]
