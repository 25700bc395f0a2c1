"""Follows the steam through a mesh at its present flows and pressures: how it cools, mixes and gives out."""

from steamcheck.elements.steam import Passage, Pipework, Steam
from steamcheck.elements.steam_flow import Transit, pressure_floor
from steamcheck.solve.steam.loops.mesh_graph import MeshGraph
from steamcheck.solve.steam.loops.node_pressures import Levels
from steamcheck.solve.steam.state import SteamState

_MOST_NAMED = 3


class Streams:
    def __init__(self, graph: MeshGraph, levels: Levels) -> None:
        self._graph, self._levels = graph, levels
        self.steam: list[Steam] = []  # by junction

    def enter(self, steam: Steam, first_enthalpy: float) -> None:
        if not self.steam:
            self.steam = [Steam(self._levels.pressure(at), first_enthalpy) for at in range(self._graph.size)]
        self.steam[0] = steam

    def follow(self, relaxation: float) -> None:
        """Gives every passage its transit, and every junction the mixture of what arrives."""
        graph, steam = self._graph, self.steam
        for junction in range(1, graph.size):
            steam[junction] = Steam(self._levels.pressure(junction), steam[junction].enthalpy)
        waiting = set(range(len(graph.passages)))
        for junction in self._levels.downstream_order():
            flow = energy = 0.0
            for index in graph.touching[junction]:
                passage = graph.passages[index]
                if (arriving := passage.inflow_to(graph.outside[junction])) > 0:
                    if index in waiting:
                        waiting.remove(index)
                        self._traverse(index, relaxation)
                    flow += arriving
                    energy += arriving * passage.transit.enthalpy
            if junction and flow:
                steam[junction] = Steam(steam[junction].pressure, energy / flow)
        for index in waiting:
            self._traverse(index, relaxation)

    def publish(self, state: SteamState, noise: float) -> None:
        """Hands the junctions' steam to the sweep, and names where the pressure gives out."""
        failed: dict[str, Passage] = {}
        entry, *junctions = self._graph.outside
        for junction in self._levels.downstream_order()[1:]:
            outside, supplied = self._graph.outside[junction], self._levels.supplied(junction)
            is_empty = self._levels.square(junction) < pressure_floor(supplied, state.atmosphere) ** 2
            feeds, causes = self._feeds(junction, noise), []
            for passage in feeds:
                cause = state.starved[passage.other_end(outside)]
                if not cause and (passage.transit.gave_out or is_empty):
                    failed[passage.tag] = passage
                    cause = passage.tag
                causes.append(cause)
            state.starved[outside] = state.starved[entry] or (causes[0] if causes and all(causes) else "")
            pressure = self._levels.pressure(junction)
            if state.starved[outside] and feeds:
                pressure = max(pressure, min(state.steam[feeds[0].other_end(outside)].pressure, supplied))
            state.steam[outside] = Steam(pressure, self.steam[junction].enthalpy)
        # Pressure gives out along a whole front across a mesh. The passages that carry most stand for it.
        named = sorted(failed.values(), key=lambda passage: -abs(passage.flow))[:_MOST_NAMED]
        state.gave_out += named
        for outside in junctions:
            if state.starved[outside] in failed and failed[state.starved[outside]] not in named:
                state.starved[outside] = named[0].tag

    def _feeds(self, junction: int, noise: float) -> list[Passage]:
        """What brings steam to a junction, the largest flow first."""
        outside = self._graph.outside[junction]
        touching = (self._graph.passages[index] for index in self._graph.touching[junction])
        feeds = (passage for passage in touching if passage.inflow_to(outside) > noise)
        return sorted(feeds, key=lambda passage: -passage.inflow_to(outside))

    def _traverse(self, index: int, relaxation: float) -> None:
        """Leaves a transit whose fall counts in the written direction."""
        passage = self._graph.passages[index]
        at_inlet, at_outlet = (self.steam[junction] for junction in self._graph.ends[index])
        if not isinstance(passage, Pipework):
            passage.transit = passage.span(at_inlet, at_outlet.pressure, passage.flow)
            return
        ahead = passage.span(at_inlet, at_outlet.pressure, passage.flow) if passage.flow >= 0 else None
        if ahead and (ahead.reached == 1 or passage.shut):
            transit = passage.to_the_end(ahead)
        else:
            # Steam enters by the outlet, alone or to meet what enters by the inlet.
            share = 1 - ahead.reached if ahead else 1.0
            back = passage.span(at_outlet, at_inlet.pressure, max(-passage.outflow, 0.0), share)
            transit = _meeting(ahead, passage.to_the_end(back, share))
        passage.transit = transit
        passage.condensed += relaxation * (transit.condensed - passage.condensed)


def _meeting(ahead: Transit | None, back: Transit) -> Transit:
    """`reached` becomes the place where the two streams meet, from the written inlet."""
    if ahead is None:
        return back._replace(fall=-back.fall, reached=0.0)
    return back._replace(
        condensed=ahead.condensed + back.condensed,
        water_energy=ahead.water_energy + back.water_energy,
        heat=ahead.heat + back.heat,
        reached=ahead.reached,
        fall=ahead.fall - back.fall,
        slope=ahead.slope + back.slope,
        velocity=max(ahead.velocity, back.velocity),
    )
