"""Findings and schedules as an Excel workbook. Numbers stay numbers, and text never becomes a formula."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime
from io import BytesIO
from itertools import zip_longest
from pathlib import PurePath
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from steamcheck.measures import Amount, Display, UnitSystem
from steamcheck.report.model import tables
from steamcheck.report.model.actions import Job, action_plan
from steamcheck.report.model.plain import plant_work, printable
from steamcheck.report.model.ranking import losses, ranked_findings, tally, total_loss, verdict
from steamcheck.report.model.schedules import schedules
from steamcheck.report.model.summary import FailPolicy
from steamcheck.report.model.table import Cell, SizeCell, Table, Tag, Tags
from steamcheck.results.quantities import LOSS_FIGURES
from steamcheck.rules.engine.audit import Audit, Check, Status
from steamcheck.version import __version__

_Value = str | float | None
_Row = dict[str, _Value]  # by heading

_LONGEST_TEXT = 32_767  # that Excel holds in a cell
_WIDEST_COLUMN = 60
_NO_DATE = datetime(1980, 1, 1)  # the earliest that a ZIP file holds; the same plant gives the same bytes
_FINDING_HEADINGS = (
    *("No.", "Status", "Severity", "Tag", "Rule", "Title", "Finding", "Remedy"),
    *("Value", "Limit", "Unit", "Case", "Remark", "Source", "Place"),
)
_OBSERVATION_HEADINGS = ("No.", "Severity", "Tag", "Observation", "Remedy", "Photographs")


def render_xlsx(audits: Sequence[Audit], units: UnitSystem, policies: Sequence[FailPolicy] = ()) -> bytes:
    """Return the workbook of one or more plants. `policies` go with `audits`.

    Several plants share each sheet, and a first column tells them apart.
    """
    sheets: dict[str, list[_Row]] = defaultdict(list)
    for audit, policy in zip_longest(audits, policies):
        display = audit.display(units)
        plant: _Row = {"Plant": audit.plant.name} if len(audits) > 1 else {}
        for table in _tables(audit, policy or FailPolicy(), display):
            headings = [f"{heading} ({unit})" if unit else heading for heading, unit in table.columns]
            for row in table.rows:
                values = (_value(cell, display) for cell in row)
                sheets[table.name].append(plant | dict(zip(headings, values, strict=True)))
    workbook = Workbook(write_only=True)
    for name, rows in sheets.items():
        _write(workbook.create_sheet(name), rows)
    return _saved(workbook)


def _tables(audit: Audit, policy: FailPolicy, display: Display) -> Iterator[Table]:
    yield Table.of("Summary", ("Item", "Value", "Unit"), _summary(audit, policy, display), display)
    yield _action_table(audit, display)
    yield Table.of("Observations", _OBSERVATION_HEADINGS, _observations(audit), display)
    yield Table.of("Findings", _FINDING_HEADINGS, list(_findings(audit, display)) or [_no_findings()], display)
    yield tables.loss_table(audit, display)
    yield tables.reading_table(audit, display)
    yield from schedules(audit, display)
    for table in (
        tables.case_table,
        tables.balance_table,
        tables.not_evaluated_table,
        tables.not_covered_table,
        tables.switched_off_table,
        tables.assumption_table,
        tables.notice_table,
    ):
        yield table(audit, display)


def _summary(audit: Audit, policy: FailPolicy, display: Display) -> Iterator[Sequence[Cell]]:
    plant, block = audit.plant, audit.plant.title_block
    _, headline, detail = verdict(audit, policy)
    texts = {
        "Plant": plant.name,
        "Verdict": f"{headline}. {detail}",
        "Client": block.client,
        "Auditor": block.auditor,
        "Revision": block.revision,
        "Date": block.date,
        "Introduction": plant.commentary.introduction,
        "File": PurePath(plant.file).name,
        "SHA-256": plant.sha256,
        "Checked with": f"steamcheck {__version__}",
    }
    yield from ([item, text, None] for item, text in texts.items() if text)
    yield from ([f"Checks {status}", Amount(count), None] for status, count in tally(audit).items())
    lost = losses(audit)
    for item, name in zip(("Steam loss", "Steam lost a year", "Its cost", "Its CO₂"), LOSS_FIGURES, strict=True):
        if total := total_loss(lost, name):
            yield [item, total, display.symbol(total.measure)]
        if estimated := total_loss([loss for loss in lost if loss.is_estimate], name):
            yield [f"{item}, of which estimated", estimated, display.symbol(estimated.measure)]


def _action_table(audit: Audit, display: Display) -> Table:
    def row(job: Job) -> list[Cell]:
        sums = (job.steam, job.saving, job.cost)
        remarks = (
            f"{name} {total.caveat}"
            for name, total in zip(("Steam", "Saving", "Cost"), sums, strict=True)
            if total.caveat
        )
        return [
            *(Amount(job.number), job.timing.value, job.title, " ".join(job.remedies)),
            *(Tags(job.tags) if job.tags else None, job.reference, *(total.amount for total in sums)),
            *(None if job.payback_months is None else Amount(job.payback_months), "; ".join(remarks)),
        ]

    headings = (
        *("No.", "When", "Job", "Remedy", "Tags", "See", "Steam saved", "Saving"),
        *(f"Cost ({display.currency})", "Payback (months)", "Remark"),
    )
    plan = action_plan(audit, ranked_findings(audit), display)
    return Table.of("Action plan", headings, (row(job) for stage in plan for job in stage.jobs), display)


def _observations(audit: Audit) -> Iterator[list[Cell]]:
    for number, each in enumerate(audit.plant.commentary.observations, 1):
        photographs = ", ".join(photograph.name for photograph in each.photographs)
        yield [Amount(number), each.severity, each.component, each.text, each.remedy, photographs]


def _findings(audit: Audit, display: Display) -> Iterator[list[Cell]]:
    def row(number: Amount | None, check: Check) -> list[Cell]:
        rule, amount = audit.rules[check.rule], check.value or check.limit
        return [
            *(number, "open" if number else check.status.value, check.severity, Tag(check.component)),
            *(rule.id, rule.title, display.phrase(check.message), plant_work(display.phrase(check.suggestion))),
            *(check.value, check.limit, display.symbol(amount.measure) if amount else None, check.case),
            *(tables.acceptance(check), rule.source, tables.place(check.where)),
        ]

    yield from (row(Amount(finding.number), finding.check) for finding in ranked_findings(audit))
    for status in (Status.CONSEQUENCE, Status.WAIVED, Status.BASELINED):
        yield from (row(None, check) for check in audit.having(status))


def _no_findings() -> list[Cell]:
    return ["No findings" if heading == "Finding" else None for heading in _FINDING_HEADINGS]


def _value(cell: Cell, display: Display) -> _Value:
    match cell:
        case Amount():
            number = float(f"{display.convert(cell):.12g}")  # 8 barg, and not 8.000000000000002
            return number if math.isfinite(number) and cell.measure != "slope" else display.number(cell)
        case Tags():
            return ", ".join(cell.texts)
        case Tag() | SizeCell():
            return cell.text
    return cell or None


def _write(sheet: Any, rows: list[_Row]) -> None:
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    for number, heading in enumerate(headings, 1):
        longest = max((len(value) for row in rows if isinstance(value := row.get(heading), str)), default=0)
        width = max(longest + 2, min(len(heading), 14) + 4)
        sheet.column_dimensions[get_column_letter(number)].width = min(width, _WIDEST_COLUMN)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{len(rows) + 1}"
    wrapped, bold, shaded = Alignment(vertical="top", wrap_text=True), Font(bold=True), PatternFill("solid", "E8ECF0")
    numeric = {heading for row in rows for heading, value in row.items() if isinstance(value, float)}
    right = Alignment(horizontal="right", vertical="top", wrap_text=True, indent=2)  # clear of the filter's button
    head = [_cell(sheet, heading, right if heading in numeric else wrapped) for heading in headings]
    for cell in head:
        cell.font, cell.fill = bold, shaded
    sheet.append(head)
    for row in rows:
        sheet.append([_cell(sheet, row.get(heading), wrapped) for heading in headings])


def _cell(sheet: Any, value: _Value, alignment: Alignment) -> Any:
    cell = WriteOnlyCell(sheet, printable(value)[:_LONGEST_TEXT] if isinstance(value, str) else value)
    cell.alignment = alignment
    if isinstance(value, str):
        # openpyxl takes a leading = for a formula; and the quote prefix keeps Excel from doing so after an edit.
        cell.data_type = "s"
        cell.quotePrefix = value.lstrip().startswith(("=", "+", "-", "@"))
    elif value is not None:
        cell.number_format = _number_format(value)
    return cell


def _number_format(value: float) -> str:
    """Return the Excel format that shows three significant figures of a value.

    >>> [_number_format(value) for value in (1644.2, 16.44, 0.01644, 12, 1e-9)]
    ['#,##0', '0.0', '0.0000', '#,##0', '#,##0']
    """
    if value == round(value) or not 1e-6 <= abs(value) < 100:
        return "#,##0"
    return "0." + "0" * (2 - math.floor(math.log10(abs(value))))


def _saved(workbook: Workbook) -> bytes:
    """Return a workbook's bytes without time stamps, so that the same plant gives the same file."""
    properties = workbook.properties
    properties.creator, properties.created, properties.modified = "steamcheck", _NO_DATE, _NO_DATE
    stamped, undated = BytesIO(), BytesIO()
    ExcelWriter(workbook, ZipFile(stamped, "w")).save()
    with ZipFile(stamped) as source, ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(ZipInfo(name), source.read(name), ZIP_DEFLATED)
    return undated.getvalue()
