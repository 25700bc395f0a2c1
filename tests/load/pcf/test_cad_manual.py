"""docs/cad.md can be followed step by step."""

import re
import shlex
import shutil
from pathlib import Path

from steamcheck.cli import main
from tests.support import SAMPLES
from tests.test_manual import blocks


def test_from_a_pcf_file_to_a_report(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(shutil.copytree(SAMPLES / "cad", tmp_path / "cad"))
    importing, checking = (shlex.split(command)[1:] for command in blocks("docs/cad.md", "sh"))
    account, finding = blocks("docs/cad.md", "text")
    answers, trap = blocks("docs/cad.md", "yaml")
    plant = Path("yard.steam.yaml")

    assert main(importing) == 0
    assert set(account.splitlines()) <= set(capsys.readouterr().err.splitlines())
    assert main(checking) == 2

    text = plant.read_text(encoding="utf-8")
    for answer in answers.splitlines():
        text = text.replace(re.sub(r"\d+ (barg|kg/h)", "TODO", answer), answer)
    plant.write_text(text, encoding="utf-8")
    assert main(checking) == 1
    printed = capsys.readouterr().out
    assert all(line in printed for line in finding.splitlines())
    assert "S-100/1" in Path("yard.html").read_text(encoding="utf-8")

    plant.write_text(text + trap, encoding="utf-8")
    assert main(checking) == 0


def test_the_options_for_pcf_files_need_one(capsys):
    sheet, drawing = str(SAMPLES / "cad" / "lines.csv"), str(SAMPLES / "cad" / "yard.pcf")
    assert main(["import", drawing, "--map", "H50=50 mm"]) == 0
    assert "insulation: 50 mm" in capsys.readouterr().out
    assert main(["import", sheet, "--source", "B-1"]) == 2


def test_a_misspelt_selection_of_rows_is_refused(capsys):
    files = [str(SAMPLES / "cad" / name) for name in ("yard.pcf", "lines.csv")]
    assert main(["import", *files, "--only", "Servise=steam"]) == 2
    assert "there is no column" in capsys.readouterr().err
