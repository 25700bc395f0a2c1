"""What each safety valve passes, and what the worst single failure asks of it."""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from steamcheck.analysis.protection.systems import ProtectedSystem, ProtectedSystems
from steamcheck.components import Boiler, Regulator, SafetyValve, Vessel
from steamcheck.elements.steam import Steam
from steamcheck.measures import Amount
from steamcheck.physics import water
from steamcheck.physics.constants import HOUR
from steamcheck.physics.safety import DEFAULT_KD, relieving_pressure, safety_valve_capacity
from steamcheck.physics.valves import sizing_volume, steam_capacity
from steamcheck.plant.topology import Link
from steamcheck.results.records import ComponentResults, Method, Term, Working
from steamcheck.solve.coupling import CoupledSystem

_SATURATED_FLUX = 1e3 / 190.5 / HOUR  # API 520's constant, in kg/s for each m² and Pa
_CAPACITY = Method(
    "Capacity of a safety valve",
    "m = A · p · Kd · KN · KSH / 190.5, in kg/h, mm² and kPa",
    "API 520 part 1, at 10 % overpressure",
    (
        Term("A", "mm2", "flow area"),
        Term("p", "bara", "relieving pressure"),
        Term("Kd", "", "coefficient of discharge"),
        Term("KN · KSH", "", "for high pressure and superheat"),
        Term("T", "c", "steam, for KSH"),
    ),
)
_ACROSS = (
    Term("Kv", "", "fully open"),
    Term("p₁", "bara", "the highest pressure ahead of it"),
    Term("p₂", "bara", "relieving pressure"),
)
_FAILED = Method(
    "Flow through the failed valve",
    "m = Kv · √(1000 · min(p₁ − p₂, p₁ / 2) / v), in kg/h, bar and m³/kg",
    "The valve's own sizing equation, fully open",
    (*_ACROSS, Term("v", "m3_kg", "after that drop, at the inlet temperature")),
)
_FAILED_IEC = Method(
    "Flow through the failed valve",
    "m = Kv · Y · √(1000 · x · p₁ / v₁), x = min(1 − p₂ / p₁, Fγ xT), Y = 1 − x / (3 Fγ xT), in kg/h, bar and m³/kg",
    "IEC 60534-2-1, with Fγ = 1.3 / 1.4",
    (*_ACROSS, Term("v₁", "m3_kg", "at the inlet"), Term("xT", "", "the valve's pressure drop ratio factor")),
)
_TOGETHER = Method("Capacity together", "m = Σ mᵢ", "The safety valves on the same pipework", ())


class ReliefScenario(NamedTuple):
    flow: float | None
    cause: str
    working: Working | None = None
    needs: str = ""


class _Duty(NamedTuple):
    """What is asked of the safety valves that blow together, and what they pass."""

    worst: ReliefScenario
    needs: str  # the data that is lacking to know every threat
    shares: list[tuple[str, float]]
    capacity: float
    unrated: str  # one of them whose capacity is unknown

    @property
    def load(self) -> float:
        return self.worst.flow or 0.0

    @property
    def falls_short(self) -> bool:
        return self.load > self.capacity

    @property
    def gravity(self) -> tuple[bool, bool, float]:
        """A certain shortfall comes first, then a possible one, then the least reserve."""
        usage = self.load / self.capacity if self.capacity else math.inf if self.load else 0.0
        return self.falls_short and not self.unrated, self.falls_short or bool(self.needs), usage


def record_relief(system: CoupledSystem, highest: dict[int, Steam]) -> None:
    """Each safety valve is judged twice: as the plant stands, and with the isolation valves around it shut."""
    layout = system.layout
    valves = [each for each in layout.components.values() if isinstance(each, SafetyValve)]
    capacities = {valve.tag: _record_capacity(system, valve, highest) for valve in valves}
    plans = ProtectedSystems(layout, isolated=False), ProtectedSystems(layout, isolated=True)

    @cache
    def duty(
        plan: ProtectedSystems, enclosure: ProtectedSystem, set_pressure: float, boilers: tuple[str, ...]
    ) -> _Duty:
        relieving = relieving_pressure(set_pressure, system.atmosphere)
        blowing = sorted(each.tag for each in enclosure.safety_valves if each.set_pressure <= relieving)
        scenarios = list(_scenarios(system, plan.inlets(enclosure), set_pressure, boilers, highest))
        shares = [(tag, capacities[tag] or 0.0) for tag in blowing]
        return _Duty(
            worst=max(
                scenarios, key=lambda scenario: (scenario.flow or 0.0, scenario.cause), default=ReliefScenario(0.0, "")
            ),
            needs=next((scenario.needs for scenario in scenarios if scenario.flow is None), ""),
            shares=shares,
            capacity=sum(flow for _, flow in shares),
            unrated=next((tag for tag in blowing if capacities[tag] is None), ""),
        )

    for valve in valves:
        boilers = tuple(host for host in valve.sources if isinstance(layout.components[host], Boiler))
        duties = (duty(plan, plan.around(layout.inlet(valve.tag)), valve.set_pressure, boilers) for plan in plans)
        _record_duty(system.collector.figures[valve.tag], max(duties, key=lambda each: each.gravity))


