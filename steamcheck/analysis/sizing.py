"""Works out how a pipe of a converged case would run at another size."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from steamcheck.analysis.economic_bore import sachs_pipe
from steamcheck.data.pipes import COMMON_SIZES, pipe_size
from steamcheck.elements.geometry import Geometry, usual_size
from steamcheck.elements.steam import PipeElement, PipeworkElement, Steam
from steamcheck.elements.surface import Surface
from steamcheck.elements.water import LegPressure, WaterLineElement
from steamcheck.elements.water_flow import HIGHEST_PRESSURE
from steamcheck.physics import water
from steamcheck.physics.constants import BAR
from steamcheck.physics.economic import economic_bore, sachs_losses
from steamcheck.solve.coupling import ConvergedState

_CURVE_POINTS = 40


class Candidate(NamedTuple):
    """Another standard size for a pipe, with what is known of it before the flow is followed through it."""

    dn: int
    bore_mm: float
    sachs_loss_w: float | None  # steam pipes only, as is the next
    heat_saved_w: float | None  # with the same insulation
    sizes_up: int  # from the standard size nearest to its own


class Size(NamedTuple):
    """A pipe as it would run at another standard size, with the same inlet state and flow."""

    dn: int
    bore_mm: float
    velocity_m_s: float
    dp_bar: float


class LossPoint(NamedTuple):
    """One bore on Sachs' curve."""

    bore_mm: float
    throttling_w: float
    radiation_w: float


