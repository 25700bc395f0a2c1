from xml.etree import ElementTree

import pytest

from steamcheck.measures import Display
from steamcheck.report.html import render_html
from steamcheck.report.html.site_diagram import site_diagrams
from steamcheck.report.model.schedules import schedules
from steamcheck.report.model.site_balance import FEED_WATER, Kind, site_balance
from steamcheck.report.model.site_totals import site_totals
from tests.report.reports import MARKUP, VENTED_SITE, audited, sample
from tests.solve.generated_sites import RandomSite
from tests.support import SAMPLES

THREE_HEADERS = SAMPLES.parent / "validation/plants/site-three-headers.steam.yaml"


def balance_of(audit):
    return site_balance(audit.plant.design, audit.results["design"])


def diagrams(audit, units="si"):
    return list(site_diagrams(audit, audit.display(units), dict.fromkeys(audit.plant.design.components, "c")))


def words(diagram):
    return [each.text for each in ElementTree.fromstring(f"<svg>{diagram.body}</svg>").iter("text")]


def test_the_flows_are_those_that_measur_publishes():
    balance = balance_of(sample(THREE_HEADERS))
    assert [header.pressure for header in balance.headers] == pytest.approx([42, 11, 2.4])
    high, medium, low = (header.key for header in balance.headers)
    published = {
        (Kind.BOILER, None, high): 185563,
        (Kind.TURBINE, high, medium): 45000,
        (Kind.TURBINE, high, low): 117863,
        (Kind.USERS, high, None): 22700,
        (Kind.USERS, medium, None): 45000,
        (Kind.USERS, low, None): 91000,
        (Kind.HEATING, low, FEED_WATER): 26863,
        (Kind.RETURNED, None, FEED_WATER): 79350,
        (Kind.MAKEUP, None, FEED_WATER): 83326,
        (Kind.FEED, FEED_WATER, None): 185563,
        (Kind.BLOWDOWN, FEED_WATER, None): 3787,
        (Kind.VENTED, FEED_WATER, None): 189,
    }
    assert {each[:3]: each.flow for each in balance.flows} == pytest.approx(published, rel=0.005)


@pytest.mark.parametrize("seed", range(25))
def test_every_bar_of_a_random_site_closes_but_for_what_condenses(seed):
    site = RandomSite(seed)
    audit = audited(site.text())
    balance = balance_of(audit)
    assert len(balance.headers) >= 2
    condensed = sum(audit.results["design"][tag]["flow_kg_h"] for tag in site.tags("trap") if tag in site.returns)
    rest = [each.flow for each in balance.flows if each.kind is Kind.REMAINDER]
    assert sum(rest) <= condensed + 1
    assert diagrams(audit)[0].width < 1400


def test_a_stack_is_no_header_and_its_steam_counts_as_vented():
    audit = audited(VENTED_SITE)
    balance = balance_of(audit)
    assert [header.tag for header in balance.headers] == ["HP", "LP"]
    leaving = {each.tags: each.flow for each in balance.flows if each.target is None}
    assert leaving == pytest.approx({("CT",): 3000, ("U-HP",): 1000, ("U-LP",): 5000, ("VENT",): 9000 - 5000})
    assert "vents to air" in words(diagrams(audit)[0])


def test_hundreds_of_users_with_their_own_valves_are_one_figure():
    users = "".join(
        f"  V{n}: {{type: reducing_valve, from: B, outlet_pressure: 2 barg}}\n"
        f"  U{n}: {{type: consumer, from: V{n}, flow: 10 kg/h, condenses: false}}\n"
        for n in range(200)
    )
    (diagram,) = diagrams(audited("components:\n  B: {type: boiler, pressure: 8 barg, efficiency: 80 %}\n" + users))
    assert words(diagram)[-2:] == ["200 users", "2000 kg/h"]
    assert len(words(diagram)) < 12


def test_one_header_without_power_or_fuel_has_no_diagram_and_no_totals():
    audit = sample(SAMPLES / "steam-main.steam.yaml")
    assert diagrams(audit) == list(site_totals(audit, audit.display("si"))) == []


def test_totals_and_users_text():
    audit = audited(f"""
        site: {{fuel_cost: 36 USD/MWh, hours_per_year: 1000}}
        components:
          "{MARKUP}": {{type: boiler, pressure: 10 bara, efficiency: 80 %}}
          U: {{type: consumer, from: "{MARKUP}", flow: 3600 kg/h, condenses: false}}
    """)
    # By hand: 1 kg/s · (2777.1 − 334.9) kJ/kg / 0.8 = 3053 kW, which costs 109.9 USD an hour.
    totals = {label: (number, unit) for label, number, unit in site_totals(audit, audit.display("si"))}
    assert (totals["Fuel"], totals["Cost of its steam"]) == (("3053", "kW"), ("30.5", "USD a tonne"))
    assert list(site_totals(audit, audit.display("us")))[-1][1:] == ("13.8", "USD per 1000 lb")
    assert "7937 lb/h" in words(diagrams(audit, "us")[0])
    assert "<img" not in render_html([audit], "si")


def test_power_is_in_kw_and_a_condenser_absolute_for_us_readers_too():
    audit, display = audited(VENTED_SITE.replace("flow: 3 t/h", "power: 400 kW")), Display("us")
    # 0.1 bar is 1.45 psi.
    assert list(audit.plant.design.components["CT"].nameplate(display)) == ["to 1.45 psia", "400 kW"]
    units = dict(next(table for table in schedules(audit, display) if table.name == "Turbines").columns)
    assert (units["Power"], units["Condenser"]) == ("kW", "psia")
