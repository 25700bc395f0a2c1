"""What one way into a protected system delivers when it fails."""

from collections.abc import Iterable

from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.protection.systems import ProtectedSystem, ProtectedSystems
from steamcheck.components.base.context import Relief, ReliefScenario
from steamcheck.elements.link import Link
from steamcheck.elements.steam import Steam
from steamcheck.results.workings import Term, Working


class Threats:
    """The relief flows of a case, in which a second stage passes no more than the first can give it."""

    def __init__(self, case: AnalysedCase, plan: ProtectedSystems) -> None:
        self._case, self._plan = case, plan
        self._first_stages: dict[tuple[ProtectedSystem, Relief], ReliefScenario | None] = {}

    def through(self, link: Link, far: int, relief: Relief, valves: Iterable[str]) -> ReliefScenario | None:
        """Return what reaches these safety valves through a link, from the node on its far side."""
        case, scenario = self._case, self._passed(link, far, relief)
        if far in case.unlimited and case.carries_steam(link.tag):
            scenario = scenario or ReliefScenario(None, link.tag)
            scenario = scenario._replace(needs=scenario.needs or case.unlimited[far])
        near = link.outlet if far == link.inlet else link.inlet
        if not scenario or not scenario.flow or near not in case.highest:
            return scenario
        steam = Steam(relief.relieving_pressure, scenario.enthalpy or case.highest[near].enthalpy)
        # The coldest of several sprays decides, whether they stand in series or side by side.
        on_the_way = self._plan.between(near, map(case.layout.inlet, valves))
        sprays = ((case.component(tag).added_in_relief(case, steam, scenario.flow), tag) for tag in on_the_way)
        spray, tag = max(sprays, default=(0.0, ""))
        return _sprayed(scenario, scenario.flow, spray, tag) if spray > 0 else scenario

    def _passed(self, link: Link, far: int, relief: Relief) -> ReliefScenario | None:
        """Return the flow through a link from the node on its far side.

        Between two stages with no safety valve, the highest pressure stands only if the first has failed too. That
        then limits the flow, but never to less than the second passes from its working pressure.
        """
        case, scenario = self._case, self._wide_open(link, far, relief)
        if not scenario or not scenario.flow or not case.layout.owner(link).is_inline():
            return scenario
        if far not in case.network.live or case.is_unsupplied(far):
            return scenario
        key = self._plan.around(far), relief
        if key not in self._first_stages:
            self._first_stages[key] = self._first_stage(*key)
        first = self._first_stages[key]
        if not first or (first.flow or 0.0) >= scenario.flow:
            return scenario
        alone = case.layout.owner(link).relief_flow(case, relief._replace(upstream=case.steam_at(far)))
        if alone and (alone.flow or 0.0) >= (first.flow or 0.0):
            return alone
        return first._replace(cause=f"{first.cause} through {link.tag}", given_flow=scenario.given_flow)

    def _wide_open(self, link: Link, far: int, relief: Relief) -> ReliefScenario | None:
        case = self._case
        return case.layout.owner(link).relief_flow(case, relief._replace(upstream=case.highest.get(far)))

    def _first_stage(self, system: ProtectedSystem, relief: Relief) -> ReliefScenario | None:
        """Return what all the ways into unrelieved pipework pass together, if each is a valve of known size."""
        inlets = self._plan.inlets(system)
        if system.safety_valves or not all(self._case.layout.owner(link).is_inline() for link, _ in inlets):
            return None
        flows = [flow for link, far in inlets if (flow := self._wide_open(link, far, relief))]
        if not flows or any(each.flow is None for each in flows):
            return None
        if len(flows) == 1:
            return flows[0]
        return ReliefScenario(sum(each.flow or 0.0 for each in flows), " with ".join(each.cause for each in flows))


def _sprayed(scenario: ReliefScenario, steam: float, spray: float, tag: str) -> ReliefScenario:
    """Return a scenario with the spray that its steam takes up. Its given flow takes up the same share."""
    if working := scenario.working:
        method, term = working.method, Term("m_w", "kg_h", "spray that cools it")
        method = method._replace(equation=f"{method.equation}; plus m_w", terms=(*method.terms, term))
        working = Working(method, (*working.values, spray))
    return scenario._replace(
        flow=steam + spray,
        cause=f"{scenario.cause} with the spray of {tag}",
        working=working,
        given_flow=scenario.given_flow * (1 + spray / steam),
    )
