"""Checks `from`, `at` and `port`: that they name what exists, and that they make a plant."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from steamcheck.components import COMPONENT_TYPES, Boiler, Component, Conduit, Inline, Mounted, Vessel
from steamcheck.graphs import reached
from steamcheck.load.plant.raw_components import Draft
from steamcheck.load.schema.fields import SPOILT
from steamcheck.load.spelling import TagFinder, quoted, some_tags
from steamcheck.measures import significant
from steamcheck.problems import Problem

Fault = tuple[Draft, str, str]  # a component, the field to change, and what is wrong

_CONDUITS = {name for name, kind in COMPONENT_TYPES.items() if issubclass(kind, Conduit)}
_MOUNTED = {name for name, kind in COMPONENT_TYPES.items() if issubclass(kind, Mounted)}
_SUPPLIES = (Boiler.type, Vessel.type)


def _is_resolved(draft: Draft, drafts: Mapping[str, Draft]) -> bool:
    """Whether it is known what it is and what it comes from."""
    sources = draft.get("from")
    if sources is None:
        return draft.type in _SUPPLIES or (draft.type == "trap" and "pressure" in draft.fields.values)
    return sources is not SPOILT and all(source in drafts and source != draft.tag for source in sources)


def connection_faults(drafts: Mapping[str, Draft], finder: TagFinder) -> Iterator[Fault]:
    for draft in drafts.values():
        yield from _source_faults(draft, drafts, finder)
    yield from _group_faults(drafts)


def sound_part(
    drafts: Mapping[str, Draft], components: Mapping[str, Component], faults: Iterable[Fault]
) -> list[Component]:
    """The plant without the connections that are in doubt, so that what the others carry can still be checked.

    Pipework passes on what it is given, so the doubt spreads through it. It ends at any other component.
    """
    doubtful = {draft.tag for draft, _, _ in faults}
    doubtful.update(tag for tag, draft in drafts.items() if not _is_resolved(draft, drafts) or _has_spoilt_joint(draft))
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


def unfed_vessels(drafts: Mapping[str, Draft]) -> list[Problem]:
    """Notices: a drawing may start at a vessel, but its `from` may also have been forgotten."""
    return [
        Problem(draft.where, f"{tag}: it has no `from` and no `makeup`, so nothing flows into it")
        for tag, draft in drafts.items()
        if draft.type == Vessel.type and not draft.get("from") and not draft.get("makeup")
    ]


def _has_spoilt_joint(draft: Draft) -> bool:
    return any(draft.get(name) is SPOILT for name in ("at", "port", "state"))


def _source_faults(draft: Draft, drafts: Mapping[str, Draft], finder: TagFinder) -> Iterator[Fault]:
    tags = draft.get("from") or ()
    if tags is SPOILT:
        return
    for tag in tags:
        if tag == draft.tag:
            yield draft, "from", "a component cannot come from itself"
        elif tag not in drafts:
            yield draft, "from", _unknown_source(tag, drafts, finder)
    if len(tags) > 1 and len(set(tags)) < len(tags):
        yield draft, "from", "a tag is named twice"
    elif len(tags) > 1 and draft.type in _MOUNTED:
        yield draft, "from", f"it is mounted on one component; for {len(tags)} places give {len(tags)} of them"
    if not draft.fields.values.keys() & {"at", "port"} or not _is_resolved(draft, drafts):
        return
    sources = [drafts[tag] for tag in dict.fromkeys(tags)]
    if all(source.type for source in sources):
        yield from _tap_faults(draft, sources)
        yield from _port_faults(draft, sources)


def _unknown_source(tag: str, drafts: Mapping[str, Draft], finder: TagFinder) -> str:
    parts = [part.strip() for part in tag.replace(";", ",").split(",")]
    if len(parts) > 1 and all(part in drafts for part in parts):
        return f"several tags need brackets, as in {quoted('[' + ', '.join(parts) + ']')}"
    return finder.not_found(tag)


def _tap_faults(draft: Draft, sources: list[Draft]) -> Iterator[Fault]:
    at = draft.get("at")
    if at is None or at is SPOILT:
        return
    pipes = [source for source in sources if source.type in _CONDUITS]
    if len(pipes) != 1:
        found = f"names {len(pipes)}; lead each tap through a pipe of its own" if pipes else "names none"
        yield draft, "at", f"it is a place along one pipe, but `from` {found}"
        return
    length = pipes[0].get("length") or pipes[0].get("height")
    if isinstance(length, float) and at > length:
        where = f"{significant(at, 7)} m lies beyond the end of {pipes[0].tag}"
        yield draft, "at", f"{where}, which is {significant(length, 7)} m long"


def _port_faults(draft: Draft, sources: list[Draft]) -> Iterator[Fault]:
    has_vent = any(source.type == Vessel.type and source.get("kind") in ("flash", SPOILT, None) for source in sources)
    if draft.get("port") == "vent" and not has_vent:
        yield draft, "port", "only a vessel of `kind: flash` has a vent to take steam from, and `from` names none"


def _group_faults(drafts: Mapping[str, Draft]) -> Iterator[Fault]:
    """Parts that are cut off from the rest, unless a mistake in a `from` may be the reason."""
    unresolved = {tag for tag, draft in drafts.items() if not _is_resolved(draft, drafts)}
    neighbours = defaultdict(list)
    for tag, draft in drafts.items():
        if tag not in unresolved:
            for source in draft.get("from") or ():
                neighbours[tag].append(source)
                neighbours[source].append(tag)
    seen = reached(unresolved, neighbours.__getitem__)
    for tag, draft in drafts.items():
        if tag in seen:
            continue
        group = reached([tag], neighbours.__getitem__)
        seen |= group
        if not any(drafts[member].type in _SUPPLIES or not drafts[member].get("from") for member in group):
            yield draft, "from", f"no boiler or vessel feeds {some_tags(sorted(group))}; they only come from each other"
        elif len(group) == 1 and draft.type == Vessel.type and not draft.get("makeup") and not unresolved:
            yield draft, "", "it is joined to nothing; a vessel needs `from` or `makeup`"
        elif len(group) == 1 < len(drafts) and draft.type == Boiler.type and not unresolved:
            yield draft, "", f"it is joined to nothing; give a component `from: {tag}`"
