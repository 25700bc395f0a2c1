"""Checks the plant that a design gives."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from steamcheck.data.catalogue import catalogue_sizes
from steamcheck.fixing.design import Design, Finding, Slot, finding_of
from steamcheck.fixing.notation import definition_of
from steamcheck.fixing.rewriter import Draft, Rewriter
from steamcheck.load.plant.plant_file import build_plant
from steamcheck.load.plant.raw_components import RawComponent
from steamcheck.load.plant.written import WrittenPlant
from steamcheck.load.schema.scalars import AUTO
from steamcheck.load.yaml.editing import scalar_text
from steamcheck.pipeline import Pipeline
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.problems import InputError
from steamcheck.rules.engine.audit import Audit, Check, Status

FAILING = (Status.FAILED, Status.CONSEQUENCE, Status.WAIVED)


@dataclass(frozen=True)
class Trial:
    """A design as it was written and checked."""

    draft: Draft
    audit: Audit

    @property
    def components(self) -> dict[str, RawComponent]:
        return self.draft.written.components

    def failing(self, statuses: Collection[Status] = FAILING) -> dict[Finding, Check]:
        return {finding_of(check): check for check in self.audit.checks if check.status in statuses}

    def figure(self, tag: str, name: str) -> object:
        """Return a component's figure in the design case, or None if it has none."""
        return self.audit.solutions[DESIGN_CASE].figures[tag].values.get(name)

    def choke_upstream_of(self, tag: str) -> str | None:
        """Return what keeps the flow from a component in any case, so that it has no figures."""
        return next((each.unsupplied[tag] for each in self.audit.solutions.values() if tag in each.unsupplied), None)

    def members(self, slot: Slot) -> list[str]:
        """Return the components that take their value from a slot."""
        return [slot.tag] if slot.name == slot.field else self._drains[slot.tag]

    @cached_property
    def _drains(self) -> dict[str, list[str]]:
        """The traps of each pipe's `drains`."""
        drains: dict[str, list[str]] = {}
        for tag, raw in self.components.items():
            if (pipe := Slot.of(raw, "").tag) != tag:
                drains.setdefault(pipe, []).append(tag)
        return drains


class UnwritableError(Exception):
    """The changes to one component give a file that cannot be read, or that says something else."""

    def __init__(self, tag: str, why: str) -> None:
        super().__init__(tag, why)
        self.tag, self.why = tag, why


class Trials:
    """Writes, loads, solves and checks designs of one plant, as `check` would without a baseline."""

    def __init__(
        self, path: Path, read: Callable[[Path], bytes], pipeline: Pipeline, on_trial: Callable[[], None]
    ) -> None:
        self._path, self._on_trial = path, on_trial
        self._pipeline = Pipeline(replace(pipeline.options, no_baseline=True))
        self.rewriter = Rewriter(path, read)
        self.seeds = dict(autos(self.rewriter.original))  # the first guess for each `auto` of the files

    def first(self) -> Trial:
        """Check the plant as it is, with a guess for each `auto`. Raise `InputError` if it has mistakes."""
        self._on_trial()
        return self._checked(self.rewriter.apply(Design(dict(self.seeds))))

    def run(self, design: Design) -> Trial:
        """Check a design. An `auto` of a new component gets its first guess in `design`."""
        self._on_trial()
        try:
            return self._checked(self._draft(design))
        except InputError as error:
            raise UnwritableError(self._culprit(design), error.problems[0].message) from None

    def _draft(self, design: Design) -> Draft:
        draft = self.rewriter.apply(design)
        if guesses := dict(autos(draft.written)):
            design.values |= guesses
            return self.rewriter.apply(design)
        return draft

    def _checked(self, draft: Draft) -> Trial:
        return Trial(draft, self._pipeline.audit(self._path, load=lambda _: build_plant(draft.written)))

    def _culprit(self, design: Design) -> str:
        """Find by bisection the first component whose changes cannot be loaded."""
        owners = design.owners()
        good, bad = 0, len(owners)
        while bad - good > 1:
            middle = (good + bad) // 2
            try:
                build_plant(self._draft(design.only(set(owners[:middle]))).written)
                good = middle
            except InputError:
                bad = middle
        return owners[bad - 1]


def autos(written: WrittenPlant) -> Iterator[tuple[Slot, str]]:
    """Yield each field that is `auto`, with a first guess at which the plant can be solved."""
    for raw in written.components.values():
        for name, value in raw.fields.values.items():
            if value is AUTO and raw.type:
                model = raw.fields.valid.get("model")
                start = (
                    str(catalogue_sizes(model)[-1][0]) if model else definition_of(raw.type, name)["x-auto"]["start"]
                )
                yield Slot.of(raw, name), scalar_text(start)
