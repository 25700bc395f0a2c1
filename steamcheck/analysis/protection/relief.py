"""What each safety valve passes, and what the worst single failure asks of it."""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.protection.discharges import Discharges
from steamcheck.analysis.protection.gaps import omit_boiler_protection, omit_remote_valves
from steamcheck.analysis.protection.leads import record_leads
from steamcheck.analysis.protection.relief_pipework import Blowing, working_pressure
from steamcheck.analysis.protection.systems import ProtectedSystem, ProtectedSystems
from steamcheck.analysis.protection.threats import Threats
from steamcheck.components.base.context import Relief, ReliefScenario
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Service
from steamcheck.elements.steam import Steam
from steamcheck.physics import water
from steamcheck.physics.safety import relieving_pressure
from steamcheck.results.collector import ComponentResults
from steamcheck.results.workings import Method, Working

_TOGETHER = Method("Capacity together", "m = Σ mᵢ", "The safety valves on the same pipework", ())
_AT_ONCE = Method("Relief load", "m = Σ mᵢ", "One failure, with the supplies that go on when the users stop", ())


class ReliefDuty(NamedTuple):
    """What is asked of the safety valves that blow together, and what they pass."""

    worst: ReliefScenario
    needs: str  # the data that is lacking to know every scenario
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
        """The order of duties: a certain shortfall is gravest, then a possible one, then the least reserve."""
        usage = self.load / self.capacity if self.capacity else math.inf if self.load else 0.0
        return self.falls_short and not self.unrated, self.falls_short or bool(self.needs), usage


def record_relief(case: AnalysedCase) -> None:
    """Judge each safety valve twice: as the plant stands, and with the stop valves around it shut."""
    layout = case.layout
    valves = [layout.components[tag] for tag in sorted(layout.types.in_group(Group.SAFETY_VALVE))]
    if not valves:
        omit_boiler_protection(case, None)
        return
    settings = {valve.tag: valve.relief_setting(case.atmosphere) or math.inf for valve in valves}
    capacities, rated = _record_valves(case, settings)
    plans = ProtectedSystems(layout, isolated=False), ProtectedSystems(layout, isolated=True)
    threats = Threats(case, plans[0])

    @cache
    def duty(plan: ProtectedSystems, system: ProtectedSystem, setting: float, boilers: tuple[str, ...]) -> ReliefDuty:
        relief = Relief(setting, relieving_pressure(setting, case.atmosphere), None, boilers)
        blowing = sorted(each.tag for each in system.safety_valves if settings[each.tag] <= relief.relieving_pressure)
        scenarios = list(_scenarios(threats.through(link, far, relief, blowing) for link, far in plan.inlets(system)))
        shares = [(tag, capacities[tag] or 0.0) for tag in blowing]
        return ReliefDuty(
            worst=max(scenarios, key=lambda each: (each.flow or 0.0, each.cause), default=ReliefScenario(0.0, "")),
            needs=next((scenario.needs for scenario in scenarios if scenario.needs), ""),
            shares=shares,
            capacity=sum(flow for _, flow in shares),
            unrated=next((tag for tag in blowing if capacities[tag] is None), ""),
        )

    @cache
    def boilers_of(system: ProtectedSystem) -> tuple[str, ...]:
        """Return the boilers whose safety valves always count together, and whose steam therefore does too."""
        hosts = {host for valve in system.safety_valves for host in layout.sources_of(valve.tag)}
        return tuple(sorted(host for host in hosts if layout.components[host].raises_steam()))

    loads = {}
    for valve in valves:
        boilers = boilers_of(plans[1].around(layout.inlet(valve.tag)))
        duties = (duty(plan, plan.around(layout.inlet(valve.tag)), settings[valve.tag], boilers) for plan in plans)
        gravest = max(duties, key=lambda each: each.gravity)
        _record_duty(case.collector.figures[valve.tag], gravest)
        loads[valve.tag] = gravest.load
    omit_boiler_protection(case, plans[1])
    omit_remote_valves(case, rated, loads)


def _record_valves(
    case: AnalysedCase, settings: dict[str, float]
) -> tuple[dict[str, float | None], dict[str, Blowing]]:
    """Record each valve's working pressure, capacity, lead and discharge. Return the capacities and the steam."""
    discharges, capacities, blowing = Discharges(case, settings), {}, {}
    for tag, setting in settings.items():
        valve, steam = case.component(tag), _relieved_steam(case, tag, setting)
        capacity = capacities[tag] = valve.relief_capacity(case, steam, discharges.standing_pressure(tag))
        if any(case.layout.service[host] is Service.PUMPED for host in valve.sources):
            case.collector.omit(tag, "it relieves water, so its lead and discharge pipe are not checked")
        else:
            blowing[tag] = Blowing(capacity or 0.0, steam.enthalpy, steam.pressure, tag if capacity is None else "")
    hosts = record_leads(case, blowing)
    for tag in settings:
        _record_working_pressure(case, tag, hosts.get(tag, case.component(tag).sources))
    discharges.record(blowing)
    return capacities, blowing


def _relieved_steam(case: AnalysedCase, tag: str, setting: float) -> Steam:
    pressure = min(relieving_pressure(setting, case.atmosphere), 0.999 * water.CRITICAL_PRESSURE)
    hottest = case.highest_steam(tag)
    return Steam(pressure, max(hottest.enthalpy if hottest else 0.0, water.saturation(pressure).h_vapour))


def _record_working_pressure(case: AnalysedCase, tag: str, hosts: tuple[str, ...]) -> None:
    figures, node = case.collector.figures[tag], case.layout.inlet(tag)
    if node in case.network.live and case.is_unsupplied(node):
        figures.lack("the steam that is asked for cannot get through to it", "operating_pressure_bara")
    elif pressure := working_pressure(case, node, hosts):
        figures.put("operating_pressure_bara", pressure)


def _scenarios(threats: Iterable[ReliefScenario | None]) -> Iterator[ReliefScenario]:
    """Yield what each way in delivers when it fails, with the given flows of the others.

    Those that happen together are one scenario.
    """
    ways = [each for each in threats if each]
    failures = [[each] for each in ways if not each.is_additive]
    if together := [each for each in ways if each.is_additive]:
        failures.append(together)
    given = [each for each in ways if each.given_flow]
    for failing in failures:
        if unknown := [each for each in failing if each.flow is None]:
            yield unknown[0]
            continue
        parts = [(each.cause, each.flow or 0.0) for each in failing]
        parts += [(each.cause, each.given_flow) for each in given if each not in failing]
        if len(parts) == 1:
            yield failing[0]
        else:
            causes, flows = zip(*parts, strict=True)
            needs = next((each.needs for each in failing if each.needs), "")
            yield ReliefScenario(sum(flows), ", ".join(causes), Working(_AT_ONCE, (), parts), needs)


def _record_duty(figures: ComponentResults, duty: ReliefDuty) -> None:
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
