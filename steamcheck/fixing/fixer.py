"""Searches for a design until it does no harm, and until a further run would change nothing."""

from collections.abc import Callable, Iterator
from pathlib import Path

from steamcheck.fixing.design import Slot
from steamcheck.fixing.limits import Limits
from steamcheck.fixing.outcome import Outcome, describe
from steamcheck.fixing.review import restrict
from steamcheck.fixing.search import Search
from steamcheck.fixing.trials import Trial, Trials, UnwritableError
from steamcheck.load.diagnostics import input_error
from steamcheck.load.plant.building import AUTO_MESSAGE
from steamcheck.load.plant.plant_file import build_plant
from steamcheck.load.plant.written import read_written
from steamcheck.load.text import read_bytes
from steamcheck.pipeline import Pipeline
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.problems import InputError
from steamcheck.rules.engine.audit import Audit

_MOST_RUNS = 5


class Fixer:
    """Works out the changes to one plant. It writes nothing: the new files are in `outcome`."""

    def __init__(self, path: Path, pipeline: Pipeline, on_trial: Callable[[], None] = lambda: None) -> None:
        self.outcome = Outcome()
        self._path, self._pipeline, self._on_trial = path, pipeline, on_trial
        self._last: Audit | None = None  # of the files in `outcome`
        self._read: dict[str, bytes] = {}

    def fix(self) -> Outcome:
        """Raise `InputError` if the plant has mistakes."""
        for _ in range(_MOST_RUNS):
            if not self._run():
                break
        return self.outcome

    def audit(self) -> Audit:
        """Check the plant with the changes, as `check` would."""
        if self._last and not self._pipeline.baseline(self._path):
            return self._last
        return self._pipeline.audit(self._path, load=lambda path: build_plant(read_written(path, self._latest)))

    def _latest(self, path: Path) -> bytes:
        if (file := str(path)) in self.outcome.files:
            return self.outcome.files[file][1]
        if file not in self._read:
            self._read[file] = read_bytes(path)
        return self._read[file]

    def _run(self) -> bool:
        """Change what can be changed. Tell whether another run might get further, since this one gave something up."""
        trials = Trials(self._path, self._latest, self._pipeline, self._on_trial)
        first = self._first(trials)
        limits, autos = Limits(dict(self._waived(first))), set(trials.seeds)
        at_first = len(limits.frozen)
        search = self._search(trials, first, limits)
        while restrict(limits, search.design, search.start, search.trial, autos):
            search = self._search(trials, first, limits)

        design, outcome, unsized = search.design, self.outcome, search.unsized()
        for slot in unsized:
            del design.values[slot]
        files = (trials.rewriter.apply(design) if unsized else search.trial.draft).files
        outcome.files |= {file: (self._read[file], new) for file, new in files.items() if new != self._read[file]}
        outcome.changes += describe(design, trials.rewriter.notation, search.start, search.trial, autos)
        self._last = None if unsized else search.trial.audit
        outcome.reasons_left = search.refused | limits.given_up
        outcome.unsized = [_why_unsized(slot, search.trial) for slot in unsized]
        outcome.is_least &= search.is_least
        return bool(design.values or design.added) and bool(limits.given_up or len(limits.frozen) > at_first)

    def _first(self, trials: Trials) -> Trial:
        """Check the plant as it is. A mistake is reported at its place in the files, and not in a draft of them."""
        try:
            return trials.first()
        except InputError as error:
            if not trials.seeds or self._last:
                raise
            try:
                self.audit()
            except InputError as whole:
                raise InputError(
                    [each for each in whole.problems if AUTO_MESSAGE not in each.message] or error.problems
                ) from None
            raise

    def _search(self, trials: Trials, first: Trial, limits: Limits) -> Search:
        while True:
            search = Search(trials, first, limits)
            try:
                search.run()
            except UnwritableError as error:
                if error.tag in limits.frozen:
                    raise input_error(trials.rewriter.original.components[error.tag].where, error.why) from None
                limits.frozen[error.tag] = f"the file would then be wrong: {error.why}"
            else:
                return search

    def _waived(self, trial: Trial) -> Iterator[tuple[str, str]]:
        today = self._pipeline.options.today
        for waiver in (*trial.audit.plant.waivers, *self._pipeline.config(self._path).waivers):
            if (raw := trial.components.get(waiver.component)) and (waiver.until is None or waiver.until >= today):
                yield Slot.of(raw, "").tag, "it has a waiver"


def _why_unsized(slot: Slot, trial: Trial) -> str:
    tag = trial.members(slot)[0]
    if choke := trial.choke_upstream_of(tag):
        why = f"it has no figures while {choke} cannot pass its flow"
    else:
        missing = trial.audit.solutions[DESIGN_CASE].figures[tag].missing.values()
        why = next(
            (each for each in missing if each.startswith("give ")), "it has no duty in any case, so give it a size"
        )
    return f"{slot.tag}: `{slot.field}` stays `auto`: {why}"
