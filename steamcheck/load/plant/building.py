"""Turns the drafts of a load case into typed components, and those into a layout."""

import dataclasses
import math
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

from steamcheck.components import COMPONENT_TYPES, Component, Insulation, Makeup, Secondary
from steamcheck.load.diagnostics import Diagnostics
from steamcheck.load.plant.connections import Fault, connection_faults, sound_part
from steamcheck.load.plant.consistency import CHECKS, Faults, Values
from steamcheck.load.plant.raw_components import RawComponent, type_schema
from steamcheck.load.schema.fields import INVALID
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
    design: Mapping[str, RawComponent],
    changes: Mapping[str, Mapping[str, RawComponent]],
    site: Site,
    diagnostics: Diagnostics,
) -> dict[str, Layout]:
    """A layout for each case. They are fit for use only if no mistake was found."""
    finder = TagFinder(design)
    components = _Case(DESIGN_CASE, site, diagnostics).components(design.values())
    layouts = {}
    for name, changed in {DESIGN_CASE: {}, **changes}.items():
        case = _Case(name, site, diagnostics)
        layouts[name] = case.layout({**design, **changed}, components | case.components(changed.values()), finder)
    return layouts


class _Case(NamedTuple):
    name: str
    site: Site
    diagnostics: Diagnostics

    def components(self, raw_components: Iterable[RawComponent]) -> dict[str, Component]:
        return {
            raw_component.tag: self._component(raw_component, raw_component.type)
            for raw_component in raw_components
            if raw_component.type
        }

    def layout(
        self, raw_components: Mapping[str, RawComponent], components: Mapping[str, Component], finder: TagFinder
    ) -> Layout:
        faults = list(connection_faults(raw_components, finder))
        self._report(faults)
        layout = Layout(sound_part(raw_components, components, faults) if self.diagnostics else components.values())
        self._report((raw_components[tag], "from", message) for tag, message in layout.faults())
        return layout

    def _component(self, raw_component: RawComponent, kind: str) -> Component:
        recipe = _recipe(kind)
        values = {name: None if value is INVALID else value for name, value in raw_component.fields.values.items()}
        missing = [names for names in recipe.needs if values.keys().isdisjoint(names)]
        if missing:
            self._report([(raw_component, "", _missing(kind, missing))])
        for name in _MADE_OF_PARTS.keys() & values.keys():
            values[name] = self._whole(raw_component, kind, name)
        for check in recipe.checks:
            self._report((raw_component, name, message) for name, message in check(values, self.site))
        given = {recipe.renamed.get(name, name): value for name, value in values.items() if value is not None}
        given |= {"tag": raw_component.tag, "where": raw_component.where, "places": raw_component.fields.places}
        return COMPONENT_TYPES[kind](**recipe.stand_ins | given)

    def _whole(self, raw_component: RawComponent, kind: str, name: str) -> Any:
        parts = raw_component.get(name)
        if parts is INVALID:
            return None
        needs = type_schema(kind).definition["properties"][name]["x-needs"]
        missing = [part for (part,) in needs if part not in parts]
        self._report((raw_component, name, f"`{part}` is missing") for part in missing)
        return None if missing else _MADE_OF_PARTS[name](**parts)

    def _report(self, faults: Iterable[Fault]) -> None:
        for raw_component, name, message in faults:
            subject = raw_component.tag if self.name == DESIGN_CASE else f"{raw_component.tag} in case {self.name}"
            self.diagnostics.add(raw_component.place(name), f"{name}: {message}" if name else message, subject)


def _missing(kind: str, groups: list[list[str]]) -> str:
    needed = ", and ".join(map(either, groups))
    alone = "it is joined to nothing; " if groups[0][0] == "from" else ""
    return f"{alone}{'an' if kind[0] in 'aeiou' else 'a'} {kind} needs {needed}"
