"""Names what stands in the way of a demand, and withdraws the figures that it leaves meaningless."""

from steamcheck.analysis.sizing import WhatIf
from steamcheck.components import Pump, Vessel
from steamcheck.data.pipes import size_name
from steamcheck.elements.steam import Duct, Passage
from steamcheck.measures import Amount, Phrase
from steamcheck.results.quantities import QUANTITIES
from steamcheck.results.records import Obstacle
from steamcheck.solve.coupling import System

# A vessel's controller senses the vessel, so its stated pressure is not to be taken to the millibar.
_VESSEL_TOLERANCE = 0.1
_USUAL_VELOCITY = 30.0
# What stays true of a component whatever its pressure.
_STILL_TRUE = frozenset(
    {
        *("flow_kg_h", "load_kg_h", "service", "live", "control"),
        *("bore_mm", "kvs", "backed_up", "fall_with_flow_slope"),
        *("drain_run_m", "drain_run_before_m", "pools_at", "pooled_kg_h", "pooled_run_m"),
        *("highest_pressure_bara", "highest_temperature_c", "rated_pressure_bara", "rating_required"),
    }
)


def record_obstacles(system: System, what_if: WhatIf, *, settled: bool) -> None:
    obstacles = system.notebook.obstacles
    for passage in system.steam.gave_out:
        obstacles.setdefault(passage.tag, _too_narrow(system, passage, what_if))
    _record_deaerators(system)
    _record_flash_vessels(system)
    _record_pumps(system)
    if not settled:
        problem = "the solver found no steady flow here, so the results nearby cannot be trusted"
        remedy = (
            "Look for supplies or valves that work against each other, or for a pipe at the limit of what it can pass."
        )
        obstacles[system.steam.restless] = Obstacle((problem,), (remedy,), solver_failed=True)
    _withdraw_starved(system)


def _flow(flow: float) -> Amount:
    return Amount.from_si(flow, "kg_h")


def _level(pressure: float) -> Amount:
    return Amount.from_si(pressure, "bara")


def _too_narrow(system: System, passage: Passage, what_if: WhatIf) -> Obstacle:
    pressure = max(system.steam.steam[junction].pressure for junction in (passage.inlet, passage.outlet))
    problem = (
        "cannot pass ",
        _flow(passage.throughput),
        " from ",
        _level(pressure),
        ": that would take sonic flow or more pressure than there is",
    )
    remedy: Phrase = ("Fit a larger one, or lower the demand behind it.",)
    if isinstance(passage, Duct):
        size = next((size for size in what_if.sizes(passage.tag) if size.velocity_m_s <= _USUAL_VELOCITY), None)
        if size:
            remedy = (
                f"{size_name(size.dn)} would carry it at ",
                Amount(size.velocity_m_s, "m_s"),
                "; or lower the demand behind it.",
            )
    return Obstacle(problem, remedy)


def _record_deaerators(system: System) -> None:
    obstacles = system.notebook.obstacles
    for intake in system.intakes:
        vessel = intake.component
        if not isinstance(vessel, Vessel) or vessel.kind != "deaerator" or system.steam.starved[intake.link.inlet]:
            continue
        if not intake.live and vessel.makeup and vessel.makeup.flow.mass_at(1.0):
            remedy = "Open its steam, or set its make-up to zero in this case."
            obstacles[vessel.tag] = Obstacle(("has make-up to heat, but no open path from a boiler",), (remedy,))
        elif intake.own and intake.steam.pressure < (1 - _VESSEL_TOLERANCE) * vessel.pressure:
            problem = (
                "is to hold ",
                _level(vessel.pressure),
                ", but its steam arrives at ",
                _level(intake.steam.pressure),
            )
            obstacles[vessel.tag] = Obstacle(problem, ("Raise the pressure of its steam, or lower the vessel's.",))


def _record_flash_vessels(system: System) -> None:
    obstacles, steam = system.notebook.obstacles, system.steam
    for supply, own in system.flash_supplies.items():
        flash, main = system.condensate.vessels[supply.tag].flash, steam.steam[supply.outlet].pressure
        if supply.flow > flash + system.condensing_in(own) + system.noise:
            problem = "yields ", _flow(flash), " of flash steam, but ", _flow(supply.flow), " is drawn from it"
            obstacles[supply.tag] = Obstacle(problem, ("Make up the rest with live steam through a reducing valve.",))
        elif flash and main > (1 + _VESSEL_TOLERANCE) * supply.set_pressure:
            problem = "is at ", _level(supply.set_pressure), ", but its steam needs ", _level(main), " to get away"
            obstacles[supply.tag] = Obstacle(
                problem, ("Raise the vessel's pressure, or lower that of the main it feeds.",)
            )


def _record_pumps(system: System) -> None:
    for tag, component in system.layout.components.items():
        if isinstance(component, Pump):
            pumped = system.condensate.leaving[system.layout.bodies(tag)[0].number]
            if pumped.surge < -system.noise:
                problem = "pumps ", _flow(pumped.peak), ", but ", _flow(pumped.mass), " comes to it"
                system.notebook.obstacles[tag] = Obstacle(
                    problem, ("Fit a pump for more than ", _flow(pumped.mass), ".")
                )


def _withdraw_starved(system: System) -> None:
    notebook, starved = system.notebook, system.steam.starved
    if not system.steam.gave_out:
        return
    causes = {
        passage.tag: starved[passage.inlet] or starved[passage.outlet]
        for passage in system.network.pipework
        if starved[passage.inlet] or starved[passage.outlet]
    }
    for intake in system.intakes:
        if intake.live and starved[intake.link.inlet] and not isinstance(intake.component, Vessel):
            causes[intake.link.tag] = starved[intake.link.inlet]
    for junction, origin in system.origins.items():
        if origin.live and starved[origin.link.inlet]:
            causes |= {link.tag: starved[origin.link.inlet] for link in system.routes.open_ahead(junction)}
    for tag, cause in causes.items():
        figures = notebook.figures[tag]
        names = [name for name in figures.values if name in QUANTITIES and name not in _STILL_TRUE]
        figures.lack(f"{cause} cannot pass the steam that is asked for", *names)
        for name in names:
            del figures.values[name]
        notebook.starved[tag] = cause
