"""What sort of thing an expression gives, as far as that can be told before any plant is read."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

Kind = Literal["number", "text", "truth", "component", "size", "list", "anything"]


class Sort(NamedTuple):
    kind: Kind
    types: frozenset[str] = frozenset()  # of a component
    item: "Sort | None" = None  # of a list

    def may_be(self, *kinds: Kind) -> bool:
        return self.kind == "anything" or self.kind in kinds

    def __str__(self) -> str:
        return {"text": "text", "truth": "true or false"}.get(self.kind, f"a {self.kind}")


NUMBER, TEXT, TRUTH, SIZE, ANYTHING = Sort("number"), Sort("text"), Sort("truth"), Sort("size"), Sort("anything")


def list_of(item: Sort) -> Sort:
    return Sort("list", item=ANYTHING if item.kind == "list" else item)


def one_of(sorts: Iterable[Sort]) -> Sort:
    """
    >>> one_of([NUMBER, NUMBER]).kind, one_of([NUMBER, TEXT]).kind
    ('number', 'anything')
    """
    distinct = set(sorts)
    if {sort.kind for sort in distinct} == {"component"}:
        return Sort("component", frozenset().union(*(sort.types for sort in distinct)))
    return distinct.pop() if len(distinct) == 1 else ANYTHING
