"""Walks over one load case, along the direction in which it flows."""

import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Literal, NamedTuple

from steamcheck.components import Inline, Mounted, Trap
from steamcheck.plant.services import Service
from steamcheck.plant.topology import Layout, Link, Role

Side = Literal["inlet", "outlet"]
_Step = tuple[str, float, int]  # the tag, length and far end of a link


class Direction(Enum):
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
    """`backward` holds the numbers of the links that flow against the way they are written.

    One sweep for each walk tells every junction its nearest find, so that asking from every component of a plant
    costs no more than asking from one.
    """

    def __init__(self, layout: Layout, backward: frozenset[int]) -> None:
        self._layout = layout
        self._backward = backward
        self._sweeps: dict[Walk, dict[int, tuple[float, str]]] = {}

    def reaches(self, walk: Walk, start: Start, spend: Callable[[], None]) -> bool:
        """Whether `find` would find anything."""
        tags = {tag for _, tag in self._nearest(walk, start)}
        if tags == {start.tag}:
            return next(self._search(walk, start, spend), None) is not None
        return bool(tags)

    def find(self, walk: Walk, start: Start, spend: Callable[[], None]) -> Iterator[str]:
        """Nearest first. `spend` is called for each step; the sweep knows the first find, so that takes none."""
        _, first = min(self._nearest(walk, start), default=(0.0, start.tag))
        if first != start.tag:
            yield first
        yield from (tag for tag in self._search(walk, start, spend) if tag != first)

    def mounted_on(self, tag: str) -> list[str]:
        """With the traps at the end of its drip legs."""
        direct = [component.tag for component in self._layout.mounted_on(tag)]
        return sorted({*direct, *self._drip_traps.get(tag, ())})

    def _nearest(self, walk: Walk, start: Start) -> list[tuple[float, str]]:
        """The nearest find from each junction at which the walk sets out. It may be the component itself."""
        nearest = self._sweep(walk)
        finds = (nearest.get(node) for node in self._setting_out(walk.direction, start))
        return [find for find in finds if find and find[0] <= start.within]

    def _search(self, walk: Walk, start: Start, spend: Callable[[], None]) -> Iterator[str]:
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
        """Where the flow enters, and where it leaves."""
        return (link.outlet, link.inlet) if link.number in self._backward else (link.inlet, link.outlet)

    def _steps(self, node: int, direction: Direction) -> list[_Step]:
        """The links that can be entered from a junction."""
        ahead, behind = self._ways
        if direction is Direction.EITHER:
            return ahead[node] + behind[node]
        return behind[node] if direction is Direction.UPSTREAM else ahead[node]

    def _met(self, node: int, direction: Direction) -> Iterator[_Step]:
        """Going upstream one also passes what sits on the line, though no flow comes from it."""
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
        if (nearest := self._sweeps.get(walk)) is not None:
            return nearest
        nearest = self._sweeps[walk] = {}
        back = _OPPOSITE[walk.direction]
        queue = sorted((0.0, tag, node) for tag, node in self._doorsteps(walk))
        while queue:
            distance, tag, node = heapq.heappop(queue)
            if node not in nearest:
                nearest[node] = distance, tag
                for passed, length, beyond in self._steps(node, back):
                    if passed in walk.passable and passed not in walk.wanted and beyond not in nearest:
                        heapq.heappush(queue, (distance + length, tag, beyond))
        return nearest

    def _doorsteps(self, walk: Walk) -> Iterator[tuple[str, int]]:
        """Each wanted component, with each junction from which one step meets it."""
        for tag in walk.wanted:
            for entry, way_out in map(self._ends, self._layout.links_of[tag]):
                if walk.direction is not Direction.UPSTREAM:
                    yield tag, entry
                if walk.direction is not Direction.DOWNSTREAM:
                    yield tag, way_out
        if walk.direction is Direction.UPSTREAM:
            yield from ((tag, seat) for seat, tags in self._seated.items() for tag in tags if tag in walk.wanted)

    @cached_property
    def _ways(self) -> tuple[dict[int, list[_Step]], dict[int, list[_Step]]]:
        """By junction, the steps with the flow and those against it."""
        ahead, behind = defaultdict(list), defaultdict(list)
        for link in self._layout.links:
            entry, way_out = self._ends(link)
            ahead[entry].append((link.tag, link.end - link.start, way_out))
            behind[way_out].append((link.tag, link.end - link.start, entry))
        return ahead, behind

    @cached_property
    def _handovers(self) -> dict[str, Link]:
        """For each trap that drains a steam line, the link by which its water leaves that line."""
        layout, handovers = self._layout, {}
        for tag, component in layout.components.items():
            if isinstance(component, Trap):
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
        is_pipework = isinstance(layout.components[link.tag], Inline) and not layout.carries_steam(link.tag)
        return link if is_pipework and layout.service[link.tag] is Service.DRAIN else None

    @cached_property
    def _seated(self) -> dict[int, list[str]]:
        seated = defaultdict(list)
        for tag, component in sorted(self._layout.components.items()):
            if isinstance(component, Mounted):
                seated[self._layout.inlet(tag)].append(tag)
            elif tag in self._handovers:
                seated[self._handovers[tag].inlet].append(tag)
        return seated

    @cached_property
    def _drip_traps(self) -> dict[str, list[str]]:
        traps = defaultdict(list)
        for tag, handover in self._handovers.items():
            for host in self._layout.components[handover.tag].sources:
                traps[host].append(tag)
        return traps
