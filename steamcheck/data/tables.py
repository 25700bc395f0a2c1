"""Reads the CSV files of this package, and interpolates in them."""

import csv
from bisect import bisect_right
from collections.abc import Sequence
from pathlib import Path


def read_table(name: str) -> list[dict[str, str]]:
    """Returns the rows of <name>.csv by column heading, without the `#` lines that give the table's origin."""
    lines = Path(__file__).with_name(f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def locate(x: float, xs: Sequence[float]) -> tuple[int, float]:
    """Returns the index of the interval of the ascending `xs` that holds `x`, and the position in it from 0 to 1.

    An `x` outside the range is clamped to the nearer end.

    >>> locate(25, [10, 20, 40]), locate(99, [10, 20, 40])
    ((1, 0.25), (1, 1.0))
    """
    index = min(max(bisect_right(xs, x) - 1, 0), len(xs) - 2)
    return index, min(max((x - xs[index]) / (xs[index + 1] - xs[index]), 0.0), 1.0)


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Interpolates linearly between the points, and returns the nearer end's value outside them."""
    index, share = locate(x, xs)
    return (1 - share) * ys[index] + share * ys[index + 1]
