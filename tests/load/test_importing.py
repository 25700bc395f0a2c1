"""Sheets in, plant out. Each test reads the written file back, as `steamcheck check` would."""

import io
import zipfile
from datetime import date, time
from pathlib import Path

import pytest

from steamcheck.load import limits
from steamcheck.load.plant.plant_file import parse_plant
from steamcheck.load.sheets.headings import Options
from steamcheck.load.sheets.importing import import_sheets
from tests.load.workbooks import workbook

BOILER = "  B: {type: boiler, pressure: 8 barg}\n"


@pytest.fixture
def imported(folder):
    def call(content, **options):
        return import_sheets([folder("sheet", content)], "Test", Options(**options))

    return call


def components(result, more=""):
    return parse_plant(result.text + more, "f").design.components


@pytest.mark.parametrize(
    "content",
    [
        'Line No.,From,Size,Length (m)\nS-1,B,1-1/2",12.5\n',
        'Line No., From, Size, Length (m)\nS-1, B, "1 1/2""" , 12.5\n',
        "Leitungs-Nr.;von;Nennweite;Länge [m]\r\nS-1;B;40;12,5\r\n".encode("cp1252"),
        "sep=;\nLeitung;Von;DN;Länge in m\nS-1;B;40;12,5\n",
        "Tag\tFrom\tNPS\tLength\nS-1\tB\t1½\t12,5 m\n".encode("utf-16"),
        'Line list, rev. B\n\nPos,Line,From,Size (in),"Length, m"\n\n1,S-1,B,1.5,12.5\n,Total,,,12.5\n',
        "Tag;From;Size;Length\n;;mm;m\nBoiler house;;;\nS-1;B;40;12.5\nTag;From;Size;Length\n",
        "Line No,Type,From,Nom. Size (NPS),Len. (m)\nS-1,Steam,B,1.5,12.5\n",
        "TAG|FROM|SIZE|LENGTH_M\nS-1|B|DN40|12.5\nS-1|B|DN40|12.5\n",
        workbook(
            ("Cover", [["Dairy"]]),
            ("Lines", [["List"], [], [None, "Tag", "From", "DN", "Length [m]"], [None, "S-1", "B", 40, 12.5]]),
        ),
    ],
    ids=[
        "us",
        "spaces",
        "german",
        "sep",
        "utf-16",
        "title and total",
        "row of units",
        "abbreviated",
        "repeated row",
        "xlsx",
    ],
)
def test_a_line_list_however_it_was_saved(imported, content):
    text = imported(content).text
    pipes = parse_plant(text[: text.index("  B:")] + BOILER, "f").design.components
    assert [(pipe.tag, pipe.sources, pipe.dn, pipe.length) for pipe in pipes.values() if pipe.tag != "B"] == [
        ("S-1", ("B",), 40, 12.5)
    ]


def test_it_invents_nothing(imported, refused):
    result = imported("Line,Size,From,To,Pressure (barg),P&ID\nS-1,DN50,,PRV-1,8,7\nS-2,DN80,PRV-1,,3,7\n")
    assert result.text.split("components:\n")[1] == (
        "  S-1:\n"
        "    # also in the sheet: Pressure (barg) = 8\n"
        "    type: pipe\n"
        "    from: TODO  # not in the sheet\n"
        "    length: TODO  # not in the sheet\n"
        "    dn: 50\n"
        "  S-2:\n"
        "    # also in the sheet: Pressure (barg) = 3\n"
        "    type: pipe\n"
        "    from: PRV-1\n"
        "    length: TODO  # not in the sheet\n"
        "    dn: 80\n"
        "  PRV-1:\n"
        "    type: TODO  # the sheet only names it; if it is a plain tee, remove it and join the pipes directly\n"
        "    from: S-1\n"
    )
    assert result.account == [
        "sheet: a line list of 2 rows",
        "  used: Line -> tag, Size -> dn, From -> from, To -> to",
        "  ignored: Pressure (barg) (no field of these components; kept as comments), P&ID",
        "  sheet:2:1: taken as steam or condensate, since no service is named: S-1, S-2",
        "Still to fill in, each marked TODO: from (1), length (2), type (1)",
    ]
    assert [message for _, message in refused(parse_plant, result.text, "f")] == [
        f"{place}: `TODO` is still to be filled in"
        for place in ("S-1: from", "S-1: length", "S-2: length", "PRV-1: type")
    ]


def test_from_and_to_make_merges(imported):
    rows = "Tag,Type,From,To,DN,Length (m),Pressure (bara)\nB,boiler,,A / C,,,9\nA,,,D,50,1\nC,,b,,50,1\nD,,C,,50,1\n"
    assert {tag: each.sources for tag, each in components(imported(rows)).items()} == {
        "B": (),
        "A": ("B",),
        "C": ("B",),
        "D": ("C", "A"),
    }


