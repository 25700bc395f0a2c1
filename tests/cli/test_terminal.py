"""The text that people read, and the consoles that they read it on."""

import io
import json
import os
import re
import subprocess
import sys
import time
from contextlib import redirect_stdout, suppress
from pathlib import Path

import pytest

from steamcheck.cli import main
from steamcheck.cli import terminal as streams
from tests.cli.helpers import WAIVER, environment, process, spool, write
from tests.support import SAMPLES

STEAMCHECK = (sys.executable, "-m", "steamcheck")


def test_a_finding_says_where_what_and_what_to_do(run):
    write("a.steam.yaml", spool(50, extra="cases: {peak: {U: {flow: 1400 kg/h}}}"))
    lines = run("check").out.splitlines()
    assert lines[0] == "a.steam.yaml:4:32: warning [steam-velocity] P (case peak)"
    assert "30 m/s" in lines[1]
    assert lines[2] == "  Also fails in: design"
    assert lines[3].startswith("  Fix: Use DN80")  # by hand, DN65 would still run at 30.3 m/s
    assert lines[4].startswith("  Source: ")
    assert lines[-2] == "PASSED a.steam.yaml: 1 warning"
    assert re.match(r"Checks: \d+ passed, 1 failed", lines[-1])


def test_waivers_are_shown_and_an_expired_one_gives_a_notice(run):
    write("a.steam.yaml", spool(extra=WAIVER))
    assert "Waived:\n  steam-velocity: Short spool (until 2099-06-30) [P]\n" in run("check").out
    result = run("check", write("a.steam.yaml", spool(extra=WAIVER.replace("2099", "2019"))))
    assert result.code == 1
    assert re.search(r"^a.steam.yaml:7:5: notice: .*expired on 2019-06-30", result.out, re.MULTILINE)
    assert "FAILED a.steam.yaml: 1 error; 1 notice\n" in result.out


def test_what_is_left_open_is_summed_up_unless_verbose(run):
    traps = "".join(f"  T{number}: {{type: trap, from: P, at: {number} mm}}\n" for number in range(1, 201))
    write("a.steam.yaml", spool(80) + traps)
    brief, full = run("check").out, run("check", "--verbose").out
    assert re.search(r"^  trap-capacity: .* \[T1, T2, T3 and 197 more\]$", brief, re.MULTILINE)
    assert len(brief.splitlines()) < 25
    assert ", ".join(f"T{number}" for number in range(1, 201)) in full


def test_assumptions_that_differ_in_a_number_share_a_row(run):
    drained = "  V{0}: {{type: isolation_valve, from: B, dn: {0}}}\n  T{0}: {{type: trap, from: V{0}}}\n"
    write("a.steam.yaml", spool(80) + "".join(map(drained.format, (25, 50, 100))))
    low, _, high = sorted(re.findall(r"K = ([\d.]+)", run("check", "-v").out), key=float)
    assert f"K = {low} to {high} [V100, V25, V50]" in run("check").out


def test_among_many_plants_it_is_only_counted(run):
    for name in "ab":
        write(f"{name}.steam.yaml", spool(80))
    lines = run("check").out.splitlines()
    assert lines[0] == "PASSED a.steam.yaml: no findings"
    assert re.fullmatch(r"Checks: \d+ passed, 0 failed, 2 not evaluated, 1 not covered; \d+ assumptions", lines[1])
    assert lines[-1] == "PASSED 2 plants checked: 2 passed, 0 failed"
    for option in ("--verbose", "--strict"):
        assert run("check", option).out.count("boiler-capacity: give `capacity` [B]") == 2


def test_control_characters_never_reach_the_terminal(run):
    waiver = WAIVER.replace("Short spool", r'"one\ntwo\e[2J\x9b\u202e"')
    write("\x1b[31m\n.steam.yaml", spool(extra=waiver))
    write("\x07.steam.yaml", r'"\e[2J": 1')
    for arguments in (["check"], ["check", "--format", "github"], ["baseline", "-o", "\x1b.json"]):
        result = run(*arguments)
        assert all(line.isprintable() for line in (result.out + result.err).split("\n"))
    assert r"PASSED \x1b[31m .steam.yaml: no open findings" in run("check").out


