"""Keeps the results of one pipe at other sizes, so that no rule can make the solver calculate a size twice."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from operator import attrgetter

from steamcheck.analysis.sizing import Size


class SizeCache:
    """Holds all sizes in one range of bores, and widens that range only as far as sizes are read.

    `calculate` yields the sizes that can carry the flow between two bores in mm, both included, in rising order.
    One takes from microseconds to milliseconds, so a charge in steps could not bound the time.
    """

    __slots__ = ("_calculate", "_highest", "_lowest", "_sizes")

    def __init__(self, calculate: Callable[[float, float], Iterator[Size]]) -> None:
        self._calculate = calculate
        self._sizes: list[Size] = []
        self._lowest, self._highest = math.inf, -math.inf

    def between(self, least_mm: float, most_mm: float) -> Iterator[Size]:
        """Yields what `calculate(least_mm, most_mm)` would."""
        while least_mm <= most_mm and (size := self._first(least_mm, most_mm)) and size.bore_mm <= most_mm:
            yield size
            least_mm = math.nextafter(size.bore_mm, math.inf)

    def _first(self, least_mm: float, most_mm: float) -> Size | None:
        if self._lowest > self._highest:  # the range is empty, so it may start anywhere
            self._lowest, self._highest = least_mm, math.nextafter(least_mm, -math.inf)
        if least_mm < self._lowest:
            self._sizes[:0] = self._calculate(least_mm, math.nextafter(self._lowest, -math.inf))
            self._lowest = least_mm
        while (place := bisect_left(self._sizes, least_mm, key=attrgetter("bore_mm"))) == len(self._sizes):
            if self._highest >= most_mm:
                return None
            size = next(self._calculate(math.nextafter(self._highest, math.inf), most_mm), None)
            self._sizes += [size] if size else []
            self._highest = size.bore_mm if size else most_mm
        return self._sizes[place]
