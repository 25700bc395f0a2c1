"""Keeps the report on one plant up to date with the files that it is made from."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from steamcheck.cli.exits import describe_fault
from steamcheck.load.plant.plant_file import build_plant
from steamcheck.load.plant.written import read_written
from steamcheck.load.project.baseline import find_baseline
from steamcheck.load.project.config import find_config
from steamcheck.load.text import read_bytes
from steamcheck.pipeline import Pipeline, RunOptions
from steamcheck.problems import InputError, Location, Problem
from steamcheck.report.html import render_html
from steamcheck.report.model.summary import Summary
from steamcheck.rules.definitions.book import rule_files

_Stamp = tuple[int, int, int] | None


class LiveReport:
    """The last report that could be made, and the mistakes that the files have now.

    It compares the files' times and sizes. That also works on network drives, which send no notice of a change.
    """

    def __init__(self, path: Path, options: RunOptions) -> None:
        self.report: str | None = None
        self.summary: Summary | None = None
        self.mistakes: tuple[Problem, ...] = ()
        self._path, self._options = path, options
        self._stamps: dict[Path, _Stamp] = {}

    def stamps(self) -> dict[Path, _Stamp]:
        return {path: _stamp(path) for path in (*self._stamps, *self._project_files())}

    @property
    def is_stale(self) -> bool:
        return self.stamps() != self._stamps

    @property
    def may_be_half_saved(self) -> bool:
        """Whether a file has been emptied or taken away, which is how many editors begin a save."""
        return any(_has_content(stamp) and not _has_content(_stamp(path)) for path, stamp in self._stamps.items())

    def renew(self) -> None:
        before, self._stamps = self.stamps(), {}
        self._watch(self._project_files())
        pipeline = Pipeline(self._options)
        try:
            audit = pipeline.audit(self._path, load=lambda path: build_plant(read_written(path, self._read)))
            self.summary = pipeline.summary(audit, self._path)
            self._watch(map(Path, self.summary.inputs))
            self.report, self.mistakes = render_html([audit], self.summary.display.system, [self.summary.policy]), ()
        except InputError as error:
            self.mistakes = error.problems
        except Exception as error:
            self.mistakes = (Problem(Location(str(self._path)), describe_fault(error)),)
        self._watch([*(before if self.mistakes else ()), *(Path(each.where.file) for each in self.mistakes)])
        with suppress(InputError, OSError):
            for folder in (*self._options.rule_folders, *pipeline.config(self._path).rule_folders):
                self._watch([folder, *rule_files(folder)])
        # A save that came while the report was being made must still count as a change.
        self._stamps |= {path: stamp for path, stamp in before.items() if path in self._stamps}

    def _project_files(self) -> list[Path]:
        """Look for the configuration and the baseline afresh, since one may appear in any folder above the plant."""
        return [file for find in (find_config, find_baseline) if (file := find(self._path.parent))]

    def _read(self, path: Path) -> bytes:
        self._watch([path])
        return read_bytes(path)

    def _watch(self, paths: Iterable[Path]) -> None:
        """Watch files and their folders, in which a missing file may appear."""
        for path in paths:
            for each in (path, path.parent):
                self._stamps.setdefault(each, _stamp(each))


def _has_content(stamp: _Stamp) -> bool:
    return stamp is not None and stamp[1] > 0


def _stamp(path: Path) -> _Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
