"""What a user stored or wrote with format 1 keeps working.

The files in `format_1/` are never edited. The baseline, `printed.txt` and `names.json` there are regression values:
the release that fixed format 1 wrote them.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from steamcheck.cli import main
from tests.support import ROOT

STORED = Path(__file__).parent / "format_1"
NAMES = json.loads((STORED / "names.json").read_text(encoding="utf-8"))
# Lines whose result has been corrected since, each with what it is now.
CORRECTED = {
    # A valve that suits its greatest flow gets only a note for a light load.
    "baselined valve-oversized warning CV-1 night areas/process.yaml:3:58": (
        "baselined valve-oversized note CV-1 night areas/process.yaml:3:58"
    ),
}


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    folder = shutil.copytree(STORED, tmp_path / "project")
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def printed(capsys):
    def run(*arguments):
        try:
            code = main(list(arguments))
        except SystemExit as stop:
            code = stop.code
        output = capsys.readouterr()
        assert code in (0, 1), output.err
        return output.out

    return run


def test_the_program_prints_all_that_it_printed_then():
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run([sys.executable, "program.py"], capture_output=True, encoding="utf-8", env=environment)
    assert done.returncode == 0, done.stderr
    then = (STORED / "printed.txt").read_text(encoding="utf-8").splitlines()
    assert [line for line in then if CORRECTED.get(line, line) not in done.stdout.splitlines()] == []


def test_the_baseline_and_the_waivers_still_cover_their_findings(printed):
    (plant,) = json.loads(printed("check", "--format", "json"))["plants"]
    assert [finding["rule"] for finding in plant["findings"] if finding["rule"] in NAMES["rules"]] == []
    assert {finding["rule"] for finding in plant["waived"]} == {"trap-failed", "steam-velocity"}
    assert {"trap-capacity", "valve-isolation"} <= {finding["rule"] for finding in plant["baselined"]}


def test_the_house_rule_passes_its_examples(printed):
    assert "1 of 1 rules passed" in printed("rules", "--test", "house-rules")


@pytest.mark.parametrize("command", NAMES["flags"])
def test_every_flag_is_still_offered(printed, command):
    offered = set(printed(command, "--help").replace(",", " ").split())
    assert set(NAMES["flags"][command]) <= offered


def test_every_rule_keeps_its_id_and_parameters(printed):
    for rule, parameters in NAMES["rules"].items():
        page = printed("explain", rule)
        assert [name for name in parameters if f"`{name}`" not in page] == [], rule


def test_a_rule_can_still_read_every_name_and_selector(printed, project):
    (project / "every-name").mkdir()
    # A rule takes at most 50 `let`s.
    batches = [(word, names[at : at + 50]) for word, names in NAMES["names"].items() for at in range(0, len(names), 50)]
    for number, (selector, names) in enumerate(batches):
        lets = {f"read_{name}": f"given({name})" for name in names}
        rule = {"id": f"names-{number}", "for": selector, "let": lets, "require": "true", "message": "unused"}
        (project / "every-name" / f"names-{number}.yaml").write_text(json.dumps(rule), encoding="utf-8")
    listed = printed("rules", "--rules", "every-name")
    assert listed.count("names-") == len(batches)
