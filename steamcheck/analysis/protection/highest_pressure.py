"""The highest pressure that each node can see, with any valve opened or failed."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from steamcheck.components.base.context import SolvedCase
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Fluid, Service
from steamcheck.elements.link import SUPPLY_NODE, Link, Role
from steamcheck.elements.steam import Steam
from steamcheck.graphs import flood
from steamcheck.physics.constants import NEAR_ATMOSPHERE
from steamcheck.plant.topology import Layout, Steps
from steamcheck.solve.coupling import ConvergedState


class HighestSteam(NamedTuple):
    """By node, the highest steam; and where nothing limits the pressure, so that this is the least, what would tell."""

    steam: dict[int, Steam]
    needs: dict[int, str]


def highest_steam(state: ConvergedState, case: SolvedCase) -> HighestSteam:
    """Return the highest pressure and enthalpy by node. The hottest source need not have most pressure."""
    layout = state.layout
    sources: dict[int, list[Steam]] = defaultdict(list)
    for tag, component in layout.components.items():
        if steam := component.pressure_source(case):
            sources[layout.outlet(tag) if component.ports.outlet is Fluid.STEAM else layout.inlet(tag)].append(steam)
    steps = _pressure_steps(layout)
    reliefs = _reliefs(layout, case.atmosphere)
    pressures = _spread(steps, {node: max(each).pressure for node, each in sources.items()}, reliefs)
    needs: dict[int, str] = {}
    for tag in (tag for tag, component in layout.components.items() if component.lacks_pressure_limit):
        for node, limit in _spread(steps, {layout.outlet(tag): math.inf}, reliefs).items():
            if limit == math.inf:
                needs.setdefault(node, f"give {tag} its `max_pressure`, or draw its safety valve")
            else:
                pressures[node] = max(pressures.get(node, 0.0), limit)
    enthalpies = _spread(steps, {node: max(steam.enthalpy for steam in each) for node, each in sources.items()}, {})
    working = state.water.pressures | {node: state.steam.steam[node].pressure for node in state.steam.network.live}
    highest = {}
    for node in {*pressures, *working} - {SUPPLY_NODE}:
        pressure = pressures.get(node, 0.0)
        # The weight of the steam in a downcomer must not tip a pressure over a limit that it equals.
        if working.get(node, 0.0) > 1.01 * pressure:
            pressure = working[node]
        highest[node] = Steam(pressure, enthalpies.get(node, 0.0))
    return HighestSteam(highest, needs)


def _pressure_steps(layout: Layout) -> Steps:
    """Return the steps by which pressure gets from node to node. They are listed once, to serve every spread."""
    onward: list[list[int]] = [[] for _ in layout.leaving]
    for link in layout.links:
        barrier = layout.barrier(link)
        if barrier.passes_forward:
            onward[link.inlet].append(link.outlet)
        if barrier.passes_back:
            onward[link.outlet].append(link.inlet)
        if link.role is Role.BLEED:  # it starts inside its component, under the steam there
            is_boiler = layout.owner(link).raises_steam()
            onward[layout.outlet(link.tag) if is_boiler else layout.inlet(link.tag)].append(link.inlet)
    return onward.__getitem__


def _reliefs(layout: Layout, atmosphere: float) -> dict[int, float]:
    """Return the lowest pressure at which each node is relieved by something that cannot be shut off from it."""

    def never_shuts(link: Link) -> bool:
        return not layout.barrier(link).can_shut

    def is_plain_steam_line(link: Link) -> bool:
        is_open = never_shuts(link) and layout.barrier(link).passes_back
        return is_open and link.role is Role.BODY and layout.carries_steam(link.tag)

    def served_from(is_open_end: bool) -> Steps:
        """Return the ways from a point of relief to the nodes that it serves. An open drain serves no steam space."""
        return layout.steps(
            is_plain_steam_line, lambda link: (link.role is Role.BODY or not is_open_end) and never_shuts(link)
        )

    reliefs: dict[int, float] = {}
    for pressure, is_open_end, start in sorted(_points_of_relief(layout, atmosphere)):
        if not layout.leaving[start] and not any(map(never_shuts, layout.arriving[start])):
            reliefs.setdefault(start, pressure)  # as at the outlet of every consumer whose drain is not drawn
        elif start not in reliefs:
            for node in flood([start], served_from(is_open_end), lambda node: node not in reliefs):
                reliefs[node] = pressure
    return reliefs


def _points_of_relief(layout: Layout, atmosphere: float) -> Iterator[tuple[float, bool, int]]:
    """Yield each pressure of relief, whether it is only the open end of a water line, and its node."""
    for tag, component in layout.components.items():
        if (setting := component.relief_setting(atmosphere)) is not None:
            # A device on a vessel is joined to its outlet, but sits on its shell.
            hosts = layout.sources_of(tag) if Group.MOUNTED in component.groups else ()
            on = next((host for host in hosts if Group.VESSEL in layout.components[host].groups), tag)
            yield setting, False, layout.inlet(on)
        elif _ends_a_water_line(layout, tag):
            yield atmosphere, True, layout.outlet(tag)
        elif Group.VESSEL in component.groups and _has_open_stack(layout, tag):
            pressure = component.attribute("pressure")
            if pressure <= atmosphere + NEAR_ATMOSPHERE:
                yield pressure, False, layout.inlet(tag)


def _has_open_stack(layout: Layout, tag: str) -> bool:
    """Tell whether pipework that cannot be shut leads from a vessel's vent to the open air."""
    links = [link for link in layout.links_of[tag] if link.role is Role.VENT]
    nodes = {link.outlet for link in links}
    for link in links:
        onward = [each for each in layout.leaving[link.outlet] if layout.components[each.tag].is_inline()]
        if link.role is Role.BODY and not onward:
            return True
        for each in onward:
            if (
                layout.service[each.tag] is Service.VENT
                and not layout.barrier(each).can_shut
                and each.outlet not in nodes
            ):
                nodes.add(each.outlet)
                links.append(each)
    return False


def _ends_a_water_line(layout: Layout, tag: str) -> bool:
    is_water = layout.service[tag] in (Service.RETURN, Service.PUMPED)
    return is_water and Group.VESSEL not in layout.components[tag].groups and not layout.leaving[layout.outlet(tag)]


def _spread(steps: Steps, starts: dict[int, float], limits: dict[int, float]) -> dict[int, float]:
    """Return the highest value that reaches each node, cut down to the limits that it passes: its widest path."""
    waiting: dict[float, list[int]] = defaultdict(list)
    for node, value in starts.items():
        waiting[min(value, limits.get(node, math.inf))].append(node)
    reached: dict[int, float] = {}
    level = math.inf

    def may_enter(node: int) -> bool:
        if node not in reached and limits.get(node, math.inf) < level:
            waiting[limits[node]].append(node)
            return False
        return node not in reached

    for level in sorted({*starts.values(), *limits.values()}, reverse=True):
        for start in waiting.pop(level, ()):
            for node in flood([start], steps, may_enter) if start not in reached else ():
                reached[node] = level
    return reached
