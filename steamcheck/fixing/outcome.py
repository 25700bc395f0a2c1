"""Says what was changed and why, and what is left for a person."""

import difflib
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from steamcheck.fixing.design import Design, Finding, Slot, finding_of
from steamcheck.fixing.notation import Notation
from steamcheck.fixing.trials import Trial
from steamcheck.load.text import decode
from steamcheck.measures import Display, Phrase
from steamcheck.report.formats.text import BLANK, Span, Style, StyledLine, line
from steamcheck.report.model.plain import counted
from steamcheck.report.model.summary import subject
from steamcheck.rules.engine.audit import Check, Status

_DIFF_STYLES: dict[str, Style] = {"+": "good", "-": "error", "@": "faint"}


class Change(NamedTuple):
    """One new value or component, with the rule that asked for it."""

    what: str
    rule: str
    why: Phrase


@dataclass
class Outcome:
    """All that a run has found to change."""

    files: dict[str, tuple[bytes, bytes]] = field(default_factory=dict)  # as each is, and as it would be
    changes: list[Change] = field(default_factory=list)
    reasons_left: dict[Finding, str] = field(default_factory=dict)
    unsized: list[str] = field(default_factory=list)
    is_least: bool = True


def describe(design: Design, notation: Notation, before: Trial, after: Trial, autos: set[Slot]) -> Iterator[Change]:
    """Yield the changes of a design in the order of the plant's components."""
    failed = before.failing()
    checks = {finding_of(check): check for check in after.audit.checks}
    order = {tag: place for place, tag in enumerate(after.components)}
    listed = [each for each in design.changes() if not (isinstance(each, Slot) and each.tag in design.added)]
    for change in sorted(listed, key=lambda each: order[each.tag if isinstance(each, Slot) else each]):
        what, reason = _what(change, design, notation), design.reasons.get(change)
        if reason is None:
            yield Change(what, "", ("to suit its line",))
        elif reason in failed and change not in autos:
            yield Change(what, reason.rule, (f"{subject(failed[reason])} ", *failed[reason].message))
        else:
            cause = "" if change in autos else "after the other changes, "
            need = "the least that passes" if isinstance(change, Slot) else "needed"
            whom = "" if reason.tag == design.owner(change) and isinstance(change, Slot) else f" for {reason.tag}"
            yield Change(what, reason.rule, (f"{cause}{need}{whom}", *_margin(checks.get(reason))))


def _what(change: Slot | str, design: Design, notation: Notation) -> str:
    if not isinstance(change, Slot):
        return f"{change}: new {design.added[change].fields['type'].replace('_', ' ')}"
    old, new = notation.field_text(*change), design.values[change]
    new = json.loads(new) if new.startswith('"') else new
    return f"{change.tag}: {change.field} {f'{old} → {new}' if old else new}"


def _margin(check: Check | None) -> Phrase:
    """Return the figures with which a check now passes. A bare number would say nothing without its name."""
    if check and check.status is Status.PASSED and check.value and check.limit and check.value.measure:
        return ", with ", check.value, " against a limit of ", check.limit
    return ()


def outcome_lines(outcome: Outcome, display: Display) -> Iterator[StyledLine]:
    """Yield the diff, and the reason for each change."""
    for file, (old, new) in outcome.files.items():
        texts = (decode(each, file).lstrip("\ufeff").replace("\r\r\n", "\n").splitlines() for each in (old, new))
        for text in difflib.unified_diff(next(texts), next(texts), file, file, lineterm="", n=1):
            yield line(
                Span(text[:1], _DIFF_STYLES.get(text[:1], "faint")), Span(text[1:], _DIFF_STYLES.get(text[:1], ""))
            )
    if outcome.changes:
        yield from (BLANK, line(Span(f"{counted(len(outcome.changes), 'change')}:", "strong")))
    for change in outcome.changes:
        rule = f"{change.rule}: " if change.rule else ""
        yield line(f"  {change.what}  ", Span(f"({rule}{display.phrase(change.why)})", "faint"))
    if not outcome.is_least:
        yield line("  Some lines that were enlarged for their pressure drop may pass one size smaller.")


def left_lines(outcome: Outcome, findings: list[Check], display: Display) -> Iterator[StyledLine]:
    """Yield what is left for a person."""
    if findings or outcome.unsized:
        yield from (BLANK, line(Span("Left for a person:", "strong")))
    yield from (line(f"  {text}") for text in outcome.unsized)
    for check in findings:
        why = outcome.reasons_left.get(finding_of(check))
        message = f" {check.rule}: {subject(check)} {display.phrase(check.message)}"
        yield line(
            "  ", Span(check.severity, check.severity), message, Span(f" (not changed: {why})" if why else "", "faint")
        )
