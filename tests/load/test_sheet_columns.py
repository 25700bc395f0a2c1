"""What the columns of a survey or line list are taken for. The sheets are made up, and the results read off by hand."""

from datetime import date

import pytest

from steamcheck.cli import main
from steamcheck.load.plant.plant_file import load_plant, parse_plant
from steamcheck.load.sheets.headings import Options, read_heading
from steamcheck.load.sheets.importing import import_sheets
from steamcheck.problems import InputError
from tests.load.workbooks import workbook


@pytest.fixture
def imported(folder):
    return lambda content, **options: import_sheets([folder("sheet.csv", content)], "Test", Options(**options))


@pytest.fixture(params=["import", "survey"])
def traps(request, folder, imported):
    """Reads a survey in either way, and gives its traps."""

    def call(content):
        if request.param == "import":
            return parse_plant(imported(content).text, "f").design.components
        folder("sheet.csv", content)
        return load_plant(folder("p.steam.yaml", "steamcheck: 1\nsurvey: sheet.csv")).design.components

    return call


def survey(headings, *rows):
    return f"Tag;Pressure (barg);{headings}\n" + "".join(f"T{number};8;{row}\n" for number, row in enumerate(rows))


def pipes(result):
    """Gives the fields of each pipe as they are written."""
    found, fields = {}, {}
    for line in result.text.split("components:\n")[1].splitlines():
        name, _, value = line.partition("  # ")[0].strip().partition(":")
        if line.startswith("    "):
            fields[name] = value.strip().strip('"')
        else:
            fields = found[name.strip('"')] = {}
    return {tag: fields for tag, fields in found.items() if fields["type"] == "pipe"}


@pytest.mark.parametrize(
    ("sheet", "conditions"),
    [
        (survey("What we saw", "Blowing", "Good"), "failed_open good"),
        (survey("", "BT", "OK"), "failed_open good"),
        (survey("Bemerkung", "bläst durch", "i.O."), "failed_open good"),
        (
            survey("Status;Ultrasound", "Operating;Blowing", "In service;OK", "Operating;"),
            "failed_open good not_tested",
        ),
        (survey("Status;Befund", "in Betrieb;undicht", "außer Betrieb;"), "leaking out_of_service"),
        (survey("Status;Result", "Open;Leak", "Closed;OK"), "leaking good"),
        (survey("Pass/Fail;Failure mode", "Fail;Plugged", "Pass;"), "failed_closed good"),
        (survey("Result 2025;Result 2026", "BT;OK", "OK;LK"), "good leaking"),
        (survey("Befund (Vorjahr);Befund", "BT;OK", "OK;LK"), "good leaking"),
        (survey("Result;Inspector;Application", "OK;RC;FC", "OK;PL;Drip", "OK;PL;Drip"), "good good good"),
        (survey("OK;Blowing;Plugged", "x;;", ";✓;", ";;1", ";;"), "good failed_open failed_closed not_tested"),
        (survey("i.O.;undicht;blockiert", "ja;nein;nein", "nein;ja;nein"), "good leaking"),
        (survey("Result;Remarks", "OK;Inlet valve leaking", "OK;was blowing, replaced"), "good good"),
        (survey("Result", "BT") + "Key:;;\nOK;Good;\nBT;Blow through;", "failed_open"),
        (survey("OK;Leaking", "✓;✗", "✗;✓"), "good leaking"),
        (survey("In service (Y/N);Leaking?", "Y;Y", "Y;N", "N;N"), "leaking good out_of_service"),
        ("Tag;Pressure;Condition;;\n;barg;Good;Leaking;Blocked\nA;8;;X;\nB;8;X;;", "leaking good"),
        (
            survey("Result", "Heavy leak", "starker Dampfverlust", "Not leaking", "Valve closed"),
            "leaking leaking good out_of_service",
        ),
    ],
)
def test_conditions(traps, sheet, conditions):
    assert [trap.condition for trap in traps(sheet).values()] == conditions.split()


@pytest.mark.parametrize(
    "sheet",
    [
        survey("Condition;Test result", "OK;Blowing"),
        survey("Condition;Second look", "OK;Blowing", "OK;later", "OK;later"),
        survey("Condition;Remarks", "OK;Failed open - replace"),
        survey("Status;Check", "Operating;Fail"),
        survey("Orifice (mm);Grade", "3;2"),
        survey("Orifice (mm);Strainer", "3;OK"),
        survey("Orifice (mm);Condition", "3;"),
        survey("Result 2025;Result 2026", "BT;", "OK;OK"),
        survey("Good;Failed open", "X;X"),
        survey("OK;Failed", ";X"),
        survey("OK?", "no", "yes"),
        survey("Good;Open", ";X", "X;"),
        survey("Status;Test code", "Operating;3"),
        survey("Condition;Comments", "OK;Trap is blowing live steam"),
        survey("Date;Result", "1/2/2026;OK") + "T0;8;2/1/2026;BT",
    ],
)
def test_a_doubtful_survey_is_never_checked(traps, sheet):
    with pytest.raises(InputError):
        traps(sheet)


