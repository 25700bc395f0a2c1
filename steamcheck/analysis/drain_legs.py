"""Follows each drain leg: whose condensate arrives at its end, and what pressure gets that out."""

from collections import defaultdict

from steamcheck.elements.stream import WaterStream
from steamcheck.solve.condensate.sweep import WaterSolver
from steamcheck.solve.coupling import ConvergedState

_Sources = list[tuple[str, WaterStream]]


def condensate_sources(state: ConvergedState) -> dict[str, _Sources]:
    """Return, by the tag of what ends a drain leg, the components in which its water formed."""
    present: dict[int, _Sources] = defaultdict(list)
    formed: dict[int, WaterStream] = {}
    for demand in state.steam.demands:
        present[demand.link.outlet] += state.catchments.sources(demand)
        formed |= demand.leg_water
        if demand.condenses:
            present[demand.link.outlet].append((demand.link.tag, WaterStream(demand.own)))
    sources: dict[str, _Sources] = {}
    for node in state.water.network.order:
        here, onward = present.pop(node, []), state.water.network.onward[node]
        for element, share in zip(onward, state.water.shares[node], strict=True):
            link = element.link
            passed = here if len(onward) == 1 else [(tag, stream.times(share)) for tag, stream in here]
            if link.number not in formed:
                sources[link.tag] = passed
                continue
            # The list moves on uncopied, or a long leg would take quadratic time.
            passed += [(link.tag, formed[link.number]), *present[link.outlet]]
            present[link.outlet] = passed
    return sources


def least_drain_pressures(water: WaterSolver) -> dict[int, float]:
    """Return, for each node of a drain leg, the least pressure there that gets the water out."""
    needed: dict[int, float] = {}
    for node in reversed(water.network.order):
        needs, here = [], water.leg_pressure(node)
        for element in water.network.onward[node]:
            outlet = element.link.outlet
            if (least := element.least_driving_pressure(water)) is not None:
                needs.append(least)
            elif element.geometry and outlet in needed and here and (there := water.leg_pressure(outlet)):
                needs.append(needed[outlet] + max(here.flooded - there.flooded, 0.0))
        if needs:
            needed[node] = min(needs)
    return needed
