"""Looks up pressure-temperature ratings by material. Pressures are gauge, in Pa; temperatures in K."""

from math import inf
from typing import NamedTuple

from steamcheck.data.tables import interpolate, read_table

RATINGS: tuple[str, ...] = (
    *(f"PN{number}" for number in (6, 10, 16, 25, 40, 63, 100, 160, 250, 320, 400)),
    *(f"Class {number}" for number in (125, 150, 250, 300, 400, 600, 800, 900, 1500, 2500)),
)
CARBON_STEEL = "carbon_steel"

_IRON_CLASSES = ("Class 125", "Class 250")
_RATED_AS = {"stainless_steel": "stainless_304"}
# A row that starts at or below 120 °C starts at its cold rating, which serves down to where steel may turn brittle.
_COLD_FROM, _COLD_UP_TO = 263.15, 393.15


class _Curve(NamedTuple):
    temperatures: list[float]
    pressures: list[float]

    @property
    def coldest(self) -> float:
        return _COLD_FROM if self.temperatures[0] <= _COLD_UP_TO else self.temperatures[0]

    def least(self, temperature: float) -> float:
        """Returns what it is known to hold, which is nothing beyond its hottest point."""
        return interpolate(temperature, *self) if _COLD_FROM <= temperature <= self.temperatures[-1] else 0.0

    def most(self, temperature: float) -> float:
        """Returns what it cannot exceed, which is unbounded below its coldest point."""
        return interpolate(temperature, *self) if temperature >= self.coldest else inf


def _read_curves() -> dict[str, dict[str, _Curve]]:
    curves: dict[str, dict[str, _Curve]] = {}
    for row in read_table("ratings"):
        material, rating = row.pop("material"), row.pop("rating")
        points = {float(celsius) + 273.15: float(bar) * 1e5 for celsius, bar in row.items() if bar}
        curves.setdefault(material, {})[rating] = _Curve(list(points), list(points.values()))
    return curves


_CURVES = _read_curves()


def series_and_number(rating: str) -> tuple[str, int]:
    """Splits a rating into its series and its number.

    >>> series_and_number("PN16"), series_and_number("Class 150")
    (('PN', 16), ('Class', 150))
    """
    series = rating.rstrip("0123456789")
    return series.strip(), int(rating.removeprefix(series))


def rated_material(rating: str, material: str | None) -> str:
    """Returns the material by whose table a part is judged. Steel flanges are not made in Class 125 or 250.

    >>> rated_material("Class 125", None), rated_material("PN16", None), rated_material("PN16", "bronze")
    ('grey_iron', 'carbon_steel', 'bronze')
    """
    if material is None:
        return "grey_iron" if rating in _IRON_CLASSES else CARBON_STEEL
    return _RATED_AS.get(material, material)


def rated_pressure(rating: str, temperature: float, material: str = CARBON_STEEL) -> float | None:
    """Returns the highest working pressure of a rating at this temperature, or None if the table has no figure.

    >>> round(rated_pressure("PN16", 473.15) / 1e5, 1), round(rated_pressure("PN16", 473.15, "grey_iron") / 1e5, 1)
    (13.3, 12.8)
    """
    curve = _CURVES.get(material, {}).get(rating)
    if curve is None or not curve.coldest <= temperature <= curve.temperatures[-1]:
        return None
    return interpolate(temperature, *curve)


def rating_bounds(rating: str, temperature: float, material: str = CARBON_STEEL) -> tuple[float, float]:
    """Returns a lower and an upper bound on the rated pressure, for where the table has no figure.

    In one material, no rating rises with temperature or holds less than a lower one of its series. In any, a PN is its
    own limit when cold.

    >>> [round(bound / 1e5, 1) for bound in rating_bounds("PN63", 473.15)]
    [33.3, 63.0]
    """
    series, number = series_and_number(rating)
    curves = {series_and_number(each)[1]: curve for each, curve in _series(rating, material).items()}
    lower = (curve.least(temperature) for size, curve in curves.items() if size <= number)
    higher = (curve.most(temperature) for size, curve in curves.items() if size >= number)
    return max(lower, default=0.0), min([*higher, number * 1e5 if series == "PN" else inf])


def lowest_rating(like: str, gauge_pressure: float, temperature: float, material: str = CARBON_STEEL) -> str | None:
    """Returns the lowest rating of this material, in the series of `like` (PN or Class), that is known to hold."""
    holds = {rating: curve.least(temperature) for rating, curve in _series(like, material).items()}
    return next((rating for rating, pressure in holds.items() if pressure and pressure >= gauge_pressure), None)


def _series(like: str, material: str) -> dict[str, _Curve]:
    series = series_and_number(like)[0]
    return {rating: curve for rating, curve in _CURVES.get(material, {}).items() if rating.startswith(series)}
