"""Decides which steam pipework lies in one straight line, and what hangs from each line in which order."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from steamcheck.elements.link import Link
from steamcheck.report.schematic.drawing_graph import DrawingGraph, Traversal
from steamcheck.report.schematic.spanning_tree import LONGEST_LEG, LoopClosure, TreeNode, spanning_forest


@dataclass(eq=False)
class Leg:
    """A vertical run that hangs from a line, and ends in a boiler, a consumer or a drain."""

    path: list[Traversal]


class LoopClosureEnd(NamedTuple):
    """A point at which a ring or bypass meets a line."""

    closure: LoopClosure
    is_start: bool
    other_end_is_left: bool


@dataclass(eq=False)
class SteamLine:
    """A horizontal run that starts at `node`, with its members from left to right.

    A `Traversal` lies in the line. A `Link` is a device that stands on it, or a vessel's vent. A `Leg` or another
    `SteamLine` hangs beneath it.
    """

    node: int
    members: list[LineMember] = field(default_factory=list)


LineMember = Traversal | Link | Leg | SteamLine | LoopClosureEnd


def plan_lines(graph: DrawingGraph) -> list[SteamLine]:
    """Return the main line of each separate steam system. Its branches are among its members."""
    return _Planner(graph).lines()


class _Planner:
    """Decomposes the spanning forest into paths, each of which becomes one line."""

    def __init__(self, graph: DrawingGraph) -> None:
        self._graph = graph
        self._roots, self._closures = spanning_forest(graph)

    def lines(self) -> list[SteamLine]:
        routes = self._routes()
        closure_ends = self._closure_ends(routes)
        lines = {tree_node: SteamLine(route[0].node) for tree_node, route in routes.items()}
        for tree_node, route in routes.items():
            self._fill(lines[tree_node], route, lines, closure_ends[tree_node], is_root=not tree_node.parent_path)
        return [lines[root] for root in self._roots]

    def _size(self, path: list[Traversal]) -> float:
        """Return the largest nominal size along a path."""
        return max((self._graph.component(each.link).nominal_size for each in path), default=0)

    def _routes(self) -> dict[TreeNode, list[TreeNode]]:
        """Return the tree nodes of each line, keyed by the first that is its own.

        A branch's list begins with the tree node at which it leaves its parent line.
        """
        routes = {root: [root] for root in self._roots}
        queue = list(routes.values())
        for route in queue:
            while (tree_node := route[-1]).branches:
                main = max(tree_node.branches, key=partial(self._rank, tree_node))
                route.append(main)
                for branch in tree_node.branches:
                    if branch is not main:
                        routes[branch] = [tree_node, branch]
                        queue.append(routes[branch])
        return routes

    def _rank(self, tree_node: TreeNode, branch: TreeNode) -> tuple[bool, bool, bool, float, int]:
        """Rank a branch as the continuation of its parent's line. The highest goes straight on."""
        parent_path = branch.parent_path
        closes_a_ring = branch.lowlink < tree_node.preorder
        return (
            tree_node.continues_pipe(parent_path),
            closes_a_ring,
            not parent_path[0].is_reversed,
            self._size(parent_path),
            branch.subtree_size,
        )

    def _closure_ends(self, routes: dict[TreeNode, list[TreeNode]]) -> dict[TreeNode, dict[int, list[LoopClosureEnd]]]:
        """Return the ends of the loop closures, by line and by place along it.

        At one place those that close a loop come first, innermost first, and then those that open one.
        """
        places = {
            tree_node.node: (first, place)
            for first, route in routes.items()
            for place, tree_node in enumerate(route)
            if place or not first.parent_path
        }
        ranked: dict[TreeNode, list[tuple[int, tuple[int, ...], LoopClosureEnd]]] = defaultdict(list)
        for number, closure in enumerate(self._closures):
            start, end = closure.ends()
            # A bypass around the head of a branch is drawn on that branch.
            spots = [
                (places[other][0], 0) if routes[places[other][0]][0].node == own else places[own]
                for own, other in ((start, end), (end, start))
            ]
            for is_start, (line, place), (_, other) in zip((True, False), spots, reversed(spots), strict=True):
                opens = other > place or (other == place and is_start)
                rank = (other >= place, -other, -number if opens else number)
                ranked[line].append((place, rank, LoopClosureEnd(closure, is_start, other < place)))
        ends: dict[TreeNode, dict[int, list[LoopClosureEnd]]] = defaultdict(lambda: defaultdict(list))
        for line, entries in ranked.items():
            for place, _, closure_end in sorted(entries, key=lambda entry: entry[:2]):
                ends[line][place].append(closure_end)
        return ends

    def _fill(
        self,
        line: SteamLine,
        route: list[TreeNode],
        lines: dict[TreeNode, SteamLine],
        closure_ends: dict[int, list[LoopClosureEnd]],
        *,
        is_root: bool,
    ) -> None:
        """Append a line's members in the order in which they are drawn."""
        members = line.members
        for place, tree_node in enumerate(route):
            if place == 0 and not is_root:
                members += closure_ends[0]
                continue
            members += self._graph.with_devices(tree_node.parent_path)
            boilers = [leg for leg in tree_node.legs if self._graph.is_boiler(leg[-1].link)]
            others = [leg for leg in tree_node.legs if not self._graph.is_boiler(leg[-1].link)]
            onward = self._onward(tree_node, others, is_bare=is_root and not place) if tree_node is route[-1] else None
            is_last = tree_node is route[-1] and not onward
            closing = [end for end in closure_ends[place] if end.other_end_is_left and not is_last]
            members += closing
            members += map(self._hanging, boilers)
            members += (self._hanging(leg) for leg in others if leg is not onward and not self._feeds_a_consumer(leg))
            members += self._graph.on_pipework.get(tree_node.node, ())
            members += (lines[branch] for branch in tree_node.branches if branch in lines)
            members += (self._hanging(leg) for leg in others if leg is not onward and self._feeds_a_consumer(leg))
            members += closure_ends[place][len(closing) :]
            if onward:
                members += self._split_leg(onward, max(self._through_last_pipe(onward), len(onward) - 1 - LONGEST_LEG))

    def _feeds_a_consumer(self, leg: list[Traversal]) -> bool:
        return self._graph.component(leg[-1].link).uses_steam() or self._graph.is_vessel(leg[-1].link)

    def _onward(self, tree_node: TreeNode, legs: list[list[Traversal]], *, is_bare: bool) -> list[Traversal] | None:
        """Return the leg that continues the line past its last tree node, if there is one."""
        piped = [leg for leg in legs if self._through_last_pipe(leg)]
        if len(piped) == 1 and (is_bare or self._size(piped[0]) >= self._size(tree_node.parent_path) > 0):
            return piped[0]
        return None

    def _through_last_pipe(self, leg: list[Traversal]) -> int:
        """Count a leg's links up to and including its last pipe."""
        members = enumerate((self._graph.component(each.link) for each in leg[:-1]), 1)
        return max(
            (count for count, each in members if each.laid_length and each.is_inline() and not each.is_vertical),
            default=0,
        )

    def _hanging(self, leg: list[Traversal]) -> Leg | SteamLine:
        """Make a path a leg, or a branch line that ends in one if it is too long to hang whole."""
        surplus = len(leg) - 1 - LONGEST_LEG
        return SteamLine(leg[0].from_node, self._split_leg(leg, surplus + 2)) if surplus > 0 else Leg(leg)

    def _split_leg(self, leg: list[Traversal], count: int) -> list[LineMember]:
        """Lay the first `count` links of a leg horizontally, and hang the rest from them."""
        return [*self._graph.with_devices(leg[: count + 1])[:-1], Leg(leg[count:])]
