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
from steamcheck.elements.geometry import Part
from steamcheck.elements.steam import Duct, Passage, Pipework, Steam, Supply, Valve
from steamcheck.graphs import reached
from steamcheck.physics import water
from steamcheck.plant.loops import edges_in_loops
from steamcheck.plant.topology import Layout, Role
from steamcheck.solve.steam.state import SteamState

if TYPE_CHECKING:
    from steamcheck.solve.steam.loops.mesh import Mesh


class Branch(NamedTuple):
    """A passage that is the only way to what lies behind it."""

    passage: Passage
    near: int
    far: int


def boiler_steam(boiler: Boiler, pressure: float) -> Steam:
    boiling = water.saturation(pressure)
    if boiler.temperature is not None and boiler.temperature > boiling.temperature + 1e-3:
        return Steam(pressure, water.enthalpy(pressure, boiler.temperature))
    dryness = 1.0 if boiler.dryness is None else boiler.dryness
    return Steam(pressure, boiling.h_vapour - (1 - dryness) * boiling.latent)


class SteamNetwork:
    def __init__(self, layout: Layout, parts: dict[str, Part], atmosphere: float) -> None:
        self.root = len(layout.leaving)  # one more junction, behind every supply
        self.state = SteamState(self.root + 1, atmosphere)
        self.supplies = list(self._supplies(layout))
        pipework = [
            (Duct if isinstance(parts[link.tag].component, Conduit) else Valve)(link, parts[link.tag], atmosphere)
            for link in layout.links
            if link.role is Role.BODY and layout.carries_steam(link.tag) and not is_closed(layout.components[link.tag])
        ]
        self._touching = _by_junction([*self.supplies, *pipework])
        self.live = reached([self.root], self._ahead_of)
        self.pipework: list[Pipework] = [passage for passage in pipework if passage.inlet in self.live]
        self._touching = _by_junction([*self.supplies, *self.pipework])
        self.by_tag = {tag: list(stretches) for tag, stretches in groupby(self.pipework, lambda passage: passage.tag)}
        self.relaxation = self._first_relaxation()
        self.steps = self._decompose()

    def touching(self, junction: int) -> list[Passage]:
        return self._touching.get(junction, [])

    def fed_by_flash_alone(self) -> dict[Supply, set[int]]:
        """For each flash vessel's vent, the junctions that no other supply reaches."""
        own: dict[Supply, set[int]] = {supply: set() for supply in self.supplies if supply.is_flash}
        # Two supplies are enough to show that a junction is shared, so none is visited a third time.
        feeding: dict[int, list[Supply]] = defaultdict(list)
        queue = [(supply.outlet, supply) for supply in self.supplies if own]
        for junction, supply in queue:
            if len(feeding[junction]) < 2 and supply not in feeding[junction]:
                feeding[junction].append(supply)
                queue += ((other, supply) for other in self._ahead_of(junction))
        for junction, (supply, *others) in feeding.items():
            if supply.is_flash and not others:
                own[supply].add(junction)
        return own

    def leading_to(self, junctions: Iterable[int]) -> set[int]:
        """These junctions, and those through which their steam may come."""
        found = set(junctions)
        for step in reversed(self.steps):
            if isinstance(step, Branch):
                if step.far in found:
                    found.add(step.near)
            elif not found.isdisjoint(step.junctions):
                found.update([step.entry, *step.junctions])
        return found

    def supply_order(self) -> dict[int, tuple[float, int]]:
        """How far each live junction lies from a supply, in metres and then in links."""
        order: dict[int, tuple[float, int]] = {}
        queue = [(0.0, 0, self.root)]
        while queue:
            metres, links, junction = heapq.heappop(queue)
            if junction not in order:
                order[junction] = metres, links
                for passage in self.touching(junction):
                    if (other := passage.beyond(junction)) not in order:
                        heapq.heappush(queue, (metres + passage.length, links + 1, other))
        return order

    def sweep(self, draws: Iterable[tuple[int, float]]) -> None:
        """One pass to the supplies and back, for the steam drawn at each junction."""
        state = self.state
        state.begin(draws)
        load = state.load
        for step in reversed(self.steps):
            if isinstance(step, Branch):
                load[step.near] += load[step.far] + step.passage.condensed
            else:
                load[step.entry] += step.demand()
        for step in self.steps:
            if isinstance(step, Branch):
                self._advance(*step)
            else:
                step.solve(self.relaxation)

    def _ahead_of(self, junction: int) -> list[int]:
        return [passage.beyond(junction) for passage in self.touching(junction)]

    def _advance(self, passage: Passage, near: int, far: int) -> None:
        state = self.state
        forward, inflow, cause = passage.inlet == near, state.load[far] + passage.condensed, state.starved[near]
        transit = passage.transit = passage.carry(state.steam[near], inflow, forward=forward, starved=bool(cause))
        state.record_change(passage.tag, transit.condensed - passage.condensed)
        passage.condensed += self.relaxation * (transit.condensed - passage.condensed)
        passage.flow = state.load[far] + passage.condensed if forward else -state.load[far]
        if transit.gave_out:
            state.gave_out.append(passage)
            cause = passage.tag
        state.steam[far] = Steam(transit.pressure, transit.enthalpy)
        state.starved[far] = cause

    def _supplies(self, layout: Layout) -> Iterable[Supply]:
        for link in layout.links:
            source = layout.components[link.tag]
            if isinstance(source, Boiler):
                steam = boiler_steam(source, source.pressure)
                yield Supply(link.tag, self.root, link.outlet, steam, source.capacity, is_flash=False)
            elif isinstance(source, Vessel) and link.role is Role.VENT:
                steam = Steam(source.pressure, water.saturation(source.pressure).h_vapour)
                yield Supply(link.tag, self.root, link.outlet, steam, 0.0, is_flash=True)

    def _first_relaxation(self) -> float:
        """More flow brings more superheat and so less condensate: undamped, the sweeps would swing by that ratio."""
        swing = 0.0
        for supply in self.supplies:
            boiling = water.saturation(supply.set_pressure)
            swing = max(swing, (supply.enthalpy - boiling.h_vapour) / boiling.latent)
        return 2 / (2 + swing)

    def _decompose(self) -> list[Branch | Mesh]:
        looped = self._in_loops()
        steps: list[Branch | Mesh] = []
        placed: set[Passage] = set()
        queue = [self.root]
        for junction in queue:
            for passage in self.touching(junction):
                if passage in placed:
                    continue
                if passage in looped:
                    mesh = self._mesh_at(junction, looped)
                    steps.append(mesh)
                    placed.update(mesh.passages)
                    queue += mesh.junctions
                else:
                    far = passage.other_end(junction)
                    steps.append(Branch(passage, junction, far))
                    placed.add(passage)
                    queue.append(far)
        return steps

    def _in_loops(self) -> set[Passage]:
        passages: list[Passage] = [*self.supplies, *self.pipework]
        if len(passages) < len(self.live):
            return set()
        return {passages[index] for index in edges_in_loops([(each.inlet, each.outlet) for each in passages])}

    def _mesh_at(self, entry: int, looped: set[Passage]) -> Mesh:
        from steamcheck.solve.steam.loops.mesh import (
            Mesh,  # it needs scipy, which a plant without loops should not wait for
        )

        passages: dict[Passage, None] = {}
        junctions, seen = [entry], {entry}
        for junction in junctions:
            for passage in self.touching(junction):
                if passage in looped:
                    passages[passage] = None
                    if (other := passage.other_end(junction)) not in seen:
                        seen.add(other)
                        junctions.append(other)
        return Mesh(self.state, entry, junctions[1:], list(passages))


def _by_junction(passages: Iterable[Passage]) -> dict[int, list[Passage]]:
    touching: dict[int, list[Passage]] = {}
    for passage in passages:
        touching.setdefault(passage.inlet, []).append(passage)
        touching.setdefault(passage.outlet, []).append(passage)
    return touching
