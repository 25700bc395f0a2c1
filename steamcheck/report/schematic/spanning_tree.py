"""Finds a depth-first spanning forest of the steam side, whichever way its pipes are written.

A path that would close a ring or a bypass is a back edge of the search, and is kept as a `LoopClosure`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Link, Role
from steamcheck.report.schematic.drawing_graph import DrawingGraph, Traversal

LONGEST_LEG = 7  # links between a line and the boiler, consumer or trap that hangs from it


@dataclass(eq=False)
class LoopClosure:
    """A path between two nodes that are both in the spanning tree already."""

    path: list[Traversal]

    def ends(self) -> tuple[int, int]:
        return self.path[0].from_node, self.path[-1].to_node


@dataclass(eq=False)
class TreeNode:
    """A node at which the steam side branches or ends, with the path that leads to it from its parent.

    `branches` are its children, and `legs` the paths from it that leave the steam side.
    """

    node: int
    parent_path: list[Traversal]
    preorder: int
    branches: list[TreeNode] = field(default_factory=list)
    legs: list[list[Traversal]] = field(default_factory=list)
    subtree_size: int = 0  # the links of its parent path, legs and descendants
    lowlink: int = 0  # the least preorder that a loop closure from its subtree reaches

    def continues_pipe(self, chain: list[Traversal]) -> bool:
        """Whether a chain begins with the next stretch of the pipe that leads here."""
        return bool(self.parent_path) and self.parent_path[-1].link.tag == chain[0].link.tag


def spanning_forest(graph: DrawingGraph) -> tuple[list[TreeNode], list[LoopClosure]]:
    """Return the root of each separate steam system, and the loop closures of all."""
    return _DepthFirstSearch(graph).run()


class _DepthFirstSearch:
    """Searches from branch node to branch node, taking each unbranched chain of links as one edge."""

    def __init__(self, graph: DrawingGraph) -> None:
        self._graph = graph
        self._tree_nodes: dict[int, TreeNode] = {}
        self._visited: set[int] = set()
        self._closures: list[LoopClosure] = []
        self._branch_nodes = {node for node in (*graph.incident, *graph.on_pipework) if self._is_branch_node(node)}

    def run(self) -> tuple[list[TreeNode], list[LoopClosure]]:
        roots = [self._search_from(start) for start in self._starts() if start not in self._tree_nodes]
        self._summarise_subtrees()
        return roots, self._closures

    def _is_branch_node(self, node: int) -> bool:
        """Whether a chain must end at a node, because more happens there than one link following another."""
        graph = self._graph
        incident = graph.incident[node]
        pipework = [each.link.tag for each in incident if graph.is_pipework(each.link)]
        return (
            len(incident) != 2
            or not pipework
            or any(graph.is_tapped(tag) for tag in pipework)
            or any(link.role is Role.VENT or graph.is_joined(link.outlet) for link in graph.on_pipework.get(node, ()))
        )

    def _chain(self, traversal: Traversal) -> list[Traversal]:
        """Follow a traversal to the next branch node, or to where the steam side ends."""
        chain = [traversal]
        while self._graph.is_pipework(traversal.link) and traversal.to_node not in self._branch_nodes:
            back = Traversal(traversal.link, not traversal.is_reversed)
            traversal = next(each for each in self._graph.incident[traversal.to_node] if each != back)
            chain.append(traversal)
        return chain

    def _starts(self) -> Iterator[int]:
        """Yield the candidates for roots: at boilers first, then at flash steam, then whatever neither reaches."""
        graph = self._graph
        boilers = [each for incident in graph.incident.values() for each in incident if graph.is_boiler(each.link)]
        paths = [self._outlet_path(each) for each in boilers]
        sharing = Counter(path[-1].to_node for path in paths)
        starts = [
            path[-1].to_node if sharing[path[-1].to_node] > 1 else self._downstream_of_boiler_valves(path)
            for path in paths
        ]
        self._branch_nodes.update(starts)
        yield from starts
        yield from (node for node, links in graph.on_pipework.items() if links[0].role is Role.VENT)
        for node in list(graph.incident):
            if any(each.link.number not in self._visited for each in graph.incident[node]):
                self._branch_nodes.add(node)
                yield node
        yield from (node for node in graph.on_pipework if node in self._branch_nodes)

    def _outlet_path(self, boiler: Traversal) -> list[Traversal]:
        """Return a boiler and the pipework downstream of it, up to the first branch node."""
        path = [Traversal(boiler.link)]
        if boiler.from_node not in self._branch_nodes:
            path += self._chain(next(each for each in self._graph.incident[boiler.from_node] if each != boiler))
        return [path[0], *(each for each in path[1:] if self._graph.is_pipework(each.link))]

    def _downstream_of_boiler_valves(self, path: list[Traversal]) -> int:
        """Return the node just downstream of a boiler's own stop and check valves."""
        count = 1
        while count < min(len(path), LONGEST_LEG) and self._is_stop_or_check_valve(path[count].link):
            count += 1
        return path[count - 1].to_node

    def _is_stop_or_check_valve(self, link: Link) -> bool:
        return self._graph.component(link).isolates() or self._graph.is_check_valve(link)

    def _search_from(self, start: int) -> TreeNode:
        root = self._new_tree_node(start, [])
        stack = self._unvisited_chains(root)
        # Walking backward through a one-way valve would draw its station from the wrong end. Through a check valve
        # it is still the way to another boiler, so that comes last.
        deferred: list[tuple[TreeNode, list[Traversal]]] = []
        while stack or deferred:
            was_deferred = not stack
            tree_node, chain = (stack or deferred).pop()
            end = chain[-1]
            if end.link.number in self._visited:
                continue
            if not self._graph.is_pipework(end.link):
                tree_node.legs.append(chain)
            elif end.to_node in self._tree_nodes:
                self._closures.append(LoopClosure(chain))
            elif any(
                each.is_reversed and (self._graph.is_in(each.link, Group.REGULATOR) or self._is_shut([each]))
                for each in chain
            ):
                continue
            elif was_deferred or not any(each.is_reversed and self._graph.is_check_valve(each.link) for each in chain):
                tree_node.branches.append(self._new_tree_node(end.to_node, chain))
                stack += self._unvisited_chains(tree_node.branches[-1])
            else:
                deferred.append((tree_node, chain))
                continue
            self._visited.update(each.link.number for each in chain)
        return root

    def _new_tree_node(self, node: int, parent_path: list[Traversal]) -> TreeNode:
        preorder = len(self._tree_nodes)
        tree_node = self._tree_nodes[node] = TreeNode(node, parent_path, preorder, lowlink=preorder)
        return tree_node

    def _unvisited_chains(self, tree_node: TreeNode) -> list[tuple[TreeNode, list[Traversal]]]:
        """Return the chains still to follow from a tree node, in stack order: the one to try first is last."""
        chains = [
            self._chain(each) for each in self._graph.incident[tree_node.node] if each.link.number not in self._visited
        ]
        chains.sort(key=lambda chain: (not tree_node.continues_pipe(chain), self._is_shut(chain), chain[0].is_reversed))
        return [(tree_node, chain) for chain in reversed(chains)]

    def _is_shut(self, chain: list[Traversal]) -> bool:
        return any(self._graph.component(each.link).is_closed for each in chain)

    def _summarise_subtrees(self) -> None:
        """Compute `subtree_size` and `lowlink`, from the leaves up."""
        for closure in self._closures:
            early, late = sorted((self._tree_nodes[end] for end in closure.ends()), key=lambda each: each.preorder)
            late.lowlink = min(late.lowlink, early.preorder)
        for tree_node in reversed(self._tree_nodes.values()):
            tree_node.subtree_size = (
                len(tree_node.parent_path)
                + sum(map(len, tree_node.legs))
                + sum(branch.subtree_size for branch in tree_node.branches)
            )
            tree_node.lowlink = min([tree_node.lowlink, *(branch.lowlink for branch in tree_node.branches)])
