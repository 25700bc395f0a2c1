import dataclasses
import pickle
from datetime import date

import pytest

import steamcheck
from tests.cli.helpers import HOUSE_RULE, WAIVER, spool, write


def test_check_gives_what_the_command_prints(check):
    write("a.steam.yaml", spool() + "  T: {type: trap, from: P}")
    report, printed = steamcheck.check("a.steam.yaml"), check().plant
    fields = dataclasses.asdict(report)
    assert {name: list(value) if isinstance(value, tuple) else value for name, value in fields.items()} == printed
    assert (report.passed, report.findings[0].rule) == (False, "steam-velocity")
    assert pickle.loads(pickle.dumps(report)) == report
    with pytest.raises(dataclasses.FrozenInstanceError):
        report.passed = True


def test_keywords_and_configuration():
    path = write("a.steam.yaml", spool(50))
    write("house/house-short.yaml", HOUSE_RULE)
    assert steamcheck.check(path).passed
    assert not steamcheck.check(path, fail_on="warning").passed
    assert steamcheck.check(path, rules="house").findings[0].rule == "house-short"
    write(".steamcheck.yaml", WAIVER)
    assert steamcheck.check(path).waived[0].until == date(2099, 6, 30)
    with pytest.raises(ValueError, match="fail_on must be one of error, warning, note"):
        steamcheck.check(path, fail_on="warn")


def test_mistakes_are_raised_together():
    with pytest.raises(steamcheck.InputError) as raised:
        steamcheck.check(write("a.steam.yaml", spool(dn="wide", flow="much")))
    assert [problem.where.line for problem in raised.value.problems] == [4, 5]


def test_the_public_names():
    assert steamcheck.__all__ == [
        *("Assumption", "Finding", "InputError", "NotCovered", "NotEvaluated", "Problem", "Report", "WaivedFinding"),
        *("__version__", "check"),
    ]
