"""Solves and analyses one load case, and hands on the outcome."""

from dataclasses import field

from steamcheck.analysis.balance import plant_balance, record_imbalance
from steamcheck.analysis.boilers import price_steam, record_boilers
from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.drain_sites import DrainSites
from steamcheck.analysis.drainage import record_drainage
from steamcheck.analysis.economic_bore import record_economic_bores
from steamcheck.analysis.feasibility import record_infeasibilities, withdraw_if_overtaxed, withdraw_unsupplied
from steamcheck.analysis.limits import record_limits
from steamcheck.analysis.pressure_profile import PressureProfile
from steamcheck.analysis.protection.ratings import record_ratings
from steamcheck.analysis.protection.relief import record_relief
from steamcheck.analysis.pumping import record_pumps
from steamcheck.analysis.readings import record_readings
from steamcheck.analysis.shut_valves import record_shut_valves
from steamcheck.analysis.sizing import PipeSizing
from steamcheck.analysis.steam_lines import record_steam_lines, record_vent_lines
from steamcheck.analysis.water_lines import record_water_lines
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Fluid, Service
from steamcheck.plant.topology import Layout
from steamcheck.record import record
from steamcheck.results.balance import Balance
from steamcheck.results.collector import Assumed, ComponentResults, Infeasibility, Omission, ResultCollector
from steamcheck.site import Site
from steamcheck.solve.coupling import converge


@record
class Solution:
    """Holds all that the rules and the report know of one solved load case."""

    layout: Layout
    figures: dict[str, ComponentResults]  # every component has an entry
    assumptions: tuple[Assumed, ...]
    omissions: tuple[Omission, ...]
    infeasibilities: dict[str, Infeasibility]
    # Components without results, each with the tag of the element that chokes. Their `missing` says so too.
    unsupplied: dict[str, str]
    backward: frozenset[int]  # the links that flow against the way they are written
    balance: Balance | None  # none where the steam cannot get through, or the solver gave up
    # These compute on demand.
    sizing: PipeSizing = field(repr=False)
    profile: PressureProfile = field(repr=False)
    drain_sites: DrainSites = field(repr=False)


def solve(layout: Layout, site: Site, *, keep_workings: bool = True) -> Solution:
    """Converge the case, let each component and each analysis record its results, and check that it is feasible.

    The workings take an eighth of a run's memory, and no result depends on them.
    """
    collector = ResultCollector(layout.components, site, keep_workings=keep_workings)
    state = converge(layout, collector)
    case, sizing = AnalysedCase(state, collector), PipeSizing(state)
    price_steam(case)

    for analysis in (
        _record_services,
        record_steam_lines,
        record_drainage,
        record_shut_valves,
        record_economic_bores,
        record_water_lines,
    ):
        analysis(case)
    for component in layout.components.values():
        component.results(case)
    for analysis in (record_vent_lines, record_ratings, record_relief, record_limits):
        analysis(case)
    record_pumps(case)
    record_boilers(case)
    record_infeasibilities(case, sizing)
    unsupplied = withdraw_unsupplied(case)
    record_readings(case)
    withdraw_if_overtaxed(case)
    balance = None if unsupplied or state.unconverged_at else plant_balance(case)
    if balance and not collector.infeasibilities:
        record_imbalance(case, balance)

    return Solution(
        layout=layout,
        figures=collector.figures,
        assumptions=collector.assumptions(),
        omissions=tuple(collector.omissions),
        infeasibilities=collector.infeasibilities,
        unsupplied=unsupplied,
        backward=frozenset(each.link.number for each in case.network.pipework if each.flow < -state.flow_tolerance),
        balance=balance,
        sizing=sizing,
        profile=PressureProfile(state),
        drain_sites=DrainSites(state.catchments),
    )


def _record_services(case: AnalysedCase) -> None:
    layout = case.layout
    for tag, component in layout.components.items():
        values, inlet = case.collector.figures[tag].values, layout.inlet(tag)
        takes_steam = layout.carries_steam(tag) or component.ports.inlet is Fluid.STEAM
        service = Service.DRAIN if Group.TRAP in component.groups else layout.service[tag]
        values["service"] = str(Service.STEAM if takes_steam else service)
        origin = case.leg_origin(inlet)
        values["live"] = inlet in case.network.live if takes_steam else origin is None or origin.live
