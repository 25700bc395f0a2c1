"""Looks up pressure-temperature ratings of carbon steel flanges. Pressures are gauge, in Pa; temperatures in K."""

from math import inf

from steamcheck.data.tables import interpolate, read_table

_ROWS = {row.pop("rating"): row for row in read_table("ratings")}
_TEMPERATURES = [float(celsius) + 273.15 for celsius in _ROWS["PN16"]]
_PRESSURES = {rating: [float(bar) * 1e5 for bar in row.values()] for rating, row in _ROWS.items() if all(row.values())}
# The first column also serves colder flanges, down to where carbon steel may turn brittle.
_MIN_TEMPERATURE = 263.15

RATINGS: tuple[str, ...] = tuple(_ROWS)


def series_and_number(rating: str) -> tuple[str, int]:
    """Splits a rating into its series and its number.

    >>> series_and_number("PN16"), series_and_number("Class 150")
    (('PN', 16), ('Class', 150))
    """
    series = rating.rstrip("0123456789")
    return series.strip(), int(rating.removeprefix(series))


def rated_pressure(rating: str, temperature: float) -> float | None:
    """Returns the highest working pressure of a rating at this temperature.

    It is None outside −10 to 400 °C, and for a rating of which the table has no figures.

    >>> round(rated_pressure("PN16", 473.15) / 1e5, 1)
    13.3
    """
    if rating not in _PRESSURES or not _MIN_TEMPERATURE <= temperature <= _TEMPERATURES[-1]:
        return None
    return interpolate(temperature, _TEMPERATURES, _PRESSURES[rating])


def rating_bounds(rating: str, temperature: float) -> tuple[float, float]:
    """Returns a lower and an upper bound on the rated pressure, for where the table has no figure.

    No rating rises with temperature or holds less than a lower one of its series, and a PN is its own limit when cold.

    >>> [round(bound / 1e5, 1) for bound in rating_bounds("PN63", 473.15)]
    [33.3, 63.0]
    """
    series, number = series_and_number(rating)
    same_series = {series_and_number(each)[1]: each for each in _PRESSURES if each.startswith(series)}
    lower = [rated_pressure(each, temperature) or 0.0 for size, each in same_series.items() if size <= number]
    higher = [
        rated_pressure(each, min(temperature, _TEMPERATURES[-1]))
        for size, each in same_series.items()
        if size >= number
    ]
    return max(lower, default=0.0), min(filter(None, [*higher, number * 1e5 if series == "PN" else inf]))


def lowest_rating(like: str, gauge_pressure: float, temperature: float) -> str | None:
    """Returns the lowest rating in the series of `like` (PN or Class) that is known to hold, or None."""
    series = series_and_number(like)[0]
    for rating in _PRESSURES:
        holds = rated_pressure(rating, temperature)
        if rating.startswith(series) and holds is not None and holds >= gauge_pressure:
            return rating
    return None
