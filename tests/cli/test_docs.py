"""Does what docs/ci.md and docs/commands.md say, as they say it."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest
import yaml

from tests.cli.helpers import HOUSE_RULE, TOO_FAST, commit, git, process, spool, write
from tests.support import ROOT

DOCS = ROOT / "docs"


def blocks(page, heading, language):
    section = re.search(rf"^#+ {heading}\n(.*?)(?=^##+ |\Z)", (DOCS / page).read_text(encoding="utf-8"), re.M | re.S)[1]
    found = re.findall(rf"^( *)```{language}\n(.*?)^\1```", section, re.M | re.S)
    return [re.sub(f"^{indent}", "", text, flags=re.M) for indent, text in found]


def shell(script, **variables):
    return process("bash", "-ec", script, **variables)


def test_the_adoption_guide_step_by_step():
    look, configure, accept, review, prune = blocks("ci.md", "Adopting steamcheck on an existing plant", "sh")
    write("plant.steam.yaml", spool())
    commit()
    assert shell(look).code == 1
    assert shell(configure).code == shell(accept).code == 0
    assert git("status", "--porcelain") == ""

    branch = "  Q: {type: pipe, from: B, dn: 50, length: 2 m, insulation: 50 mm}\n"
    branch += "  W: {type: consumer, from: Q, flow: 1200 kg/h, condenses: false}\n"
    write("plant.steam.yaml", spool() + branch)
    for command in review.splitlines():
        result = shell(command)
        assert (result.code, re.findall(r"\[steam-velocity\] (\w+)", result.out)) == (1, ["Q"])

    write("plant.steam.yaml", spool(80))
    assert shell(review).code == shell(prune).code == 0
    write("plant.steam.yaml", spool())
    assert shell(look).code == 1


def test_the_example_configuration_and_waiver(check):
    write(".steamcheck.yaml", *blocks("ci.md", "Configuration", "yaml"))
    write("house-rules/house-short.yaml", HOUSE_RULE)
    result = check(write("a.steam.yaml", spool(tag="MAIN", extra=blocks("ci.md", "Waivers", "yaml")[0])))
    assert (result.found, result.plant["waived"][0]["component"]) == ([("error", "house-short", "MAIN")], "MAIN")


def test_the_commands_of_the_github_and_gitlab_jobs(check):
    write("a.steam.yaml", spool())
    commit()
    git("update-ref", "refs/remotes/origin/main", "HEAD")
    assert check().found == [TOO_FAST]
    workflow, upload = map(yaml.safe_load, blocks("ci.md", "GitHub Actions", "yaml"))
    _, checking, comparing = (step["run"] for step in workflow["jobs"]["check"]["steps"] if "run" in step)
    assert shell(checking).out.startswith("::error file=a.steam.yaml,line=4,")
    assert Path(upload[0]["with"]["sarif_file"]).exists()
    assert shell(comparing, GITHUB_BASE_REF="main", GITHUB_STEP_SUMMARY="summary").code == 0
    assert Path("summary").read_text().startswith("## steamcheck: passed")

    shutil.rmtree("build")
    job = yaml.safe_load(*blocks("ci.md", "GitLab", "yaml"))["steamcheck"]
    assert shell(job["script"][1]).code == 1
    assert all(Path(name).exists() for name in (*job["artifacts"]["paths"], job["artifacts"]["reports"]["junit"]))


def test_the_python_example(run, capsys):
    run("init")
    exec(*blocks("commands.md", "Python", "python"), {})
    assert capsys.readouterr().out.startswith("True ")


def test_every_option_is_documented(run):
    manual = (DOCS / "commands.md").read_text(encoding="utf-8") + (DOCS / "ci.md").read_text(encoding="utf-8")
    for command in ("check", "fix", "diff", "baseline", "draw", "init", "schema"):
        options = set(re.findall(r"--[a-z-]+[a-z]", run(command, "--help").out))
        assert {option for option in options if option not in manual} == set()


@pytest.fixture
def _package_registry():
    """Asked apart from the hook, so that a fault in our packaging cannot pass for a missing network."""
    if os.environ.get("CI") == "true":
        return
    fetch = ("download", "--no-deps", "--no-cache-dir", "--retries=0", "--timeout=10", "--dest=probe", "pyyaml")
    if process(sys.executable, "-m", "pip", *fetch).code:
        pytest.skip("pip reaches no package registry, from which pre-commit would install the hook's dependencies")


@pytest.mark.usefixtures("_package_registry")
def test_the_hook_with_the_real_pre_commit(tmp_path):
    """pre-commit clones a copy of the working tree, and installs it with its dependencies as it would for a user."""
    source = tmp_path / "source"
    for folder in ("steamcheck", "schemas", "rules"):
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in (".pre-commit-hooks.yaml", "pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / file, source)
    commit(source)
    config = blocks("ci.md", "pre-commit", "yaml")[0].replace("<repository-url>", str(source))
    write("site/.pre-commit-config.yaml", config.replace("<revision>", git("rev-parse", "HEAD", cwd=source).strip()))
    write("site/notes.yaml", "not: a plant")
    commit("site")

    def save(name, text):
        write(f"site/{name}", text)
        script = "cd site; pre-commit install; git add .; git commit -m Change"
        return shell(script, PRE_COMMIT_HOME=str(tmp_path / "hooks"), PIP_NO_COMPILE="0")  # pip reads 0 as "compile=0"

    blocked = save("a.steam.yml", spool())
    assert "a.steam.yml:4:32: error [steam-velocity] P" in blocked.err, blocked.err
    assert (blocked.code, git("rev-list", "--count", "HEAD", cwd="site")) == (1, "1\n")
    write("site/a.steam.yml", spool(80))
    passed = save("b.steam.yaml", spool(80))
    assert re.search(r"steamcheck\.+Passed", passed.err), passed.err
    assert (passed.code, git("rev-list", "--count", "HEAD", cwd="site")) == (0, "2\n")

    write("site/.steamcheck.yaml", "exclude: [draft.steam.yaml]")
    write("site/X.STEAM.YAML", "steamcheck: 1\ninclude: part.yaml\n")
    write("site/part.yaml", spool(80))
    assert save("draft.steam.yaml", spool()).code == 0
    blocked = save("part.yaml", spool())
    assert (blocked.code, "part.yaml:4:32: error [steam-velocity] P" in blocked.err) == (1, True)

    rebase = shell("cd site; pre-commit run --hook-stage pre-rebase", PRE_COMMIT_HOME=str(tmp_path / "hooks"))
    assert (rebase.code, rebase.out) == (0, "")
