"""Draws the steam lines. Captions stand above a line and legs hang beneath it, each in a span of its own.

A branch that would not fit beneath its line is drawn apart, and a line that is wider than a sheet is cut.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from steamcheck.components import Conduit, Separator
from steamcheck.plant.topology import Link, Role
from steamcheck.report.schematic.figure import Figure, Heading, Item, level
from steamcheck.report.schematic.legs import Legs
from steamcheck.report.schematic.lettering import Caption
from steamcheck.report.schematic.pen import STEP, Pen
from steamcheck.report.schematic.plan import Leg, Line, LoopClosureEnd, Station
from steamcheck.report.schematic.sides import Sides, Traversal
from steamcheck.report.schematic.spanning_tree import LoopClosure
from steamcheck.report.schematic.stencil import Stencil, connector

_WIDEST_BRANCH = 420  # that stays beneath a line which has to be cut
_TALLEST_BRANCH = 560
_MOST_STATIONS = 48  # more never fit on a sheet


class _Cut(NamedTuple):
    """The joint between two pieces of a line: before the station at `place`."""

    line: Line
    place: int


class Lines:
    def __init__(self, sides: Sides, stencil: Stencil, legs: Legs, width: int) -> None:
        self._width = width
        self._sides = sides
        self._stencil = stencil
        self._legs = legs
        self._hung: dict[Line, Figure] = {}  # the branches that are drawn beneath their line
        self._figures: dict[Leg | Link, Figure] = {}

    def pieces(self, root: Line) -> Iterator[Figure]:
        """Figures that each fit on a sheet, in the order in which to read them."""
        lines, stack = [], [root]
        while stack:
            lines.append(stack.pop())
            stack += reversed(_branches(lines[-1]))
        for line in reversed(lines):
            self._settle(line, is_root=line is root)
        for line in lines:
            if line not in self._hung:
                yield from self._cut_up(line, is_root=line is root)

    def _settle(self, line: Line, *, is_root: bool) -> None:
        """Decide which branches stay beneath a line, and whether it could stay beneath another."""
        whole = self._whole(line, hung=not is_root)
        if whole is None or whole.width > self._width:
            for branch in _branches(line):
                if branch in self._hung and self._hung[branch].width > _WIDEST_BRANCH:
                    del self._hung[branch]
            whole = self._whole(line, hung=not is_root)
        is_complete = all(branch in self._hung for branch in _branches(line))
        if whole and is_complete and not is_root and whole.width < self._width and whole.height <= _TALLEST_BRANCH:
            self._hung[line] = whole

    def _whole(self, line: Line, *, hung: bool) -> Figure | None:
        return self._draw(line.stations, hung=hung) if len(line.stations) <= _MOST_STATIONS else None

    def _cut_up(self, line: Line, *, is_root: bool) -> Iterator[Figure]:
        start = 0
        entry = None if is_root else connector(line, self._behind(line.junction), leaving=not self._flows_on(line, 0))
        while start < len(line.stations):
            stop = self._stop(line, start, entry)
            yield self._piece(line, start, stop, entry)
            if stop < len(line.stations):
                entry = connector(
                    _Cut(line, stop), self._name_before(line, stop), leaving=not self._flows_on(line, stop)
                )
            start = stop

    def _stop(self, line: Line, start: int, entry: Item | None) -> int:
        def is_too_wide(stop: int) -> bool:
            return self._piece(line, start, stop, entry).width > self._width

        count = len(line.stations)
        if count - start <= _MOST_STATIONS and not is_too_wide(count):
            return count
        stops = range(start + 1, min(count, start + _MOST_STATIONS))
        fitting = stops[: max(1, bisect_left(stops, True, key=is_too_wide))] or range(count, count + 1)
        return max(fitting[len(fitting) // 3 :], key=lambda stop: (self._neatness(line, start, stop), stop))

    def _neatness(self, line: Line, start: int, stop: int) -> tuple[bool, int]:
        """Rather cut outside a bypass, and where a pipe begins."""
        ahead = {station.tie for station in line.stations[stop : stop + 12] if isinstance(station, LoopClosureEnd)}
        splits = any(
            isinstance(station, LoopClosureEnd) and station.tie in ahead for station in line.stations[start:stop]
        )
        following = line.stations[stop] if stop < len(line.stations) else None
        if not isinstance(following, Traversal):
            return not splits, 0
        before = line.stations[stop - 1]
        follows_a_branch = not isinstance(before, Traversal)
        return not splits, follows_a_branch + (following.link.start == 0)

    def _piece(self, line: Line, start: int, stop: int, entry: Item | None) -> Figure:
        onward = None
        if stop < len(line.stations):
            onward = connector(_Cut(line, stop), self._name_after(line, stop), leaving=self._flows_on(line, stop))
        return self._draw(line.stations[start:stop], entry=entry, onward=onward)

    def _draw(
        self, stations: Sequence[Station], *, hung: bool = False, entry: Item | None = None, onward: Item | None = None
    ) -> Figure:
        pen = Pen(hung=hung)
        if entry:
            pen.inline(level(entry, "left" if entry.leaving else "right"), entry.symbol.along)
        self._pass(pen, stations)
        if onward:
            pen.inline(level(onward, "right" if onward.leaving else "left"), onward.symbol.along, is_pipe=pen.heavy)
        elif stations and isinstance(stations[-1], Traversal):
            pen.run_out()
            pen.figure.wire(pen.x, -5, pen.x, 5, "steam")
        return pen.figure

    def _pass(self, pen: Pen, stations: Sequence[Station]) -> None:
        bridged = _nested_ties(stations)
        opened: dict[LoopClosure, int] = {}
        arrows: dict[str, Heading] = {}
        for place, station in enumerate(stations):
            following = stations[place + 1] if place + 1 < len(stations) else None
            if isinstance(station, Traversal):
                if self._is_separator(station) and isinstance(following, Leg):
                    pen.clear_beneath(self._figure(following))
                self._inline(pen, station, arrows)
            elif isinstance(station, Link):
                pen.stand(self._figure(station))
            elif isinstance(station, Leg):
                in_place = bool(place) and self._drains(stations[place - 1], station)
                pen.hang(self._figure(station), STEP if in_place else 0, in_place=in_place)
            elif isinstance(station, Line):
                self._branch(pen, station)
            elif station.tie not in bridged:
                self._loose_end(pen, station)
            elif station.tie in opened:
                self._bridge(pen, station, opened[station.tie])
            else:
                pen.stand(Figure())
                opened[station.tie] = pen.x

    def _inline(self, pen: Pen, part: Traversal, arrows: dict[str, Heading]) -> None:
        """A pipe is named at its first stretch, and gets another arrow only where its flow turns."""
        link = part.link
        self._legs.drawn.add(link.number)
        item = self._stencil.item(link.tag)
        heading: Heading = "right" if self._stencil.follows_the_flow(part) else "left"
        if arrows.get(link.tag) == heading:
            return
        if link.tag in arrows:
            item = item._replace(caption=Caption())
        arrows[link.tag] = heading
        is_pipe = isinstance(self._sides.component(link), Conduit)
        pen.inline(level(item, heading), item.symbol.along, is_pipe=is_pipe)

    def _branch(self, pen: Pen, branch: Line) -> None:
        if figure := self._hung.get(branch):
            pen.hang(figure, max(STEP + 6 - figure.top, 2 * STEP))
        else:
            item = connector(branch, self._name_after(branch, 0), leaving=self._flows_on(branch, 0))
            pen.hang(self._legs.reference("down", "steam", item, outward=item.leaving))

    def _bridge(self, pen: Pen, closing: LoopClosureEnd, start: int) -> None:
        parts = closing.tie.parts
        if closing.is_start:
            parts = [Traversal(part.link, not part.against) for part in reversed(parts)]
        span = Pen(hung=True)
        self._pass(span, self._sides.laid_flat(parts))
        span.run_out()
        pen.bridge(start, span.figure, span.x)

    def _loose_end(self, pen: Pen, end: LoopClosureEnd) -> None:
        parts = end.tie.parts
        inward = not self._stencil.follows_the_flow(parts[-1])
        if end.is_start:
            item = connector(end.tie, self._behind(parts[-1].far, besides=parts[-1].link), leaving=not inward)
            pen.hang(self._legs.reference("down", "steam", item, outward=not inward, parts=parts))
        else:
            item = connector(end.tie, parts[-1].link.tag, leaving=inward)
            pen.stand(self._legs.reference("up", "steam", item, outward=inward))

    def _figure(self, station: Leg | Link) -> Figure:
        if station not in self._figures:
            if isinstance(station, Leg):
                self._figures[station] = self._legs.hanging(station.parts)
            elif station.role is Role.VENT:
                item = connector(station, station.tag, leaving=False)
                self._figures[station] = self._legs.reference("up", "steam", item, outward=False)
            else:
                self._figures[station] = self._legs.standing(station)
        return self._figures[station]

    def _is_separator(self, station: Station) -> bool:
        if not isinstance(station, Traversal) or station.against:
            return False
        return isinstance(self._sides.component(station.link), Separator)

    def _drains(self, station: Station, leg: Leg) -> bool:
        head = leg.parts[0].link
        is_its_own = isinstance(station, Traversal) and self._sides.component(head).sources == (station.link.tag,)
        return is_its_own and self._is_separator(station) and head.role is Role.HANDOVER

    def _flows_on(self, line: Line, place: int) -> bool:
        """Whether the steam runs to the right there."""
        parts = (station for station in line.stations[place : place + _MOST_STATIONS] if isinstance(station, Traversal))
        return next(map(self._stencil.follows_the_flow, parts), True)

    def _behind(self, junction: int, besides: Link | None = None) -> str:
        layout = self._sides.layout
        links = (*layout.arriving[junction][:2], *layout.leaving[junction][:2])
        return next((link.tag for link in links if link != besides), links[0].tag)

    def _name_before(self, line: Line, place: int) -> str:
        return self._name(line.stations[max(0, place - _MOST_STATIONS) : place][::-1]) or self._behind(line.junction)

    def _name_after(self, line: Line, place: int) -> str:
        stations = line.stations[place : place + _MOST_STATIONS]
        return self._name(stations[:4], Conduit) or self._name(stations) or self._behind(line.junction)

    def _name(self, stations: Sequence[Station], kind: type = object) -> str:
        parts = [station for station in stations if isinstance(station, Traversal)]
        parts += [station.parts[-1] for station in stations if isinstance(station, Leg)]
        return next((part.link.tag for part in parts if isinstance(self._sides.component(part.link), kind)), "")


def _branches(line: Line) -> list[Line]:
    return [station for station in line.stations if isinstance(station, Line)]


def _nested_ties(stations: Sequence[Station]) -> set[LoopClosure]:
    """Those with both ends here that can be closed above the line without crossing each other."""
    nested: set[LoopClosure] = set()
    stack: list[LoopClosure] = []
    for station in stations:
        if isinstance(station, LoopClosureEnd) and station.tie in stack:
            del stack[stack.index(station.tie) :]
            nested.add(station.tie)
        elif isinstance(station, LoopClosureEnd):
            stack.append(station.tie)
    return nested
