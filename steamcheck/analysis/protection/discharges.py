"""The discharge of each safety valve, and the back pressure in it while all the valves that share it blow."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.protection.relief_pipework import (
    Blowing,
    dimensions,
    resistance,
    stop_valve,
    together,
    working_pressure,
)
from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Link, Role
from steamcheck.physics import water
from steamcheck.physics.relief_lines import pressure_upstream, velocity_head
from steamcheck.results.workings import Method, Term, Working

_BACK_PRESSURE = Method(
    "Back pressure at the valve",
    "ΣK + f · L / d = F(M₁) − F(M₂), piece by piece from the exit, which stands at p₀ or at the sonic pressure",
    "Fanno flow with an exponent of 1.3, and Colebrook",
    (
        Term("m", "kg_h", "most that a piece carries, with all its valves blowing"),
        Term("p₀", "bara", "beyond the exit"),
    ),
)


class _Discharge(NamedTuple):
    """A discharge from some node to its exit."""

    pressure: float
    flux: float = 0.0  # just downstream of the node
    most_flow: float = 0.0
    narrowest: tuple[float, str] = (math.inf, "")
    stop_valve: str = ""
    needs: str = ""


class Discharges:
    """The way from each safety valve to its exit. Where a line divides, the widest branch is the way."""

    def __init__(self, case: AnalysedCase, valves: Iterable[str]) -> None:
        self._case = case
        self._links: list[Link] = []  # each after those downstream of it
        self._exit_of: dict[int, int] = {}
        for tag in valves:
            self._follow(case.layout.outlet(tag))

    def standing_pressure(self, tag: str) -> float:
        """Return the pressure that a valve opens against: that of the air, a vessel or a line."""
        return self._pressure_at(self._exit_of[self._case.layout.outlet(tag)])

    def record(self, valves: Mapping[str, Blowing]) -> None:
        layout = self._case.layout
        entering: dict[int, list[Blowing]] = defaultdict(list)
        for tag, steam in valves.items():
            entering[layout.outlet(tag)].append(steam)
        carried = {}
        for link in reversed(self._links):
            if entering[link.inlet]:
                carried[link] = together(entering[link.inlet])
                entering[link.outlet].append(carried[link])
        found = {node: _Discharge(self._pressure_at(node)) for node in set(self._exit_of.values())}
        for link in self._links:
            if link in carried:
                found[link.inlet] = self._extended(found[link.outlet], link, carried[link])
        for tag, steam in valves.items():
            self._record_valve(tag, found[layout.outlet(tag)], steam)

    def _follow(self, node: int) -> None:
        way: dict[int, Link] = {}
        while node not in self._exit_of and (link := self._way_on(node)) and link.outlet not in way:
            way[node], node = link, link.outlet
        end = self._exit_of.setdefault(node, node)
        self._exit_of.update(dict.fromkeys(way, end))
        self._links.extend(reversed(way.values()))

    def _way_on(self, node: int) -> Link | None:
        owner = self._case.layout.owner
        ways = (link for link in self._case.layout.leaving[node] if link.role is Role.BODY)
        lines = [link for link in ways if owner(link).is_inline()]
        return max(lines, key=lambda link: (owner(link).nominal_size, not owner(link).is_closed), default=None)

    def _receivers(self, node: int) -> list[str]:
        tags = (link.tag for link in self._case.layout.leaving[node])
        return [tag for tag in tags if Group.VESSEL in self._case.component(tag).groups]

    def _pressure_at(self, node: int) -> float:
        return working_pressure(self._case, node, self._receivers(node)) or self._case.atmosphere

    def _extended(self, beyond: _Discharge, link: Link, steam: Blowing) -> _Discharge:
        component = self._case.layout.owner(link)
        size = component.nominal_size
        found = beyond._replace(
            most_flow=max(beyond.most_flow, steam.flow),
            narrowest=min(beyond.narrowest, (size, link.tag)) if size else beyond.narrowest,
            stop_valve=stop_valve(self._case, link) or beyond.stop_valve,
            needs=steam.needs if steam.unrated else beyond.needs,
        )
        if (geometry := dimensions(self._case, link.tag)) is None:
            return found
        # Throttling hardly changes p · v, so one state serves the whole piece.
        state, flux = water.state(self._case.atmosphere, steam.enthalpy), steam.flow / geometry.area
        pv = self._case.atmosphere * state.volume
        # Steam that speeds up into the next piece pays for it. None is credited where it slows down.
        volume = pv / beyond.pressure
        at_end = beyond.pressure + max(velocity_head(beyond.flux, volume) - velocity_head(flux, volume), 0.0)
        # The static pressure at an open end has paid for the exit already.
        exit_k = geometry.share(link) * geometry.fittings.get("exit", 0.0)
        total_k = max(resistance(geometry, link, flux, state.viscosity) - exit_k, 0.0)
        pressure = pressure_upstream(flux, total_k, at_end, pv)
        return found._replace(pressure=max(pressure, working_pressure(self._case, link.inlet) or 0.0), flux=flux)

    def _record_valve(self, tag: str, discharge: _Discharge, steam: Blowing) -> None:
        collector, outlet = self._case.collector, self._case.layout.outlet(tag)
        figures, end = collector.figures[tag], self._exit_of[outlet]
        receivers, standing = self._receivers(end), self.standing_pressure(tag)
        size, narrowest = discharge.narrowest
        figures.values.update(discharge_stop_valve=discharge.stop_valve, discharge_narrowest=narrowest)
        if not (narrowest or receivers):
            figures.leave_out("no discharge pipe is drawn", "discharge_pressure_bara")
            return
        figures.put("superimposed_pressure_bara", standing)
        if math.isfinite(size):
            figures.values["discharge_dn"] = size
            if not self._case.component(tag).nominal_dn:
                collector.omit(tag, "no `dn` is given, so whether its discharge pipe is narrower is not checked")
            collector.omit(tag, "the draining of its discharge pipe and the reaction force on it are not checked")
        if any(Group.TRAP in self._case.layout.owner(link).groups for link in self._case.layout.leaving[end]):
            collector.omit(tag, "its discharge pipe ends at a trap, and is taken to be open to the air there as well")
        for receiver in receivers:
            collector.omit(receiver, "how far its pressure rises while a safety valve blows into it is not checked")
        if discharge.needs:
            figures.lack(discharge.needs, "discharge_pressure_bara")
        else:
            working = Working(_BACK_PRESSURE, (discharge.most_flow or steam.flow, standing))
            figures.put("discharge_pressure_bara", discharge.pressure, working)
