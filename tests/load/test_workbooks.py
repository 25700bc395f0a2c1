"""A cell means what the sheet shows. Expected texts are worked by hand from the rules of number formats."""

import io
import random
import zipfile

import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from steamcheck.load.plant.plant_file import load_plant
from steamcheck.load.sheets.grid import Merge
from steamcheck.load.sheets.number_formats import shown_cell
from steamcheck.load.sheets.workbook import read_grids
from steamcheck.problems import InputError
from tests.load.workbooks import workbook

ACCOUNTING = '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)'
ODS = "application/vnd.oasis.opendocument.spreadsheet"


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (100, '0" ft"', "100 ft"),
        (100, r"0\ \f\t", "100 ft"),
        (12.25, 'General" ft"', "12.25 ft"),
        (1500.5, '[Blue]#,##0" mm"_)', "1500.5 mm"),
        (12, "0.0 m", "12 m"),
        (0.2, r"0.0\%", "0.2 %"),
        (0.007, "0.0%_)", "0.7 %"),
        (-0.01, "0.0%;-0.0%", "-1 %"),
        (-0.01, "0.0%;[Red]0.0%", "-1 %"),
        (100, r"\1\:0", "1:100"),
        (50, '"DN"0', "DN50"),
        (7, '"T-"000', "T-007"),
        (12034, "00-000", "12-034"),
        (1.1, "0.00", "1.10"),
        (12500, '0.0," m"', "12.5 m"),
        (2e6, '0,," MPa"', "2 MPa"),
        (12500, '[>=1000]0.0," m";0" mm"', "12.5 m"),
        (500, '[>=1000]0.0," m";0" mm"', "500 mm"),
        (0, '[=1]"OK";[=0]"BT";General', "BT"),
        (2, '[=1]"OK";[=0]"BT"', "2"),
        (0, '0" mm";;"none"', "none"),
        (0, "0;-0;;@", ""),
        (0, ACCOUNTING, "-"),
        (-3, ACCOUNTING, "-3"),
        (1.5, r"# ?/?\"", '1 1/2"'),
        (0.125, r"#\ ??/16", "1/8"),
        (0.109375, "# ?/?", "0.109375"),
        (2, "# ?/?", "2"),
        (0.00002, "0.00E+00", "0.00002"),
        (5, "@", "5"),
        ("12", '"T-"@', "T-12"),
        ("12", '0" ft"', "12"),
        (100 / 1440, "h:mm", "1:40"),
        (46024, "[$-409]d-mmm;@", "2026-01-02"),
    ],
)
def test_number_formats(value, code, text):
    assert shown_cell(value, code).text == text


def test_no_format_raises():
    rng = random.Random(1)
    for _ in range(3000):
        code = "".join(rng.choices([*'0#?.,/%;"\\_*[]@ -1dh:', "General", "[>1]", "E+0"], k=rng.randrange(9)))
        assert isinstance(shown_cell(rng.choice([0, -1.5, 1e12, 0.25, "x"]), code).text, str)


def texts(grid):
    return {row.line: [cell.text for cell in row.cells] for row in grid.rows}


def edited(raw, old, new):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(raw)) as source, zipfile.ZipFile(packed, "w") as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return packed.getvalue()


def as_xlsx():
    def change(book):
        sheet = book["A"]
        sheet["B2"].number_format, sheet["C2"].number_format = '0" ft"', "0.0%"
        sheet["A3"].font = sheet["C4"].font = Font(strike=True)
        sheet["B4"] = CellRichText(TextBlock(InlineFont(strike=True), "OK"), " BT")
        sheet.row_dimensions[4].hidden = True
        sheet.merge_cells("B1:C1")

    rows = [["Tag", "Data"], ["A", 100.25, 0.002, "#REF!"], ["B", 1, 2], ["C", "", 5]]
    return workbook(("A", rows), change=change)


def as_xls():
    book, saved, struck = xlwt.Workbook(), io.BytesIO(), xlwt.easyxf("font: struck_out on")
    sheet = book.add_sheet("A")
    for row, column, value in [(0, 0, "Tag"), (1, 0, "A"), (2, 1, 1), (2, 2, 2), (3, 0, "C")]:
        sheet.write(row, column, value)
    sheet.write_merge(0, 0, 1, 2, "Data")
    sheet.write(1, 1, 100.25, xlwt.easyxf(num_format_str='0" ft"'))
    sheet.write(1, 2, 0.002, xlwt.easyxf(num_format_str="0.0%"))
    sheet.row(1).set_cell_error(3, "#REF!")
    sheet.write(2, 0, "B", struck)
    sheet.write_rich_text(3, 1, [("OK", struck.font), (" BT", xlwt.Font())])
    sheet.write(3, 2, 5, struck)
    sheet.row(3).hidden = True
    book.save(saved)
    return saved.getvalue()


