import csv
import json
from pathlib import Path
from subprocess import CompletedProcess

import openpyxl
import pytest

from steamcheck.cli import main
from steamcheck.rules.engine.audit import Status
from tests.support import SAMPLES, audit_file

SHEETS = SAMPLES / "spreadsheets"


@pytest.fixture
def run(folder, capsys):
    def call(*arguments):
        code = main(list(map(str, arguments)))
        return CompletedProcess(arguments, code, *capsys.readouterr())

    return call


def findings(run, name, *sheets):
    assert run("import", *sheets, "-o", name).returncode == 0
    failed = audit_file(Path(name)).having(Status.FAILED)
    return {(check.rule, check.component, check.severity): check.value and check.value.value for check in failed}


def as_workbook(*names):
    book = openpyxl.Workbook()
    for name in names:
        sheet = book.create_sheet(name)
        for row in csv.reader((SHEETS / name).read_text("utf-8-sig").splitlines()):
            sheet.append([float(cell) if cell.replace(".", "").isdigit() else cell for cell in row])
    book.save("both.xlsx")
    return "both.xlsx"


def test_the_german_and_the_us_sheets_give_the_same_findings(run):
    german = findings(run, "de.steam.yaml", SHEETS / "line-list-de.csv", SHEETS / "trap-survey-de.csv")
    us = findings(run, "us.steam.yaml", SHEETS / "line-list-us.csv", SHEETS / "trap-survey-us.csv")
    assert {tag for rule, tag, _ in german if rule == "trap-failed"} == {"T-2", "T-3", "T-4", "T-5"}
    assert ("bare-pipe", "S-103", "warning") in german
    assert us == pytest.approx(german, rel=1e-3)  # the US sheets are rounded to four figures or more
    assert findings(run, "xlsx.steam.yaml", as_workbook("line-list-us.csv", "trap-survey-us.csv")) == us


def test_a_survey_alone_gives_failed_traps_by_their_loss(run):
    imported = run("import", SHEETS / "trap-survey-us.csv")
    assert "used: Trap # -> tag" in imported.stderr
    assert "ignored: Date tested" in imported.stderr
    Path("survey.steam.yaml").write_text(imported.stdout + "site: {steam_cost: 40 USD/t}", encoding="utf-8")
    (report,) = json.loads(run("check", "survey.steam.yaml", "--format", "json").stdout)["plants"]
    costs = {tag: result.get("loss_cost_per_year", 0) for tag, result in report["results"]["design"].items()}
    assert sorted(costs, key=costs.get, reverse=True)[:3] == ["T-3", "T-5", "T-2"]
    assert {finding["component"] for finding in report["findings"]} == {"T-2", "T-3", "T-4", "T-5"}


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (("-o", "mine.steam.yaml"), "mine.steam.yaml exists, and may hold your work; add --force"),
        (("-o", "sheet.csv", "--force"), "will not write over sheet.csv"),
        (("--map", "Len"), "write NAME=MEANING"),
        (("--map", "Len=lenght"), "did you mean `length`?"),
    ],
)
def test_refusals_leave_files_alone(run, folder, arguments, says):
    sheet, mine = folder("sheet.csv", "Tag,DN\nA,50"), folder("mine.steam.yaml", "mine")
    result = run("import", sheet, *arguments)
    assert (result.returncode, says in result.stderr) == (2, True), result.stderr
    assert (sheet.read_text(), mine.read_text()) == ("Tag,DN\nA,50", "mine")
