"""Looks up pipe sizes and materials, in SI units."""

from typing import NamedTuple

from steamcheck.data.tables import read_table


class PipeSize(NamedTuple):
    """The outside diameter, wall thickness and inside diameter of a pipe, in m."""

    outside: float
    wall: float
    bore: float


class Material(NamedTuple):
    """A pipe material: density in kg/m³, heat capacity in J/(kg K), bare emissivity, and roughness in m."""

    density: float
    heat_capacity: float
    emissivity: float
    roughness: float


def _size(outside_mm: str, wall_mm: str) -> PipeSize:
    outside, wall = float(outside_mm) / 1e3, float(wall_mm) / 1e3
    return PipeSize(outside, wall, outside - 2 * wall)


_ASME = read_table("pipes_asme")
_ASME_SCHEDULES = tuple(heading for heading in _ASME[0] if heading not in ("dn", "nps", "common", "outside"))
_SIZES = {
    (int(row["dn"]), schedule): _size(row["outside"], row[schedule])
    for row in _ASME
    for schedule in _ASME_SCHEDULES
    if row[schedule]
} | {(int(row["dn"]), "EN10220"): _size(row["outside"], row["wall"]) for row in read_table("pipes_en")}

NPS_BY_DN: dict[int, float] = {int(row["dn"]): float(row["nps"]) for row in _ASME}
STANDARD_SIZES: tuple[int, ...] = tuple(NPS_BY_DN)
# The sizes worth suggesting: DN90 (3½ in) and its like exist, but are hardly stocked.
COMMON_SIZES: tuple[int, ...] = tuple(int(row["dn"]) for row in _ASME if row["common"] == "yes")
SCHEDULES: tuple[str, ...] = (*_ASME_SCHEDULES, "EN10220")
MATERIALS: dict[str, Material] = {
    row["name"]: Material(
        float(row["density"]), float(row["heat_capacity"]), float(row["emissivity"]), float(row["roughness"]) / 1e3
    )
    for row in read_table("materials")
}


def pipe_size(dn: int, schedule: str) -> PipeSize | None:
    """Returns the dimensions of a nominal size, or None if the schedule has no such size.

    >>> round(pipe_size(100, "40").bore, 5)
    0.10226
    """
    return _SIZES.get((dn, schedule))


def usual_bore(dn: int) -> float:
    """Return the bore in m of a size whose schedule is not known: that of schedule 40, or else the nominal one."""
    size = pipe_size(dn, "40")
    return size.bore if size else dn / 1000


def nearest_dn(bore: float) -> int:
    """Returns the common size whose bore at standard weight is nearest to `bore` (m).

    >>> nearest_dn(0.1071)
    100
    """
    return min(COMMON_SIZES, key=lambda dn: abs(_SIZES[dn, "STD"].bore - bore))


def size_name(dn: float) -> str:
    """Returns a nominal size as text, with its size in inches if it has one.

    >>> size_name(65), size_name(15), size_name(100)
    ('DN65 (2-1/2 in)', 'DN15 (1/2 in)', 'DN100 (4 in)')
    """
    return f"DN{dn:g} ({inches(round(dn))} in)" if round(dn) in NPS_BY_DN else f"DN{dn:g}"


def inches(dn: int) -> str:
    """Returns a size of `NPS_BY_DN` in inches as the trade writes it, such as 1-1/2."""
    from fractions import Fraction  # slow to import, and metric plants never need it

    return "-".join(str(part) for part in divmod(Fraction(NPS_BY_DN[dn]), 1) if part)
