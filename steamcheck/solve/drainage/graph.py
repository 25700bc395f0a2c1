"""The drain edges of the steam side as a graph: which way water leaves each node, and where it would stand."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Collection, Container, Iterable
from functools import cached_property
from typing import NamedTuple

import networkx as nx

from steamcheck.graphs import nearest_sources, reachable
from steamcheck.solve.drainage.edges import DrainEdge

# Water that can go no further still finds a trap this near, as at the end of a main. Our own figure.
REACH = 1.0


class NearestDrain(NamedTuple):
    """The drain to which standing water must spread, and how far."""

    distance: float
    node: int


class DrainageGraph:
    """Answers where water goes. `drained` are the nodes that have a working trap, and `used` those with a user."""

    def __init__(self, edges: list[DrainEdge], drained: Collection[int], used: Container[int]) -> None:
        self._edges, self._drained, self._used = edges, drained, used
        # The inner dictionaries are ordered sets.
        self._leaving: dict[int, dict[DrainEdge, None]] = defaultdict(dict)
        self._arriving: dict[int, dict[DrainEdge, None]] = defaultdict(dict)
        for edge in edges:
            self._leaving[edge.source][edge] = self._arriving[edge.target][edge] = None
        self._back_through_fittings()

    @property
    def nodes(self) -> set[int]:
        return {*self._leaving, *self._arriving}

    def leaving(self, node: int) -> Collection[DrainEdge]:
        return self._leaving[node]

    def arriving(self, node: int) -> Collection[DrainEdge]:
        return self._arriving[node]

    def takes_water(self, node: int) -> bool:
        """Tell whether a trap or a user at a node would take any water that came to a stop there."""
        return node in self._drained or self.enters_a_user(node)

    def way_on(self, node: int) -> DrainEdge | None:
        """Return the largest pipe from a node, unless the steam climbs a larger one and so holds water at its foot."""
        if node in self._drained or not self._leaving[node]:
            return None
        best = min(self._leaving[node], key=lambda edge: edge.rank)
        return None if any(edge.size > best.size for edge in self._climbing(node)) else best

    def enters_a_user(self, node: int) -> bool:
        return node in self._used and node not in self._drained and not self._climbing(node)

    def is_meeting(self, node: int) -> bool:
        """Tell whether two streams of steam bring water to a node."""
        return sum(not edge.against_steam for edge in self._arriving[node]) > 1

    def kind_of_pool(self, node: int) -> str:
        climbing = [edge for foot in reachable(self._up_through_fittings, [node]) for edge in self._climbing(foot)]
        if any(edge.element.geometry.is_riser for edge in climbing):
            return "riser foot"
        return "low point" if climbing or self.is_meeting(node) or self._leaving[node] else "dead end"

    def nearest_drain(self, node: int) -> NearestDrain | None:
        """Return the drain that water which stands at a node would spread to first."""
        if node in self._drained:
            return NearestDrain(0.0, node)
        return NearestDrain(*self._spreading[node]) if node in self._spreading else None

    @cached_property
    def _spreading(self) -> dict[int, tuple[float, int]]:
        """By node, the nearest drain. Water spreads on the level, and up a slope only to a trap within reach."""
        two_way = [edge for edge in self._edges if not edge.element.one_way]
        steps = [(edge.target, edge.source, edge.length) for edge in self._edges]
        steps += [(edge.source, edge.target, edge.length) for edge in two_way if not edge.downhill]
        slopes = [
            (edge.source, edge.target, edge.length)
            for edge in two_way
            if edge.downhill and edge.length <= REACH and not edge.element.geometry.is_riser
        ]
        if slopes:
            near = self._distances([*steps, *slopes])
            steps += [step for step in slopes if step[0] in near and near[step[0]][0] + step[2] <= REACH]
        return self._distances(steps)

    def _distances(self, steps: Iterable[tuple[int, int, float]]) -> dict[int, tuple[float, int]]:
        onward: dict[int, list[tuple[float, int]]] = defaultdict(list)
        for start, end, length in steps:
            onward[start].append((length, end))
        return nearest_sources(((node, node) for node in sorted(self._drained)), onward.__getitem__)

    @cached_property
    def _up_through_fittings(self) -> nx.DiGraph[int]:
        return nx.DiGraph([(edge.target, edge.source) for edge in self._edges if edge.climbs and not edge.length])

    def _climbing(self, node: int) -> list[DrainEdge]:
        """Return the edges up which the steam leaves a node."""
        return [edge for edge in self._arriving[node] if edge.climbs]

    def _back_through_fittings(self) -> None:
        """Let water that is stuck downstream of an open valve or a flange stand upstream of it too."""
        if not any(map(_may_run_back, self._edges)):
            return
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
