"""The lead of each safety valve: the pipework that serves nothing else, from the line or equipment that it protects."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.protection.relief_pipework import Blowing, dimensions, resistance, stop_valve, together
from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Link, Role
from steamcheck.physics import water
from steamcheck.physics.relief_lines import pressure_upstream, velocity_head
from steamcheck.plant.topology import Layout
from steamcheck.results.workings import Method, Term, Working

_ENTRY_K = 0.5  # sharp and flush
_LOSS = Method(
    "Loss in the lead",
    "Δp = N · ρ w² / 2 + Δpᵣ, w = m / (ρ · π/4 · d²), but no more than the relieving gauge pressure",
    "Darcy-Weisbach with Colebrook, at the rated flow and the relieving pressure",
    (
        Term("m", "kg_h", "rated flow in the piece that loses most"),
        Term("d", "mm", "its bore"),
        Term("N", "", "its ΣK + f · L / d, with 0.5 for an entry"),
        Term("ρ", "kg_m3", "density"),
        Term("Δpᵣ", "bar", "lost in the rest of the lead"),
    ),
)


class _Lead(NamedTuple):
    """A lead from its entry as far as some node."""

    hosts: tuple[str, ...]  # what it comes from
    loss: float = 0.0
    worst: tuple[float, str, tuple[float, ...]] = (0.0, "", ())  # the greatest loss, its tag, and its terms
    chokes: bool = False
    stop_valve: str = ""
    needs: str = ""
    is_entered: bool = False


def record_leads(case: AnalysedCase, valves: Mapping[str, Blowing]) -> dict[str, tuple[str, ...]]:
    """Record the figures of each lead. Return what it comes from, for each valve that has one."""
    leads: dict[int, _Lead] = {}
    for link, steam in reversed(_lead_links(case.layout, valves)):
        so_far = leads.get(link.inlet) or _Lead(case.layout.owner(link).sources)
        leads[link.outlet] = _extended(case, so_far, link, steam)
    by_valve = {tag: leads[node] for tag in valves if (node := case.layout.inlet(tag)) in leads}
    for tag, lead in by_valve.items():
        if not (lead.is_entered or lead.stop_valve):
            continue
        figures = case.collector.figures[tag]
        figures.values["lead_stop_valve"] = lead.stop_valve
        if lead.needs:
            figures.lack(lead.needs, "lead_loss_bar", "lead_chokes", "lead_bottleneck")
        else:
            most, bottleneck, terms = lead.worst
            figures.put(
                "lead_loss_bar", lead.loss, Working(_LOSS, (*terms, max(lead.loss - most, 0.0))) if terms else None
            )
            figures.values.update(lead_chokes=lead.chokes, lead_bottleneck=bottleneck)
    return {tag: lead.hosts for tag, lead in by_valve.items()}


def _lead_links(layout: Layout, valves: Mapping[str, Blowing]) -> list[tuple[Link, Blowing]]:
    """Return the links that lead to safety valves alone, each with its steam and before those upstream of it."""
    served: dict[int, list[Blowing]] = defaultdict(list)
    for tag, steam in valves.items():
        served[layout.inlet(tag)].append(steam)

    def ways_on(node: int) -> int:
        return sum(not _is_attachment(layout, link) for link in layout.leaving[node])

    awaited = {node: ways_on(node) for node in served}
    queue, links = [node for node, count in awaited.items() if not count], []
    for node in queue:
        if len(layout.arriving[node]) != 1:
            continue
        (link,) = layout.arriving[node]
        if link.role is not Role.BODY or Group.PIPEWORK not in layout.owner(link).groups:
            continue
        steam = together(served[node])
        links.append((link, steam))
        served[link.inlet].append(steam)
        if link.inlet not in awaited:
            awaited[link.inlet] = ways_on(link.inlet)
        awaited[link.inlet] -= 1
        if not awaited[link.inlet]:
            queue.append(link.inlet)
    return links


def _is_attachment(layout: Layout, link: Link) -> bool:
    """Tell whether a link is only a mounted device, a drip trap or a drip leg."""
    component = layout.owner(link)
    is_drip = link.role is Role.HANDOVER and (component.is_inline() or Group.TRAP in component.groups)
    return is_drip or Group.MOUNTED in component.groups


def _extended(case: AnalysedCase, lead: _Lead, link: Link, steam: Blowing) -> _Lead:
    lead = lead._replace(stop_valve=stop_valve(case, link) or lead.stop_valve)
    if (geometry := dimensions(case, link.tag)) is None:
        return lead
    if steam.unrated:
        return lead._replace(needs=steam.needs, is_entered=True)
    state, flux = water.state(steam.pressure, steam.enthalpy), steam.flow / geometry.area
    # The last stretch of a pipe has no entry of its own.
    has_entry = not (lead.is_entered or link.start or "entrance" in geometry.fittings)
    entry_k = max(_ENTRY_K - geometry.extra_k, 0.0) if has_entry else 0.0
    if has_entry and geometry.extra_k:
        case.collector.assume(link.tag, "k", "its `k` is taken to include the entry to the safety valve's lead")
    total_k = resistance(geometry, link, flux, state.viscosity) + entry_k
    loss = total_k * velocity_head(flux, state.volume)
    least = pressure_upstream(flux, total_k, case.atmosphere, steam.pressure * state.volume)
    return lead._replace(
        loss=min(lead.loss + loss, steam.pressure - case.atmosphere),
        worst=max(lead.worst, (loss, link.tag, (steam.flow, geometry.bore, total_k, 1 / state.volume))),
        chokes=lead.chokes or least > steam.pressure - lead.loss,
        is_entered=True,
    )
