"""The steam side as a tree of single passages and meshes, and the sweep that solves it.

Demands are summed towards the supplies; then pressure and enthalpy are marched away from them. Only a mesh, which
holds the loops, needs more than that.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from steamcheck.components import Boiler, Conduit, Vessel, is_closed
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.steam import Element, PipeElement, PipeworkElement, SourceElement, Steam, ValveElement
from steamcheck.graphs import reached
from steamcheck.physics import water
from steamcheck.plant.loops import edges_in_loops
from steamcheck.plant.topology import Layout, Role
from steamcheck.solve.steam.state import SteamState

if TYPE_CHECKING:
    from steamcheck.solve.steam.loops.mesh import MeshSolver


class Branch(NamedTuple):
    """A passage that is the only way to what lies behind it."""

    element: Element
    near: int
    far: int


def boiler_steam(boiler: Boiler, pressure: float) -> Steam:
    boiling = water.saturation(pressure)
    if boiler.temperature is not None and boiler.temperature > boiling.temperature + 1e-3:
        return Steam(pressure, water.enthalpy(pressure, boiler.temperature))
    dryness = 1.0 if boiler.dryness is None else boiler.dryness
    return Steam(pressure, boiling.h_vapour - (1 - dryness) * boiling.latent)


class SteamNetwork:
    def __init__(self, layout: Layout, geometries: dict[str, Geometry], atmosphere: float) -> None:
        self.root = len(layout.leaving)  # one more junction, behind every supply
        self.state = SteamState(self.root + 1, atmosphere)
        self.supplies = list(self._supplies(layout))
        pipework = [
            (PipeElement if isinstance(geometries[link.tag].component, Conduit) else ValveElement)(
                link, geometries[link.tag], atmosphere
            )
            for link in layout.links
            if link.role is Role.BODY and layout.carries_steam(link.tag) and not is_closed(layout.components[link.tag])
        ]
        self._touching = _by_node([*self.supplies, *pipework])
        self.live = reached([self.root], self._ahead_of)
        self.pipework: list[PipeworkElement] = [element for element in pipework if element.inlet in self.live]
        self._touching = _by_node([*self.supplies, *self.pipework])
        self.by_tag = {tag: list(stretches) for tag, stretches in groupby(self.pipework, lambda element: element.tag)}
        self.relaxation = self._first_relaxation()
        self.steps = self._decompose()

    def touching(self, node: int) -> list[Element]:
        return self._touching.get(node, [])

    def fed_by_flash_alone(self) -> dict[SourceElement, set[int]]:
        """For each flash vessel's vent, the junctions that no other supply reaches."""
        own: dict[SourceElement, set[int]] = {supply: set() for supply in self.supplies if supply.is_flash}
        # Two supplies are enough to show that a junction is shared, so none is visited a third time.
        feeding: dict[int, list[SourceElement]] = defaultdict(list)
        queue = [(supply.outlet, supply) for supply in self.supplies if own]
        for node, supply in queue:
            if len(feeding[node]) < 2 and supply not in feeding[node]:
                feeding[node].append(supply)
                queue += ((other, supply) for other in self._ahead_of(node))
        for node, (supply, *others) in feeding.items():
            if supply.is_flash and not others:
                own[supply].add(node)
        return own

    def leading_to(self, nodes: Iterable[int]) -> set[int]:
        """These junctions, and those through which their steam may come."""
        found = set(nodes)
        for step in reversed(self.steps):
            if isinstance(step, Branch):
                if step.far in found:
                    found.add(step.near)
            elif not found.isdisjoint(step.nodes):
                found.update([step.entry, *step.nodes])
        return found

    def supply_order(self) -> dict[int, tuple[float, int]]:
        """How far each live junction lies from a supply, in metres and then in links."""
        order: dict[int, tuple[float, int]] = {}
        queue = [(0.0, 0, self.root)]
        while queue:
            metres, links, node = heapq.heappop(queue)
            if node not in order:
                order[node] = metres, links
                for element in self.touching(node):
                    if (other := element.beyond(node)) not in order:
                        heapq.heappush(queue, (metres + element.length, links + 1, other))
        return order

    def sweep(self, draws: Iterable[tuple[int, float]]) -> None:
        """One pass to the supplies and back, for the steam drawn at each junction."""
        state = self.state
        state.begin(draws)
        load = state.load
        for step in reversed(self.steps):
            if isinstance(step, Branch):
                load[step.near] += load[step.far] + step.element.condensed
            else:
                load[step.entry] += step.demand()
        for step in self.steps:
            if isinstance(step, Branch):
                self._advance(*step)
            else:
                step.solve(self.relaxation)

    def _ahead_of(self, node: int) -> list[int]:
        return [element.beyond(node) for element in self.touching(node)]

    def _advance(self, element: Element, near: int, far: int) -> None:
        state = self.state
        forward, inflow, cause = element.inlet == near, state.load[far] + element.condensed, state.unsupplied[near]
        result = element.result = element.outlet_state(
            state.steam[near], inflow, forward=forward, unsupplied=bool(cause)
        )
        state.record_change(element.tag, result.condensed - element.condensed)
        element.condensed += self.relaxation * (result.condensed - element.condensed)
        element.flow = state.load[far] + element.condensed if forward else -state.load[far]
        if result.choked:
            state.choked.append(element)
            cause = element.tag
        state.steam[far] = Steam(result.pressure, result.enthalpy)
        state.unsupplied[far] = cause

    def _supplies(self, layout: Layout) -> Iterable[SourceElement]:
        for link in layout.links:
            source = layout.components[link.tag]
            if isinstance(source, Boiler):
                steam = boiler_steam(source, source.pressure)
                yield SourceElement(link.tag, self.root, link.outlet, steam, source.capacity, is_flash=False)
            elif isinstance(source, Vessel) and link.role is Role.VENT:
                steam = Steam(source.pressure, water.saturation(source.pressure).h_vapour)
                yield SourceElement(link.tag, self.root, link.outlet, steam, 0.0, is_flash=True)

    def _first_relaxation(self) -> float:
        """More flow brings more superheat and so less condensate: undamped, the sweeps would swing by that ratio."""
        swing = 0.0
        for supply in self.supplies:
            boiling = water.saturation(supply.set_pressure)
            swing = max(swing, (supply.enthalpy - boiling.h_vapour) / boiling.latent)
        return 2 / (2 + swing)

    def _decompose(self) -> list[Branch | MeshSolver]:
        looped = self._in_loops()
        steps: list[Branch | MeshSolver] = []
        placed: set[Element] = set()
        queue = [self.root]
        for node in queue:
            for element in self.touching(node):
                if element in placed:
                    continue
                if element in looped:
                    mesh = self._mesh_at(node, looped)
                    steps.append(mesh)
                    placed.update(mesh.elements)
                    queue += mesh.nodes
                else:
                    far = element.other_end(node)
                    steps.append(Branch(element, node, far))
                    placed.add(element)
                    queue.append(far)
        return steps

    def _in_loops(self) -> set[Element]:
        elements: list[Element] = [*self.supplies, *self.pipework]
        if len(elements) < len(self.live):
            return set()
        return {elements[index] for index in edges_in_loops([(each.inlet, each.outlet) for each in elements])}

    def _mesh_at(self, entry: int, looped: set[Element]) -> MeshSolver:
        from steamcheck.solve.steam.loops.mesh import (
            MeshSolver,  # it needs scipy, which a plant without loops should not wait for
        )

        elements: dict[Element, None] = {}
        nodes, seen = [entry], {entry}
        for node in nodes:
            for element in self.touching(node):
                if element in looped:
                    elements[element] = None
                    if (other := element.other_end(node)) not in seen:
                        seen.add(other)
                        nodes.append(other)
        return MeshSolver(self.state, entry, nodes[1:], list(elements))


def _by_node(elements: Iterable[Element]) -> dict[int, list[Element]]:
    touching: dict[int, list[Element]] = {}
    for element in elements:
        touching.setdefault(element.inlet, []).append(element)
        touching.setdefault(element.outlet, []).append(element)
    return touching
