from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from steamcheck.report.formats.workbook import render_xlsx
from tests.report.reports import FORMULA, MARKUP, SURVEY, UNSOLVABLE, UNTRUSTED, WORKS, audited


def opened(*plants, units="si"):
    return load_workbook(BytesIO(render_xlsx([audited(text) for text in plants], units)))


def records(sheet):
    headings, *rows = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def test_findings_come_ranked_with_numbers_as_numbers():
    rows = records(opened(WORKS)["Findings"])
    assert [(row["No."], row["Tag"]) for row in rows[:3]] == [(1, "VAT"), (2, "LEAK"), (3, "T-1")]
    # Twice the 161 kg/h that Spirax Sarco publishes.
    assert (rows[2]["Value"], rows[2]["Limit"], rows[2]["Unit"]) == (200, pytest.approx(322, rel=0.01), "kg/h")
    assert (rows[-1]["Status"], rows[-1]["Remark"]) == ("waived", "Drip leg on order (until 2099-06-30)")


def test_schedules_in_us_units():
    main = records(opened(WORKS, units="us")["Pipes"])[1]
    # 100 m and 75 mm, by hand.
    assert (main["Tag"], main["Size"]) == ("MAIN", '4"')
    assert (main["Length (ft)"], main["Insulation (in)"]) == pytest.approx((328.084, 2.95276), rel=1e-5)


def test_text_never_becomes_a_formula():
    cells = [cell for sheet in opened(UNTRUSTED) for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells} <= {"s", "n"}
    assert {FORMULA, MARKUP, "@SUM(A1)"} <= {cell.value for cell in cells}
    assert all(cell.quotePrefix for cell in cells if cell.value in (FORMULA, "@SUM(A1)"))


def test_several_plants_share_each_sheet():
    rows = records(opened(WORKS, SURVEY, UNSOLVABLE)["Steam losses"])
    assert [row["Tag"] for row in rows] == ["LEAK", "LARGE", "SMALL", "UNKNOWN"]
    assert rows[0]["Plant"] == "Dye works"
    assert rows[0]["Cost (EUR a year)"] is None
    assert rows[0]["Cost (USD a year)"] == pytest.approx(6640, rel=0.01)  # published by the US DOE


def test_the_workbook_holds_no_date_of_its_making():
    with ZipFile(BytesIO(render_xlsx([audited(WORKS)], "si"))) as archive:
        assert {entry.date_time for entry in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
        assert archive.read("docProps/core.xml").count(b"1980-01-01") == 2
