"""Follows the condensate of the steam side to the first drain that it meets, or to where it pools."""

from collections import Counter, defaultdict
from functools import reduce
from typing import NamedTuple

from steamcheck.components import Consumer, Tracer, Vessel
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.solve.condensate.network import ReturnNetwork, split
from steamcheck.solve.drainage.edges import DrainEdge, drain_edges
from steamcheck.solve.drainage.graph import REACH, DrainageGraph
from steamcheck.solve.steam.demands import SteamDemand
from steamcheck.solve.steam.network import SteamNetwork

_ALIKE = 1e-6


class DrainRun(NamedTuple):
    """The longest way that water has come since the last drain."""

    length: float = 0.0
    pipe: str = ""  # the last pipe on that way
    before: float = 0.0  # the part of the way ahead of that pipe


class Pool(NamedTuple):
    kind: str
    flow: float
    run: float


class _Feeder(NamedTuple):
    edge: DrainEdge
    drains_source: bool  # it also brings what gathers at its upper end


class Catchments:
    def __init__(
        self,
        network: SteamNetwork,
        demands: list[SteamDemand],
        returns: ReturnNetwork,
        warmup_time: float,
        flow_tolerance: float,
    ) -> None:
        # The runnels that drain to each intake, with the share that it gets; under `None`, to none.
        self._catchments: dict[SteamDemand | None, list[tuple[DrainEdge, float]]] = defaultdict(list)
        self.pools: dict[str, Pool] = {}  # by the pipe that ends there
        self.runs: dict[str, DrainRun] = {}
        self.edges = list(drain_edges(network, warmup_time, flow_tolerance))

        self._returns = returns
        self._supplied = {supply.outlet for supply in network.supplies}
        self._drains: dict[int, list[SteamDemand]] = {}
        self._users: dict[int, list[SteamDemand]] = {}
        for demand in demands:
            if demand.live and isinstance(demand.component, Consumer | Vessel):
                self._users.setdefault(demand.link.inlet, []).append(demand)
            elif demand.live and (isinstance(demand.component, Tracer) or returns.reaches_trap(demand.link.outlet)):
                self._drains.setdefault(demand.link.inlet, []).append(demand)
        self._graph = DrainageGraph(self.edges, self._drains, self._users)
        self._nearest = self._graph.nearest_drains()
        self._run: dict[int, DrainRun] = defaultdict(DrainRun)
        self._came_by: dict[int, DrainRun] = defaultdict(DrainRun)  # as `_run`, for the water that comes with the steam
        self._feeders: dict[int, list[_Feeder]] = defaultdict(list)
        self._follow()

    def sources(self, demand: SteamDemand | None) -> list[tuple[str, WaterStream]]:
        """What forms in each component whose water reaches an intake, or with `None`, reaches none."""
        return [(edge.element.tag, edge.water.times(share)) for edge, share in self._catchments.get(demand, ())]

    def caught(self, demand: SteamDemand | None) -> WaterStream:
        return reduce(WaterStream.plus, (water for _, water in self.sources(demand)), NO_WATER)

    def _follow(self) -> None:
        """From the top of each catchment down."""
        ways = {node: self._graph.way_on(node) for node in self._graph.nodes}
        for edge in self.edges:
            if ways[edge.source] is not edge:
                self._pour(edge, drains_source=False)
        awaited = Counter(way.target for way in ways.values() if way)
        ready = sorted(node for node in ways if not awaited[node])
        circles = iter(sorted(ways))
        while ways:
            # Falls that lead round a ring with no trap leave only circles, each cut at one junction.
            is_cut = not ready
            node = next(each for each in circles if each in ways) if is_cut else ready.pop()
            way = ways.pop(node)
            if way is None:
                self._settle(node)
                continue
            self._pour(way, drains_source=not is_cut)
            if is_cut:
                ways[node] = None
            awaited[way.target] -= 1
            if not awaited[way.target]:
                ready.append(way.target)

    def _pour(self, edge: DrainEdge, *, drains_source: bool) -> None:
        source, target, tag = edge.source, edge.target, edge.element.tag
        run, came_by = (self._run[source], self._came_by[source]) if drains_source else (DrainRun(), DrainRun())
        if edge.length:
            run = came_by = DrainRun(run.length + edge.length, tag, run.before if run.pipe == tag else run.length)
            self.runs[tag] = max(self.runs.get(tag, run), run)
        self._run[target] = max(self._run[target], run)
        if not edge.climbs:
            self._came_by[target] = max(self._came_by[target], came_by)
        self._feeders[target].append(_Feeder(edge, drains_source))

    def _settle(self, node: int) -> None:
        """The water has come as far as it can run."""
        feeders, nearest = self._feeding(node), self._nearest.get(node)
        if self._graph.enters_a_user(node):
            users = _largest(self._users[node])
            self._catch(users, split([1.0] * len(users)), feeders)
        elif nearest and (nearest.distance <= REACH or self._graph.is_meeting(node)):
            drains, run = self._drains[nearest.node], self._run[node]
            self._catch(drains, split([self._returns.size[each.link.outlet] for each in drains]), feeders)
            if nearest.distance > REACH and run.pipe:
                self.runs[run.pipe] = max(self.runs[run.pipe], run._replace(length=run.length + nearest.distance))
        else:
            self._pool(node, feeders)

    def _pool(self, node: int, feeders: list[DrainEdge]) -> None:
        self._catchments[None] += [(edge, 1.0) for edge in feeders]
        run = self._run[node]
        pipe = self._came_by[node].pipe or run.pipe
        if pipe and node not in self._supplied:
            flow = sum(edge.water.mass for edge in feeders)
            self.pools[pipe] = Pool(self._graph.kind_of_pool(node), flow, run.length)

    def _feeding(self, node: int) -> list[DrainEdge]:
        feeders = list(self._feeders[node])
        for edge, drains_source in feeders:
            if drains_source:
                feeders += self._feeders[edge.source]
        return [feeder.edge for feeder in feeders]

    def _catch(self, demands: list[SteamDemand], shares: list[float], edges: list[DrainEdge]) -> None:
        for demand, share in zip(demands, shares, strict=True):
            self._catchments[demand] += [(edge, share) for edge in edges]


def _largest(users: list[SteamDemand]) -> list[SteamDemand]:
    """All that draw most steam, so that no tag decides between equals."""
    most = max(user.own for user in users)
    return [user for user in users if user.own >= (1 - _ALIKE) * most]
