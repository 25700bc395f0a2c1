"""Draws the steam lines. Captions stand above a line and legs hang beneath it, each in a span of its own.

A branch that would not fit beneath its line is drawn apart, and a line that is wider than a sheet is cut.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Link, Role
from steamcheck.report.schematic.drawing_graph import DrawingGraph, Traversal
from steamcheck.report.schematic.figure import Figure, Heading, Item, horizontal
from steamcheck.report.schematic.items import ItemFactory, connector
from steamcheck.report.schematic.legs import Legs
from steamcheck.report.schematic.lettering import Caption
from steamcheck.report.schematic.line_builder import STEP, LineBuilder
from steamcheck.report.schematic.line_plan import Leg, LineMember, LoopClosureEnd, SteamLine
from steamcheck.report.schematic.spanning_tree import LoopClosure

_WIDEST_BRANCH = 420  # that stays beneath a line which has to be cut
_TALLEST_BRANCH = 560
_MOST_MEMBERS = 48  # more never fit on a sheet


class _Cut(NamedTuple):
    """The key of the connectors between two pieces of a line, which is cut to the left of member `place`."""

    line: SteamLine
    place: int


class SteamLines:
    """Draws planned lines for sheets of one width."""

    def __init__(self, graph: DrawingGraph, factory: ItemFactory, legs: Legs, width: int) -> None:
        self._width = width
        self._graph = graph
        self._factory = factory
        self._legs = legs
        self._attached: dict[SteamLine, Figure] = {}  # the branches that are drawn beneath their line
        self._figures: dict[Leg | Link, Figure] = {}

    def pieces(self, root: SteamLine) -> Iterator[Figure]:
        """Draw a line and its branches as figures that each fit on a sheet, in reading order."""
        lines, stack = [], [root]
        while stack:
            lines.append(stack.pop())
            stack += reversed(_branches(lines[-1]))
        for line in reversed(lines):
            self._attach_branches(line, is_root=line is root)
        for line in lines:
            if line not in self._attached:
                yield from self._split(line, is_root=line is root)

    def _attach_branches(self, line: SteamLine, *, is_root: bool) -> None:
        """Decide which branches stay beneath a line, and whether the line itself could stay beneath another."""
        whole = self._draw_whole(line, hung=not is_root)
        if whole is None or whole.width > self._width:
            for branch in _branches(line):
                if branch in self._attached and self._attached[branch].width > _WIDEST_BRANCH:
                    del self._attached[branch]
            whole = self._draw_whole(line, hung=not is_root)
        is_complete = all(branch in self._attached for branch in _branches(line))
        if whole and is_complete and not is_root and whole.width < self._width and whole.height <= _TALLEST_BRANCH:
            self._attached[line] = whole

    def _draw_whole(self, line: SteamLine, *, hung: bool) -> Figure | None:
        return self._draw(line.members, hung=hung) if len(line.members) <= _MOST_MEMBERS else None

    def _split(self, line: SteamLine, *, is_root: bool) -> Iterator[Figure]:
        """Draw a line in as many pieces as the width needs, joined by connectors."""
        start = 0
        entry = None if is_root else connector(line, self._tag_at(line.node), leaving=not self._flows_right(line, 0))
        while start < len(line.members):
            stop = self._best_cut(line, start, entry)
            yield self._piece(line, start, stop, entry)
            if stop < len(line.members):
                entry = connector(
                    _Cut(line, stop), self._name_before(line, stop), leaving=not self._flows_right(line, stop)
                )
            start = stop

    def _best_cut(self, line: SteamLine, start: int, entry: Item | None) -> int:
        """Return the index of the member before which to end the piece that begins at `start`."""

        def is_too_wide(stop: int) -> bool:
            return self._piece(line, start, stop, entry).width > self._width

        count = len(line.members)
        if count - start <= _MOST_MEMBERS and not is_too_wide(count):
            return count
        stops = range(start + 1, min(count, start + _MOST_MEMBERS))
        fitting = stops[: max(1, bisect_left(stops, True, key=is_too_wide))] or range(count, count + 1)
        return max(fitting[len(fitting) // 3 :], key=lambda stop: (self._cut_score(line, start, stop), stop))

    def _cut_score(self, line: SteamLine, start: int, stop: int) -> tuple[bool, int]:
        """Score a cut before member `stop`. It is best outside a bypass, and where a pipe begins."""
        to_the_right = {
            member.closure for member in line.members[stop : stop + 12] if isinstance(member, LoopClosureEnd)
        }
        splits = any(
            isinstance(member, LoopClosureEnd) and member.closure in to_the_right for member in line.members[start:stop]
        )
        following = line.members[stop] if stop < len(line.members) else None
        if not isinstance(following, Traversal):
            return not splits, 0
        before = line.members[stop - 1]
        follows_a_branch = not isinstance(before, Traversal)
        return not splits, follows_a_branch + (following.link.start == 0)

    def _piece(self, line: SteamLine, start: int, stop: int, entry: Item | None) -> Figure:
        onward = None
        if stop < len(line.members):
            onward = connector(_Cut(line, stop), self._name_after(line, stop), leaving=self._flows_right(line, stop))
        return self._draw(line.members[start:stop], entry=entry, onward=onward)

    def _draw(
        self,
        members: Sequence[LineMember],
        *,
        hung: bool = False,
        entry: Item | None = None,
        onward: Item | None = None,
    ) -> Figure:
        builder = LineBuilder(hung=hung)
        if entry:
            builder.inline(horizontal(entry, "left" if entry.leaving else "right"), entry.symbol.along)
        self._add_members(builder, members)
        if onward:
            builder.inline(
                horizontal(onward, "right" if onward.leaving else "left"), onward.symbol.along, is_pipe=builder.heavy
            )
        elif members and isinstance(members[-1], Traversal):
            builder.extend_to_end()
            builder.figure.wire(builder.x, -5, builder.x, 5, "steam")
        return builder.figure

    def _add_members(self, builder: LineBuilder, members: Sequence[LineMember]) -> None:
        bridged = _nested_closures(members)
        opened: dict[LoopClosure, int] = {}
        arrows: dict[str, Heading] = {}
        for place, member in enumerate(members):
            following = members[place + 1] if place + 1 < len(members) else None
            if isinstance(member, Traversal):
                if self._is_separator(member) and isinstance(following, Leg):
                    builder.clear_beneath(self._figure(following))
                self._inline(builder, member, arrows)
            elif isinstance(member, Link) and self._graph.is_in(member, Group.MANUAL_DRAIN):
                builder.hang(self._legs.standing(member))
            elif isinstance(member, Link):
                builder.stand(self._figure(member))
            elif isinstance(member, Leg):
                in_place = bool(place) and self._drains(members[place - 1], member)
                builder.hang(self._figure(member), STEP if in_place else 0, in_place=in_place)
            elif isinstance(member, SteamLine):
                self._branch(builder, member)
            elif member.closure not in bridged:
                self._closure_connector(builder, member)
            elif member.closure in opened:
                self._bridge(builder, member, opened[member.closure])
            else:
                builder.stand(Figure())
                opened[member.closure] = builder.x

    def _inline(self, builder: LineBuilder, traversal: Traversal, arrows: dict[str, Heading]) -> None:
        """Add a link's symbol. A pipe is named at its first stretch, and gets another arrow only if its flow turns."""
        link = traversal.link
        self._legs.drawn.add(link.number)
        item = self._factory.item(link.tag)
        heading: Heading = "right" if self._factory.follows_the_flow(traversal) else "left"
        if arrows.get(link.tag) == heading:
            return
        if link.tag in arrows:
            item = item._replace(caption=Caption())
        arrows[link.tag] = heading
        is_pipe = self._graph.is_in(link, Group.CONDUIT)
        spray = self._legs.spray(link.tag)
        stub = self._legs.connector_stub("down", spray[1], spray[0], outward=False) if spray else None
        if stub:
            builder.clear_beneath(stub)
        builder.inline(horizontal(item, heading), item.symbol.along, is_pipe=is_pipe)
        if stub:
            builder.hang(stub, in_place=True)

    def _branch(self, builder: LineBuilder, branch: SteamLine) -> None:
        if figure := self._attached.get(branch):
            builder.hang(figure, max(STEP + 6 - figure.top, 2 * STEP))
        else:
            item = connector(branch, self._name_after(branch, 0), leaving=self._flows_right(branch, 0))
            builder.hang(self._legs.connector_stub("down", "steam", item, outward=item.leaving))

    def _bridge(self, builder: LineBuilder, closing: LoopClosureEnd, start: int) -> None:
        """Draw a loop closure above the line, from x = `start` to its right-hand end `closing`."""
        path = closing.closure.path
        if closing.is_start:
            path = [Traversal(traversal.link, not traversal.is_reversed) for traversal in reversed(path)]
        span = LineBuilder(hung=True)
        self._add_members(span, self._graph.with_devices(path))
        span.extend_to_end()
        builder.bridge(start, span.figure, span.x)

    def _closure_connector(self, builder: LineBuilder, end: LoopClosureEnd) -> None:
        """Draw one end of a loop closure that cannot be bridged as a connector. Its start carries its components."""
        path = end.closure.path
        inward = not self._factory.follows_the_flow(path[-1])
        if end.is_start:
            item = connector(end.closure, self._tag_at(path[-1].to_node, besides=path[-1].link), leaving=not inward)
            builder.hang(self._legs.connector_stub("down", "steam", item, outward=not inward, path=path))
        else:
            item = connector(end.closure, path[-1].link.tag, leaving=inward)
            builder.stand(self._legs.connector_stub("up", "steam", item, outward=inward))

    def _figure(self, member: Leg | Link) -> Figure:
        if member not in self._figures:
            if isinstance(member, Leg):
                self._figures[member] = self._legs.hanging(member.path)
            elif member.role is Role.VENT:
                item = connector(member, member.tag, leaving=False)
                self._figures[member] = self._legs.connector_stub("up", "steam", item, outward=False)
            else:
                self._figures[member] = self._legs.standing(member)
        return self._figures[member]

    def _is_separator(self, member: LineMember) -> bool:
        if not isinstance(member, Traversal) or member.is_reversed:
            return False
        return self._graph.is_in(member.link, Group.SEPARATOR)

    def _drains(self, member: LineMember, leg: Leg) -> bool:
        """Whether `member` is a separator and `leg` its own drain."""
        head = leg.path[0].link
        is_its_own = isinstance(member, Traversal) and self._graph.component(head).sources == (member.link.tag,)
        return is_its_own and self._is_separator(member) and head.role is Role.HANDOVER

    def _flows_right(self, line: SteamLine, place: int) -> bool:
        """Whether the steam runs to the right at the member `place`."""
        traversals = (member for member in line.members[place : place + _MOST_MEMBERS] if isinstance(member, Traversal))
        return next(map(self._factory.follows_the_flow, traversals), True)

    def _tag_at(self, node: int, besides: Link | None = None) -> str:
        """Return the tag of a link at a node, preferably one that arrives there and is not `besides`."""
        layout = self._graph.layout
        links = (*layout.arriving[node][:2], *layout.leaving[node][:2])
        return next((link.tag for link in links if link != besides), links[0].tag)

    def _name_before(self, line: SteamLine, place: int) -> str:
        return self._name(line.members[max(0, place - _MOST_MEMBERS) : place][::-1]) or self._tag_at(line.node)

    def _name_after(self, line: SteamLine, place: int) -> str:
        members = line.members[place : place + _MOST_MEMBERS]
        return self._name(members[:4], Group.CONDUIT) or self._name(members) or self._tag_at(line.node)

    def _name(self, members: Sequence[LineMember], group: Group | None = None) -> str:
        """Return the tag of the first component of a group among `members`, or "" if there is none."""
        traversals = [member for member in members if isinstance(member, Traversal)]
        traversals += [member.path[-1] for member in members if isinstance(member, Leg)]
        return next((each.link.tag for each in traversals if not group or self._graph.is_in(each.link, group)), "")


def _branches(line: SteamLine) -> list[SteamLine]:
    return [member for member in line.members if isinstance(member, SteamLine)]


def _nested_closures(members: Sequence[LineMember]) -> set[LoopClosure]:
    """Return the loop closures with both ends among `members` that can be bridged without crossing each other."""
    nested: set[LoopClosure] = set()
    stack: list[LoopClosure] = []
    for member in members:
        if isinstance(member, LoopClosureEnd) and member.closure in stack:
            del stack[stack.index(member.closure) :]
            nested.add(member.closure)
        elif isinstance(member, LoopClosureEnd):
            stack.append(member.closure)
    return nested
