"""Our own graph searches agree with those of networkx."""

import random

import networkx as nx
import pytest

from steamcheck.graphs import flood, merged, nearest_sources


@pytest.mark.parametrize("seed", range(20))
def test_one_node_stands_for_each_connected_part(seed):
    chance = random.Random(seed)
    edges = [(chance.randrange(60), chance.randrange(60)) for _ in range(4 * seed)]
    joined = merged(edges)
    for part in nx.connected_components(nx.Graph(edges)):
        (root,) = part - joined.keys()
        assert {joined.get(node, node) for node in part} == {root}


@pytest.mark.parametrize("seed", range(20))
def test_a_flood_gives_each_node_that_it_may_reach_once(seed):
    graph, chance = nx.gnm_random_graph(40, 5 * seed, seed, directed=True), random.Random(seed)
    sources, barred = chance.choices(range(40), k=3), set(chance.sample(range(40), 8))
    allowed = graph.subgraph(set(graph) - barred | set(sources))
    expected = set(sources).union(*(nx.descendants(allowed, source) for source in sources))
    assert sorted(flood(sources, graph.successors, lambda node: node not in barred)) == sorted(expected)


@pytest.mark.parametrize("seed", range(40))
def test_each_node_gets_its_nearest_source_and_of_equals_the_first(seed):
    graph, chance = nx.gnm_random_graph(30, 3 * seed, seed, directed=True), random.Random(seed)
    for edge in graph.edges.values():
        edge["tenths"] = chance.choice([0, 0, 1, 2, 3, 7])  # many ties, and some that sums of floats would break
    starts = chance.choices(range(30), k=5)
    by_start = [nx.single_source_dijkstra_path_length(graph, start, weight="tenths") for start in starts]
    expected = {
        node: min((tenths[node] / 10, rank) for rank, tenths in enumerate(by_start) if node in tenths)
        for node in set().union(*by_start)
    }

    def onward(node):
        return [(edge["tenths"] / 10, beyond) for beyond, edge in graph[node].items()]

    assert nearest_sources(enumerate(starts), onward) == expected
