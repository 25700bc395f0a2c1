"""Runs the stages in order: configuration, load, solve, rules, baseline."""

import os
from collections.abc import Callable
from dataclasses import field, replace
from datetime import date
from functools import cache
from pathlib import Path
from typing import TypeVar

from steamcheck.analysis.solution import solve
from steamcheck.load.plant.plant_file import InvalidPlantError, load_plant
from steamcheck.load.project.baseline import Baseline, find_baseline, read_baseline
from steamcheck.load.project.config import Config, find_config, read_config
from steamcheck.measures import UnitSystem
from steamcheck.plant.model import Plant
from steamcheck.problems import InputError
from steamcheck.record import record
from steamcheck.report.model.summary import FailPolicy, Summary
from steamcheck.rules.definitions.book import load_rule_book
from steamcheck.rules.definitions.config import RuleConfig, unknown_waived_rules
from steamcheck.rules.engine.audit import Audit
from steamcheck.rules.engine.auditor import audit_plant
from steamcheck.rules.suppression.baseline import apply_baseline
from steamcheck.settings import Severity

_Read = TypeVar("_Read")


@record
class RunOptions:
    """What the caller asks for. An option that is not `None` overrides the configuration of a plant's project."""

    config: Path | None = None
    rule_folders: tuple[Path, ...] = ()
    baseline: Path | None = None
    no_baseline: bool = False
    fail_on: Severity | None = None
    strict: bool | None = None
    units: UnitSystem | None = None
    today: date = field(default_factory=date.today)


class Pipeline:
    """Serves one run: it reads each configuration, rule book and baseline once, however many plants share them."""

    def __init__(self, options: RunOptions | None = None) -> None:
        self.options = options or RunOptions()
        self._read_config = cache(read_config)
        self._read_baseline = cache(read_baseline)
        self._load_rule_book = cache(load_rule_book)

    def audit(
        self,
        path: Path,
        *,
        judged_as: Path | None = None,
        load: Callable[[Path], Plant] = load_plant,
        on_stage: Callable[[str], None] = lambda stage: None,
        detailed: bool = True,
    ) -> Audit:
        """Load, solve and check a plant, or raise one `InputError` with the mistakes of all its files.

        `judged_as` is the plant whose configuration and baseline apply, if not its own. `load` reads the plant.
        `on_stage` is told of each stage that follows the reading. Only a `detailed` audit has the workings, and the
        value and limit of each pass; a summary needs neither.
        """
        home = judged_as or path
        errors: list[InputError] = []

        def attempt(read: Callable[[], _Read]) -> _Read | None:
            try:
                return read()
            except InputError as error:
                errors.append(error)
                return None

        config = attempt(lambda: self.config(home))
        book = attempt(lambda: self._load_rule_book(self._rule_folders(config or Config())))
        baseline = attempt(lambda: self.baseline(home))
        plant = attempt(lambda: load(path))
        if errors or config is None or book is None or plant is None:
            problems = [problem for error in errors for problem in error.problems]
            outline = errors[-1].outline if isinstance(errors[-1], InvalidPlantError) else plant
            # Without its configuration, a project's own rules would seem misspelt.
            if config and book and outline:
                problems += unknown_waived_rules((*outline.waivers, *config.waivers), book.rules)
                RuleConfig(book.rules, outline, config.rules, problems)
            raise InputError(problems)
        places = {case: f": {case}, case {n} of {len(plant.cases)}" for n, case in enumerate(plant.cases, 1)}

        def begin(stage: str, case: str) -> None:
            on_stage(stage + places[case] if len(places) > 1 else stage)

        solutions = {}
        for case, layout in plant.cases.items():
            begin("Solving", case)
            solutions[case] = solve(layout, plant.site, keep_workings=detailed)
        audit = audit_plant(
            plant,
            solutions,
            book,
            settings=config.rules,
            waivers=config.waivers,
            practice=config.practice,
            today=self.options.today,
            on_case=lambda case: begin("Applying the rules", case),
            measure_passes=detailed,
        )
        return apply_baseline(audit, baseline, home) if baseline else audit

    def summary(self, audit: Audit, home: Path) -> Summary:
        """Summarise an audit with its verdict, under the options and the project of the plant at `home`."""
        options, config, baseline = self.options, self.config(home), self.baseline(home)
        policy = FailPolicy(
            options.fail_on or config.fail_on, config.strict if options.strict is None else options.strict
        )
        usual_units: UnitSystem = "us" if (audit.plant.site.practice or config.practice) == "us" else "si"
        summary = Summary.of(audit, policy, options.units or config.units or usual_units)
        project_files = (config.file, baseline and baseline.file)
        return replace(summary, inputs=(*summary.inputs, *(str(file) for file in project_files if file)))

    def config(self, plant: Path) -> Config:
        """Return the configuration that the options name, or else the nearest above a plant, or else the defaults."""
        file = self.options.config or find_config(plant.parent)
        return self._read_config(file) if file else Config()

    def baseline(self, plant: Path) -> Baseline | None:
        """Return the baseline that applies to a plant, if any does."""
        file = None if self.options.no_baseline else self.options.baseline or find_baseline(plant.parent)
        return self._read_baseline(file) if file else None

    def _rule_folders(self, config: Config) -> tuple[Path, ...]:
        folders = (*config.rule_folders, *self.options.rule_folders)
        return tuple({os.path.realpath(folder): folder for folder in folders}.values())
