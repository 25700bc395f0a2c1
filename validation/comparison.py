"""What a comparison is, and how our side of it is obtained."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import steamcheck

ROOT = Path(__file__).parent.parent


class Comparison(NamedTuple):
    """`within` is the share by which we may deviate; `None` where the methods differ, so that no limit follows."""

    what: str
    theirs: float
    ours: float
    within: float | None
    reason: str = ""

    @property
    def deviation(self) -> float:
        return self.ours / self.theirs - 1

    @property
    def holds(self) -> bool:
        return self.within is None or abs(self.deviation) <= self.within


class Verdict(NamedTuple):
    """A comparison of judgements, which must be the same."""

    what: str
    theirs: str
    ours: str
    reason: str = ""

    @property
    def holds(self) -> bool:
        return self.ours == self.theirs


class Section(NamedTuple):
    """One publication or program. `figures` is how many significant figures the page shows."""

    title: str
    preface: str
    rows: list[Comparison | Verdict]
    figures: int = 4


class Checked:
    """A plant, checked as a user would check it. `checked["P.dp_bar"]` is one of its results."""

    def __init__(self, path: Path) -> None:
        self._report = steamcheck.check(path)

    def __getitem__(self, key: str) -> float:
        tag, name = key.rsplit(".", 1)
        return self._report.results["design"][tag][name]

    def passes(self, tag: str, *rules: str) -> bool:
        """A rule that could not be evaluated is not passed."""
        report = self._report
        failed = {finding.rule for finding in report.findings + report.consequences if finding.component == tag}
        skipped = {check.rule for check in report.not_evaluated if check.component == tag}
        return (failed | skipped).isdisjoint(rules)


def plant_path(name: str) -> str:
    return f"validation/plants/{name}.steam.yaml"


def plant_link(path: str) -> str:
    return f"[{path.rpartition('/')[2]}](../{path})"


@cache
def checked(path: str) -> Checked:
    """Of a plant file, by its path from the root of the repository."""
    return Checked(ROOT / path)


def checked_text(text: str) -> Checked:
    with TemporaryDirectory() as folder:
        path = Path(folder, "plant.steam.yaml")
        path.write_text(text, encoding="utf-8")
        return Checked(path)
