"""The site's power, fuel and cost of steam in the design case, for the summary."""

from collections.abc import Iterator
from typing import NamedTuple

from steamcheck.measures import ELECTRIC, Amount, Display, significant
from steamcheck.physics.constants import POUND
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.rules.engine.audit import Audit


class Total(NamedTuple):
    """One figure of the summary, in the reader's units."""

    label: str
    number: str
    unit: str


def site_totals(audit: Audit, display: Display) -> Iterator[Total]:
    """Yield the totals that exist. A plant that cannot run has none."""
    solution = audit.solutions[DESIGN_CASE]
    if solution.balance is None or solution.infeasibilities:
        return
    results = audit.results[DESIGN_CASE]
    boilers = [results.get(tag, {}) for tag, each in solution.layout.components.items() if each.raises_steam()]
    running = [each for each in boilers if each.get("flow_kg_h")]
    fired = [each for each in running if "fuel_kw" in each]
    priced = [each for each in fired if "steam_cost_per_tonne" in each]
    power = sum(each.get("power_kw", 0.0) for each in results.values())

    def total(label: str, parts: list[float], measure: str) -> Total:
        return Total(label, display.number(Amount(sum(parts), measure)), display.symbol(measure))

    if power or fired:
        yield total("Steam raised", [each["flow_kg_h"] for each in running], "kg_h")
    if power:
        yield total("Power", [power], ELECTRIC)
    share = "" if len(fired) == len(running) else f", {len(fired)} of {len(running)} boilers"
    if fired:
        yield total(f"Fuel{share}", [each["fuel_kw"] for each in fired], "kw")
    if priced:
        yield total("Cost of that fuel", [each["fuel_cost_per_year"] for each in priced], "per_year")
        steam = sum(each["flow_kg_h"] for each in priced)
        per_tonne = sum(each["steam_cost_per_tonne"] * each["flow_kg_h"] for each in priced) / steam
        cost, unit = (per_tonne * POUND, "per 1000 lb") if display.system == "us" else (per_tonne, "a tonne")
        yield Total("Cost of its steam", significant(cost), f"{display.currency} {unit}".lstrip())
