"""Joins the parts of a drawing where their ends meet, and where a branch sits on a pipe."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise

import networkx as nx

from steamcheck.load import limits
from steamcheck.load.diagnostics import input_error
from steamcheck.load.pcf.catalogue import bend, closes, device, is_unknown
from steamcheck.load.pcf.network import Network, Segment
from steamcheck.load.pcf.parts import Drawing, End, Part, Point
from steamcheck.load.pcf.spatial import SpatialHash, projection

TOLERANCE = 0.0035  # m; it spans a gasket of 1/8 in that was not exported
_CELL = 0.1


def join(drawing: Drawing) -> Network:
    """Returns the network of a drawing. Of parts that lie in the same place, one is kept. Raises InputError."""
    joints, points = _joints(drawing)
    network = Network(drawing, points)
    segments: list[Segment] = []
    for part in sorted(drawing.parts, key=lambda part: part.is_context):
        own = [segment for segment in _segments(part, joints) if segment.start != segment.end]
        if not own and closes(part):
            network.shut.update(joints[end.point] for end in part.ends)
        elif not own and device(part):
            network.notice(part, f"{part} has no length, and is left out")
        elif own and is_unknown(part):
            network.notice(part, f"{part} is of no kind that is known, and is taken as plain pipe")
        elif part.branches and device(part):
            network.notice(part, f"{part} has more than two ports; only the way between its END-POINTs is joined")
        segments += own
    for segment in _split_at_branches(_distinct(segments, network), points):
        if segment.start != segment.end and not network.graph.has_edge(segment.start, segment.end):
            network.graph.add_edge(segment.start, segment.end, segment=segment)
    if not network.graph:
        raise input_error(drawing.parts[0].where, "no part is longer than 3 mm; is UNITS-CO-ORDS right?")
    network.terminals = {joints[terminal.point]: terminal for terminal in drawing.terminals}
    return network


def _joints(drawing: Drawing) -> tuple[dict[Point, int], list[Point]]:
    """Returns the joint of every point, and the point of every joint. A very short part vanishes in one."""
    owners = {terminal.point: drawing.parts[0] for terminal in drawing.terminals}
    for part in drawing.parts:
        owners.update((end.point, part) for end in (*part.ends, *part.branches))
        if part.centre:
            owners[part.centre] = part
    points = list(owners)
    grid: SpatialHash[int] = SpatialHash(_CELL)
    close: nx.Graph[int] = nx.Graph()
    for number, point in enumerate(points):
        for other in grid.near(point, point, TOLERANCE):
            if math.dist(point, points[other]) <= TOLERANCE:
                close.add_edge(number, other)
        if grid.add(point, number) > limits.PCF_CROWDING:
            message = f"more than {limits.PCF_CROWDING} points lie within 100 mm here; is UNITS-CO-ORDS right?"
            raise input_error(owners[point].where, message)
    joints = {point: number for number, point in enumerate(points)}
    for group in nx.connected_components(close):
        joints.update(dict.fromkeys((points[number] for number in group), min(group)))
    return joints, points


def _segments(part: Part, joints: dict[Point, int]) -> Iterator[Segment]:
    """Yields the legs from a part's centre to its ends; or one segment, if it is straight or a component."""

    def segment(first: End, second: End, flow: int, fitting: str = "") -> Segment:
        length, rise = math.dist(first.point, second.point), second.point[2] - first.point[2]
        ends = joints[first.point], joints[second.point]
        return Segment(part, *ends, length, rise, (first.dn, second.dn), flow, fitting, own, stretch=stretch)

    own, (fitting, stretch) = device(part), bend(part)
    centre = part.centre
    if centre and not own and (part.branches or part.keyword.startswith(("ELBOW", "BEND"))):
        # FLOW on a tee does not tell the way in each leg, since the branch may feed both.
        flow = 0 if part.branches else part.flow
        for number, end in enumerate(part.ends):
            yield segment(End(centre, end.dn), end, flow if number else -flow, "" if number else fitting)
        stretch = 1.0
        for end in part.branches:
            yield segment(End(centre, end.dn), end, 0, "tee_branch" if part.is_olet else "")
    elif len(part.ends) == 2:
        whole = segment(part.ends[0], part.ends[1], part.flow, fitting)
        if "ECCENTRIC" in part.keyword and abs(whole.rise) < 0.7 * whole.length:
            whole.rise = 0.0  # its offset keeps one side flat, and is no slope
        yield whole


