"""The budget counts a rule's work in steps, so these tests count too, and time nothing."""

import json

import pytest

from benchmarks.networks import tree
from benchmarks.site import site
from steamcheck.analysis.sizing import PipeSizing
from steamcheck.rules.engine.scope import Scope
from steamcheck.rules.language import budget
from steamcheck.rules.language.views import View

PLANT = """
    components:
      B: {type: boiler, pressure: 10 barg}
      P: {type: pipe, from: B, dn: 50, length: 40 m}
      Q: {type: pipe, from: P, dn: 50, length: 30 m}
      H: {type: consumer, from: Q, flow: 500 kg/h}
"""
LIMIT = 5000


@pytest.fixture
def small_budget(monkeypatch):
    monkeypatch.setattr(budget, "BASE_STEPS", LIMIT)
    monkeypatch.setattr(budget, "STEPS_PER_LINK", 0)


@pytest.fixture
def reads(monkeypatch):
    """The names that are read from components. They measure the work without the budget's help."""
    names, read = [], View.read
    monkeypatch.setattr(View, "read", lambda view, name: names.append(name) or read(view, name))
    monkeypatch.setattr(Scope, "read_fact", lambda _, view, name: view.read(name))
    monkeypatch.setattr(Scope, "find_fact", lambda _, view, name: names.append(name) or view.find(name))
    return names


def rule(let=(), **keys):
    lets = {"ten": str(list(range(1, 11))), **dict(let)}
    return json.dumps({"id": "mine", "for": "pipe", "let": lets, "require": "false", "message": "fails", **keys})


def million(body):
    for name in "abcdef":
        body = f"sum({body} for {name} in ten)"
    return body


def many(item):
    return ", ".join([item] * 50)


@pytest.mark.usefixtures("small_budget")
@pytest.mark.parametrize(
    "body",
    [
        "flow_kg_h",
        f"max({many('flow_kg_h')})",
        f"count([{many('flow_kg_h')}])",
        f"count(x for x in [1] if max({many('flow_kg_h')}) > 0)",
        f"count([{many('cases')}])",
        f"count([{many('breaker_sizes')}])",
        f"count([{many('velocity_limit_m_s')}])",
        f"count([{many('not pipe_sizes()')}])",
        "count(nearby('any', every=true, within=length_m))",
    ],
    ids=lambda body: body[:30],
)
def test_each_turn_of_a_loop_is_charged_for_its_body(audited, reads, body):
    audited(PLANT)
    by_built_in_rules = len(reads)
    outcome = audited(PLANT, rule(require=f"{million(body)} > 0"))
    assert outcome.statuses("mine") == {"P": "not evaluated", "Q": "not evaluated"}
    assert "too many steps" in outcome.message("mine", "P")
    assert 0 < len(reads) - 2 * by_built_in_rules <= LIMIT


@pytest.mark.usefixtures("small_budget")
def test_shared_figures_that_double_the_work_are_charged_without_a_loop(audited):
    lets = ["dn", *(f"figure{n} + figure{n}" for n in range(9))]
    rules = [
        rule({f"figure{n}": let}, id=f"r{n}", share=f"figure{n}", require=f"figure{n} > 0")
        for n, let in enumerate(lets)
    ]
    outcome = audited(PLANT, *rules)
    assert (outcome.statuses("r2")["P"], outcome.statuses("r9")["P"]) == ("passed", "not evaluated")


@pytest.mark.usefixtures("small_budget")
@pytest.mark.parametrize("require", ["not given(costly)", "default(costly, 0) == 0", "costly > 0 or true"])
def test_running_out_is_never_a_pass(audited, require):
    outcome = audited(PLANT, rule({"costly": million("1")}, require=require))
    assert set(outcome.statuses("mine").values()) == {"not evaluated"}


@pytest.mark.usefixtures("small_budget")
def test_all_jobs_of_a_rule_are_bounded_over_all_cases(audited, reads):
    plant = PLANT + "    cases:\n" + "".join(f"      c{n}: {{H: {{flow: {n} kg/h}}}}\n" for n in range(1, 9))
    costly = {"costly": million("count([atmosphere_bara, atmosphere_bara, tag])")}
    outcome = audited(plant, rule(costly, value="costly", publish="costly", message="{costly}", suggestion="{costly}"))
    for tag in "PQ":
        outcome.audit.explain(outcome.check("mine", tag))
    assert 0 < 3 * reads.count("tag") <= 4 * LIMIT
    assert outcome.message("mine", "P") == "(not known)"
    assert "costly" not in outcome.audit.results["design"]["P"]


