"""Records the highest pressure and temperature that each component can see, and what its rating allows."""

import math
from functools import cache

from steamcheck.analysis.case import AnalysedCase
from steamcheck.components import Component
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Fluid
from steamcheck.components.base.presentation import spoken
from steamcheck.data.ratings import CARBON_STEEL, lowest_rating, rated_material, rated_pressure, rating_bounds
from steamcheck.measures import unit_of
from steamcheck.physics import water
from steamcheck.plant.topology import Layout
from steamcheck.results.collector import ComponentResults, ResultCollector
from steamcheck.results.workings import Method, Term, Working

_LARGEST_IRON_DN = 300
_SOURCES = {
    CARBON_STEEL: "ASME B16.5 group 1.1; PN ratings derived for P245GH, not verified against the standard, EN 1092-1",
    "stainless_304": "ASME B16.5 group 2.1, from public transcriptions; not verified against the standard",
    "stainless_316": "ASME B16.5 group 2.2, from public transcriptions; not verified against the standard",
    "grey_iron": "Valve makers' figures and customary steam ratings; not verified against EN 1092-2 or ASME B16.1",
    "ductile_iron": "A valve maker's figures for EN-GJS-400-18-LT; not verified against EN 1092-2",
}
_RATING = Method(
    "Pressure that the rating allows",
    "p = table(rating, T)",
    _SOURCES[CARBON_STEEL],
    (Term("T", "c", "temperature at the highest pressure"),),
)


def record_ratings(case: AnalysedCase) -> None:
    layout, highest, temperature_of = case.layout, case.highest, cache(_temperature)
    for tag, component in layout.components.items():
        exposed = _exposed(layout, component)
        seen = max(filter(None, map(highest.get, exposed)), default=None)
        if seen is None:
            continue
        is_flooded = (component.is_inline() and not layout.carries_steam(tag)) or Group.PUMP in component.groups
        temperature = temperature_of(seen.pressure, 0.0 if is_flooded else seen.enthalpy)
        case.collector.figures[tag].put("highest_pressure_bara", seen.pressure)
        case.collector.figures[tag].put("highest_temperature_c", temperature)
        if rating := component.pressure_rating:
            _record_rating(case.collector, component, rating, seen.pressure - case.atmosphere, temperature)
        if needs := next(filter(None, map(case.unlimited.get, exposed)), ""):
            _withdraw_if_held(case.collector.figures[tag], component, seen.pressure, needs)


def _withdraw_if_held(figures: ComponentResults, component: Component, pressure: float, needs: str) -> None:
    """Withdraw a highest pressure that is only the least that it can be, unless even that is too much."""
    rated = unit_of("rated_pressure_bara").to_si(float(figures.values.get("rated_pressure_bara", math.inf)))
    if pressure <= min(rated, component.attribute("design_pressure") or math.inf):
        figures.withdraw(needs, "highest_pressure_bara")


def _record_rating(
    collector: ResultCollector, component: Component, rating: str, gauge_pressure: float, temperature: float
) -> None:
    tag, stated = component.tag, component.attribute("material")
    figures, material = collector.figures[tag], rated_material(rating, stated)
    if material not in (stated, CARBON_STEEL):
        collector.assume(tag, "material", f"its {rating} is taken as that of {spoken(material)}")
    figures.values["rating_required"] = lowest_rating(rating, gauge_pressure, temperature, material) or ""
    figures.values["steel_rating_required"] = lowest_rating(rating, gauge_pressure, temperature) or ""
    figures.values["rated_material"] = spoken(material)
    allowed = rated_pressure(rating, temperature, material)
    method = _RATING._replace(source=_SOURCES.get(material, "steamcheck default: a PN is its own limit when cold"))
    if allowed is not None and material.startswith("stainless"):
        collector.assume("", "stainless grade", "stainless flanges are not taken as L grades, which hold less")
    if material == "grey_iron" and rating.startswith("Class") and component.nominal_size > _LARGEST_IRON_DN:
        collector.omit(tag, "grey iron is rated lower above DN300, which is not allowed for")
    if allowed is None:
        least, most = rating_bounds(rating, temperature, material)
        if least < gauge_pressure <= most:
            what = rating if material == CARBON_STEEL else f"{rating} in {spoken(material)}"
            figures.lack(f"steamcheck's table has no figure for {what} at this temperature", "rated_pressure_bara")
            return
        allowed, side = (most, "most") if gauge_pressure > most else (least, "least")
        method = method._replace(equation=f"p = the {side} that it can hold, by the nearest figures of the table")
        collector.assume(
            tag, "rating", f"steamcheck's table has no figure for it, so the {side} that it can hold is used"
        )
    figures.put("rated_pressure_bara", allowed + collector.site.atmosphere, Working(method, (temperature,)))


def _temperature(pressure: float, enthalpy: float) -> float:
    return water.state(pressure, max(enthalpy, water.saturation(pressure).h_liquid)).temperature


def _exposed(layout: Layout, component: Component) -> list[int]:
    """Return the nodes whose pressure a component has to hold."""
    if component.is_line() or layout.carries_steam(component.tag):
        return [node for link in layout.bodies(component.tag) for node in (link.inlet, link.outlet)]
    # A boiler or a pump is built for the pressure that it makes.
    makes_pressure = component.ports.inlet is Fluid.WATER and not component.barrier.passes_forward
    return [layout.outlet(component.tag) if makes_pressure else layout.inlet(component.tag)]
