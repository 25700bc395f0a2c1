import re
from pathlib import Path

import pytest

from steamcheck import pipeline
from steamcheck.cli import batch
from tests.cli.helpers import RATHER_FAST, TOO_FAST, UNSOLVABLE, WAIVER, spool, write

TRAP_WITHOUT_CAPACITY = "  T: {type: trap, from: P}\n"


@pytest.mark.parametrize(
    ("dn", "options", "found", "code"),
    [
        (80, [], [], 0),
        (80, ["--fail-on", "note"], [], 0),
        (50, [], [RATHER_FAST], 0),
        (50, ["--fail-on", "warning"], [RATHER_FAST], 1),
        (50, ["--fail-on", "note"], [RATHER_FAST], 1),
        (40, [], [TOO_FAST], 1),
    ],
)
def test_exit_code_follows_the_severity(check, dn, options, found, code):
    result = check(write("a.steam.yaml", spool(dn)), *options)
    assert (result.code, result.found, result.plant["passed"], result.err) == (code, found, code == 0, "")


def test_strict_fails_on_a_check_that_lacks_data(run):
    write("a.steam.yaml", spool(80) + TRAP_WITHOUT_CAPACITY)
    assert run("check").code == 0
    result = run("check", "--strict")
    assert result.code == 1
    assert "FAILED a.steam.yaml: no findings; strict, and not every check could be evaluated" in result.out


@pytest.mark.parametrize(
    "excuse",
    [
        "rules: {flow-impossible: off, steam-velocity: off, consumer-pressure: off}",
        "rules: {flow-impossible: {severity: note}, steam-velocity: off, consumer-pressure: off}",
        "waivers: [{rule: flow-impossible, component: P, reason: Never mind}]",
    ],
)
def test_a_plant_that_cannot_be_solved_never_passes(run, check, excuse):
    write("a.steam.yaml", UNSOLVABLE + excuse)
    result = check()
    assert (result.code, result.plant["solved"], result.plant["passed"]) == (1, False, False)
    assert "a.steam.yaml:4:3: error: cannot be solved at P: " in run("check").out
    for name in ("sarif", "junit", "github"):
        assert "cannot be solved at P" in run("check", "--format", name).out


def test_folders_are_searched_in_order_and_each_plant_is_checked_once(check):
    wanted = ["z.steam.yaml", "a/B.STEAM.YAML", "a/c.steam.yml", "b/d.steam.yaml"]
    for name in [*wanted, "notes.yaml", ".git/x.steam.yaml", "node_modules/x.steam.yaml", "env/x.steam.yaml"]:
        write(name, spool(80))
    write("env/pyvenv.cfg", "")
    assert [plant["file"] for plant in check(".", Path("z.steam.yaml").resolve()).json["plants"]] == wanted


def test_a_named_file_may_have_any_name_and_a_wildcard_is_expanded(check):
    write("notes.yaml", spool())
    write("[old].yaml", spool())
    assert check("n*.yaml").found == check("[old].yaml").found == [TOO_FAST]


def test_without_a_command_it_shows_the_commands(run):
    assert run() == (2, "", run("--help").out)


def test_finding_no_plant_is_an_error(run):
    write("notes.yaml", spool())
    assert run("check") == (2, "", ".:1:1: no plant found; a plant's name ends in .steam.yaml or .steam.yml\n")


def test_a_file_that_another_includes_is_checked_as_its_part(check):
    write(
        "site.steam.yaml", "steamcheck: 1\ninclude: [a.steam.yaml]\ncomponents:\n  B: {type: boiler, pressure: 7 barg}"
    )
    write("a.steam.yaml", spool().replace("  B: {type: boiler, pressure: 7 barg}\n", ""))
    result = check()
    assert (result.code, result.err, result.plant["file"]) == (1, "", "site.steam.yaml")
    assert [(finding["file"], finding["line"]) for finding in result.plant["findings"]] == [("a.steam.yaml", 3)]


def test_an_unreadable_file_does_not_hide_the_others(run, check):
    write("a.steam.yaml", spool().replace("7 barg", "7 bar"))
    write("b.steam.yaml", spool())
    result = check(".", "missing.steam.yaml")
    assert (result.code, result.found) == (2, [TOO_FAST])
    assert [(error["file"], error["line"]) for error in result.json["errors"]] == [
        ("a.steam.yaml", 3),
        ("missing.steam.yaml", 1),
    ]
    assert result.err.startswith("a.steam.yaml:3:31: ")
    assert run("check").out.endswith(
        "INCOMPLETE 1 plant checked: 0 passed, 1 failed; the rest could not be checked, for mistakes in 1 file\n"
    )


def test_an_internal_error_is_reported_on_its_file_and_hides_nothing(check, monkeypatch):
    solve = pipeline.solve
    monkeypatch.setattr(
        pipeline, "solve", lambda layout, site, **_: 1 / 0 if "X" in layout.components else solve(layout, site)
    )
    write("a.steam.yaml", spool(tag="X"))
    write("b.steam.yaml", spool())
    result = check()
    assert (result.code, result.found) == (2, [TOO_FAST])
    assert result.err.startswith("a.steam.yaml:1:1: internal error, please report it: ZeroDivisionError")
    assert result.err.count("\n") == 1


