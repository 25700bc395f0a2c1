"""Checks `from`, `at` and `port`: that they name what exists, and that they make a plant."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from steamcheck.components import COMPONENT_TYPES, Boiler, Component, Conduit, Inline, Mounted, Vessel
from steamcheck.graphs import reached
from steamcheck.load.plant.raw_components import RawComponent
from steamcheck.load.schema.fields import INVALID
from steamcheck.load.spelling import TagFinder, quoted, some_tags
from steamcheck.measures import significant
from steamcheck.problems import Problem

Fault = tuple[RawComponent, str, str]  # a component, the field to change, and what is wrong

_CONDUITS = {name for name, kind in COMPONENT_TYPES.items() if issubclass(kind, Conduit)}
_MOUNTED = {name for name, kind in COMPONENT_TYPES.items() if issubclass(kind, Mounted)}
_SUPPLIES = (Boiler.type, Vessel.type)


def _is_resolved(raw_component: RawComponent, raw_components: Mapping[str, RawComponent]) -> bool:
    """Whether it is known what it is and what it comes from."""
    sources = raw_component.get("from")
    if sources is None:
        return raw_component.type in _SUPPLIES or (
            raw_component.type == "trap" and "pressure" in raw_component.fields.values
        )
    return sources is not INVALID and all(
        source in raw_components and source != raw_component.tag for source in sources
    )


def connection_faults(raw_components: Mapping[str, RawComponent], finder: TagFinder) -> Iterator[Fault]:
    for raw_component in raw_components.values():
        yield from _source_faults(raw_component, raw_components, finder)
    yield from _group_faults(raw_components)


def sound_part(
    raw_components: Mapping[str, RawComponent], components: Mapping[str, Component], faults: Iterable[Fault]
) -> list[Component]:
    """The plant without the connections that are in doubt, so that what the others carry can still be checked.

    Pipework passes on what it is given, so the doubt spreads through it. It ends at any other component.
    """
    doubtful = {raw_component.tag for raw_component, _, _ in faults}
    doubtful.update(
        tag
        for tag, raw_component in raw_components.items()
        if not _is_resolved(raw_component, raw_components) or _has_invalid_connection(raw_component)
    )
    pipework_after = defaultdict(list)
    for tag, component in components.items():
        if tag not in doubtful and isinstance(component, Inline):
            for source in component.sources:
                pipework_after[source].append(tag)
    unknown = {tag for tag in doubtful if tag not in components or isinstance(components[tag], Inline)}
    lost = reached(unknown, pipework_after.__getitem__)
    return [
        replace(component, sources=()) if tag in doubtful or not lost.isdisjoint(component.sources) else component
        for tag, component in components.items()
        if tag not in lost
    ]


def unfed_vessels(raw_components: Mapping[str, RawComponent]) -> list[Problem]:
    """Notices: a drawing may start at a vessel, but its `from` may also have been forgotten."""
    return [
        Problem(raw_component.where, f"{tag}: it has no `from` and no `makeup`, so nothing flows into it")
        for tag, raw_component in raw_components.items()
        if raw_component.type == Vessel.type and not raw_component.get("from") and not raw_component.get("makeup")
    ]


def _has_invalid_connection(raw_component: RawComponent) -> bool:
    return any(raw_component.get(name) is INVALID for name in ("at", "port", "state"))


def _source_faults(
    raw_component: RawComponent, raw_components: Mapping[str, RawComponent], finder: TagFinder
) -> Iterator[Fault]:
    tags = raw_component.get("from") or ()
    if tags is INVALID:
        return
    for tag in tags:
        if tag == raw_component.tag:
            yield raw_component, "from", "a component cannot come from itself"
        elif tag not in raw_components:
            yield raw_component, "from", _unknown_source(tag, raw_components, finder)
    if len(tags) > 1 and len(set(tags)) < len(tags):
        yield raw_component, "from", "a tag is named twice"
    elif len(tags) > 1 and raw_component.type in _MOUNTED:
        yield raw_component, "from", f"it is mounted on one component; for {len(tags)} places give {len(tags)} of them"
    if not raw_component.fields.values.keys() & {"at", "port"} or not _is_resolved(raw_component, raw_components):
        return
    sources = [raw_components[tag] for tag in dict.fromkeys(tags)]
    if all(source.type for source in sources):
        yield from _tap_faults(raw_component, sources)
        yield from _port_faults(raw_component, sources)


def _unknown_source(tag: str, raw_components: Mapping[str, RawComponent], finder: TagFinder) -> str:
    parts = [part.strip() for part in tag.replace(";", ",").split(",")]
    if len(parts) > 1 and all(part in raw_components for part in parts):
        return f"several tags need brackets, as in {quoted('[' + ', '.join(parts) + ']')}"
    return finder.not_found(tag)


def _tap_faults(raw_component: RawComponent, sources: list[RawComponent]) -> Iterator[Fault]:
    at = raw_component.get("at")
    if at is None or at is INVALID:
        return
    pipes = [source for source in sources if source.type in _CONDUITS]
    if len(pipes) != 1:
        found = f"names {len(pipes)}; lead each tap through a pipe of its own" if pipes else "names none"
        yield raw_component, "at", f"it is a place along one pipe, but `from` {found}"
        return
    length = pipes[0].get("length") or pipes[0].get("height")
    if isinstance(length, float) and at > length:
        where = f"{significant(at, 7)} m lies beyond the end of {pipes[0].tag}"
        yield raw_component, "at", f"{where}, which is {significant(length, 7)} m long"


def _port_faults(raw_component: RawComponent, sources: list[RawComponent]) -> Iterator[Fault]:
    has_vent = any(source.type == Vessel.type and source.get("kind") in ("flash", INVALID, None) for source in sources)
    if raw_component.get("port") == "vent" and not has_vent:
        yield (
            raw_component,
            "port",
            "only a vessel of `kind: flash` has a vent to take steam from, and `from` names none",
        )


def _group_faults(raw_components: Mapping[str, RawComponent]) -> Iterator[Fault]:
    """Parts that are cut off from the rest, unless a mistake in a `from` may be the reason."""
    unresolved = {
        tag for tag, raw_component in raw_components.items() if not _is_resolved(raw_component, raw_components)
    }
    neighbours = defaultdict(list)
    for tag, raw_component in raw_components.items():
        if tag not in unresolved:
            for source in raw_component.get("from") or ():
                neighbours[tag].append(source)
                neighbours[source].append(tag)
    seen = reached(unresolved, neighbours.__getitem__)
    for tag, raw_component in raw_components.items():
        if tag in seen:
            continue
        group = reached([tag], neighbours.__getitem__)
        seen |= group
        if not any(
            raw_components[member].type in _SUPPLIES or not raw_components[member].get("from") for member in group
        ):
            yield (
                raw_component,
                "from",
                f"no boiler or vessel feeds {some_tags(sorted(group))}; they only come from each other",
            )
        elif (
            len(group) == 1 and raw_component.type == Vessel.type and not raw_component.get("makeup") and not unresolved
        ):
            yield raw_component, "", "it is joined to nothing; a vessel needs `from` or `makeup`"
        elif len(group) == 1 < len(raw_components) and raw_component.type == Boiler.type and not unresolved:
            yield raw_component, "", f"it is joined to nothing; give a component `from: {tag}`"
