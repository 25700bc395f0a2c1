"""Tables as data, so that the HTML report and the workbook show the same ones."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from steamcheck.measures import Amount, Display


class Tag(NamedTuple):
    """A component, which the report links to."""

    text: str


class Tags(NamedTuple):
    texts: Sequence[str]


class SizeCell(NamedTuple):
    """Sorts by its DN, however it is spelt."""

    text: str
    dn: float


Cell = str | Amount | Tag | Tags | SizeCell | None


class TableColumn(NamedTuple):
    heading: str
    unit: str = ""


class Table(NamedTuple):
    name: str
    columns: list[TableColumn]
    rows: list[list[Cell]]

    @classmethod
    def of(cls, name: str, headings: Sequence[str], rows: Iterable[Sequence[Cell]], display: Display) -> "Table":
        """Empty columns are left out. A column is headed by the unit of its numbers, unless one is named Unit."""
        lines = list(rows)
        used = [place for place in range(len(headings)) if any(line[place] for line in lines)]
        columns = []
        for place in used:
            amount = next((cell for line in lines if isinstance(cell := line[place], Amount)), None)
            has_one_unit = amount and "Unit" not in headings
            columns.append(
                TableColumn(headings[place], display.symbol(amount.measure) if amount and has_one_unit else "")
            )
        return cls(name, columns, [[line[place] for place in used] for line in lines])

    def is_numeric(self, place: int) -> bool:
        return any(isinstance(row[place], Amount) for row in self.rows)
