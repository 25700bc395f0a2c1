"""The mass and energy that enter and leave the plant.

Each component gives its own terms from its own state, and nothing is taken as a remainder, so closure is a real check.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from steamcheck.analysis.case import AnalysedCase
from steamcheck.components.base.groups import Group
from steamcheck.elements.water import Destination
from steamcheck.measures import Amount
from steamcheck.results.balance import (
    DISCHARGED,
    RECOVERED,
    UNDRAINED,
    USUAL_ORDER,
    Account,
    Balance,
    BalanceTerm,
    Stream,
)
from steamcheck.results.collector import Infeasibility

# Ten times the roughest residual that the solver accepts; the least figures are for a plant that carries nothing.
_CLOSURE = 1e-4
_LEAST_MASS = 1e-8  # kg/s
_LEAST_ENERGY = 0.05  # W


def plant_balance(case: AnalysedCase) -> Balance:
    """Sum the terms of all components, and the water that ends in pipework."""
    components = (case.component(tag) for tag in case.state.elements)
    totals: dict[Account, list[float]] = defaultdict(lambda: [0.0, 0.0], {each: [0.0, 0.0] for each in USUAL_ORDER})
    for account, mass, energy in chain(*(each.balance_terms(case) for each in components), _water_at_ends(case)):
        totals[account][0] += mass
        totals[account][1] += energy
    # A line that holds less than a milliwatt is left out.
    lines = [(account, Stream(account.name, *total)) for account, total in totals.items() if abs(total[1]) > 1e-3]
    undrained = case.water.untrapped.plus(case.state.catchments.caught(None))
    return Balance(
        tuple(stream for account, stream in lines if account.is_entering),
        tuple(stream for account, stream in lines if not account.is_entering),
        undrained.mass,
        undrained.warmup,
    )


def record_imbalance(case: AnalysedCase, balance: Balance) -> None:
    """Fail the case, at its largest source, if Σ entering ≠ Σ leaving for mass or for energy."""
    for name, measure, least in (("mass", "kg_h", _LEAST_MASS), ("energy", "kw", _LEAST_ENERGY)):
        entering, leaving = (sum(getattr(each, name) for each in side) for side in (balance.entering, balance.leaving))
        if abs(entering - leaving) <= max(_CLOSURE * abs(entering), least):
            continue
        source = max(case.network.sources, key=lambda each: each.flow, default=None)
        problem = (
            f"the plant's {name} balance does not close: ",
            *(Amount.from_si(entering, measure), " enters and ", Amount.from_si(leaving, measure), " leaves"),
            ", so its results cannot be trusted",
        )
        remedy = ("This is a fault of steamcheck, not of the plant. Please report it, with the plant file.",)
        tag = source.tag if source else min(case.layout.components)
        case.collector.infeasibilities[tag] = Infeasibility(problem, remedy, solver_failed=True)
        return


def _water_at_ends(case: AnalysedCase) -> Iterator[BalanceTerm]:
    pooled = case.state.catchments.caught(None)
    yield BalanceTerm(UNDRAINED, pooled.mass, pooled.energy)
    for node, stream in case.water.ends.items():
        yield BalanceTerm(_fate(case, node), stream.mass, stream.energy)


def _fate(case: AnalysedCase, node: int) -> Account:
    """Return the account of the water that has no way on from a node."""
    feeders = [case.layout.owner(link) for link in case.layout.arriving[node]]
    if any(not feeder.groups.isdisjoint((Group.VESSEL, Group.PUMP)) for feeder in feeders):
        return RECOVERED
    if case.water.is_leg(node) and case.water.destination(node) is not Destination.OPEN_END:
        return UNDRAINED
    return UNDRAINED if any(feeder.uses_steam() for feeder in feeders) else DISCHARGED
