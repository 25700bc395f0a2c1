"""Shares the water between return lines that leave one node, so that all need the same pressure."""

from __future__ import annotations

from typing import NamedTuple

import networkx as nx

from steamcheck.solve.condensate.network import ReturnNetwork

_LEAST_SHARE = 1e-9
_LEAST_FRICTION = 1e-3  # Pa
_STEEPEST_CUT = 0.25  # of a share, in one step
_CREEPING = 0.7  # a step that is still this much of the last
_LENGTHENING = 1.5
_LONGEST_STRIDE = 100.0
_END = "end"  # the node downstream of every line


class ParallelLine(NamedTuple):
    """One of the lines from a node, with its share of the water."""

    share: float
    need: float  # the pressure at its inlet
    friction: float  # the part of that which its own flow costs

    @property
    def conductance(self) -> float:
        """The rate at which its share grows with pressure, if friction goes with the square of flow."""
        return self.share / (2 * max(self.friction, _LEAST_FRICTION))

    def share_at(self, pressure: float) -> float:
        return self.share + self.conductance * (pressure - self.need)

    @property
    def least_share(self) -> float:
        return max(_STEEPEST_CUT * self.share, _LEAST_SHARE)


class Split:
    """Moves one node's shares towards their balance.

    A line that gets less water runs colder, which changes its flash and its weight by more than friction foretells.
    So the steps are shortened when they turn back. They are lengthened when they creep, as they do where some of
    the lines share a stretch that the others do not.
    """

    def __init__(self) -> None:
        self._stride = 1.0
        self._last_moves: list[float] = []

    def step(self, lines: list[ParallelLine]) -> list[float]:
        moves = [share - line.share for share, line in zip(_newton_shares(lines), lines, strict=True)]
        onward = sum(move * last for move, last in zip(moves, self._last_moves, strict=False))
        if onward < 0:
            self._stride /= 2
        elif onward > _CREEPING * sum(last * last for last in self._last_moves):
            self._stride = min(_LENGTHENING * self._stride, _LONGEST_STRIDE)
        self._last_moves = moves
        return _normalised(lines, [line.share + self._stride * move for line, move in zip(lines, moves, strict=True)])


def _normalised(lines: list[ParallelLine], shares: list[float]) -> list[float]:
    allowed = [max(share, line.least_share) for share, line in zip(shares, lines, strict=True)]
    total = sum(allowed)
    return [share / total for share in allowed]


def _newton_shares(lines: list[ParallelLine]) -> list[float]:
    """Return the shares at one common pressure. A line that would run backwards is only cut down.

    >>> lines = [ParallelLine(0.5, 300.0, 300.0), ParallelLine(0.5, 100.0, 100.0)]
    >>> [round(share, 3) for share in _newton_shares(lines)]
    [0.375, 0.625]
    """
    free, left = lines, 1.0
    while True:
        base = min(line.need for line in free)
        common = base + (left - sum(line.share_at(base) for line in free)) / sum(line.conductance for line in free)
        kept = [line for line in free if line.share_at(common) >= line.least_share]
        if len(kept) in (0, len(free)):
            break
        left -= sum(line.least_share for line in free if line.share_at(common) < line.least_share)
        free = kept
    return _normalised(lines, [line.share_at(common) for line in lines])


def find_confluences(network: ReturnNetwork) -> dict[int, int]:
    """Return, for each node whose lines all meet again, where they first do: its immediate post-dominator."""
    forks = [node for node, onward in network.onward.items() if len(onward) > 1 and node not in network.legs]
    if not forks:
        return {}
    upstream: nx.DiGraph[int | str] = nx.DiGraph()
    for node, onward in network.onward.items():
        ends = [element.link.outlet if element.geometry else _END for element in onward] or [_END]
        upstream.add_edges_from((end, node) for end in ends)
    meetings = nx.immediate_dominators(upstream, _END)
    return {node: meeting for node in forks if isinstance(meeting := meetings.get(node), int)}
