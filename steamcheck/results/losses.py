"""What lost steam comes to in a year: tonnes, money and CO2."""

from steamcheck.measures import Amount
from steamcheck.physics.constants import HOUR
from steamcheck.results.collector import ResultCollector
from steamcheck.results.workings import Method, Term, Working

_WHOLE_YEAR = 8760.0

_YEARLY = Method(
    "Steam lost in a year",
    "M = m · t",
    "The stated figures of the site",
    (Term("m", "kg_h", "steam loss"), Term("t", "h", "under steam in a year")),
)
_STEAM = Term("M", "t_year", "steam lost")
_COST = Method("Cost of the loss", "C = M · c", _YEARLY.source, (_STEAM, Term("c", "", "cost of a tonne of steam")))
_CARBON = Method(
    "CO₂ of the loss", "E = M · e", _YEARLY.source, (_STEAM, Term("e", "", "tonnes of CO₂ for one of steam"))
)


def yearly_hours(collector: ResultCollector) -> float:
    """Return the hours under steam in a year, and list them as an assumption if the file does not give them."""
    if (hours := collector.site.hours_per_year) is None:
        hours = _WHOLE_YEAR
        collector.assume("", "hours_per_year", "`site.hours_per_year` is taken as the whole year, ", Amount(hours, "h"))
    return hours


def record_loss(
    collector: ResultCollector, tag: str, flow: float, working: Working | None = None, hours: float | None = None
) -> None:
    """Record a loss of steam in kg/s, with its yearly mass, cost and CO₂ over `hours`, or else the site's hours."""
    figures, site = collector.figures[tag], collector.site
    figures.put("steam_loss_kg_h", flow, working)
    if hours is None:
        hours = yearly_hours(collector) if flow else site.hours_per_year or _WHOLE_YEAR
    mass = flow * hours * HOUR
    figures.put("steam_loss_t_year", mass, Working(_YEARLY, (flow, hours * HOUR)))
    if (cost := collector.steam_cost) is None:
        reason = "give `site.steam_cost`" if site.fuel_cost is None else "give every boiler its `efficiency`"
        figures.lack(reason, "loss_cost_per_year")
    else:
        figures.put("loss_cost_per_year", mass * cost, Working(_COST, (mass, cost * 1e3)))
    if site.co2_per_tonne is None:
        figures.lack("give `site.co2_per_tonne`", "co2_t_year")
    else:
        figures.put("co2_t_year", mass * site.co2_per_tonne / 1e3, Working(_CARBON, (mass, site.co2_per_tonne / 1e3)))
