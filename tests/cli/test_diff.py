import re
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from tests.cli.helpers import HOUSE_RULE, UNSOLVABLE, WAIVER, commit, git, process, spool, write


@pytest.fixture
def diff(run):
    return lambda old, new, *options: run("diff", write("old.yaml", old), write("new.yaml", new), *options)


@pytest.mark.parametrize(
    ("old", "new", "code", "said"),
    [
        (spool(), "# moved\n" + spool(), 0, "PASSED Findings in 1 plant: 0 new, 0 worse, 1 unchanged"),
        (spool(80), spool(), 1, "new.yaml:4:32: new error [steam-velocity] P"),
        (spool(80), spool(50), 0, "new warning [steam-velocity] P"),
        (spool(), spool(flow=1300), 1, "worse error [steam-velocity] P"),
        (spool(), spool(flow=1100), 0, "better [steam-velocity] P"),
        (spool(), spool(80), 0, "\nfixed [steam-velocity] P"),
        (spool(), spool(extra=WAIVER), 0, "waived [steam-velocity] P\n  Reason: Short spool"),
        (spool(extra=WAIVER), spool(), 1, "new error [steam-velocity] P"),
        (spool(), spool(extra="rules: {steam-velocity: off}"), 0, "switched off [steam-velocity] P"),
        (spool(), spool(80, tag="Q"), 0, "removed [steam-velocity] P"),
        (UNSOLVABLE, UNSOLVABLE, 1, "error: cannot be solved at P"),
    ],
)
def test_only_what_is_new_or_worse_fails(diff, old, new, code, said):
    result = diff(old, new)
    assert said in result.out
    assert (result.code, result.err) == (code, "")


def test_fail_on_sets_the_severity_that_counts(diff):
    assert diff(spool(80), spool(50), "--fail-on", "warning").code == 1


def test_figures_that_moved_are_listed_in_the_readers_units(diff):
    assert re.search(r"U +Flow +1200 kg/h → 1000 kg/h", diff(spool(80), spool(80, flow=1000)).out)
    # 1000 kg is 2204.6 lb.
    assert "→ 2205 lb/h" in diff(spool(80), spool(80, flow=1000), "--units", "us").out
    assert re.search(r"Outlet pressure +7 barg → 8 barg", diff(spool(80), spool(80).replace("7 b", "8 b"), "-v").out)
    assert "Moved" not in diff(spool(80), spool(80, flow=1201)).out


def test_many_moves_are_cut_to_the_largest_of_each_kind(diff):
    def plant(pressure, step):
        users = (
            f"  U{n}: {{type: consumer, from: P, flow: {10 + n * step} kg/h, condenses: false}}\n" for n in range(9)
        )
        return spool(100).replace("7 barg", pressure) + "".join(users)

    rows = re.findall(r"^  (\w+) +(.+?)  +\d.* → ", diff(plant("7 barg", 0), plant("8 barg", 5)).out, re.MULTILINE)
    assert [figure.endswith("pressure") for _, figure in rows] == [True] * 6 + [False] * 6
    assert [tag for tag, _ in rows[8:]] == ["U8", "U7", "U6", "U5"]


def test_markdown_is_a_table_in_which_a_tag_stays_text(diff):
    tag = '"<b>*a*|[x](y)@z"'
    result = diff(spool(80, tag=tag), spool(tag=tag), "--format", "markdown")
    html = MarkdownIt("commonmark").enable("table").render(result.out)
    assert "<h2>steamcheck: failed</h2>" in html
    cells = re.findall(r"<td>(.*)</td>", html)[:5]
    assert cells == ["<strong>new</strong>", "error", "steam-velocity", "&lt;b&gt;*a*|[x](y)@\u200bz", "new.yaml:4"]


def test_an_unreadable_side_is_an_error(diff):
    assert diff("components: [", spool()).code == diff(spool(), "components: [").code == 2


def test_two_folders_are_paired_by_path_and_judged_by_the_new_configuration(run):
    for name in ("old/a.steam.yaml", "old/gone.steam.yaml", "new/a.steam.yaml", "new/added.steam.yaml"):
        write(name, spool(50))
    write("new/.steamcheck.yaml", "rules: {steam-velocity: {severity: error}}")
    result = run("diff", "old", "new")
    assert "new/added.steam.yaml: a new plant" in result.out
    assert "old/gone.steam.yaml: deleted" in result.out
    assert result.out.endswith("FAILED Findings in 3 plants: 1 new, 0 worse, 1 removed, 1 unchanged\n")


