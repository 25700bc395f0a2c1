"""Records the flow, pressures and velocity in the pipework of the water side."""

from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.heat import record_loads
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Service
from steamcheck.elements.water import WaterLineElement
from steamcheck.elements.water_flow import WaterResult, water_density
from steamcheck.physics import water
from steamcheck.physics.riser import flooded_head, riser_flow
from steamcheck.results.collector import ComponentResults
from steamcheck.results.workings import GESTRA_RISERS, Method, Term, Working

_BORE = Term("d", "mm", "bore")
_FLASH_VELOCITY = Method(
    "Velocity of the flash steam",
    "w = x · m · v″ / (π/4 · d²)",
    "Enthalpy balance and continuity; steam by IAPWS-IF97",
    (
        Term("x", "fraction", "flash"),
        Term("m", "kg_h", "condensate"),
        Term("v″", "m3_kg", "of the flash steam where it is fastest"),
        _BORE,
    ),
)
_WATER_VELOCITY = Method(
    "Water velocity",
    "w = m / (ρ · π/4 · d²)",
    "Continuity",
    (Term("m", "kg_h", "flow, with any pumps running"), Term("ρ", "kg_m3", "water"), _BORE),
)
_FLOODED = Method(
    "Head of a flooded riser",
    "Δp = ρ · g · H",
    GESTRA_RISERS,
    (Term("ρ", "kg_m3", "water"), Term("H", "m", "height")),
)


def record_water_lines(case: AnalysedCase) -> None:
    for tag in case.state.geometries:
        if lines := case.elements(tag, WaterLineElement):
            _record_line(case, tag, lines)


def _record_line(case: AnalysedCase, tag: str, lines: list[WaterLineElement]) -> None:
    first, figures = lines[0], case.collector.figures[tag]
    is_suction = first.link.outlet in case.water.network.suction_lines
    is_pumped = is_suction or case.layout.service[tag] is Service.PUMPED
    if Group.REGULATOR in case.component(tag).groups:
        case.collector.omit(tag, "on water it counts only as a resistance, so its size and setting are not checked")
    _record_ends(case, figures, lines)
    if is_pumped:
        figures.put("mean_flow_kg_h", first.entering.mass)

    origin, heat = case.leg_origin(first.link.inlet), sum(line.heat_loss for line in lines)
    numbers = [line.link.number for line in lines]
    formed = [origin.leg_water[number].mass for number in numbers if origin and number in origin.leg_water]
    if origin and formed:
        record_loads(case, tag, origin.steam, heat, sum(formed))
    else:
        figures.put("heat_loss_w", heat)
    if not first.geometry.length:
        return
    if first.link in case.layout.leak_offs:
        figures.values["leak_off"] = True
        case.collector.omit(tag, "it is a leak-off, whose size and least flow for its pump are not checked")

    _record_velocity(figures, lines, is_pumped=is_pumped)
    if first.climb:
        _record_climb(case, figures, lines, sum(formed))
    if case.water.is_end(lines[-1].link.outlet) and first.entering.peak:
        case.collector.assume(tag, "outlet", "nothing follows it, so it is taken as open to the atmosphere")


def _record_ends(case: AnalysedCase, figures: ComponentResults, lines: list[WaterLineElement]) -> None:
    first, last, flow = lines[0], lines[-1], lines[0].entering.peak
    figures.put("flow_kg_h", flow)
    inlet, outlet = case.water.pressure(first.link.inlet), case.water.pressure(last.link.outlet)
    if inlet and outlet:
        if first.result and not case.water.is_leg(first.link.outlet):
            inlet = first.result.inlet_pressure
        figures.put_state(flow, inlet, outlet, last.leaving.temperature(outlet) or case.collector.site.ambient)


def _record_velocity(figures: ComponentResults, lines: list[WaterLineElement], *, is_pumped: bool) -> None:
    results = [(line.result or WaterResult(0.0), line) for line in lines]
    fastest, line = max(results, key=lambda each: each[0].velocity)
    flow, pipe = line.leaving.peak, line.geometry
    figures.put("flash_fraction", max(result.flash for result, _ in results))
    if is_pumped:
        figures.put("pumped_velocity_m_s", max(result.water_velocity for result, _ in results))
    if fastest.velocity > fastest.water_velocity:
        volume = fastest.velocity * pipe.area / (fastest.flash * flow)
        figures.put(
            "velocity_m_s", fastest.velocity, Working(_FLASH_VELOCITY, (fastest.flash, flow, volume, pipe.bore))
        )
    elif fastest.water_velocity > 0:
        density = flow / (fastest.water_velocity * pipe.area)
        figures.put("velocity_m_s", fastest.water_velocity, Working(_WATER_VELOCITY, (flow, density, pipe.bore)))
    else:
        figures.put("velocity_m_s", 0.0)


def _record_climb(case: AnalysedCase, figures: ComponentResults, lines: list[WaterLineElement], vapour: float) -> None:
    """Record the flooded head, by which a trap is judged, and the real flow of water that steam makes lighter."""
    first, pipe, pressures = lines[0], lines[0].geometry, case.water.pressures
    if first.link.inlet not in pressures:
        return
    inlet, leg = pressures[first.link.inlet], case.water.leg_pressure(first.link.inlet)
    pressure, climb = leg.source if leg else inlet, sum(line.climb for line in lines)
    enthalpy = first.entering.enthalpy if first.entering.mass > 0 else water.saturation(pressure).h_liquid
    density = water_density(pressure, enthalpy)
    figures.put("flooded_head_bar", flooded_head(climb, density), Working(_FLOODED, (density, climb)))

    flows = [
        riser_flow(
            *(line.leaving.mass, vapour / len(lines), pressures.get(line.link.inlet, inlet), pipe.bore),
            *(line.climb, pipe.friction_length * line.share, pipe.roughness),
        )
        for line in lines
    ]
    figures.put("void_fraction", sum(flow.void_fraction for flow in flows) / len(flows))
    figures.put("slip", sum(flow.slip for flow in flows) / len(flows))
    if leg:
        outlet = inlet - min(sum(flow.drop for flow in flows), inlet - water.TRIPLE_PRESSURE)
        figures.put_state(lines[-1].leaving.mass, inlet, outlet, water.saturation(outlet).temperature)
