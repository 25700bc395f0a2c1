"""The runnels of the steam side as a graph: which way water leaves each junction, and where it would stand."""

import heapq
from collections import defaultdict, deque
from collections.abc import Collection, Container
from typing import NamedTuple

from steamcheck.components import Riser
from steamcheck.graphs import reached
from steamcheck.solve.drainage.edges import DrainEdge

# Water that can go no further still finds a trap this near, as at the end of a main. Our own figure.
REACH = 1.0


class NearestDrain(NamedTuple):
    distance: float
    node: int


class DrainageGraph:
    """`drained` and `used` are the junctions that have a working trap, and a consumer or vessel."""

    def __init__(self, edges: list[DrainEdge], drained: Collection[int], used: Container[int]) -> None:
        self._drained, self._used = drained, used
        # The inner dictionaries are ordered sets.
        self._leaving: dict[int, dict[DrainEdge, None]] = defaultdict(dict)
        self._arriving: dict[int, dict[DrainEdge, None]] = defaultdict(dict)
        for edge in edges:
            self._leaving[edge.source][edge] = self._arriving[edge.target][edge] = None
        self._back_through_fittings()

    @property
    def nodes(self) -> set[int]:
        return {*self._leaving, *self._arriving}

    def way_on(self, node: int) -> DrainEdge | None:
        """The largest pipe, unless the steam climbs a larger one and so pens the water at its foot."""
        if node in self._drained or not self._leaving[node]:
            return None
        best = min(self._leaving[node], key=lambda edge: edge.rank)
        return None if any(edge.size > best.size for edge in self._climbing(node)) else best

    def enters_a_user(self, node: int) -> bool:
        return node in self._used and node not in self._drained and not self._climbing(node)

    def is_meeting(self, node: int) -> bool:
        """Whether two streams of steam bring water here."""
        return sum(not edge.against_steam for edge in self._arriving[node]) > 1

    def kind_of_pool(self, node: int) -> str:
        climbing = reached(self._climbing(node), lambda each: () if each.length else self._climbing(each.source))
        if any(_is_riser(edge) for edge in climbing):
            return "riser foot"
        return "low point" if climbing or self.is_meeting(node) or self._leaving[node] else "dead end"

    def nearest_drains(self) -> dict[int, NearestDrain]:
        """For standing water at each junction, how far it must spread."""
        nearest: dict[int, NearestDrain] = {}
        queue = [(0.0, node, node) for node in sorted(self._drained)]
        while queue:
            distance, node, drain = heapq.heappop(queue)
            if node in nearest:
                continue
            nearest[node] = NearestDrain(distance, drain)
            for edge in self._arriving[node]:
                heapq.heappush(queue, (distance + edge.length, edge.source, drain))
            for edge in self._leaving[node]:
                is_short = distance + edge.length <= REACH and not _is_riser(edge)
                if not edge.element.one_way and (is_short or not edge.downhill):
                    heapq.heappush(queue, (distance + edge.length, edge.target, drain))
        return nearest

    def _climbing(self, node: int) -> list[DrainEdge]:
        """The runnels up which the steam leaves a junction."""
        return [edge for edge in self._arriving[node] if edge.climbs]

    def _back_through_fittings(self) -> None:
        """An open valve or a flange is no barrier: water that is stuck behind one stands in front of it too."""
        queue, waiting = deque(self._arriving), set(self._arriving)
        while queue:
            waiting.remove(node := queue.popleft())
            if node in self._drained or self.way_on(node) or self.enters_a_user(node):
                continue
            climbs = bool(self._climbing(node))
            for edge in [each for each in self._arriving[node] if _may_run_back(each)]:
                self._turn_round(edge, climbs=climbs)
                if edge.target not in waiting:
                    waiting.add(edge.target)
                    queue.append(edge.target)

    def _turn_round(self, edge: DrainEdge, *, climbs: bool) -> None:
        del self._leaving[edge.source][edge], self._arriving[edge.target][edge]
        edge.source, edge.target = edge.target, edge.source
        edge.against_steam, edge.climbs = True, climbs
        self._leaving[edge.source][edge] = self._arriving[edge.target][edge] = None


def _may_run_back(edge: DrainEdge) -> bool:
    return not (edge.length or edge.against_steam or edge.element.one_way)


def _is_riser(edge: DrainEdge) -> bool:
    return isinstance(edge.element.geometry.component, Riser)
