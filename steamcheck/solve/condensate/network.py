"""The ways that water can take on the condensate side, and how it first divides between them."""

from __future__ import annotations

import networkx as nx

from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Service
from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.link import Link, Role
from steamcheck.elements.water import Destination, WaterElement
from steamcheck.graphs import reachable
from steamcheck.plant.topology import Layout


def split(weights: list[float]) -> list[float]:
    """Return shares in proportion to the weights, or even shares unless every weight is known."""
    total = sum(weights)
    return [weight / total for weight in weights] if all(weights) else [1 / len(weights)] * len(weights)


class ReturnNetwork:
    """The water side as a graph without cycles, with the ways that the water takes. It never changes once built."""

    def __init__(self, layout: Layout, elements: list[WaterElement], demands: list[SteamDemand]) -> None:
        self._layout = layout
        self.elements = elements
        self.leaving: dict[int, list[WaterElement]] = {}
        for element in elements:
            self.leaving.setdefault(element.link.inlet, []).append(element)
        self.order = self._upstream_first(demands)
        # The nodes whose pressure comes from upstream, as in a drain leg, and not from the line downstream.
        self.legs = self._upstream_of_blowdown_valves()
        for node in self.order:
            if all(map(self._continues_leg, layout.arriving[node])):
                self.legs.add(node)

        self.destination: dict[int, Destination] = {}
        self.onward: dict[int, list[WaterElement]] = {}  # the elements that take the water of each node
        self.leak_offs: dict[int, list[WaterElement]] = {}  # by the node at which they leave a pump's discharge
        self.first_shares: dict[int, list[float]] = {}
        self.size: dict[int, float] = {}  # what its traps pass at 1 bar, or its pumps; zero if unknown
        for node in reversed(self.order):
            self._route(node)
        self.suction_lines = self._suction_lines()

    def reaches_trap(self, node: int) -> bool:
        return self.destination[node] is Destination.TRAP

    def open_from(self, node: int) -> list[WaterElement]:
        """Return the elements that can be entered from a node. Steam gets along a leg even to a blocked trap."""
        return [element for element in self.leaving.get(node, ()) if element.is_open]

    def _route(self, node: int) -> None:
        leaving, leak_offs = self.leaving.get(node, ()), self._layout.leak_offs
        ways = {
            element: element.destination(
                Destination.VESSEL
                if element.link in leak_offs
                else self.destination.get(element.link.outlet, Destination.BLOCKED)
            )
            for element in leaving
        }
        if leak_offs and not all(link in leak_offs for link in self._layout.arriving[node]):
            self.leak_offs[node] = [each for each in leaving if each.link in leak_offs and each.is_open]
            ways |= dict.fromkeys(self.leak_offs[node], Destination.BLOCKED)
        best = self.destination[node] = max(ways.values(), default=Destination.OPEN_END)
        onward = self.onward[node] = [element for element, way in ways.items() if way is best and way]
        weights = [element.weight(self.size.get(element.link.outlet, 0.0)) for element in onward]
        self.first_shares[node] = split(weights)
        self.size[node] = sum(weights) if best >= Destination.PUMP and all(weights) else 0.0

    def _suction_lines(self) -> dict[int, list[WaterElement]]:
        """Return the pipework through which pumps draw, by the node that it leads to, downstream first."""
        lines: dict[int, list[WaterElement]] = {}
        for element in (each for ways in self.onward.values() for each in ways if each.geometry):
            outlet = element.link.outlet
            if outlet in self.legs and self.destination[outlet] is Destination.PUMP:
                lines.setdefault(outlet, []).append(element)
        return {node: lines[node] for node in reversed(self.order) if node in lines}

    def _upstream_of_blowdown_valves(self) -> set[int]:
        """Return the nodes from a boiler's blowdown to the valve or trap that lets its pressure down."""
        starts = [each.link.outlet for each in self.elements if each.link.role is Role.BLEED and each.drive(None)]
        if not starts:
            return set()
        groups = {each: self._layout.components[each.tag].groups for each in self.elements}
        lines = nx.DiGraph([(each.link.inlet, each.link.outlet) for each in groups if Group.PIPEWORK in groups[each]])
        valves = (each.link.inlet for each in groups if not groups[each].isdisjoint((Group.REGULATOR, Group.TRAP)))
        return reachable(lines, starts) & reachable(lines.reverse(), valves)

    def _continues_leg(self, link: Link) -> bool:
        component, service = self._layout.owner(link), self._layout.service[link.tag]
        if link.role is Role.HANDOVER:
            return not component.barrier.sets_pressure
        if link.role is Role.BLEED:
            return False
        if service is Service.VENT or component.is_closed:
            return True
        return service is Service.DRAIN and (link.inlet in self.legs or not component.is_line())

    def _upstream_first(self, demands: list[SteamDemand]) -> list[int]:
        """Sort the nodes topologically. A closed valve and the end of a leak-off lead back, so are no edges."""
        outlets = [each.link.outlet for each in demands]
        outlets += [each.link.outlet for elements in self.leaving.values() for each in elements]
        graph: nx.DiGraph[int] = nx.empty_graph([*outlets, *self.leaving], nx.DiGraph)
        leak_offs = self._layout.leak_offs
        within = {link.inlet for link in leak_offs}
        links = (each.link for each in self.elements if each.is_open)
        graph.add_edges_from(
            (link.inlet, link.outlet) for link in links if link not in leak_offs or link.outlet in within
        )
        return list(nx.dfs_postorder_nodes(graph))[::-1]
