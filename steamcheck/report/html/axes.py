"""A frame with two scales, on which the charts are drawn."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from markupsafe import Markup

from steamcheck.measures import significant
from steamcheck.report.markup import escaped
from steamcheck.report.schematic.lettering import Text

WIDTH = 720

_Box = tuple[float, float, float, float]


class Scale(NamedTuple):
    """Maps values to the span of pixels from `start` to `end`."""

    ticks: list[float]
    start: float
    end: float
    is_logarithmic: bool = False

    @classmethod
    def linear(cls, values: Iterable[float], start: float, end: float) -> "Scale":
        """Make a scale with round ticks that covers `values`.

        >>> Scale.linear([0, 93], 0, 1).ticks
        [0.0, 20.0, 40.0, 60.0, 80.0, 100.0]
        """
        low, *_, high = sorted([*values] * 2)
        span = high - low if high - low > 1e-3 else 1.0
        power = 10.0 ** math.floor(math.log10(span / 6))
        step = next(factor * power for factor in (1, 2, 5, 10) if span / (factor * power) <= 7)
        first = math.floor(low / step + 1e-9)
        last = max(first + 1, math.ceil(high / step - 1e-9))
        return cls([count * step for count in range(first, last + 1)], start, end)

    @classmethod
    def logarithmic(cls, values: Iterable[float], start: float, end: float) -> "Scale":
        """Make a scale of whole decades, five at most. Smaller values are drawn at its start."""
        exponents = [math.log10(value) for value in values if value > 0] or [0.0]
        last = math.floor(max(exponents)) + 1
        first = max(math.floor(min(exponents)), last - 5)
        return cls([10.0**exponent for exponent in range(first, last + 1)], start, end, is_logarithmic=True)

    def __call__(self, value: float) -> float:
        low, high = self.ticks[0], self.ticks[-1]
        value = min(max(value, low), high)
        share = math.log(value / low, high / low) if self.is_logarithmic else (value - low) / (high - low)
        return round(self.start + share * (self.end - self.start), 1)


class Canvas:
    """Collects the SVG elements of one chart, and keeps its labels clear of each other."""

    def __init__(self, description: str, height: int) -> None:
        self._description = description
        self._height = height
        self._parts: list[str] = []
        self._taken: list[_Box] = []

    def add(self, markup: str) -> None:
        self._parts.append(markup)

    def text(self, x: float, y: float, words: str, style: str = "") -> None:
        attribute = f' class="{style}"' if style else ""
        self.add(f'<text{attribute} x="{x:.0f}" y="{y:.0f}">{escaped(words)}</text>')

    def line(self, points: list[tuple[float, float]], style: str) -> None:
        self.add(f'<path class="{style}" d="M{"L".join(f"{x} {y}" for x, y in points)}"/>')

    def dot(self, x: float, y: float, style: str = "dot") -> None:
        self.add(f'<circle class="{style}" cx="{x}" cy="{y}" r="3.5"/>')

    def x_axis(self, scale: Scale, top: float, bottom: float, title: str) -> None:
        for tick in scale.ticks:
            self.line([(scale(tick), top), (scale(tick), bottom)], "grid")
            self.text(scale(tick), bottom + 16, significant(tick, 6), "middle")
        self.text((scale.start + scale.end) / 2, bottom + 34, title, "middle")

    def y_axis(self, scale: Scale, left: float, right: float, title: str) -> None:
        for tick in scale.ticks:
            self.line([(left, scale(tick)), (right, scale(tick))], "grid")
            self.text(left - 8, scale(tick) + 4, significant(tick, 6), "end")
        self.text(0, 12, title)

    def avoid(self, points: list[tuple[float, float]]) -> None:
        """Keep labels off a line."""
        for (x1, y1), (x2, y2) in pairwise(points):
            steps = max(1, round(math.hypot(x2 - x1, y2 - y1) / 6))
            along = ((x1 + (x2 - x1) * step / steps, y1 + (y2 - y1) * step / steps) for step in range(steps + 1))
            self._taken += [(x - 1, y - 1, x + 1, y + 1) for x, y in along]

    def label(self, x: float, y: float, words: str, within: _Box) -> None:
        """Write a label beside a point if there is room inside `within`, and otherwise leave it out."""
        width = Text(words, "tag").width + 4
        centred, right, left = x - width / 2, x + 7, x - 7 - width
        near = ((centred, -20), (centred, 6), (right, -7), (left, -7), (right, -20), (left, -20), (right, 6))
        for start, dy in (*near, (centred, -34), (left, 6), (centred, -48)):
            box = (start, y + dy, start + width, y + dy + 14)
            is_inside = within[0] <= box[0] and within[1] <= box[1] and box[2] <= within[2] and box[3] <= within[3]
            if is_inside and not any(_overlap(box, other) for other in self._taken):
                self._taken.append(box)
                self.text(start + 2, y + dy + 11, words, "label")
                return

    def markup(self) -> Markup:
        label = escaped(self._description)
        opening = f'<svg class="chart" viewBox="0 0 {WIDTH} {self._height}" role="img" aria-label="{label}">'
        return Markup("\n".join((opening, *self._parts, "</svg>")))


def _overlap(a: _Box, b: _Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
