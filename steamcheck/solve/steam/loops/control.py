"""Decides which supplies, regulating valves and check valves of a mesh are shut, holding their pressure or wide open.

Parallel supplies behave as a station does: the highest setting leads, and at its limit the next one takes over.
When none has any reserve, the last holds its pressure regardless, so that the plant behind it is still checked.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from steamcheck.elements.steam import Passage, Pipework, Supply
from steamcheck.solve.steam.loops.mesh_graph import MeshGraph

# A lead whose pressure would sag below this share of its setting is overloaded, not backed up.
_LEAST_SAG = 0.85
_PRESSURE_NOISE = 1e-11


class Mode(Enum):
    HOLDING = auto()
    UNDERFED = auto()  # it would hold, but its inlet is below its setting
    OPEN = auto()  # a valve at full lift, a boiler at its capacity, a flash vessel giving all that it has
    SHUT = auto()


@dataclass(eq=False)
class Gate:
    """The `*_square` fields and `overloaded` describe the latest linear solution."""

    passage: Passage
    index: int
    mode: Mode
    zone: list["Gate"] = field(default_factory=list)  # all that supply the same pressure zone
    pinned: bool = False  # it has been found to have no one to hand its load to
    inlet_square: float = 0.0
    outlet_square: float = 0.0
    outflow: float = 0.0
    overloaded: bool = False

    @property
    def peers(self) -> list["Gate"]:
        return [gate for gate in self.zone if gate is not self and not gate.passage.locked]

    @property
    def set_square(self) -> float:
        return (self.passage.set_pressure or 0.0) ** 2

    @property
    def is_flash(self) -> bool:
        return isinstance(self.passage, Supply) and self.passage.is_flash

    @property
    def size(self) -> float:
        """A boiler's capacity or a valve's Kvs, by which equal settings share a load; zero if unknown."""
        if isinstance(self.passage, Pipework):
            return self.passage.part.kv or 0.0
        return (self.passage.capacity or 0.0) if isinstance(self.passage, Supply) and not self.is_flash else 0.0

    @property
    def holds(self) -> bool:
        return self.mode in (Mode.HOLDING, Mode.UNDERFED)

    @property
    def gives_fixed_flow(self) -> bool:
        return self.mode is Mode.OPEN and isinstance(self.passage, Supply)


def make_gates(graph: MeshGraph, zones: list[int]) -> list[Gate]:
    gates = [Gate(passage, index, Mode.OPEN) for index, passage in enumerate(graph.passages) if passage.one_way]
    by_zone: dict[int, list[Gate]] = {}
    for gate in gates:
        if gate.passage.set_pressure is None:
            continue
        if not gate.is_flash:
            gate.mode = Mode.HOLDING
        inlet, outlet = graph.ends[gate.index]
        if zones[inlet] != zones[outlet]:
            gate.zone = by_zone.setdefault(zones[outlet], [])
            gate.zone.append(gate)
    for zone in by_zone.values():
        _keep_one_holding(zone)
    return gates


def _keep_one_holding(zone: list[Gate]) -> None:
    """Fixed flows alone would leave a zone's pressure undetermined."""
    fixed = [gate for gate in zone if gate.gives_fixed_flow]
    if fixed and all(gate.gives_fixed_flow or gate.mode is Mode.SHUT for gate in zone):
        min(fixed, key=lambda gate: (gate.is_flash, gate.set_square)).mode = Mode.HOLDING


def release(gates: list[Gate], *, unpin: bool) -> list[Gate]:
    """Start a round of switching. Returns the gates that are free to take part."""
    for gate in gates:
        gate.pinned &= not unpin
        if gate.passage.locked:
            gate.mode = Mode.HOLDING if isinstance(gate.passage, Supply) else Mode.SHUT
    return [gate for gate in gates if not gate.passage.locked]


def switch_one(gates: list[Gate], flow_noise: float) -> Gate | None:
    """Mend the gravest contradiction between a gate's mode and the solution, and say whose it was."""
    return next(_switches(gates, flow_noise), None)


def _switches(gates: list[Gate], flow_noise: float) -> Iterator[Gate]:
    backward = min(gates, key=lambda gate: 0.0 if gate.mode is Mode.SHUT else gate.outflow, default=None)
    if backward and backward.mode is not Mode.SHUT and backward.outflow < -flow_noise:
        backward.mode = Mode.SHUT
        _keep_one_holding(backward.peers)
        yield backward
    for step in (_follow_inlet, _reopen, _throttle, _hand_over):
        yield from filter(step, gates)


def _follow_inlet(gate: Gate) -> bool:
    if not gate.holds or isinstance(gate.passage, Supply):
        return False
    margin = gate.inlet_square / gate.set_square - 1
    if abs(margin) < _PRESSURE_NOISE or (margin > 0) == (gate.mode is Mode.HOLDING):
        return False
    gate.mode = Mode.HOLDING if margin > 0 else Mode.UNDERFED
    return True


def _reopen(gate: Gate) -> bool:
    # A flash vessel that holds has steam to spare, which it would vent if a valve opened.
    if gate.mode is not Mode.SHUT or any(peer.is_flash and peer.holds for peer in gate.peers):
        return False
    offered = gate.inlet_square
    if gate.passage.set_pressure is not None:
        offered = gate.set_square if isinstance(gate.passage, Supply) else min(offered, gate.set_square)
    if offered - gate.outlet_square <= _PRESSURE_NOISE * abs(offered):
        return False
    gate.mode = Mode.OPEN if gate.passage.set_pressure is None else Mode.HOLDING
    return True


def _throttle(gate: Gate) -> bool:
    if gate.mode is not Mode.OPEN or gate.passage.set_pressure is None or gate.is_flash:
        return False
    gate.pinned |= gate.outlet_square < _LEAST_SAG**2 * gate.set_square
    if gate.pinned or gate.outlet_square > gate.set_square * (1 + _PRESSURE_NOISE):
        gate.mode = Mode.HOLDING
        return True
    return False


def _hand_over(gate: Gate) -> bool:
    # Flash steam costs nothing, so all of it is used for as long as live steam is.
    is_undercut = gate.is_flash and any(peer.holds and not peer.is_flash for peer in gate.peers)
    if not (gate.holds and (gate.overloaded or is_undercut)) or gate.pinned:
        return False
    waiting = [peer for peer in gate.peers if peer.mode is Mode.SHUT]
    if any(peer.holds and (gate.is_flash or not peer.overloaded) for peer in gate.peers):
        gate.mode = Mode.OPEN
    elif waiting:
        gate.mode = Mode.OPEN
        max(waiting, key=lambda peer: peer.set_square).mode = Mode.HOLDING
    else:
        gate.pinned = True
        equals = [
            peer
            for peer in gate.peers
            if peer.mode is Mode.OPEN and not peer.is_flash and peer.set_square <= gate.set_square
        ]
        for peer in equals:
            peer.mode, peer.pinned = Mode.HOLDING, True
        return bool(equals)
    return True
