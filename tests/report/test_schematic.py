from xml.etree import ElementTree

import pytest

from steamcheck.components.boiler import Boiler
from steamcheck.components.consumer import Consumer
from steamcheck.components.pipes import Pipe
from steamcheck.components.trap import Trap
from steamcheck.plant.topology import Layout
from steamcheck.report.schematic import item_factory, render_svg
from steamcheck.report.schematic.sheets import PAGE_WIDTH, SCREEN_WIDTH, draw, draw_for_screen
from tests.report.drawings import RandomPlant, collisions, drawn, misconnections
from tests.report.reports import MARKUP, SAMPLE_FILES, UNTRUSTED, VENTED_SITE, WORKS, audited, sample
from tests.solve.generated_sites import RandomSite
from tests.support import plant

RING = """
    defaults: {pipe: {dn: 80, length: 100 m, heat_loss: 0 W/m}}
    components:
      B: {type: boiler, pressure: 11 bara, temperature: 250 C}
      BA: {type: pipe, from: B}
      AC: {type: pipe, from: BA}
      BC: {type: pipe, from: B}
      UA: {type: consumer, from: BA, flow: 4000 kg/h, condenses: false}
      UC: {type: consumer, from: [AC, BC], flow: 500 kg/h, condenses: false}
"""
FEED_MAIN = """
    components:
      B: {type: boiler, from: FEED, pressure: 8 barg}
      TANK: {type: vessel, kind: receiver, from: LEAK, pressure: 0 barg, makeup: {temperature: 20 C}}
      P: {type: pump, from: TANK, flow: 9 t/h}
      FEED: {type: pipe, from: P, dn: 50, length: 9 m}
      LEAK: {type: pipe, from: FEED, dn: 25, length: 9 m}
""" + "".join(f"      U{n}: {{type: consumer, from: B, flow: 99 kg/h, condensate: {{to: TANK}}}}\n" for n in range(40))


def placements(drawing):
    return {
        placement.item.tag: placement for sheet in drawing.sheets for placement in reversed(sheet.figure.placements)
    }


def placements_of(text):
    return placements(drawn(plant(text).design))


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


def assert_true_to(layout, drawing):
    assert set(placements(drawing)) - {""} == set(layout.components)
    assert list(collisions(drawing)) == []
    assert list(misconnections(layout, drawing)) == []
    assert all(len(group.leaving + group.arriving) > 1 for group in drawing.connector_groups.values())


@pytest.mark.parametrize("seed", range(40))
def test_random_plants_are_drawn_as_they_are_joined_and_nothing_overlaps(seed):
    layout = RandomPlant(seed, steps=1 + seed % 20).layout
    for width in (PAGE_WIDTH, SCREEN_WIDTH, 2600):
        assert_true_to(layout, drawn(layout, width))


@pytest.mark.parametrize("seed", range(40))
def test_random_sites_are_drawn_as_they_are_joined_with_each_symbol_once(seed):
    layout = plant(RandomSite(seed).text()).design
    for width in (PAGE_WIDTH, 2600):
        drawing = drawn(layout, width)
        assert_true_to(layout, drawing)
        tags = [each.item.tag for sheet in drawing.sheets for each in sheet.figure.placements if each.item.tag]
        assert sorted(tags) == sorted(layout.components)


@pytest.mark.parametrize("drained", ["VENT", "STACK", None])
def test_a_vent_with_a_stack_stands_on_its_main_and_a_turbine_clears_the_users_beside_it(drained):
    trap = f"      T: {{type: trap, from: {drained}}}" if drained else ""
    layout = plant(VENTED_SITE.rstrip(" ") + trap).design
    assert_true_to(layout, drawn(layout))
    at = placements(drawn(layout))
    assert at["VENT"].y < at["TG"].y == at["LP"].y
    assert [at[tag].item.symbol.name for tag in ("TG", "CT")] == ["turbine", "condensing_turbine"]


def test_a_turbine_in_a_line_is_clear_of_the_consumers_beside_it():
    layout = plant("""
        components:
          B: {type: boiler, pressure: 40 barg}
          HIGH: {type: consumer, from: B, flow: 20 t/h, condensate: {to: DA}}
          TG: {type: turbine, from: B, outlet_pressure: 2 barg, efficiency: 65 %}
          LOW: {type: consumer, from: TG, flow: 90 t/h, condensate: {to: DA}}
          DA: {type: vessel, kind: deaerator, from: TG, pressure: 1 barg}
    """).design
    assert_true_to(layout, drawn(layout))