def _distinct(segments: list[Segment], network: Network) -> list[Segment]:
    """Returns one segment for each pair of joints: the first, unless a later one is a component."""
    kept: dict[frozenset[int], Segment] = {}
    for segment in segments:
        first = kept.setdefault(key := frozenset((segment.start, segment.end)), segment)
        if first is segment:
            continue
        if segment.device and not first.device:
            kept[key], first, segment = segment, segment, first
        first.flow = first.flow or (segment.flow if segment.start == first.start else -segment.flow)
        if not segment.part.is_context and (
            first.sizes not in (segment.sizes, segment.sizes[::-1]) or first.device != segment.device
        ):
            where = first.part.where
            network.notice(
                segment.part, f"{segment.part} is left out: another part is there, at {where.file}:{where.line}"
            )
    return list(kept.values())


def _split_at_branches(segments: list[Segment], points: list[Point]) -> Iterator[Segment]:
    """Yields the segments, each cut where an olet or the end of another part lies on it."""
    cuts: dict[Segment, list[tuple[float, int]]] = defaultdict(list)
    for joint, (_, share, host) in _hosts(segments, points).items():
        cuts[host].append((share, joint))
    moved: dict[int, int] = {}
    pieces = []
    for segment in segments:
        if segment not in cuts:
            pieces.append(segment)
            continue
        stations = [(0.0, segment.start)]
        for share, joint in sorted(cuts[segment]):
            if (1 - share) * segment.length <= TOLERANCE:
                moved[joint] = segment.end
            elif (share - stations[-1][0]) * segment.length <= TOLERANCE:
                moved[joint] = stations[-1][1]
            else:
                stations.append((share, joint))
        for (before, start), (after, end) in pairwise([*stations, (1.0, segment.end)]):
            length, rise = segment.length * (after - before), segment.rise * (after - before)
            fitting = "" if before else segment.fitting
            pieces.append(replace(segment, start=start, end=end, length=length, rise=rise, fitting=fitting))
    for piece in pieces:
        piece.start, piece.end = moved.get(piece.start, piece.start), moved.get(piece.end, piece.end)
        yield piece


def _hosts(segments: list[Segment], points: list[Point]) -> dict[int, tuple[float, float, Segment]]:
    """Returns, for each joint that lies on another segment, its distance from it, its place along it, and which."""
    degree = Counter(joint for segment in segments for joint in (segment.start, segment.end))
    pipes = Counter(joint for segment in segments if segment.part.is_pipe for joint in (segment.start, segment.end))
    olets = {each.start: each for each in segments if each.part.is_olet and degree[each.start] == 1}
    # Two files may cut one pipe in different places, so the joints between pipes are looked for too.
    loose = [joint for joint, count in degree.items() if count == 1 or pipes[joint] > 1]

    @cache
    def grid(level: int) -> SpatialHash[int]:
        cells: SpatialHash[int] = SpatialHash(2.0**level)
        for joint in loose:
            cells.add(points[joint], joint)
        return cells

    hosts: dict[int, tuple[float, float, Segment]] = {}
    for segment in segments:
        if segment.device or segment.part.is_olet:
            continue
        first, second = points[segment.start], points[segment.end]
        radius = 0.7 * max(segment.sizes) / 1000 + TOLERANCE  # an olet may start at the wall
        level = max(0, math.ceil(math.log2(segment.length / 2)))
        for joint in grid(level).near(first, second, radius):
            if joint in (segment.start, segment.end):
                continue
            share, distance = projection(points[joint], first, second)
            if distance <= (radius if joint in olets else TOLERANCE) and (
                joint not in hosts or distance < hosts[joint][0]
            ):
                hosts[joint] = distance, share, segment
    return hosts
