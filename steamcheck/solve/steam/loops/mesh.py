"""Solves the flows in one looped part of the steam network by Newton's method, in the square of pressure.

Each step follows the steam through the mesh for its temperatures and friction, and then solves the linearised network.
"""

import math

from steamcheck.elements.steam import PipeElement, SourceElement, Steam, ValveElement, VentElement
from steamcheck.physics import water
from steamcheck.solve.steam.loops.control import (
    ControlMode,
    ControlState,
    make_controls,
    relative_droops,
    release,
    switch_one,
)
from steamcheck.solve.steam.loops.enthalpy_mixing import EnthalpyMixing, MeshOutcome
from steamcheck.solve.steam.loops.linear import Equation, LinearNetwork, SingularError
from steamcheck.solve.steam.loops.mesh_graph import MeshGraph
from steamcheck.solve.steam.loops.node_pressures import NodePressures
from steamcheck.solve.steam.network import Mesh

_STEPS_PER_SWEEP = 20
_ROUGH_SWEEPS = 3
_MOST_SWITCHES = 1000
_CLOSE = 3e-8  # of the mesh's demand, as is the next
_FLOW_TOLERANCE = 1e-9
_LEAST_FLOW = 1e-4  # kg/s, as the scale of a mesh that carries nothing
_FIRST_VELOCITY = 10.0
# A holding valve's pressure droops by this share at full flow, which lets equal settings share a load by size.
_DROOP = 1e-9
# A shut valve leaks this share, so that a section which it cuts off still has a pressure.
_LEAK = 1e-13


