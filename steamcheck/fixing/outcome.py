"""Says what was changed and why, and what is left for a person."""

import difflib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from steamcheck.fixing.design import Design, Finding, Slot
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
    checks = {(check.rule, check.component): check for check in after.audit.checks}
    order = {tag: place for place, tag in enumerate(after.components)}
    everything = [each for each in design.changes() if not (isinstance(each, Slot) and each.tag in design.added)]
    for change in sorted(everything, key=lambda each: order[each.tag if isinstance(each, Slot) else each]):
        reason = design.reasons.get(change)
        if isinstance(change, Slot):
            old, new = (
                notation.field_text(*change),
                design.values[change].strip('"') if design.values[change][0] == '"' else design.values[change],
            )
            what = f"{change.tag}: {change.field} {f'{old} → ' if old else ''}{new}"
        else:
            what = f"{change}: new {design.added[change].fields['type'].replace('_', ' ')}"
        if reason is None:
            yield Change(what, "", ("the size of its line, or the least that is usual",))
        elif reason in failed and change not in autos:
            yield Change(what, reason[0], (f"{subject(failed[reason])} ", *failed[reason].message))
        else:
            yield Change(what, reason[0], _now(checks.get(reason), reason[1], is_auto=change in autos))


def _now(check: Check | None, tag: str, *, is_auto: bool) -> Phrase:
    """Return the reason for a change whose finding the plant did not have at first."""
    cause = "" if is_auto else "after the other changes, "
    if check and check.status is Status.PASSED and check.value and check.limit:
        return f"{cause}{subject(check)} is sized to ", check.value, " against a limit of ", check.limit
    return (f"{cause}{tag} needs it",)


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
        why = outcome.reasons_left.get((check.rule, check.component))
        message = f" {check.rule}: {subject(check)} {display.phrase(check.message)}"
        yield line(
            "  ", Span(check.severity, check.severity), message, Span(f" (not changed: {why})" if why else "", "faint")
        )
