"""Plants that the tests of the report, the workbook and the schematic share."""

import re
from datetime import date
from functools import cache

from steamcheck.analysis.solution import solve
from steamcheck.rules.definitions.book import load_rule_book
from steamcheck.rules.engine.auditor import audit_plant
from tests.support import SAMPLES, audit_file, plant

SAMPLE_FILES = sorted(SAMPLES.rglob("*.steam.yaml"))
_book = cache(load_rule_book)
sample = cache(audit_file)


@cache
def audited(text):
    loaded = plant(text)
    solutions = {name: solve(layout, loaded.site) for name, layout in loaded.cases.items()}
    return audit_plant(loaded, solutions, _book(), today=date(2030, 1, 1))


# The main is the one of Spirax Sarco's Calorie 85, and LEAK the trap of the US DOE's steam tip 1.
WORKS = """
    name: Dye works
    report: {client: Indigo Ltd, auditor: Survey team, revision: C}
    site: {heat_loss_method: table, hours_per_year: 8760, steam_cost: 22.05 USD/t, co2_per_tonne: 200 kg}
    components:
      B: {type: boiler, pressure: 14 barg}
      V: {type: isolation_valve, from: B, dn: 100, rating: PN40}
      MAIN: {type: pipe, from: V, dn: 100, length: 100 m, rating: PN40, flange_pairs: 9, insulation: 75 mm}
      T-1: {type: trap, from: MAIN, capacity: 200 kg/h}
      B-2: {type: boiler, pressure: 150 psig}
      FEED: {type: pipe, from: B-2, dn: 25, length: 5 m, insulation: 50 mm, rules: {bare-pipe: off}}
      LEAK: {type: trap, from: B-2, orifice: 0.125 in, condition: failed_open}
      VAT: {type: consumer, from: FEED, flow: 500 kg/h, design_pressure: 6 barg}
      T-10: {type: trap, from: VAT, kind: float, capacity: 1200 kg/h}
    cases:
      night: {VAT: {flow: 100 kg/h}}
    waivers:
      - {rule: drain-spacing, component: MAIN, reason: Drip leg on order, until: 2099-06-30}
      - {rule: stall, component: VAT, reason: No longer needed}
"""

SURVEY = """
    site: {hours_per_year: 8000, steam_cost: 40 EUR/t}
    components:
      SMALL: {type: trap, pressure: 10 barg, orifice: 2 mm, condition: failed_open}
      LARGE: {type: trap, pressure: 10 barg, orifice: 4 mm, condition: failed_open}
      UNKNOWN: {type: trap, pressure: 10 barg, condition: leaking}
      SOUND: {type: trap, pressure: 10 barg, orifice: 6 mm, condition: good}
"""

VENTED_SITE = """
    components:
      B: {type: boiler, pressure: 30 bara, temperature: 400 C}
      HP: {type: junction, from: B}
      CT: {type: turbine, from: HP, outlet_pressure: 0.1 bara, efficiency: 70 %, flow: 3 t/h, condensate: {}}
      U-HP: {type: consumer, from: HP, flow: 1 t/h, condenses: false}
      TG: {type: turbine, from: HP, outlet_pressure: 3 bara, efficiency: 70 %, flow: 9 t/h}
      LP: {type: junction, from: TG}
      U-LP: {type: consumer, from: LP, flow: 5 t/h, condenses: false}
      VENT: {type: surplus_valve, from: LP, inlet_pressure: 3.5 bara}
      STACK: {type: riser, from: VENT, dn: 300, height: 8 m}
"""

UNSOLVABLE = """
    components:
      B: {type: boiler, pressure: 2 barg}
      THIN: {type: pipe, from: B, dn: 15, length: 45 m, insulation: 50 mm}
      U: {type: consumer, from: THIN, flow: 5000 kg/h, condenses: false}
"""

MARKUP = "<img src=x onerror=alert(1)>"
FORMULA = "=1+1"
UNTRUSTED = f"""
    name: "</title><script>alert(1)</script>"
    report: {{client: "{MARKUP}", auditor: "@SUM(A1)"}}
    components:
      "{FORMULA}": {{type: boiler, pressure: 8 barg}}
      "{MARKUP}": {{type: pipe, from: "{FORMULA}", dn: 25, length: 60 m, insulation: none, note: "<b>bold</b>\\a&amp;"}}
      "a\\"b'</svg>": {{type: consumer, from: "{MARKUP}", flow: 400 kg/h}}
      "<i>T": {{type: trap, from: "a\\"b'</svg>", capacity: 10 kg/h}}
    cases:
      "<u>night": {{"a\\"b'</svg>": {{flow: 100 kg/h}}}}
    waivers:
      - {{rule: drain-spacing, component: "{MARKUP}", reason: "-2+3 {MARKUP}"}}
"""


def neglected_site(breweries):
    """Return a site of several breweries as found, which differ in pressure, lengths and duties, and so in remedies."""
    text = (SAMPLES / "brewery-as-found.steam.yaml").read_text(encoding="utf-8")
    head, components, cases = re.split(r"^(?:components|cases|waivers):.*\n", text, flags=re.MULTILINE)[:3]
    tags = "|".join(re.findall(r"^  ([A-Z][\w-]*):", components, flags=re.MULTILINE))

    def copy(part, n):
        part = part.replace("boiler, pressure: 6 barg", f"boiler, pressure: {5.5 + n / 8} barg")
        part = re.sub(r"(length|duty): (\d+)", lambda given: f"{given[1]}: {int(given[2]) * (0.9 + n / 50):.1f}", part)
        return re.sub(rf"(?<![\w-])({tags})(?![\w-])", rf"\1-{n}", part)

    def copies(part):
        return "".join(copy(part, n) for n in range(1, breweries + 1))

    case, changes = cases.split("\n", 1)
    site = head[head.index("site:") :]
    return f"name: Breweries\n{site}components:\n{copies(components)}cases:\n{case}\n{copies(changes)}"
