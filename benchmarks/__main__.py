"""Generates plants, times steamcheck on them beside other programs, and prints the figures."""

import argparse
import compileall
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.figures import figures, growth_figures, with_figures
from benchmarks.jobs import ROOT, growth_jobs, make_jobs
from benchmarks.time_slices import growth
from benchmarks.timing import BenchmarkError, time_all

_PAGE = ROOT / "docs" / "performance.md"


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--runs", type=int, default=3, metavar="N", help="run each job so often (default: 3)")
    parser.add_argument("--growth", action="store_true", help="instead, time the largest plants against a tenth")
    parser.add_argument("--tespy", action="store_true", help="also run TESPy, once; it takes minutes")
    parser.add_argument("--peers", default=sys.executable, metavar="PYTHON", help="the Python with the `bench` extra")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the plants and the outputs there")
    parser.add_argument("--write", action="store_true", help="put the figures into docs/performance.md")
    arguments = parser.parse_args()
    if arguments.runs < 1:
        parser.error("--runs must be 1 or more")
    return arguments


def _measure(arguments: argparse.Namespace, folder: Path) -> str:
    runs = arguments.runs
    if arguments.growth:
        return growth_figures(growth(growth_jobs(folder), runs, folder), runs)
    return figures(time_all(make_jobs(folder, arguments.peers, tespy=arguments.tespy), runs, folder), runs)


def main() -> None:
    arguments = _arguments()
    # An installer compiles every package but an editable one.
    compileall.compile_dir(ROOT / "steamcheck", quiet=1)
    with TemporaryDirectory() as temporary:
        folder = arguments.keep or Path(temporary)
        folder.mkdir(parents=True, exist_ok=True)
        try:
            measured = _measure(arguments, folder)
        except BenchmarkError as error:
            sys.exit(str(error))
    print(measured, end="")
    if arguments.write:
        mark = "growth" if arguments.growth else "measured"
        _PAGE.write_text(with_figures(_PAGE.read_text(encoding="utf-8"), mark, measured), encoding="utf-8")


if __name__ == "__main__":
    main()
