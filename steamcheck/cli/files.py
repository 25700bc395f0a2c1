"""Writes output: whole or not at all, and never over an input."""

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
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
    temporary = target.with_name(f".steamcheck-{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)
