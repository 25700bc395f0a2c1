"""Small pieces of wording that every line format shares."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from steamcheck.paths import within

# Control characters, line separators, overrides of the writing direction, and what XML or UTF-8 cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_FIELD = re.compile("`([a-z_.]+)`")
_SPELT_OUT = {"max": "maximum", "min": "minimum", "dn": "size", "npsh": "NPSH", "makeup": "make-up"}


def printable(text: str) -> str:
    r"""Return a text as one line, with control characters spelt out so that they cannot act on a terminal.

    >>> print(printable("red\x1b[31m\nnext"))
    red\x1b[31m next
    """
    return _UNPRINTABLE.sub(lambda found: " " if found[0] in "\t\r\n" else ascii(found[0])[1:-1], text)


def printable_lines(text: str) -> str:
    """Make each line of a text printable, and keep the line breaks."""
    return "\n".join(map(printable, text.split("\n")))


def plant_work(suggestion: str) -> str:
    """Return a suggestion without its closing advice on the plant file, which a report's reader does not have.

    >>> plant_work("Shut V-1. In the plant file, write `state: closed`.")
    'Shut V-1.'
    """
    return suggestion.partition(" In the plant file,")[0]


def fields_in_words(text: str) -> str:
    """Spell out the names of fields, which a message sets between backticks.

    >>> fields_in_words("no `max_differential` or `vent_dn` is given")
    'no maximum differential or vent size is given'
    """
    return _FIELD.sub(lambda found: " ".join(_SPELT_OUT.get(word, word) for word in re.split("[_.]", found[1])), text)


def counted(number: int, noun: str) -> str:
    """Write a number with its noun, in the plural if need be.

    >>> counted(1, "error"), counted(3, "error")
    ('1 error', '3 errors')
    """
    return f"{number} {noun}{'' if number == 1 else 's'}"


def some_of(names: Sequence[str], limit: int | None) -> str:
    """List the first `limit` names and count the rest, unless only one would be left.

    >>> some_of("ABCDE", 2), some_of("ABC", 2)
    ('A, B and 3 more', 'A, B, C')
    """
    if limit is None or len(names) <= limit + 1:
        return ", ".join(names)
    return f"{', '.join(names[:limit])} and {len(names) - limit} more"


def repository_root(folder: Path) -> Path | None:
    """Return the top folder of the git repository that holds `folder`, if any does."""
    return next((parent for parent in (folder, *folder.parents) if os.path.lexists(parent / ".git")), None)


def repository_path(file: str) -> Path:
    """Name a file as code hosts do: from the root of its git repository, or else from the working folder."""
    root = repository_root(Path(os.path.realpath(Path(file).parent)))
    return Path(within(str(root or Path()), file))
