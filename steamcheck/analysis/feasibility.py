"""Names what stands in the way of a demand, and withdraws the figures that it leaves meaningless."""

from steamcheck.analysis.sizing import PipeSizing
from steamcheck.components import Pump, Vessel
from steamcheck.data.pipes import size_name
from steamcheck.elements.steam import Element, PipeElement
from steamcheck.measures import Amount, Phrase
from steamcheck.results.quantities import QUANTITIES
from steamcheck.results.records import Infeasibility
from steamcheck.solve.coupling import CoupledSystem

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


def record_infeasibilities(system: CoupledSystem, sizing: PipeSizing, *, converged: bool) -> None:
    infeasibilities = system.collector.infeasibilities
    for element in system.steam.choked:
        infeasibilities.setdefault(element.tag, _too_narrow(system, element, sizing))
    _record_deaerators(system)
    _record_flash_vessels(system)
    _record_pumps(system)
    if not converged:
        problem = "the solver found no steady flow here, so the results nearby cannot be trusted"
        remedy = (
            "Look for supplies or valves that work against each other, or for a pipe at the limit of what it can pass."
        )
        infeasibilities[system.steam.worst_residual_at] = Infeasibility((problem,), (remedy,), solver_failed=True)
    _withdraw_unsupplied(system)


def _flow(flow: float) -> Amount:
    return Amount.from_si(flow, "kg_h")


def _level(pressure: float) -> Amount:
    return Amount.from_si(pressure, "bara")


def _too_narrow(system: CoupledSystem, element: Element, sizing: PipeSizing) -> Infeasibility:
    pressure = max(system.steam.steam[node].pressure for node in (element.inlet, element.outlet))
    problem = (
        "cannot pass ",
        _flow(element.throughput),
        " from ",
        _level(pressure),
        ": that would take sonic flow or more pressure than there is",
    )
    remedy: Phrase = ("Fit a larger one, or lower the demand behind it.",)
    if isinstance(element, PipeElement):
        size = next((size for size in sizing.sizes(element.tag) if size.velocity_m_s <= _USUAL_VELOCITY), None)
        if size:
            remedy = (
                f"{size_name(size.dn)} would carry it at ",
                Amount(size.velocity_m_s, "m_s"),
                "; or lower the demand behind it.",
            )
    return Infeasibility(problem, remedy)


def _record_deaerators(system: CoupledSystem) -> None:
    infeasibilities = system.collector.infeasibilities
    for demand in system.demands:
        vessel = demand.component
        if not isinstance(vessel, Vessel) or vessel.kind != "deaerator" or system.steam.unsupplied[demand.link.inlet]:
            continue
        if not demand.live and vessel.makeup and vessel.makeup.flow.mass_at(1.0):
            remedy = "Open its steam, or set its make-up to zero in this case."
            infeasibilities[vessel.tag] = Infeasibility(
                ("has make-up to heat, but no open path from a boiler",), (remedy,)
            )
        elif demand.own and demand.steam.pressure < (1 - _VESSEL_TOLERANCE) * vessel.pressure:
            problem = (
                "is to hold ",
                _level(vessel.pressure),
                ", but its steam arrives at ",
                _level(demand.steam.pressure),
            )
            infeasibilities[vessel.tag] = Infeasibility(
                problem, ("Raise the pressure of its steam, or lower the vessel's.",)
            )


def _record_flash_vessels(system: CoupledSystem) -> None:
    infeasibilities, steam = system.collector.infeasibilities, system.steam
    for supply, own in system.flash_supplies.items():
        flash, main = system.condensate.vessels[supply.tag].flash, steam.steam[supply.outlet].pressure
        if supply.flow > flash + system.condensing_in(own) + system.flow_tolerance:
            problem = "yields ", _flow(flash), " of flash steam, but ", _flow(supply.flow), " is drawn from it"
            infeasibilities[supply.tag] = Infeasibility(
                problem, ("Make up the rest with live steam through a reducing valve.",)
            )
        elif flash and main > (1 + _VESSEL_TOLERANCE) * supply.set_pressure:
            problem = "is at ", _level(supply.set_pressure), ", but its steam needs ", _level(main), " to get away"
            infeasibilities[supply.tag] = Infeasibility(
                problem, ("Raise the vessel's pressure, or lower that of the main it feeds.",)
            )


def _record_pumps(system: CoupledSystem) -> None:
    for tag, component in system.layout.components.items():
        if isinstance(component, Pump):
            pumped = system.condensate.leaving[system.layout.bodies(tag)[0].number]
            if pumped.excess_pump_flow < -system.flow_tolerance:
                problem = "pumps ", _flow(pumped.peak), ", but ", _flow(pumped.mass), " comes to it"
                system.collector.infeasibilities[tag] = Infeasibility(
                    problem, ("Fit a pump for more than ", _flow(pumped.mass), ".")
                )


def _withdraw_unsupplied(system: CoupledSystem) -> None:
    collector, unsupplied = system.collector, system.steam.unsupplied
    if not system.steam.choked:
        return
    causes = {
        element.tag: unsupplied[element.inlet] or unsupplied[element.outlet]
        for element in system.network.pipework
        if unsupplied[element.inlet] or unsupplied[element.outlet]
    }
    for demand in system.demands:
        if demand.live and unsupplied[demand.link.inlet] and not isinstance(demand.component, Vessel):
            causes[demand.link.tag] = unsupplied[demand.link.inlet]
    for node, origin in system.origins.items():
        if origin.live and unsupplied[origin.link.inlet]:
            causes |= {link.tag: unsupplied[origin.link.inlet] for link in system.returns.open_ahead(node)}
    for tag, cause in causes.items():
        figures = collector.figures[tag]
        names = [name for name in figures.values if name in QUANTITIES and name not in _STILL_TRUE]
        figures.lack(f"{cause} cannot pass the steam that is asked for", *names)
        for name in names:
            del figures.values[name]
        collector.unsupplied[tag] = cause
