"""Writes output: whole or not at all, and never over an input."""

import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from steamcheck.cli.exits import CommandError

_INPUT_ENDINGS = {".yaml": "YAML files", ".yml": "YAML files", ".csv": "CSV files", ".tsv": "TSV files"}


def write_file(path: Path, content: str | bytes, *, inputs: Iterable[str | Path] = ()) -> None:
    """Write a file atomically, unless it is one of `inputs`.

    Missing folders are made, and a link is written through. Text is saved as UTF-8.
    """
    refuse_input(path, inputs)
    data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a device or a pipe must not be replaced
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise CommandError(f"cannot write {path}: {error.strerror or error}") from error


def replace_files(files: Mapping[Path, tuple[bytes, bytes]]) -> None:
    """Replace the old content of every file by the new, or of none. A file that has changed meanwhile stops it."""
    done: list[Path] = []
    path = Path()
    try:
        for path, (old, _) in files.items():
            if path.read_bytes() != old:
                raise CommandError(f"{path} has changed meanwhile, so nothing is written")
            if not os.access(path, os.W_OK):
                raise CommandError(f"{path} is read-only, so nothing is written")
        with ExitStack() as stack:
            staged = {}
            for path, (_, new) in files.items():
                staged[path] = stack.enter_context(_staged(Path(os.path.realpath(path)), new))
            for path, temporary in staged.items():
                temporary.replace(os.path.realpath(path))
                done.append(path)
    except BaseException as error:
        for each in done:
            _replace(Path(os.path.realpath(each)), files[each][0])
        if isinstance(error, OSError):
            raise CommandError(f"cannot write {path}: {error.strerror or error}; nothing is changed") from error
        raise


def refuse_input(path: Path, inputs: Iterable[str | Path]) -> None:
    """Raise `CommandError` if `path` is the same file as one of `inputs`."""
    for source in inputs:
        with suppress(OSError):
            if path.samefile(source):
                raise CommandError(f"will not write over {path}, which is an input")


def check_report_paths(paths: Iterable[Path], *, may_be_baseline: bool = False) -> None:
    """Raise `CommandError` if an output is named like an input file, is `-`, or is named twice.

    Going by the name also guards input files that this run never reads.
    """
    from steamcheck.load.project.baseline import BASELINE_NAME

    endings = _INPUT_ENDINGS if may_be_baseline else _INPUT_ENDINGS | {BASELINE_NAME: "baselines"}
    seen = set()
    for path in paths:
        target = Path(os.path.realpath(path))
        for ending, kind in endings.items():
            if path.name.lower().endswith(ending) or target.name.lower().endswith(ending):
                raise CommandError(f"will not write a report to {path}: {kind} are input; name the file to write")
        if str(path) == "-":
            raise CommandError("`-` is not a file; without the option, output goes to standard output")
        if target in seen:
            raise CommandError(f"{path} is named for two outputs")
        seen.add(target)


def _replace(target: Path, data: bytes) -> None:
    if not target.parent.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
    with _staged(target, data) as temporary:
        temporary.replace(target)


@contextmanager
def _staged(target: Path, data: bytes) -> Iterator[Path]:
    """Give a complete file beside the target, with its permissions. It is removed unless it has been moved."""
    temporary = target.with_name(f".steamcheck-{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        yield temporary
    finally:
        temporary.unlink(missing_ok=True)
