"""Correct installations draw no error, warning or notice. Each file names what it follows."""

from pathlib import Path

import pytest

import steamcheck

PLANTS = sorted((Path(__file__).parent / "good_practice").glob("*.steam.yaml"))


@pytest.mark.parametrize("plant", PLANTS, ids=lambda path: path.name.removesuffix(".steam.yaml"))
def test_a_correct_installation_is_quiet(plant):
    result = steamcheck.check(plant)
    assert [(each.rule, each.component) for each in result.findings if each.severity != "note"] == []
    assert not result.notices
    assert result.passed
