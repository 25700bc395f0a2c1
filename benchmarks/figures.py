"""Sets the timings beside the targets, as Markdown."""

import os
import platform
import re
from collections.abc import Mapping
from pathlib import Path

from benchmarks.timing import Timing
from steamcheck.version import __version__

_START, _END = "<!-- measured -->\n", "<!-- /measured -->\n"


def targets(timings: Mapping[str, Timing], imported_for_help: list[str]) -> list[tuple[str, str, str, bool | None]]:
    """What, its target, what was measured, and whether that meets it. A ratio that has no target is only reported."""

    def ratio(one: str, other: str) -> float:
        return timings[one].wall / timings[other].wall

    tree, grid = ratio("tree-pandapipes", "tree"), ratio("grid-pandapipes", "grid")
    singly = ratio("tree-pandapipes-singly", "tree")
    growth, megabytes = ratio("large-tree", "tree"), timings["large-tree"].peak / 1e6
    start, lean_start = ratio("brewery", "all-imports"), ratio("brewery", "used-imports")
    fixing = max(timings[name].wall for name in ("fix-undersized", "fix-auto"))
    pcf_growth = ratio("large-pcf", "pcf")
    imported = ", ".join(imported_for_help) or "none"
    rows: list[tuple[str, str, str, bool | None]] = [
        ("Tree of 1,000 pipes: pandapipes' time over ours", "at least 3", f"{tree:.2f}", tree >= 3),
        ("The same, with its network built one element at a time", "", f"{singly:.2f}", None),
        ("Looped grid: pandapipes' time over ours", "at least 1", f"{grid:.2f}", grid >= 1),
        ("Tree of 10,000 pipes: time over that of 1,000", "at most 10", f"{growth:.2f}", growth <= 10),
        ("Tree of 10,000 pipes: peak memory", "under 500 MB", f"{megabytes:.0f} MB", megabytes < 500),
        ("Works: the slower `fix`, undersized or all `auto`", "under 10 s", f"{fixing:.1f} s", fixing < 10),
        ("PCF of 100,000 parts: time over that of 10,000", "at most 12", f"{pcf_growth:.2f}", pcf_growth <= 12),
        ("Brewery: time over importing all our dependencies", "at most 1.3", f"{start:.2f}", start <= 1.3),
        ("Brewery: time over importing only those that it needs", "", f"{lean_start:.2f}", None),
        ("Dependencies that `--version` and `--help` import", "none", imported, not imported_for_help),
    ]
    if "tree-tespy" in timings:
        rows.insert(2, ("Tree of 1,000 pipes: TESPy's time over ours", "", f"{ratio('tree-tespy', 'tree'):.0f}", None))
    return rows


def figures(timings: Mapping[str, Timing], imported_for_help: list[str], runs: int) -> str:
    verdicts = {True: "met", False: "**missed**", None: ""}
    lines = ["| | Target | Measured | |", "|---|---|--:|---|"]
    lines += [f"| {' | '.join(cells)} | {verdicts[met]} |" for *cells, met in targets(timings, imported_for_help)]
    lines += ["", "| Process | Wall, s | CPU, s | Peak, MB | Outcome |", "|---|--:|--:|--:|---|"]
    lines += [
        f"| {timing.label} | {timing.wall:.2f} | {timing.cpu:.2f} | {timing.peak / 1e6:.0f} | {timing.outcome} |"
        for timing in timings.values()
    ]
    machine = f"{_processor()}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}"
    return "\n".join([*lines, "", f"Best of {runs}, with steamcheck {__version__} on {machine}.", ""])


def _processor() -> str:
    listing = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", listing.read_text()) if listing.exists() else None
    return model[1] if model else platform.machine()


def with_figures(page: str, measured: str) -> str:
    """The page, with what stands between its two marks replaced."""
    return page[: page.index(_START)] + _START + measured + page[page.index(_END) :]
