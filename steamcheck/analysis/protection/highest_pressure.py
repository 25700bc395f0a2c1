"""The highest pressure that each junction can see, with any valve opened or failed, and what ratings allow."""

import heapq
import math
from collections.abc import Iterator
from functools import cache

from steamcheck.components import (
    Boiler,
    CheckValve,
    Component,
    Consumer,
    Inline,
    IsolationValve,
    Mounted,
    Pump,
    Regulator,
    SafetyValve,
    Trap,
    Vessel,
)
from steamcheck.data.ratings import lowest_rating, rated_pressure, rating_bounds
from steamcheck.elements.steam import Steam
from steamcheck.physics import water
from steamcheck.plant.services import Service
from steamcheck.plant.topology import Layout, Link, Role
from steamcheck.results.records import Method, Term, Working
from steamcheck.solve.coupling import CoupledSystem
from steamcheck.solve.steam.network import boiler_steam

_VENTED_WITHIN = 5000.0  # a receiver this near the atmosphere is open to it
_CAN_SHUT = IsolationValve | Regulator | Trap | Consumer | Pump | Vessel | Boiler | Mounted
_RATING = Method(
    "Pressure that the rating allows",
    "p = table(rating, T)",
    "ASME B16.5 group 1.1 for classes; PN rows derived for P245GH and not checked against EN 1092-1",
    (Term("T", "c", "temperature at the highest pressure"),),
)


def highest_steam(system: CoupledSystem) -> dict[int, Steam]:
    """By junction. The hottest supply need not be the one with most pressure, so each is followed apart."""
    layout = system.layout
    supplies: dict[int, list[Steam]] = {}
    for tag, component in layout.components.items():
        if isinstance(component, Boiler):
            if component.max_pressure is None:
                text = "with no `max_pressure`, it is taken never to rise above its working pressure"
                system.collector.assume(tag, "max_pressure", text)
            steam = boiler_steam(component, component.max_pressure or component.pressure)
            supplies.setdefault(layout.outlet(tag), []).append(steam)
        elif isinstance(component, Vessel):
            steam = Steam(component.pressure, water.saturation(component.pressure).h_vapour)
            supplies.setdefault(layout.inlet(tag), []).append(steam)
    pressures = _spread(layout, {at: max(each).pressure for at, each in supplies.items()}, _reliefs(system))
    enthalpies = _spread(layout, {at: max(steam.enthalpy for steam in each) for at, each in supplies.items()}, {})
    working = system.pressures.pressure | {at: system.steam.steam[at].pressure for at in system.network.live}
    highest = {}
    for node in {*pressures, *working} - {system.network.root}:
        pressure = pressures.get(node, 0.0)
        # The weight of the steam in a downcomer must not tip a pressure over a limit that it equals.
        if working.get(node, 0.0) > 1.01 * pressure:
            pressure = working[node]
        highest[node] = Steam(pressure, enthalpies.get(node, 0.0))
    return highest


def record_highest(system: CoupledSystem, highest: dict[int, Steam]) -> None:
    temperature_of = cache(_temperature)
    for tag, component in system.layout.components.items():
        nodes = _exposed(system.layout, component)
        seen = max((highest[node] for node in nodes if node in highest), default=None)
        if seen is None:
            continue
        figures = system.collector.figures[tag]
        is_steam = system.layout.carries_steam(tag) or not isinstance(component, Inline | Pump)
        temperature = temperature_of(seen.pressure, seen.enthalpy if is_steam else 0.0)
        figures.put("highest_pressure_bara", seen.pressure)
        figures.put("highest_temperature_c", temperature)
        if isinstance(component, Inline | Trap | Mounted) and component.rating:
            _record_rating(system, tag, component.rating, seen.pressure - system.atmosphere, temperature)


