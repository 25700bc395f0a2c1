"""Takes each steam valve as shut in turn, and measures the pipe whose water would then gather against it.

No case is solved again. The water keeps the ways that it has in the solved case, so three passes over those give the
answer for every valve at once.
"""

from collections import defaultdict
from collections.abc import Container

from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.drainage import manually_drained
from steamcheck.solve.drainage.edges import DrainEdge
from steamcheck.solve.steam.network import Mesh


def record_shut_valves(case: AnalysedCase) -> None:
    edges = case.state.catchments.edges
    valves = {edge for edge in edges if case.component(edge.element.tag).barrier.can_shut}
    if not valves:
        return
    held = HeldWater(case, valves, ())
    blown_down = manually_drained(case)
    despite_drains = HeldWater(case, valves, blown_down) if blown_down else held
    for valve in valves:
        figures, (upstream, downstream) = case.collector.figures[valve.element.tag], held.against(valve)
        figures.put("held_length_m", round(max(upstream, downstream), 6))
        figures.put("held_despite_drains_m", round(max(despite_drains.against(valve)), 6))
        figures.values["held_side"] = "inlet" if upstream >= downstream else "outlet"


class HeldWater:
    """The metres of pipe that drain to each side of a shut valve. Water also leaves at the nodes in `emptied`."""

    def __init__(self, case: AnalysedCase, valves: Container[DrainEdge], emptied: Container[int]) -> None:
        self._catchments, self._graph = case.state.catchments, case.state.catchments.graph
        self._valves, self._emptied = valves, emptied
        self._looped = {each for step in case.network.steps if isinstance(step, Mesh) for each in step.elements}
        self._is_drained: dict[int, bool] = {}  # its water gets to a trap or a user in the end
        self._gets_away: dict[int, bool] = {}  # and does so without first meeting a valve
        self._level_run: dict[int, float] = defaultdict(float)  # of ring pipe onward, as far as a trap or a tee
        self._gathered: dict[int, float] = defaultdict(float)
        for node in reversed(self._catchments.order):
            self._look_onward(node)
        for edge in self._catchments.edges:
            self._gathered[edge.target] += edge.length
        for node in self._catchments.order:
            if way := self._catchments.ways.get(node):
                self._gathered[way.target] += self._bound_for(way)

    def against(self, valve: DrainEdge) -> tuple[float, float]:
        """Return the length on its inlet side and on its outlet side, as they are written."""
        # In a ring, steam would then come from the other end, and bring the water of level pipe with it.
        in_ring = valve.element in self._looped and not valve.against_steam
        sides = self._bound_for(valve), self._level_run[valve.target] if in_ring else 0.0
        return sides if valve.source == self._catchments.place(valve.element.inlet) else sides[::-1]

    def _look_onward(self, node: int) -> None:
        way = self._catchments.ways.get(node)
        is_outlet = node in self._catchments.outlets or node in self._emptied
        self._is_drained[node] = is_outlet or (way is not None and self._is_drained[way.target])
        self._gets_away[node] = is_outlet or (way is not None and self._is_escape(way))
        if way and not is_outlet and way.element in self._looped and not way.downhill and way not in self._valves:
            ways_in = [each for each in self._graph.arriving(node) if each.element in self._looped]
            if len(ways_in) == 1 and not self._graph.takes_water(node):
                self._level_run[node] = way.length + self._level_run[way.target]

    def _is_escape(self, edge: DrainEdge) -> bool:
        """Tell whether water can leave by an edge. Another valve is no way out, since it may be shut as well."""
        if edge.length:
            return self._is_drained.get(edge.target, False)
        return edge not in self._valves and self._gets_away.get(edge.target, False)

    def _bound_for(self, edge: DrainEdge) -> float:
        """Return the length whose water takes an edge, and would take no other if that led to a shut valve."""
        node = edge.source
        if self._catchments.ways.get(node) is not edge or node in self._emptied:
            return 0.0
        others = [other for other in self._graph.leaving(node) if other is not edge and self._is_escape(other)]
        if edge.length:  # the water has turned into a pipe, and stays in it if that falls or is the largest
            return 0.0 if not edge.downhill and any(each.size >= edge.size for each in others) else self._gathered[node]
        return 0.0 if others or self._graph.takes_water(node) else self._gathered[node]