def test_an_ascii_console_gets_words_for_what_it_lacks():
    write("a.steam.yaml", spool(tag="Süd°火"))
    result = process(*STEAMCHECK, "check", PYTHONIOENCODING="ascii")
    assert (result.code, result.err) == (1, "")
    assert r"[steam-velocity] Sueddeg \u706b" in result.out


def test_json_is_the_same_from_run_to_run():
    plant = str(SAMPLES / "brewery-as-found.steam.yaml")
    first, second = (process(*STEAMCHECK, "check", plant, "--format", "json", PYTHONHASHSEED=seed) for seed in "12")
    assert (first.code, first) == (1, second)


def test_a_closed_pipe_costs_neither_the_verdict_nor_the_files():
    write("a.steam.yaml", spool())
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*STEAMCHECK, "check", "--json", "a.json"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr, Path("a.json").exists()) == (1, b"Wrote a.json\n", True)


@pytest.mark.parametrize(
    ("command", "code", "complaint"),
    [
        ("check >&-", 1, ""),
        ("check --format json >&-", 1, ""),
        ("check missing 2>&-", 2, ""),
        ("check >/dev/full", 2, "steamcheck: cannot write the output: No space left on device\n"),
    ],
)
def test_a_stream_that_is_closed_or_full(command, code, complaint):
    if "/dev/full" in command and not Path("/dev/full").exists():
        pytest.skip("no /dev/full")
    write("a.steam.yaml", spool())
    assert process("bash", "-c", f"steamcheck {command}") == (code, "", complaint)


def test_output_can_be_caught_in_a_string():
    write("a.steam.yaml", spool(tag="Süd"))
    with redirect_stdout(io.StringIO()) as caught:
        assert main(["check", "--format", "json"]) == 1
    assert json.loads(caught.getvalue())["plants"][0]["findings"][0]["component"] == "Süd"


def test_text_gives_no_commands_to_github(run, monkeypatch):
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    write("::error::.steam.yaml", spool(tag='"##[error]P"'))
    assert run("check").out.startswith(": :error::.steam.yaml:4:43: error [steam-velocity] ## [error]P\n")
    assert run("check", "--format", "github").out.startswith("::error file=")


def on_a_terminal(**variables):
    screen, terminal = pytest.importorskip("pty").openpty()
    variables = environment(TERM="xterm", COLUMNS="80", NO_COLOR="") | variables
    shown = b""
    with subprocess.Popen([*STEAMCHECK, "check"], stdout=terminal, stderr=terminal, env=variables):
        os.close(terminal)
        with suppress(OSError):  # how Linux says that the other end has closed
            while chunk := os.read(screen, 4096):
                shown += chunk
    os.close(screen)
    return shown.decode()


def test_a_terminal_gets_colour_and_progress():
    write("a.steam.yaml", spool(tag='"[red]P"'))
    write("b.steam.yaml", spool(80))
    shown = on_a_terminal()
    assert "Checking plants" in shown
    assert "\x1b[1;31merror\x1b[0m [steam-velocity] \x1b[1m[red]P" in shown


class Screen(io.StringIO):
    def __init__(self, is_terminal):
        super().__init__()
        self.isatty = lambda: is_terminal


@pytest.mark.parametrize(("is_terminal", "quick", "is_shown"), [(True, 0, True), (True, 60, False), (False, 0, False)])
def test_stages_show_only_on_a_terminal_and_when_slow(is_terminal, quick, is_shown, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(streams, "_QUICK", quick)
    monkeypatch.setattr(sys, "stderr", screen := Screen(is_terminal))
    with streams.showing_stages("Reading") as on_stage:
        on_stage("Solving: [red]night\a")
        for _ in range(1000 if is_shown else 1):
            if "Solving" not in screen.getvalue():
                time.sleep(0.01)
    assert ("Solving: [red]night" in screen.getvalue(), bool(screen.getvalue())) == (is_shown, is_shown)
    assert "\a" not in screen.getvalue()


def test_no_color_is_honoured():
    write("a.steam.yaml", spool())
    shown = on_a_terminal(NO_COLOR="1")
    assert shown.startswith("a.steam.yaml:4:32: error [steam-velocity] P")
    assert "\x1b" not in shown
