"""The order in which tags are listed."""

import re


def natural_order(tag: str) -> list[tuple[int, str]]:
    """Return a key that sorts the numbers in a tag by their value.

    >>> sorted(["T-10", "T-9", "HX-1"], key=natural_order)
    ['HX-1', 'T-9', 'T-10']
    """
    runs = re.findall(r"([0-9]{1,18})|([^0-9]+)", tag)
    return [(int(digits), "") if digits else (-1, letters.casefold()) for digits, letters in runs]