class TestAgainstARevision:
    @pytest.fixture(autouse=True)
    def _repository(self):
        write("area/a.steam.yaml", spool() + "include: [../common.yaml]\n")
        write("common.yaml", "steamcheck: 1\nsite: {ambient: 10 C}\n")
        commit()

    def test_a_change_is_seen_from_any_folder_and_the_repository_is_left_alone(self, run, monkeypatch):
        assert run("diff", "HEAD") == (0, "PASSED Findings in 1 plant: 0 new, 0 worse, 1 unchanged\n", "")
        write("area/a.steam.yaml", spool(flow=1300))
        index = Path(".git/index").read_bytes()
        assert "area/a.steam.yaml:4:32: worse error" in run("diff", "HEAD").out
        assert Path(".git/index").read_bytes() == index
        monkeypatch.chdir("area")
        assert run("diff", "HEAD").code == run("diff", "HEAD", "a.steam.yaml").code == 1

    def test_the_old_side_reads_the_included_files_and_configuration_of_its_time(self, run):
        write("common.yaml", "steamcheck: 1\n" + WAIVER)
        assert "0 new, 0 worse, 1 waived" in run("diff", "HEAD").out
        git("restore", ".")
        write(".steamcheck.yaml", "rules: {steam-velocity: off}")
        assert "0 new, 0 worse, 1 switched off" in run("diff", "HEAD").out

    def test_a_renamed_plant_keeps_its_findings(self, run):
        git("mv", "area/a.steam.yaml", "area/b.steam.yaml")
        assert run("diff", "HEAD").out == "PASSED Findings in 1 plant: 0 new, 0 worse, 1 unchanged\n"

    def test_added_and_deleted_plants(self, run):
        Path("area/a.steam.yaml").unlink()
        result = run("diff", "HEAD", "area/a.steam.yaml")
        assert (result.code, result.out.splitlines()[0]) == (0, "HEAD:area/a.steam.yaml: deleted")
        write("b.steam.yaml", spool(tag="Q"))
        assert run("diff", "HEAD").code == 1

    def test_an_excluded_plant_is_not_called_deleted(self, run):
        write(".steamcheck.yaml", "exclude: area")
        assert run("diff", "HEAD").out.startswith("HEAD:area/a.steam.yaml: now excluded")

    def test_a_sparse_checkout(self, run):
        write("elsewhere/b.yaml", "left: out")
        commit()
        git("sparse-checkout", "set", "--sparse-index", "area")
        assert run("diff", "HEAD", "area") == (0, "PASSED Findings in 1 plant: 0 new, 0 worse, 1 unchanged\n", "")

    def test_the_repair_of_an_unreadable_plant_can_pass(self, run):
        write("area/a.steam.yaml", "components: [")
        commit()
        write("area/a.steam.yaml", spool(80))
        result = run("diff", "HEAD")
        assert result.code == 0
        assert "the old side cannot be read: HEAD:area/a.steam.yaml:" in result.out

    def test_rules_that_the_revision_does_not_hold_are_taken_from_today(self, run):
        write(".steamcheck.yaml", "rule_folders: [house]")
        write(".gitignore", "house")
        commit()
        write("house/house-short.yaml", HOUSE_RULE)
        assert run("diff", "HEAD").out == "PASSED Findings in 1 plant: 0 new, 0 worse, 2 unchanged\n"

    @pytest.mark.parametrize(
        ("arguments", "message"),
        [
            (["mian"], "`mian` is not a file, a folder or a git revision"),
            (["HEAD", "missing.steam.yaml"], "missing.steam.yaml is no file or folder, now or in HEAD"),
            (["area/a.steam.yaml"], "steamcheck diff HEAD area/a.steam.yaml"),
            (["area/a.steam.yaml", "area"], "compare two files or two folders"),
        ],
    )
    def test_mistaken_arguments(self, run, arguments, message):
        result = run("diff", *arguments)
        assert (result.code, result.out) == (2, "")
        assert message in result.err


def test_a_revision_needs_a_repository(run):
    assert "`HEAD` is not a file or folder, and . lies in no git repository" in run("diff", "HEAD").err


def test_two_revisions_are_refused_with_the_reason(run):
    write("a.steam.yaml", spool())
    commit()
    assert "a revision is compared with the working tree" in run("diff", "HEAD", "HEAD").err
    assert "name one, not a range" in run("diff", "HEAD..HEAD").err


def test_in_a_hook_of_a_linked_worktree_an_old_finding_is_not_new():
    write("repository/plants/a.steam.yaml", spool())
    commit("repository")
    git("worktree", "add", "-q", "../linked", cwd="repository")
    hook = {"GIT_DIR": git("rev-parse", "--absolute-git-dir", cwd="linked").strip()}
    result = process("steamcheck", "diff", "HEAD", "plants", cwd="linked", **hook)
    assert result == process("steamcheck", "diff", "HEAD", "plants", cwd="linked")
    assert result.code == 0