def test_several_processes_give_the_same_output_as_one(check):
    for number, text in enumerate([spool(), "components: 3", spool(80), UNSOLVABLE, spool(extra=WAIVER)]):
        write(f"{number}.steam.yaml", text)
    alone = check("--jobs", "1")
    assert [plant["passed"] for plant in alone.json["plants"]] == [False, True, False, True]
    assert check("--jobs", "2") == alone


def test_processes_are_started_only_for_much_work(monkeypatch):
    monkeypatch.setattr(batch.os, "sched_getaffinity", lambda _: range(4), raising=False)
    small, large = write("small", spool()), write("large", "#" * 400_000)
    assert batch._process_count([small] * 10) == 1
    assert batch._process_count([large] * 10) == 4


def test_one_run_prints_text_and_writes_every_format(run):
    write("a.steam.yaml", spool())
    formats = ("json", "sarif", "junit", "html", "xlsx")
    result = run("check", *(f"--{name}=out/a.{name}" for name in formats))
    assert (result.code, result.out) == (1, run("check").out)
    for name in formats[:3]:
        assert Path(f"out/a.{name}").read_text() == run("check", "--format", name).out
    assert "steam-velocity" in Path("out/a.html").read_text(encoding="utf-8")
    assert Path("out/a.xlsx").read_bytes().startswith(b"PK")


def test_units_reach_text_and_report_but_not_json(run, check):
    write("a.steam.yaml", spool())
    assert "ft/s" in run("check", "--units", "us", "--html", "a.html").out
    assert "ft/s" in Path("a.html").read_text(encoding="utf-8")
    assert check("--units", "us") == check()


def test_the_appendix_can_be_left_out_of_the_report(run):
    write("a.steam.yaml", spool())
    whole, short = run("check", "--html", "whole.html"), run("check", "--html", "short.html", "--no-appendix")
    assert whole[:2] == short[:2]
    assert "<h1>Appendix" in Path("whole.html").read_text(encoding="utf-8")
    assert "<h1>Appendix" not in Path("short.html").read_text(encoding="utf-8")
    code, _, complaint = run("check", "--no-appendix")
    assert code == 2
    assert "give --html FILE too" in complaint


def test_draw_writes_or_prints_the_schematic(run):
    write("a.steam.yaml", spool())
    assert run("draw", "a.steam.yaml", "-o", "a.svg") == (0, "", "Wrote a.svg\n")
    assert run("draw", "a.steam.yaml").out == Path("a.svg").read_text(encoding="utf-8")
    assert "<svg" in Path("a.svg").read_text(encoding="utf-8")
    assert run("draw", "a.steam.yaml", "-o", "a.steam.yaml").code == 2


class TestASurveyedFailureThatMatchesNoTrap:
    @pytest.fixture(autouse=True)
    def _surveyed(self, run):
        run("init")
        self.plant = Path("plant.steam.yaml")
        write(self.plant, self.plant.read_text(encoding="utf-8") + "survey: survey.csv\n")
        write("survey.csv", "Tag,Condition\nT-1,OK\nT-2,OK\nT-98,OK\nT-99,blowing\n")

    def test_it_is_a_finding_in_every_output(self, run):
        result = run("check")
        assert (result.code, result.out.splitlines()[-2]) == (1, "FAILED plant.steam.yaml: 1 error; 2 notices")
        result = run("check", "--format", "github", "--html", "a.html", "--xlsx", "a.xlsx")
        assert (result.code, result.err) == (1, "Wrote a.html\nWrote a.xlsx\n")
        assert result.out.startswith("::error file=survey.csv,line=5,col=1,title=trap-failed::T-99")
        assert "matches no trap" in Path("a.html").read_text(encoding="utf-8")

    def test_other_notices_do_not_fail(self, run):
        write("survey.csv", "Tag,Condition\nT-1,OK\nT-2,OK\nT-98,OK\n")
        assert run("check", "--strict").code == 0

    def test_nor_does_it_where_the_rule_is_off(self, run):
        write(".steamcheck.yaml", "rules: {trap-failed: off}")
        assert run("check", "--strict").code == 0


def test_mistakes_about_rules_come_in_the_same_run_as_the_others(run):
    rest = """\
        rules: {steam-velocty: off, trap-capacity: {factr: 3}}
        waivers: [{rule: pipe-fal, component: P, reason: Level}]
    """
    write(".steamcheck.yaml", "rules: {bare-pip: off}")
    write("a.steam.yaml", spool(extra=rest).replace("length: 2 m", "length: 2 kg, rules: {drain-spacng: off}"))
    result = run("check")
    assert (result.code, len(result.err.splitlines())) == (2, 6)
    meant = re.findall(r"did you mean `([\w-]+)`", result.err)
    assert meant == ["bare-pipe", "drain-spacing", "steam-velocity", "factor", "pipe-fall"]


def test_no_option_may_be_abbreviated(run):
    assert "unrecognized arguments: --forc" in run("import", "list.csv", "--forc").err


def test_a_path_that_cannot_be_looked_at_does_not_hide_the_others(check):
    result = check("x" * 300 + ".steam.yaml", write("a.steam.yaml", spool()))
    assert (result.code, result.found) == (2, [TOO_FAST])
    assert ":1:1: cannot read the file: " in result.err