def test_a_drain_valve_hangs_beneath_a_vessel_or_a_water_line():
    layout = plant("""
        components:
          TANK: {type: vessel, kind: receiver, pressure: 0 barg, makeup: {flow: 1 t/h, temperature: 20 C}}
          D-TANK: {type: drain_valve, from: TANK}
          P: {type: pump, from: TANK, flow: 2 t/h}
          LINE: {type: pipe, from: P, dn: 25, length: 9 m}
          D-LINE: {type: drain_valve, from: LINE}
          END: {type: vessel, kind: receiver, from: LINE, pressure: 0 barg}
    """).design
    assert_true_to(layout, drawn(layout))
    at = placements(drawn(layout))
    assert at["D-TANK"].y > at["TANK"].y
    assert at["D-LINE"].y > at["LINE"].y


def test_a_feed_main_with_a_leak_off_leads_to_the_boiler_on_another_sheet():
    layout = plant(FEED_MAIN).design
    drawing = drawn(layout, PAGE_WIDTH)
    assert_true_to(layout, drawing)
    words = {
        tuple(tag in tags for tag in ("B", "FEED")): {each.item.caption.lines[0].words for each in on_it}
        for on_it in (sheet.figure.placements for sheet in drawing.sheets)
        if (tags := {each.item.tag for each in on_it})
    }
    assert "from FEED" in words[True, False]
    assert words[False, True] & {"to B", "from FEED"} == {"to B"}


def test_a_drain_valve_hangs_beneath_its_main_and_a_vent_stands_on_it():
    at = placements_of("""
        components:
          B: {type: boiler, pressure: 8 barg}
          MAIN: {type: pipe, from: B, dn: 80, length: 90 m}
          DRAIN: {type: drain_valve, from: MAIN, at: 30 m}
          VENT: {type: surplus_valve, from: MAIN, inlet_pressure: 9 barg}
    """)
    assert at["VENT"].y < at["MAIN"].y < at["DRAIN"].y
    assert "vents to air" in [line.words for line in at["VENT"].item.caption.lines]


@pytest.mark.parametrize("file", SAMPLE_FILES, ids=lambda file: file.name)
def test_samples_are_drawn_as_they_are_joined_and_fit_their_sheets(file):
    layout, factory = sample(file).plant.design, item_factory(sample(file), "us")
    paper, screen = draw(layout, factory, PAGE_WIDTH), draw_for_screen(layout, factory)
    assert_true_to(layout, paper)
    assert_true_to(layout, screen)
    assert paper.width <= PAGE_WIDTH + 30
    assert [screen.heading(sheet) for sheet in screen.sheets] == ["The whole plant"]


def test_a_main_is_straight_and_its_drips_hang_beneath_in_the_order_of_their_taps():
    at = placements_of("""
        components:
          B: {type: boiler, pressure: 8 barg}
          MAIN: {type: pipe, from: B, dn: 80, length: 90 m}
          A: {type: trap, from: MAIN, at: 60 m}
          Z: {type: trap, from: MAIN, at: 30 m}
          ON: {type: pipe, from: MAIN, dn: 80, length: 30 m}
          END: {type: trap, from: ON}
          RET: {type: pipe, from: [A, Z, END], dn: 25, length: 90 m}
          TANK: {type: vessel, from: RET, kind: receiver, pressure: 0 barg}
    """)
    assert at["MAIN"].y == at["ON"].y < at["Z"].y < at["RET"].y == at["TANK"].y
    assert at["MAIN"].x < at["Z"].x < at["A"].x < at["ON"].x < at["END"].x < at["RET"].x < at["TANK"].x


def test_a_valve_train_its_consumer_and_its_trap_hang_in_one_leg():
    at = placements_of("""
        components:
          B: {type: boiler, pressure: 8 barg}
          MAIN: {type: pipe, from: B, dn: 80, length: 90 m}
          S: {type: strainer, from: MAIN, at: 30 m, dn: 25}
          CV: {type: control_valve, from: S}
          HX: {type: consumer, from: CV, flow: 100 kg/h}
          T: {type: trap, from: HX}
    """)
    assert at["S"].x == at["CV"].x == at["HX"].x == at["T"].x
    assert at["MAIN"].y < at["S"].y < at["CV"].y < at["HX"].y < at["T"].y


