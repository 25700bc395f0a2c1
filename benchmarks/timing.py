"""Times whole processes."""

import json
import subprocess
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

_STOPWATCH = Path(__file__).with_name("stopwatch.py")


class BenchmarkError(Exception):
    """A time would mean nothing, because the work was not done."""


class Job(NamedTuple):
    """`describe` reads the command's output, and raises `BenchmarkError` if it shows a failure."""

    label: str
    command: list[str]
    describe: Callable[[str], str] = lambda output: ""
    exit_codes: tuple[int, ...] = (0,)
    once: bool = False


class Timing(NamedTuple):
    wall: float  # s
    cpu: float  # s
    peak: int  # bytes
    label: str
    outcome: str


def time_once(job: Job, output: Path) -> Timing:
    printed = subprocess.check_output([sys.executable, "-I", "-S", _STOPWATCH, output, *job.command])
    code, wall, cpu, peak = json.loads(printed)
    return Timing(wall, cpu, peak, job.label, outcome_of(job, code, output))


def outcome_of(job: Job, code: int, output: Path) -> str:
    """What a run did. Raises `BenchmarkError` if it failed."""
    if code not in job.exit_codes:
        raise BenchmarkError(f"{job.label} ended with exit code {code}")
    return job.describe(output.read_text(encoding="utf-8"))


def time_all(jobs: Mapping[str, Job], runs: int, folder: Path) -> dict[str, Timing]:
    """The fastest run of each. Jobs take turns, so that a busy spell on the machine falls on all of them."""
    best: dict[str, Timing] = {}
    for turn in range(runs):
        for name, job in jobs.items():
            if turn and job.once:
                continue
            timing = time_once(job, folder / f"{name}.out")
            print(f"run {turn + 1}: {timing.wall:6.2f} s  {job.label}", file=sys.stderr)
            best[name] = min(timing, best.get(name, timing))
    return best
