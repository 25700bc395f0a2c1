"""Looks up the masses of flanges and valves, for the warm-up load."""

from typing import NamedTuple

from steamcheck.data.ratings import series_and_number
from steamcheck.data.tables import interpolate, read_table

_ROWS = read_table("masses")
_SIZES = [int(row["dn"]) for row in _ROWS]
_COLUMNS = {heading: [float(row[heading]) for row in _ROWS] for heading in _ROWS[0] if heading != "dn"}
# Our own estimates of how mass grows beyond the table.
_SIZE_EXPONENT = 2.0
_RATING_EXPONENT = 0.7


class Mass(NamedTuple):
    """A mass from the table, and whether it had to be interpolated or extrapolated."""

    kg: float
    estimated: bool  # the table does not hold this very size and rating


def _look_up(dn: int, column: str) -> Mass:
    growth = max(dn / _SIZES[-1], 1.0) ** _SIZE_EXPONENT
    return Mass(interpolate(dn, _SIZES, _COLUMNS[column]) * growth, estimated=dn not in _SIZES)


def flange_pair_mass(dn: int, rating: str | None) -> Mass:
    """Returns the mass of a pair of flanges with its bolts.

    A rating that the table lacks takes the next heavier column, or is scaled up from the heaviest. No rating is taken
    as PN40.

    >>> flange_pair_mass(100, "PN40")
    Mass(kg=16.0, estimated=False)
    """
    series, number = series_and_number(rating or "PN40")
    column = "PN40" if series == "PN" else "Class 150" if number <= 150 else "Class 300"
    growth = max(number / series_and_number(column)[1], 1.0) ** _RATING_EXPONENT
    mass = _look_up(dn, column)
    return Mass(mass.kg * growth, mass.estimated or column != rating)


def valve_mass(dn: int) -> Mass:
    """Returns the mass of a flanged PN40 stop valve of this size."""
    return _look_up(dn, "valve")
