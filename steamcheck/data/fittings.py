"""The resistances of those of a pipe's `fittings` that have a K value."""

from typing import NamedTuple

from steamcheck.data.tables import read_table


class Resistance(NamedTuple):
    """A fitting's resistance coefficient, K = diameters × fT + k, where fT is the fully rough friction factor."""

    diameters: float
    k: float


RESISTANCES: dict[str, Resistance] = {
    row["name"]: Resistance(float(row["diameters"]), float(row["k"])) for row in read_table("fittings")
}