def test_a_bypass_is_closed_above_its_station():
    at = placements_of("""
        components:
          B: {type: boiler, pressure: 8 barg}
          HP: {type: pipe, from: B, dn: 50, length: 9 m}
          BYPASS: {type: isolation_valve, from: HP, dn: 25, state: closed}
          PRV: {type: reducing_valve, from: HP, outlet_pressure: 5 barg}
          LP: {type: pipe, from: [PRV, BYPASS], dn: 80, length: 9 m}
    """)
    assert at["BYPASS"].y < at["PRV"].y == at["HP"].y == at["LP"].y
    assert "" not in at, "no connector is needed"


def test_a_ring_is_closed_and_its_arrows_follow_the_flow():
    at = placements(draw_for_screen(audited(RING).plant.design, item_factory(audited(RING), "si")))
    assert "" not in at, "no connector is needed"
    assert at["BC"].y < at["BA"].y == at["AC"].y
    assert [at[tag].heading for tag in ("BA", "AC", "BC")] == ["right", "left", "right"]


def test_a_closed_valve_that_leads_back_upstream_is_drawn():
    layout = plant("""
        components:
          B: {type: boiler, pressure: 8 barg}
          T: {type: trap, from: B}
          IN: {type: pipe, from: T, dn: 25, length: 5 m}
          OUT: {type: pipe, from: IN, dn: 25, length: 5 m}
          BACK: {type: isolation_valve, from: OUT, dn: 25, state: closed}
          SIDE: {type: pipe, from: [T, BACK], dn: 25, length: 5 m}
    """).design
    assert_true_to(layout, drawn(layout))


def test_a_loop_that_comes_back_to_its_own_tee_is_drawn_once():
    layout = plant("""
        components:
          B: {type: boiler, pressure: 8 barg}
          V: {type: isolation_valve, from: B, dn: 50}
          BYPASS: {type: isolation_valve, from: B, dn: 25, state: closed}
          AWAY: {type: pipe, from: V, dn: 50, length: 9 m}
          BACK: {type: pipe, from: AWAY, dn: 50, length: 9 m}
          ON: {type: pipe, from: [V, BYPASS, BACK], dn: 50, length: 9 m}
    """).design
    assert_true_to(layout, drawn(layout))


def test_a_plant_20000_deep_is_cut_into_sheets():
    components = [Boiler(tag="0", pressure=9e5)]
    components += [Pipe(tag=str(n), sources=(str(n - 1),), dn=80, length=1) for n in range(1, 10_000)]
    components += [Consumer(tag="U", sources=("9999",), flow=1), Trap(tag="10000", sources=("U",))]
    components += [Pipe(tag=str(n), sources=(str(n - 1),), dn=80, length=1) for n in range(10_001, 20_000)]
    drawing = drawn(Layout(components))
    assert set(placements(drawing)) - {""} == {component.tag for component in components}
    assert max(sheet.figure.width for sheet in drawing.sheets) <= PAGE_WIDTH + 30
    assert max(sheet.figure.height for sheet in drawing.sheets) < 1000


def test_findings_are_marked_in_words_and_waived_ones_are_not():
    words = texts(render_svg(audited(WORKS), "si"))
    assert {"Dye works", "DN100 · 100 m", "Trap has failed", "Error"} <= set(words)
    assert "Equipment can be overpressured" in " ".join(words)
    assert "Too far between" not in " ".join(words)


def test_us_units():
    assert {'4" · 328 ft', "150 psig"} <= set(texts(render_svg(audited(WORKS), "us")))


def test_markup_in_a_tag_stays_text():
    root = ElementTree.fromstring(render_svg(audited(UNTRUSTED), "si"))
    assert MARKUP in [element.text for element in root.iter("{http://www.w3.org/2000/svg}title")]
    assert not [element for element in root.iter() if element.tag.endswith(("script", "img"))]


def test_the_order_of_the_file_does_not_reach_the_drawing():
    head, components = RING.split("    components:\n")
    turned = f"{head}    components:\n" + "".join(reversed(components.splitlines(keepends=True)))
    assert render_svg(audited(turned), "si") == render_svg(audited(RING), "si")
