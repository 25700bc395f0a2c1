"""Finds the joints that the user names as where the steam enters."""

import math

import networkx as nx

from steamcheck.load.diagnostics import input_error
from steamcheck.load.pcf.network import Network
from steamcheck.load.sheets.record import tag_key
from steamcheck.load.spelling import did_you_mean, quoted
from steamcheck.problems import InputError, Location

_REACH = 0.5  # m, from the point that the user gives


def find_source(network: Network, text: str) -> int:
    """Returns the joint for `X,Y,Z` in the file's units, or for a tag. Raises InputError if there is none."""
    ends = [joint for joint in network.graph if network.is_open(joint)]
    try:
        x, y, z = (float(each) * network.drawing.unit for each in text.split(","))
    except ValueError:
        return _tagged(network, text, ends)
    for joints in (ends, network.graph):
        distance, joint = min(((math.dist((x, y, z), network.points[each]), each) for each in joints), default=(1e9, 0))
        if distance <= _REACH:
            return joint
    raise _refusal(network, f"no part ends at {quoted(text)}", ends)


def _tagged(network: Network, tag: str, ends: list[int]) -> int:
    """Returns the end at which this equipment is connected, or the open end that is nearest to this part."""
    key = tag_key(tag)
    if named := [joint for joint in ends if tag_key(network.name_at(joint)) == key]:
        return max(named, key=lambda joint: network.segments_at(joint)[0].dn)
    segments = network.segments
    joints = {joint for each in segments if tag_key(each.part.tag) == key for joint in (each.start, each.end)}
    if not key or not joints:
        tags = {*(segment.part.tag for segment in segments), *map(network.name_at, ends)} - {""}
        raise _refusal(network, f"nothing has the tag {quoted(tag)}{did_you_mean(tag, tags)}", ends)
    distances = nx.multi_source_dijkstra_path_length(
        network.graph, joints, weight=lambda _, __, edge: edge["segment"].length
    )
    size = max(segment.dn for joint in joints for segment in network.segments_at(joint))
    reached = [joint for joint in ends if joint in distances]
    return min(reached or joints, key=lambda joint: (network.segments_at(joint)[0].dn < size, distances[joint]))


def _refusal(network: Network, fault: str, ends: list[int]) -> InputError:
    largest = sorted(ends, key=lambda joint: -network.segments_at(joint)[0].dn)[:5]
    advice = f"; the largest open ends are at {' and '.join(map(network.place, largest))}" if ends else ""
    return input_error(Location(network.drawing.parts[0].where.file), f"--source: {fault}{advice}")
