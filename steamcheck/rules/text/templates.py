"""Messages and suggestions: texts with `{expressions}` and `[parts that may be left out]`."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

from steamcheck.measures import MEASURES, Amount, Phrase
from steamcheck.problems import InputError, Problem
from steamcheck.rules.definitions.rule import MessageTemplate, TextSegment, Value
from steamcheck.rules.engine.scope import Scope
from steamcheck.rules.language.errors import NoValue, RuleMistake
from steamcheck.rules.language.views import Finds, View, Words

_PLACEHOLDER = r"\{[^{}]*\}"
_OPTIONAL = re.compile(rf"({_PLACEHOLDER})|\[([^\[\]{{}}]*(?:{_PLACEHOLDER}[^\[\]{{}}]*)+)\]")
_MOST_NAMED = 5


def parse_text(text: str, parse_value: Callable[[str], Value]) -> tuple[TextSegment, ...]:
    text = " ".join(text.split())
    runs, position = [], 0
    for match in _OPTIONAL.finditer(text):
        if match[2]:
            runs += [(text[position : match.start()], False), (match[2], True)]
            position = match.end()
    runs.append((text[position:], False))
    return tuple(TextSegment(tuple(_parts(run, parse_value)), optional) for run, optional in runs if run)


def _parts(text: str, parse_value: Callable[[str], Value]) -> Iterator[str | Value]:
    for position, part in enumerate(re.split(f"({_PLACEHOLDER})", text)):
        if position % 2:
            yield parse_value(part[1:-1])
        elif "{" in part or "}" in part:
            raise RuleMistake("the braces in this text do not match")
        elif part:
            yield part


def word(wordings: Iterable[MessageTemplate], scope: Scope) -> tuple[Phrase, tuple[str, str] | None] | None:
    """The first wording that applies and whose values are known, with its fix."""
    for wording in wordings:
        if wording.when is None or scope.holds(wording.when):
            try:
                return _fill(wording.runs, scope), wording.fix and (wording.fix[0], _as_typed(wording.fix[1], scope))
            except NoValue:
                continue
    return None


def word_with_gaps(wording: MessageTemplate, scope: Scope) -> Phrase:
    """A finding must say something, even where its message names a value that is missing."""
    parts: list[str | Amount] = []
    for run in wording.runs:
        for piece in [run] if run.optional else [TextSegment((part,), optional=False) for part in run.parts]:
            try:
                parts += _fill((piece,), scope)
            except NoValue:
                parts.append("(not known)")
    return _joined(parts)


def _fill(runs: Iterable[TextSegment], scope: Scope) -> Phrase:
    parts: list[str | Amount] = []
    for run in runs:
        try:
            parts += [
                piece for part in run.parts for piece in ((part,) if isinstance(part, str) else _show(part, scope))
            ]
        except NoValue:
            if not run.optional:
                raise
    return _joined(parts)


def _joined(parts: Iterable[str | Amount]) -> Phrase:
    phrase: list[str | Amount] = []
    for part in parts:
        if isinstance(part, str) and phrase and isinstance(phrase[-1], str):
            phrase[-1] += part
        else:
            phrase.append(part)
    return tuple(phrase)


def _show(value: Value, scope: Scope) -> Phrase:
    try:
        return shown(scope.evaluate(value.expression), value.measure)
    except TypeError:
        message = f"`{value.expression.text}` is no number, text or component, so a message cannot show it"
        raise InputError([Problem(value.expression.where, message)]) from None


def shown(value: Any, measure: str) -> Phrase:
    match value:
        case Words():
            return value.phrase
        case bool():
            return ("yes" if value else "no",)
        case int() | float():
            return (Amount(float(value), measure),)
        case list() | Finds():
            return (_listed([_name(item) for item in islice(value, _MOST_NAMED + 1)]),)
    return (_name(value),)


def _name(item: Any) -> str:
    match item:
        case View():
            return item.tag
        case str():
            return str(item)
        case int() | float():
            return f"{item:.3g}"
    raise TypeError


def _listed(names: list[str]) -> str:
    """
    >>> _listed(["A", "B", "C"]), _listed(list("ABCDEF"))
    ('A, B and C', 'A, B, C, D, E and more')
    """
    *others, last = [*names[:_MOST_NAMED], "more"] if len(names) > _MOST_NAMED else names or [""]
    return f"{', '.join(others)} and {last}" if others else last


def _as_typed(value: Value, scope: Scope) -> str:
    """As it would stand in a plant file."""
    (part, *_) = _show(value, scope)
    if isinstance(part, str):
        return part
    if part.measure == "slope" and part.value:
        return f"1:{1 / part.value:.10g}"
    return f"{part.value:.10g} {MEASURES[part.measure].metric.symbol}".rstrip()
