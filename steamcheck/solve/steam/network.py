"""The steam side as a graph, cut into single branches and meshes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple

import networkx as nx

from steamcheck.elements.link import SUPPLY_NODE
from steamcheck.elements.steam import Element, PipeworkElement, SourceElement, VentElement
from steamcheck.graphs import edges_in_loops, flood, nearest_sources

_LINK_LENGTH = 1e-7  # m; so that the far side of a valve counts as further from the supply


class Branch(NamedTuple):
    """An element that is the only way to what lies downstream of it."""

    element: Element
    near: int
    far: int


class Mesh(NamedTuple):
    """A part of the network in which every element lies in a loop. All its steam comes in at `entry`."""

    entry: int
    nodes: list[int]  # the others
    elements: list[Element]


class SteamNetwork:
    """The elements that steam can reach, and the order in which a sweep takes them. It never changes once built.

    All sources start at `SUPPLY_NODE`, so that parallel boilers make a loop as a ring main does.
    """

    def __init__(self, sources: list[SourceElement], pipework: list[PipeworkElement], vents: list[VentElement]) -> None:
        self.sources = sources
        onward: dict[int, list[int]] = defaultdict(list)
        for start, end in _ways((*sources, *pipework)):
            onward[start].append(end)
        self.live = set(flood([SUPPLY_NODE], onward.__getitem__))
        self.pipework = [element for element in pipework if element.inlet in self.live]
        self.by_tag = {tag: list(stretches) for tag, stretches in groupby(self.pipework, lambda element: element.tag)}
        self.unreached = {each.tag for each in pipework if each.inlet not in self.live}.difference(self.by_tag)
        self.vents = [vent for vent in vents if vent.inlet in self.live]
        self._touching: dict[int, list[Element]] = {}
        for element in (*sources, *self.pipework, *self.vents):
            self._touching.setdefault(element.inlet, []).append(element)
            self._touching.setdefault(element.outlet, []).append(element)
        self.steps = list(self._decompose())  # each after the one that feeds it

    def touching(self, node: int) -> list[Element]:
        return self._touching.get(node, [])

    @cached_property
    def fed_by_flash_alone(self) -> dict[Element, set[int]]:
        """For each flash vessel's vent, the nodes that no other source reaches: those that it dominates."""
        vents = [source for source in self.sources if source.is_flash]
        if not vents:
            return {}
        graph: nx.DiGraph[Any] = nx.DiGraph(list(_ways(self.pipework)))
        for source in self.sources:
            nx.add_path(graph, [SUPPLY_NODE, source, source.outlet])
        dominated = nx.DiGraph([(above, node) for node, above in nx.immediate_dominators(graph, SUPPLY_NODE).items()])
        return {vent: nx.descendants(dominated, vent) for vent in vents}

    @cached_property
    def supply_distance(self) -> dict[int, float]:
        """The metres of pipe from the nearest source to each live node."""

        def onward(node: int) -> list[tuple[float, int]]:
            ways = (each for each in self.touching(node) if each.inlet == node or not each.one_way)
            return [(each.length + _LINK_LENGTH, each.other_end(node)) for each in ways]

        return {node: metres for node, (metres, _) in nearest_sources([(None, SUPPLY_NODE)], onward).items()}

    def leading_to(self, nodes: Iterable[int]) -> set[int]:
        """Return these nodes, and those through which their steam may come."""
        found = set(nodes)
        for step in reversed(self.steps):
            if isinstance(step, Branch):
                if step.far in found:
                    found.add(step.near)
            elif not found.isdisjoint(step.nodes):
                found.update([step.entry, *step.nodes])
        return found

    def _decompose(self) -> Iterator[Branch | Mesh]:
        looped = self._in_loops()
        loops = nx.Graph([(element.inlet, element.outlet) for element in looped])
        in_loops = set(looped)
        placed: set[Element] = set()
        queue = [SUPPLY_NODE]
        for node in queue:
            for element in self.touching(node):
                if element in placed:
                    continue
                if element in in_loops:
                    nodes = [far for _, far in nx.bfs_edges(loops, node)]
                    members = (each for at in (node, *nodes) for each in self.touching(at) if each in in_loops)
                    mesh = Mesh(node, nodes, list(dict.fromkeys(members)))
                    placed.update(mesh.elements)
                    queue += nodes
                    yield mesh
                else:
                    placed.add(element)
                    queue.append(element.other_end(node))
                    yield Branch(element, node, queue[-1])

    def _in_loops(self) -> list[Element]:
        elements: list[Element] = [*self.sources, *self.pipework, *self.vents]
        if len(elements) < len(self.live):
            return []
        return [elements[index] for index in sorted(edges_in_loops([(each.inlet, each.outlet) for each in elements]))]


def _ways(elements: Iterable[Element]) -> Iterator[tuple[int, int]]:
    """Yield the two nodes of each way in which steam can pass one of these elements."""
    for element in elements:
        yield element.inlet, element.outlet
        if not element.one_way:
            yield element.outlet, element.inlet
