"""Joins the steam side to the drain legs that its demands keep under steam."""

import networkx as nx

from steamcheck.components.base.context import AnyElement
from steamcheck.elements.boiler import BoilerWater
from steamcheck.elements.demand import LegStretch, SteamDemand
from steamcheck.elements.vessel import VesselElement
from steamcheck.graphs import reachable
from steamcheck.solve.condensate.network import ReturnNetwork
from steamcheck.solve.steam.network import SteamNetwork


def connect_demands(demands: list[SteamDemand], steam: SteamNetwork, returns: ReturnNetwork) -> dict[int, SteamDemand]:
    """Tell each demand whether steam reaches it, and what condenses and leaks in its drain leg.

    Returns, for each node of a drain leg, the demand whose steam stands in it.
    """
    origins: dict[int, SteamDemand] = {}

    def offer(node: int, demand: SteamDemand) -> None:
        if node in returns.legs and (node not in origins or demand.live > origins[node].live):
            origins[node] = demand

    for demand in demands:
        demand.live = demand.link.inlet in steam.live
        if demand.drives_leg:
            offer(demand.link.outlet, demand)
    for node in returns.order:
        for element in returns.open_from(node) if node in origins else ():
            origins[node].leak += element.leak(origins[node].is_user)
            if element.geometry and element.link.outlet in returns.legs:
                origins[node].leg.append(LegStretch(element.link, element.geometry))
                offer(element.link.outlet, origins[node])
    return origins


def connect_separators(demands: list[SteamDemand], steam: SteamNetwork, returns: ReturnNetwork) -> None:
    """Let each separator dry the steam, if a trap drains it, and the first pipe after a turbine drop its water."""
    drained = {each.link.inlet for each in demands if returns.reaches_trap(each.link.outlet) and not each.condenses}
    for element in steam.pipework:
        element.dries = element.separates and element.outlet in drained
    exhausts = [element.outlet for element in steam.pipework if element.wets]
    if exhausts:
        wet = reachable(nx.DiGraph([(each.inlet, each.outlet) for each in steam.pipework if not each.length]), exhausts)
        for element in steam.pipework:
            element.dries |= bool(element.length) and element.inlet in wet


def connect_makeup(elements: list[AnyElement]) -> None:
    """Offer the boilers whose feed line is not drawn to the tank whose make-up follows the balance, if there is one."""
    tanks = [each for each in elements if isinstance(each, VesselElement) and each.makes_up]
    if len(tanks) == 1:
        tanks[0].undrawn_feeds = [each for each in elements if isinstance(each, BoilerWater) and not each.is_drawn]
