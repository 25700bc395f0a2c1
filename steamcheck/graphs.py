"""The simplest walk over a graph."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

_Node = TypeVar("_Node", bound=Hashable)


def reached(starts: Iterable[_Node], neighbours: Callable[[_Node], Iterable[_Node]]) -> set[_Node]:
    """The starts, and all that steps from neighbour to neighbour lead to.

    >>> sorted(reached("a", {"a": "b", "b": "ac", "c": "", "d": "a"}.__getitem__))
    ['a', 'b', 'c']
    """
    found = set(starts)
    queue = list(found)
    for node in queue:
        for neighbour in neighbours(node):
            if neighbour not in found:
                found.add(neighbour)
                queue.append(neighbour)
    return found
