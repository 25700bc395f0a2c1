"""Tables as data, so that the HTML report and the workbook show the same ones."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from steamcheck.measures import Amount, Display


class Tag(NamedTuple):
    """A cell that names a component, which the report links to."""

    text: str


class Tags(NamedTuple):
    """A cell that lists several components."""

    texts: Sequence[str]


class SizeCell(NamedTuple):
    """A cell with a nominal size, which sorts by its DN however it is spelt."""

    text: str
    dn: float


Cell = str | Amount | Tag | Tags | SizeCell | None


class TableColumn(NamedTuple):
    """A column's heading, with the unit that all its numbers share."""

    heading: str
    unit: str = ""


class Table(NamedTuple):
    """A named table, whose cells each output formats in its own way."""

    name: str
    columns: list[TableColumn]
    rows: list[list[Cell]]

    @classmethod
    def of(cls, name: str, headings: Sequence[str], rows: Iterable[Sequence[Cell]], display: Display) -> "Table":
        """Build a table without its empty columns. Each is headed by its numbers' unit, unless one is named Unit."""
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
