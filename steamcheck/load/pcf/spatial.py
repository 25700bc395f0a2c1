"""Finds what lies near a point or a line, in a time that does not grow with the number of points."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import Generic, TypeVar

from steamcheck.load.pcf.parts import Point

_Item = TypeVar("_Item")
_OFFSET = 0.37  # of a cell, so that round coordinates do not lie on a border


class SpatialHash(Generic[_Item]):
    """Items in cubic cells of one size."""

    def __init__(self, size: float) -> None:
        self._size = size
        self._cells: dict[tuple[int, ...], list[_Item]] = defaultdict(list)

    def add(self, point: Point, item: _Item) -> int:
        """Adds an item, and returns how many its cell now holds."""
        cell = self._cells[tuple([math.floor(each / self._size + _OFFSET) for each in point])]
        cell.append(item)
        return len(cell)

    def near(self, first: Point, second: Point, margin: float) -> Iterator[_Item]:
        """Yields the items of every cell that the box around two points touches, widened by a margin."""
        size = self._size
        spans = [
            range(
                math.floor(((a if a < b else b) - margin) / size + _OFFSET),
                math.floor(((b if a < b else a) + margin) / size + _OFFSET) + 1,
            )
            for a, b in zip(first, second, strict=True)
        ]
        for cell in product(*spans):
            yield from self._cells.get(cell, ())


def between(first: Point, second: Point, share: float) -> Point:
    """Returns the point that lies a share of the way from the first to the second."""
    x, y, z = (a + (b - a) * share for a, b in zip(first, second, strict=True))
    return x, y, z


def projection(point: Point, first: Point, second: Point) -> tuple[float, float]:
    """Returns how far along a line the foot of a point is, as a share of its length, and the distance to that foot.

    >>> projection((1, 2, 0), (0, 0, 0), (4, 0, 0))
    (0.25, 2.0)
    """
    along = sum((p - a) * (b - a) for p, a, b in zip(point, first, second, strict=True))
    share = min(max(along / math.dist(first, second) ** 2, 0.0), 1.0)
    return share, math.dist(point, between(first, second, share))
