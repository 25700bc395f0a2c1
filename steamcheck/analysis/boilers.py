"""Records what boilers have to do with each other: a shared header, a shared feed main, and load that none takes."""

from __future__ import annotations

from collections import defaultdict

import networkx as nx

from steamcheck.analysis.case import AnalysedCase
from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Link, Role
from steamcheck.elements.steam import SourceElement
from steamcheck.elements.water import WaterElement
from steamcheck.graphs import flood, reachable
from steamcheck.measures import Amount
from steamcheck.plant.topology import Steps
from steamcheck.results.collector import Infeasibility
from steamcheck.results.workings import Method, Working

_RAISED = Method("Feed demand", "m = Σ mᵢ", "The steam and blowdown of the boilers on one feed main", ())


def record_boilers(case: AnalysedCase) -> None:
    layout = case.layout
    boilers = sorted(layout.types.boilers())
    running = [tag for tag in boilers if case.elements(tag, SourceElement)]
    if len(boilers) > 1 or running != boilers:
        steps = _steam_steps(case)
        _record_backflow(case, steps, boilers)
        _record_stranded_load(case, steps, sorted({*boilers} - {*running}))
    for tag in running:
        if not case.component(tag).sources:
            case.collector.figures[tag].leave_out("draw its feed line", "feed_demand_kg_h")
    if fed := [tag for tag in running if case.component(tag).sources]:
        _record_feed(case, fed)


def price_steam(case: AnalysedCase) -> None:
    """Work out the cost of steam as that of all fuel over the steam that it raises, unless the file states one."""
    collector, price = case.collector, case.collector.site.fuel_cost
    if price is None or collector.steam_cost is not None:
        return
    uses = [use for each in case.layout.components.values() if (use := each.fuel_use(case)) and use.steam > 0]
    if uses and all(use.heat is not None for use in uses):
        collector.steam_cost = price * sum(use.heat or 0.0 for use in uses) / sum(use.steam for use in uses)


def _steam_steps(case: AnalysedCase, *, past_closed: bool = False) -> Steps:
    """Return the steps that steam can take with the valves as they stand, or with the closed ones opened."""
    layout = case.layout

    def is_open(link: Link) -> bool:
        is_steam_line = link.role is Role.BODY and layout.carries_steam(link.tag)
        return is_steam_line and (past_closed or not layout.owner(link).is_closed)

    return layout.steps(is_open, lambda link: is_open(link) and layout.barrier(link).passes_back)


def _record_backflow(case: AnalysedCase, steps: Steps, boilers: list[str]) -> None:
    """Name for each boiler another whose steam can get to its outlet, now or once a closed valve is opened."""
    exposed = _other_boilers(case, steps, boilers)
    sharing = _other_boilers(case, _steam_steps(case, past_closed=True), boilers)
    for tag in boilers:
        figures, outlet = case.collector.figures[tag], case.layout.outlet(tag)
        figures.values.update(backflow_from=exposed[tag] or sharing[tag], shut_off=not exposed[tag])
        if exposed[tag]:
            case.collector.assume(
                tag, "check_valve", "no steam is taken to flow back into it, though no check valve is drawn"
            )
            if outlet in case.network.live:
                figures.put("header_pressure_bara", case.steam_at(outlet).pressure)


def _other_boilers(case: AnalysedCase, steps: Steps, boilers: list[str]) -> dict[str, str]:
    """Return for each boiler another from which these steps lead to it, under steam if any is; or else nothing."""
    # Of any two boilers one is another, so no node need be entered more than twice.
    reached_by: dict[int, list[str]] = defaultdict(list)
    for tag in sorted(boilers, key=lambda tag: bool(case.collector.figures[tag].values["cold"])):
        for node in flood([case.layout.outlet(tag)], steps, lambda node: len(reached_by[node]) < 2):
            reached_by[node].append(tag)
    return {tag: next((each for each in reached_by[case.layout.outlet(tag)] if each != tag), "") for tag in boilers}


def _record_stranded_load(case: AnalysedCase, steps: Steps, off: list[str]) -> None:
    """Blame a boiler that is off for the consumers that it has an open path to, and that get no steam."""
    layout, settled = case.layout, set(case.network.live)
    for tag in off:
        if (outlet := layout.outlet(tag)) in settled:
            continue
        nodes = flood([outlet], steps, lambda node: node not in settled)
        settled.update(nodes)
        users = (link.tag for node in nodes for link in layout.leaving[node] if layout.owner(link).uses_steam())
        if load := sum(float(case.collector.figures[user].values.get("load_kg_h", 0.0)) for user in users):
            case.collector.infeasibilities[tag] = Infeasibility(
                ("is off, and no other boiler supplies the ", Amount(load, "kg_h"), " that its consumers ask for"),
                ("Put a boiler on, or shut those consumers off in this case.",),
            )


def _record_feed(case: AnalysedCase, boilers: list[str]) -> None:
    """Group the boilers by feed main: the open lines that join them to each other and to their pumps."""
    layout = case.layout
    elements = [element for element in case.water.network.elements if element.is_open]
    mains: nx.utils.UnionFind[int] = nx.utils.UnionFind()
    for element in elements:
        if case.component(element.tag).is_line():
            mains.union(element.link.inlet, element.link.outlet)
    pumped = {mains[layout.outlet(tag)] for tag in layout.types.in_group(Group.PUMP)}
    pumped -= {mains[layout.outlet(tag)] for tag, each in layout.components.items() if each.follows_demand}
    tanks = (layout.outlet(tag) for tag, each in layout.components.items() if each.attribute("makeup"))
    made_up = reachable(nx.DiGraph([(each.link.inlet, each.link.outlet) for each in elements]), tanks)
    groups = defaultdict(list)
    for tag in boilers:
        groups[mains[layout.inlet(tag)]].append(tag)
    for main, tags in groups.items():
        is_made_up = any(layout.inlet(tag) in made_up for tag in tags)
        _record_feed_main(case, tags, is_pumped=main in pumped, is_made_up=is_made_up)


def _record_feed_main(case: AnalysedCase, boilers: list[str], *, is_pumped: bool, is_made_up: bool) -> None:
    ends = [each for tag in boilers for each in case.elements(tag, WaterElement) if each.link.role is Role.BODY]
    raised, feed = [(each.tag, each.draw(None) or 0.0) for each in ends], [each.entering for each in ends]
    first = next((tag for tag, flow in raised if flow > case.flow_tolerance), boilers[0])
    figures = case.collector.figures[first]
    if not (is_pumped or is_made_up):
        figures.leave_out("give its feed pump a `flow`, or its tank a `makeup`", "feed_demand_kg_h")
        return
    figures.put("feed_demand_kg_h", sum(flow for _, flow in raised), Working(_RAISED, (), raised))
    for tag in boilers:
        if case.component(tag).attribute("blowdown") is None:
            case.collector.omit(tag, "no `blowdown` is given, so none is counted in its feed water")
    if is_pumped:
        figures.put("feed_pump_kg_h", sum(stream.peak for stream in feed))
    if is_made_up:
        figures.put("feed_supply_kg_h", sum(stream.mass for stream in feed))
    else:
        case.collector.assume(first, "makeup", "with no `makeup` stated, its feed tank is taken never to run dry")
