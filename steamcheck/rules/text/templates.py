"""Parses and renders messages and suggestions: texts with `{expressions}` and `[parts that may be left out]`."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import groupby, islice
from typing import Any

from steamcheck.measures import Amount, Phrase
from steamcheck.problems import InputError, Problem
from steamcheck.rules.definitions.rule import MessageTemplate, TextSegment, Value
from steamcheck.rules.engine.scope import Scope
from steamcheck.rules.language.budget import Cost
from steamcheck.rules.language.errors import NoValue, OutOfSteps, RuleError
from steamcheck.rules.language.functions import RoundedUp
from steamcheck.rules.language.views import PhraseValue, View, WalkResult

_PLACEHOLDER = r"\{[^{}]*\}"
_OPTIONAL = re.compile(rf"({_PLACEHOLDER})|\[([^\[\]{{}}]*(?:{_PLACEHOLDER}[^\[\]{{}}]*)+)\]")
_MAX_LISTED = 5
_GAP = "(not known)"


class UnshowableError(Exception):
    """The value is a row, a table, or a list that holds more than numbers, texts and components."""


def parse_text(text: str, parse_value: Callable[[str], Value]) -> tuple[TextSegment, ...]:
    """Splits a template into its required and optional segments. `parse_value` parses what stands in braces."""
    text = " ".join(text.split())
    segments, position = [], 0
    for match in _OPTIONAL.finditer(text):
        if match[2]:
            segments += [(text[position : match.start()], False), (match[2], True)]
            position = match.end()
    segments.append((text[position:], False))
    return tuple(
        TextSegment(tuple(_parts(segment, parse_value)), optional) for segment, optional in segments if segment
    )


def _parts(text: str, parse_value: Callable[[str], Value]) -> Iterator[str | Value]:
    for position, part in enumerate(re.split(f"({_PLACEHOLDER})", text)):
        if position % 2:
            yield parse_value(part[1:-1])
        elif "{" in part or "}" in part:
            raise RuleError("the braces in this text do not match")
        elif part:
            yield part


def render(templates: Iterable[MessageTemplate], scope: Scope) -> tuple[Phrase, MessageTemplate] | None:
    """Fills in the first template that applies and whose values are known, and returns the text and the template.

    If the budget runs out, none is returned: a later one is true only where the earlier ones do not apply.
    """
    with suppress(OutOfSteps):
        for template in templates:
            if template.when is None or scope.holds(template.when):
                with suppress(NoValue):
                    return _fill(template.segments, scope), template
    return None


def render_with_gaps(template: MessageTemplate, scope: Scope) -> Phrase:
    """Fills in a template and marks the values that are missing, since a finding must say something."""
    parts: list[str | Amount] = []
    for segment in template.segments:
        for piece in [segment] if segment.optional else [TextSegment((part,), False) for part in segment.parts]:
            try:
                parts += _fill((piece,), scope)
            except (NoValue, OutOfSteps):
                parts += [] if piece.optional else [_GAP]
    return _joined(parts)


def _fill(segments: Iterable[TextSegment], scope: Scope) -> Phrase:
    parts: list[str | Amount] = []
    for segment in segments:
        try:
            parts += [
                piece for part in segment.parts for piece in ((part,) if isinstance(part, str) else show(part, scope))
            ]
        except NoValue:
            if not segment.optional:
                raise
    return _joined(parts)


def _joined(parts: Iterable[str | Amount]) -> Phrase:
    phrase: list[str | Amount] = []
    for is_text, group in groupby(parts, lambda part: isinstance(part, str)):
        run = list(group)
        phrase += ["".join(map(str, run))] if is_text else run
    return tuple(phrase)


def show(value: Value, scope: Scope) -> Phrase:
    """Evaluates a value as a phrase."""
    try:
        phrase = format_value(scope.evaluate(value.expression), value.measure)
    except UnshowableError:
        message = f"`{value.expression.text}` is no number, text or component, so a message cannot show it"
        raise InputError([Problem(value.expression.where, message)]) from None
    # Every output format has to write the text, so its length counts.
    scope.budget.spend(sum(Cost.TEXT + len(part) for part in phrase))
    return phrase


def format_value(value: Any, measure: str) -> Phrase:
    """Returns a value as a phrase, or raises UnshowableError. Of a list or walk, only the first few are named."""
    match value:
        case PhraseValue():
            return value.phrase
        case bool():
            return ("yes" if value else "no",)
        case int() | float():
            return (Amount(float(value), measure, value.exact if isinstance(value, RoundedUp) else None),)
        case list() | WalkResult():
            return (_listed([_name(item) for item in islice(value, _MAX_LISTED + 1)]),)
    return (_name(value),)


def _name(item: Any) -> str:
    match item:
        case View():
            return item.tag
        case str():
            return str(item)
        case int() | float():
            return f"{item:.3g}"
    raise UnshowableError


def _listed(names: list[str]) -> str:
    """Joins names as a sentence would.

    >>> _listed(["A", "B", "C"]), _listed(list("ABCDEF"))
    ('A, B and C', 'A, B, C, D, E and more')
    """
    *others, last = [*names[:_MAX_LISTED], "more"] if len(names) > _MAX_LISTED else names or [""]
    return f"{', '.join(others)} and {last}" if others else last
