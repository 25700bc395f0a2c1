"""Defines the types of expressions, as far as they can be told before any plant is read."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

Kind = Literal["number", "text", "truth", "component", "size", "list", "anything"]


class ExprType(NamedTuple):
    """Describes what an expression gives. The kind `anything` leaves the check until the rule runs."""

    kind: Kind
    types: frozenset[str] = frozenset()  # of a component
    item: "ExprType | None" = None  # of a list

    def may_be(self, *kinds: Kind) -> bool:
        """Returns whether a value of this type can be of one of these kinds."""
        return self.kind == "anything" or self.kind in kinds

    def __str__(self) -> str:
        return {"text": "text", "truth": "true or false"}.get(self.kind, f"a {self.kind}")


NUMBER, TEXT, TRUTH, SIZE, ANYTHING = (
    ExprType("number"),
    ExprType("text"),
    ExprType("truth"),
    ExprType("size"),
    ExprType("anything"),
)


def list_of(item: ExprType) -> ExprType:
    """Returns the type of a list of such items. The items of a list of lists are not followed further."""
    return ExprType("list", item=ANYTHING if item.kind == "list" else item)


def one_of(expr_types: Iterable[ExprType]) -> ExprType:
    """Returns the narrowest type that covers all of these.

    >>> one_of([NUMBER, NUMBER]).kind, one_of([NUMBER, TEXT]).kind
    ('number', 'anything')
    """
    distinct = set(expr_types)
    if {expr_type.kind for expr_type in distinct} == {"component"}:
        return ExprType("component", frozenset().union(*(expr_type.types for expr_type in distinct)))
    return distinct.pop() if len(distinct) == 1 else ANYTHING
