"""Selects components by what their type says of them, without a pass over the whole plant for each question."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from steamcheck.components import Component
from steamcheck.components.base.groups import Group


class TypeIndex:
    """The tags of a plant's components, by their class."""

    def __init__(self, components: Iterable[Component]) -> None:
        self._tags: dict[type[Component], list[str]] = defaultdict(list)
        for component in components:
            self._tags[type(component)].append(component.tag)

    def where(self, holds: Callable[[type[Component]], bool]) -> set[str]:
        """Return the tags of the components whose class passes a test."""
        return set().union(*(tags for kind, tags in self._tags.items() if holds(kind)))

    def in_group(self, group: Group) -> set[str]:
        return self.where(lambda kind: group in kind.groups)

    def boilers(self) -> set[str]:
        return self.where(lambda kind: kind.raises_steam())
