"""Sets out the timings and their ratios as Markdown."""

import os
import platform
import re
from collections.abc import Mapping
from pathlib import Path
from statistics import median

from benchmarks.timing import Timing
from steamcheck.version import __version__

_RATIOS = (
    ("Tree of 1,000 pipes: pandapipes' time over ours", "tree-pandapipes", "tree"),
    ("The same, with its network built one element at a time", "tree-pandapipes-singly", "tree"),
    ("Tree of 1,000 pipes: TESPy's time over ours", "tree-tespy", "tree"),
    ("Looped grid: pandapipes' time over ours", "grid-pandapipes", "grid"),
    ("Tree: 10,000 pipes over 1,000", "large-tree", "tree"),
    ("Tree: 100,000 pipes over 10,000", "huge-tree", "large-tree"),
    ("Switching valves: 300 over 30", "many-valves", "valves"),
    ("Starved main: 3,000 consumers over 300", "long-starved", "starved"),
    ("Load cases: 60 over 6", "many-cases", "cases"),
    ("PCF: 100,000 parts over 10,000", "large-pcf", "pcf"),
    ("Brewery: time over importing the dependencies that it needs", "brewery", "used-imports"),
)


def figures(timings: Mapping[str, Timing], runs: int) -> str:
    """A ratio is left out unless both of its jobs were run."""
    lines = ["| Ratio of wall times | |", "|---|--:|"]
    lines += [
        f"| {label} | {timings[one].wall / timings[other].wall:.2f} |"
        for label, one, other in _RATIOS
        if one in timings and other in timings
    ]
    lines += ["", "| Process | Wall, s | CPU, s | Peak, MB | Outcome |", "|---|--:|--:|--:|---|"]
    lines += [
        f"| {timing.label} | {timing.wall:.2f} | {timing.cpu:.2f} | {timing.peak / 1e6:.0f} | {timing.outcome} |"
        for timing in timings.values()
    ]
    return "\n".join([*lines, "", f"Best of {runs}, with {_setting()}.", ""])


def growth_figures(ratios: Mapping[str, list[float]], runs: int) -> str:
    lines = ["| Ratio of CPU times, in time slices | Median | Least | Most |", "|---|--:|--:|--:|"]
    lines += [f"| {label} | {median(each):.2f} | {min(each):.2f} | {max(each):.2f} |" for label, each in ratios.items()]
    return "\n".join([*lines, "", f"Of {runs} runs, with {_setting()}.", ""])


def _setting() -> str:
    machine = f"{_processor()}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}"
    return f"steamcheck {__version__} on {machine}"


def _processor() -> str:
    listing = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", listing.read_text()) if listing.exists() else None
    return model[1] if model else platform.machine()


def with_figures(page: str, mark: str, measured: str) -> str:
    """The page, with what stands between the two marks of this name replaced."""
    start, end = f"<!-- {mark} -->\n", f"<!-- /{mark} -->\n"
    return page[: page.index(start)] + start + measured + page[page.index(end) :]