@pytest.mark.parametrize(
    ("heading", "field", "unit"),
    [
        ("Pressure (outlet)", "back_pressure", ""),
        ("Pressure (psig) (outlet)", "back_pressure", "psig"),
        ("Pressure (inlet, barg)", "pressure", "barg"),
        ("Druck (Austritt) [bar]", "back_pressure", "bar"),
        ("Pressure (abs) [bar]", "pressure", "bar a"),
        ("TrapInletPressure", "pressure", ""),
        ("Betriebsstunden [h/a]", "hours_per_year", "h/a"),
        *(
            (heading, "", "")
            for heading in ("Pressure (min)", "Pressure (design)", "Orifice (1/32)", "Hours (per day)")
        ),
    ],
)
def test_a_qualifier_is_never_dropped(heading, field, unit):
    assert read_heading(0, heading, True, Options())[2:4] == (field, unit)


def test_absolute_in_the_heading_holds_for_a_unit_in_the_cell(traps):
    assert traps("Tag,Pressure (absolute),Result\nT,8 bar,OK")["T"].pressure == 8e5


def test_a_group_of_headings_qualifies_those_below(traps):
    rows = [
        ["Survey"],
        [None, "Design", None, "Operating", None, None],
        ["Trap", "Pressure", "Temp.", "Pressure", "Temp.", "Result"],
        [None, "bara", "°C", "bara", "°C", None],
        ["T", 16, 200, 8, 170, "BT"],
    ]
    assert traps(workbook(("A", rows)))["T"].pressure == 8e5


def test_merged_headings_over_ticks_and_real_dates(traps):
    def merge(book):
        for cells in ("A1:F1", "A2:A3", "B2:B3", "C2:C3", "D2:F2"):
            book["A"].merge_cells(cells)

    rows = [
        ["Prüfung der Ableiter"],
        ["KA-Nr.", "Datum", "Vordruck [bara]", "Prüfergebnis"],
        [None, None, None, "i.O.", "bläst", "blockiert"],
        ["K1", date(2026, 1, 2), 8, None, "x"],
        ["K1", date(2025, 2, 1), 8, "x"],
    ]
    assert traps(workbook(("A", rows), change=merge))["K1"].condition == "failed_open"


def test_a_row_of_units_may_repeat_those_of_the_headings(traps):
    trap = traps("Tag,Pressure (bara),Orifice [mm],Result\n,bara,mm,\nT,8,3,BT")["T"]
    assert (trap.pressure, trap.orifice) == (8e5, 0.003)


def test_the_insulation_does_not_give_the_pipe_its_material(imported):
    sheet = "Line;Pipe;;Insulation;\nNo.;Size;Length;Thickness;Material\n;in;ft;in;\nS-1;4;30;2;Copper\n"
    assert pipes(imported(sheet)) == {
        "S-1": {"type": "pipe", "from": "TODO", "length": "30 ft", "dn": "100", "insulation": "2 in"}
    }


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        ("Area;ID;barg;Result\nA;1;8;OK\nB;1;8;OK\nB;2;8;BT", {"A-1": "good", "B-1": "good", "2": "failed_open"}),
        ("ID;barg;Result\nHall A;;\n1;8;OK\nHall B;;\n1;8;BT", {"Hall A-1": "good", "Hall B-1": "failed_open"}),
        ("ID;Prüfdatum;barg;Befund\n1;02.01.2026;8;LK\n1;30.12.2025;8;OK", {"1": "leaking"}),
        ("ID;Date;barg;Result\n1;3/14/25;8;BT\n1;1/2/26;8;OK", {"1": "good"}),
        ("ID;Year;barg;Result\n1;2025;8;BT\n1;2026;8;no access", {"1": "failed_open"}),
        ("ID;barg;Result\n;8;BT\nno tag;8;OK", {"sheet row 2": "failed_open", "sheet row 3": "good"}),
        ("Location;barg;Result\nRoof;8;BT", {"sheet row 2": "failed_open"}),
    ],
)
def test_repeated_and_missing_numbers(traps, sheet, expected):
    found = traps(sheet.replace("barg", "Pressure (barg)"))
    assert {tag: trap.condition for tag, trap in found.items()} == expected


def test_hours_pounds_and_drill_numbers(traps):
    trap = traps('Tag,Pressure,Orifice (in),Result,Hours/yr\nT,100#,#38,BT,"4,380"')["T"]
    assert (trap.pressure, trap.orifice) == pytest.approx((790_801, 0.1015 * 0.0254))
    assert trap.hours_per_year == 4380


def test_few_hours_may_be_those_of_a_day(imported):
    assert "hours_per_year: TODO" in imported(survey("Result;Operating hours", "BT;24")).text


def test_sections_of_a_line_are_joined_in_order(imported):
    found = pipes(imported("Line,From,To,DN,Length (m)\nA,B-1,C,100,30\nA,B-1,C,80,12\nC,A,,50,5"))
    assert {tag: fields["from"] for tag, fields in found.items()} == {"A/1": "B-1", "A/2": "A/1", "C": "A/2"}


