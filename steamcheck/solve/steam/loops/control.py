"""Decides which supplies, regulating valves and check valves of a mesh are shut, holding their pressure or wide open.

Parallel supplies behave as a station does: the highest setting leads, and at its limit the next one takes over.
When none has any reserve, the last holds its pressure regardless, so that the plant downstream is still checked.

A supply of given flow is always open, and a surplus valve holds the pressure when more is given than is drawn. If
nothing else can, the supply of given flow holds it, and its component then names that as infeasible.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum, auto

from steamcheck.elements.steam import Element, PipeworkElement, SourceElement, VentElement
from steamcheck.solve.steam.loops.mesh_graph import MeshGraph

# A lead whose pressure would sag below this share of its setting is overloaded, and hands nothing over.
_LEAST_SAG = 0.85
_PRESSURE_TOLERANCE = 1e-11
# Where flash steam all but meets the demand, the main's pressure floats between the vessel's and that of the make-up
# valve, and neither mode is steady. After this many hand-overs the vessel holds, if it is short by under this share.
_MOST_HANDOVERS = 4
_FLOATING_SHORTFALL = 0.03


class ControlMode(IntEnum):
    """Which equation a source or one-way valve follows."""

    HOLDING = auto()  # its outlet is at its setting
    INLET_LIMITED = auto()  # it would hold, but its inlet is below its setting
    OPEN = auto()  # a valve at full lift, a boiler at its capacity, a flash vessel giving all that it has
    SHUT = auto()


@dataclass(eq=False)
class ControlState:
    """The mode of one source or one-way valve. `*_square`, `outflow` and `overloaded` are of the latest solution."""

    element: Element
    index: int
    mode: ControlMode
    zone: list["ControlState"] = field(default_factory=list)  # all that supply the same pressure zone
    outlets: list["ControlState"] = field(default_factory=list)  # the surplus valves of that zone
    relieves: bool = False  # a surplus valve that is set above what the zone's supplies hold
    pinned: bool = False  # it has been found to have no one to hand its load to
    handovers: int = 0
    inlet_square: float = 0.0
    outlet_square: float = 0.0
    outflow: float = 0.0
    overloaded: bool = False

    @property
    def peers(self) -> list["ControlState"]:
        return [control for control in self.zone if control is not self and not control.element.locked]

    @property
    def set_square(self) -> float:
        return (self.element.set_pressure or self.element.inlet_setting or 0.0) ** 2

    @property
    def is_surplus(self) -> bool:
        return self.element.inlet_setting is not None

    @property
    def comes_first(self) -> bool:
        """Whether its steam is there anyway, so that all of it is used before any other."""
        return self.is_flash or self.element.has_given_flow

    @property
    def is_flash(self) -> bool:
        return isinstance(self.element, SourceElement) and self.element.is_flash

    @property
    def size(self) -> float:
        """A boiler's capacity or a valve's Kvs, by which equal settings share a load; zero if unknown."""
        if isinstance(self.element, PipeworkElement):
            return self.element.geometry.kv or 0.0
        return 0.0 if self.comes_first else self.element.flow_limit or 0.0

    @property
    def holds(self) -> bool:
        return self.mode in (ControlMode.HOLDING, ControlMode.INLET_LIMITED)

    @property
    def gives_fixed_flow(self) -> bool:
        return self.mode is ControlMode.OPEN and self.element.limits_flow


def make_controls(graph: MeshGraph, zones: list[int]) -> list[ControlState]:
    """Start every setting as held and all else as open, and group those that supply one pressure zone."""
    controls = [
        ControlState(element, index, ControlMode.OPEN)
        for index, element in enumerate(graph.elements)
        if element.one_way
    ]
    by_zone: dict[int, list[ControlState]] = {}
    for control in controls:
        if control.element.set_pressure is None:
            continue
        if not control.comes_first:
            control.mode = ControlMode.HOLDING
        inlet, outlet = graph.ends[control.index]
        if zones[inlet] != zones[outlet]:
            control.zone = by_zone.setdefault(zones[outlet], [])
            control.zone.append(control)
    for control in controls:
        if control.is_surplus:
            _join_surplus_valve(control, by_zone.get(zones[graph.ends[control.index][0]], []))
    for zone in by_zone.values():
        _give_sources_a_pressure(zone)
        _keep_one_holding(zone)
    return controls


def _join_surplus_valve(valve: ControlState, zone: list[ControlState]) -> None:
    valve.zone, valve.mode = zone, ControlMode.SHUT
    valve.relieves = all(supply.comes_first or supply.set_square < valve.set_square for supply in zone)
    for supply in zone:
        supply.outlets.append(valve)


def _give_sources_a_pressure(zone: list[ControlState]) -> None:
    """Let a source of given flow start from the highest pressure that its zone is set to, if it is set to any."""
    sources = [each for each in zone if each.element.has_given_flow and isinstance(each.element, SourceElement)]
    settings = [each.set_square for each in zone if each not in sources] or [
        each.set_square for each in zone[0].outlets
    ]
    for source in sources if settings else ():
        source.element.set_pressure = max(settings) ** 0.5


def _rank(control: ControlState) -> int:
    """Return how unwillingly a supply gives less than it could: live steam, then flash steam, then a given flow."""
    return 2 if control.element.has_given_flow else int(control.is_flash)


def _keep_one_holding(zone: list[ControlState], *, is_short: bool = False) -> None:
    """Make one control hold, where fixed flows alone would leave a zone's pressure undetermined.

    With `is_short` those flows are known to be too little, and otherwise they are taken to be too much.
    """
    fixed = [control for control in zone if control.gives_fixed_flow]
    shut = [control for control in zone if control.mode is ControlMode.SHUT]
    if not fixed or len(fixed) + len(shut) < len(zone) or any(valve.holds for valve in fixed[0].outlets):
        return
    chosen = min(fixed, key=lambda control: (_rank(control), control.set_square))
    if is_short and shut:
        chosen = max(shut, key=lambda control: control.set_square)
    elif not is_short and chosen.comes_first and (valves := _waiting_surplus_valves(chosen)):
        chosen = valves[0] if not chosen.is_flash or valves[0].set_square <= chosen.set_square else chosen
    chosen.mode = ControlMode.HOLDING


def release(controls: list[ControlState], *, unpin: bool) -> list[ControlState]:
    """Start a round of switching. Return the controls that are free to take part."""
    for control in controls:
        control.pinned &= not unpin
        if control.is_surplus and control.mode is (ControlMode.OPEN if control.relieves else ControlMode.HOLDING):
            control.mode = control.mode if control.pinned else ControlMode.SHUT
        if control.element.locked:
            control.mode = ControlMode.HOLDING if isinstance(control.element, SourceElement) else ControlMode.SHUT
    return [control for control in controls if not control.element.locked]


def relative_droops(controls: list[ControlState]) -> dict[ControlState, float]:
    """Return how many times as much each control droops as the largest of its zone; one where a size is unknown."""
    extremes: dict[int, tuple[float, ...]] = {}  # the least and the greatest size, by the identity of a zone
    droops = {}
    for control in controls:
        if id(control.zone) not in extremes:
            sizes = [each.size for each in control.zone if not each.element.locked]
            extremes[id(control.zone)] = (min(sizes), max(sizes)) if sizes else ()
        compared = (control.size, *extremes[id(control.zone)])
        droops[control] = max(compared) / compared[0] if all(compared) else 1.0
    return droops


def switch_one(controls: list[ControlState], flow_tolerance: float) -> ControlState | None:
    """Mend the gravest contradiction between a control's mode and the solution, and say whose it was."""
    return next(_switches(controls, flow_tolerance), None)


