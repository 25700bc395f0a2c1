"""Follows the condensate of the steam side to the first drain that it meets, or to where it pools."""

from collections import Counter, defaultdict
from functools import reduce
from typing import NamedTuple

from steamcheck.components import Consumer, Tracer, Vessel
from steamcheck.elements.stream import NOTHING, Parcel
from steamcheck.solve.condensate.network import Routes, split
from steamcheck.solve.drainage.edges import Runnel, lay_runnels
from steamcheck.solve.drainage.graph import REACH, Waterways
from steamcheck.solve.steam.demands import Intake
from steamcheck.solve.steam.network import SteamNetwork

_ALIKE = 1e-6


class Run(NamedTuple):
    """The longest way that water has come since the last drain."""

    length: float = 0.0
    pipe: str = ""  # the last pipe on that way
    before: float = 0.0  # the part of the way ahead of that pipe


class Pool(NamedTuple):
    kind: str
    flow: float
    run: float


class _Feeder(NamedTuple):
    runnel: Runnel
    drains_source: bool  # it also brings what gathers at its upper end


class Catchments:
    def __init__(
        self, network: SteamNetwork, intakes: list[Intake], routes: Routes, warmup_time: float, noise: float
    ) -> None:
        # The runnels that drain to each intake, with the share that it gets; under `None`, to none.
        self._catchments: dict[Intake | None, list[tuple[Runnel, float]]] = defaultdict(list)
        self.pools: dict[str, Pool] = {}  # by the pipe that ends there
        self.runs: dict[str, Run] = {}
        self.runnels = list(lay_runnels(network, warmup_time, noise))

        self._routes = routes
        self._supplied = {supply.outlet for supply in network.supplies}
        self._drains: dict[int, list[Intake]] = {}
        self._users: dict[int, list[Intake]] = {}
        for intake in intakes:
            if intake.live and isinstance(intake.component, Consumer | Vessel):
                self._users.setdefault(intake.link.inlet, []).append(intake)
            elif intake.live and (isinstance(intake.component, Tracer) or routes.reaches_trap(intake.link.outlet)):
                self._drains.setdefault(intake.link.inlet, []).append(intake)
        self._waterways = Waterways(self.runnels, self._drains, self._users)
        self._nearest = self._waterways.nearest_drains()
        self._run: dict[int, Run] = defaultdict(Run)
        self._came_by: dict[int, Run] = defaultdict(Run)  # as `_run`, for the water that comes with the steam
        self._feeders: dict[int, list[_Feeder]] = defaultdict(list)
        self._follow()

    def sources(self, intake: Intake | None) -> list[tuple[str, Parcel]]:
        """What forms in each component whose water reaches an intake, or with `None`, reaches none."""
        return [(runnel.passage.tag, runnel.water.times(share)) for runnel, share in self._catchments.get(intake, ())]

    def caught(self, intake: Intake | None) -> Parcel:
        return reduce(Parcel.plus, (water for _, water in self.sources(intake)), NOTHING)

    def _follow(self) -> None:
        """From the top of each catchment down."""
        ways = {junction: self._waterways.way_on(junction) for junction in self._waterways.junctions}
        for runnel in self.runnels:
            if ways[runnel.source] is not runnel:
                self._pour(runnel, drains_source=False)
        awaited = Counter(way.target for way in ways.values() if way)
        ready = sorted(junction for junction in ways if not awaited[junction])
        circles = iter(sorted(ways))
        while ways:
            # Falls that lead round a ring with no trap leave only circles, each cut at one junction.
            is_cut = not ready
            junction = next(each for each in circles if each in ways) if is_cut else ready.pop()
            way = ways.pop(junction)
            if way is None:
                self._settle(junction)
                continue
            self._pour(way, drains_source=not is_cut)
            if is_cut:
                ways[junction] = None
            awaited[way.target] -= 1
            if not awaited[way.target]:
                ready.append(way.target)

    def _pour(self, runnel: Runnel, *, drains_source: bool) -> None:
        source, target, tag = runnel.source, runnel.target, runnel.passage.tag
        run, came_by = (self._run[source], self._came_by[source]) if drains_source else (Run(), Run())
        if runnel.length:
            run = came_by = Run(run.length + runnel.length, tag, run.before if run.pipe == tag else run.length)
            self.runs[tag] = max(self.runs.get(tag, run), run)
        self._run[target] = max(self._run[target], run)
        if not runnel.climbs:
            self._came_by[target] = max(self._came_by[target], came_by)
        self._feeders[target].append(_Feeder(runnel, drains_source))

    def _settle(self, junction: int) -> None:
        """The water has come as far as it can run."""
        feeders, nearest = self._feeding(junction), self._nearest.get(junction)
        if self._waterways.enters_a_user(junction):
            users = _largest(self._users[junction])
            self._catch(users, split([1.0] * len(users)), feeders)
        elif nearest and (nearest.distance <= REACH or self._waterways.is_meeting(junction)):
            drains, run = self._drains[nearest.junction], self._run[junction]
            self._catch(drains, split([self._routes.size[each.link.outlet] for each in drains]), feeders)
            if nearest.distance > REACH and run.pipe:
                self.runs[run.pipe] = max(self.runs[run.pipe], run._replace(length=run.length + nearest.distance))
        else:
            self._pool(junction, feeders)

    def _pool(self, junction: int, feeders: list[Runnel]) -> None:
        self._catchments[None] += [(runnel, 1.0) for runnel in feeders]
        run = self._run[junction]
        pipe = self._came_by[junction].pipe or run.pipe
        if pipe and junction not in self._supplied:
            flow = sum(runnel.water.mass for runnel in feeders)
            self.pools[pipe] = Pool(self._waterways.kind_of_pool(junction), flow, run.length)

    def _feeding(self, junction: int) -> list[Runnel]:
        feeders = list(self._feeders[junction])
        for runnel, drains_source in feeders:
            if drains_source:
                feeders += self._feeders[runnel.source]
        return [feeder.runnel for feeder in feeders]

    def _catch(self, intakes: list[Intake], shares: list[float], runnels: list[Runnel]) -> None:
        for intake, share in zip(intakes, shares, strict=True):
            self._catchments[intake] += [(runnel, share) for runnel in runnels]


def _largest(users: list[Intake]) -> list[Intake]:
    """All that draw most steam, so that no tag decides between equals."""
    most = max(user.own for user in users)
    return [user for user in users if user.own >= (1 - _ALIKE) * most]
