"""Times one long run against ten short ones, in alternating time slices so that both meet the same machine."""

import resource
import signal
import subprocess
import sys
from collections.abc import Generator, Mapping
from contextlib import closing
from itertools import zip_longest
from pathlib import Path
from statistics import mean

from benchmarks.timing import Job, outcome_of

_SLICE = 1.0  # s; long beside the time that a process needs to fill the caches again
_SHORT_RUNS = 10


def growth(pairs: Mapping[str, tuple[Job, Job]], runs: int, folder: Path) -> dict[str, list[float]]:
    """For each pair and run, the CPU time of the long job over the mean of the short one."""
    ratios: dict[str, list[float]] = {label: [] for label in pairs}
    for turn in range(runs):
        for label, pair in pairs.items():
            long, shorts = cpu_times(*pair, folder)
            print(f"run {turn + 1}: {long:6.2f} s and {mean(shorts):5.2f} s  {label}", file=sys.stderr)
            ratios[label].append(long / mean(shorts))
    return ratios


def cpu_times(long: Job, short: Job, folder: Path) -> tuple[float, list[float]]:
    """The CPU time of the long run, and that of each short one."""
    longs: list[float] = []
    shorts: list[float] = []
    with (
        closing(_slices([long], folder / "long.out", longs)) as one,
        closing(_slices([short] * _SHORT_RUNS, folder / "short.out", shorts)) as other,
    ):
        for _ in zip_longest(one, other):
            pass
    return longs[0], shorts


def _slices(jobs: list[Job], output: Path, times: list[float]) -> Generator[None]:
    """Runs the jobs one after another and adds their CPU times to `times`. Each step runs for one slice."""
    for job in jobs:
        with output.open("wb") as sink, subprocess.Popen(job.command, stdout=sink) as process:
            try:
                while (cpu := _run_slice(process)) is None:
                    yield
            finally:
                process.kill()  # a stopped process would outlive an error or Ctrl-C
        outcome_of(job, process.returncode, output)
        times.append(cpu)


def _run_slice(process: subprocess.Popen[bytes]) -> float | None:
    """Lets a process run for one slice, and returns its whole CPU time if it has ended."""
    before = _cpu_of_children()
    process.send_signal(signal.SIGCONT)
    try:
        process.wait(_SLICE)
    except subprocess.TimeoutExpired:
        process.send_signal(signal.SIGSTOP)
    return None if process.returncode is None else _cpu_of_children() - before


def _cpu_of_children() -> float:
    """A child counts here from the moment that its end is collected."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
