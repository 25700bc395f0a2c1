"""What each consumer drains against, and the share of its load below which it cannot."""

from steamcheck.components import Consumer
from steamcheck.elements.water_flow import HIGHEST_PRESSURE
from steamcheck.physics import water
from steamcheck.physics.traps import stall_fraction
from steamcheck.results.records import Method, Term, Working
from steamcheck.solve.coupling import CoupledSystem
from steamcheck.solve.steam.demands import SteamDemand

_STALL = Method(
    "Stall load",
    "(T_back − T_out) / (Tₛ − T_out), within 0 to 1",
    "Heat balance at constant secondary flow and outlet temperature",
    (
        Term("T_back", "c", "saturation at the back pressure"),
        Term("T_out", "c", "secondary outlet"),
        Term("Tₛ", "c", "steam at full load"),
    ),
)


def record_stall(system: CoupledSystem, needed_by_traps: dict[str, float]) -> None:
    needed = _needed_along_legs(system, needed_by_traps)
    for demand in system.demands:
        if demand.live and isinstance(demand.component, Consumer) and demand.link.outlet in needed:
            _record_consumer(system, demand, demand.component, needed[demand.link.outlet])


def _needed_along_legs(system: CoupledSystem, needed_by_traps: dict[str, float]) -> dict[int, float]:
    """At each point of a drain leg, the least pressure that gets the water out."""
    needed: dict[int, float] = {}
    pushed = system.pressures.pushed
    for node in reversed(system.returns.order):
        needs = []
        for link in system.returns.onward[node]:
            if link.tag in needed_by_traps:
                needs.append(needed_by_traps[link.tag])
            elif link.tag in system.geometries and link.outlet in needed and node in pushed:
                needs.append(needed[link.outlet] + max(pushed[node].flooded - pushed[link.outlet].flooded, 0.0))
        if needs:
            needed[node] = min(needs)
    return needed


def _record_consumer(system: CoupledSystem, demand: SteamDemand, consumer: Consumer, needed: float) -> None:
    figures = system.collector.figures[consumer.tag]
    if needed <= water.TRIPLE_PRESSURE:  # behind a pump-trap, or a drop that outweighs the atmosphere
        figures.put("stall_load_fraction", 0.0)
        return
    figures.put("back_pressure_bara", needed)
    if consumer.secondary is None:
        figures.lack("give `secondary`", "stall_load_fraction")
    else:
        back = water.saturation(min(needed, HIGHEST_PRESSURE)).temperature
        steam, outlet = water.saturation(demand.steam.pressure).temperature, consumer.secondary.outlet
        figures.put("stall_load_fraction", stall_fraction(back, steam, outlet), Working(_STALL, (back, outlet, steam)))
