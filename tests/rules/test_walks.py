import pytest

from steamcheck.plant.traversal import Direction, Start, Walk, Walker
from tests.support import plant

PLANT = """
    defaults:
      pipe: {dn: 80, insulation: 50 mm}
    components:
      B: {type: boiler, pressure: 10 barg}
      V: {type: isolation_valve, from: B, dn: 80}
      MAIN: {type: pipe, from: V, length: 60 m}
      T-MID: {type: trap, from: MAIN, at: 20 m}
      EARLY: {type: consumer, from: MAIN, at: 10 m, flow: 100 kg/h, condenses: false}
      LEG: {type: pipe, from: MAIN, dn: 20, length: 1 m}
      T-END: {type: trap, from: LEG}
      SV: {type: safety_valve, from: MAIN, at: 50 m, set_pressure: 11 barg}
      CV: {type: control_valve, from: MAIN, outlet_pressure: 9 barg}
      HX: {type: consumer, from: CV, flow: 300 kg/h}
      T-HX: {type: trap, from: HX}
      SHUT: {type: isolation_valve, from: MAIN, dn: 50, state: closed}
      SPARE: {type: consumer, from: SHUT, flow: 0 kg/h}
"""
RING = """
    defaults:
      pipe: {dn: 80, length: 100 m, insulation: 50 mm}
    components:
      B: {type: boiler, pressure: 10 barg}
      BA: {type: pipe, from: B}
      AC: {type: pipe, from: BA}
      BC: {type: pipe, from: B}
      UA: {type: consumer, from: BA, flow: 4000 kg/h, condenses: false}
      UC: {type: consumer, from: [AC, BC], flow: 500 kg/h, condenses: false}
"""


@pytest.mark.parametrize(
    ("text", "tag", "walk", "found"),
    [
        (PLANT, "CV", "upstream('isolation_valve')", "V"),
        (PLANT, "CV", "upstream('isolation_valve', within=60)", "V"),
        (PLANT, "CV", "upstream('isolation_valve', within=59)", ""),
        (PLANT, "EARLY", "upstream('isolation_valve', within=10)", "V"),
        (PLANT, "HX", "upstream('boiler', stop='control_valve')", ""),
        (PLANT, "HX", "upstream('boiler', through=['steam', 'flange'])", "B"),
        (PLANT, "CV", "upstream('trap')", "T-END and T-MID"),
        (PLANT, "CV", "upstream('safety_valve')", "SV"),
        (PLANT, "EARLY", "upstream(['trap', 'safety_valve'])", ""),
        (PLANT, "MAIN", "upstream(['trap', 'safety_valve'])", ""),
        (PLANT, "T-END", "upstream('trap')", "T-MID"),
        (PLANT, "T-MID", "upstream('trap')", ""),
        (PLANT, "MAIN", "downstream('consumer')", "EARLY and HX"),
        (PLANT, "MAIN", "downstream('consumer', side='outlet')", "HX"),
        (PLANT, "SPARE", "upstream('boiler')", ""),
        (PLANT, "SPARE", "upstream('boiler', past_closed=true)", "B"),
        (PLANT, "SPARE", "upstream('closed')", "SHUT"),
        (PLANT, "V", "downstream('trap')", "T-MID, T-HX and T-END"),
        (PLANT, "HX", "upstream('pipework', every=true)", "MAIN and V"),
        (PLANT, "SV", "nearby('trap', through='pipework', within=12)", "T-END"),
        (PLANT, "MAIN", "mounted()", "SV, T-END and T-MID"),
        (PLANT, "T-HX", "feeding()", "HX"),
        (RING, "AC", "upstream('pipe')", "BC"),
        (RING, "AC", "downstream('consumer')", "UA"),
        (RING, "UC", "upstream('pipe', every=true)", "BC"),
        (RING, "AC", "nearby('pipe')", "BA and BC"),
    ],
)
def test_walk(audited, text, tag, walk, found):
    rule = f"""
        id: mine
        for: any
        when: tag == '{tag}'
        require: false
        message: >-
          {{not not {walk}}}: {{{walk}}}
    """
    assert audited(text, rule).message("mine", tag) == f"{'yes' if found else 'no'}: {found}"


def test_asking_from_every_pipe_of_a_deep_main_takes_no_walking():
    depth = 3000
    pipes = "".join(f"  P{n + 1}: {{type: pipe, from: P{n}, dn: 50, length: 1 m}}\n" for n in range(depth))
    layout = plant("components:\n  P0: {type: boiler, pressure: 5 barg}\n" + pipes).design
    walk = Walk(Direction.UPSTREAM, frozenset({"P0"}), frozenset(layout.components) - {"P0"})
    walker, steps = Walker(layout, frozenset()), []
    starts = (Start(f"P{n + 1}", within=1000) for n in range(depth))
    assert sum(walker.reaches(walk, start, lambda: steps.append(1)) for start in starts) == 1001
    assert next(walker.find(walk, Start(f"P{depth}"), lambda: steps.append(1))) == "P0"
    assert steps == []
    assert list(walker.find(walk, Start(f"P{depth}"), lambda: steps.append(1))) == ["P0"]
    assert len(steps) == depth


def test_nearest_of_several_without_length_is_the_first_one_met(audited):
    text = """
        components:
          S: {type: boiler, pressure: 10 barg}
          A: {type: strainer, from: S, dn: 50}
          B: {type: strainer, from: A, dn: 50}
          U: {type: consumer, from: B, flow: 100 kg/h}
    """
    rule = "id: mine\nfor: consumer\nrequire: false\nmessage: \"{upstream('strainer', every=true)}\""
    assert audited(text, rule).message("mine", "U") == "B and A"
