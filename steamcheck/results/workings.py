"""The working of a result: the equation, its source, and the numbers that were put in."""

from collections.abc import Sequence
from typing import NamedTuple

from steamcheck.measures import Amount

CALORIE = "Spirax Sarco, Calorie 85 (2018)"
GESTRA_RISERS = "GESTRA Information A 1.4"


class Term(NamedTuple):
    """One symbol of an equation, with the measure in which it is shown."""

    symbol: str
    measure: str
    meaning: str


class Method(NamedTuple):
    """How a result is computed. Pressures in an equation are absolute."""

    title: str
    equation: str
    source: str
    terms: tuple[Term, ...]


class Working(NamedTuple):
    """A method with the numbers that were put in, in SI and in the order of its terms."""

    method: Method
    values: tuple[float, ...]
    # The share of each component, where the result is a sum.
    parts: Sequence[tuple[str, float]] = ()

    def inputs(self) -> list[tuple[Term, Amount]]:
        return [
            (term, Amount.from_si(value, term.measure))
            for term, value in zip(self.method.terms, self.values, strict=True)
        ]
