"""Follows the steam through a mesh at its present flows and pressures: how it cools, mixes and chokes."""

from typing import NamedTuple

from steamcheck.elements.steam import NO_STEAM, Element, PipeworkElement, Steam
from steamcheck.elements.steam_flow import LinkResult, pressure_floor
from steamcheck.solve.steam.loops.mesh_graph import MeshGraph
from steamcheck.solve.steam.loops.node_pressures import NodePressures

_MOST_NAMED = 3


class MeshOutcome(NamedTuple):
    """What a mesh hands back to the sweep, for each of its nodes but the entry."""

    steam: list[Steam]
    unsupplied: list[str]  # the tag of the element that chokes upstream
    choked: list[Element]


class EnthalpyMixing:
    """Carries enthalpy downstream through a mesh. At each node h = Σ mᵢ hᵢ / Σ mᵢ, over the streams that arrive."""

    def __init__(self, graph: MeshGraph, pressures: NodePressures) -> None:
        self._graph, self._pressures = graph, pressures
        self.steam: list[Steam] = []  # by node
        self._delivered = [NO_STEAM] * graph.size
        self._unsupplied = [""] * graph.size

    def enter(self, steam: Steam, first_enthalpy: float) -> None:
        """Set the steam at the entry, and on the first call a guess for every other node."""
        if not self.steam:
            self.steam = [Steam(self._pressures.pressure(at), first_enthalpy) for at in range(self._graph.size)]
        self.steam[0] = steam

    def follow(self, relaxation: float) -> None:
        """Give every element its result, and every node the mixture of what arrives."""
        graph, steam = self._graph, self.steam
        for node in range(1, graph.size):
            steam[node] = Steam(self._pressures.pressure(node), steam[node].enthalpy)
        waiting = set(range(len(graph.elements)))
        for node in self._pressures.downstream_order():
            flow = energy = 0.0
            for index in graph.touching[node]:
                element = graph.elements[index]
                if (arriving := element.inflow_to(graph.outside[node])) > 0:
                    if index in waiting:
                        waiting.remove(index)
                        self._traverse(index, relaxation)
                    flow += arriving
                    energy += arriving * element.result.enthalpy
            if node and flow:
                steam[node] = Steam(steam[node].pressure, energy / flow)
        for index in waiting:
            self._traverse(index, relaxation)

    def outcome(self, entry_cause: str, atmosphere: float, flow_tolerance: float) -> MeshOutcome:
        """Return the steam at the nodes, and name where the pressure runs out."""
        failed: dict[str, Element] = {}
        unsupplied, delivered = self._unsupplied, self._delivered
        unsupplied[0], delivered[0] = entry_cause, self.steam[0]
        for node in self._pressures.downstream_order()[1:]:
            supplied = self._pressures.supplied(node)
            is_empty = self._pressures.square(node) < pressure_floor(supplied, atmosphere) ** 2
            feeds, causes = self._feeds(node, flow_tolerance), []
            for element, upstream in feeds:
                cause = unsupplied[upstream]
                if not cause and (element.result.choked or is_empty):
                    failed[element.tag] = element
                    cause = element.tag
                causes.append(cause)
            unsupplied[node] = entry_cause or (causes[0] if causes and all(causes) else "")
            pressure = self._pressures.pressure(node)
            if unsupplied[node] and feeds:
                pressure = max(pressure, min(delivered[feeds[0][1]].pressure, supplied))
            delivered[node] = Steam(pressure, self.steam[node].enthalpy)
        # The pressure runs out along a whole front across a mesh. The elements that carry most stand for it.
        named = sorted(failed.values(), key=lambda element: -abs(element.flow))[:_MOST_NAMED]
        for node, cause in enumerate(unsupplied):
            if cause in failed and failed[cause] not in named:
                unsupplied[node] = named[0].tag
        return MeshOutcome(delivered[1:], unsupplied[1:], named)

    def _feeds(self, node: int, flow_tolerance: float) -> list[tuple[Element, int]]:
        """Return the elements that bring steam to a node, the largest flow first, each with its other end."""
        graph, outside = self._graph, self._graph.outside[node]
        touching = ((graph.elements[index], sum(graph.ends[index]) - node) for index in graph.touching[node])
        feeds = (feed for feed in touching if feed[0].inflow_to(outside) > flow_tolerance)
        return sorted(feeds, key=lambda feed: -feed[0].inflow_to(outside))

    def _traverse(self, index: int, relaxation: float) -> None:
        """Give an element its result, whose `delta_p2` counts in the written direction."""
        element = self._graph.elements[index]
        at_inlet, at_outlet = (self.steam[node] for node in self._graph.ends[index])
        if not isinstance(element, PipeworkElement):
            element.result = element.linearise(at_inlet, at_outlet.pressure, element.flow)
            return
        forward = element.linearise(at_inlet, at_outlet.pressure, element.flow) if element.flow >= 0 else None
        if forward and (forward.reached == 1 or element.shut):
            result = element.to_the_end(forward)
        else:
            # Steam enters by the outlet, alone or to meet what enters by the inlet.
            share = 1 - forward.reached if forward else 1.0
            back = element.linearise(at_outlet, at_inlet.pressure, max(-element.outflow, 0.0), share)
            result = _meeting(forward, element.to_the_end(back, share))
        element.result = result
        element.condensed += relaxation * (result.condensed - element.condensed)


def _meeting(forward: LinkResult | None, back: LinkResult) -> LinkResult:
    """Join the results from both ends. `reached` becomes the place where the streams meet, from the written inlet."""
    if forward is None:
        return back._replace(delta_p2=-back.delta_p2, reached=0.0)
    return back._replace(
        condensed=forward.condensed + back.condensed,
        water_energy=forward.water_energy + back.water_energy,
        heat=forward.heat + back.heat,
        reached=forward.reached,
        delta_p2=forward.delta_p2 - back.delta_p2,
        slope=forward.slope + back.slope,
        velocity=max(forward.velocity, back.velocity),
    )
