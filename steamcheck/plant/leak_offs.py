"""Finds the leak-off lines: the only circles that water may be written to run in."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import networkx as nx

from steamcheck.components import Component
from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Link
from steamcheck.graphs import reachable

_ByNode = Sequence[Sequence[Link]]


def leak_offs(
    water: list[Link], components: Mapping[str, Component], leaving: _ByNode, arriving: _ByNode
) -> frozenset[Link]:
    """Return the pipework downstream of a pump that leads back to a vessel upstream of it, and nowhere else."""

    def is_in(link: Link, group: Group) -> bool:
        return group in components[link.tag].groups

    if not any(is_in(link, Group.PUMP) for link in water):
        return frozenset()
    circles = nx.strongly_connected_components(nx.DiGraph([(link.inlet, link.outlet) for link in water]))
    circle_of = {node: number for number, nodes in enumerate(circles) if len(nodes) > 1 for node in nodes}
    circling = {link for link in water if circle_of.get(link.inlet, -1) == circle_of.get(link.outlet, -2)}
    lines = [link for link in circling if components[link.tag].is_inline()]
    downstream = nx.DiGraph([(link.inlet, link.outlet) for link in lines])

    def leaves(link: Link) -> bool:
        return link not in circling and not is_in(link, Group.MOUNTED) and not components[link.tag].is_closed

    delivering = reachable(downstream.reverse(), (node for node in circle_of if any(map(leaves, leaving[node]))))
    pumped = reachable(downstream, (link.outlet for link in circling if is_in(link, Group.PUMP)))
    pumped = reachable(downstream, pumped & delivering)
    # Once it has joined other water on its way to the tank, the line is a return like any other.
    joins = (node for node in circle_of.keys() - delivering if any(link not in circling for link in arriving[node]))
    returning = reachable(downstream, joins)
    pumped -= returning
    return frozenset(link for link in lines if link.inlet in pumped and link.outlet not in delivering)
