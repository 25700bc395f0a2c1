"""Turns the paths on the command line into plant files."""

import glob
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from steamcheck.cli.arguments import PLANT_ENDINGS
from steamcheck.pipeline import Pipeline
from steamcheck.problems import InputError, Location, Problem


class Discovery(NamedTuple):
    """The plant files that were found, and what went wrong in the search."""

    plants: list[Path]
    errors: list[Problem]


def find_plants(paths: Sequence[str], pipeline: Pipeline) -> Discovery:
    """Find each plant once, in the order given. A file that is named is taken whatever it is called."""
    plants: dict[str, Path] = {}
    errors: list[Problem] = []
    for path in (match for text in paths for match in _expand(text)):
        files = plants_under(path, pipeline, errors) if os.path.isdir(path) else [path]  # noqa: PTH112 (is_dir may raise)
        if not files:
            errors.append(no_plant_in(path))
        for file in files:
            plants.setdefault(os.path.realpath(file), file)
    return Discovery(list(plants.values()), errors)


def plants_under(folder: Path, pipeline: Pipeline, errors: list[Problem]) -> list[Path]:
    """List a folder's plants that no configuration excludes. Unreadable folders are added to `errors`."""
    return [file for file in _walk(folder, errors) if not _is_excluded(file, pipeline)]


def no_plant_in(path: Path) -> Problem:
    return Problem(Location(str(path)), f"no plant found; a plant's name ends in {' or '.join(PLANT_ENDINGS)}")


def _expand(text: str) -> list[Path]:
    """Expand wildcards, which Windows shells leave to the program."""
    matches = [] if os.path.lexists(text) else sorted(glob.glob(text))  # noqa: PTH207 (Path.glob takes no absolute pattern)
    return [Path(match) for match in matches or [text]]


def _walk(folder: Path, errors: list[Problem]) -> Iterator[Path]:
    def unreadable(error: OSError) -> None:
        errors.append(Problem(Location(error.filename), f"cannot search this folder: {error.strerror}"))

    for parent, folders, files in os.walk(folder, onerror=unreadable):
        folders[:] = sorted(name for name in folders if not _is_foreign(Path(parent, name)))
        for name in sorted(files):
            if name.lower().endswith(PLANT_ENDINGS) and not name.startswith("."):
                yield Path(parent, name)


def _is_foreign(folder: Path) -> bool:
    """Whether a folder is hidden or holds installed packages, and so is not searched."""
    return folder.name.startswith(".") or folder.name == "node_modules" or os.path.lexists(folder / "pyvenv.cfg")


def _is_excluded(file: Path, pipeline: Pipeline) -> bool:
    try:
        return pipeline.config(file).excludes(file)
    except InputError:
        return False  # checking the plant will report the mistake
