"""Reads the dates of a column, in each order of day and month that all of them allow."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from steamcheck.load.sheets.number_formats import EPOCH_1900
from steamcheck.load.sheets.vocabulary import words

_MONTHS = {
    name: number
    for number, names in enumerate(
        ("jan", "feb", "mar mae mrz", "apr", "may mai", "jun", "jul", "aug", "sep", "oct okt", "nov", "dec dez"), 1
    )
    for name in names.split()
}
_TIME = re.compile(r"[ T]\d\d?:\d\d.*")


def date_readings(texts: Iterable[str]) -> list[dict[str, date]]:
    """Returns the dates by their text, once for each order that fits. A text that is no date is left out.

    >>> len(date_readings(["1/2/2026"])), len(date_readings(["1/2/2026", "1/13/2026"]))
    (2, 1)
    """
    distinct = set(texts)
    readings = [{text: day for text in distinct if (day := _date(text, order))} for order in (True, False)]
    return [reading for reading in readings if len(reading) == max(map(len, readings))]


def _date(text: str, is_day_first: bool) -> date | None:
    text = _TIME.sub("", text)
    if re.fullmatch(r"[345]\d{4}", text):
        return EPOCH_1900.date() + timedelta(int(text))
    numbers = [int(number) for number in re.findall(r"\d{1,4}", text)]
    month = next((_MONTHS[word[:3]] for word in words(text) if word[:3] in _MONTHS), None)
    if month and len(numbers) in (1, 2):
        day, year = [1, *numbers][-2:]
    elif len(numbers) in (1, 2, 3) and numbers[0] > 1900:
        year, month, day = [*numbers, 1, 1][:3]
    elif len(numbers) == 2 and numbers[1] > 1900:
        day, (month, year) = 1, numbers
    elif len(numbers) == 3:
        day, month, year = numbers if is_day_first or "." in text else (numbers[1], numbers[0], numbers[2])
    else:
        return None
    try:
        return date(year + 2000 if year < 100 else year, month, day)
    except ValueError:
        return None
