"""Checks many plants, in parallel where that is faster. A failure in one does not affect the others."""

import gc
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from steamcheck.cli.discovery import find_plants
from steamcheck.cli.exits import describe_fault
from steamcheck.cli.terminal import showing_stages, with_progress
from steamcheck.pipeline import Pipeline, RunOptions
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.problems import InputError, Location, Problem
from steamcheck.report.model.summary import RunSummary, Summary
from steamcheck.rules.engine.audit import Audit, Status

# Work is reckoned in bytes of plant file. A process costs about as much to start as this much costs to check.
_WORK_PER_PROCESS = 75_000
_WORK_PER_FILE = 2_000


class Outcome(NamedTuple):
    """The result of checking one file: its summary, or the problems that kept it from being checked."""

    path: Path
    summary: Summary | None = None
    audit: Audit | None = None  # only where it was asked for: it is large, and cannot leave its process
    problems: tuple[Problem, ...] = ()


def check_paths(
    paths: Sequence[str], pipeline: Pipeline, *, jobs: int | None = None, keep_audits: bool = False
) -> tuple[RunSummary, list[Audit]]:
    """Find and check the plants under `paths`. With `keep_audits` it uses one process, and returns the audits too."""
    plants, errors = find_plants(paths, pipeline)
    processes = 1 if keep_audits else min(jobs or _process_count(plants), len(plants))
    if processes > 1:
        pending = _in_parallel(plants, pipeline.options, processes)
    elif len(plants) == 1:
        gc.set_threshold(0)  # one plant leaves nothing worth collecting
        with showing_stages(f"Reading {plants[0]}") as on_stage:
            pending = iter([check_plant(plants[0], pipeline, keep_audit=keep_audits, on_stage=on_stage)])
    else:
        pending = (check_plant(path, pipeline, keep_audit=keep_audits) for path in plants)
    outcomes = whole_plants(list(with_progress(pending, len(plants))))
    errors += [problem for outcome in outcomes for problem in outcome.problems]
    if not errors:
        outcomes = _with_unused_waivers(outcomes, paths, pipeline)
    run = RunSummary(tuple(outcome.summary for outcome in outcomes if outcome.summary), tuple(dict.fromkeys(errors)))
    return run, [outcome.audit for outcome in outcomes if outcome.audit]


def check_plant(
    path: Path,
    pipeline: Pipeline,
    *,
    keep_audit: bool = False,
    judged_as: Path | None = None,
    on_stage: Callable[[str], None] = lambda stage: None,
) -> Outcome:
    """Check one plant. Mistakes in its input and internal errors are returned as problems."""
    try:
        audit = pipeline.audit(path, judged_as=judged_as, on_stage=on_stage, detailed=keep_audit)
        return Outcome(path, pipeline.summary(audit, judged_as or path), audit if keep_audit else None)
    except InputError as error:
        return Outcome(path, problems=error.problems)
    except Exception as error:
        return _internal_error(path, error)


def whole_plants(outcomes: Sequence[Outcome]) -> list[Outcome]:
    """Drop the outcomes of files that another plant includes, since they were checked as part of it."""
    included: set[str] = set()
    for outcome in outcomes:
        if outcome.summary:
            included |= set(map(os.path.realpath, outcome.summary.inputs)) - {os.path.realpath(outcome.path)}
    return [outcome for outcome in outcomes if os.path.realpath(outcome.path) not in included]


def _with_unused_waivers(outcomes: list[Outcome], paths: Sequence[str], pipeline: Pipeline) -> list[Outcome]:
    """Add a notice for each project waiver whose tag no plant has, if the whole project was checked."""
    searched = [Path(path).resolve() for path in paths]
    summaries = [outcome.summary for outcome in outcomes if outcome.summary]
    tags = {tag for summary in summaries for tag in summary.results[DESIGN_CASE]}
    tags.update(check.component for summary in summaries for check in summary.having(Status.WAIVED))  # surveyed only
    unused = tuple(
        Problem(waiver.where, f"the waiver of `{waiver.rule}` on {waiver.component} is unused: no plant has that tag")
        for config in dict.fromkeys(pipeline.config(outcome.path) for outcome in outcomes)
        if config.file and any(map(config.file.resolve().is_relative_to, searched))
        for waiver in config.waivers
        if waiver.component not in tags
    )
    if not unused:
        return outcomes
    path, summary, audit, _ = outcomes[-1]
    summary = summary and replace(summary, notices=summary.notices + unused)
    return [*outcomes[:-1], Outcome(path, summary, audit and replace(audit, notices=audit.notices + unused))]


def _internal_error(path: Path, error: Exception) -> Outcome:
    return Outcome(path, problems=(Problem(Location(str(path)), describe_fault(error)),))


def _process_count(plants: Sequence[Path]) -> int:
    """Return how many processes the plants' size repays, up to the number of cores."""
    work = _WORK_PER_FILE * len(plants)
    for plant in plants:
        with suppress(OSError):
            work += plant.stat().st_size
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, min(cores, work // _WORK_PER_PROCESS))


def _in_parallel(plants: Sequence[Path], options: RunOptions, processes: int) -> Iterator[Outcome]:
    from concurrent.futures import ProcessPoolExecutor

    pool = ProcessPoolExecutor(processes, initializer=_start_worker, initargs=(gc.get_threshold(),))
    try:
        futures = [pool.submit(_check_in_worker, path, options) for path in plants]
        for path, future in zip(plants, futures, strict=True):
            try:
                yield future.result()
            except Exception as error:  # the worker died, perhaps for want of memory
                yield _internal_error(path, error)
    finally:
        pool.shutdown(cancel_futures=True)


_worker_pipeline = cache(Pipeline)


def _start_worker(gc_threshold: tuple[int, int, int]) -> None:
    gc.set_threshold(*gc_threshold)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C then ends it without a traceback


def _check_in_worker(path: Path, options: RunOptions) -> Outcome:
    return check_plant(path, _worker_pipeline(options))
