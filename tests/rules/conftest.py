from datetime import date
from textwrap import dedent

import pytest

from steamcheck.analysis.solution import solve
from steamcheck.rules.definitions.book import load_rule_book
from steamcheck.rules.engine.auditor import audit_plant
from tests.support import plant


class Outcome:
    """An audit, with short ways to ask about it."""

    def __init__(self, audit):
        self.audit = audit

    def check(self, rule, tag):
        return next((each for each in self.audit.checks if (each.rule, each.component) == (rule, tag)), None)

    def statuses(self, rule):
        return {each.component: each.status.value for each in self.audit.checks if each.rule == rule}

    def failing(self, rule):
        return {tag for tag, status in self.statuses(rule).items() if status == "failed"}

    def message(self, rule, tag, units="si"):
        return self.audit.display(units).phrase(self.check(rule, tag).message)

    def suggestion(self, rule, tag, units="si"):
        return self.audit.display(units).phrase(self.check(rule, tag).suggestion)


@pytest.fixture
def book_of(tmp_path):
    """The built-in rules with the given texts, saved as 0.yaml, 1.yaml, ..."""

    def load(*rules):
        for number, text in enumerate(rules):
            (tmp_path / f"{number}.yaml").write_text(dedent(text).lstrip("\n"), encoding="utf-8")
        return load_rule_book([tmp_path] if rules else [])

    return load


@pytest.fixture
def audited(book_of):
    def audit(text, *rules, today=date(2030, 6, 1), **project):
        loaded = plant(text)
        solutions = {case: solve(layout, loaded.site) for case, layout in loaded.cases.items()}
        return Outcome(audit_plant(loaded, solutions, book_of(*rules), today=today, **project))

    return audit
