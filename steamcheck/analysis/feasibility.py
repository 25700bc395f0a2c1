"""Names where the plant cannot run as described, and withdraws the results that this leaves meaningless."""

from steamcheck.analysis.case import AnalysedCase
from steamcheck.analysis.sizing import PipeSizing
from steamcheck.analysis.water_feasibility import water_infeasibilities
from steamcheck.components.base.condensate import RETURNED
from steamcheck.components.base.registry import quantities_of
from steamcheck.data.pipes import size_name
from steamcheck.elements.steam import Element
from steamcheck.measures import Amount, Phrase
from steamcheck.results.collector import Infeasibility

_USUAL_VELOCITY = 30.0
# Rules read these to learn how a component is connected, which holds whatever the flows are.
_ALWAYS_KEPT = frozenset({"service", "live", RETURNED.name})
_UNCONVERGED = Infeasibility(
    ("the solver found no steady flow here, so the results nearby cannot be trusted",),
    ("Look for supplies or valves that work against each other, or for a pipe at the limit of what it can pass.",),
    solver_failed=True,
)
_OVERTAXED = Infeasibility(
    ("the solver gave up, because too many valves or boilers open and shut in this loop, so there are no results",),
    ("Describe parallel valves or boilers as fewer, larger ones, or close a valve to divide the loop.",),
    solver_failed=True,
)


def record_infeasibilities(case: AnalysedCase, sizing: PipeSizing) -> None:
    """Record the elements that choke, what each component says of itself, and where the solver gave up."""
    found = case.collector.infeasibilities
    if case.state.steam.overtaxed_at:
        found[case.state.steam.overtaxed_at] = _OVERTAXED
        return
    for element in case.state.steam.choked:
        found.setdefault(element.tag, _choked(case, element, sizing))
    for tag in case.state.elements:
        if infeasibility := case.component(tag).infeasibility(case):
            found[tag] = infeasibility
    for tag, blocked in water_infeasibilities(case):
        found.setdefault(tag, blocked)
    if case.state.unconverged_at:
        found[case.state.unconverged_at] = _UNCONVERGED


def withdraw_unsupplied(case: AnalysedCase) -> dict[str, str]:
    """Withdraw the results that need a pressure, downstream of what chokes. Return each such tag with that cause."""
    steam = case.state.steam
    if not steam.choked or steam.overtaxed_at:
        return {}
    unsupplied = steam.unsupplied
    causes = {
        each.tag: cause
        for each in case.network.pipework
        if (cause := unsupplied[each.inlet] or unsupplied[each.outlet])
    }
    for demand in steam.demands:
        if demand.live and (demand.drives_leg or demand.condenses) and unsupplied[demand.link.inlet]:
            causes[demand.link.tag] = unsupplied[demand.link.inlet]
    for node, origin in case.state.leg_origins.items():
        if origin.live and unsupplied[origin.link.inlet]:
            causes |= {element.tag: unsupplied[origin.link.inlet] for element in case.water.network.open_from(node)}
    for tag, cause in causes.items():
        figures, quantities = case.collector.figures[tag], quantities_of(case.component(tag).type)
        names = [name for name in figures.values if quantities[name].needs_pressure]
        figures.withdraw(f"{cause} cannot pass the steam that is asked for", *names)
    return causes


def withdraw_if_overtaxed(case: AnalysedCase) -> None:
    """Withdraw the results if the solver stopped midway through its switching, where flows can be far from true."""
    if not (tag := case.state.steam.overtaxed_at):
        return
    for figures in case.collector.figures.values():
        figures.withdraw(f"the solver gave up at {tag}", *(figures.values.keys() - _ALWAYS_KEPT))


def _choked(case: AnalysedCase, element: Element, sizing: PipeSizing) -> Infeasibility:
    pressure = max(case.steam_at(node).pressure for node in (element.inlet, element.outlet))
    problem = (
        *("cannot pass ", Amount.from_si(element.throughput, "kg_h"), " from ", Amount.from_si(pressure, "bara")),
        ": that would take sonic flow or more pressure than there is",
    )
    remedy: Phrase = ("Fit a larger one, or lower the demand downstream.",)
    if size := next((size for size in sizing.sizes(element.tag) if size.velocity_m_s <= _USUAL_VELOCITY), None):
        speed = Amount(size.velocity_m_s, "m_s")
        remedy = f"{size_name(size.dn)} would carry it at ", speed, "; or lower the demand downstream."
    return Infeasibility(problem, remedy)
