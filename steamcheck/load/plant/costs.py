"""Gathers the repair costs of the site and its components, and holds all money to one currency."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from steamcheck.load.diagnostics import Diagnostics
from steamcheck.load.plant.raw_components import RawComponent
from steamcheck.plant.model import Observation, Price
from steamcheck.site import Site

FIELD = "repair_costs"


def repair_costs(of_site: Mapping[str, Price], components: Mapping[str, RawComponent]) -> dict[tuple[str, str], Price]:
    """Returns the costs by rule and tag, as `Plant.repair_costs` holds them."""
    by_tag = {"": of_site} | {tag: own for tag, raw in components.items() if isinstance(own := raw.get(FIELD), dict)}
    return {(rule, tag): price for tag, prices in by_tag.items() for rule, price in prices.items()}


def with_one_currency(
    site: Site, costs: Iterable[Price], observations: Iterable[Observation], diagnostics: Diagnostics
) -> Site:
    """Returns the site with the currency of its steam, or else of the first price. Reports a price in any other."""
    prices = [*costs, *(price for each in observations for price in (each.cost, each.yearly_saving) if price)]
    currency = site.currency or next((price.currency for price in prices), "")
    for price in prices:
        if price.currency != currency:
            message = f"all money must be in one currency: this is in `{price.currency}`, the rest in `{currency}`"
            diagnostics.add(price.where, message)
    return replace(site, currency=currency)