@pytest.mark.usefixtures("small_budget")
def test_costly_suggestion_spoils_no_message_and_gives_way_to_no_fallback(audited):
    suggestion = ["Use {" + million("1") + "}.", "Nothing would do."]
    outcome = audited(PLANT, rule(message="is {length_m} long", suggestion=suggestion))
    assert [outcome.message("mine", tag) for tag in "PQ"] == ["is 40 m long", "is 30 m long"]
    assert [outcome.suggestion("mine", tag) for tag in "PQ"] == ["", ""]


@pytest.mark.usefixtures("small_budget")
def test_text_is_charged_by_its_length(audited):
    outcome = audited(PLANT, rule({"long": repr("x" * 1000)}, message="{long}" * 100))
    assert outcome.message("mine", "P").count("x") <= LIMIT


@pytest.mark.usefixtures("small_budget")
def test_explanation_can_be_asked_for_again_and_again(audited):
    outcome = audited(PLANT, rule(require="length_m < sum(ten)"))
    explanations = [outcome.audit.explain(outcome.check("mine", "P")) for _ in range(LIMIT)]
    assert [step.name for step in explanations[-1].steps] == ["length_m", "ten"]


@pytest.fixture
def tried(monkeypatch):
    """The pipes and sizes through which the flow has been followed."""
    calculated, new_size = [], PipeSizing._new_size

    def recorded(sizing, tag, dn, bore):
        calculated.append((tag, dn))
        return new_size(sizing, tag, dn, bore)

    monkeypatch.setattr(PipeSizing, "_new_size", recorded)
    return calculated


def test_no_pipe_size_is_calculated_twice(audited, tried):
    outcome = audited(PLANT, rule(require="all(count(pipe_sizes(100 - 9 * a, 100 + 9 * a)) > 0 for a in ten)"))
    assert outcome.statuses("mine") == {"P": "passed", "Q": "passed"}
    assert len(tried) == len(set(tried)) > 0


def test_a_size_that_a_cheap_cell_rules_out_is_not_calculated(audited, tried):
    require = "count(size for size in pipe_sizes(200, 500) if size.velocity_m_s < 30 and size.dn == 300) == 1"
    assert audited(PLANT, rule(require=require)).statuses("mine") == {"P": "passed", "Q": "passed"}
    assert {dn for _, dn in tried if dn >= 200} == {300}


@pytest.mark.parametrize(
    "condition",
    [
        "given(size.velocity_m_s)",
        "default(size.velocity_m_s, 99) < 30",
        "size.dn < 0 or size.dp_bar < 1",
        "not (size.dn > 0 and size.dp_bar > 1)",
        "any(size.velocity_m_s < 30 * a for a in ten)",
        "size.velocity_m_s < 30 or 1 / 0 > 1",
    ],
)
def test_a_costly_cell_rules_nothing_out_before_it_is_known(audited, condition):
    require = f"count(size for size in pipe_sizes(200, 500) if {condition}) == count(pipe_sizes(200, 500)) > 0"
    assert audited(PLANT, rule(require=require)).statuses("mine") == {"P": "passed", "Q": "passed"}


@pytest.mark.parametrize("text", [tree(200).plant(), site(4)], ids=["tree", "works"])
def test_built_in_rules_need_a_small_share_of_what_each_link_adds(audited, monkeypatch, text):
    """Without the base allowance, a plant of any size is like one that is as large as can be."""
    usual = audited(text).audit
    monkeypatch.setattr(budget, "BASE_STEPS", 0)
    monkeypatch.setattr(budget, "STEPS_PER_LINK", budget.STEPS_PER_LINK // 10)
    frugal = audited(text).audit
    assert (frugal.checks, frugal.results) == (usual.checks, usual.results)


@pytest.mark.parametrize("own_drop", ["dp_bar + 0 * c.dn", "first(pipe_sizes(c.bore_mm - 1)).dp_bar"])
def test_a_loop_over_cases_that_reads_the_case_in_hand_is_not_kept_for_the_others(audited, own_drop):
    require = f"0.9 * dp_bar < max({own_drop} for c in cases) < 1.1 * dp_bar"
    outcome = audited(PLANT + "    cases: {low: {loads: 30 %}}", rule(require=require))
    assert outcome.statuses("mine") == {"P": "passed", "Q": "passed"}
