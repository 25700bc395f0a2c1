"""The action plan, and the repair costs that it reads. Sums and paybacks are worked by hand."""

from io import BytesIO

import pytest
import yaml
from openpyxl import load_workbook

from steamcheck.problems import InputError
from steamcheck.report.formats.workbook import render_xlsx
from steamcheck.report.html import render_html
from steamcheck.report.model.actions import Timing, action_plan
from steamcheck.report.model.plain import plant_work
from steamcheck.report.model.ranking import losses, ranked_findings, total_loss
from steamcheck.report.model.tables import not_covered_table
from tests.report.reports import WORKS, audited, sample
from tests.support import SAMPLES

# The trap of the US DOE's steam tip 1, which loses 75.8 lb/h: 6640 dollars a year at 10 dollars for 1000 lb.
TRAP = "type: trap, pressure: 150 psig, orifice: 0.125 in, condition: failed_open"


def survey(site="", own="", report=""):
    return f"""
    site: {{hours_per_year: 8760, steam_cost: $10/1000 lb, {site}}}
    report: {{{report}}}
    components:
      A: {{{TRAP}}}
      B: {{{TRAP}, {own}}}
    """


def jobs_of(audit):
    return [job for stage in action_plan(audit, ranked_findings(audit), audit.display()) for job in stage.jobs]


def test_like_findings_are_one_job_and_a_components_cost_replaces_the_sites():
    (job,) = jobs_of(audited(survey("repair_costs: {trap-failed: $300}", "repair_costs: {trap-failed: $1360}")))
    assert (job.timing, job.tags, job.remedies) == (Timing.PAYING, ["A", "B"], ["Repair or replace it."])
    assert job.cost.amount.value == 1660
    assert job.saving.amount.value == pytest.approx(13_280, rel=0.01)
    assert job.payback_months == pytest.approx(1.5, rel=0.01)


def test_no_price_is_invented_and_a_partly_priced_job_has_no_payback():
    (unpriced,) = jobs_of(audited(survey()))
    assert (unpriced.cost.amount, unpriced.payback_months) == (None, None)
    (partly,) = jobs_of(audited(survey(own="repair_costs: {trap-failed: $500}")))
    assert (partly.cost.amount.value, partly.cost.caveat, partly.payback_months) == (500, "for 1 of 2", None)


def test_a_repair_may_be_free():
    (job,) = jobs_of(audited(survey("repair_costs: {trap-failed: $300}", "repair_costs: {trap-failed: $0}")))
    assert (job.cost.amount.value, job.cost.caveat) == (300, "")


def test_a_blocked_trap_cannot_wait_and_one_that_leaks_can():
    text = survey().replace("failed_open}", "failed_closed}")
    assert [(job.timing, job.tags) for job in jobs_of(audited(text))] == [(Timing.NOW, ["A"]), (Timing.PAYING, ["B"])]


def test_a_job_is_plant_work_and_leaves_advice_on_the_file_to_the_terminal():
    audit = sample(SAMPLES / "brewery-as-found.steam.yaml")
    assert any("`lock_release: true`" in audit.display().phrase(check.suggestion) for check in audit.checks)
    page = render_html([audit], "si")
    assert "or use a trap with a steam lock release." in page
    assert "lock_release: true" not in page


@pytest.mark.parametrize("file", sorted((SAMPLES.parent / "rules").glob("*.yaml")), ids=lambda file: file.stem)
def test_a_built_in_remedy_names_fields_and_waivers_only_in_its_advice_on_the_file(file):
    suggestions = yaml.safe_load(file.read_text(encoding="utf-8")).get("suggestion", [])
    for each in suggestions if isinstance(suggestions, list) else [suggestions]:
        work = plant_work(each["text"] if isinstance(each, dict) else each)
        assert "`" not in work
        assert "waive" not in work


def test_steam_that_can_enter_a_boiler_of_lower_pressure_cannot_wait():
    audit = audited("""
    components:
      HIGH: {type: boiler, pressure: 14 barg}
      LOW: {type: boiler, pressure: 4 barg}
      A: {type: pipe, from: HIGH, dn: 80, length: 5 m}
      B: {type: pipe, from: LOW, dn: 80, length: 5 m}
      USER: {type: consumer, from: [A, B], flow: 500 kg/h, design_pressure: 6 barg}
    """)
    timings = {
        job.timing for job in jobs_of(audit) if job.title == "Steam can flow back into a boiler" and "LOW" in job.tags
    }
    assert timings == {Timing.NOW}


