"""What a project, a plant or a component says about how it is to be judged."""

from datetime import date
from typing import Literal, NamedTuple

from steamcheck.problems import Location
from steamcheck.record import record

Practice = Literal["europe", "us"]
Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")


class Parameter(NamedTuple):
    """Kept as typed, because only the rule knows which unit it should have."""

    name: str
    text: str
    where: Location


@record
class RuleSetting:
    """One entry under `rules:`. What is `None` is left as the wider scope has it."""

    rule: str
    where: Location
    enabled: bool | None = None
    severity: Severity | None = None
    parameters: tuple[Parameter, ...] = ()


@record
class Waiver:
    rule: str
    component: str
    reason: str
    where: Location
    case: str | None = None
    until: date | None = None
