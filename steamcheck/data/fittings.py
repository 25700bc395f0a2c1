"""The names that a pipe's `fittings` may hold, and the resistances of those that have a K value."""

from typing import NamedTuple

from steamcheck.data.tables import read_table


class Resistance(NamedTuple):
    """A fitting's resistance coefficient, K = diameters × fT + k, where fT is the fully rough friction factor."""

    diameters: float
    k: float


RESISTANCES: dict[str, Resistance] = {
    row["name"]: Resistance(float(row["diameters"]), float(row["k"])) for row in read_table("fittings")
}
# The value is a count.
COUNTED_FITTINGS: tuple[str, ...] = (*RESISTANCES, "cast_bend")
# The value is the developed length, which the pipe's `length` already includes.
LOOP_FITTINGS: tuple[str, ...] = ("smooth_loop", "corrugated_loop")
