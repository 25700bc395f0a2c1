"""The exit codes, and the errors that end a command."""

from pathlib import Path

PASSED = 0
FAILED = 1
COULD_NOT_CHECK = 2
INTERRUPTED = 130


class CommandError(Exception):
    """The command cannot do what was asked, for a reason that lies at no line of a file."""


def describe_fault(error: Exception) -> str:
    """Describe an unexpected exception on one line that still lets a maintainer find it."""
    from traceback import extract_tb

    frames = extract_tb(error.__traceback__)[-3:]
    trail = " > ".join(f"{Path(frame.filename).name}:{frame.lineno}" for frame in frames)
    return f"internal error, please report it: {type(error).__name__}: {error} (at {trail})"