def _switches(controls: list[ControlState], flow_tolerance: float) -> Iterator[ControlState]:
    backward = min(
        controls, key=lambda control: 0.0 if control.mode is ControlMode.SHUT else control.outflow, default=None
    )
    if backward and backward.mode is not ControlMode.SHUT and backward.outflow < -flow_tolerance:
        backward.mode = ControlMode.SHUT
        _keep_one_holding(backward.peers, is_short=backward.is_surplus)
        yield backward
    # What is drawn on and cut off has a boundless vacuum, by which nothing downstream of it can be judged.
    yield from filter(
        _reopen, (control for control in controls if control.outlet_square < 0 and not control.is_surplus)
    )
    for step in (_follow_inlet, _reopen, _throttle, _hand_over, _spill, _fill_up):
        yield from filter(step, controls)


def _follow_inlet(control: ControlState) -> bool:
    """Switch between holding and inlet-limited as the inlet pressure passes the setting."""
    if not control.holds or control.is_surplus or isinstance(control.element, SourceElement):
        return False
    margin = control.inlet_square / control.set_square - 1
    if abs(margin) < _PRESSURE_TOLERANCE or (margin > 0) == (control.mode is ControlMode.HOLDING):
        return False
    control.mode = ControlMode.HOLDING if margin > 0 else ControlMode.INLET_LIMITED
    return True


