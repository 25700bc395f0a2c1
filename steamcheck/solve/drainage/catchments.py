"""Follows the condensate of the steam side to the first drain that it meets, or to where it pools."""

from __future__ import annotations

from collections import defaultdict
from functools import reduce
from typing import NamedTuple

import networkx as nx

from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.water import Destination
from steamcheck.solve.condensate.network import ReturnNetwork, split
from steamcheck.solve.drainage.edges import DrainEdge, drain_edges, shared_nodes
from steamcheck.solve.drainage.graph import REACH, DrainageGraph
from steamcheck.solve.steam.sweep import SteamSolver

_ALIKE = 1e-6


class DrainRun(NamedTuple):
    """The longest way that water has come since the last drain."""

    length: float = 0.0
    pipe: str = ""  # the last pipe on that way
    level: float = 0.0  # its length without the height
    before: float = 0.0  # the part of that which lies in earlier pipes


NO_RUN = DrainRun()


class Pool(NamedTuple):
    """Water that reaches no drain: the kind of place, what gathers there, and the longest run to it."""

    kind: str
    water: WaterStream
    run: float
    node: int


class _Feeder(NamedTuple):
    edge: DrainEdge
    drains_source: bool  # it also brings what gathers at its upper end


class Catchments:
    """Gives the condensate of every stretch of steam pipe to one place. Each node has one way on, so it is a forest."""

    def __init__(self, steam: SteamSolver, returns: ReturnNetwork, warmup_time: float, flow_tolerance: float) -> None:
        # The edges that drain to each demand, with the share that it gets; under `None`, to none.
        self._catchments: dict[SteamDemand | None, list[tuple[DrainEdge, float]]] = defaultdict(list)
        self.pools: dict[str, Pool] = {}  # by the pipe that ends there
        self.runs: dict[str, DrainRun] = {}
        self._shared = shared = shared_nodes(steam.network.pipework)
        self.edges = list(drain_edges(steam, shared, warmup_time, flow_tolerance))

        self._returns = returns
        self._supplied = {shared.get(source.outlet, source.outlet) for source in steam.network.sources}
        self._drains: dict[int, list[SteamDemand]] = {}
        self._users: dict[int, list[SteamDemand]] = {}
        for demand in steam.demands:
            node = shared.get(demand.link.inlet, demand.link.inlet)
            if demand.live and demand.is_user:
                # Water cannot get into a user that draws nothing, unless that is open to a trap or a vessel.
                if demand.own or returns.destination[demand.link.outlet] > Destination.OPEN_END:
                    self._users.setdefault(node, []).append(demand)
            elif demand.live and (demand.always_drains or returns.reaches_trap(demand.link.outlet)):
                self._drains.setdefault(node, []).append(demand)
        self.graph = DrainageGraph(self.edges, self._drains, self._users)
        self._run: dict[int, DrainRun] = defaultdict(lambda: NO_RUN)
        # As `_run`, for water that comes with the steam.
        self._came_by: dict[int, DrainRun] = defaultdict(lambda: NO_RUN)
        self._feeders: dict[int, list[_Feeder]] = defaultdict(list)
        self.ways: dict[int, DrainEdge] = {}  # by which the water leaves each node
        self.order: list[int] = []  # of the nodes, from the top of each catchment down
        self.outlets: set[int] = set()  # the nodes from which a drain or a user gets it
        self._follow()

    def place(self, node: int) -> int:
        """Return the number that the drain edges have for a node of the layout."""
        return self._shared.get(node, node)

    def sources(self, demand: SteamDemand | None) -> list[tuple[str, WaterStream]]:
        """Return what forms in each component whose water reaches a demand, or with `None`, reaches none."""
        return [(edge.element.tag, edge.water.times(share)) for edge, share in self._catchments.get(demand, ())]

    def caught(self, demand: SteamDemand | None) -> WaterStream:
        return reduce(WaterStream.plus, (water for _, water in self.sources(demand)), NO_WATER)

    def _follow(self) -> None:
        """Take the water from the top of each catchment down."""
        nodes = sorted(self.graph.nodes)
        self.ways = ways = {node: way for node in nodes if (way := self.graph.way_on(node))}
        forest: nx.DiGraph[int] = nx.empty_graph(nodes, nx.DiGraph)
        forest.add_edges_from((node, way.target) for node, way in ways.items())
        try:
            self.order = list(nx.topological_sort(forest))
        except nx.NetworkXUnfeasible:
            # Falls that lead round a ring with no trap make a cycle, which is cut at one node.
            for cut in [min(ring) for ring in nx.strongly_connected_components(forest) if len(ring) > 1]:
                forest.remove_edge(cut, ways.pop(cut).target)
            self.order = list(nx.topological_sort(forest))
        for edge in self.edges:
            if ways.get(edge.source) is not edge:
                self._pour(edge, drains_source=False)
        for node in self.order:
            if node in ways:
                self._pour(ways[node], drains_source=True)
            else:
                self._collect(node)

    def _pour(self, edge: DrainEdge, *, drains_source: bool) -> None:
        source, target, tag = edge.source, edge.target, edge.element.tag
        run, came_by = (self._run[source], self._came_by[source]) if drains_source else (NO_RUN, NO_RUN)
        if edge.length:
            before = run.before if run.pipe == tag else run.level
            run = came_by = DrainRun(run.length + edge.length, tag, run.level + edge.level_length, before)
            self.runs[tag] = max(self.runs.get(tag, run), run)
        self._run[target] = max(self._run[target], run)
        if not edge.climbs:
            self._came_by[target] = max(self._came_by[target], came_by)
        self._feeders[target].append(_Feeder(edge, drains_source))

    def _collect(self, node: int) -> None:
        """Give the water that has run as far as it can to a user, to the nearest drain, or to a pool."""
        feeders = self._feeding(node)
        if self.graph.enters_a_user(node):
            users = _largest(self._users[node])
            self._catch(node, users, split([1.0] * len(users)), feeders)
            return
        nearest = self.graph.nearest_drain(node)
        if nearest and (nearest.distance <= REACH or self.graph.is_meeting(node)):
            drains, run = self._drains[nearest.node], self._run[node]
            self._catch(node, drains, split([self._returns.size[each.link.outlet] for each in drains]), feeders)
            if nearest.distance > REACH and run.pipe:
                spread = run._replace(length=run.length + nearest.distance, level=run.level + nearest.distance)
                self.runs[run.pipe] = max(self.runs[run.pipe], spread)
        else:
            self._pool(node, feeders)

    def _pool(self, node: int, feeders: list[DrainEdge]) -> None:
        self._catchments[None] += [(edge, 1.0) for edge in feeders]
        run = self._run[node]
        pipe = self._came_by[node].pipe or run.pipe
        if pipe and node not in self._supplied and (pipe not in self.pools or run.length > self.pools[pipe].run):
            water = reduce(WaterStream.plus, (edge.water for edge in feeders), NO_WATER)
            self.pools[pipe] = Pool(self.graph.kind_of_pool(node), water, run.length, node)

    def _feeding(self, node: int) -> list[DrainEdge]:
        feeders = list(self._feeders[node])
        for edge, drains_source in feeders:
            if drains_source:
                feeders += self._feeders[edge.source]
        return [feeder.edge for feeder in feeders]

    def _catch(self, node: int, demands: list[SteamDemand], shares: list[float], edges: list[DrainEdge]) -> None:
        self.outlets.add(node)
        for demand, share in zip(demands, shares, strict=True):
            self._catchments[demand] += [(edge, share) for edge in edges]


def _largest(users: list[SteamDemand]) -> list[SteamDemand]:
    """Return all that draw most steam, so that no tag decides between equals."""
    most = max(user.own for user in users)
    return [user for user in users if user.own >= (1 - _ALIKE) * most]
