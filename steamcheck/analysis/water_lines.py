"""Figures of the condensate side's pipework and pumps."""

from steamcheck.analysis.heat import record_loads
from steamcheck.analysis.steam_lines import record_state
from steamcheck.components import Conduit, Pump
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.water_flow import WaterResult, water_density
from steamcheck.physics import water
from steamcheck.physics.riser import flooded_head
from steamcheck.plant.services import Service
from steamcheck.plant.topology import Link
from steamcheck.results.records import ComponentResults, Method, Term, Working
from steamcheck.solve.condensate.network import Outlet
from steamcheck.solve.condensate.pressures import climb_of
from steamcheck.solve.coupling import CoupledSystem

GESTRA_RISERS = "GESTRA Information A 1.4"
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


def record_water_side(system: CoupledSystem) -> None:
    for tag, component in system.layout.components.items():
        links = system.layout.bodies(tag)
        if links[0].number not in system.condensate.entering:
            continue
        if isinstance(component, Pump):
            _record_ends(system, links, system.condensate.leaving[links[0].number].peak)
            system.collector.figures[tag].put("mean_flow_kg_h", system.condensate.leaving[links[0].number].mass)
        elif tag in system.geometries:
            _record_pipework(system, system.geometries[tag], links)


def _record_ends(system: CoupledSystem, links: list[Link], flow: float) -> None:
    figures, pressure = system.collector.figures[links[0].tag], system.pressures.pressure
    figures.put("flow_kg_h", flow)
    result, leaving = system.pressures.results_by_link.get(links[0].number), system.condensate.leaving[links[-1].number]
    if links[0].inlet in pressure and links[-1].outlet in pressure:
        is_return = result and links[0].outlet not in system.returns.pushed
        inlet = result.inlet_pressure if result and is_return else pressure[links[0].inlet]
        outlet = pressure[links[-1].outlet]
        state = water.state(outlet, leaving.enthalpy) if leaving.mass > 0 else None
        record_state(figures, flow, inlet, outlet, state.temperature if state else system.collector.site.ambient)


def _record_pipework(system: CoupledSystem, geometry: Geometry, links: list[Link]) -> None:
    tag, condensate = links[0].tag, system.condensate
    figures, entering = system.collector.figures[tag], condensate.entering[links[0].number]
    _record_ends(system, links, entering.peak)
    if system.layout.service[tag] is Service.PUMPED:
        figures.put("mean_flow_kg_h", entering.mass)

    origin = system.origins.get(links[0].inlet)
    formed = [origin.leg_water[link.number].mass for link in links if origin and link.number in origin.leg_water]
    if origin and formed:
        record_loads(system, geometry, origin.steam, sum(formed) * origin.usable_heat, sum(formed))
    else:
        lost = sum(condensate.entering[link.number].energy - condensate.leaving[link.number].energy for link in links)
        figures.put("heat_loss_w", lost)
    if not isinstance(geometry.component, Conduit):
        return

    _record_velocity(system, figures, geometry, links)
    climb = sum(climb_of(geometry, link) for link in links)
    pushed = system.pressures.pushed.get(links[0].inlet)
    if climb and links[0].inlet in system.pressures.pressure:
        pressure = pushed.source if pushed else system.pressures.pressure[links[0].inlet]
        enthalpy = entering.enthalpy if entering.mass > 0 else water.saturation(pressure).h_liquid
        density = water_density(pressure, enthalpy)
        figures.put("flooded_head_bar", flooded_head(climb, density), Working(_FLOODED, (density, climb)))
        _record_two_phase(system, figures, links, sum(formed), is_drain=bool(pushed))

    is_open = system.returns.outlet[links[-1].outlet] is Outlet.OPEN_END and not system.returns.onward[links[-1].outlet]
    if is_open and entering.peak:
        system.collector.assume(tag, "outlet", "nothing follows it, so it is taken as open to the atmosphere")


def _record_velocity(system: CoupledSystem, figures: ComponentResults, geometry: Geometry, links: list[Link]) -> None:
    results_by_link = [(system.pressures.results_by_link.get(link.number, WaterResult(0.0)), link) for link in links]
    is_pumped = system.layout.service[links[0].tag] is Service.PUMPED
    fastest, link = max(results_by_link, key=lambda each: each[0].water_velocity if is_pumped else each[0].velocity)
    flow = system.condensate.leaving[link.number].peak
    figures.put("flash_fraction", max(result.flash for result, _ in results_by_link))
    if not is_pumped and fastest.velocity > fastest.water_velocity:
        volume = fastest.velocity * geometry.area / (fastest.flash * flow)
        figures.put(
            "velocity_m_s", fastest.velocity, Working(_FLASH_VELOCITY, (fastest.flash, flow, volume, geometry.bore))
        )
    elif fastest.water_velocity > 0:
        density = flow / (fastest.water_velocity * geometry.area)
        figures.put("velocity_m_s", fastest.water_velocity, Working(_WATER_VELOCITY, (flow, density, geometry.bore)))
    else:
        figures.put("velocity_m_s", 0.0)


def _record_two_phase(
    system: CoupledSystem, figures: ComponentResults, links: list[Link], vapour: float, *, is_drain: bool
) -> None:
    """Ahead of a trap, the drop that is reported is the real one, of water lightened by steam."""
    flows = [system.pressures.two_phase(link, vapour / len(links)) for link in links]
    figures.put("void_fraction", sum(flow.void_fraction for flow in flows) / len(flows))
    figures.put("slip", sum(flow.slip for flow in flows) / len(flows))
    if is_drain:
        inlet = system.pressures.pressure[links[0].inlet]
        outlet = inlet - min(sum(flow.drop for flow in flows), inlet - water.TRIPLE_PRESSURE)
        flow = system.condensate.leaving[links[-1].number].mass
        record_state(figures, flow, inlet, outlet, water.saturation(outlet).temperature)
