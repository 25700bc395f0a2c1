"""Turns every segment the way that it flows.

Traps and their bypass valves part the network into zones. In a zone that holds steam, the flow leads away from the
sources. In one that traps discharge to, it leads towards the outlet.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import networkx as nx

from steamcheck.load.pcf.network import STEEP, Network, Segment

_AGAINST_FLOW = 1e6  # m; a way against a stated FLOW is taken only if there is no other


@dataclass
class Flow:
    """Where steam enters the network, each with how that is known, and the joints that hold condensate."""

    sources: dict[int, str] = field(default_factory=dict)
    condensate: set[int] = field(default_factory=set)


@dataclass(eq=False, slots=True)
class _Chain:
    """Segments in a row with no branch, which all point from `start` to `end`."""

    segments: list[Segment]
    start: int
    end: int
    flow: int

    def point_away_from(self, joint: int) -> None:
        if joint != self.start:
            self.start, self.end, self.flow = self.end, self.start, -self.flow
            for segment in self.segments:
                segment.turn_round()

    def flow_from(self, joint: int) -> int:
        return self.flow if joint == self.start else -self.flow


def orient(network: Network, given: Sequence[int]) -> Flow:
    """Turns the segments, and returns what was found. `given` are the sources that the user names."""
    director = _Director(network, given)
    director.run()
    for chain in director.chains:
        if against := next((segment for segment in chain.segments if segment.flow < 0), None):
            network.notice(
                against.part, f"the FLOW of {against.part} runs against the way from the source, and is overruled"
            )
    return director.flow


def _is_barrier(segment: Segment) -> bool:
    return segment.bypasses == "trap" or segment.is_a("trap")


def _chains(network: Network, given: Collection[int]) -> Iterator[_Chain]:
    graph = network.graph
    stops = {joint for joint, degree in graph.degree if degree != 2}.union(given)
    stops.update(joint for each in network.segments if _is_barrier(each) for joint in (each.start, each.end))
    walked: set[Segment] = set()
    # Any joint will do as the start of a ring that has no branch.
    for origin in (*sorted(stops), *graph):
        for joint, edge in graph[origin].items():
            if edge["segment"] in walked:
                continue
            joints = [origin, joint]
            while joints[-1] not in stops and joints[-1] != origin:
                first, second = graph[joints[-1]]
                joints.append(second if first == joints[-2] else first)
            middle = len(joints) // 2
            for way in (joints[: middle + 1], joints[middle:]) if joints[-1] == origin else (joints,):
                segments: list[Segment] = [graph[start][end]["segment"] for start, end in pairwise(way)]
                for start, segment in zip(way, segments, strict=False):
                    if segment.start != start:
                        segment.turn_round()
                walked.update(segments)
                votes = sum(segment.flow for segment in segments)
                yield _Chain(segments, way[0], way[-1], (votes > 0) - (votes < 0))


class _Director:
    def __init__(self, network: Network, given: Sequence[int]) -> None:
        self.flow = Flow()
        self.chains = list(_chains(network, given))
        self._network, self._given = network, set(given)
        self._at: dict[int, list[_Chain]] = {}
        for chain in self.chains:
            for joint in (chain.start, chain.end):
                self._at.setdefault(joint, []).append(chain)
        zoned: nx.Graph[int] = nx.Graph()
        zoned.add_nodes_from(self._at)
        zoned.add_edges_from((each.start, each.end) for each in self.chains if not _is_barrier(each.segments[0]))
        self._zones = [sorted(zone) for zone in nx.connected_components(zoned)]
        self._zone_of = {joint: number for number, zone in enumerate(self._zones) for joint in zone}
        self._heights = self._heights_by_fall()
        self._is_return: dict[int, bool] = {}
        self._turned: set[_Chain] = set()

    def run(self) -> None:
        ranks = self._ranks_of_zones()
        for first in sorted(range(len(ranks)), key=ranks.__getitem__, reverse=True):
            if first in self._is_return:
                continue
            self._is_return[first] = False
            queue = deque([first])
            while queue:
                queue += self._orient_zone(queue.popleft())

    def _ranks_of_zones(self) -> list[tuple[float, ...]]:
        """Returns how surely each zone is upstream of its traps. What the files state counts before what is likely."""
        stated: Counter[int] = Counter()
        likely: Counter[int] = Counter()
        for chain in self.chains:
            if (trap := chain.segments[0]).is_a("trap"):
                for joint, side in ((chain.start, 1), (chain.end, -1)):
                    stated[self._zone_of[joint]] += side * chain.flow
                    likely[self._zone_of[joint]] -= side * round(trap.gradient)  # an upright trap discharges downward
        nozzles: dict[str, list[int]] = {}
        for joint in filter(self._network.is_open, self._at):
            nozzles.setdefault(self._network.equipment_at(joint), []).append(joint)
        for name, joints in nozzles.items():
            if name and len(joints) > 1:  # the lowest nozzle of a heater is its drain
                likely[self._zone_of[min(joints, key=lambda joint: self._network.points[joint][2])]] += 1
        best = [max(map(self._rank_as_source, zone)) for zone in self._zones]
        return [(given, stated[zone], inflow, likely[zone], *rest) for zone, (given, inflow, *rest) in enumerate(best)]

    def _heights_by_fall(self) -> dict[int, float]:
        """Returns the height of each joint, counting only gentle slopes. A line that is laid to fall starts highest."""
        graph = nx.Graph([(chain.start, chain.end, {"chain": chain}) for chain in self.chains])
        heights: dict[int, float] = {}
        for origin in graph:
            if origin not in heights:
                heights[origin] = 0.0
                for near, far in nx.bfs_edges(graph, origin):
                    chain = graph[near][far]["chain"]
                    rise = sum(each.rise for each in chain.segments if abs(each.gradient) < STEEP)
                    heights[far] = heights[near] + (rise if chain.start == near else -rise)
        return heights

    def _rank_as_source(self, joint: int) -> tuple[float, ...]:
        chain = self._at[joint][0]
        is_open = self._network.is_open(joint)
        segment = self._network.segments_at(joint)[0]
        return (
            joint in self._given,
            is_open and chain.flow_from(joint) > 0,
            is_open and not segment.is_a("trap", "safety_valve"),
            chain.flow_from(joint) if is_open else 0,
            len(self._at[joint]) == 1,
            max(segment.sizes),
            round(self._heights[joint], 3),
            -joint,
        )

    def _orient_zone(self, number: int) -> Iterator[int]:
        """Turns the chains of a zone and the barriers around it, and yields the zones that are newly reached."""
        zone, is_return = self._zones[number], self._is_return[number]
        ends = [joint for joint in zone if self._network.is_open(joint)]
        has_given = not self._given.isdisjoint(zone)
        outlets: list[int] = []
        for joint in zone:
            for chain in self._at[joint]:
                if not _is_barrier(chain.segments[0]) or chain in self._turned:
                    continue
                far = chain.end if joint == chain.start else chain.start
                stated, beyond = chain.flow_from(joint), self._zone_of[far]
                if beyond == number and not stated:
                    leaves = self._network.points[joint][2] >= self._network.points[far][2]
                elif stated and (is_return or not has_given):
                    leaves = stated > 0
                else:
                    leaves = not is_return or not (ends or outlets or len(zone) > 2)
                chain.point_away_from(joint if leaves else far)
                self._turned.add(chain)
                outlets += [joint] if leaves else []
                if beyond not in self._is_return:
                    self._is_return[beyond] = leaves and self._given.isdisjoint(self._zones[beyond])
                    yield beyond
        if is_return:
            self._spread(zone, outlets or self._outlets(zone, ends), sense=-1)
            self.flow.condensate.update(zone)
        else:
            sources = self._sources(zone, ends)
            self.flow.sources |= sources
            self._spread(zone, list(sources), sense=1)

    def _sources(self, zone: list[int], ends: list[int]) -> dict[int, str]:
        if given := [joint for joint in zone if joint in self._given]:
            return dict.fromkeys(given, "--source")
        if stated := [joint for joint in ends if self._at[joint][0].flow_from(joint) > 0]:
            return dict.fromkeys(stated, "FLOW")
        return {max(zone, key=self._rank_as_source): ""}

    def _outlets(self, zone: list[int], ends: list[int]) -> list[int]:
        if stated := [joint for joint in ends if self._at[joint][0].flow_from(joint) < 0]:
            return stated

        def rank(joint: int) -> tuple[float, ...]:
            stated, segment = self._at[joint][0].flow_from(joint), self._network.segments_at(joint)[0]
            is_named = bool(self._network.name_at(joint))
            height = round(self._heights[joint], 3)
            return (
                len(self._at[joint]) == 1,
                -stated,
                segment.dn,
                is_named,
                -height,
                -self._network.points[joint][2],
                joint,
            )

        outlet = max(ends or zone, key=rank)
        if len(ends) > 1:
            part = self._network.segments_at(outlet)[0].part
            self._network.notice(
                part, f"the return is taken to leave at {self._network.place(outlet)}, by size and fall"
            )
        return [outlet]

    def _spread(self, zone: list[int], origins: list[int], sense: int) -> None:
        """Turns the chains of a zone away from the origins, or towards them if `sense` is negative."""
        chains = dict.fromkeys(each for joint in zone for each in self._at[joint] if not _is_barrier(each.segments[0]))
        if not chains:
            return
        ways: nx.MultiDiGraph[int] = nx.MultiDiGraph()
        for chain in chains:
            length = sum(segment.length for segment in chain.segments)
            ways.add_edge(chain.start, chain.end, weight=length + _AGAINST_FLOW * (chain.flow * sense < 0))
            ways.add_edge(chain.end, chain.start, weight=length + _AGAINST_FLOW * (chain.flow * sense > 0))
        distances = nx.multi_source_dijkstra_path_length(ways, set(origins))
        for chain in chains:
            near, far = sorted((chain.start, chain.end), key=distances.__getitem__)
            is_only_way = distances[far] - distances[near] >= _AGAINST_FLOW
            if not chain.flow or is_only_way:
                chain.point_away_from(near if sense > 0 else far)
            elif chain.flow < 0:
                chain.point_away_from(chain.end)
