"""Decides which steam pipework lies in one straight line, and what hangs from each line in which order."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from steamcheck.components import Boiler, Consumer, Pipe
from steamcheck.plant.services import nominal_size
from steamcheck.plant.topology import Link
from steamcheck.report.schematic.sides import Sides, Traversal
from steamcheck.report.schematic.spanning_tree import LONGEST_LEG, LoopClosure, TreeNode, explore


@dataclass(eq=False)
class Leg:
    """Hangs from a line, and ends in a boiler, a consumer or a drain."""

    parts: list[Traversal]


class LoopClosureEnd(NamedTuple):
    tie: LoopClosure
    is_start: bool
    looks_back: bool  # its other end lies further left


@dataclass(eq=False)
class Line:
    """Runs from left to right. A link among its stations is a device that stands on it, or a vessel's vent."""

    junction: int
    stations: list[Station] = field(default_factory=list)


Station = Traversal | Link | Leg | Line | LoopClosureEnd


def plan_lines(sides: Sides) -> list[Line]:
    """One line for each separate steam system, with the others among its stations."""
    return _Planner(sides).lines()


class _Planner:
    def __init__(self, sides: Sides) -> None:
        self._sides = sides
        self._roots, self._ties = explore(sides)

    def lines(self) -> list[Line]:
        routes = self._routes()
        tie_ends = self._tie_ends(routes)
        lines = {knot: Line(route[0].junction) for knot, route in routes.items()}
        for knot, route in routes.items():
            self._fill(lines[knot], route, lines, tie_ends[knot], is_root=not knot.approach)
        return [lines[root] for root in self._roots]

    def _size(self, parts: list[Traversal]) -> float:
        return max((nominal_size(self._sides.component(part.link)) for part in parts), default=0)

    def _routes(self) -> dict[TreeNode, list[TreeNode]]:
        """The knots of each line, by its first own knot. A branch begins with the knot that it leaves."""
        routes = {root: [root] for root in self._roots}
        queue = list(routes.values())
        for route in queue:
            while (knot := route[-1]).branches:
                main = max(knot.branches, key=partial(self._rank, knot))
                route.append(main)
                for branch in knot.branches:
                    if branch is not main:
                        routes[branch] = [knot, branch]
                        queue.append(routes[branch])
        return routes

    def _rank(self, knot: TreeNode, branch: TreeNode) -> tuple[bool, bool, bool, float, int]:
        approach = branch.approach
        closes_a_ring = branch.tied_to < knot.number
        return (
            knot.goes_on(approach),
            closes_a_ring,
            not approach[0].against,
            self._size(approach),
            branch.weight,
        )

    def _tie_ends(self, routes: dict[TreeNode, list[TreeNode]]) -> dict[TreeNode, dict[int, list[LoopClosureEnd]]]:
        """By line and place along it: first the ties that close there, innermost first, then those that open."""
        places = {
            knot.junction: (first, place)
            for first, route in routes.items()
            for place, knot in enumerate(route)
            if place or not first.approach
        }
        ranked: dict[TreeNode, list[tuple[int, tuple[int, ...], LoopClosureEnd]]] = defaultdict(list)
        for number, tie in enumerate(self._ties):
            start, end = tie.ends()
            # A bypass around the head of a branch is drawn on that branch.
            spots = [
                (places[other][0], 0) if routes[places[other][0]][0].junction == own else places[own]
                for own, other in ((start, end), (end, start))
            ]
            for is_start, (line, place), (_, other) in zip((True, False), spots, reversed(spots), strict=True):
                opens = other > place or (other == place and is_start)
                rank = (other >= place, -other, -number if opens else number)
                ranked[line].append((place, rank, LoopClosureEnd(tie, is_start, other < place)))
        ends: dict[TreeNode, dict[int, list[LoopClosureEnd]]] = defaultdict(lambda: defaultdict(list))
        for line, entries in ranked.items():
            for place, _, tie_end in sorted(entries, key=lambda entry: entry[:2]):
                ends[line][place].append(tie_end)
        return ends

    def _fill(
        self,
        line: Line,
        route: list[TreeNode],
        lines: dict[TreeNode, Line],
        tie_ends: dict[int, list[LoopClosureEnd]],
        *,
        is_root: bool,
    ) -> None:
        stations = line.stations
        for place, knot in enumerate(route):
            if place == 0 and not is_root:
                stations += tie_ends[0]
                continue
            stations += self._sides.laid_flat(knot.approach)
            boilers = [leg for leg in knot.legs if self._sides.is_a(leg[-1], Boiler)]
            others = [leg for leg in knot.legs if not self._sides.is_a(leg[-1], Boiler)]
            onward = self._onward(knot, others, is_bare=is_root and not place) if knot is route[-1] else None
            is_last = knot is route[-1] and not onward
            closing = [end for end in tie_ends[place] if end.looks_back and not is_last]
            stations += closing
            stations += map(self._hung, boilers)
            stations += (self._hung(leg) for leg in others if leg is not onward and not self._feeds_a_consumer(leg))
            stations += self._sides.standing.get(knot.junction, ())
            stations += (lines[branch] for branch in knot.branches if branch in lines)
            stations += (self._hung(leg) for leg in others if leg is not onward and self._feeds_a_consumer(leg))
            stations += tie_ends[place][len(closing) :]
            if onward:
                stations += self._bent(onward, max(self._through_last_pipe(onward), len(onward) - 1 - LONGEST_LEG))

    def _feeds_a_consumer(self, leg: list[Traversal]) -> bool:
        return self._sides.is_a(leg[-1], Consumer) or self._sides.is_vessel(leg[-1].link)

    def _onward(self, knot: TreeNode, legs: list[list[Traversal]], *, is_bare: bool) -> list[Traversal] | None:
        """The leg that is the line's own continuation, if there is one."""
        piped = [leg for leg in legs if self._through_last_pipe(leg)]
        if len(piped) == 1 and (is_bare or self._size(piped[0]) >= self._size(knot.approach) > 0):
            return piped[0]
        return None

    def _through_last_pipe(self, leg: list[Traversal]) -> int:
        return max((count for count, part in enumerate(leg[:-1], 1) if self._sides.is_a(part, Pipe)), default=0)

    def _hung(self, leg: list[Traversal]) -> Leg | Line:
        surplus = len(leg) - 1 - LONGEST_LEG
        return Line(leg[0].near, self._bent(leg, surplus + 2)) if surplus > 0 else Leg(leg)

    def _bent(self, leg: list[Traversal], level: int) -> list[Station]:
        """The first parts of a leg laid level, and the rest hanging from them."""
        return [*self._sides.laid_flat(leg[: level + 1])[:-1], Leg(leg[level:])]
