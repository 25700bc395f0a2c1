"""Imports run one way, and what is slow to import is imported only on the path that needs it."""

import ast
import subprocess
import sys

import pytest

from steamcheck.components import COMPONENT_TYPES
from tests.support import ROOT, SAMPLES

PACKAGE = ROOT / "steamcheck"
LAYERS = [
    {"record"},
    {"version", "shipped", "problems", "measures", "units", "data", "physics", "settings", "site", "graphs", "paths"},
    {"markdown"},
    {"results"},
    {"elements"},
    {"components"},
    {"plant"},
    {"load"},
    {"solve"},
    {"analysis"},
    {"rules"},
    {"report"},
    {"pipeline", "api"},
    {"fixing"},
    {"__init__"},
    {"cli", "__main__"},
]
LEVELS = {part: level for level, parts in enumerate(LAYERS) for part in parts}


def imported_names(file):
    """Imports inside functions count too."""
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{file} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def imported_parts(file):
    for package, part, *_ in (f"{name}.".split(".") for name in imported_names(file)):
        if package == "steamcheck":
            yield part if part in LEVELS else "__init__"


def test_no_stage_imports_a_later_one():
    against_the_flow = [
        f"{file.relative_to(ROOT)} imports {part}"
        for file in sorted(PACKAGE.rglob("*.py"))
        for part in imported_parts(file)
        if LEVELS[part] > LEVELS[file.relative_to(PACKAGE).parts[0].removesuffix(".py")]
    ]
    assert against_the_flow == []


def test_only_the_components_know_their_classes():
    modules = tuple({f"{kind.__module__}." for kind in COMPONENT_TYPES.values()})
    outside = (file for file in sorted(PACKAGE.rglob("*.py")) if file.parent.name != "components")
    assert [(file.name, name) for file in outside for name in imported_names(file) if name.startswith(modules)] == []


def packages_loaded_by(*arguments):
    """Those from outside the standard library, in a fresh interpreter."""
    script = """if True:
        import sys
        before = set(sys.modules)
        from steamcheck.cli import main
        try:
            code = main(sys.argv[1:])
        except SystemExit as stop:
            code = stop.code
        print(*{name.partition(".")[0] for name in set(sys.modules) - before}, file=sys.stderr)
        sys.exit(code)
    """
    done = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True)
    assert done.returncode in (0, 1), done.stderr
    return set(done.stderr.split()) - sys.stdlib_module_names


@pytest.mark.parametrize("arguments", [["--version"], ["--help"], ["check", "--help"]])
def test_help_and_version_import_no_dependency(arguments):
    assert packages_loaded_by(*arguments) == {"steamcheck"}


def test_a_plain_check_imports_nothing_slow():
    loaded = packages_loaded_by("check", str(SAMPLES / "brewery-as-found.steam.yaml"))
    assert "yaml" in loaded
    slow = {"jinja2", "jsonschema", "numpy", "openpyxl", "PIL", "python_calamine", "rich", "scipy", "xlrd"}
    assert loaded & slow == set()
