"""Makes the traps that `drains:` on a pipe stands for."""

import math
from collections import defaultdict
from collections.abc import Iterator

from steamcheck.load import limits
from steamcheck.load.diagnostics import Diagnostics
from steamcheck.load.plant.assemblies import too_many_components
from steamcheck.load.plant.raw_components import Defaults, RawComponent
from steamcheck.load.schema.fields import INVALID, Fields
from steamcheck.load.spelling import TagFinder, quoted

FIELD = "drains"

Inflows = dict[str, list[str]]  # by a component, the drains that discharge to it


def add_drains(
    components: dict[str, RawComponent], defaults: dict[str, Defaults], diagnostics: Diagnostics
) -> tuple[dict[str, RawComponent], Inflows]:
    """Returns the components with the traps of each pipe after it. `defaults` are those of each file."""
    counts = {tag: _count(raw, diagnostics) for tag, raw in components.items() if FIELD in raw.fields.values}
    if not counts:
        return components, {}
    if len(components) + sum(counts.values()) > limits.COMPONENTS:
        most = components[max(counts, key=counts.__getitem__)]
        diagnostics.stop(most.place(FIELD), f"{most.tag}: with its drains, {too_many_components()}")
    expanded: dict[str, RawComponent] = {}
    inflows: Inflows = defaultdict(list)
    for tag, raw in components.items():
        expanded[tag] = raw
        for trap in _traps(raw, counts[tag]) if counts.get(tag) else ():
            if other := components.get(trap.tag):
                message = f"{FIELD}: the tag {quoted(trap.tag)} is taken, at {other.where}"
                diagnostics.add(raw.place(FIELD), message, tag)
                continue
            expanded[trap.tag] = trap.over(defaults[raw.origin.entry.file] if raw.origin else {})
            if target := raw.get(FIELD).get("to"):
                inflows[target].append(trap.tag)
    finder = TagFinder(components)
    for tag in filter(counts.get, counts):
        if (target := components[tag].get(FIELD).get("to")) and target not in components:
            diagnostics.add(components[tag].place(f"{FIELD}.to"), f"{FIELD}.to: {finder.not_found(target)}", tag)
    return {tag: with_inflows(raw, inflows) for tag, raw in expanded.items()}, inflows


def with_inflows(raw: RawComponent, inflows: Inflows) -> RawComponent:
    """Returns a component whose `from` also names the drains that discharge to it."""
    if raw.tag not in inflows or raw.get("from") is INVALID:
        return raw
    sources = raw.get("from") or ()
    named = set(sources)
    values = {"from": (*sources, *(tag for tag in inflows[raw.tag] if tag not in named))}
    return raw._replace(fields=Fields(raw.fields.values | values, raw.fields.places))


def _count(pipe: RawComponent, diagnostics: Diagnostics) -> int:
    drains, length = pipe.get(FIELD), pipe.get("length")
    if drains is INVALID or length in (None, INVALID):
        return 0
    if "every" not in drains:
        diagnostics.add(pipe.place(FIELD), f"{FIELD}: `every` is missing", pipe.tag)
        return 0
    count = math.ceil(float(length / drains["every"]) - 1e-9)
    if count and drains.get("to") == pipe.tag:
        message = f"{FIELD}.to: name the return line, not the pipe itself; a return line takes `{FIELD}: none`"
        diagnostics.add(pipe.place(f"{FIELD}.to"), message, pipe.tag)
        return 0
    return count


def _traps(pipe: RawComponent, count: int) -> Iterator[RawComponent]:
    """Yields evenly spaced traps, the last at the outlet."""
    given = {name: value for name, value in pipe.get(FIELD).items() if name not in ("every", "to")}
    where, origin = pipe.place(FIELD), pipe.origin
    places = {name: pipe.place(f"{FIELD}.{name}") for name in given} | {"from": where}
    origin = origin and origin._replace(path=(*origin.path, FIELD), is_only_inlet=False)
    for number in range(1, count + 1):
        tap = {"at": round(pipe.get("length") * number / count, 11)} if number < count else {}
        fields = Fields(given | tap | {"from": (pipe.tag,)}, places)
        yield RawComponent(f"{pipe.tag}.T{number}", "trap", where, fields, origin)
