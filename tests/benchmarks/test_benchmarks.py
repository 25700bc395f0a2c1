"""That the benchmark times what it says. Nothing here depends on a time."""

import json
import resource
import sys

import pytest

import steamcheck
from benchmarks.figures import figures, growth_figures, with_figures
from benchmarks.jobs import check_job, dependencies, fix_job, loaded_by, pcf_job
from benchmarks.networks import Network, Pipe, chain, grid, tree
from benchmarks.piping import piping
from benchmarks.site import separate_sites, site, undersized, unsized
from benchmarks.time_slices import cpu_times
from benchmarks.timing import BenchmarkError, Job, Timing, time_once
from tests.support import ROOT, SAMPLES


def test_the_shapes():
    assert [pipe[:2] for pipe in tree(5).pipes] == [(0, 1), (1, 2), (1, 3), (2, 4), (2, 5)]
    assert list(tree(5).loads) == [3, 4, 5]
    assert [pipe[:2] for pipe in grid(2).pipes] == [(0, 1), (1, 2), (3, 4), (1, 3), (2, 4)]
    assert len(grid(23).pipes) == 1013


@pytest.mark.parametrize("network", [tree(20), grid(4), chain(30)], ids=["tree", "grid", "chain"])
def test_the_other_programs_get_the_network_that_we_solve(network, written):
    ours = steamcheck.check(written(network.plant())).results["design"]
    theirs = json.loads(network.for_peers())
    for junction, flow in theirs["loads"].items():
        assert ours[f"U{junction}"]["flow_kg_h"] == pytest.approx(flow * 3600)
    # Their heat loss is taken at the boiler's temperature, so it is ours only in the first pipe.
    first = theirs["pipes"][0]
    assert ours["P0"]["heat_loss_w"] == pytest.approx(first["heat_loss"] * first["length"], rel=0.005)


def test_the_works_is_a_sound_plant_that_every_rule_can_judge(written):
    report = steamcheck.check(written(site(2)))
    assert (report.passed, report.solved, report.not_evaluated) == (True, True, ())
    assert site(2).count("{type:") == 103


def test_each_of_the_separate_works_is_the_whole_works(written):
    one = steamcheck.check(written(site(1))).results["design"]
    three = steamcheck.check(written(separate_sites(3, 1))).results["design"]
    assert three.keys() == {f"W{n}-{tag}" for n in range(3) for tag in one}
    assert three["W2-B"]["flow_kg_h"] == pytest.approx(one["B"]["flow_kg_h"])


@pytest.mark.parametrize("spoil", [undersized, unsized])
def test_the_works_is_mended_and_its_file_left_for_the_next_run(spoil, written, tmp_path):
    plant = written(spoil(site(1)))
    assert int(time_once(fix_job("Works", plant), tmp_path / "out").outcome.removeprefix("Changes: ")) > 20
    assert plant.read_text(encoding="utf-8") == spoil(site(1))


def test_the_piping_has_its_parts_and_is_joined(tmp_path):
    (tmp_path / "a.pcf").write_text(text := piping(1000), encoding="utf-8")
    assert text.count("SKEY") == 1000
    assert time_once(pcf_job("PCF", tmp_path / "a.pcf"), tmp_path / "out").outcome.startswith("Components: ")


def test_a_plant_that_is_not_solved_is_not_timed(written, tmp_path):
    job = check_job("Thin", written(Network([Pipe(0, 1, 25, 1000)], {1: 2.0}).plant()))
    with pytest.raises(BenchmarkError, match="Thin was not solved"):
        time_once(job, tmp_path / "out")


def test_a_program_that_fails_is_not_timed(tmp_path):
    with pytest.raises(BenchmarkError, match="Broken ended with exit code 3"):
        time_once(Job("Broken", [sys.executable, "-c", "raise SystemExit(3)"]), tmp_path / "out")


def test_time_slices_give_each_run_the_time_that_it_counts_itself(tmp_path, monkeypatch):
    monkeypatch.setattr("benchmarks.time_slices._SLICE", 0.02)
    counted = {"long": [], "short": []}

    def job(name, loops):
        script = f"import os, time; sum(range({loops})); print(time.process_time(), flush=True); os._exit(0)"
        return Job(name, [sys.executable, "-S", "-c", script], lambda output: counted[name].append(float(output)))

    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    long, shorts = cpu_times(job("long", 10_000_000), job("short", 1_000_000), tmp_path)
    assert len(shorts) == 10
    assert long + sum(shorts) == pytest.approx(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before)
    # A process goes on using time as it ends, so its own count is a lower bound.
    assert all(ours >= own for ours, own in zip([long, *shorts], counted["long"] + counted["short"], strict=True))


def test_a_failure_ends_both_runs_of_the_time_slices(tmp_path, monkeypatch):
    monkeypatch.setattr("benchmarks.time_slices._SLICE", 0.02)
    endless = Job("", [sys.executable, "-c", "while True: pass"])
    with pytest.raises(BenchmarkError, match="Broken ended with exit code 3"):
        cpu_times(endless, Job("Broken", [sys.executable, "-c", "raise SystemExit(3)"]), tmp_path)


def test_peak_memory_is_the_command_s_own(tmp_path):
    timing = time_once(Job("", [sys.executable, "-c", "print(len(b'x' * 50_000_000))"], str.strip), tmp_path / "out")
    assert timing.outcome == "50000000"
    assert 50e6 < timing.peak < 80e6


def test_imports_are_seen():
    assert {"yaml", "scipy", "seuif97"} <= set(dependencies())
    assert {"yaml", "seuif97"} <= set(loaded_by("check", str(SAMPLES / "steam-main.steam.yaml")))


def test_the_page_gets_the_ratios_of_the_jobs_that_were_run():
    walls = {"tree": 2, "tree-pandapipes": 5, "large-tree": 16, "huge-tree": 176}
    measured = figures({name: Timing(wall, wall, 10**8, name, "") for name, wall in walls.items()}, 3)
    page = with_figures((ROOT / "docs" / "performance.md").read_text(encoding="utf-8"), "measured", measured)
    assert "| Tree of 1,000 pipes: pandapipes' time over ours | 2.50 |" in page
    assert "| Tree: 100,000 pipes over 10,000 | 11.00 |" in page
    assert "TESPy" not in measured
    assert page.count("| Process |") == 1
    assert "## Method" in page


def test_the_page_gets_the_growth_beside_its_other_figures():
    measured = growth_figures({"Tree": [12.0, 9.0, 9.5]}, 3)
    page = with_figures((ROOT / "docs" / "performance.md").read_text(encoding="utf-8"), "growth", measured)
    assert "| Tree | 9.50 | 9.00 | 12.00 |" in page
    assert "| Process |" in page