def _reopen(control: ControlState) -> bool:
    """Open what is shut if it offers more pressure than its outlet has."""
    if control.mode is not ControlMode.SHUT:
        return False
    if control.is_surplus:
        return _open_surplus_valve(control)
    offered = control.inlet_square
    if control.element.set_pressure is not None:
        offered = control.set_square if isinstance(control.element, SourceElement) else min(offered, control.set_square)
    if offered - control.outlet_square <= _PRESSURE_TOLERANCE * abs(offered):
        return False
    # A flash vessel that holds has steam to spare, which it would vent if a valve opened.
    if any(peer.holds and peer.comes_first for peer in control.peers):
        return False
    control.mode = ControlMode.OPEN if control.element.set_pressure is None else ControlMode.HOLDING
    return True


def _open_surplus_valve(valve: ControlState) -> bool:
    """Let it hold, once its inlet is above its setting. If a supply holds it there, it can only stand wide open."""
    is_vent = isinstance(valve.element, VentElement)
    threshold = max(valve.set_square, 0.0 if is_vent else valve.outlet_square)
    if valve.inlet_square <= threshold * (1 + _PRESSURE_TOLERANCE) or (is_vent and not valve.relieves):
        return False
    valve.mode = ControlMode.HOLDING if valve.relieves else ControlMode.OPEN
    return True


def _spill(control: ControlState) -> bool:
    """Give the pressure to a surplus valve, where a supply of given flow holds it with steam to spare."""
    if not (control.element.has_given_flow and control.holds) or control.overloaded:
        return False
    if not (valves := _waiting_surplus_valves(control)):
        return False
    control.mode, valves[0].mode = ControlMode.OPEN, ControlMode.HOLDING
    return True


def _fill_up(valve: ControlState) -> bool:
    """Stand a surplus valve wide open when the zone that it spills into can take no more."""
    if not (valve.is_surplus and valve.holds) or isinstance(valve.element, VentElement):
        return False
    if valve.outlet_square <= valve.inlet_square:
        return False
    valve.mode, valve.pinned = ControlMode.OPEN, True
    _keep_one_holding(valve.peers)
    return True


def _waiting_surplus_valves(supply: ControlState) -> list[ControlState]:
    """Return the shut surplus valves of a supply's zone, the lowest setting first."""
    shut = (valve for valve in supply.outlets if valve.relieves and valve.mode is ControlMode.SHUT)
    return sorted(shut, key=lambda valve: valve.set_square)


def _throttle(control: ControlState) -> bool:
    """Go back from open to holding if the outlet has risen above the setting, or has sagged too far."""
    if control.mode is not ControlMode.OPEN or control.element.set_pressure is None or control.comes_first:
        return False
    control.pinned |= control.outlet_square < _LEAST_SAG**2 * control.set_square
    if control.pinned or control.outlet_square > control.set_square * (1 + _PRESSURE_TOLERANCE):
        control.mode = ControlMode.HOLDING
        return True
    return False


def _floats(control: ControlState) -> bool:
    """Count a flash vessel's hand-over, and tell whether it has gone to and fro for want of very little."""
    vent = control.element
    if not (isinstance(vent, SourceElement) and vent.is_flash):
        return False
    control.handovers += 1
    is_near = vent.flow <= (1 + _FLOATING_SHORTFALL) * (vent.flow_limit or 0.0)
    vent.floats = is_near and control.handovers > _MOST_HANDOVERS
    return vent.floats


def _hand_over(control: ControlState) -> bool:
    """Let one that is overloaded run at its limit while a peer holds; with no peer left, pin it to holding."""
    if not control.holds or control.pinned or control.is_surplus:
        return False
    # Flash steam costs nothing, so all of it is used for as long as live steam is.
    is_undercut = control.comes_first and (
        any(peer.holds and _rank(peer) < _rank(control) for peer in control.peers)
        or any(valve.holds for valve in control.outlets)
    )
    if not (control.overloaded or is_undercut):
        return False
    waiting = [peer for peer in control.peers if peer.mode is ControlMode.SHUT]
    if len(waiting) == len(control.peers) > 0 and _floats(control):
        return False
    if is_undercut or any(peer.holds and (control.comes_first or not peer.overloaded) for peer in control.peers):
        control.mode = ControlMode.OPEN
    elif waiting:
        control.mode = ControlMode.OPEN
        max(waiting, key=lambda peer: peer.set_square).mode = ControlMode.HOLDING
    else:
        control.pinned = True
        equals = [
            peer
            for peer in control.peers
            if peer.mode is ControlMode.OPEN and not peer.comes_first and peer.set_square <= control.set_square
        ]
        for peer in equals:
            peer.mode, peer.pinned = ControlMode.HOLDING, True
        return bool(equals)
    return True
