"""Buried pipe, insulation materials, wet insulation, the site's factor, and bare fittings."""

from math import acosh, log, pi

import pytest

from steamcheck.physics.heat_loss import layer_conductivity
from steamcheck.problems import InputError
from steamcheck.report.model.ranking import losses
from tests.solve.solving import Solved

LINE = """
B: {type: boiler, pressure: 10 bara}
P: {type: pipe, from: B, dn: 100, length: 10 m, %s}
T: {type: trap, from: P}
"""
TABLE = "site: {heat_loss_method: table}"


def loss(fields, head=""):
    return Solved(LINE % fields, head)["P.heat_loss_w"] / 10


def as_plant(components, tail=""):
    rows = "".join(f"  {row}\n" for row in components.strip().splitlines())
    return f"site: {{steam_cost: 45 EUR/t, co2_per_tonne: 180 kg}}\ncomponents:\n{rows}{tail}"


@pytest.mark.parametrize("head", ["", TABLE])
@pytest.mark.parametrize("mm", [0, 50])
def test_buried_pipe_by_hand(mm, head):
    over = 0.1143 + 2 * mm / 1000
    expected = 2 * pi * (179.9 - 20) / (log(over / 0.1143) / 0.05 + acosh(2.4 / over) / 2)
    fields = f"insulation: {{thickness: {mm} mm, conductivity: 0.05 W/(m K)}}"
    fields += ", buried: {depth: 1.2 m, conductivity: 2 W/(m K)}"
    assert loss(fields, head) == pytest.approx(expected, rel=1e-3)


def test_buried_water_line_by_hand():
    solved = Solved("""
        B: {type: boiler, pressure: 10 bara}
        U: {type: consumer, from: B, flow: 500 kg/h}
        T: {type: trap, from: U}
        R: {type: pipe, from: T, dn: 100, length: 10 m, buried: {depth: 1 m}}
    """)
    assert solved["R.heat_loss_w"] == pytest.approx(10 * 2 * pi * 1.5 * 80 / acosh(2 / 0.1143), rel=5e-3)
    assert ("", "soil") in solved.assumed


def test_a_pipe_that_would_stick_out_of_the_ground_is_refused():
    with pytest.raises(InputError, match=r"more than 0\.157 m"):
        loss("insulation: 100 mm, buried: {depth: 0.15 m}")


def test_materials():
    assert layer_conductivity("cellular_glass", 473.15, 473.15) == pytest.approx(0.083)  # MEASUR
    assert layer_conductivity("cellular_glass", 573.15, 573.15) == pytest.approx(0.129)  # continued by hand
    # The layer's mean is about 110 °C, at which the table has 0.060.
    stated = loss("insulation: {thickness: 50 mm, conductivity: 0.060 W/(m K)}")
    for head in ("", TABLE):
        assert loss("insulation: {thickness: 50 mm, material: calcium_silicate}", head) == pytest.approx(
            stated, rel=5e-3
        )
    assert loss("insulation: {thickness: 50 mm, material: glass_fibre, conductivity: 0.060 W/(m K)}") == stated


@pytest.mark.parametrize("head", ["", TABLE])
@pytest.mark.parametrize("place", ["", ", buried: {depth: 1 m}"])
def test_wet_insulation_counts_as_none_and_loses_what_dry_would_save(place, head):
    wet = Solved(LINE % f"insulation: {{thickness: 80 mm, condition: wet}}{place}", head)
    assert wet["P.heat_loss_w"] / 10 == pytest.approx(loss(f"insulation: none{place}", head))
    assert wet["P.insulated_heat_loss_w"] / 10 == pytest.approx(loss(f"insulation: 80 mm{place}", head), rel=1e-3)


def test_a_case_can_soak_the_insulation(audited):
    outcome = audited(as_plant(LINE % "insulation: 50 mm", "cases: {flood: {P: {insulation: {condition: wet}}}}"))
    assert outcome.check("bare-pipe", "P").case == "flood"
    assert all(word in outcome.message("bare-pipe", "P") for word in ("wet", "EUR", "CO₂"))


def test_bare_buried_pipe_is_a_finding(audited):
    outcome = audited(as_plant(LINE % "insulation: none, buried: {depth: 1 m}"))
    assert "bare in the ground" in outcome.message("bare-pipe", "P")


def test_a_valve_in_a_wet_buried_line_is_dry_and_in_air():
    valve = "V: {type: isolation_valve, from: P, dn: 100}"
    wet = Solved(LINE % "insulation: {thickness: 50 mm, condition: wet}, buried: {depth: 1 m}" + valve)
    assert wet["V.heat_loss_w"] == pytest.approx(Solved(LINE % "insulation: 50 mm" + valve)["V.heat_loss_w"], rel=1e-3)


def test_the_factor_multiplies_calculated_losses_alone():
    head = "site: {heat_loss_factor: 1.5}"
    assert loss("insulation: 50 mm", head) == pytest.approx(1.5 * loss("insulation: 50 mm"), rel=1e-4)
    assert loss("heat_loss: 90 W/m", head) == pytest.approx(90)
    tracer = (LINE % "insulation: none").replace("pipe", "tracer")
    assert Solved(tracer, head)["P.heat_loss_w"] == Solved(tracer)["P.heat_loss_w"]


def test_a_valve_cover_saves_what_the_doe_gives():
    """A cover on a 6 in valve at 400 °F saves 5,800 Btu/h, which is 1700 W."""
    solved = Solved("""
        B: {type: boiler, pressure: 247.3 psia}
        V: {type: isolation_valve, from: B, dn: 6 in, insulation: none}
        U: {type: consumer, from: V, flow: 1 t/h}
    """)
    assert solved["V.heat_loss_w"] - solved["V.insulated_heat_loss_w"] == pytest.approx(1700, rel=0.1)


@pytest.mark.parametrize("kind", ["isolation_valve", "flange", "strainer", "control_valve"])
def test_a_bare_fitting_is_a_costed_loss_and_a_note(audited, kind):
    fitting = f"V: {{type: {kind}, from: P, dn: 100, insulation: none}}\nU: {{type: consumer, from: V, flow: 1 t/h}}"
    outcome = audited(as_plant(LINE % "insulation: 50 mm" + fitting))
    (lost,) = losses(outcome.audit)
    assert lost.component.tag == "V"
    assert all(lost.figures.values[name] > 0 for name in ("steam_loss_kg_h", "loss_cost_per_year", "co2_t_year"))
    assert (outcome.failing("bare-fitting"), outcome.check("bare-fitting", "V").severity) == ({"V"}, "note")
