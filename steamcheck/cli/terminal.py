"""Standard output and error: colour and progress on a terminal, and plain text in any encoding elsewhere."""

from __future__ import annotations

import codecs
import io
import itertools
import os
import re
import sys
import time
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, TextIO, TypeVar

from steamcheck.cli.exits import CommandError
from steamcheck.report.model.plain import printable, printable_lines

if TYPE_CHECKING:
    from steamcheck.report.formats.text import StyledLine

_Item = TypeVar("_Item")

_QUICK = 2.0  # s; work that ends sooner shows no stages
_CHARACTERS_AT_ONCE = 100_000  # so that a large document is not held twice
_WORKFLOW_COMMAND = re.compile(r"^[^\S\n]*:(?=:)|##(?=\[)", re.MULTILINE)
_STYLES = {
    "error": "bold red",
    "warning": "bold yellow",
    "note": "bold cyan",
    "good": "bold green",
    "strong": "bold",
    "faint": "dim",
}
_SPELLINGS = {
    "°": "deg ", "×": "x", "·": "*", "−": "-", "–": "-", "—": "-", "≤": "<=", "≥": ">=", "→": "->",
    "Δ": "d", "√": "sqrt", "€": "EUR", "’": "'", "ß": "ss", "ä": "ae", "ö": "oe", "ü": "ue",
}  # fmt: skip


def prepare_streams() -> None:
    """Spell out what the console's encoding lacks, where Python would raise."""
    codecs.register_error("steamcheck.spell", _spell)
    # A stream that the caller has closed is `None`.
    sys.stdout, sys.stderr = (stream or io.StringIO() for stream in (sys.stdout, sys.stderr))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="steamcheck.spell")


def say(text: str) -> None:
    """Print whole lines to standard output."""
    with _writing_to(sys.stdout):
        sys.stdout.write(_for_the_log(printable_lines(text if text.endswith("\n") or not text else f"{text}\n")))


def say_document(text: str) -> None:
    """Print a file's content as UTF-8, so that redirecting it gives the same file on every system."""
    with _writing_to(sys.stdout):
        if isinstance(sys.stdout, io.TextIOWrapper):
            for start in range(0, len(text), _CHARACTERS_AT_ONCE):
                sys.stdout.buffer.write(text[start : start + _CHARACTERS_AT_ONCE].encode("utf-8", "backslashreplace"))
        else:
            sys.stdout.write(text)


def tell(*messages: object) -> None:
    """Print to standard error, a line each."""
    with suppress(CommandError), _writing_to(sys.stderr):  # there is nowhere left to complain
        sys.stderr.writelines(_for_the_log(f"{printable(str(message))}\n") for message in messages)


def show(lines: Iterable[StyledLine]) -> None:
    """Print styled lines to standard output."""
    if not _is_terminal(sys.stdout):
        from steamcheck.report.formats.text import plain_text

        return say(plain_text(lines))

    from rich.console import Console
    from rich.text import Text

    console = Console(color_system=None if os.environ.get("NO_COLOR") else "auto")
    rows: list[Text] = []
    for spans in lines:
        text = Text.assemble(*((span.text, _STYLES.get(span.style, "")) for span in spans))
        # Only indented prose is wrapped: a heading must stay in one piece for its place to be clickable.
        first, *rest = text.wrap(console, max(console.width - 2, 20)) if text.plain.startswith(" ") else [text]
        rows += [first, *(Text("    ") + row for row in rest)]
    for row in rows:
        row.rstrip()
    console.print(Text("\n").join(rows), soft_wrap=True, end="\n" if rows else "")
    return None


def with_progress(items: Iterable[_Item], total: int) -> Iterable[_Item]:
    """Pass `items` through, with a progress bar if there are several and standard error is a terminal."""
    if total < 2 or not _is_terminal(sys.stderr):
        return items

    from rich.console import Console
    from rich.progress import track

    # Without auto_refresh there is no thread, which worker processes must not be forked beside.
    return track(items, "Checking plants", total, auto_refresh=False, console=Console(stderr=True), transient=True)


@contextmanager
def counting(label: str) -> Iterator[Callable[[], None]]:
    """Give a function to call at each step of work whose end is not known. A terminal shows the count."""
    if not _is_terminal(sys.stderr):
        yield lambda: None
        return

    from rich.console import Console

    steps = itertools.count(1)
    with Console(stderr=True).status(label) as status:
        yield lambda: status.update(f"{label} {next(steps)}")


@contextmanager
def showing_stages(first: str) -> Iterator[Callable[[str], None]]:
    """Give a function to call with each further stage of some work. A terminal shows them once the work is slow."""
    if not _is_terminal(sys.stderr):
        yield lambda stage: None
        return

    from threading import Event, Thread

    stages, done, start = [first], Event(), time.monotonic()

    def show_until_done() -> None:
        if done.wait(_QUICK):
            return
        from rich.console import Console
        from rich.live import Live
        from rich.text import Text

        def line() -> Text:
            return Text(f"{time.monotonic() - start:3.0f} s  {printable(stages[-1])}", no_wrap=True)

        with Live(console=Console(stderr=True), get_renderable=line, transient=True, redirect_stdout=False):
            done.wait()

    thread = Thread(target=show_until_done, daemon=True)
    thread.start()
    try:
        yield stages.append
    finally:
        done.set()
        thread.join()


def _is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def _for_the_log(text: str) -> str:
    """In GitHub Actions, break up text that the runner would obey as one of its commands."""
    return _WORKFLOW_COMMAND.sub(r"\g<0> ", text) if os.environ.get("GITHUB_ACTIONS") else text


@contextmanager
def _writing_to(stream: TextIO) -> Iterator[None]:
    """Flush a stream after writing, and ignore a broken pipe.

    So after `| head` has had enough, files are still written and the exit code still tells the verdict.
    """
    try:
        yield
        stream.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())  # or the flush at exit would fail again
        if not isinstance(error, BrokenPipeError):
            raise CommandError(f"cannot write the output: {error.strerror}") from error


def _spell(error: UnicodeError) -> tuple[str, int]:
    """Replace a character that cannot be encoded by an ASCII spelling. This is a `codecs` error handler."""
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    bare = "".join(part for part in unicodedata.normalize("NFKD", character) if not unicodedata.combining(part))
    return _SPELLINGS.get(character) or (bare if bare.isascii() else ascii(character)[1:-1]), error.start + 1
