"""Paths on Windows, through `ntpath`. Drive Z: is mapped to a folder of a share, and is the working folder's."""

import ntpath
import re
from types import SimpleNamespace

import pytest

from steamcheck import paths
from tests.support import ROOT

SHARE = r"\\server\plants"


@pytest.fixture(autouse=True)
def _windows(monkeypatch):
    def realpath(path):
        whole = ntpath.normpath(ntpath.join(r"Z:\brewery", path))
        return ntpath.normpath(re.sub(r"(?i)^z:", lambda _: rf"{SHARE}\audits", whole))

    monkeypatch.setattr(paths, "system", SimpleNamespace(**vars(ntpath) | {"realpath": realpath}))


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        (rf"{SHARE}\audits\brewery\.steamcheck.yaml", ".steamcheck.yaml"),
        (rf"{SHARE}\audits\.steamcheck.yaml", r"..\.steamcheck.yaml"),
        (rf"{SHARE}\.steamcheck.yaml", rf"{SHARE}\.steamcheck.yaml"),
        (r"C:\rules\.steamcheck.yaml", r"C:\rules\.steamcheck.yaml"),
    ],
)
def test_a_file_that_was_found_is_named_so_that_it_can_be_opened(file, expected):
    assert paths.from_here(file) == expected


@pytest.mark.parametrize(
    ("folder", "file", "expected"),
    [
        (".", r"hall\a.steam.yaml", "hall/a.steam.yaml"),
        ("..", "a.steam.yaml", "brewery/a.steam.yaml"),
        (rf"{SHARE}\audits", r"z:\brewery\a.steam.yaml", "brewery/a.steam.yaml"),
        (r"C:\Work", r"c:/work/hall/a.steam.yaml", "hall/a.steam.yaml"),
        (r"C:\rules", "a.steam.yaml", "//server/plants/audits/brewery/a.steam.yaml"),
        (".", r"D:\a.steam.yaml", "D:/a.steam.yaml"),
    ],
)
def test_a_plant_has_one_name_for_the_baseline_and_for_exclude(folder, file, expected):
    assert paths.path_from(folder, file) == expected


@pytest.mark.parametrize(
    ("folder", "file", "expected"),
    [
        (".", r"hall\a.steam.yaml", r"hall\a.steam.yaml"),
        (rf"{SHARE}\audits", "a.steam.yaml", r"brewery\a.steam.yaml"),
        (".", r"..\a.steam.yaml", rf"{SHARE}\audits\a.steam.yaml"),
        (".", r"D:\a.steam.yaml", r"D:\a.steam.yaml"),
    ],
)
def test_a_file_is_named_from_the_folder_that_holds_it(folder, file, expected):
    assert paths.within(folder, file) == expected


def test_nothing_else_asks_for_a_relative_path_that_may_not_exist():
    sources = (ROOT / "steamcheck").rglob("*.py")
    assert [file.name for file in sources if "relpath(" in file.read_text(encoding="utf-8")] == ["paths.py"]