def as_ods():
    def cell(shown, value=None, kind="float", more=""):
        typed = '"string"' if value is None else f'"{kind}" office:value="{value}"'
        return f"<table:table-cell office:value-type={typed} {more}><text:p>{shown}</text:p></table:table-cell>"

    struck = 'table:style-name="x"'
    rows = [
        cell("Tag") + cell("Data", more='table:number-columns-spanned="2"'),
        cell("A")
        + cell("100 ft", 100.25)
        + cell("0,2%", 0.002, "percentage")
        + cell("#REF!", more='table:formula="x"'),
        cell("B", more=struck) + cell("1", 1) + cell("2", 2),
        cell("C") + cell('<text:span text:style-name="x">OK</text:span> BT') + cell("5", 5, more=struck),
    ]
    hidden = ["", "", "", ' table:visibility="collapse"']
    body = "".join(f"<table:table-row{each}>{row}</table:table-row>" for each, row in zip(hidden, rows, strict=True))
    names = ("office", "style", "table", "text", "manifest")
    spaces = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in names)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("mimetype", ODS)
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {spaces}></manifest:manifest>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:automatic-styles><style:style style:name="x">'
            '<style:text-properties style:text-line-through-style="solid"/></style:style></office:automatic-styles>'
            f'<office:body><office:spreadsheet><table:table table:name="A">{body}</table:table></office:spreadsheet>'
            "</office:body></office:document-content>",
        )
    return packed.getvalue()


@pytest.mark.parametrize("saved", [as_xlsx, as_xls, as_ods])
def test_every_kind_of_workbook_is_read_as_shown(saved):
    (grid,) = read_grids(saved(), "f")
    assert texts(grid) == {
        1: ["Tag", "Data"],
        2: ["A", "100.25 ft", "0.2 %", "#REF!"],
        4: ["C", "BT", "5 (struck out)"],
    }
    assert [cell.text for row in grid.rows for cell in row.cells if cell.error] == ["#REF!", "5 (struck out)"]
    assert grid.merges == (Merge(1, 1, 1, 2),)
    assert [(notice.where.line, notice.message) for notice in grid.notices] == [
        (3, "row skipped: it is struck out in sheet `A`, and has `B`, `1`, `2`"),
        (4, "hidden rows of sheet `A` are read too: 4"),
    ]


def test_repeated_cells_of_ods_count_against_the_limit():
    raw = edited(as_ods(), b'table:visibility="collapse"', b'table:number-rows-repeated="1000000"')
    with pytest.raises(InputError, match="passes the limit"):
        read_grids(raw, "f")


def test_escaped_characters():
    raw = edited(workbook(("A", [["one", "two"]])), b">one<", b">Test_x000D__x000a_result_x0020__x005F_x0041_<")
    assert texts(read_grids(raw, "f")[0]) == {1: ["Test result _x0041_", "two"]}


@pytest.mark.parametrize(("saved", "flag", "text"), [(b"0", b"1", "=..."), (b"0", b"0", "0"), (b"30", b"1", "30")])
def test_a_zero_is_no_result_in_a_workbook_that_was_never_calculated(saved, flag, text):
    raw = edited(workbook(("A", [["=A2"]])), b"<v />", b"<v>%s</v>" % saved)
    raw = edited(raw, b'fullCalcOnLoad="1"', b'fullCalcOnLoad="%s"' % flag)
    assert texts(read_grids(raw, "f")[0]) == {1: [text]}


def test_a_survey_tells_of_a_struck_out_row(folder):
    def change(book):
        for cell in book["A"][2]:
            cell.font = Font(strike=True)

    rows = [["Tag", "Pressure (barg)", "Condition"], ["T-1", 8, "OK"], ["T-1", 8, "BT"]]
    folder("s.xlsx", workbook(("A", rows), change=change))
    plant = load_plant(folder("p.steam.yaml", "steamcheck: 1\nsurvey: s.xlsx\n"))
    assert plant.design.components["T-1"].condition == "failed_open"
    assert any("struck out" in notice.message for notice in plant.notices)
