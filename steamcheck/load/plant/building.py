"""Turns the drafts of a load case into typed components, and those into a layout."""

import dataclasses
import math
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

from steamcheck.components import COMPONENT_TYPES, Component, Insulation, Makeup, Secondary
from steamcheck.load.diagnostics import Mistakes
from steamcheck.load.plant.connections import Fault, connection_faults, sound_part
from steamcheck.load.plant.consistency import CHECKS, Faults, Values
from steamcheck.load.plant.raw_components import Draft, type_schema
from steamcheck.load.schema.fields import SPOILT
from steamcheck.load.spelling import TagFinder, either
from steamcheck.plant.model import DESIGN_CASE, Site
from steamcheck.plant.topology import Layout

_MADE_OF_PARTS: dict[str, Callable[..., Any]] = {
    "insulation": lambda thickness, **material: Insulation(thickness, **material) if thickness else Insulation(0.0),
    "makeup": Makeup,
    "secondary": lambda outlet, inlet=None: Secondary(inlet, outlet),
}


class _Recipe(NamedTuple):
    needs: list[list[str]]
    renamed: dict[str, str]
    checks: list[Callable[[Values, Site], Faults]]
    stand_ins: dict[str, Any]  # let a component that has a mistake take its place, so that its connections are checked


@cache
def _recipe(kind: str) -> _Recipe:
    definition, component = type_schema(kind).definition, COMPONENT_TYPES[kind]
    without_default = [
        field.name
        for field in dataclasses.fields(component)
        if field.default is dataclasses.MISSING and field.default_factory is dataclasses.MISSING
    ]
    return _Recipe(
        definition["x-needs"],
        {name: field["x-stored-as"] for name, field in definition["properties"].items() if "x-stored-as" in field},
        [check for base, check in CHECKS if issubclass(component, base)],
        dict.fromkeys(without_default, math.inf),
    )


def build_cases(
    design: Mapping[str, Draft], changes: Mapping[str, Mapping[str, Draft]], site: Site, mistakes: Mistakes
) -> dict[str, Layout]:
    """A layout for each case. They are fit for use only if no mistake was found."""
    finder = TagFinder(design)
    components = _Case(DESIGN_CASE, site, mistakes).components(design.values())
    layouts = {}
    for name, changed in {DESIGN_CASE: {}, **changes}.items():
        case = _Case(name, site, mistakes)
        layouts[name] = case.layout({**design, **changed}, components | case.components(changed.values()), finder)
    return layouts


class _Case(NamedTuple):
    name: str
    site: Site
    mistakes: Mistakes

    def components(self, drafts: Iterable[Draft]) -> dict[str, Component]:
        return {draft.tag: self._component(draft, draft.type) for draft in drafts if draft.type}

    def layout(self, drafts: Mapping[str, Draft], components: Mapping[str, Component], finder: TagFinder) -> Layout:
        faults = list(connection_faults(drafts, finder))
        self._report(faults)
        layout = Layout(sound_part(drafts, components, faults) if self.mistakes else components.values())
        self._report((drafts[tag], "from", message) for tag, message in layout.faults())
        return layout

    def _component(self, draft: Draft, kind: str) -> Component:
        recipe = _recipe(kind)
        values = {name: None if value is SPOILT else value for name, value in draft.fields.values.items()}
        missing = [names for names in recipe.needs if values.keys().isdisjoint(names)]
        if missing:
            self._report([(draft, "", _missing(kind, missing))])
        for name in _MADE_OF_PARTS.keys() & values.keys():
            values[name] = self._whole(draft, kind, name)
        for check in recipe.checks:
            self._report((draft, name, message) for name, message in check(values, self.site))
        given = {recipe.renamed.get(name, name): value for name, value in values.items() if value is not None}
        given |= {"tag": draft.tag, "where": draft.where, "places": draft.fields.places}
        return COMPONENT_TYPES[kind](**recipe.stand_ins | given)

    def _whole(self, draft: Draft, kind: str, name: str) -> Any:
        parts = draft.get(name)
        if parts is SPOILT:
            return None
        needs = type_schema(kind).definition["properties"][name]["x-needs"]
        missing = [part for (part,) in needs if part not in parts]
        self._report((draft, name, f"`{part}` is missing") for part in missing)
        return None if missing else _MADE_OF_PARTS[name](**parts)

    def _report(self, faults: Iterable[Fault]) -> None:
        for draft, name, message in faults:
            subject = draft.tag if self.name == DESIGN_CASE else f"{draft.tag} in case {self.name}"
            self.mistakes.add(draft.place(name), f"{name}: {message}" if name else message, subject)


def _missing(kind: str, groups: list[list[str]]) -> str:
    needed = ", and ".join(map(either, groups))
    alone = "it is joined to nothing; " if groups[0][0] == "from" else ""
    return f"{alone}{'an' if kind[0] in 'aeiou' else 'a'} {kind} needs {needed}"
