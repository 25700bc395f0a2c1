"""The pressure along the way to the consumer that loses most of it."""

from collections.abc import Container
from typing import NamedTuple

from steamcheck.elements.link import SUPPLY_NODE
from steamcheck.elements.steam import Element
from steamcheck.physics.constants import BAR
from steamcheck.solve.coupling import ConvergedState


class ProfilePoint(NamedTuple):
    """The steam as it leaves one element."""

    tag: str
    metres: float  # from the source
    pressure_bara: float


class PressureProfile:
    """Finds the worst path of a converged case. What regulators take away on purpose does not count as lost."""

    def __init__(self, state: ConvergedState) -> None:
        self._state = state

    def worst_path(self) -> list[ProfilePoint]:
        solver, layout = self._state.steam, self._state.layout
        fed = [each.link for each in solver.demands if each.live and not solver.unsupplied[each.link.inlet]]
        ends = [link.inlet for link in [link for link in fed if layout.owner(link).uses_steam()] or fed]
        if not ends:
            return []
        feeds, steam = self._main_feeds(), solver.steam
        kept = {SUPPLY_NODE: 1.0}  # the share of its pressure that the steam still has
        for end in ends:
            for node, element in _way_to(end, feeds, kept):
                source = element.other_end(node)
                ratio = steam[node].pressure / steam[source].pressure if element.set_pressure is None else 1.0
                kept[node] = kept.get(source, 1.0) * ratio
        path, metres = [], 0.0
        for node, element in _way_to(min(ends, key=kept.__getitem__), feeds, ()):
            metres += element.length
            path.append(ProfilePoint(element.tag, metres, steam[node].pressure / BAR))
        return path

    def _main_feeds(self) -> dict[int, Element]:
        """Return what brings most steam to each node; where none flows, what leads towards a source."""
        network, feeds = self._state.steam.network, {}
        distance = network.supply_distance
        for node in distance.keys() - {SUPPLY_NODE}:
            inflows = {
                element: element.inflow_to(node)
                for element in network.touching(node)
                if element.inflow_to(node) > self._state.flow_tolerance
                or distance[element.other_end(node)] < distance[node]
            }
            feeds[node] = max(inflows, key=inflows.__getitem__)
        return feeds


def _way_to(node: int, feeds: dict[int, Element], known: Container[int]) -> list[tuple[int, Element]]:
    """Return each node with its feed, starting from a source or from the nearest node that is known."""
    way: dict[int, Element] = {}
    while node in feeds and node not in known and node not in way:
        way[node] = feeds[node]
        node = feeds[node].other_end(node)
    return list(reversed(way.items()))
