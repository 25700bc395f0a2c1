"""The oriented segments as a plant has them: only what is fed, with manual drains recognised."""

from __future__ import annotations

from collections import defaultdict

import networkx as nx

from steamcheck.graphs import reachable
from steamcheck.load.pcf.catalogue import DRAIN_VALVE
from steamcheck.load.pcf.direction import Flow
from steamcheck.load.pcf.network import Network, Segment

# Our own limits for telling a drain from a branch that carries steam.
_DRAIN_LENGTH = 1.0  # m, from the tee to the open end of a manual drain
_DRAIN_DN = 50
_DOWNWARD = -0.7


class Layout:
    """`leaving` and `arriving` hold the segments at each joint. `loads` are the open ends at which steam leaves."""

    def __init__(self, network: Network, flow: Flow) -> None:
        self.network, self.sources = network, flow.sources
        self.leaving: dict[int, list[Segment]] = defaultdict(list)
        self.arriving: dict[int, list[Segment]] = defaultdict(list)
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
            and devices[0].dn <= _DRAIN_DN
            and devices[0].gradient < _DOWNWARD
        ):
            devices[0].device = DRAIN_VALVE
            self.leaving[devices[0].end] = []
            self.loads.discard(end)
            self.network.notice(devices[0].part, f"{devices[0].part} is taken as a manual drain")
