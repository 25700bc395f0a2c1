"""Solves the flows in one looped part of the steam network by Newton's method, in the square of pressure.

Each step follows the steam through the mesh for its temperatures and friction, and then solves the linearised network.
"""

import math

from steamcheck.elements.steam import Duct, Passage, Steam, Supply, Valve
from steamcheck.physics import water
from steamcheck.solve.steam.loops.control import Gate, Mode, make_gates, release, switch_one
from steamcheck.solve.steam.loops.enthalpy_mixing import Streams
from steamcheck.solve.steam.loops.linear import Equation, LinearNetwork, SingularError
from steamcheck.solve.steam.loops.mesh_graph import MeshGraph
from steamcheck.solve.steam.loops.node_pressures import Levels
from steamcheck.solve.steam.state import SteamState

_STEPS_PER_SWEEP = 20
_ROUGH_SWEEPS = 3
_CLOSE = 3e-8  # of the mesh's demand, as is the next
_NOISE = 1e-9
_LEAST_FLOW = 1e-4  # kg/s, as the scale of a mesh that carries nothing
_FIRST_VELOCITY = 10.0
# A holding valve's pressure droops by this share at full flow, which lets equal settings share a load by size.
_DROOP = 1e-9
# A shut valve leaks this share, so that a section which it cuts off still has a pressure.
_LEAK = 1e-13


