"""Checks both sides of a comparison, and pairs each plant with its earlier self."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from steamcheck.cli.batch import Outcome, check_plant, whole_plants
from steamcheck.cli.discovery import no_plant_in, plants_under
from steamcheck.cli.exits import CommandError
from steamcheck.cli.revision import Revision
from steamcheck.cli.terminal import with_progress
from steamcheck.pipeline import Pipeline
from steamcheck.problems import InputError, Problem
from steamcheck.report.formats.diff import PlantDiff
from steamcheck.rules.suppression.comparison import compare

_Side = dict[Path, Outcome]  # by the name under which the two sides meet


class Diffs(NamedTuple):
    """The comparison of each plant, and the mistakes that kept others from being compared."""

    plants: list[PlantDiff]
    errors: list[Problem]


def diff_paths(old: Path, new: Path, pipeline: Pipeline) -> Diffs:
    """Compare two files or two folders under the new side's project, since an old copy often lies outside it."""
    if old.is_dir() != new.is_dir():
        raise CommandError(f"compare two files or two folders, not {old} with {new}")
    errors: list[Problem] = []
    before = _check_side(_named_from(old, pipeline, errors), pipeline, judged_as=lambda name: new / name)
    after = _check_side(_named_from(new, pipeline, errors), pipeline)
    if not before and not after:
        errors.append(no_plant_in(new))
    errors += [problem for outcome in before.values() for problem in outcome.problems]
    return _pair(before, after, new, errors)


def diff_revision(name: str, paths: Sequence[Path], pipeline: Pipeline) -> Diffs:
    """Compare a git revision with the working tree, each under its own configuration so that changed limits show."""
    errors: list[Problem] = []
    with TemporaryDirectory(prefix="steamcheck-") as scratch:
        start = next(folder for folder in (paths[0], *paths[0].parents) if folder.is_dir())
        revision = Revision(name, start, Path(scratch))
        revision.extract(paths)
        old_files: dict[Path, Path] = {}
        new_files: dict[Path, Path] = {}
        for path in paths:
            then, now = (_existing(side, pipeline, errors) for side in (revision.copy / revision.relative(path), path))
            old_files |= {file.relative_to(revision.copy): file for file in then}
            new_files |= {revision.relative(file): file for file in now}
            if not then and not os.path.lexists(path):
                raise CommandError(
                    f"{path} is no file or folder, now or in {name}; a revision is compared with the working tree"
                )
            if not then and not now:
                errors.append(no_plant_in(path))
        for present, earlier in revision.renames().items():
            if present in new_files and (revision.copy / earlier).is_file():
                old_files.pop(earlier, None)
                old_files[present] = revision.copy / earlier
        before = _check_side(
            old_files, pipeline, lambda name: _project_for(old_files[name], revision.root / name, pipeline)
        )
    diffs = _pair(before, _check_side(new_files, pipeline), revision.root, errors)
    return diffs._replace(plants=[_relabelled(plant, revision.label) for plant in diffs.plants])


def _project_for(earlier: Path, present: Path, pipeline: Pipeline) -> Path:
    """Return the plant whose project applies to an earlier version: itself, unless its configuration is unreadable.

    Today's then stands in, as when the revision's rules lie in a submodule.
    """
    try:
        pipeline.config(earlier)
    except InputError:
        return present
    return earlier


def _existing(path: Path, pipeline: Pipeline, errors: list[Problem]) -> list[Path]:
    return plants_under(path, pipeline, errors) if path.is_dir() else [path] * os.path.lexists(path)


def _named_from(root: Path, pipeline: Pipeline, errors: list[Problem]) -> dict[Path, Path]:
    files = plants_under(root, pipeline, errors) if root.is_dir() else [root]
    return {file.relative_to(root): file for file in files}


def _check_side(
    files: Mapping[Path, Path], pipeline: Pipeline, judged_as: Callable[[Path], Path] | None = None
) -> _Side:
    names = {file: name for name, file in files.items()}
    outcomes: Iterable[Outcome] = (
        check_plant(file, pipeline, keep_audit=True, judged_as=judged_as(name) if judged_as else None)
        for name, file in files.items()
    )
    return {names[outcome.path]: outcome for outcome in whole_plants(list(with_progress(outcomes, len(files))))}


def _pair(before: _Side, after: _Side, new_root: Path, errors: list[Problem]) -> Diffs:
    """Compare the plants of the same name, and list those that only one side has."""
    plants = []
    for name, new in after.items():
        errors += new.problems
        old = before.get(name)
        if new.summary:
            plants.append(PlantDiff(new.summary.file, new.summary, compare(old and old.audit, new.audit), _remark(old)))
    for name, old in before.items():
        if name not in after and old.summary:
            remark = "now excluded, or part of another plant" if os.path.lexists(new_root / name) else "deleted"
            plants.append(PlantDiff(old.summary.file, old.summary, compare(old.audit, None), remark, gone=True))
    return Diffs(plants, list(dict.fromkeys(errors)))


def _remark(old: Outcome | None) -> str:
    if old is None:
        return "a new plant"
    return f"all findings count as new, since the old side cannot be read: {old.problems[0]}" if old.problems else ""


def _relabelled(plant: PlantDiff, label: Callable[[str], str]) -> PlantDiff:
    return replace(plant, file=label(plant.file), remark=label(plant.remark))
