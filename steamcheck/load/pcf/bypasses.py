"""Finds the valves that bypass a trap or a regulator. CAD does not say that they are shut in service."""

from typing import Any

import networkx as nx

from steamcheck.load.pcf.network import Network, Segment

_BYPASSED = ("trap", "reducing_valve", "control_valve")
_LONGEST = 20.0  # m, from one side of what is bypassed to the other


def mark_bypasses(network: Network) -> None:
    """Marks, on each short way round a trap or a regulator, the stop valve that is farthest from it."""
    graph = network.graph
    for bypassed in network.segments:
        if not bypassed.device or not bypassed.is_a(*_BYPASSED):
            continue
        start, end = bypassed.start, bypassed.end
        distances = nx.single_source_dijkstra_path_length(graph, start, _LONGEST, _length)
        if end not in distances:
            continue
        way: list[Segment] = [
            graph.edges[pair]["segment"] for pair in nx.utils.pairwise(nx.dijkstra_path(graph, start, end, _length))
        ]
        if valves := [segment for segment in way if segment.is_a("isolation_valve")]:
            valve = min(valves, key=lambda each: abs(distances[each.start] + distances[each.end] - distances[end]))
            valve.bypasses = bypassed.device.type
            network.notice(valve.part, f"{valve.part} bypasses {bypassed.part}, and is taken as closed")


def _length(start: int, end: int, edge: dict[str, Any]) -> float | None:
    segment: Segment = edge["segment"]
    return None if segment.bypasses or segment.is_a(*_BYPASSED) else segment.length
