"""Walks over one load case, along the direction in which it flows."""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import cached_property
from typing import Literal, NamedTuple

from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Service
from steamcheck.elements.link import Link, Role
from steamcheck.graphs import nearest_sources
from steamcheck.plant.topology import Layout

Side = Literal["inlet", "outlet"]
_Step = tuple[str, float, int]  # the tag, length and far end of a link


class Direction(IntEnum):
    """The way that a walk goes, by the solved flow."""

    UPSTREAM = auto()
    DOWNSTREAM = auto()
    EITHER = auto()


_OPPOSITE = {
    Direction.UPSTREAM: Direction.DOWNSTREAM,
    Direction.DOWNSTREAM: Direction.UPSTREAM,
    Direction.EITHER: Direction.EITHER,
}


@dataclass(frozen=True, eq=False)  # as a key it stands for itself, since comparing its sets would take long
class Walk:
    """Finds the wanted components on the paths that lead through passable ones."""

    direction: Direction
    wanted: frozenset[str]
    passable: frozenset[str]


class Start(NamedTuple):
    """Where a walk sets out, and how many metres of pipe it may cover. It never finds the component itself."""

    tag: str
    side: Side | None = None
    within: float = math.inf


class Walker:
    """Answers the walks of rules in one load case. `backward` holds the numbers of the links whose flow is reversed.

    One sweep for each walk tells every node its nearest find, so that asking from every component of a plant
    costs no more than asking from one.
    """

    def __init__(self, layout: Layout, backward: frozenset[int]) -> None:
        self._layout = layout
        self._backward = backward
        self._sweeps: dict[Walk, dict[int, tuple[float, str]]] = {}
        self._leading: dict[Walk, dict[int, int]] = {}  # its keys are the nodes from which a walk finds anything

    def reaches(self, walk: Walk, start: Start, spend: Callable[[], None]) -> bool:
        """Tell whether `find` would find anything."""
        if start.within == math.inf and start.tag not in walk.wanted:
            if walk not in self._leading:
                self._leading[walk] = self._claims(walk, [*walk.wanted])
            return not self._leading[walk].keys().isdisjoint(self._setting_out(walk.direction, start))
        tags = {tag for _, tag in self._nearest(walk, start)}
        if tags == {start.tag}:
            return next(self._search(walk, start, spend), None) is not None
        return bool(tags)

    def find(self, walk: Walk, start: Start, spend: Callable[[], None]) -> Iterator[str]:
        """Yield the finds, nearest first. `spend` is called for each step; the first find takes none."""
        _, first = min(self._nearest(walk, start), default=(0.0, start.tag))
        if first != start.tag:
            yield first
        if walk.wanted:
            yield from (tag for tag in self._search(walk, start, spend) if tag != first)

    def greatest(self, walk: Walk, size: Callable[[str], float]) -> Callable[[Start], str | None]:
        """Return a function that gives the greatest find of a walk from any start, however far away it is."""
        ranked = sorted(walk.wanted, key=lambda tag: (-size(tag), tag))
        claimed = self._claims(walk, ranked)

        def greatest_from(start: Start) -> str | None:
            ranks = [claimed[node] for node in self._setting_out(walk.direction, start) if node in claimed]
            return ranked[min(ranks)] if ranks else None

        return greatest_from

    def mounted_on(self, tag: str) -> list[str]:
        """Return what sits on a component, with the traps at the ends of its drip legs."""
        direct = [component.tag for component in self._layout.mounted_on(tag)]
        return sorted({*direct, *self._drip_traps.get(tag, ())})

    def _claims(self, walk: Walk, ranked: list[str]) -> dict[int, int]:
        """Return, for each node that leads to one of these finds, the place of the first that it leads to.

        Each find in turn claims the unclaimed nodes that lead to it. So every node is visited once.
        """
        claimed: dict[int, int] = {}
        back = _OPPOSITE[walk.direction]
        for rank, tag in enumerate(ranked):
            waiting = list(self._met_from(tag, walk))
            while waiting:
                if (node := waiting.pop()) not in claimed:
                    claimed[node] = rank
                    waiting += [beyond for passed, _, beyond in self._steps(node, back) if passed in walk.passable]
        return claimed

    def _nearest(self, walk: Walk, start: Start) -> list[tuple[float, str]]:
        """Return the nearest find from each node at which the walk sets out. It may be the component itself."""
        if not walk.wanted:
            return []
        nearest = self._sweep(walk)
        finds = map(nearest.get, self._setting_out(walk.direction, start))
        return [find for find in finds if find and find[0] <= start.within]

    def _search(self, walk: Walk, start: Start, spend: Callable[[], None]) -> Iterator[str]:
        """Yield every find by A*, with the sweep as its heuristic. networkx has no search that can be left midway."""
        nearest = self._sweep(walk)
        visited, found = set(), {start.tag}
        queue: list[tuple[float, str, int, float]] = []

        def head_for(node: int, covered: float) -> None:
            if node in nearest and node not in visited and covered + nearest[node][0] <= start.within:
                remaining, tag = nearest[node]
                heapq.heappush(queue, (covered + remaining, tag, node, covered))

        for node in self._setting_out(walk.direction, start):
            head_for(node, 0.0)
        while queue:
            _, _, node, covered = heapq.heappop(queue)
            if node in visited:
                continue
            visited.add(node)
            for tag, length, beyond in self._met(node, walk.direction):
                spend()
                if tag in walk.wanted and tag not in found:
                    found.add(tag)
                    yield tag
                if tag in walk.passable:
                    head_for(beyond, covered + length)

    def _ends(self, link: Link) -> tuple[int, int]:
        """Return the node where the flow enters a link, and the one where it leaves."""
        return (link.outlet, link.inlet) if link.number in self._backward else (link.inlet, link.outlet)

    def _steps(self, node: int, direction: Direction) -> list[_Step]:
        """Return the links that can be entered from a node."""
        downstream, upstream = self._ways
        if direction is Direction.EITHER:
            return downstream[node] + upstream[node]
        return upstream[node] if direction is Direction.UPSTREAM else downstream[node]

    def _met(self, node: int, direction: Direction) -> Iterator[_Step]:
        """Yield the steps from a node. Going upstream one also meets what sits on the line, though it gives no flow."""
        if direction is Direction.UPSTREAM:
            yield from ((tag, 0.0, node) for tag in self._seated.get(node, ()))
        yield from self._steps(node, direction)

    def _setting_out(self, direction: Direction, start: Start) -> set[int]:
        layout, tag = self._layout, start.tag
        links = layout.links_of[tag]
        if start.side == "inlet":
            return {links[0].inlet, layout.inlet(tag)}
        if start.side == "outlet":
            return {layout.outlet(tag)}
        if direction is Direction.EITHER:
            return {node for link in links for node in (link.inlet, link.outlet)}
        if direction is Direction.DOWNSTREAM:
            return {self._ends(link)[1] for link in links}
        # A tap is upstream of its own pipe only where something else flows in.
        entries = {self._ends(link)[0] for link in links}
        taps = entries & {self._ends(link)[1] for link in links}
        return entries - {tap for tap in taps if all(step[0] == tag for step in self._steps(tap, direction))}

    def _sweep(self, walk: Walk) -> dict[int, tuple[float, str]]:
        """Return the nearest find from every node, by one search backwards from all that is wanted."""
        if (nearest := self._sweeps.get(walk)) is not None:
            return nearest
        back = _OPPOSITE[walk.direction]

        def onward(node: int) -> list[tuple[float, int]]:
            steps = self._steps(node, back)
            return [
                (length, beyond) for tag, length, beyond in steps if tag in walk.passable and tag not in walk.wanted
            ]

        finds = ((tag, node) for tag in sorted(walk.wanted) for node in self._met_from(tag, walk))
        nearest = self._sweeps[walk] = nearest_sources(finds, onward)
        return nearest

    def _met_from(self, tag: str, walk: Walk) -> Iterator[int]:
        """Yield each node from which one step of a walk meets a component."""
        for entry, way_out in map(self._ends, self._layout.links_of[tag]):
            if walk.direction is not Direction.UPSTREAM:
                yield entry
            if walk.direction is not Direction.DOWNSTREAM:
                yield way_out
        if walk.direction is Direction.UPSTREAM and tag in self._seats:
            yield self._seats[tag]

    @cached_property
    def _ways(self) -> tuple[dict[int, list[_Step]], dict[int, list[_Step]]]:
        """By node, the steps downstream and those upstream."""
        downstream, upstream = defaultdict(list), defaultdict(list)
        for link in self._layout.links:
            entry, way_out = self._ends(link)
            downstream[entry].append((link.tag, link.length, way_out))
            upstream[way_out].append((link.tag, link.length, entry))
        return downstream, upstream

    @cached_property
    def _handovers(self) -> dict[str, Link]:
        """For each trap that drains a steam line, the link by which its water leaves that line."""
        layout, handovers = self._layout, {}
        for tag in sorted(layout.types.in_group(Group.TRAP)):
            link = layout.links_of[tag][0]
            while link.role is Role.BODY and (before := self._only_drain_into(link.inlet)):
                link = before
            if link.role is Role.HANDOVER:
                handovers[tag] = link
        return handovers

    def _only_drain_into(self, node: int) -> Link | None:
        layout = self._layout
        if len(layout.arriving[node]) != 1:
            return None
        (link,) = layout.arriving[node]
        is_pipework = layout.owner(link).is_inline()
        return link if is_pipework and layout.service[link.tag] is Service.DRAIN else None

    @cached_property
    def _seats(self) -> dict[str, int]:
        """The node of the line at which each mounted device and each drip trap sits."""
        layout = self._layout
        seats = {tag: layout.inlet(tag) for tag in layout.types.in_group(Group.MOUNTED)}
        return seats | {tag: handover.inlet for tag, handover in self._handovers.items()}

    @cached_property
    def _seated(self) -> dict[int, list[str]]:
        seated = defaultdict(list)
        for tag, node in sorted(self._seats.items()):
            seated[node].append(tag)
        return seated

    @cached_property
    def _drip_traps(self) -> dict[str, list[str]]:
        traps = defaultdict(list)
        for tag, handover in self._handovers.items():
            for host in {*self._layout.components[handover.tag].sources, *self._layout.sources_of(handover.tag)}:
                traps[host].append(tag)
        return traps
