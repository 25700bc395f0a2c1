"""Checks `from`, `at` and `port`: that they name what exists, and that they make a plant."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import networkx as nx

from steamcheck.components import COMPONENT_TYPES, Component
from steamcheck.components.base.groups import Group
from steamcheck.components.base.ports import Connection
from steamcheck.graphs import merged, reachable
from steamcheck.load.plant.raw_components import RawComponent, type_schema
from steamcheck.load.schema.fields import INVALID
from steamcheck.load.spelling import TagFinder, quoted, some_tags
from steamcheck.measures import significant

FieldProblem = tuple[RawComponent, str, str]  # a component, the field to change, and what is wrong


class Connections:
    """The connections of one load case as they are written. `components` lacks those whose type is unknown."""

    def __init__(
        self, written: Mapping[str, RawComponent], components: Mapping[str, Component], finder: TagFinder
    ) -> None:
        self._written, self._components, self._finder = written, components, finder
        self._sides = {tag: sides for tag, each in components.items() if (sides := list(each.side_connections()))}
        # Another component names these as where its water goes, so they need no `from`.
        self.fed = {each.target for sides in self._sides.values() for _, each in sides if each.source_port}
        self._unresolved = {tag for tag, raw in written.items() if not self._is_resolved(raw)}

    def problems(self) -> Iterator[FieldProblem]:
        for raw in self._written.values():
            yield from self._source_problems(raw)
        yield from self._island_problems()

    def without_doubtful(self, problems: Iterable[FieldProblem]) -> list[Component]:
        """Return the plant without the connections that are in doubt, so that what the others carry can be checked.

        Pipework passes on what it is given, so the doubt spreads through it. It ends at any other component.
        """
        components = self._components
        doubtful = {raw.tag for raw, _, _ in problems} | self._unresolved
        doubtful.update(tag for tag, raw in self._written.items() if INVALID in map(raw.get, ("at", "port", "state")))
        lines = {tag for tag, component in components.items() if component.is_line()}
        onward = nx.DiGraph([(source, tag) for tag in lines - doubtful for source in components[tag].sources])
        lost = reachable(onward, (tag for tag in doubtful if tag not in components or tag in lines))
        return [
            replace(component, sources=()) if tag in doubtful or not lost.isdisjoint(component.sources) else component
            for tag, component in components.items()
            if tag not in lost
        ]

    def _is_resolved(self, raw: RawComponent) -> bool:
        """Tell whether it is known what a component is, and what it comes from."""
        sources = raw.get("from")
        if sources is not None:
            return sources is not INVALID and raw.tag not in sources and self._written.keys() >= set(sources)
        if raw.tag in self.fed and raw.type:
            return True
        needs = type_schema(raw.type).definition["x-needs"] if raw.type else [["from"]]
        return not any("from" in names and raw.fields.values.keys().isdisjoint(names) for names in needs)

    def _source_problems(self, raw: RawComponent) -> Iterator[FieldProblem]:
        component, tags = self._components.get(raw.tag), raw.get("from") or ()
        if component is None or tags is INVALID:
            return
        named = [("from", tag) for tag in tags]
        named += [(name, _far_end(each)) for name, each in self._sides.get(raw.tag, ())]
        for name, tag in named:
            if tag == raw.tag:
                yield raw, name, "a component cannot come from itself"
            elif tag not in self._written:
                yield raw, name, self._unknown_source(tag)
        if len(set(tags)) < len(tags):
            yield raw, "from", "a tag is named twice"
        elif len(tags) > 1 and Group.MOUNTED in component.groups:
            yield raw, "from", f"it is mounted on one component; for {len(tags)} places give {len(tags)} of them"
        is_tapped = component.at is not None or component.port
        if is_tapped and raw.tag not in self._unresolved and all(tag in self._components for tag in tags):
            sources = [self._components[tag] for tag in dict.fromkeys(tags)]
            yield from ((raw, "at", problem) for problem in _tap_problems(component.at, sources))
            yield from ((raw, "port", problem) for problem in _port_problems(component.port, sources))

    def _unknown_source(self, tag: str) -> str:
        parts = [part.strip() for part in tag.replace(";", ",").split(",")]
        if len(parts) > 1 and all(part in self._written for part in parts):
            return f"several tags need brackets, as in {quoted('[' + ', '.join(parts) + ']')}"
        return self._finder.not_found(tag)

    def _island_problems(self) -> Iterator[FieldProblem]:
        """Yield the parts that are cut off from the rest, unless a mistake in a `from` may be the reason."""
        written, components = self._written, self._components
        joined = merged(self._joints())
        islands: dict[str, list[str]] = defaultdict(list)
        for tag in written:
            islands[joined.get(tag, tag)].append(tag)
        for island in islands.values():
            if not self._unresolved.isdisjoint(island):
                continue
            first = written[island[0]]
            if not any(map(self._is_supply, island)):
                yield (
                    first,
                    "from",
                    f"no boiler or vessel feeds {some_tags(sorted(island))}; they only come from each other",
                )
            elif len(island) == 1 and not self._unresolved:
                problem = components[first.tag].problem_if_unconnected(is_whole_plant=len(written) == 1)
                if problem:
                    yield first, "", f"it is joined to nothing; {problem}"

    def _joints(self) -> Iterator[tuple[str, str]]:
        """Yield the pairs of tags that the resolved components join."""
        for tag, raw in self._written.items():
            if tag not in self._unresolved:
                for source in raw.get("from") or ():
                    yield source, tag
        for tag, sides in self._sides.items():
            for _, side in sides:
                if tag not in self._unresolved and _far_end(side) in self._written:
                    yield _far_end(side), tag

    def _is_supply(self, tag: str) -> bool:
        return not self._written[tag].get("from") or (tag in self._components and self._components[tag].is_supply())


def _far_end(side: Connection) -> str:
    return side.target if side.source_port else side.source


def _tap_problems(at: float | None, sources: list[Component]) -> Iterator[str]:
    if at is None:
        return
    pipes = [source for source in sources if Group.CONDUIT in source.groups]
    if len(pipes) != 1:
        found = f"names {len(pipes)}; lead each tap through a pipe of its own" if pipes else "names none"
        yield f"it is a place along one pipe, but `from` {found}"
    elif at > (length := pipes[0].laid_length):
        yield f"{significant(at, 7)} m lies beyond the end of {pipes[0].tag}, which is {significant(length, 7)} m long"


def _port_problems(port: str | None, sources: list[Component]) -> Iterator[str]:
    if port and not any(source.offers(port) for source in sources):
        sides = (side for kind in COMPONENT_TYPES.values() if (side := kind.ports.side(port)))
        yield f"only {' or '.join(side.offered_by for side in sides)}, and `from` names none"
