"""The union-find agrees with the connected components of networkx."""

import random

import networkx as nx
import pytest

from steamcheck.graphs import merged


@pytest.mark.parametrize("seed", range(20))
def test_one_node_stands_for_each_connected_part(seed):
    chance = random.Random(seed)
    edges = [(chance.randrange(60), chance.randrange(60)) for _ in range(4 * seed)]
    joined = merged(edges)
    for part in nx.connected_components(nx.Graph(edges)):
        (root,) = part - joined.keys()
        assert {joined.get(node, node) for node in part} == {root}