@pytest.mark.parametrize(
    ("condition", "codes"),
    [
        ("good", "OK|ok|Good|i.O.|in Ordnung"),
        ("failed_open", "blowing|BT|Blow-thru|FO|Failed Open|bläst durch"),
        ("leaking", "LK|leak|Leaking|undicht|Failed - leaking (small)"),
        ("failed_closed", "plugged|PL|FC|blocked|verstopft"),
        ("out_of_service", "OS|OOS|O/S|Out of Service|außer Betrieb|AUSSER BETRIEB"),
        ("not_tested", "NT|nicht geprüft"),
    ],
)
def test_survey_codes(imported, condition, codes):
    rows = "".join(f"T{number};8;{code}\n" for number, code in enumerate(codes.split("|")))
    traps = components(imported(f"Trap #;Pressure (bara);Status\n{rows}")).values()
    assert [(trap.type, trap.pressure, trap.condition) for trap in traps] == [("trap", 8e5, condition)] * len(
        codes.split("|")
    )


def test_a_code_with_two_meanings_is_left_to_the_user(imported):
    rows = "Tag,Pressure (psig),Condition\nT-1,100,cold\nT-2,100,cold\n"
    result = imported(rows)
    assert "condition: TODO  # the sheet has `cold`" in result.text
    assert result.account[3].startswith("  sheet:2:3: Condition: `cold` is not a known code")
    assert result.account[3].endswith('`--map "cold=CHOICE"` (also in 1 more row)')
    assert components(imported(rows, mapping={"Cold": "failed_closed"}))["T-1"].condition == "failed_closed"


def test_map_names_columns_and_their_units(imported):
    mapping = {"Asset": "tag", "PI": "pressure bara", "Hole": "orifice", "Remarks": "ignore", "column E": "condition"}
    trap = components(imported("Asset,PI,Hole (mm),Remarks,\n7,8,3,secret,BT\n", mapping=mapping))["7"]
    assert (trap.pressure, trap.orifice, trap.note, trap.condition) == (8e5, 0.003, "", "failed_open")


def test_gauge_or_absolute_is_asked_once(imported, refused):
    result = imported("Ableiter;Druck [bar];Zustand\nK1;8;OK\nK2;6;OK\n")
    ((_, message),) = refused(parse_plant, result.text, "f")
    assert message == "site: pressure_reference: `TODO` is still to be filled in: `gauge` or `absolute`"
    assert components(imported("Ableiter;Überdruck [bar];Zustand\nK1;8;OK\n"))["K1"].pressure == 901325


@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        ("A;1.500\nB;2,5", {}, "1500 m"),
        ("A;1,500\nB;2,5", {}, "1.5 m"),
        ("A;1,500\nB;2.5", {}, "1500 m"),
        ("A;1.500", {"decimal": "comma"}, "1500 m"),
        ("A;1.500", {}, "TODO"),
        ("A;1,500", {}, "TODO"),
        ("A;1,500\nB;2.5\nC;2,5", {}, "TODO"),
        ("A;ca. 12", {}, "TODO"),
        ("A;-3", {}, "TODO"),
        ("A;40 ft", {}, "40 ft"),
    ],
)
def test_numbers(imported, rows, options, expected):
    text = imported(f"Line;Length (m)\n{rows}", **options).text
    assert text.split("length: ")[1].startswith(expected)


@pytest.mark.parametrize(
    ("rows", "says"),
    [
        (
            "Line,Length\nS-1,12",
            'neither the heading nor the cell has a unit; give it with `--map "Length=length UNIT"`',
        ),
        ("Line,Size\nS-1,6\nS-2,8", "the sizes could be DN or inches"),
        ("Line,Size\nS-1,50\n,80", "row skipped: `80` has no tag"),
    ],
)
def test_the_account_says_what_is_wrong(imported, rows, says):
    assert says in "\n".join(imported(rows).account[3:])


@pytest.mark.parametrize(
    ("content", "line", "says"),
    [
        ("", 1, "the file is empty"),
        ("Foo,Bar\n1,2", 1, "line 1 has `Foo`, `Bar`; say what they mean"),
        ("Tag,Length (m)\n", 1, "no row with a tag follows"),
        ("Tag,Length (m)\nA,1\nA,2", 3, "the tag `A` is given twice, with different values; it is also on line 2"),
        ("Tag,Length (m),DN\nA,2,5,50", 2, "more cells than there are headings"),
        ('Tag,Size\nA,50\nB,"1/2"x', 3, "an inch mark is doubled"),
        ("Tag,Tag,DN\nA,B,50", 1, 'both give `tag`, and disagree; drop one, as in `--map "column A=ignore"`'),
        ("Tag,Length (m)\nA,1\nTag,Length (ft)\nB,1", 3, "other ones than line 1; give each table its own sheet"),
        ("Tag,DN\nA,50\nC,80\nTag,DN,Length (ft)\nB,50,1", 1, "other ones than line 4"),
        (b"\xd0\xcf\x11\xe0", 1, "is no .xls workbook"),
        (b"<html><table>", 1, "this is a web page or XML"),
        (b"PK\x03\x04broken", 1, "is no XLSX workbook"),
    ],
)
def test_refusals(imported, refused, content, line, says):
    ((found, message),) = refused(imported, content)
    assert (found, says in message) == (line, True), message


