"""Finds the steam pipework that shares its flow with another way."""

from steamcheck.elements.link import SUPPLY_NODE, Role
from steamcheck.graphs import edges_in_loops
from steamcheck.plant.topology import Layout


def ring_members(layout: Layout) -> frozenset[str]:
    """Return the components that lie in a ring, in parallel with others, or between two boilers."""
    ways = []
    for link in layout.links:
        component = layout.owner(link)
        if link.role is Role.BODY and component.raises_steam():
            ways.append((link.tag, SUPPLY_NODE, link.outlet))
        elif link.role is Role.BODY and layout.carries_steam(link.tag) and not component.is_closed:
            ways.append((link.tag, link.inlet, link.outlet))
    # Where no node has two ways in, there is no ring, and most plants are such trees.
    if len({outlet for _, _, outlet in ways}) == len(ways):
        return frozenset()
    return frozenset(ways[index][0] for index in edges_in_loops([(inlet, outlet) for _, inlet, outlet in ways]))
