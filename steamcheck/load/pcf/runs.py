"""Merges segments into runs: stretches of pipe of one line, size, specification and slope."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, field

from steamcheck.load.pcf.catalogue import described, insulation_code
from steamcheck.load.pcf.network import STEEP, Segment
from steamcheck.load.pcf.parts import Part

_VERTICAL = 0.985  # within 10°
_LEVEL_PIPE = 0.00105  # m; so much height comes of rounding the coordinates
_LEVEL_FITTING = 0.005
_SHORT = 0.5
_JUDGED_LENGTH = 2.0  # m; the slope of a shorter pipe is too coarse to end a run
_SAME_SLOPE = 1.15


def _sense(segment: Segment) -> int | None:
    """Returns 0 if level, ±1 if laid to a slope, ±2 if steep and ±3 if vertical; None if too short to have a slope."""
    steepness, sign = abs(segment.gradient), 1 if segment.rise > 0 else -1
    if steepness >= STEEP:
        return sign * (3 if steepness >= _VERTICAL else 2)
    if segment.part.is_pipe:
        return sign if abs(segment.rise) > _LEVEL_PIPE else 0 if segment.length > _SHORT else None
    return sign if abs(segment.rise) > _LEVEL_FITTING else None


def _specification(part: Part) -> tuple[object, ...]:
    return insulation_code(part), described(part.description)


@dataclass(eq=False)
class Run:
    """What becomes one pipe or riser. Its slope is that of the segments which are long enough to have one."""

    first: Segment
    pipe: Part | None = None  # its first PIPE
    sense: int | None = None
    length: float = 0.0
    fittings: Counter[str] = field(default_factory=Counter)
    flanges: set[Part] = field(default_factory=set)
    has_corner: bool = False  # an elbow, a tee or an olet
    _rise: float = 0.0
    _sloping_length: float = 0.0

    @property
    def is_riser(self) -> bool:
        return self.sense == 3

    @property
    def is_steep(self) -> bool:
        return abs(self.sense or 0) > 1

    @property
    def gradient(self) -> float:
        if self.sense and self.is_steep:
            return math.copysign(1.0, self.sense) if abs(self.sense) == 3 else self._rise / self._sloping_length
        return self._rise / self._sloping_length if self.sense else 0.0

    def takes(self, segment: Segment) -> bool:
        """Tells whether a segment can go on the end of this run with nothing averaged away."""
        part = segment.part
        if segment.device or part.is_olet or segment.dn != self.first.dn or part.line != self.first.part.line:
            return False
        if part.is_pipe and self.pipe and _specification(part) != _specification(self.pipe):
            return False
        sense = _sense(segment)
        if sense is None or self.sense is None:
            return abs(sense or self.sense or 0) <= 1
        if sense == self.sense and sense and min(segment.length, self._sloping_length) > _JUDGED_LENGTH:
            return 1 / _SAME_SLOPE < segment.gradient / self.gradient < _SAME_SLOPE
        return sense == self.sense

    def add(self, segment: Segment) -> None:
        part, sense = segment.part, _sense(segment)
        if sense is not None:
            self.sense = sense
            self._rise += segment.rise
            self._sloping_length += segment.length
        # A vertical pipe is written by its height, which the arcs of its elbows must not shorten.
        self.length += abs(segment.rise) if abs(sense or 0) == 3 else segment.length * segment.stretch
        self.pipe = self.pipe or (part if part.is_pipe else None)
        self.has_corner |= bool(part.branches) or part.keyword.startswith(("ELBOW", "BEND"))
        if segment.fitting:
            self.fittings[segment.fitting] += 1
        inlet, outlet = segment.sizes
        if inlet != outlet and inlet and outlet:
            self.fittings["reducer" if outlet < inlet else "expander"] += 1
        if part.keyword.startswith("FLANGE"):
            self.flanges.add(part)

    @property
    def is_mere_joint(self) -> bool:
        """Whether it is only the flanges and fittings between two other things, and so needs no line of its own."""
        return not self.pipe and self.length <= _SHORT and not (self.sense and self.has_corner)

    def absorb(self, other: Run) -> None:
        """Takes over the fittings of a mere joint, and its length unless that would change a height."""
        self.fittings += other.fittings
        self.flanges |= other.flanges
        if not self.is_steep and not other.is_steep:
            self.length += other.length
