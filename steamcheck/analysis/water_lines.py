"""Figures of the condensate side's pipework and pumps."""

from steamcheck.analysis.heat import record_loads
from steamcheck.analysis.steam_lines import record_state
from steamcheck.components import Conduit, Pump
from steamcheck.elements.geometry import Part
from steamcheck.elements.water_flow import Passing, water_density
from steamcheck.physics import water
from steamcheck.physics.riser import flooded_head
from steamcheck.plant.services import Service
from steamcheck.plant.topology import Link
from steamcheck.results.records import Figures, Method, Term, Working
from steamcheck.solve.condensate.network import Outlet
from steamcheck.solve.condensate.pressures import climb_of
from steamcheck.solve.coupling import System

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


def record_water_side(system: System) -> None:
    for tag, component in system.layout.components.items():
        links = system.layout.bodies(tag)
        if links[0].number not in system.condensate.entering:
            continue
        if isinstance(component, Pump):
            _record_ends(system, links, system.condensate.leaving[links[0].number].peak)
            system.notebook.figures[tag].put("mean_flow_kg_h", system.condensate.leaving[links[0].number].mass)
        elif tag in system.parts:
            _record_pipework(system, system.parts[tag], links)


def _record_ends(system: System, links: list[Link], flow: float) -> None:
    figures, pressure = system.notebook.figures[links[0].tag], system.pressures.pressure
    figures.put("flow_kg_h", flow)
    passing, leaving = system.pressures.passings.get(links[0].number), system.condensate.leaving[links[-1].number]
    if links[0].inlet in pressure and links[-1].outlet in pressure:
        is_return = passing and links[0].outlet not in system.routes.pushed
        inlet = passing.inlet_pressure if passing and is_return else pressure[links[0].inlet]
        outlet = pressure[links[-1].outlet]
        state = water.state(outlet, leaving.enthalpy) if leaving.mass > 0 else None
        record_state(figures, flow, inlet, outlet, state.temperature if state else system.notebook.site.ambient)


def _record_pipework(system: System, part: Part, links: list[Link]) -> None:
    tag, condensate = links[0].tag, system.condensate
    figures, entering = system.notebook.figures[tag], condensate.entering[links[0].number]
    _record_ends(system, links, entering.peak)
    if system.layout.service[tag] is Service.PUMPED:
        figures.put("mean_flow_kg_h", entering.mass)

    origin = system.origins.get(links[0].inlet)
    formed = [origin.leg_water[link.number].mass for link in links if origin and link.number in origin.leg_water]
    if origin and formed:
        record_loads(system, part, origin.steam, sum(formed) * origin.usable_heat, sum(formed))
    else:
        lost = sum(condensate.entering[link.number].energy - condensate.leaving[link.number].energy for link in links)
        figures.put("heat_loss_w", lost)
    if not isinstance(part.component, Conduit):
        return

    _record_velocity(system, figures, part, links)
    climb = sum(climb_of(part, link) for link in links)
    pushed = system.pressures.pushed.get(links[0].inlet)
    if climb and links[0].inlet in system.pressures.pressure:
        pressure = pushed.source if pushed else system.pressures.pressure[links[0].inlet]
        enthalpy = entering.enthalpy if entering.mass > 0 else water.saturation(pressure).h_liquid
        density = water_density(pressure, enthalpy)
        figures.put("flooded_head_bar", flooded_head(climb, density), Working(_FLOODED, (density, climb)))
        _record_two_phase(system, figures, links, sum(formed), is_drain=bool(pushed))

    is_open = system.routes.outlet[links[-1].outlet] is Outlet.OPEN_END and not system.routes.onward[links[-1].outlet]
    if is_open and entering.peak:
        system.notebook.assume(tag, "outlet", "nothing follows it, so it is taken as open to the atmosphere")


def _record_velocity(system: System, figures: Figures, part: Part, links: list[Link]) -> None:
    passings = [(system.pressures.passings.get(link.number, Passing(0.0)), link) for link in links]
    is_pumped = system.layout.service[links[0].tag] is Service.PUMPED
    fastest, link = max(passings, key=lambda each: each[0].water_velocity if is_pumped else each[0].velocity)
    flow = system.condensate.leaving[link.number].peak
    figures.put("flash_fraction", max(passing.flash for passing, _ in passings))
    if not is_pumped and fastest.velocity > fastest.water_velocity:
        volume = fastest.velocity * part.area / (fastest.flash * flow)
        figures.put(
            "velocity_m_s", fastest.velocity, Working(_FLASH_VELOCITY, (fastest.flash, flow, volume, part.bore))
        )
    elif fastest.water_velocity > 0:
        density = flow / (fastest.water_velocity * part.area)
        figures.put("velocity_m_s", fastest.water_velocity, Working(_WATER_VELOCITY, (flow, density, part.bore)))
    else:
        figures.put("velocity_m_s", 0.0)


def _record_two_phase(system: System, figures: Figures, links: list[Link], vapour: float, *, is_drain: bool) -> None:
    """Ahead of a trap, the drop that is reported is the real one, of water lightened by steam."""
    flows = [system.pressures.two_phase(link, vapour / len(links)) for link in links]
    figures.put("void_fraction", sum(flow.void_fraction for flow in flows) / len(flows))
    figures.put("slip", sum(flow.slip for flow in flows) / len(flows))
    if is_drain:
        inlet = system.pressures.pressure[links[0].inlet]
        outlet = inlet - min(sum(flow.drop for flow in flows), inlet - water.TRIPLE_PRESSURE)
        flow = system.condensate.leaving[links[-1].number].mass
        record_state(figures, flow, inlet, outlet, water.saturation(outlet).temperature)