def _record_rating(system: CoupledSystem, tag: str, rating: str, gauge_pressure: float, temperature: float) -> None:
    figures = system.collector.figures[tag]
    figures.values["rating_required"] = lowest_rating(rating, gauge_pressure, temperature) or ""
    allowed, method = rated_pressure(rating, temperature), _RATING
    if allowed is None:
        least, most = rating_bounds(rating, temperature)
        if least < gauge_pressure <= most:
            figures.lack(f"our table has no figure for {rating} at this temperature", "rated_pressure_bara")
            return
        allowed, side = (most, "most") if gauge_pressure > most else (least, "least")
        method = _RATING._replace(equation=f"p = the {side} that it can hold, by the nearest figures of the table")
        system.collector.assume(
            tag, "rating", f"our table has no figure for it, so the {side} that it can hold is used"
        )
    figures.put("rated_pressure_bara", allowed + system.atmosphere, Working(method, (temperature,)))


def _temperature(pressure: float, enthalpy: float) -> float:
    return water.state(pressure, max(enthalpy, water.saturation(pressure).h_liquid)).temperature


def _exposed(layout: Layout, component: Component) -> list[int]:
    if isinstance(component, Boiler | Pump):
        return [layout.outlet(component.tag)]
    if isinstance(component, Inline):
        return [node for link in layout.bodies(component.tag) for node in (link.inlet, link.outlet)]
    return [layout.inlet(component.tag)]


def _reliefs(system: CoupledSystem) -> dict[int, float]:
    """The pressure at which each junction is relieved by something that cannot be shut off from it."""
    layout, atmosphere = system.layout, system.atmosphere
    queue: list[tuple[float, int, bool]] = []
    for tag, component in layout.components.items():
        if isinstance(component, SafetyValve):
            host = layout.components[component.sources[0]]
            queue.append((component.set_pressure, layout.inlet(host.tag if isinstance(host, Vessel) else tag), True))
        elif isinstance(component, Vessel):
            if component.kind == "receiver" and component.pressure <= atmosphere + _VENTED_WITHIN:
                queue.append((component.pressure, layout.inlet(tag), True))
        elif layout.service[tag] in (Service.RETURN, Service.PUMPED) and not layout.leaving[layout.outlet(tag)]:
            queue.append((atmosphere, layout.outlet(tag), False))
    heapq.heapify(queue)
    reliefs: dict[int, float] = {}
    while queue:
        pressure, node, guards_steam = heapq.heappop(queue)
        if node in reliefs:
            continue
        reliefs[node] = pressure
        for other in _relieved_through(layout, node, guards_steam=guards_steam):
            heapq.heappush(queue, (pressure, other, guards_steam))
    return reliefs


def _relieved_through(layout: Layout, node: int, *, guards_steam: bool) -> Iterator[int]:
    """The neighbours whose way to a junction is always open. Steam takes plain pipework in either direction."""
    for link in layout.arriving[node]:
        is_open = not isinstance(layout.components[link.tag], _CAN_SHUT) if link.role is Role.BODY else guards_steam
        if is_open:
            yield link.inlet
    for link in layout.leaving[node]:
        is_plain = not isinstance(layout.components[link.tag], _CAN_SHUT | CheckValve)
        if is_plain and link.role is Role.BODY and layout.carries_steam(link.tag):
            yield link.outlet


def _spread(layout: Layout, starts: dict[int, float], limits: dict[int, float]) -> dict[int, float]:
    """The highest value that reaches each junction, cut down to the limits that it passes."""
    reached: dict[int, float] = {}
    queue = [(-min(value, limits.get(node, math.inf)), node) for node, value in starts.items()]
    heapq.heapify(queue)
    while queue:
        negated, node = heapq.heappop(queue)
        if node in reached:
            continue
        reached[node] = -negated
        ahead = [link.outlet for link in layout.leaving[node] if _passes(layout, link, forward=True)]
        behind = [link.inlet for link in layout.arriving[node] if _passes(layout, link, forward=False)]
        for other in (*ahead, *behind):
            if other not in reached:
                heapq.heappush(queue, (max(negated, -limits.get(other, math.inf)), other))
    return reached


def _passes(layout: Layout, link: Link, *, forward: bool) -> bool:
    component = layout.components[link.tag]
    if link.role is not Role.BODY:
        return forward or isinstance(component, Vessel)
    if forward:
        return not isinstance(component, Pump | Boiler | Mounted)
    return isinstance(component, Inline) and not isinstance(component, CheckValve | Regulator)