class MeshSolver:
    """Owns the flows and pressures of one mesh, and improves them by Newton's method in P = p².

        P(inlet) − P(outlet) − slope · m = delta_p2 − slope · m₀    for each element, linearised about its flow m₀
        Σ m(in) − Σ m(out) = load                                   for each node but the entry

    A source or one-way valve has a `ControlState`, whose mode replaces its equation: P(outlet) = P(set) while it
    holds, m = 0 while it is shut, and m = capacity for a source at its limit. A surplus valve holds P(inlet).

    Within a step, modes are switched one at a time until the linear solution agrees with all of them. Each switch
    solves the whole mesh again, so after `_MOST_SWITCHES` in one step the solver gives up for good.
    """

    def __init__(self, mesh: Mesh, atmosphere: float) -> None:
        self.entry, self.nodes, self.elements = mesh
        self._atmosphere = atmosphere
        self._graph = graph = MeshGraph(*mesh)
        self._network = LinearNetwork(graph.size, graph.ends)
        self._pressures = NodePressures(graph, self._network)
        self._mixing = EnthalpyMixing(graph, self._pressures)
        self._controls = make_controls(graph, self._pressures.zones)
        self._loads: list[float] = []  # by node
        self._flow_scale = 1.0
        self._sweeps = 0
        self.overtaxed_at: str | None = None  # the tag of the control that was switching when it gave up

    def demand(self, load: list[float]) -> float:
        """Return the kg/s that must come in at the entry, for these loads by node of the whole network."""
        return sum(load[node] for node in self.nodes) + sum(each.condensed for each in self.elements)

    def solve(self, entering: Steam, load: list[float], relaxation: float) -> tuple[str, float]:
        """Take the Newton steps of one sweep. Return the tag of the worst residual, and that residual in kg/s."""
        sources = (each for each in self.elements if isinstance(each, SourceElement))
        hottest = max([entering.enthalpy, *(source.enthalpy for source in sources)])
        self._pressures.set_datums(entering.pressure, hottest)
        self._mixing.enter(entering, hottest)
        self._loads = [load[node] for node in self._graph.outside]
        given = sum(each.flow_limit or 0.0 for each in self.elements if each.has_given_flow)
        self._flow_scale = max(self.demand(load), given, _LEAST_FLOW)
        for control in self._controls:
            if control.element.inlet_setting and not self._pressures.zones[self._graph.ends[control.index][0]]:
                control.relieves = control.element.inlet_setting > entering.pressure
        self._sweeps += 1
        try:
            moved, tag = self._iterate(relaxation)
        except SingularError:
            # The flows stay as they were. The next sweep may find a way out; if not, the case does not converge.
            moved, tag = math.inf, (self._controls[0].element if self._controls else self.elements[0]).tag
        return tag, moved

    def outcome(self, entry_cause: str) -> MeshOutcome:
        """Return the steam at its nodes. `entry_cause` is the tag of an element that chokes upstream, if any does."""
        return self._mixing.outcome(entry_cause, self._atmosphere, self._flow_tolerance)

    @property
    def _flow_tolerance(self) -> float:
        return _FLOW_TOLERANCE * self._flow_scale

    def _iterate(self, relaxation: float) -> tuple[float, str]:
        moves: list[float] = []
        while len(moves) < (_STEPS_PER_SWEEP if self._sweeps > 1 else 1):
            moved, worst_residual_at = self._step(relaxation)
            moves.append(moved)
            # The next sweep will move the demands again, so there is no gain in running far beyond it.
            is_close = moved <= max(1e-3 * moves[0], _CLOSE * self._flow_scale)
            has_stalled = len(moves) > 3 and moved > 0.8 * moves[-3]
            if is_close or has_stalled or self.overtaxed_at:
                break
        return max(moves[0], moves[-1]), worst_residual_at

    def _step(self, relaxation: float) -> tuple[float, str]:
        """Take one Newton step. Return the largest change of a flow, and where it was."""
        pressures = self._pressures
        before = [(element.flow, element.outflow) for element in self.elements]
        squares = [pressures.square(node) for node in range(self._graph.size)]
        self._mixing.follow(relaxation)
        is_still = self._sweeps > 1 and not any(flow or outflow for flow, outflow in before)
        equation = self._first_equation if is_still else self._open_equation
        unconverged = self._solve_linear([equation(index) for index in range(len(self.elements))])
        moves = [
            max(abs(element.flow - flow), abs(element.outflow - outflow))
            for element, (flow, outflow) in zip(self.elements, before, strict=True)
        ]
        moved = max(moves)
        shifted = max(
            abs(pressures.square(at) - old) / max(abs(old), pressures.scale) for at, old in enumerate(squares)
        )
        worst_residual_at = unconverged.element if unconverged else self.elements[moves.index(moved)]
        return max(moved, self._flow_scale * (1.0 if unconverged else shifted)), worst_residual_at.tag

    def _first_equation(self, index: int) -> Equation:
        """Give a pipe that has no flow to go by the resistance that it has at a usual velocity."""
        element = self.elements[index]
        if not isinstance(element, PipeElement):
            return self._open_equation(index)
        steam = self._mixing.steam[self._graph.ends[index][0]]
        flow = _FIRST_VELOCITY * element.geometry.area / water.state(*steam).volume
        return Equation(1.0, -1.0, -element.linearise(steam, steam.pressure, flow).slope, 0.0)

    def _open_equation(self, index: int) -> Equation:
        """Return the tangent to an element's law, with a valve wide open and a source at its capacity."""
        element, (inlet, outlet) = self.elements[index], self._graph.ends[index]
        if element.limits_flow or isinstance(element, VentElement):
            return self._fixed_flow(index, element.flow_limit or 0.0)
        flow, delta_p2, slope = element.flow, element.result.delta_p2, element.result.slope
        if isinstance(element, ValveElement):
            flow, delta_p2, slope = self._valve_tangent(element, self._mixing.steam[inlet], self._mixing.steam[outlet])
        across = self._pressures.datums[inlet] - self._pressures.datums[outlet] if element.parts_zones else 0.0
        return Equation(1.0, -1.0, -slope, delta_p2 - slope * flow - across)

    def _valve_tangent(self, valve: ValveElement, at_inlet: Steam, at_outlet: Steam) -> tuple[float, float, float]:
        """Return a flow, the p₁² − p₂² that it needs with the valve wide open, and the slope there."""
        flow, delta_p2, slope = valve.flow, valve.result.delta_p2, valve.result.slope
        if valve.set_pressure is not None and not valve.at_capacity:
            far = min(at_outlet.pressure, valve.set_pressure)
            resistance = valve.resistance(at_inlet, far)
            flow = math.sqrt(max(at_inlet.pressure**2 - far**2, 0.0) / resistance) if resistance else 0.0
            delta_p2, slope = resistance * flow * flow, 2 * resistance * flow
        if not slope:
            slope = valve.resistance(at_inlet, at_inlet.pressure) * self._flow_scale
        least = 1e-3 * _DROOP * self._pressures.scale / self._flow_scale
        return flow, delta_p2 + least * flow, slope + least

    def _fixed_flow(self, index: int, flow: float) -> Equation:
        element, (inlet, outlet) = self.elements[index], self._graph.ends[index]
        leak = _LEAK * self._flow_scale / self._pressures.scale
        if element.inlet_setting:
            return Equation(-leak, 0.0, 1.0, flow + leak * (self._pressures.datums[inlet] - element.inlet_setting**2))
        if element.set_pressure is None:
            return Equation(
                -leak, leak, 1.0, flow + leak * (self._pressures.datums[inlet] - self._pressures.datums[outlet])
            )
        return Equation(0.0, leak, 1.0, flow + leak * (element.set_pressure**2 - self._pressures.datums[outlet]))

    def _control_equation(self, control: ControlState, when_open: Equation, relative_droop: float) -> Equation:
        inlet, outlet = self._graph.ends[control.index]
        if control.mode is ControlMode.OPEN:
            return when_open
        if control.mode is ControlMode.SHUT:
            return self._fixed_flow(control.index, control.element.condensed)
        if control.is_surplus:
            droop = _DROOP * control.set_square / self._flow_scale
            return Equation(1.0, 0.0, -droop, control.set_square - self._pressures.datums[inlet])
        droop = _DROOP * control.set_square / self._flow_scale * relative_droop
        if control.mode is ControlMode.INLET_LIMITED:
            return Equation(1.0, -1.0, -droop, self._pressures.datums[outlet] - self._pressures.datums[inlet])
        return Equation(0.0, 1.0, droop, control.set_square - self._pressures.datums[outlet])

    def _solve_linear(self, when_open: list[Equation]) -> ControlState | None:
        """Switch modes until the solution agrees with them. Return the control that keeps switching, if one does."""
        draws = list(self._loads)
        for element, (_, outlet) in zip(self.elements, self._graph.ends, strict=True):
            draws[outlet] += element.condensed
        # Early flows are too rough to judge by. Later, a verdict must stand, or a borderline case oscillates for ever.
        free = release(self._controls, unpin=self._sweeps <= _ROUGH_SWEEPS)
        equations, tried, droops = list(when_open), set(), relative_droops(self._controls)
        written: dict[int, ControlMode] = {}  # the mode whose equation stands at each index
        while True:
            for control in self._controls:
                if written.get(index := control.index) is not control.mode:
                    equations[index] = self._control_equation(control, when_open[index], droops[control])
                    written[index] = control.mode
            self._pressures.values, flows = self._network.solve(
                equations, draws, self._pressures.scale, self._flow_scale
            )
            for element, flow in zip(self.elements, flows, strict=True):
                element.flow = flow
            for control in self._controls:
                self._observe(control, when_open[control.index])
            switched = switch_one(free, self._flow_tolerance)
            modes = tuple((control.mode, control.pinned) for control in self._controls)
            if switched is None or modes in tried:
                return switched
            tried.add(modes)
            if len(tried) > _MOST_SWITCHES:
                self.overtaxed_at = switched.element.tag
                return switched

    def _observe(self, control: ControlState, when_open: Equation) -> None:
        """Tell a control what the linear solution holds for it, and its element what mode it is in."""
        element, (inlet, outlet) = control.element, self._graph.ends[control.index]
        element.shut = control.mode is ControlMode.SHUT
        element.at_capacity = control.mode is ControlMode.OPEN and element.set_pressure is not None
        if element.shut:
            element.flow = element.condensed
        control.inlet_square, control.outlet_square, control.outflow = (
            self._pressures.square(inlet),
            self._pressures.square(outlet),
            element.outflow,
        )
        if element.limits_flow:
            limit = element.flow_limit
            control.overloaded = limit is not None and element.flow > limit + self._flow_tolerance
        else:
            available = self._pressures.values[inlet] - self._pressures.values[outlet]
            control.overloaded = available + when_open.flow * element.flow < when_open.constant
