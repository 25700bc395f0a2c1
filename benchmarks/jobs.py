"""What is timed."""

import json
import re
import subprocess
import sys
import tomllib
from functools import partial
from importlib.metadata import packages_distributions
from pathlib import Path

from benchmarks.hard_cases import starved_main, switching_valves, with_cases
from benchmarks.networks import Network, chain, grid, tree
from benchmarks.peers import SCRIPTS
from benchmarks.piping import piping
from benchmarks.site import separate_sites, site, undersized, unsized
from benchmarks.timing import BenchmarkError, Job

ROOT = Path(__file__).parent.parent
_BREWERY = ROOT / "sample_plants" / "brewery-as-found.steam.yaml"
_STEAMCHECK = ["-m", "steamcheck"]


def make_jobs(folder: Path, peers: str, *, tespy: bool) -> dict[str, Job]:
    """Writes the plants into the folder. `peers` is the Python that has pandapipes and TESPy."""

    written, checked = partial(_written, folder), partial(_checked, folder)

    def ours(label: str, name: str, network: Network) -> Job:
        return checked(label, name, network.plant())

    def theirs(program: str, label: str, name: str, network: Network, *options: str) -> Job:
        given = written(f"{name}.json", network.for_peers())
        command = [peers, str(SCRIPTS[program]), str(given), *options]
        return Job(" ".join([f"{label}: {program}", *options]).replace(" --", ", built "), command, _peer_outcome)

    small, looped = ("Tree, 1,000 pipes", "tree", tree(1000)), ("Grid, 1,013 pipes", "grid", grid(23))
    works = written("works.steam.yaml", site(20))
    report = folder / "works.html"
    with_report = check_job("Works, with the HTML report", works, "--html", str(report))
    jobs = {
        "tree": ours(*small),
        "tree-pandapipes": theirs("pandapipes", *small),
        "tree-pandapipes-singly": theirs("pandapipes", *small, "--one-by-one"),
        "tree-tespy": theirs("TESPy", *small)._replace(once=True),
        "large-tree": ours("Tree, 10,000 pipes", "large-tree", tree(10_000)),
        "huge-tree": ours("Tree, 100,000 pipes", "huge-tree", tree(100_000)),
        "grid": ours(*looped),
        "grid-pandapipes": theirs("pandapipes", *looped),
        "chain": ours("Chain, 10,000 pipes", "chain", chain(10_000)),
        "valves": checked("Switching valves, 30", "valves", switching_valves(30)),
        "many-valves": checked("Switching valves, 300", "many-valves", switching_valves(300)),
        "starved": checked("Starved main, 300 consumers", "starved", starved_main(300)),
        "long-starved": checked("Starved main, 3,000 consumers", "long-starved", starved_main(3000)),
        "cases": checked("Load cases, 6", "cases", with_cases(site(2), 6)),
        "many-cases": checked("Load cases, 60", "many-cases", with_cases(site(2), 60)),
        "works": check_job("Works, 1,003 components", works),
        "report": with_report._replace(describe=lambda _: f"A file of {report.stat().st_size / 1e6:.1f} MB"),
        "fix-undersized": fix_job("Works, undersized: `fix`", written("small.steam.yaml", undersized(site(20)))),
        "fix-auto": fix_job("Works, all `auto`: `fix`", written("auto.steam.yaml", unsized(site(20)))),
        "pcf": pcf_job("PCF, 10,000 parts: `import`", written("piping.pcf", piping(10_000))),
        "large-pcf": pcf_job("PCF, 100,000 parts: `import`", written("large-piping.pcf", piping(100_000))),
        "brewery": check_job("The sample brewery", _BREWERY),
        "used-imports": _import_job(
            "Importing the dependencies that the brewery needs", loaded_by("check", str(_BREWERY))
        ),
        "version": Job("`steamcheck --version`", [sys.executable, *_STEAMCHECK, "--version"]),
    }
    return {name: job for name, job in jobs.items() if tespy or name != "tree-tespy"}


def growth_jobs(folder: Path) -> dict[str, tuple[Job, Job]]:
    """Writes the plants into the folder, and returns by its label each large plant with a tenth of it."""

    def checked(name: str, plant: str) -> Job:
        return _checked(folder, name, name, plant)

    return {
        "Tree: 100,000 pipes over 10,000": (
            checked("huge-tree", tree(100_000).plant()),
            checked("large-tree", tree(10_000).plant()),
        ),
        "Works: 100,300 components over 10,030": (
            checked("huge-works", separate_sites(100, 20)),
            checked("large-works", separate_sites(10, 20)),
        ),
    }


def _written(folder: Path, name: str, text: str) -> Path:
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def _checked(folder: Path, label: str, name: str, plant: str) -> Job:
    return check_job(label, _written(folder, f"{name}.steam.yaml", plant))


def check_job(label: str, plant: Path, *options: str) -> Job:
    def outcome(output: str) -> str:
        (report,) = json.loads(output)["plants"]
        if not report["solved"] or any(finding["rule"] == "flow-impossible" for finding in report["findings"]):
            raise BenchmarkError(f"{label} was not solved")
        lowest = min(result.get("p_out_bara", float("inf")) for result in report["results"]["design"].values())
        return f"Findings: {len(report['findings'])}; lowest pressure {lowest:.2f} bara"

    command = [sys.executable, *_STEAMCHECK, "check", str(plant), "--format", "json", *options]
    return Job(label, command, outcome, exit_codes=(0, 1))


def fix_job(label: str, plant: Path) -> Job:
    """Without `--write`, so that every run has the same work. The mended plant must pass."""

    def outcome(output: str) -> str:
        if not (changes := re.search(r"^(\d+) changes?:", output, re.M)):
            raise BenchmarkError(f"{label} changed nothing")
        return f"Changes: {changes[1]}"

    return Job(label, [sys.executable, *_STEAMCHECK, "fix", str(plant)], outcome)


def pcf_job(label: str, drawing: Path) -> Job:
    """The parts must be joined into one plant, with one source."""

    def outcome(output: str) -> str:
        if output.count("type: boiler") != 1:
            raise BenchmarkError(f"{label} was not joined")
        return f"Components: {output.count('type: ')}"

    return Job(label, [sys.executable, *_STEAMCHECK, "import", str(drawing)], outcome)


def _peer_outcome(output: str) -> str:
    solved = json.loads(output)
    return f"Version {solved['version']}; lowest pressure {min(solved['pressures']) / 1e5:.2f} bara"


def _import_job(label: str, modules: list[str]) -> Job:
    names = ", ".join(modules)
    return Job(label, [sys.executable, "-c", f"import {names}"], lambda _: names)


def dependencies() -> list[str]:
    """The module of each dependency that pyproject.toml declares."""
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    wanted = {_plain(re.split(r"[^\w-]", requirement)[0]) for requirement in declared}
    return sorted(
        module
        for module, distributions in packages_distributions().items()
        if not module.startswith("_") and module.isidentifier() and wanted & set(map(_plain, distributions))
    )


def _plain(distribution: str) -> str:
    return distribution.lower().replace("_", "-")


def loaded_by(*arguments: str) -> list[str]:
    """The dependencies that a steamcheck command imports."""
    command = [sys.executable, "-X", "importtime", *_STEAMCHECK, *arguments]
    lines = subprocess.run(command, capture_output=True, text=True).stderr.splitlines()
    imported = {line.rpartition("|")[2].strip() for line in lines}
    return [module for module in dependencies() if module in imported]
