"""Turns the raw components of each load case into typed components, and those into a layout."""

import dataclasses
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

from steamcheck.components import COMPONENT_TYPES, Component
from steamcheck.components.base.fields import UNKNOWN
from steamcheck.load.diagnostics import Diagnostics
from steamcheck.load.plant.connections import Connections, FieldProblem
from steamcheck.load.plant.costs import FIELD as REPAIR_COSTS
from steamcheck.load.plant.drains import FIELD as DRAINS
from steamcheck.load.plant.raw_components import RawComponent, type_schema
from steamcheck.load.schema.scalars import AUTO
from steamcheck.load.spelling import TagFinder, either
from steamcheck.plant.model import DESIGN_CASE
from steamcheck.plant.topology import Layout
from steamcheck.site import Site

AUTO_MESSAGE = "`auto` is not sized yet; `steamcheck fix` chooses the size"


class _Recipe(NamedTuple):
    """What the schema and the class of a type say about building one."""

    needs: list[list[str]]  # one field of each list must be given
    renamed: dict[str, str]
    builders: dict[str, Callable[..., Any]]  # of the fields that are written as a mapping of parts
    stand_ins: dict[str, Any]  # let a component that has a mistake take its place, so that its connections are checked


@cache
def _recipe(kind: str) -> _Recipe:
    definition, fields = type_schema(kind).definition, dataclasses.fields(COMPONENT_TYPES[kind])
    return _Recipe(
        definition["x-needs"],
        {name: field["x-stored-as"] for name, field in definition["properties"].items() if "x-stored-as" in field},
        {field.name: build for field in fields if (build := field.metadata.get("build"))},
        {field.name: UNKNOWN for field in fields if field.default is field.default_factory is dataclasses.MISSING},
    )


def build_cases(
    design: Mapping[str, RawComponent],
    changes: Mapping[str, Mapping[str, RawComponent]],
    site: Site,
    diagnostics: Diagnostics,
) -> dict[str, Layout]:
    """Return a layout for each case. They are fit for use only if no mistake was found."""
    finder = TagFinder(design)
    components = _CaseBuilder(DESIGN_CASE, site, diagnostics).components(design)
    layouts = {}
    for name, changed in {DESIGN_CASE: {}, **changes}.items():
        case = _CaseBuilder(name, site, diagnostics)
        layouts[name] = case.layout({**design, **changed}, components | case.components(changed), finder)
    return layouts


class _CaseBuilder(NamedTuple):
    """Builds one load case, and reports its mistakes under its name."""

    name: str
    site: Site
    diagnostics: Diagnostics

    def components(self, written: Mapping[str, RawComponent]) -> dict[str, Component]:
        pairs = zip(_side_by_side(written), written.values(), strict=True)
        return {tag: self._component(tag, raw, raw.type) for tag, raw in pairs if raw.type}

    def _report_missing(self, written: Iterable[RawComponent], fed: set[str]) -> None:
        for raw in written:
            given = {*raw.fields.values, "from"} if raw.tag in fed else raw.fields.values.keys()
            if raw.type and (missing := [names for names in _recipe(raw.type).needs if given.isdisjoint(names)]):
                self._report([(raw, "", _missing(raw.type, missing))])

    def layout(
        self, written: Mapping[str, RawComponent], components: Mapping[str, Component], finder: TagFinder
    ) -> Layout:
        connections = Connections(written, components, finder)
        self._report_missing(written.values(), connections.fed)
        problems = list(connections.problems())
        self._report(problems)
        layout = Layout(connections.without_doubtful(problems) if self.diagnostics else components.values())
        self._report((written[tag], field, message) for tag, field, message in layout.problems())
        return layout

    def _component(self, tag: str, raw: RawComponent, kind: str) -> Component:
        recipe = _recipe(kind)
        values = raw.fields.valid
        values.pop(DRAINS, None)  # its traps are components of their own
        values.pop(REPAIR_COSTS, None)  # the plant holds them
        if AUTO in raw.fields.values.values():
            self._report((raw, name, AUTO_MESSAGE) for name, value in raw.fields.values.items() if value is AUTO)
        for name in recipe.builders.keys() & values.keys():
            values[name] = recipe.builders[name](**values[name]) if self._is_whole(raw, kind, name) else None
        given = {recipe.renamed.get(name, name): value for name, value in values.items() if value is not None}
        given |= {"tag": tag, "where": raw.where, "places": raw.fields.places}
        component = COMPONENT_TYPES[kind](**recipe.stand_ins | given)
        for name, message in component.validate(self.site):
            self._report([(raw, name, message)])
        return component

    def _is_whole(self, raw: RawComponent, kind: str, name: str) -> bool:
        needs = type_schema(kind).definition["properties"][name]["x-needs"]
        missing = [part for (part,) in needs if part not in raw.get(name)]
        self._report((raw, name, f"`{part}` is missing") for part in missing)
        return not missing

    def _report(self, problems: Iterable[FieldProblem]) -> None:
        for raw, name, message in problems:
            subject = raw.tag if self.name == DESIGN_CASE else f"{raw.tag} in case {self.name}"
            self.diagnostics.add(
                raw.place(name),
                f"{name}: {message}" if name else message,
                subject,
                raw.origin.instance if raw.origin else "",
            )


def _side_by_side(tags: Iterable[str]) -> list[str]:
    """Return copies of the tags that lie together in memory, and not scattered among the nodes of the parser.

    Every later stage looks components up by tag, and on a large plant would wait for memory each time.
    """
    return [f"{tag} "[:-1] for tag in tags]


def _missing(kind: str, groups: list[list[str]]) -> str:
    needed = ", and ".join(map(either, groups))
    alone = "it is joined to nothing; " if groups[0][0] == "from" else ""
    return f"{alone}{'an' if kind[0] in 'aeiou' else 'a'} {kind} needs {needed}"
