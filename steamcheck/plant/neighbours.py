"""Finds the components that are next to one, looking through those that only name a place."""

from collections.abc import Callable, Iterable, Mapping

from steamcheck.components import Component


def neighbours(components: Mapping[str, Component], step: Callable[[str], Iterable[str]], tag: str) -> list[Component]:
    """Return the nearest components that are not points, in the order of tags. `step` gives the direction."""
    seen, queue = {tag}, [tag]
    for member in queue:
        found = set(step(member)) - seen
        seen |= found
        queue += [each for each in found if components[each].is_point]
    return [components[each] for each in sorted(seen.difference(queue))]
