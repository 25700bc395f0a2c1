"""Follows the steam through a mesh at its present flows and pressures: how it cools, mixes and gives out."""

from steamcheck.elements.steam import Element, PipeworkElement, Steam
from steamcheck.elements.steam_flow import LinkResult, pressure_floor
from steamcheck.solve.steam.loops.mesh_graph import MeshGraph
from steamcheck.solve.steam.loops.node_pressures import NodePressures
from steamcheck.solve.steam.state import SteamState

_MOST_NAMED = 3


class EnthalpyMixing:
    def __init__(self, graph: MeshGraph, levels: NodePressures) -> None:
        self._graph, self._pressures = graph, levels
        self.steam: list[Steam] = []  # by junction

    def enter(self, steam: Steam, first_enthalpy: float) -> None:
        if not self.steam:
            self.steam = [Steam(self._pressures.pressure(at), first_enthalpy) for at in range(self._graph.size)]
        self.steam[0] = steam

    def follow(self, relaxation: float) -> None:
        """Gives every passage its transit, and every junction the mixture of what arrives."""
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

    def publish(self, state: SteamState, flow_tolerance: float) -> None:
        """Hands the junctions' steam to the sweep, and names where the pressure gives out."""
        failed: dict[str, Element] = {}
        entry, *nodes = self._graph.outside
        for node in self._pressures.downstream_order()[1:]:
            outside, supplied = self._graph.outside[node], self._pressures.supplied(node)
            is_empty = self._pressures.square(node) < pressure_floor(supplied, state.atmosphere) ** 2
            feeds, causes = self._feeds(node, flow_tolerance), []
            for element in feeds:
                cause = state.unsupplied[element.other_end(outside)]
                if not cause and (element.result.choked or is_empty):
                    failed[element.tag] = element
                    cause = element.tag
                causes.append(cause)
            state.unsupplied[outside] = state.unsupplied[entry] or (causes[0] if causes and all(causes) else "")
            pressure = self._pressures.pressure(node)
            if state.unsupplied[outside] and feeds:
                pressure = max(pressure, min(state.steam[feeds[0].other_end(outside)].pressure, supplied))
            state.steam[outside] = Steam(pressure, self.steam[node].enthalpy)
        # Pressure gives out along a whole front across a mesh. The passages that carry most stand for it.
        named = sorted(failed.values(), key=lambda element: -abs(element.flow))[:_MOST_NAMED]
        state.choked += named
        for outside in nodes:
            if state.unsupplied[outside] in failed and failed[state.unsupplied[outside]] not in named:
                state.unsupplied[outside] = named[0].tag

    def _feeds(self, node: int, flow_tolerance: float) -> list[Element]:
        """What brings steam to a junction, the largest flow first."""
        outside = self._graph.outside[node]
        touching = (self._graph.elements[index] for index in self._graph.touching[node])
        feeds = (element for element in touching if element.inflow_to(outside) > flow_tolerance)
        return sorted(feeds, key=lambda element: -element.inflow_to(outside))

    def _traverse(self, index: int, relaxation: float) -> None:
        """Leaves a transit whose fall counts in the written direction."""
        element = self._graph.elements[index]
        at_inlet, at_outlet = (self.steam[node] for node in self._graph.ends[index])
        if not isinstance(element, PipeworkElement):
            element.result = element.linearise(at_inlet, at_outlet.pressure, element.flow)
            return
        ahead = element.linearise(at_inlet, at_outlet.pressure, element.flow) if element.flow >= 0 else None
        if ahead and (ahead.reached == 1 or element.shut):
            result = element.to_the_end(ahead)
        else:
            # Steam enters by the outlet, alone or to meet what enters by the inlet.
            share = 1 - ahead.reached if ahead else 1.0
            back = element.linearise(at_outlet, at_inlet.pressure, max(-element.outflow, 0.0), share)
            result = _meeting(ahead, element.to_the_end(back, share))
        element.result = result
        element.condensed += relaxation * (result.condensed - element.condensed)


def _meeting(ahead: LinkResult | None, back: LinkResult) -> LinkResult:
    """`reached` becomes the place where the two streams meet, from the written inlet."""
    if ahead is None:
        return back._replace(delta_p2=-back.delta_p2, reached=0.0)
    return back._replace(
        condensed=ahead.condensed + back.condensed,
        water_energy=ahead.water_energy + back.water_energy,
        heat=ahead.heat + back.heat,
        reached=ahead.reached,
        delta_p2=ahead.delta_p2 - back.delta_p2,
        slope=ahead.slope + back.slope,
        velocity=max(ahead.velocity, back.velocity),
    )