def test_an_overpressure_is_worked_without_the_atmosphere():
    audit = audited(WORKS)
    (check,) = (each.check for each in ranked_findings(audit) if each.check.rule == "overpressure")
    assert [step.name for step in audit.explain(check).steps] == ["highest_pressure_bara", "design_pressure_bara"]
    assert check.limit.value == pytest.approx(7.01325)


def test_what_is_not_covered_has_no_blank_cell_and_no_field_name():
    audit = sample(SAMPLES / "brewery-as-found.steam.yaml")
    rows = not_covered_table(audit, audit.display()).rows
    assert all(text and tags and "`" not in text for text, tags in rows)
    assert "the check “Pump has too little head”: give head" in [text for text, _ in rows]


def test_a_job_of_scattered_findings_does_not_list_them_all():
    (job,) = jobs_of(audited(survey()))
    assert job._replace(findings=[3, 4, 5, 9]).reference == "Findings 3–5, 9"
    assert job._replace(findings=range(1, 200, 2)).reference == "100 of findings 1–199"


def test_the_brewerys_plan_holds_every_finding_once_and_saves_what_is_lost():
    audit = sample(SAMPLES / "brewery-as-found.steam.yaml")
    jobs = jobs_of(audit)
    assert sorted(number for job in jobs for number in job.findings) == [each.number for each in ranked_findings(audit)]
    tags = {timing: [tag for job in jobs if job.timing is timing for tag in job.tags] for timing in Timing}
    assert tags[Timing.NOW] == ["SV-BH", "DA-1", "S-BH", "V-KEG"]
    assert tags[Timing.PAYING] == ["T-3", "T-WASH", "S-DA"]
    saved = sum(job.saving.amount.value for job in jobs if job.saving.amount)
    assert saved == pytest.approx(total_loss(losses(audit), "loss_cost_per_year").value)


def test_observations_take_their_place_in_the_workbooks_plan():
    report = """observations: [
        {severity: note, text: Slow, cost: $900, yearly_saving: $300},
        {severity: error, text: =1+1, component: B},
        {severity: note, text: Quick, cost: $100, yearly_saving: $400}]"""
    book = load_workbook(BytesIO(render_xlsx([audited(survey(report=report))], "si")))
    headings, *rows = book["Action plan"].values
    plan = dict(zip(headings, zip(*rows, strict=True), strict=True))
    assert plan["Job"] == ("=1+1", "Quick", "Slow", "Trap has failed")
    assert plan["When"] == (Timing.NOW, *[Timing.PAYING] * 3)
    assert plan["Payback (months)"] == (None, 3, 36, None)
    assert plan["Cost ($)"] == (None, 100, 900, None)
    assert book["Action plan"]["C2"].data_type == book["Observations"]["D3"].data_type == "s"


def test_two_hundred_like_findings_are_one_row_with_folded_tags():
    text = "components:\n" + "".join(f"  T-{number}: {{{TRAP}}}\n" for number in range(200))
    plan = render_html([audited(text)], "si").split('id="actions"')[1].split("</section>")[0]
    assert plan.count("<tr>") == 2
    assert all(words in plan for words in ("and 194 more", "Findings 1–200", "t/year"))


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (survey("repair_costs: {trap-faild: $300}"), 2, "did you mean `trap-failed`"),
        (survey(own="repair_costs: {trap-faild: $300}"), 6, "did you mean `trap-failed`"),
        (survey(own="repair_costs: {trap-failed: 300 EUR}"), 6, "one currency"),
        (survey("repair_costs: {trap-failed: 300}"), 2, "not a sum of money"),
        (survey("repair_costs: {trap-failed: -$300}"), 2, "not a sum of money"),
        (survey("repair_costs: {trap-failed: $1.500}"), 2, "could be 1.5 or 1500"),
        (survey("repair_costs: {trap-failed: $1,500}"), 2, "comma"),
        (survey("repair_costs: $300"), 2, "repair_costs"),
        (survey() + "cases: {night: {A: {repair_costs: {trap-failed: $1}}}}", 7, "hold for all cases"),
        (survey(report="observations: [{severity: note, text: x, component: C}]"), 3, "no component has the tag `C`"),
        (survey(report="observations: [{text: x}]"), 3, "severity"),
        (survey(report="observations: [Rusty]"), 3, "observations"),
        (survey(report="observations: [{severity: note, text: x, cost: 5 GBP}]"), 3, "one currency"),
    ],
)
def test_a_mistake_in_a_cost_or_an_observation_names_its_line(text, line, message):
    with pytest.raises(InputError) as raised:
        audited(text)
    assert any(each.where.line == line and message in each.message for each in raised.value.problems), raised.value
