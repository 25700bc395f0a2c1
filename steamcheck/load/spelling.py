"""Suggests the word that a misspelling stands for, and formats the user's text for messages."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

PLACEHOLDER = "TODO"  # what `steamcheck import` writes where a sheet says nothing
PLACEHOLDER_MESSAGE = f"`{PLACEHOLDER}` is still to be filled in"

_LONGEST_QUOTE = 60
_COMPARISONS = 100_000
_TAGS_LISTED = 10


@lru_cache(maxsize=4096)
def folded(word: str) -> str:
    """Returns a key for comparing names, which ignores letter case, spaces, underscores and hyphens.

    >>> folded("Control Valve") == folded("control_valve")
    True
    """
    return re.sub(r"[\s_\-‐‑–—−]", "", unicodedata.normalize("NFKC", word).casefold())


def closest(word: str, choices: Iterable[str]) -> str | None:
    """Returns the choice that a misspelt word most likely stands for, or None if no choice is near."""
    from difflib import get_close_matches  # only a mistake needs it

    by_key = {folded(choice): choice for choice in sorted(choices, reverse=True)}
    key = folded(word[:_LONGEST_QUOTE])
    matches = get_close_matches(key, by_key, n=1, cutoff=0.66)
    if not matches and len(key) > 3:
        matches = [other for other in by_key if key in other]
    return by_key[matches[0]] if len(matches) == 1 else None


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """Returns a suggestion to append to a message, or "" if no choice is near.

    >>> did_you_mean("MIAN", ["MAIN", "RET"]), did_you_mean("B", ["MAIN"])
    ('; did you mean `MAIN`?', '')
    """
    match = closest(word, choices)
    return "" if match is None else f"; did you mean `{match}`?"


def quoted(text: str) -> str:
    """Returns the user's text in backticks, on one line, and shortened if it is long."""
    line = " ".join(text[: _LONGEST_QUOTE + 1].split())
    return f"`{line[:_LONGEST_QUOTE]}...`" if len(text) > _LONGEST_QUOTE else f"`{line}`"


def either(words: Iterable[str]) -> str:
    """Lists words in backticks as alternatives.

    >>> either(["kvs", "cv", "model"])
    '`kvs`, `cv` or `model`'
    """
    *others, last = (f"`{word}`" for word in words)
    return f"{', '.join(others)} or {last}" if others else last


def some_tags(tags: Sequence[str]) -> str:
    """Lists the first few tags, and counts the rest."""
    rest = len(tags) - _TAGS_LISTED
    return ", ".join(tags[:_TAGS_LISTED]) + (f" and {rest} more" if rest > 0 else "")


class TagFinder:
    """Writes messages about unknown tags. In a large plant only the first few get a suggestion, which is slow."""

    def __init__(self, tags: Collection[str]) -> None:
        self._tags = tags
        self._searches_left = max(1, _COMPARISONS // (len(tags) + 1))

    def hint(self, tag: str) -> str:
        """Returns a suggestion to append to a message, or "" if no tag is near or the searches are used up."""
        self._searches_left -= 1
        if self._searches_left < 0:
            return ""
        inner = [each for each in self._tags if each.startswith(f"{tag}.")]  # the tag is that of an assembly's use
        return f"; name one of {some_tags(inner)}" if len(inner) > 1 else did_you_mean(tag, self._tags)

    def not_found(self, tag: str) -> str:
        """Returns the whole message for a tag that no component has."""
        if tag == PLACEHOLDER:
            return PLACEHOLDER_MESSAGE
        return f"no component has the tag {quoted(tag)}{self.hint(tag)}"
