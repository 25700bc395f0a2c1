"""What a run says where it assumes or leaves out something. The sheets are made up, and read off by hand."""

import pytest

from steamcheck.cli import main
from steamcheck.load.plant.plant_file import load_plant, parse_plant
from steamcheck.load.sheets.headings import Options
from steamcheck.load.sheets.importing import import_sheets
from steamcheck.problems import InputError
from tests.load.workbooks import workbook

HEADINGS = ["Tag", "Pressure (barg)", "Condition"]
GOOD, BLOWING = [HEADINGS, ["T-1", 8, "OK"]], [HEADINGS, ["T-1", 8, "BT"]]
DESIGN = "steamcheck: 1\nsurvey: survey.csv\ncomponents:\n  T-1: {type: trap, pressure: 8 barg}\n"


@pytest.fixture
def imported(folder):
    return lambda content, **options: import_sheets([folder("sheet.csv", content)], "Test", Options(**options))


@pytest.mark.parametrize(("tag", "name"), [("T-9", "T-9"), ("", "survey row 3")])
def test_a_failure_that_matches_no_trap_fails_until_it_is_waived(folder, capsys, tag, name):
    folder("survey.csv", f"Tag,Condition\nT-1,OK\n{tag},BT\n")
    assert main(["check", str(folder("p.steam.yaml", DESIGN))]) == 1
    assert "matches no trap" in capsys.readouterr().out
    waiver = f"waivers:\n  - {{rule: trap-failed, component: {name}, reason: On another site}}\n"
    assert main(["check", str(folder("p.steam.yaml", DESIGN + waiver))]) == 0
    assert "unused" not in "".join(capsys.readouterr())


def test_a_hidden_sheet_is_named(imported):
    def hide(book):
        book["Hall 2"].sheet_state = "hidden"

    book = workbook(("Hall 1", GOOD), ("Hall 2", BLOWING), change=hide)
    assert "`Hall 2` is hidden" in "".join(imported(book).account)
    with pytest.raises(InputError, match="is hidden"):
        imported(book, sheet="Hall 2")


def test_worksheets_tell_repeated_numbers_apart(imported, folder):
    result = imported(workbook(("North", GOOD), ("South", BLOWING)))
    joined = load_plant(folder("p.steam.yaml", "steamcheck: 1\nsurvey: sheet.csv"))
    for plant in (parse_plant(result.text, "f"), joined):
        conditions = {tag: trap.condition for tag, trap in plant.design.components.items()}
        assert conditions == {"North-T-1": "good", "South-T-1": "failed_open"}


@pytest.mark.parametrize("sheets", [(("2025", GOOD), ("2026", BLOWING)), (("A", BLOWING), ("B", BLOWING))])
def test_versions_and_copies_of_a_sheet_are_not_added_up(imported, sheets):
    with pytest.raises(InputError, match="--sheet"):
        imported(workbook(*sheets))


def test_designations_may_show_decimals(imported):
    text = imported("Line No,DN,Length (m),Sch,Class\nS-1,50,3,40.00,150.00\n").text
    assert "schedule: 40\n" in text.replace('"', "")
    assert "rating: Class 150\n" in text


def test_an_application_is_a_field_or_else_a_note(imported):
    sheet = "Tag,P in (barg),Condition,Application\nT-1,8,BT,Steam tracing\nT-2,8,OK,Kettle 4\n"
    traps = parse_plant(imported(sheet).text, "f").design.components
    assert (traps["T-1"].application, traps["T-2"].application, traps["T-2"].note) == ("tracer", None, "Kettle 4")


@pytest.mark.parametrize(("headings", "service", "is_said"), [("Slope,Note", "", True), ("Fall,Fluid", "Steam", False)])
def test_an_assumed_service_and_direction_are_said(imported, headings, service, is_said):
    account = "".join(imported(f"Line No,DN,Length (m),{headings}\nS-1,50,3,1 %,{service}\n").account)
    assert ("no service is named: S-1" in account, "taken as a fall" in account) == (is_said, is_said)


def test_the_oil_of_a_steam_turbine_is_not_taken_for_steam(imported):
    with pytest.raises(InputError, match="steam or its water"):
        imported("Line No,Fluid,DN,Length (m)\nS-1,Steam,50,3\nO-1,Steam turbine lube oil,25,3\n")


def test_open_and_closed_are_failures_under_failure_mode(imported):
    sheet = "Tag,Pressure (barg),Pass/Fail,Failure Mode\nT-1,8,Fail,Open\nT-2,8,Fail,Closed\nT-3,8,Pass,\n"
    traps = parse_plant(imported(sheet).text, "f").design.components
    assert [trap.condition for trap in traps.values()] == ["failed_open", "failed_closed", "good"]


@pytest.mark.parametrize(
    ("headings", "failed", "good"),
    [
        ("Status,Steam loss (kg/h)", "Operating,24", "Operating,0.0"),
        ("Status,Steam loss (kg/h)", "OK,0.5", "OK,0 kg/h"),
        ("Status,Verdict", "Operating,Venting live steam", "OK,"),
        ("Condition,Leak", "Good,Large", "Good,None"),
        ("Zustand,Bemerkung", "i.O.,schlägt durch seit Mai", "i.O.,"),
    ],
)
def test_a_sign_of_failure_beside_a_pass_is_a_doubt(imported, headings, failed, good):
    text = imported(f"Tag,Pressure (barg),{headings}\nT-1,8,{failed}\nT-2,8,{good}\n").text
    assert [line.split()[1] for line in text.splitlines() if "condition:" in line] == ["TODO", "good"]


def test_in_and_out_share_the_heading_above_them(imported):
    text = imported("Tag,Pressure,,Result\n,In,Out,\n,psig,psig,\nT-1,100,5,BT\n").text
    assert " pressure: 100 psig" in text
    assert "back_pressure: 5 psig" in text


@pytest.mark.parametrize(("action", "asks"), [("Replace trap", True), ("tauschen", True), ("Replaced 2024", False)])
def test_a_good_trap_that_is_to_be_replaced_is_a_doubt(imported, action, asks):
    text = imported(f"Tag,Pressure (barg),Condition,Action\nT-1,8,OK,{action}\n").text
    assert ("condition: TODO" in text) == asks
