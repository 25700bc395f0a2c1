"""Follows the flow through a layout, and lists its runs, devices, sources and loads in the order of reading."""

from __future__ import annotations

import math
from collections import deque
from dataclasses import dataclass
from typing import NamedTuple

from steamcheck.load.pcf.layout import Layout
from steamcheck.load.pcf.network import Segment
from steamcheck.load.pcf.runs import Run


@dataclass(eq=False)
class Item:
    """One component to be. `joint` is its inlet, and `segment` is its own or else the one beside it."""

    type: str
    joint: int
    segment: Segment
    run: Run | None = None
    host: Run | None = None  # the run that takes a mere joint at its outlet


class Outlet(NamedTuple):
    """What feeds a joint, and how far along it the joint is if not at its end."""

    item: Item
    at: float | None = None


class Trace:
    """`items` are the components, and `feeds` tells what each one comes from."""

    def __init__(self, layout: Layout) -> None:
        self.items: list[Item] = []
        self._layout = layout
        self._outlets: dict[int, list[Outlet]] = {}
        self._junctions: dict[int, Item] = {}
        self._pending: list[Segment] = []
        self._merges: deque[int] = deque()
        for joint in layout.sources:
            self._reach(joint, Outlet(self._add("boiler", joint, layout.network.segments_at(joint)[0])))
            self._follow_pending()
        while self._merges:
            self._leave(self._merges.popleft())
            self._follow_pending()

    def feeds(self, item: Item) -> list[Outlet]:
        if item.type == "boiler":
            return []
        junction = self._junctions.get(item.joint, item)
        return self._outlets[item.joint] if junction is item else [Outlet(junction)]

    def _add(self, kind: str, joint: int, segment: Segment, run: Run | None = None) -> Item:
        self.items.append(item := Item(kind, joint, segment, run, run))
        return item

    def _is_merge(self, joint: int) -> bool:
        return len(self._layout.arriving[joint]) + (joint in self._layout.sources) > 1

    def _reach(self, joint: int, outlet: Outlet) -> None:
        """Records what feeds a joint. What follows a merge waits, so that a return is listed after all its traps."""
        outlets = self._outlets.setdefault(joint, [])
        outlets.append(outlet)
        if not self._is_merge(joint):
            self._leave(joint)
        elif len(outlets) == 1:
            self._merges.append(joint)

    def _leave(self, joint: int) -> None:
        layout = self._layout
        leaving = layout.leaving[joint]
        if self._is_merge(joint) and (len(leaving) != 1 or leaving[0].device):
            self._junctions[joint] = self._add("junction", joint, layout.arriving[joint][0])
        if joint in layout.loads:
            self._add("consumer", joint, layout.arriving[joint][0])
        self._pending += sorted(leaving, key=lambda segment: -segment.dn)

    def _follow_pending(self) -> None:
        while self._pending:
            segment = self._pending.pop()
            if segment.device:
                item = self._add(segment.device.type, segment.start, segment)
                item.host = None if segment.is_a("trap", "safety_valve") else self._host(segment.start)
                self._reach(segment.end, Outlet(item))
            else:
                self._follow_run(segment)

    def _host(self, joint: int) -> Run | None:
        """Returns the run upstream of a joint, if nothing branches or merges between them."""
        outlet = self._outlets[joint][0]
        is_plain = outlet.at is None and not self._is_merge(joint) and len(self._layout.leaving[joint]) == 1
        return outlet.item.host if is_plain else None

    def _follow_run(self, first: Segment) -> None:
        run, last = Run(first), first
        taps: list[tuple[float, Segment]] = []
        while True:
            run.add(last)
            run.fittings.update(self._tee(last))
            leaving = self._layout.leaving[last.end]
            onward = [] if self._is_merge(last.end) else [segment for segment in leaving if run.takes(segment)]
            if not onward:
                break
            following = onward[0] if len(onward) == 1 else max(onward, key=lambda each: self._straightness(last, each))
            taps += ((run.length, segment) for segment in leaving if segment is not following)
            last = following

        feed, host = self._outlets[first.start][0], self._host(first.start)
        is_alone = not taps and not self._is_merge(first.start) and not self._is_merge(last.end)
        if run.is_mere_joint and is_alone and (host or (not run.has_corner and last.end not in self._layout.loads)):
            if host:
                host.absorb(run)
            self._reach(last.end, feed)
            return
        item = self._add("riser" if run.is_riser else "pipe", first.start, first, run)
        self._reach(last.end, Outlet(item))
        for at, segment in reversed(taps):
            self._outlets[segment.start] = [Outlet(item, at)]
            self._pending.append(segment)

    def _tee(self, segment: Segment) -> list[str]:
        """Returns the fitting for the way through a tee, if the segment is a leg by which the flow leaves one."""
        inlets = [each for each in self._layout.arriving[segment.start] if each.part is segment.part]
        if not inlets or not segment.part.branches:
            return []
        return ["tee_run" if max(self._straightness(inlet, segment) for inlet in inlets) > 0.98 else "tee_branch"]

    def _straightness(self, before: Segment, after: Segment) -> float:
        """Returns the cosine of the turn from one segment into the next."""
        start, corner, end = (self._layout.network.points[joint] for joint in (before.start, before.end, after.end))
        near, far = math.dist(start, corner), math.dist(corner, end)
        if not near or not far:
            return 0.0
        return sum((b - a) * (c - b) for a, b, c in zip(start, corner, end, strict=True)) / (near * far)
