"""Finds the steam pipework that shares its flow with another way."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import networkx as nx

from steamcheck.components import Boiler, is_closed
from steamcheck.plant.topology import Layout, Role

_SUPPLY = -1  # all boilers draw on this one junction, so that parallel boilers make a ring too


def ring_members(layout: Layout) -> frozenset[str]:
    """The components that lie in a ring, in parallel with others, or between two boilers."""
    ways = [
        (link.tag, _SUPPLY if isinstance(layout.components[link.tag], Boiler) else link.inlet, link.outlet)
        for link in layout.links
        if link.role is Role.BODY and _is_open_to_steam(layout, link.tag)
    ]
    # Where no junction has two ways in, there is no ring, and most plants are such trees.
    if len({outlet for _, _, outlet in ways}) == len(ways):
        return frozenset()
    return frozenset(ways[index][0] for index in edges_in_loops([(inlet, outlet) for _, inlet, outlet in ways]))


def edges_in_loops(edges: Sequence[tuple[int, int]]) -> set[int]:
    """The indices of the edges that are not the only way between their ends.

    >>> sorted(edges_in_loops([(0, 1), (1, 2), (2, 1), (2, 3)]))
    [1, 2]
    """
    touching: dict[int, set[int]] = defaultdict(set)
    for index, edge in enumerate(edges):
        for end in edge:
            touching[end].add(index)
    # Most of a plant is twigs, and pruning them is far quicker than the search for bridges.
    leaves = [node for node, indices in touching.items() if len(indices) == 1]
    for leaf in leaves:
        for index in touching.pop(leaf):
            other = sum(edges[index]) - leaf
            touching[other].discard(index)
            if len(touching[other]) == 1:
                leaves.append(other)
    core = {index: (min(edges[index]), max(edges[index])) for indices in touching.values() for index in indices}
    parallel = Counter(core.values())
    found: Iterable[Any] = nx.bridges(nx.Graph(list(parallel)))
    bridges = {(min(edge), max(edge)) for edge in found}
    return {index for index, ends in core.items() if ends not in bridges or parallel[ends] > 1}


def _is_open_to_steam(layout: Layout, tag: str) -> bool:
    component = layout.components[tag]
    return isinstance(component, Boiler) or (layout.carries_steam(tag) and not is_closed(component))
