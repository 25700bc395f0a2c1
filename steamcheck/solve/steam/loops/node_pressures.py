"""The pressures of a mesh, as the solver holds them.

A node's unknown is the square of pressure above a datum that holds the zone's supply pressure and
the weight of the steam. So tiny drops keep their digits, and gravity cancels round every loop.
"""

import math

import networkx as nx

from steamcheck.elements.steam import Element, PipeElement
from steamcheck.elements.steam_flow import LOWEST_PRESSURE
from steamcheck.physics import water
from steamcheck.physics.constants import GRAVITY
from steamcheck.solve.steam.loops.linear import Equation, LinearNetwork
from steamcheck.solve.steam.loops.mesh_graph import MeshGraph

_RIGID = 1e-7  # the weight of a riser or a valve, which takes next to none of a misclosure


class NodePressures:
    """Holds P = p² at each node as `datums` + `values`, of which the values are the unknowns of the linear system."""

    def __init__(self, graph: MeshGraph, network: LinearNetwork) -> None:
        self._graph = graph
        self._heights = _heights(network, graph.size, graph.elements)
        self.zones = _pressure_zones(graph)
        self.values = [0.0] * graph.size
        self.datums = [0.0] * graph.size
        self.scale = 1.0  # the square of the highest pressure that is supplied
        self._supplied: dict[int, float] = {}  # by zone

    def set_datums(self, entry_pressure: float, enthalpy: float) -> None:
        """Set each datum to P(supply) − 2 p ρ g z, for the highest pressure that is supplied to its zone."""
        self._supplied = {0: entry_pressure}
        for element, (_, outlet) in zip(self._graph.elements, self._graph.ends, strict=True):
            if element.one_way and (zone := self.zones[outlet]):
                self._supplied[zone] = max(self._supplied.get(zone, 0.0), element.set_pressure or 0.0)
        settings = [each.inlet_setting or 0.0 for each in self._graph.elements]
        for setting, (_, outlet) in zip(settings, self._graph.ends, strict=True):
            if setting and (zone := self.zones[outlet]) and not self._supplied[zone]:
                self._supplied[zone] = setting
        weights = {
            zone: 2 * pressure * GRAVITY / water.state(pressure, enthalpy).volume if pressure else 0.0
            for zone, pressure in self._supplied.items()
        }
        self.datums = [
            self._supplied.get(zone, 0.0) ** 2 - weights.get(zone, 0.0) * height
            for zone, height in zip(self.zones, self._heights, strict=True)
        ]
        self.scale = max(*self._supplied.values(), *settings) ** 2

    def supplied(self, node: int) -> float:
        """Return the pressure at which a node's zone is fed."""
        return self._supplied.get(self.zones[node], 0.0)

    def square(self, node: int) -> float:
        return self.datums[node] + self.values[node]

    def pressure(self, node: int) -> float:
        """Return a node's pressure, kept where steam has properties whatever a step on the way proposes."""
        highest = min(1.2 * self.scale, (0.999 * water.CRITICAL_PRESSURE) ** 2)
        lowest = max(1e-3 * self.datums[node], (1.1 * LOWEST_PRESSURE) ** 2)
        return math.sqrt(max(min(self.square(node), highest), lowest))

    def downstream_order(self) -> list[int]:
        return [0, *sorted(range(1, self._graph.size), key=lambda at: (-self.supplied(at), -self.values[at]))]


def _pressure_zones(mesh: MeshGraph) -> list[int]:
    """Return for each node the lowest-numbered one that it is joined to with no regulator between."""
    graph: nx.Graph[int] = nx.empty_graph(mesh.size)
    graph.add_edges_from(pair for pair, each in zip(mesh.ends, mesh.elements, strict=True) if not each.parts_zones)
    zones = [0] * mesh.size
    for members in nx.connected_components(graph):
        first = min(members)
        for node in members:
            zones[node] = first
    return zones


def _heights(network: LinearNetwork, nodes: int, elements: list[Element]) -> list[float]:
    """Return the height of each node.

    Falls seldom add up round a ring, because a file leaves out the relay points where a main steps up again.
    Taken at their word they would drive steam round for ever. So the misclosure is spread over the pipes by
    length, as a surveyor adjusts a levelling loop.
    """
    if not any(isinstance(element, PipeElement) and element.climb for element in elements):
        return [0.0] * nodes
    equations = []
    for element in elements:
        if isinstance(element, PipeElement):
            is_vertical = abs(element.climb) >= element.length
            equations.append(Equation(-1.0, 1.0, element.length * (_RIGID if is_vertical else 1.0), element.climb))
        else:
            equations.append(Equation(-1.0, 1.0, _RIGID, 0.0))
    return network.solve(equations, [0.0] * nodes, 1.0, 1.0)[0]
