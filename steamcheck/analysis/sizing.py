"""Questions about a settled system that are answered only when asked."""

import math
from collections.abc import Container, Iterator
from functools import cache

from steamcheck.analysis.economic_bore import sachs_pipe
from steamcheck.components import Conduit, Consumer
from steamcheck.data.pipes import COMMON_SIZES, pipe_size
from steamcheck.elements.geometry import Part, usual_size
from steamcheck.elements.steam import Duct, Passage, Pipework, Steam
from steamcheck.elements.water_flow import HIGHEST_PRESSURE
from steamcheck.physics.constants import BAR
from steamcheck.physics.economic import economic_bore, sachs_losses
from steamcheck.plant.services import Service
from steamcheck.results.records import LossPoint, Size
from steamcheck.solve.coupling import System

_CURVE_POINTS = 40


class WhatIf:
    def __init__(self, system: System) -> None:
        self._system = system
        self._passages = system.network.by_tag

    def sizes(self, tag: str, least_bore_mm: float = 0.0, most_bore_mm: float = math.inf) -> Iterator[Size]:
        part = self._system.parts.get(tag)
        if part is None or not isinstance(part.component, Conduit):
            return
        passages = self._passages.get(tag)
        sachs = sachs_pipe(self._system, passages) if passages else None
        for dn, bore in _bores(part.component.schedule, part.component.wall):
            if not least_bore_mm <= bore * 1e3 <= most_bore_mm:
                continue
            resized = part.with_bore(bore)
            if outcome := self._with_steam(resized, passages) if passages else self._with_water(resized):
                loss = sum(sachs_losses(bore, *sachs)) if sachs else None
                yield Size(dn, bore * 1e3, outcome[0], outcome[1] / BAR, loss)

    def loss_curve(self, tag: str) -> list[LossPoint]:
        passages = self._passages.get(tag)
        pipe = sachs_pipe(self._system, passages) if passages else None
        if not passages or pipe is None:
            return []
        best, bore = economic_bore(*pipe), passages[0].part.bore
        low, high = min(0.7 * best, 0.95 * bore), max(1.8 * best, 1.1 * bore)
        bores = (low + (high - low) * point / _CURVE_POINTS for point in range(_CURVE_POINTS + 1))
        return [LossPoint(each * 1e3, *sachs_losses(each, *pipe)) for each in bores]

    def worst_path(self) -> list[tuple[str, float, float]]:
        """What regulators take away on purpose does not count as lost."""
        system, steam = self._system, self._system.steam.steam
        fed = [each for each in system.intakes if each.live and not system.steam.starved[each.link.inlet]]
        ends = [each.link.inlet for each in [each for each in fed if isinstance(each.component, Consumer)] or fed]
        if not ends:
            return []
        feeds = _main_feeds(system)
        kept = {system.network.root: 1.0}  # the share of its pressure that the steam still has
        for end in ends:
            for junction, passage in _way_to(end, feeds, kept):
                source = passage.other_end(junction)
                ratio = steam[junction].pressure / steam[source].pressure if passage.set_pressure is None else 1.0
                kept[junction] = kept.get(source, 1.0) * ratio
        path, metres = [], 0.0
        for junction, passage in _way_to(min(ends, key=kept.__getitem__), feeds, ()):
            metres += passage.length
            path.append((passage.tag, metres, steam[junction].pressure / BAR))
        return path

    def _with_steam(self, part: Part, passages: list[Pipework]) -> tuple[float, float] | None:
        """The highest velocity and the drop."""
        is_forward = passages[0].flow >= -passages[-1].outflow
        start = steam = self._system.steam.steam[passages[0].inlet if is_forward else passages[-1].outlet]
        velocity = 0.0
        for passage in passages if is_forward else reversed(passages):
            duct = Duct(passage.link, part, self._system.atmosphere)
            transit = duct.carry(steam, passage.throughput, forward=is_forward)
            if transit.gave_out:
                return None
            steam, velocity = Steam(transit.pressure, transit.enthalpy), max(velocity, transit.velocity)
        return velocity, start.pressure - steam.pressure

    def _with_water(self, part: Part) -> tuple[float, float] | None:
        system, tag = self._system, part.component.tag
        links = system.layout.bodies(tag)
        if links[0].number not in system.pressures.passings:
            return None
        end = pressure = system.pressures.pressure[links[-1].outlet]
        velocity, is_pumped = 0.0, system.layout.service[tag] is Service.PUMPED
        for link in reversed(links):
            passing = system.pressures.through(part, link, pressure)
            pressure = passing.inlet_pressure
            velocity = max(velocity, passing.water_velocity if is_pumped else passing.velocity)
        return (velocity, pressure - end) if pressure < HIGHEST_PRESSURE else None


@cache
def _bores(schedule: str | None, wall: float | None) -> list[tuple[int, float]]:
    sizes = ((dn, pipe_size(dn, schedule) if schedule else usual_size(dn)) for dn in COMMON_SIZES)
    return [(dn, bore) for dn, size in sizes if size and (bore := size.outside - 2 * (wall or size.wall)) > 0]


def _main_feeds(system: System) -> dict[int, Passage]:
    """What brings most steam to each junction; where none flows, what leads towards a supply."""
    order = system.network.supply_order()
    feeds = {}
    for junction in order.keys() - {system.network.root}:
        inflows = {
            passage: passage.inflow_to(junction)
            for passage in system.network.touching(junction)
            if passage.inflow_to(junction) > system.noise or order[passage.other_end(junction)] < order[junction]
        }
        feeds[junction] = max(inflows, key=inflows.__getitem__)
    return feeds


def _way_to(junction: int, feeds: dict[int, Passage], known: Container[int]) -> list[tuple[int, Passage]]:
    """Each junction with its feed, from a supply or from the nearest junction that is known."""
    way: dict[int, Passage] = {}
    while junction in feeds and junction not in known and junction not in way:
        way[junction] = feeds[junction]
        junction = feeds[junction].other_end(junction)
    return list(reversed(way.items()))