class Mesh:
    def __init__(self, state: SteamState, entry: int, junctions: list[int], passages: list[Passage]) -> None:
        self.entry, self.junctions, self.passages = entry, junctions, passages
        self._state = state
        self._graph = graph = MeshGraph(entry, junctions, passages)
        self._network = LinearNetwork(graph.size, graph.ends)
        self._levels = Levels(graph, self._network)
        self._streams = Streams(graph, self._levels)
        self._gates = make_gates(graph, self._levels.zones)
        self._flow_scale = 1.0
        self._sweeps = 0

    def demand(self) -> float:
        load = self._state.load
        return sum(load[junction] for junction in self.junctions) + sum(each.condensed for each in self.passages)

    def solve(self, relaxation: float) -> None:
        entering = self._state.steam[self.entry]
        hottest = max([entering.enthalpy, *(each.enthalpy for each in self.passages if isinstance(each, Supply))])
        self._levels.set_datums(entering.pressure, hottest)
        self._streams.enter(entering, hottest)
        self._flow_scale = max(self.demand(), _LEAST_FLOW)
        self._sweeps += 1
        try:
            moved, restless = self._iterate(relaxation)
        except SingularError:
            # The flows stay as they were. The next sweep may find a way out; if not, the case is unsettled.
            moved, restless = math.inf, (self._gates[0].passage if self._gates else self.passages[0]).tag
        self._state.record_change(restless, moved)
        self._streams.publish(self._state, self._noise)

    @property
    def _noise(self) -> float:
        return _NOISE * self._flow_scale

    def _iterate(self, relaxation: float) -> tuple[float, str]:
        moves: list[float] = []
        while len(moves) < (_STEPS_PER_SWEEP if self._sweeps > 1 else 1):
            moved, restless = self._step(relaxation)
            moves.append(moved)
            # The next sweep will move the demands again, so there is no gain in running far ahead of it.
            is_close = moved <= max(1e-3 * moves[0], _CLOSE * self._flow_scale)
            is_stuck = len(moves) > 3 and moved > 0.8 * moves[-3]
            if is_close or is_stuck:
                break
        return max(moves[0], moves[-1]), restless

    def _step(self, relaxation: float) -> tuple[float, str]:
        """Returns the largest change of a flow, and where it was."""
        levels = self._levels
        before = [(passage.flow, passage.outflow) for passage in self.passages]
        squares = [levels.square(junction) for junction in range(self._graph.size)]
        self._streams.follow(relaxation)
        is_still = self._sweeps > 1 and not any(flow or outflow for flow, outflow in before)
        equation = self._first_equation if is_still else self._open_equation
        unsettled = self._solve_linear([equation(index) for index in range(len(self.passages))])
        moves = [
            max(abs(passage.flow - flow), abs(passage.outflow - outflow))
            for passage, (flow, outflow) in zip(self.passages, before, strict=True)
        ]
        moved = max(moves)
        shifted = max(abs(levels.square(at) - old) / max(abs(old), levels.scale) for at, old in enumerate(squares))
        restless = unsettled.passage if unsettled else self.passages[moves.index(moved)]
        return max(moved, self._flow_scale * (1.0 if unsettled else shifted)), restless.tag

    def _first_equation(self, index: int) -> Equation:
        """With no flow to go by, a pipe is given the resistance that it has at a usual velocity."""
        passage = self.passages[index]
        if not isinstance(passage, Duct):
            return self._open_equation(index)
        steam = self._streams.steam[self._graph.ends[index][0]]
        flow = _FIRST_VELOCITY * passage.part.area / water.state(*steam).volume
        return Equation(1.0, -1.0, -passage.span(steam, steam.pressure, flow).slope, 0.0)

    def _open_equation(self, index: int) -> Equation:
        passage, (inlet, outlet) = self.passages[index], self._graph.ends[index]
        if isinstance(passage, Supply):
            return self._fixed_flow(index, passage.capacity or 0.0)
        flow, fall, slope = passage.flow, passage.transit.fall, passage.transit.slope
        if isinstance(passage, Valve):
            flow, fall, slope = self._valve_tangent(passage, self._streams.steam[inlet], self._streams.steam[outlet])
        across = 0.0 if passage.set_pressure is None else self._levels.datums[inlet] - self._levels.datums[outlet]
        return Equation(1.0, -1.0, -slope, fall - slope * flow - across)

    def _valve_tangent(self, valve: Valve, at_inlet: Steam, at_outlet: Steam) -> tuple[float, float, float]:
        """A flow, the fall that it needs with the valve wide open, and the slope there."""
        flow, fall, slope = valve.flow, valve.transit.fall, valve.transit.slope
        if valve.set_pressure is not None and not valve.backed_up:
            far = min(at_outlet.pressure, valve.set_pressure)
            resistance = valve.resistance(at_inlet, far)
            flow = math.sqrt(max(at_inlet.pressure**2 - far**2, 0.0) / resistance) if resistance else 0.0
            fall, slope = resistance * flow * flow, 2 * resistance * flow
        if not slope:
            slope = valve.resistance(at_inlet, at_inlet.pressure) * self._flow_scale
        least = 1e-3 * _DROOP * self._levels.scale / self._flow_scale
        return flow, fall + least * flow, slope + least

    def _fixed_flow(self, index: int, flow: float) -> Equation:
        passage, (inlet, outlet) = self.passages[index], self._graph.ends[index]
        leak = _LEAK * self._flow_scale / self._levels.scale
        if passage.set_pressure is None:
            return Equation(-leak, leak, 1.0, flow + leak * (self._levels.datums[inlet] - self._levels.datums[outlet]))
        return Equation(0.0, leak, 1.0, flow + leak * (passage.set_pressure**2 - self._levels.datums[outlet]))

    def _gate_equation(self, gate: Gate, when_open: Equation) -> Equation:
        inlet, outlet = self._graph.ends[gate.index]
        if gate.mode is Mode.OPEN:
            return when_open
        if gate.mode is Mode.SHUT:
            return self._fixed_flow(gate.index, gate.passage.condensed)
        sizes = [each.size for each in (gate, *gate.peers)]
        droop = _DROOP * gate.set_square / self._flow_scale * (max(sizes) / sizes[0] if all(sizes) else 1.0)
        if gate.mode is Mode.UNDERFED:
            return Equation(1.0, -1.0, -droop, self._levels.datums[outlet] - self._levels.datums[inlet])
        return Equation(0.0, 1.0, droop, gate.set_square - self._levels.datums[outlet])

    def _solve_linear(self, when_open: list[Equation]) -> Gate | None:
        """Switches gates until the solution agrees with them. Returns the one that would not settle, if any."""
        draws = [self._state.load[junction] for junction in self._graph.outside]
        for passage, (_, outlet) in zip(self.passages, self._graph.ends, strict=True):
            draws[outlet] += passage.condensed
        # Early flows are too rough to judge by. Later, a verdict must stand, or a borderline case swings for ever.
        free = release(self._gates, unpin=self._sweeps <= _ROUGH_SWEEPS)
        equations, tried = list(when_open), set()
        while True:
            for gate in self._gates:
                equations[gate.index] = self._gate_equation(gate, when_open[gate.index])
            self._levels.values, flows = self._network.solve(equations, draws, self._levels.scale, self._flow_scale)
            for passage, flow in zip(self.passages, flows, strict=True):
                passage.flow = flow
            for gate in self._gates:
                self._observe(gate, when_open[gate.index])
            switched = switch_one(free, self._noise)
            modes = tuple((gate.mode, gate.pinned) for gate in self._gates)
            if switched is None or modes in tried:
                return switched
            tried.add(modes)

    def _observe(self, gate: Gate, when_open: Equation) -> None:
        passage, (inlet, outlet) = gate.passage, self._graph.ends[gate.index]
        passage.shut = gate.mode is Mode.SHUT
        passage.backed_up = gate.mode is Mode.OPEN and passage.set_pressure is not None
        if passage.shut:
            passage.flow = passage.condensed
        gate.inlet_square, gate.outlet_square, gate.outflow = (
            self._levels.square(inlet),
            self._levels.square(outlet),
            passage.outflow,
        )
        if isinstance(passage, Supply):
            gate.overloaded = passage.capacity is not None and passage.flow > passage.capacity + self._noise
        else:
            available = self._levels.values[inlet] - self._levels.values[outlet]
            gate.overloaded = available + when_open.flow * passage.flow < when_open.constant
