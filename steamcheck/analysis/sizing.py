"""Questions about a settled system that are answered only when asked."""

import math
from collections.abc import Container, Iterator
from functools import cache

from steamcheck.analysis.economic_bore import sachs_pipe
from steamcheck.components import Conduit, Consumer
from steamcheck.data.pipes import COMMON_SIZES, pipe_size
from steamcheck.elements.geometry import Geometry, usual_size
from steamcheck.elements.steam import Element, PipeElement, PipeworkElement, Steam
from steamcheck.elements.water_flow import HIGHEST_PRESSURE
from steamcheck.physics.constants import BAR
from steamcheck.physics.economic import economic_bore, sachs_losses
from steamcheck.plant.services import Service
from steamcheck.results.records import LossPoint, Size
from steamcheck.solve.coupling import CoupledSystem

_CURVE_POINTS = 40


class PipeSizing:
    def __init__(self, system: CoupledSystem) -> None:
        self._system = system
        self._passages = system.network.by_tag

    def sizes(self, tag: str, least_bore_mm: float = 0.0, most_bore_mm: float = math.inf) -> Iterator[Size]:
        geometry = self._system.geometries.get(tag)
        if geometry is None or not isinstance(geometry.component, Conduit):
            return
        elements = self._passages.get(tag)
        sachs = sachs_pipe(self._system, elements) if elements else None
        for dn, bore in _bores(geometry.component.schedule, geometry.component.wall):
            if not least_bore_mm <= bore * 1e3 <= most_bore_mm:
                continue
            resized = geometry.with_bore(bore)
            if outcome := self._with_steam(resized, elements) if elements else self._with_water(resized):
                loss = sum(sachs_losses(bore, *sachs)) if sachs else None
                yield Size(dn, bore * 1e3, outcome[0], outcome[1] / BAR, loss)

    def loss_curve(self, tag: str) -> list[LossPoint]:
        elements = self._passages.get(tag)
        pipe = sachs_pipe(self._system, elements) if elements else None
        if not elements or pipe is None:
            return []
        best, bore = economic_bore(*pipe), elements[0].geometry.bore
        low, high = min(0.7 * best, 0.95 * bore), max(1.8 * best, 1.1 * bore)
        bores = (low + (high - low) * point / _CURVE_POINTS for point in range(_CURVE_POINTS + 1))
        return [LossPoint(each * 1e3, *sachs_losses(each, *pipe)) for each in bores]

    def worst_path(self) -> list[tuple[str, float, float]]:
        """What regulators take away on purpose does not count as lost."""
        system, steam = self._system, self._system.steam.steam
        fed = [each for each in system.demands if each.live and not system.steam.unsupplied[each.link.inlet]]
        ends = [each.link.inlet for each in [each for each in fed if isinstance(each.component, Consumer)] or fed]
        if not ends:
            return []
        feeds = _main_feeds(system)
        kept = {system.network.root: 1.0}  # the share of its pressure that the steam still has
        for end in ends:
            for node, element in _way_to(end, feeds, kept):
                source = element.other_end(node)
                ratio = steam[node].pressure / steam[source].pressure if element.set_pressure is None else 1.0
                kept[node] = kept.get(source, 1.0) * ratio
        path, metres = [], 0.0
        for node, element in _way_to(min(ends, key=kept.__getitem__), feeds, ()):
            metres += element.length
            path.append((element.tag, metres, steam[node].pressure / BAR))
        return path

    def _with_steam(self, geometry: Geometry, elements: list[PipeworkElement]) -> tuple[float, float] | None:
        """The highest velocity and the drop."""
        is_forward = elements[0].flow >= -elements[-1].outflow
        start = steam = self._system.steam.steam[elements[0].inlet if is_forward else elements[-1].outlet]
        velocity = 0.0
        for element in elements if is_forward else reversed(elements):
            pipe_element = PipeElement(element.link, geometry, self._system.atmosphere)
            result = pipe_element.outlet_state(steam, element.throughput, forward=is_forward)
            if result.choked:
                return None
            steam, velocity = Steam(result.pressure, result.enthalpy), max(velocity, result.velocity)
        return velocity, start.pressure - steam.pressure

    def _with_water(self, geometry: Geometry) -> tuple[float, float] | None:
        system, tag = self._system, geometry.component.tag
        links = system.layout.bodies(tag)
        if links[0].number not in system.pressures.results_by_link:
            return None
        end = pressure = system.pressures.pressure[links[-1].outlet]
        velocity, is_pumped = 0.0, system.layout.service[tag] is Service.PUMPED
        for link in reversed(links):
            result = system.pressures.through(geometry, link, pressure)
            pressure = result.inlet_pressure
            velocity = max(velocity, result.water_velocity if is_pumped else result.velocity)
        return (velocity, pressure - end) if pressure < HIGHEST_PRESSURE else None


@cache
def _bores(schedule: str | None, wall: float | None) -> list[tuple[int, float]]:
    sizes = ((dn, pipe_size(dn, schedule) if schedule else usual_size(dn)) for dn in COMMON_SIZES)
    return [(dn, bore) for dn, size in sizes if size and (bore := size.outside - 2 * (wall or size.wall)) > 0]


def _main_feeds(system: CoupledSystem) -> dict[int, Element]:
    """What brings most steam to each junction; where none flows, what leads towards a supply."""
    order = system.network.supply_order()
    feeds = {}
    for node in order.keys() - {system.network.root}:
        inflows = {
            element: element.inflow_to(node)
            for element in system.network.touching(node)
            if element.inflow_to(node) > system.flow_tolerance or order[element.other_end(node)] < order[node]
        }
        feeds[node] = max(inflows, key=inflows.__getitem__)
    return feeds


def _way_to(node: int, feeds: dict[int, Element], known: Container[int]) -> list[tuple[int, Element]]:
    """Each junction with its feed, from a supply or from the nearest junction that is known."""
    way: dict[int, Element] = {}
    while node in feeds and node not in known and node not in way:
        way[node] = feeds[node]
        node = feeds[node].other_end(node)
    return list(reversed(way.items()))
