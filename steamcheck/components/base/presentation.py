"""What a type declares for the report: its symbol, the words under it, and its schedule."""

from collections.abc import Mapping
from typing import NamedTuple

from steamcheck.measures import Amount, Display


class Symbol(NamedTuple):
    """A schematic symbol as SVG, drawn about its centre for a flow from left to right."""

    name: str
    title: str  # in the legend
    along: int  # half of its length in the direction of flow
    above: int
    below: int
    markup: str
    upright: bool = False  # it stands the same way in any line, so `along` is half of its width

    def reach(self, *, vertical: bool) -> tuple[int, int, int, int]:
        """Return how far it extends to the left, right, top and bottom."""
        if vertical and not self.upright:
            return self.above, self.below, self.along, self.along
        return self.along, self.along, self.above, self.below


BOW_TIE = "M-10-6V6L10-6V6Z"


def path(outline: str, fill: str = "") -> str:
    """Return an outline that is filled like the paper, or with `fill`."""
    return f'<path d="{outline}" fill="{fill}"/>' if fill else f'<path d="{outline}"/>'


def solid(outline: str) -> str:
    return path(outline, "currentColor")


def stroke(outline: str) -> str:
    return path(outline, "none")


def box(half_width: int, half_height: int, radius: int = 0) -> str:
    size = f'width="{2 * half_width}" height="{2 * half_height}"'
    return f'<rect x="-{half_width}" y="-{half_height}" {size} rx="{radius}"/>'


def spoken(name: str) -> str:
    return name.replace("_", " ")


def shown(si_value: float | None, measure: str, display: Display) -> str:
    """Return a quantity in the reader's units, or nothing if it is not given."""
    return "" if si_value is None else display.amount(Amount.from_si(si_value, measure))


def joined(*parts: str) -> str:
    return " · ".join(filter(None, parts))


class Column(NamedTuple):
    """What a column of a schedule shows: a result, or failing that an attribute of the component.

    An attribute is a word, or a number in the SI unit of `measure`.
    """

    result: str = ""
    attribute: str = ""
    measure: str = ""


class Schedule(NamedTuple):
    """A table of equipment in the report. Several types may share one; the lowest rank is printed first."""

    title: str
    rank: int
    columns: Mapping[str, Column]


# The report fills these three in its own way.
SIZE = Column(attribute="nominal_size")
HOST = Column(attribute="sources")
SERVICE = Column("service")

TYPE = Column(attribute="description")
FLOW = Column("flow_kg_h")
INLET = Column("p_in_bara")
OUTLET = Column("p_out_bara")
DROP = Column("dp_bar")
DESIGN_PRESSURES = {
    "Design pressure": Column(attribute="design_pressure", measure="bara"),
    "Highest pressure": Column("highest_pressure_bara"),
}
