"""The questions that several stages ask of a graph: one of networkx, or the steps from each of its nodes."""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

import networkx as nx

_Node = TypeVar("_Node", bound=Hashable)
_Label = TypeVar("_Label")

_PICOMETRES = 1e12


def reachable(graph: nx.Graph[_Node], sources: Iterable[_Node]) -> set[_Node]:
    """Return the sources, and every node that a path leads to from one of them.

    >>> sorted(reachable(nx.DiGraph(["ab", "bc", "da"]), "ax"))
    ['a', 'b', 'c', 'x']
    """
    found = set(sources)
    return found.union(*nx.bfs_layers(graph, [source for source in found if source in graph]))


def merged(edges: Iterable[tuple[_Node, _Node]]) -> dict[_Node, _Node]:
    """Return the representative of each node in a set that these edges join. The representatives are not keys.

    It is union-find with path halving. The one of networkx keeps an entry and a weight for every node that it is
    asked about, and takes several times as long.

    >>> merged([(3, 2), (2, 1), (5, 4)])
    {2: 3, 1: 3, 4: 5}
    """
    parents: dict[_Node, _Node] = {}

    def root(node: _Node) -> _Node:
        while (parent := parents.get(node)) is not None:
            if (grandparent := parents.get(parent)) is None:
                return parent
            parents[node] = grandparent
            node = grandparent
        return node

    for start, end in edges:
        if (first := root(start)) != (second := root(end)):
            parents[second] = first
    for node, parent in parents.items():
        if parent in parents:
            parents[node] = root(parent)
    return parents


def flood(
    sources: Iterable[_Node],
    onward: Callable[[_Node], Iterable[_Node]],
    may_enter: Callable[[_Node], bool] = lambda node: True,
) -> list[_Node]:
    """Return the sources, and breadth first the nodes that they reach through those that `may_enter` allows.

    It serves where `reachable` would need a graph to be built for one search.

    >>> flood([1], nx.path_graph(5).neighbors, lambda node: node != 3)
    [1, 0, 2]
    """
    queue = list(dict.fromkeys(sources))
    found = set(queue)
    for node in queue:
        for beyond in onward(node):
            if beyond not in found and may_enter(beyond):
                found.add(beyond)
                queue.append(beyond)
    return queue


def nearest_sources(
    sources: Iterable[tuple[_Label, int]], onward: Callable[[int], Iterable[tuple[float, int]]]
) -> dict[int, tuple[float, _Label]]:
    """Return, for each node, the distance to the nearest source and its label; of equals, the one listed first.

    A source is a label and a node. `onward` gives the metres and the far node of each step. It is Dijkstra's algorithm
    in whole picometres, so that rounding decides no tie. The search of networkx needs a weighted copy of the links,
    and takes several times as long.

    >>> steps = {1: [(2.5, 2)], 3: [(2.5, 2), (1.0, 4)]}
    >>> nearest_sources([("a", 1), ("b", 3)], lambda node: steps.get(node, ()))
    {1: (0.0, 'a'), 3: (0.0, 'b'), 4: (1.0, 'b'), 2: (2.5, 'a')}
    """
    nearest: dict[int, tuple[float, _Label]] = {}
    # By distance, what has come that far. Only the distances are in the heap, which keeps it short.
    arrivals = {0: [(rank, node, label) for rank, (label, node) in enumerate(sources)]}
    distances = [0]
    while distances:
        distance = heapq.heappop(distances)
        waiting = sorted(arrivals.pop(distance), reverse=True)
        while waiting:
            rank, node, label = waiting.pop()
            if node in nearest:
                continue
            nearest[node] = distance / _PICOMETRES, label
            for metres, beyond in onward(node):
                if beyond in nearest:
                    continue
                if (further := distance + round(metres * _PICOMETRES)) == distance:
                    waiting.append((rank, beyond, label))
                elif further in arrivals:
                    arrivals[further].append((rank, beyond, label))
                else:
                    arrivals[further] = [(rank, beyond, label)]
                    heapq.heappush(distances, further)
    return nearest


def edges_in_loops(edges: Sequence[tuple[int, int]]) -> set[int]:
    """Return the indices of the edges that are not the only way between their ends.

    >>> sorted(edges_in_loops([(0, 1), (1, 2), (2, 1), (2, 3)]))
    [1, 2]
    """
    pairs = [(min(edge), max(edge)) for edge in edges]
    parallel = Counter(pairs)
    blocks = nx.biconnected_component_edges(nx.Graph(list(parallel)))
    bridges = {(min(block[0]), max(block[0])) for block in blocks if len(block) == 1}
    return {index for index, pair in enumerate(pairs) if pair not in bridges or parallel[pair] > 1}
