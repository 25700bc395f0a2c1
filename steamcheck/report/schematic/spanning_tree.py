"""Walks the steam side depth first, whichever way its pipes are written, so that a ring becomes one way round.

What would close a ring or a bypass is left over as a tie.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from steamcheck.components import Boiler, CheckValve, IsolationValve, Regulator, is_closed
from steamcheck.plant.topology import Role
from steamcheck.report.schematic.sides import Sides, Traversal

LONGEST_LEG = 7  # parts ahead of the consumer or trap


@dataclass(eq=False)
class LoopClosure:
    """Joins two junctions that are both drawn already."""

    parts: list[Traversal]

    def ends(self) -> tuple[int, int]:
        return self.parts[0].near, self.parts[-1].far


@dataclass(eq=False)
class TreeNode:
    """A junction where the pen has a choice."""

    junction: int
    approach: list[Traversal]
    number: int
    branches: list[TreeNode] = field(default_factory=list)
    legs: list[list[Traversal]] = field(default_factory=list)
    weight: int = 0  # parts at and beyond it
    tied_to: int = 0  # the earliest knot that a tie from there leads back to

    def goes_on(self, chain: list[Traversal]) -> bool:
        """Whether a chain begins with the next stretch of the pipe that leads here."""
        return bool(self.approach) and self.approach[-1].link.tag == chain[0].link.tag


def explore(sides: Sides) -> tuple[list[TreeNode], list[LoopClosure]]:
    """The first knot of each separate steam system, and the ties."""
    return _Explorer(sides).run()


class _Explorer:
    def __init__(self, sides: Sides) -> None:
        self._sides = sides
        self._knots: dict[int, TreeNode] = {}
        self._walked: set[int] = set()
        self._ties: list[LoopClosure] = []
        self._choices = {junction for junction in (*sides.ways, *sides.standing) if self._is_choice(junction)}

    def run(self) -> tuple[list[TreeNode], list[LoopClosure]]:
        roots = [self._explore(start) for start in self._starts() if start not in self._knots]
        self._weigh()
        return roots, self._ties

    def _is_choice(self, junction: int) -> bool:
        sides = self._sides
        ways = sides.ways[junction]
        pipework = [way.link.tag for way in ways if sides.is_pipework(way.link)]
        return (
            len(ways) != 2
            or not pipework
            or any(sides.is_tapped(tag) for tag in pipework)
            or any(link.role is Role.VENT or sides.is_joined(link.outlet) for link in sides.standing.get(junction, ()))
        )

    def _chain(self, part: Traversal) -> list[Traversal]:
        """On from a part to the next choice, or to where the steam ends."""
        chain = [part]
        while self._sides.is_pipework(part.link) and part.far not in self._choices:
            back = Traversal(part.link, not part.against)
            part = next(way for way in self._sides.ways[part.far] if way != back)
            chain.append(part)
        return chain

    def _starts(self) -> Iterator[int]:
        """Boilers first, then flash steam, then whatever neither reaches."""
        sides = self._sides
        boilers = [way for ways in sides.ways.values() for way in ways if self._sides.is_a(way, Boiler)]
        leads = [self._lead(way) for way in boilers]
        sharing = Counter(lead[-1].far for lead in leads)
        starts = [lead[-1].far if sharing[lead[-1].far] > 1 else self._crown(lead) for lead in leads]
        self._choices.update(starts)
        yield from starts
        yield from (junction for junction, links in sides.standing.items() if links[0].role is Role.VENT)
        for junction in list(sides.ways):
            if any(way.link.number not in self._walked for way in sides.ways[junction]):
                self._choices.add(junction)
                yield junction
        yield from (junction for junction in sides.standing if junction in self._choices)

    def _lead(self, boiler: Traversal) -> list[Traversal]:
        """A boiler and its pipework, up to the first choice."""
        lead = [Traversal(boiler.link)]
        if boiler.near not in self._choices:
            lead += self._chain(next(way for way in self._sides.ways[boiler.near] if way != boiler))
        return [lead[0], *(part for part in lead[1:] if self._sides.is_pipework(part.link))]

    def _crown(self, lead: list[Traversal]) -> int:
        """The junction behind a boiler's own valves."""
        count = 1
        while count < min(len(lead), LONGEST_LEG) and self._sides.is_a(lead[count], IsolationValve, CheckValve):
            count += 1
        return lead[count - 1].far

    def _explore(self, start: int) -> TreeNode:
        root = self._new_knot(start, [])
        stack = self._ways_on(root)
        # Walking backward through a one-way valve would draw its station from the wrong end. Through a check valve
        # it is still the way to another boiler, so that comes last.
        last_resort: list[tuple[TreeNode, list[Traversal]]] = []
        while stack or last_resort:
            must = not stack
            knot, chain = (stack or last_resort).pop()
            end = chain[-1]
            if end.link.number in self._walked:
                continue
            if not self._sides.is_pipework(end.link):
                knot.legs.append(chain)
            elif end.far in self._knots:
                self._ties.append(LoopClosure(chain))
            elif any(part.against and (self._sides.is_a(part, Regulator) or self._is_shut([part])) for part in chain):
                continue
            elif must or not any(part.against and self._sides.is_a(part, CheckValve) for part in chain):
                knot.branches.append(self._new_knot(end.far, chain))
                stack += self._ways_on(knot.branches[-1])
            else:
                last_resort.append((knot, chain))
                continue
            self._walked.update(part.link.number for part in chain)
        return root

    def _new_knot(self, junction: int, approach: list[Traversal]) -> TreeNode:
        number = len(self._knots)
        knot = self._knots[junction] = TreeNode(junction, approach, number, tied_to=number)
        return knot

    def _ways_on(self, knot: TreeNode) -> list[tuple[TreeNode, list[Traversal]]]:
        """The way to try first comes last."""
        chains = [self._chain(way) for way in self._sides.ways[knot.junction] if way.link.number not in self._walked]
        chains.sort(key=lambda chain: (not knot.goes_on(chain), self._is_shut(chain), chain[0].against))
        return [(knot, chain) for chain in reversed(chains)]

    def _is_shut(self, chain: list[Traversal]) -> bool:
        return any(is_closed(self._sides.component(part.link)) for part in chain)

    def _weigh(self) -> None:
        for tie in self._ties:
            early, late = sorted((self._knots[end] for end in tie.ends()), key=lambda knot: knot.number)
            late.tied_to = min(late.tied_to, early.number)
        for knot in reversed(self._knots.values()):
            knot.weight = len(knot.approach) + sum(map(len, knot.legs)) + sum(branch.weight for branch in knot.branches)
            knot.tied_to = min([knot.tied_to, *(branch.tied_to for branch in knot.branches)])
