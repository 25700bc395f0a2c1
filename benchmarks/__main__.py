"""Generates plants, times steamcheck on them beside other programs, and prints the figures."""

import argparse
import compileall
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.figures import figures, with_figures
from benchmarks.jobs import ROOT, make_jobs
from benchmarks.timing import BenchmarkError, time_all

_PAGE = ROOT / "docs" / "performance.md"


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--runs", type=int, default=3, metavar="N", help="take the best of so many (default: 3)")
    parser.add_argument("--tespy", action="store_true", help="also run TESPy, once; it takes minutes")
    parser.add_argument("--peers", default=sys.executable, metavar="PYTHON", help="the Python with the `bench` extra")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the plants and the outputs there")
    parser.add_argument("--write", action="store_true", help="put the figures into docs/performance.md")
    arguments = parser.parse_args()
    if arguments.runs < 1:
        parser.error("--runs must be 1 or more")
    return arguments


def main() -> None:
    arguments = _arguments()
    # An installer compiles every package but an editable one.
    compileall.compile_dir(ROOT / "steamcheck", quiet=1)
    with TemporaryDirectory() as temporary:
        folder = arguments.keep or Path(temporary)
        folder.mkdir(parents=True, exist_ok=True)
        try:
            timings = time_all(make_jobs(folder, arguments.peers, tespy=arguments.tespy), arguments.runs, folder)
        except BenchmarkError as error:
            sys.exit(str(error))
    measured = figures(timings, arguments.runs)
    print(measured, end="")
    if arguments.write:
        _PAGE.write_text(with_figures(_PAGE.read_text(encoding="utf-8"), measured), encoding="utf-8")


if __name__ == "__main__":
    main()
