"""Solves one load case."""

from steamcheck.analysis.balance import plant_balance
from steamcheck.analysis.drainage import record_drainage
from steamcheck.analysis.economic_bore import record_economy
from steamcheck.analysis.feasibility import record_infeasibilities
from steamcheck.analysis.protection.highest_pressure import highest_steam, record_highest
from steamcheck.analysis.protection.relief import record_relief
from steamcheck.analysis.sizing import PipeSizing
from steamcheck.analysis.steam_lines import record_steam_side
from steamcheck.analysis.trap_loads import record_trap_loads
from steamcheck.analysis.traps import record_traps
from steamcheck.analysis.valves import record_regulators
from steamcheck.analysis.vessels import record_vessels
from steamcheck.analysis.water_lines import record_water_side
from steamcheck.components import Conduit, Consumer, Trap
from steamcheck.plant.model import Site
from steamcheck.plant.services import Service
from steamcheck.plant.topology import Layout
from steamcheck.results.collector import ResultCollector
from steamcheck.results.records import Solution
from steamcheck.solve.coupling import CoupledSystem

_RECORDERS = (
    record_steam_side,
    record_regulators,
    record_drainage,
    record_economy,
    record_water_side,
    record_trap_loads,
    record_traps,
    record_vessels,
)


def solve(layout: Layout, site: Site) -> Solution:
    collector = ResultCollector(layout, site)
    system = CoupledSystem(collector)
    converged = system.converge()

    _record_services(system)
    for record in _RECORDERS:
        record(system)
    highest = highest_steam(system)
    record_highest(system, highest)
    record_relief(system, highest)
    sizing = PipeSizing(system)
    record_infeasibilities(system, sizing, converged=converged)

    return Solution(
        layout=layout,
        figures=collector.figures,
        assumptions=collector.assumptions(),
        infeasibilities=collector.infeasibilities,
        unsupplied=collector.unsupplied,
        backward=frozenset(each.link.number for each in system.network.pipework if each.flow < -system.flow_tolerance),
        balance=None if collector.unsupplied or not converged else plant_balance(system),
        sizes=sizing.sizes,
        loss_curve=sizing.loss_curve,
        worst_path=sizing.worst_path,
    )


def _record_services(system: CoupledSystem) -> None:
    layout, live = system.layout, system.network.live
    for tag, component in layout.components.items():
        figures, inlet = system.collector.figures[tag], layout.inlet(tag)
        takes_steam = layout.carries_steam(tag) or isinstance(component, Consumer)
        service = Service.DRAIN if isinstance(component, Trap) else layout.service[tag]
        figures.values["service"] = (Service.STEAM if takes_steam else service).value
        origin = system.origins.get(inlet)
        figures.values["live"] = inlet in live if takes_steam else origin is None or origin.live
        if isinstance(component, Conduit) and tag in system.geometries:
            figures.put("bore_mm", system.geometries[tag].bore)
