"""The README and the tutorial show what the command really prints, and no link in the manual is dead."""

import re
from pathlib import Path

import pytest

from steamcheck.cli import main
from tests.support import ROOT, SAMPLES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.M | re.S)


@pytest.fixture
def assert_prints(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def check(name, plant, shown, code):
        (tmp_path / name).write_text(plant, encoding="utf-8")
        assert main(["check", name]) == code
        assert set(shown.splitlines()) <= set(capsys.readouterr().out.splitlines())

    return check


def test_the_readmes_example(assert_prints):
    assert_prints("main.steam.yaml", *blocks("README.md", "yaml"), *blocks("README.md", "text"), 1)


def test_the_readmes_diff(capsys):
    assert main(["fix", str(SAMPLES / "unsized.yaml")]) == 0
    (shown,) = blocks("README.md", "diff")
    assert shown in capsys.readouterr().out


def test_the_tutorial_step_by_step(assert_prints, capsys):
    first, cases = blocks("docs/tutorial.md", "yaml")
    faults, verdict, overload = blocks("docs/tutorial.md", "text")
    (diff,) = blocks("docs/tutorial.md", "diff")
    name = "dairy.steam.yaml"
    assert_prints(name, first, faults, 1)
    assert main(["fix", name, "--write"]) == 0
    assert set(diff.splitlines()) <= set(capsys.readouterr().out.splitlines())
    mended = Path(name).read_text(encoding="utf-8")
    assert_prints(name, mended, verdict, 0)
    assert_prints(name, mended + cases, overload, 1)


def test_the_folder_of_samples_has_findings_but_no_mistake(capsys):
    assert (main(["check", str(SAMPLES), "--jobs", "1"]), capsys.readouterr().err) == (1, "")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
