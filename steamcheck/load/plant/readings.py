"""Gives each `measured:` reading to the one load case in which it was taken."""

from steamcheck.load.diagnostics import Diagnostics
from steamcheck.load.plant.raw_components import RawComponent
from steamcheck.load.schema.fields import INVALID, Fields
from steamcheck.load.schema.scalars import Subfields
from steamcheck.load.spelling import closest, folded, quoted
from steamcheck.plant.model import DESIGN_CASE

_Components = dict[str, RawComponent]
_FIELD = "measured"


def assign_readings(design: _Components, changes: dict[str, _Components], diagnostics: Diagnostics) -> None:
    """Leaves every component, in the design and in each case's changes, with the readings of that case alone."""
    for case, changed in changes.items():
        for tag, raw in changed.items():
            if _case_of(raw, case, changes, diagnostics) not in (case, None):
                message = "measured: it stands in this case, so leave out `case`"
                diagnostics.add(raw.place(_FIELD), message, f"{tag} in case {case}")
    for tag, raw in design.items():
        if (name := _case_of(raw, DESIGN_CASE, changes, diagnostics)) is None:
            continue
        unread = raw.without(_FIELD)
        for changed in changes.values():
            changed.setdefault(tag, unread)
        if name == DESIGN_CASE:
            continue
        design[tag], there = unread, changes[name][tag]
        if (own := there.get(_FIELD)) not in (None, INVALID):
            for twice in sorted((own.keys() & raw.get(_FIELD).keys()) - {"case"}):
                message = f"measured: its `{twice}` in this case is also given at {raw.place(_FIELD)}"
                diagnostics.add(there.place(_FIELD), message, f"{tag} in case {name}")
        changes[name][tag] = there.changed(Fields({_FIELD: Subfields(raw.get(_FIELD))}, {_FIELD: raw.place(_FIELD)}))


def _case_of(raw: RawComponent, stands_in: str, cases: dict[str, _Components], diagnostics: Diagnostics) -> str | None:
    """Returns the case that a component's readings name, or None if it has none or they are wrong."""
    if (readings := raw.get(_FIELD)) in (None, INVALID):
        return None
    name: str = readings.get("case", stands_in)
    if not readings.keys() - {"case"}:
        problem = "give a `pressure`, a `temperature` or a `flow`"
    elif folded(name) == DESIGN_CASE:
        return DESIGN_CASE
    elif name in cases:
        return name
    else:
        meant = closest(name, [DESIGN_CASE, *cases])
        advice = f"did you mean {quoted(meant)}?" if meant else f"the plant has {', '.join([DESIGN_CASE, *cases])}"
        problem = f"there is no case {quoted(name)}; {advice}"
    diagnostics.add(raw.place(_FIELD), f"measured: {problem}", raw.tag)
    return None
