"""The plants whose shape could make the work grow faster than their size. Work is counted here, never timed."""

import pytest

import steamcheck
from benchmarks.hard_cases import starved_main, switching_valves, with_cases
from benchmarks.site import site
from steamcheck.pipeline import Pipeline
from steamcheck.rules.engine.audit import Status
from steamcheck.rules.language.budget import Budget
from steamcheck.solve.steam.loops import mesh
from tests.support import SAMPLES


@pytest.fixture
def steps(monkeypatch, written):
    """Counts the steps that the rules take on a plant."""
    budgets, create = [], Budget.__init__
    monkeypatch.setattr(Budget, "__init__", lambda budget, links: budgets.append(budget) or create(budget, links))
    monkeypatch.setattr(Budget, "refill", lambda budget: None)

    def count(plant):
        budgets.clear()
        steamcheck.check(written(plant))
        return sum(budget.limit - budget.left for budget in budgets)

    return count


def test_parallel_valves_are_open_holding_and_shut(written):
    report = steamcheck.check(written(switching_valves(30)))
    flows = [report.results["design"][f"PRV-{n}"]["flow_kg_h"] for n in range(1, 31)]
    assert report.solved
    assert sum(flows) == pytest.approx(30 * 200, rel=0.01)
    assert 5 < sum(flow < 1 for flow in flows) < 25


def test_too_many_switches_are_named_and_fail_the_plant(written, monkeypatch):
    monkeypatch.setattr(mesh, "_MOST_SWITCHES", 10)
    report = steamcheck.check(written(switching_valves(30)))
    assert (report.passed, report.solved) == (False, False)
    assert sum("too many valves or boilers open and shut" in finding.message for finding in report.findings) == 1


def test_the_flows_at_which_the_solver_gave_up_are_neither_shown_nor_judged(written, monkeypatch):
    monkeypatch.setattr(mesh, "_MOST_SWITCHES", 10)
    undrawn_return = """\
  H: {type: consumer, from: LP-1, flow: 100 kg/h, condensate: {to: TANK}}
  TANK: {type: vessel, kind: receiver, pressure: 0 barg}
"""
    report = steamcheck.check(written(switching_valves(30) + undrawn_return))
    assert {each.rule for each in report.findings if each.severity == "error"} == {"flow-impossible"}
    assert "flow_kg_h" not in report.results["design"]["PRV-1"]
    assert ("valve-capacity", "PRV-1") in {(each.rule, each.component) for each in report.not_evaluated}


def test_each_starved_consumer_is_told_the_largest_drop_upstream(written):
    report = steamcheck.check(written(starved_main(60)))
    suggestions = {each.component: each.suggestion for each in report.findings if each.rule == "consumer-pressure"}
    for last in range(1, 61):
        tightest = max((f"P-{n}" for n in range(1, last + 1)), key=lambda tag: report.results["design"][tag]["dp_bar"])
        assert f"starting with {tightest}," in suggestions[f"U-{last}"]


def test_the_bottleneck_is_not_sought_upstream_of_a_regulator_or_in_another_branch(written):
    plant = """
        steamcheck: 1
        components:
          B: {type: boiler, pressure: 10 barg}
          HP: {type: pipe, from: B, dn: 32, length: 80 m}
          PRV: {type: reducing_valve, from: HP, kvs: 25, outlet_pressure: 4 barg}
          LP: {type: pipe, from: PRV, dn: 50, length: 40 m}
          SIDE: {type: pipe, from: LP, dn: 15, length: 30 m}
          V: {type: consumer, from: SIDE, flow: 60 kg/h, condenses: false}
          TAIL: {type: pipe, from: LP, dn: 50, length: 2 m}
          U: {type: consumer, from: TAIL, flow: 500 kg/h, min_pressure: 3.99 barg, condenses: false}
    """
    (finding,) = (each for each in steamcheck.check(written(plant)).findings if each.rule == "consumer-pressure")
    assert "starting with LP," in finding.suggestion


def test_a_starved_main_takes_work_in_proportion_to_its_length(steps):
    assert steps(starved_main(200)) < 4.2 * steps(starved_main(50))


def test_cases_take_work_in_proportion_to_their_number(steps):
    assert steps(with_cases(site(1), 20)) < 4.2 * steps(with_cases(site(1), 5))


def test_the_stages_are_told_with_their_cases(written):
    stages = []
    Pipeline().audit(written(with_cases(starved_main(1), 2)), on_stage=stages.append)
    cases = ("design, case 1 of 2", "part-1, case 2 of 2")
    assert stages == [f"{stage}: {case}" for stage in ("Solving", "Applying the rules") for case in cases]


@pytest.mark.parametrize("name", ["brewery-as-found", "ring-main", "paper-mill"])
def test_a_summary_is_the_same_whether_or_not_the_audit_is_detailed(name):
    path, pipeline = SAMPLES / f"{name}.steam.yaml", Pipeline()
    whole, brief = (pipeline.audit(path, detailed=each) for each in (True, False))
    assert pipeline.summary(brief, path) == pipeline.summary(whole, path)
    assert any(check.value for check in whole.having(Status.PASSED))
    assert not any(check.value for check in brief.having(Status.PASSED))
    assert any(figures.workings for figures in whole.solutions["design"].figures.values())
    assert not any(figures.workings for figures in brief.solutions["design"].figures.values())