class PipeSizing:
    """Tries other bores on one pipe at a time, with the rest of the plant as it was solved."""

    def __init__(self, state: ConvergedState) -> None:
        self._state = state
        self._stretches = state.steam.network.by_tag
        self._surfaces: dict[tuple[Surface, int], Surface] = {}  # at another size, each with its cache of losses
        # A trial takes up to milliseconds and a rule may ask again and again, so nothing is worked out twice.
        self._sachs_pipe = cache(lambda tag: sachs_pipe(state, self._stretches[tag]))
        self._candidate, self._size = cache(self._new_candidate), cache(self._new_size)

    def candidates(self, tag: str, least_bore_mm: float, most_bore_mm: float) -> Iterator[Candidate]:
        """Yield the standard sizes between two bores in rising order, whether or not they can pass the flow."""
        return (self._candidate(tag, dn, bore) for dn, bore in self._between(tag, least_bore_mm, most_bore_mm))

    def sizes(self, tag: str, least_bore_mm: float = 0.0, most_bore_mm: float = math.inf) -> Iterator[Size]:
        """Yield the standard sizes in rising order, without those that cannot pass the flow."""
        return filter(None, (self._size(tag, dn, bore) for dn, bore in self._between(tag, least_bore_mm, most_bore_mm)))

    def loss_curve(self, tag: str) -> list[LossPoint]:
        """Return Sachs' losses over a range of bores that holds the pipe's own and the economic one."""
        stretches = self._stretches.get(tag)
        pipe = sachs_pipe(self._state, stretches) if stretches else None
        if not stretches or pipe is None:
            return []
        best, bore = economic_bore(*pipe), stretches[0].geometry.bore
        low, high = min(0.7 * best, 0.95 * bore), max(1.8 * best, 1.1 * bore)
        bores = (low + (high - low) * point / _CURVE_POINTS for point in range(_CURVE_POINTS + 1))
        return [LossPoint(each * 1e3, *sachs_losses(each, *pipe)) for each in bores]

    def _between(self, tag: str, least_bore_mm: float, most_bore_mm: float) -> list[tuple[int, float]]:
        geometry = self._state.geometries.get(tag)
        bores = _bores(geometry.schedule, geometry.stated_wall) if geometry and geometry.length else ()
        return [(dn, bore) for dn, bore in bores if least_bore_mm <= bore * 1e3 <= most_bore_mm]

    def _new_candidate(self, tag: str, dn: int, bore: float) -> Candidate:
        own, stretches = self._state.geometries[tag], self._stretches.get(tag)
        series = own.schedule, own.stated_wall
        sizes_up = _nearest_place(*series, bore) - _nearest_place(*series, own.bore)
        if stretches and (sachs := self._sachs_pipe(tag)):
            return Candidate(dn, bore * 1e3, sum(sachs_losses(bore, *sachs)), self._heat_saved(stretches, dn), sizes_up)
        return Candidate(dn, bore * 1e3, None, None, sizes_up)

    def _new_size(self, tag: str, dn: int, bore: float) -> Size | None:
        resized, stretches = replace(self._state.geometries[tag]).set_bore(bore), self._stretches.get(tag)
        outcome = self._with_steam(resized, stretches) if stretches else self._with_water(resized, tag)
        return outcome and Size(dn, bore * 1e3, outcome[0], outcome[1] / BAR)

    def _heat_saved(self, stretches: list[PipeworkElement], dn: int) -> float:
        surface, heat = stretches[0].geometry.surface, sum(each.result.heat for each in stretches)
        assert surface is not None
        outside = usual_size(dn).outside
        if surface.stated is not None:  # a stated loss is scaled with the diameter
            return heat * (1 - outside / surface.outside)
        steam = self._state.steam.steam[stretches[0].inlet]
        temperature = water.state(*steam).temperature
        if (resized := self._surfaces.get((surface, dn))) is None:
            resized = self._surfaces[surface, dn] = replace(surface, dn=dn, outside=outside)
        own = surface.loss(temperature, steam.pressure)
        return heat * (1 - resized.loss(temperature, steam.pressure) / own) if own > 0 else 0.0

    def _with_steam(self, geometry: Geometry, stretches: list[PipeworkElement]) -> tuple[float, float] | None:
        """Return the highest velocity and the drop, or `None` if it would choke."""
        is_forward = stretches[0].flow >= -stretches[-1].outflow
        start = steam = self._state.steam.steam[stretches[0].inlet if is_forward else stretches[-1].outlet]
        velocity = 0.0
        for stretch in stretches if is_forward else reversed(stretches):
            resized = PipeElement(stretch.link, geometry, stretch.atmosphere)
            result = resized.outlet_state(steam, stretch.throughput, forward=is_forward)
            if result.choked:
                return None
            steam, velocity = Steam(result.pressure, result.enthalpy), max(velocity, result.velocity)
        return velocity, start.pressure - steam.pressure

    def _with_water(self, geometry: Geometry, tag: str) -> tuple[float, float] | None:
        lines = [element for element in self._state.elements[tag] if isinstance(element, WaterLineElement)]
        if not lines or lines[0].result is None:
            return None
        water = self._state.water
        if lines[0].link.outlet in water.network.suction_lines:
            return _in_suction(geometry, lines, water.leg_pressure(lines[0].link.inlet))
        end = pressure = water.pressures[lines[-1].link.outlet]
        velocity = 0.0
        for line in reversed(lines):
            result = line.march(geometry, pressure, self._state.water.atmosphere)
            pressure = result.inlet_pressure
            velocity = max(velocity, result.velocity)
        return (velocity, pressure - end) if pressure < HIGHEST_PRESSURE else None


def _in_suction(
    geometry: Geometry, lines: list[WaterLineElement], start: LegPressure | None
) -> tuple[float, float] | None:
    """Return the highest velocity and the drop of a suction line, whose pressure comes from upstream."""
    end, velocity = start, 0.0
    for line in lines:
        resized = WaterLineElement(line.link, geometry, is_drain=True, is_open=True)
        resized.leaving = line.leaving
        end = resized.drive(end)
        velocity = max(velocity, resized.result.velocity if resized.result else 0.0)
    return (velocity, start.flooded - end.flooded) if start and end else None


@cache
def _bores(schedule: str | None, wall: float | None) -> list[tuple[int, float]]:
    sizes = ((dn, pipe_size(dn, schedule) if schedule else usual_size(dn)) for dn in COMMON_SIZES)
    return [(dn, bore) for dn, size in sizes if size and (bore := size.outside - 2 * (wall or size.wall)) > 0]


@lru_cache(maxsize=1024)
def _nearest_place(schedule: str | None, wall: float | None, bore: float) -> int:
    bores = _bores(schedule, wall)
    return min(range(len(bores)), key=lambda place: abs(bores[place][1] - bore), default=0)