def test_a_repeated_number_means_the_line_of_the_same_service(imported):
    found = pipes(imported("Service,Line,From,DN\nHS,1,B,80\nSC,1,T,50\nSC,2,1,50"))
    assert {tag: fields["from"] for tag, fields in found.items()} == {"HS-1": "B", "SC-1": "T", "2": "SC-1"}


@pytest.mark.parametrize(
    ("heading", "steam", "other"),
    [
        ("Service", "Steam to air heater", "Fuel gas to steam boiler"),
        ("Medium", "Kondensat", "Kühlwasser Vorlauf"),
        ("Medium", "Sattdampf", "Druckluft"),
        ("Fluid code", "LPS", "CWR"),
        ("Carries", "Boiler feed water", "Instrument air"),
    ],
)
def test_other_services_are_left_out(imported, heading, steam, other):
    result = imported(f"Line,{heading},DN,Test medium\nA,{steam},50,Water\nB,{other},50,Air")
    assert list(pipes(result)) == ["A"]
    assert f"left out, since `{other}` is not steam" in "".join(result.account)


def test_a_service_may_name_what_the_steam_heats(imported):
    assert list(pipes(imported("Line,Service,DN\nA,Air heater supply,50\nB,Main header,80"))) == ["A", "B"]


def test_all_doubts_come_in_one_run(imported, refused):
    sheet = "Line,Fluid,DN,Length (m)\nA,P,50,1\nB,Steam,50,1\nB,Steam,50,2\nC,Steam,50,x\n50-FG-1,,50,1"
    assert sorted(line for line, _ in refused(imported, sheet)) == [2, 4, 5, 6]
    sheet = sheet.replace("B,Steam,50,2\n", "")
    assert list(pipes(imported(sheet, mapping={"P": "steam", "FG": "ignore"}))) == ["A", "B", "C"]


def test_two_columns_for_one_field_are_a_doubt_only_if_they_matter_and_disagree(imported):
    found = pipes(imported("Line,Length (m),Length (ft),Temp.,Temp.\nA,30.5,100,170,200\nB,30,10,170,200"))
    assert [fields["length"] for fields in found.values()] == ["30.5 m", "TODO"]


def test_revit(imported):
    sheet = 'Mark;Size;Length;Slope;Material\n;2"ø;10\' - 6";1/4" / 1\'-0";Steel, Carbon\n7;80 mmø;3 m;0.57°;'
    first, second = pipes(imported(sheet)).values()
    assert [first[name] for name in ("dn", "fall", "material")] == ["50", "1:48", "carbon_steel"]
    assert (second["dn"], second["fall"]) == ("80", "0.9948 %")


@pytest.mark.parametrize("maps", [("B=inverted_bucket", "B=failed_open"), ("Type:B=IB", "Result:B=blowing")])
def test_a_code_may_mean_one_thing_in_each_of_two_columns(folder, capsys, maps):
    sheet = folder("sheet.csv", survey("Type;Result", "B;B"))
    assert main(["import", str(sheet), *(f"--map={each}" for each in maps)]) == 0
    trap = parse_plant(capsys.readouterr().out, "f").design.components["T0"]
    assert (trap.kind, trap.condition) == ("inverted_bucket", "failed_open")


@pytest.mark.parametrize(
    ("only", "code", "says"),
    [
        ("fluid=p,Q", 0, "a line list of 2 rows"),
        ("Fluid=P,Z", 2, "no row has `Z` under `Fluid`"),
        ("Owner=P", 2, "there is no column `Owner`"),
        ("Fluid", 2, "write COLUMN=A,B"),
    ],
)
def test_only(folder, capsys, only, code, says):
    sheet = folder("sheet.csv", "Line,Fluid,DN\nA,P,50\nB,Q,50\nC,R,50")
    assert main(["import", str(sheet), "--only", only]) == code
    assert says in capsys.readouterr().err


def test_only_chooses_among_traps_of_one_number(folder, refused):
    folder("s.csv", "Area,Tag,Result\nA,T,OK\nB,T,BT")
    design = "steamcheck: 1\ncomponents: {T: {type: trap, pressure: 8 barg}}\nsurvey: "
    assert "surveyed twice" in refused(load_plant, folder("p.steam.yaml", design + "s.csv"))[0][1]
    plant = load_plant(folder("p.steam.yaml", design + "{file: s.csv, only: {Area: [B]}}"))
    assert plant.design.components["T"].condition == "failed_open"


def test_the_report_shows_how_each_column_was_read(folder):
    folder("s.csv", survey("<b>Seen;Owner", "Blowing;Works"))
    plant = folder("p.steam.yaml", "steamcheck: 1\nsurvey: s.csv")
    assert [(each.heading, each.reading) for each in load_plant(plant).survey_columns] == [
        ("Tag", "tag"),
        ("Pressure (barg)", "pressure"),
        ("<b>Seen", "condition (by its contents)"),
        ("Owner", "ignored"),
    ]
    report = folder("r.html", "")
    report.unlink()
    main(["check", str(plant), "--html", str(report)])
    assert "&lt;b&gt;Seen" in report.read_text(encoding="utf-8").partition("Columns of the survey")[2]