def test_any_text_survives_the_plant_file(imported):
    texts = ["010", "NO", "a: b", "#1", "[x]", "*", "'q", "=1+1", "null", "a, b", "1e3", "-", "x #y", "<b>&", "\\n"]
    rows = "".join(f"T {text}x;8;OK;{text} .\n{text};8;OK;\n" for text in texts if text != "-")
    traps = components(imported(f"Tag;Pressure (barg);Condition;Note\n{rows}"))
    assert all(text in traps and traps[f"T {text}x"].note == f"{text} ." for text in texts if text != "-")


def test_a_workbook_is_read_as_excel_shows_it(imported):
    def format_cells(book):
        sheet = book["Lines"]
        sheet["A2"].number_format, sheet["D3"].number_format, sheet["C3"].number_format = "000", "0.0%", '0 "ft"'
        sheet.merge_cells("E2:E3")
        book["Old"].sheet_state = "hidden"

    heading = ["Tag", "DN", "Length (m)", "Slope", "Insulation (mm)"]
    rows = [heading, [7, 50, 1.525, time(1, 40), 60], ["B", 50, 10, 0.01], ["C", date(2026, 1, 2), "=C2+C3"]]
    result = imported(workbook(("Lines", rows), ("Old", rows), change=format_cells))
    fields = [line.strip() for line in result.text.split("components:\n")[1].splitlines() if "from" not in line]
    assert [field.partition("  #")[0] for field in fields if field != "type: pipe"] == [
        *('"007":', "length: 1.525 m", "dn: 50", "fall: 1:40", "insulation: 60 mm"),
        *("B:", "length: 10 ft", "dn: 50", "fall: 1 %", "insulation: 60 mm"),
        *("C:", "length: TODO", "dn: TODO"),
    ]
    assert "Excel has turned it into a date" in result.account[3]
    assert "the formula has no saved result" in result.account[4]


def test_one_sheet_of_several(imported, refused):
    heading = ["Trap", "Pressure (barg)", "Result"]
    book = workbook(("2025", [heading, ["T", 8, "OK"]]), ("2026", [heading, ["T", 8, "BT"]]))
    assert refused(imported, book)[0][1].endswith("choose one with `--sheet`")
    assert components(imported(book, sheet="2026"))["T"].condition == "failed_open"
    assert refused(imported, book, sheet="x") == [(1, "there is no sheet `x`; the workbook has `2025`, `2026`")]


def test_limits_on_workbooks(imported, refused, monkeypatch):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(limits.WORKBOOK_BYTES + 1))
    assert "unpacked, the workbook passes the limit" in refused(imported, packed.getvalue())[0][1]
    monkeypatch.setattr(limits, "SHEET_CELLS", 1000)
    merged = workbook(("A", [["Tag"]]), change=lambda book: book["A"].merge_cells("A1:A2000"))
    assert refused(imported, merged)[0][1] == "the file passes the limit of 1000 cells"


def test_every_unreadable_file_is_told(folder, refused):
    found = refused(import_sheets, [folder("a.csv", ""), Path("b.csv")], "Test", Options())
    assert [message for _, message in found] == ["the file is empty", "cannot read the file: No such file or directory"]


def test_a_rating_under_a_row_of_units(imported):
    result = imported("Leitung;von;DN;PN;Länge\n;;mm;bar;m\nL1;B;50;16;10\n")
    assert "rating: PN16\n" in result.text


def test_a_lower_heading_may_say_enough(imported):
    result = imported("Leitung;Verbindung;DN;Länge\n;von;;[m]\nL1;B;50;10\n")
    assert "from: B\n" in result.text


def test_a_slope_that_excel_took_for_a_time_is_marked(imported):
    result = imported(workbook(("A", [["Line", "Length (m)", "Slope"], ["L1", 10, 130 / 1440], ["L2", 10, 0.005]])))
    assert "fall: TODO  # the sheet has `0.0902777777777778`" in result.text
    assert "fall: 0.005\n" in result.text


def test_a_tag_keeps_the_zeros_that_excel_shows(imported):
    def two_places(book):
        book["A"]["A2"].number_format = book["A"]["A3"].number_format = "0.00"

    rows = [["Tag", "Pressure (barg)", "Condition"], [1.1, 8, "OK"], [1.11, 8, "OK"]]
    assert list(components(imported(workbook(("A", rows), change=two_places)))) == ["1.10", "1.11"]


def test_threaded_sizes_and_the_sign_for_a_diameter(imported):
    trap = components(imported("Tag;Size;Düse Ø [mm];Druck [barg];Befund\nT;3/4 NPT;3,2;8;Leaking slightly\n"))["T"]
    assert (trap.dn, trap.orifice, trap.condition) == (20, 0.0032, "leaking")
