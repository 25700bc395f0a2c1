"""Finds what could explain a reading: the parts upstream of it that can throttle, and a reading to compare it with.

The lines are reduced to a forest, in which each node hangs from the link that brings it most. One pass down and one up
then answer for all readings.
"""

from collections import defaultdict
from typing import NamedTuple

import networkx as nx

from steamcheck.analysis.case import AnalysedCase
from steamcheck.components import Component
from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Role
from steamcheck.results.quantities import READING_KINDS

# A part is cleared of suspicion by a reading downstream of it that is off by less than this share of the error.
_CLEARING_SHARE = 0.5


class Errors(NamedTuple):
    """By how much a component's readings lie above the model, in SI units and by the field of `measured`."""

    tag: str
    node: int
    by_field: dict[str, float]


class _Error(NamedTuple):
    size: float  # first, so that the least sorts first
    tag: str
    value: float


class _Feed(NamedTuple):
    """The link that a node hangs from."""

    flow: float
    tag: str
    upstream: int
    holds_pressure: bool = False


def record_causes(case: AnalysedCase, readings: list[Errors]) -> None:
    """Record, for each reading, the one that it is compared with, and for each pressure the parts under suspicion."""
    feeds = _feeds(case)
    for kind in READING_KINDS:
        at_node: dict[int, list[_Error]] = defaultdict(list)
        for tag, node, by_field in readings:
            if (error := by_field.get(kind.field)) is not None:
                at_node[node].append(_Error(abs(error), tag, error))
        if kind.field == "pressure":
            peers, telling = _pressure_peers(feeds, at_node)
            _record_suspects(case, feeds, at_node, telling)
        else:
            peers = _upstream_peers(feeds, at_node)
        for own, peer in peers.items():
            figures = case.collector.figures[own.tag]
            figures.values[f"{kind.field}_peer"] = peer.tag
            figures.put(f"{kind.field}_peer_share", peer.value / own.value if own.value else 0.0)


def _feeds(case: AnalysedCase) -> dict[int, _Feed]:
    """Return the forest, with each node listed before those downstream of it."""
    steam = {element.link.number: element for element in case.network.pipework}
    feeds: dict[int, _Feed] = {}
    for link in case.layout.links:
        component, inlet, outlet = case.layout.owner(link), link.inlet, link.outlet
        if element := steam.get(link.number):
            if element.flow < -case.flow_tolerance:
                inlet, outlet = outlet, inlet
            feed = _Feed(element.throughput, link.tag, inlet, element.set_pressure is not None)
        elif (link.role is Role.HANDOVER or component.is_line()) and not component.is_closed:
            feed = _Feed(float(case.collector.figures[link.tag].values.get("flow_kg_h", 0.0)) / 3600, link.tag, inlet)
        else:
            continue
        feeds[outlet] = max(feed, feeds.get(outlet, feed))
    forest: nx.DiGraph[int] = nx.DiGraph([(feed.upstream, node) for node, feed in feeds.items()])
    roots = [node for node in forest if node not in feeds]
    return {node: feeds[node] for layer in nx.bfs_layers(forest, roots) for node in layer if node in feeds}


def _upstream_peers(feeds: dict[int, _Feed], at_node: dict[int, list[_Error]]) -> dict[_Error, _Error]:
    """Pair each reading with the nearest one upstream of it."""
    nearest = {node: min(errors) for node, errors in at_node.items()}
    peers = {error: nearest[node] for node, errors in at_node.items() for error in errors if error != nearest[node]}
    for node, feed in feeds.items():
        if upstream := nearest.get(feed.upstream):
            if node in at_node:
                peers[nearest[node]] = upstream
            else:
                nearest[node] = upstream
    return peers


def _pressure_peers(
    feeds: dict[int, _Feed], at_node: dict[int, list[_Error]]
) -> tuple[dict[_Error, _Error], dict[int, _Error]]:
    """Return each gauge's peer, and the gauge that tells most about each node.

    That is the node's own, or else the least wrong of those downstream, since an error of pressure reaches every branch
    as far as the next valve that holds its outlet. A gauge's peer is the one that takes its place on the way upstream.
    """
    telling: dict[int, _Error] = {}
    peers: dict[_Error, _Error] = {}
    offered: dict[int, list[_Error]] = defaultdict(list)
    roots = {*at_node, *(feed.upstream for feed in feeds.values())} - feeds.keys()
    for node in (*reversed(feeds), *sorted(roots)):
        own, downstream = at_node.get(node, []), offered.get(node, [])
        if not (own or downstream):
            continue
        best = telling[node] = min(own or downstream)
        peers |= {error: best for error in (*own, *downstream) if error != best}
        if (feed := feeds.get(node)) and not feed.holds_pressure:
            offered[feed.upstream].append(best)
    return peers, telling


def _record_suspects(
    case: AnalysedCase, feeds: dict[int, _Feed], at_node: dict[int, list[_Error]], telling: dict[int, _Error]
) -> None:
    nearest: dict[int, dict[str, int]] = {}  # by node and by kind of suspect, the outlet of the nearest upstream
    for node, feed in feeds.items():
        found = {} if feed.holds_pressure else nearest.get(feed.upstream, {})
        name = _suspected_as(case.component(feed.tag))
        nearest[node] = found | {name: node} if name else found
    for node, errors in at_node.items():
        for name, outlet in nearest.get(node, {}).items():
            for error in errors:
                if error.value and telling[outlet].value / error.value >= _CLEARING_SHARE:
                    case.collector.figures[error.tag].values[name] = feeds[outlet].tag


def _suspected_as(component: Component) -> str | None:
    if Group.STRAINER in component.groups:
        return "suspect_strainer"
    if Group.REGULATOR in component.groups:
        return "suspect_regulator"
    return "suspect_valve" if component.isolates() else None