def _record_duty(figures: ComponentResults, duty: _Duty) -> None:
    if "capacity_kg_h" in figures.missing:
        figures.lack(figures.missing["capacity_kg_h"], "relief_capacity_kg_h")
    elif duty.unrated and duty.falls_short:
        figures.lack(f"give {duty.unrated} its `capacity`, or `area` with `kd`", "relief_capacity_kg_h")
    else:
        alone = figures.workings.get("capacity_kg_h")
        working = Working(_TOGETHER, (), duty.shares) if len(duty.shares) > 1 else alone
        figures.put("relief_capacity_kg_h", duty.capacity, working)
    if duty.needs and not duty.falls_short:
        figures.lack(duty.needs, "relief_load_kg_h", "relief_cause")
    else:
        figures.put("relief_load_kg_h", duty.load, duty.worst.working)
        figures.values["relief_cause"] = duty.worst.cause


def _record_capacity(system: CoupledSystem, valve: SafetyValve, highest: dict[int, Steam]) -> float | None:
    figures = system.collector.figures[valve.tag]
    if valve.capacity is not None:
        figures.put("capacity_kg_h", valve.capacity)
        return valve.capacity
    if valve.area is None:
        figures.lack("give `capacity`, or `area` with `kd`", "capacity_kg_h")
        return None
    if valve.kd is None:
        system.collector.assume(valve.tag, "kd", "its coefficient of discharge is taken as ", Amount(DEFAULT_KD))
    kd = valve.kd or DEFAULT_KD
    pressure = min(relieving_pressure(valve.set_pressure, system.atmosphere), 0.999 * water.CRITICAL_PRESSURE)
    steam = highest.get(system.layout.inlet(valve.tag), Steam(pressure, 0.0))
    temperature = water.state(pressure, max(steam.enthalpy, water.saturation(pressure).h_vapour)).temperature
    capacity = safety_valve_capacity(valve.area, kd, pressure, temperature)
    correction = capacity / (valve.area * pressure * kd * _SATURATED_FLUX)
    figures.put("capacity_kg_h", capacity, Working(_CAPACITY, (valve.area, pressure, kd, correction, temperature)))
    return capacity


def _scenarios(
    system: CoupledSystem,
    inlets: list[tuple[Link, int]],
    set_pressure: float,
    own_boilers: tuple[str, ...],
    highest: dict[int, Steam],
) -> Iterator[ReliefScenario]:
    """A boiler threatens its own safety valves, and any other that is set below what the boiler can make."""
    boilers = []
    for link, far in inlets:
        source = system.layout.components[link.tag]
        if isinstance(source, Boiler):
            if source.tag in own_boilers or (source.max_pressure or source.pressure) > set_pressure:
                boilers.append(source)
        elif isinstance(source, Vessel):
            if flash := system.condensate.vessels[source.tag].flash:
                yield ReliefScenario(flash, source.tag)
        elif far in highest and highest[far].pressure > set_pressure and system.layout.carries_steam(link.tag):
            yield _open_valve(system, link.tag, highest[far], relieving_pressure(set_pressure, system.atmosphere))
    if unrated := [boiler.tag for boiler in boilers if boiler.capacity is None]:
        yield ReliefScenario(None, unrated[0], needs=f"give {unrated[0]} its `capacity`")
    elif boilers:
        yield ReliefScenario(
            sum(boiler.capacity or 0.0 for boiler in boilers), ", ".join(boiler.tag for boiler in boilers)
        )


def _open_valve(system: CoupledSystem, tag: str, steam: Steam, relieving: float) -> ReliefScenario:
    geometry = system.geometries[tag]
    if geometry.kv is None:
        field = "kvs" if isinstance(geometry.component, Regulator) else "kv"
        return ReliefScenario(None, tag, needs=f"give {tag} its `{field}`")
    flow = steam_capacity(geometry.kv, steam.pressure, relieving, water.state(*steam).temperature, geometry.xt)
    return ReliefScenario(flow, tag, _failed_valve(geometry.kv, geometry.xt, steam, relieving) if flow else None)


def _failed_valve(kv: float, xt: float | None, steam: Steam, relieving: float) -> Working:
    inlet = water.state(*steam)
    if xt is not None:
        return Working(_FAILED_IEC, (kv, steam.pressure, relieving, inlet.volume, xt))
    return Working(
        _FAILED, (kv, steam.pressure, relieving, sizing_volume(steam.pressure, relieving, inlet.temperature))
    )
