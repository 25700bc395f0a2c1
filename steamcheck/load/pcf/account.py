"""Tells the user how the parts were joined, and what stays unconnected."""

import math
from collections.abc import Collection, Iterator

import networkx as nx

from steamcheck.load.pcf.layout import Layout
from steamcheck.load.pcf.network import Network, Segment
from steamcheck.load.pcf.spatial import SpatialHash
from steamcheck.load.sheets.account import limited
from steamcheck.problems import Problem

_GAP = 0.1  # m; open ends this near were probably meant to meet


def account(layout: Layout, sources: Collection[int]) -> Iterator[str]:
    """Yields the lines of the report. `sources` are the joints at which a source is written."""
    network = layout.network
    pieces = sorted(nx.connected_components(network.graph), key=len, reverse=True)
    yield from limited([_source(layout, joint) for joint in sources])
    if len(pieces) > 1:
        yield f"The pipework is in {len(pieces)} pieces that are not connected to each other:"
        yield from limited([_piece(network, piece) for piece in pieces])
    notices = [*network.notices, *_gaps(network), *_left_out(layout), *_open_returns(layout)]
    yield from limited([str(notice) for notice in sorted(set(notices))])


def _source(layout: Layout, joint: int) -> str:
    evidence = layout.sources[joint]
    how = f"as {evidence} says" if evidence else "which is a guess from sizes and falls; if it is wrong, give --source"
    return f"steam enters at {layout.network.place(joint)}, {how}"


def _piece(network: Network, joints: set[int]) -> str:
    return _extent({segment for joint in joints for segment in network.segments_at(joint)})


def _extent(segments: Collection[Segment]) -> str:
    first = min((segment.part for segment in segments), key=lambda part: part.where)
    return f"{first.where}: {sum(segment.length for segment in segments):.2f} m, with this {first} of {first.line}"


def _gaps(network: Network) -> Iterator[Problem]:
    grid: SpatialHash[int] = SpatialHash(2 * _GAP)
    for joint in filter(network.is_open, network.graph):
        point, part = network.points[joint], network.segments_at(joint)[0].part
        near = (each for each in grid.near(point, point, _GAP) if network.segments_at(each)[0].part is not part)
        gap, other = min(((math.dist(point, network.points[each]), each) for each in near), default=(math.inf, 0))
        if gap <= _GAP:
            where = network.segments_at(other)[0].part.where
            yield Problem(part.where, f"a gap of {gap * 1000:.0f} mm parts this {part} from {where.file}:{where.line}")
        grid.add(point, joint)


def _left_out(layout: Layout) -> Iterator[Problem]:
    graph = nx.Graph([(segment.start, segment.end, {"segment": segment}) for segment in layout.left_out])
    for joints in nx.connected_components(graph):
        segments = [edge["segment"] for _, _, edge in graph.edges(joints, data=True)]
        first = min((segment.part for segment in segments), key=lambda part: part.where)
        length = sum(segment.length for segment in segments)
        yield Problem(
            first.where, f"{length:.2f} m of {first.line} is left out, since nothing in these files flows into it"
        )


def _open_returns(layout: Layout) -> Iterator[Problem]:
    for joint in layout.returns:
        part = layout.arriving[joint][0].part
        if not layout.arriving[joint][0].is_a("trap"):
            message = f"the return ends open at {layout.network.place(joint)}; add the vessel that it leads to"
            yield Problem(part.where, message)
