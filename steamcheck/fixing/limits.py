"""Says what may not be changed."""

from collections.abc import Callable
from dataclasses import dataclass, field

from steamcheck.fixing.design import Finding, Slot
from steamcheck.fixing.notation import definition_of
from steamcheck.load.plant.raw_components import RawComponent

_LOADS = frozenset({"flow", "duty", "power", "makeup", "secondary", "temperature"})
_FOUND_ON_SITE = frozenset({"condition", "measured"})
_LAYOUT = frozenset({"type", "from", "port", "spray_from", "condensate", "rules"})

# Gives the slot of a component's field, if that may be changed for a finding.
SlotFinder = Callable[[str, str, Finding], Slot | None]


@dataclass
class Limits:
    """The components and findings that are left to a person, each with the reason."""

    frozen: dict[str, str] = field(default_factory=dict)
    given_up: dict[Finding, str] = field(default_factory=dict)


def refusal(raw: RawComponent, name: str, cases: list[RawComponent]) -> str:
    """Say why a field of a component may not be set, or return "". `cases` are the component in other load cases."""
    definition, values = definition_of(raw.type or "", name), raw.fields.values
    if not definition:
        return f"it has no `{name}`"
    if name in _LOADS or definition.get("x-read") == "pressure":
        return f"`{name}` is a design condition"
    if name in _FOUND_ON_SITE | _LAYOUT:
        return f"`{name}` is not a size"
    if isinstance(values.get(name), tuple) and definition["x-read"] == "capacity":
        return "its `capacity` is a maker's curve"
    if others := [other for other in definition.get("x-excludes", ()) if other in values]:
        return f"`{name}` would take the place of its `{others[0]}`"
    if any(each.fields.places.get(name) != raw.fields.places.get(name) for each in cases):
        return f"a load case gives it another `{name}`"
    return ""
