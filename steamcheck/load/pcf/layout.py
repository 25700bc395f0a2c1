"""The oriented segments as a plant has them: only what is fed, with manual drains and drip pockets recognised."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import networkx as nx

from steamcheck.graphs import reachable
from steamcheck.load.pcf.catalogue import DRAIN_VALVE
from steamcheck.load.pcf.direction import Flow
from steamcheck.load.pcf.network import Network, Segment

# Our own limits for telling a drain from a branch that carries steam.
_DRAIN_LENGTH = 1.0  # m, from the tee to the open end of a manual drain
_POCKET_DEPTH = 2.0
_STATION_LENGTH = 20.0  # of all the pipework from one pocket to its traps
_LEG_DN = 25  # up to this size the checker itself takes a branch to a trap as a drip leg
_DOWNWARD = -0.7


@dataclass(frozen=True)
class Pocket:
    """The drip pocket that a trap drains: its size, and how far below the main the trap's connection leaves it."""

    dn: int
    depth: float


class Layout:
    """`leaving` and `arriving` hold the segments at each joint. `loads` are the open ends at which steam leaves."""

    def __init__(self, network: Network, flow: Flow) -> None:
        self.network, self.sources = network, flow.sources
        self.leaving: dict[int, list[Segment]] = defaultdict(list)
        self.arriving: dict[int, list[Segment]] = defaultdict(list)
        self.pockets: dict[Segment, Pocket] = {}
        segments = network.segments
        for segment in segments:
            self.leaving[segment.start].append(segment)
        self._graph = nx.DiGraph([(segment.start, segment.end) for segment in segments])
        fed = reachable(self._graph, flow.sources)
        self.left_out = [segment for segment in segments if segment.start not in fed]
        for segment in segments:
            if segment.start in fed:
                self.arriving[segment.end].append(segment)
        vented = reachable(self._graph, (segment.end for segment in segments if segment.is_a("safety_valve")))
        ends = [joint for joint in self.arriving if not self.leaving[joint] and network.is_open(joint)]
        self.returns = [joint for joint in ends if joint in flow.condensate]
        self.loads = {joint for joint in ends if joint not in flow.condensate and joint not in vented}
        for joint in [joint for joint in self.arriving if not self.leaving[joint]]:
            self._find_drain_valve(joint)
        for segment in segments:
            if segment.bypasses == "trap" and segment.start in fed:
                self._shorten_bypass(segment)
        for segment in segments:
            is_branch = segment.start in fed and len(self.leaving[segment.start]) > 1
            if is_branch and _is_pocket_wall(segment) and segment in self.leaving[segment.start]:
                self._fold_pocket(segment)

    def supplying(self) -> set[int]:
        """Returns the joints from which steam flows on to a load."""
        return reachable(self._graph.reverse(copy=False), self.loads)

    def _find_drain_valve(self, end: int) -> None:
        """Makes a drain valve of a stop valve on a short stub that points down and leads to nothing."""
        stub: list[Segment] = []
        joint, length = end, 0.0
        while len(self.arriving[joint]) == 1 and len(self.leaving[joint]) <= 1 and length <= _DRAIN_LENGTH:
            stub.append(segment := self.arriving[joint][0])
            joint, length = segment.start, length + segment.length
        devices = [segment for segment in stub if segment.device]
        is_stub = length <= _DRAIN_LENGTH and len(self.leaving[joint]) > 1 and not self.network.name_at(end)
        if (
            is_stub
            and len(devices) == 1
            and devices[0].is_a("isolation_valve")
            and devices[0].dn <= 2 * _LEG_DN
            and devices[0].gradient < _DOWNWARD
        ):
            devices[0].device = DRAIN_VALVE
            self.leaving[devices[0].end] = []
            self.loads.discard(end)
            self.network.notice(devices[0].part, f"{devices[0].part} is taken as a manual drain")

    def _shorten_bypass(self, valve: Segment) -> None:
        """Joins a trap's bypass valve straight to its two tees, since its pipes would count as steam lines."""
        first = last = valve
        while self._is_plain(first.start) and not self.arriving[first.start][0].device:
            first = self.arriving[first.start][0]
        while self._is_plain(last.end) and not self.leaving[last.end][0].device:
            last = self.leaving[last.end][0]
        self.leaving[first.start] = [valve if each is first else each for each in self.leaving[first.start]]
        self.arriving[last.end] = [valve if each is last else each for each in self.arriving[last.end]]
        valve.start, valve.end = first.start, last.end

    def _is_plain(self, joint: int) -> bool:
        return len(self.arriving[joint]) == len(self.leaving[joint]) == 1 and joint not in self.sources

    def _fold_pocket(self, mouth: Segment) -> None:
        """Connects what leaves a drip pocket to the main itself, so that the pocket's trap drains the main."""
        walls = [mouth]
        legs: list[Segment] = []
        for wall in walls:
            if (
                len(self.arriving[wall.end]) != 1
                or wall.end in self.loads
                or self._depth(mouth, wall.end) > _POCKET_DEPTH
            ):
                return
            for segment in self.leaving[wall.end]:
                is_wall = _is_pocket_wall(segment) and (max(segment.sizes) > _LEG_DN or mouth.dn <= _LEG_DN)
                (walls if is_wall else legs).append(segment)
        if mouth.dn <= _LEG_DN and all(len(self.leaving[wall.end]) == 1 for wall in walls):
            return  # it has no dirt leg, and is a drip leg as it stands
        station = [(leg, leg) for leg in legs]
        pockets, length = {}, 0.0
        for segment, leg in station:
            length += segment.length
            if segment.end in self.loads or length > _STATION_LENGTH:
                return
            if segment.is_a("trap"):
                pockets[segment] = Pocket(mouth.dn, self._depth(mouth, leg.start))
            elif not segment.bypasses:
                station += ((each, leg) for each in self.leaving[segment.end])
        if pockets:
            self.pockets |= pockets
            self.leaving[mouth.start].remove(mouth)
            self.leaving[mouth.start] += legs
            for wall in walls:
                self.leaving[wall.end] = []
            for leg in legs:
                leg.start = mouth.start

    def _depth(self, mouth: Segment, joint: int) -> float:
        return self.network.points[mouth.start][2] - self.network.points[joint][2]


def _is_pocket_wall(segment: Segment) -> bool:
    return not segment.device and segment.gradient < _DOWNWARD
