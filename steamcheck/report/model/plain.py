"""Small pieces of wording that every line format shares."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

# Control characters, line separators, overrides of the writing direction, and what XML or UTF-8 cannot hold.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    r"""One line that can do nothing but be read.

    >>> print(printable("red\x1b[31m\nnext"))
    red\x1b[31m next
    """
    return _UNPRINTABLE.sub(lambda found: " " if found[0] in "\t\r\n" else ascii(found[0])[1:-1], text)


def printable_lines(text: str) -> str:
    return "\n".join(map(printable, text.split("\n")))


def counted(number: int, noun: str) -> str:
    """
    >>> counted(1, "error"), counted(3, "error")
    ('1 error', '3 errors')
    """
    return f"{number} {noun}{'' if number == 1 else 's'}"


def some_of(names: Sequence[str], limit: int | None) -> str:
    """
    >>> some_of("ABCDE", 2), some_of("ABC", 2)
    ('A, B and 3 more', 'A, B, C')
    """
    if limit is None or len(names) <= limit + 1:
        return ", ".join(names)
    return f"{', '.join(names[:limit])} and {len(names) - limit} more"


def repository_root(folder: Path) -> Path | None:
    return next((parent for parent in (folder, *folder.parents) if os.path.lexists(parent / ".git")), None)


def repository_path(file: str) -> Path:
    """A file as code hosts name it: from the root of its git repository, or else from the working folder."""
    folder = Path(os.path.realpath(Path(file).parent))
    path, root = folder / Path(file).name, repository_root(folder) or Path.cwd()
    return path.relative_to(root) if path.is_relative_to(root) else path
