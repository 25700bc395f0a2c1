"""The runnels of the steam side as a graph: which way water leaves each junction, and where it would stand."""

import heapq
from collections import defaultdict, deque
from collections.abc import Collection, Container
from typing import NamedTuple

from steamcheck.components import Riser
from steamcheck.graphs import reached
from steamcheck.solve.drainage.edges import Runnel

# Water that can go no further still finds a trap this near, as at the end of a main. Our own figure.
REACH = 1.0


class NearestDrain(NamedTuple):
    distance: float
    junction: int


class Waterways:
    """`drained` and `used` are the junctions that have a working trap, and a consumer or vessel."""

    def __init__(self, runnels: list[Runnel], drained: Collection[int], used: Container[int]) -> None:
        self._drained, self._used = drained, used
        # The inner dictionaries are ordered sets.
        self._leaving: dict[int, dict[Runnel, None]] = defaultdict(dict)
        self._arriving: dict[int, dict[Runnel, None]] = defaultdict(dict)
        for runnel in runnels:
            self._leaving[runnel.source][runnel] = self._arriving[runnel.target][runnel] = None
        self._back_through_fittings()

    @property
    def junctions(self) -> set[int]:
        return {*self._leaving, *self._arriving}

    def way_on(self, junction: int) -> Runnel | None:
        """The largest pipe, unless the steam climbs a larger one and so pens the water at its foot."""
        if junction in self._drained or not self._leaving[junction]:
            return None
        best = min(self._leaving[junction], key=lambda runnel: runnel.rank)
        return None if any(runnel.size > best.size for runnel in self._climbing(junction)) else best

    def enters_a_user(self, junction: int) -> bool:
        return junction in self._used and junction not in self._drained and not self._climbing(junction)

    def is_meeting(self, junction: int) -> bool:
        """Whether two streams of steam bring water here."""
        return sum(not runnel.against_steam for runnel in self._arriving[junction]) > 1

    def kind_of_pool(self, junction: int) -> str:
        climbing = reached(self._climbing(junction), lambda each: () if each.length else self._climbing(each.source))
        if any(_is_riser(runnel) for runnel in climbing):
            return "riser foot"
        return "low point" if climbing or self.is_meeting(junction) or self._leaving[junction] else "dead end"

    def nearest_drains(self) -> dict[int, NearestDrain]:
        """For standing water at each junction, how far it must spread."""
        nearest: dict[int, NearestDrain] = {}
        queue = [(0.0, junction, junction) for junction in sorted(self._drained)]
        while queue:
            distance, junction, drain = heapq.heappop(queue)
            if junction in nearest:
                continue
            nearest[junction] = NearestDrain(distance, drain)
            for runnel in self._arriving[junction]:
                heapq.heappush(queue, (distance + runnel.length, runnel.source, drain))
            for runnel in self._leaving[junction]:
                is_short = distance + runnel.length <= REACH and not _is_riser(runnel)
                if not runnel.passage.one_way and (is_short or not runnel.downhill):
                    heapq.heappush(queue, (distance + runnel.length, runnel.target, drain))
        return nearest

    def _climbing(self, junction: int) -> list[Runnel]:
        """The runnels up which the steam leaves a junction."""
        return [runnel for runnel in self._arriving[junction] if runnel.climbs]

    def _back_through_fittings(self) -> None:
        """An open valve or a flange is no barrier: water that is stuck behind one stands in front of it too."""
        queue, waiting = deque(self._arriving), set(self._arriving)
        while queue:
            waiting.remove(junction := queue.popleft())
            if junction in self._drained or self.way_on(junction) or self.enters_a_user(junction):
                continue
            climbs = bool(self._climbing(junction))
            for runnel in [each for each in self._arriving[junction] if _may_run_back(each)]:
                self._turn_round(runnel, climbs=climbs)
                if runnel.target not in waiting:
                    waiting.add(runnel.target)
                    queue.append(runnel.target)

    def _turn_round(self, runnel: Runnel, *, climbs: bool) -> None:
        del self._leaving[runnel.source][runnel], self._arriving[runnel.target][runnel]
        runnel.source, runnel.target = runnel.target, runnel.source
        runnel.against_steam, runnel.climbs = True, climbs
        self._leaving[runnel.source][runnel] = self._arriving[runnel.target][runnel] = None


def _may_run_back(runnel: Runnel) -> bool:
    return not (runnel.length or runnel.against_steam or runnel.passage.one_way)


def _is_riser(runnel: Runnel) -> bool:
    return isinstance(runnel.passage.part.component, Riser)
