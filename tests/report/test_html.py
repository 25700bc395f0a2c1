import re
from html import unescape
from pathlib import Path

import pytest

from steamcheck.load.project.baseline import Baseline
from steamcheck.pipeline import RunOptions
from steamcheck.report.html import render_html
from steamcheck.report.model.ranking import losses, ranked_findings, verdict
from steamcheck.report.model.summary import FailPolicy
from steamcheck.rules.engine.audit import Status
from steamcheck.rules.suppression.baseline import accept, apply_baseline
from steamcheck.version import __version__
from tests.report.reports import SAMPLE_FILES, SURVEY, UNSOLVABLE, WORKS, audited, neglected_site, sample
from tests.support import SAMPLES, audit_file

WIDE_MAIN = """
    components:
      B: {type: boiler, pressure: 13 ata, temperature: 350 C}
      P: {type: pipe, from: B, dn: 200, length: 80 m, extra_length: 82 m, insulation: 100 mm}
      U: {type: consumer, from: P, flow: 4000 kg/h, condenses: false}
    rules: {drain-spacing: off}
"""


def words(html):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", re.sub(r"<span class=whole>(.*?)</span>", r"\1", html))).split())


def section(audit, name, units="si"):
    opening = "<header" if name == "summary" else f'<section id="{name}"'
    html = render_html([audit], units)
    return words(re.split("</section>|</header>", html[html.index(opening) :])[0])


def test_the_first_screen():
    audit = audited(WORKS)
    summary = section(audit, "summary")
    assert "Dye works Client Indigo Ltd Auditor Survey team Revision C Does not pass 3 errors" in summary
    assert "Waived 1" in summary
    assert "Switched off 1" in summary
    assert f"steamcheck {__version__} · test.steam.yaml · SHA-256 {audit.plant.sha256}" in summary


def test_the_yearly_loss_on_the_first_screen():
    steam, cost, carbon = re.search(
        r"Steam (\d+) t Cost (\d+) USD CO₂ (\S+) t", section(audited(WORKS), "summary")
    ).groups()
    # Published by the US DOE: 75.8 lb/h, which is 301 t a year, and 6,640 dollars.
    assert (float(steam), float(cost), float(carbon)) == pytest.approx((301, 6640, 301 * 0.2), rel=0.01)


def test_hazards_rank_above_losses_and_losses_above_other_errors():
    ranked = [(finding.check.rule, finding.check.component) for finding in ranked_findings(audited(WORKS))]
    assert ranked[:3] == [("overpressure", "VAT"), ("trap-failed", "LEAK"), ("trap-capacity", "T-1")]


def test_a_finding_shows_its_working_limit_source_and_remedy():
    findings = section(audited(WORKS), "findings")
    # Published by Spirax Sarco: 161 kg/h.
    assert "T-1 passes 200 kg/h, but needs 322 kg/h" in findings
    assert "Remedy Fit a trap that passes at least" in findings
    assert re.search(r"Warm-up load m = .*? MAIN \d+ kg/h.*? 161 kg/h", findings)
    assert re.search(r"All of MAIN gives \d+ kg/h, and 100 % of that comes here: m = W .*? W = \d+ kg", findings)
    assert "Required capacity = Safety factor × Governing load 322 kg/h" in findings
    assert "Not met: 200 kg/h, limit 322 kg/h" in findings
    assert "Spirax Sarco, Calorie 85" in findings


def test_a_house_rule_can_rank_as_a_hazard(tmp_path):
    rule = "id: {0}\nseverity: error\nfor: boiler\nrequire: 'false'\nmessage: is wrong\n"
    (tmp_path / "plain.yaml").write_text(rule.format("plain"))
    (tmp_path / "scald.yaml").write_text(rule.format("scald") + "hazard: other\n")
    audit = audit_file(SAMPLES / "brewery-as-found.steam.yaml", RunOptions(rule_folders=(tmp_path,)))
    ranked = [finding.check.rule for finding in ranked_findings(audit)]
    assert ranked[:3] == ["safety-valve-capacity", "vacuum-breaker-size", "undrained-low-point"]
    assert ranked[3:6] == ["undrained-valve", "scald", "trap-failed"]
    assert ranked.index("plain") > ranked.index("trap-failed")


def test_a_working_is_in_words():
    findings = section(audited(WORKS), "findings")
    assert "Working for LEAK Condition failed open Steam loss m =" in findings
    assert "Required: The trap tests good Not met" in findings
    assert "Design pressure 6 barg (7.01 bara)" in findings


def test_a_working_derives_the_inputs_of_its_equations_and_no_figure_that_is_equal_by_chance():
    findings = section(sample(SAMPLES / "brewery-as-found.steam.yaml"), "findings")
    assert re.search(r"VB-DA: Opens at .* Air flow V = .* Water equivalent V .* Kv req", findings)
    assert "Insulation 0 mm Heat loss Q =" in findings


def test_the_yearly_loss_names_its_hours():
    assert "for 8000 hours a year" in section(audited(SURVEY), "summary")
    assert "taken to run all year" in section(audited(SURVEY.replace("hours_per_year: 8000, ", "")), "summary")


def test_a_surveyed_failure_that_matches_no_trap_leads_the_notices_on_the_first_screen(tmp_path):
    (tmp_path / "survey.csv").write_text("tag,condition\nT-1,good\nT-96,good\nT-97,good\nT-98,good\nT-99,blowing\n")
    file = tmp_path / "site.steam.yaml"
    file.write_text("steamcheck: 1\nsurvey: survey.csv\ncomponents:\n  T-1: {type: trap, pressure: 8 barg}\n")
    audit = audit_file(file)
    summary = section(audit, "summary")
    assert "T-99" in summary.split("Notice:")[1]
    assert "Does not pass" in summary
    assert "All 4 notices" in summary
    assert "Not counted: 1 surveyed failure with no trap in the plant" in summary
    assert "T-99" in section(audit, "findings")


def test_a_passed_check_shows_its_working():
    components = section(audited(WORKS), "components")
    assert re.search(r"Passed trap-capacity 1200 kg/h, limit 100\d kg/h Capacity = 1200 kg/h", components)
    assert "Met: Capacity ≥ Required capacity" in components


def test_waivers_and_notices_are_shown():
    findings = section(audited(WORKS), "findings")
    assert "Waived: Drip leg on order (until 2099-06-30)" in findings
    assert audited(WORKS).notices[0].message.replace("`", "") in re.sub(" +", " ", findings)


def test_baselined_findings_are_shown_but_do_not_fail_the_plant():
    baseline = Baseline(Path("baseline.json"), {"works": accept(audited(WORKS).checks)})
    audit = apply_baseline(audited(WORKS), baseline, Path("works"))
    assert verdict(audit, FailPolicy()).headline == "Passes the checks that could be made"
    assert re.search(
        r"T-1 passes 200 kg/h, [^:]*Error: Trap too small for its load Baselined", section(audit, "findings")
    )


def test_consequences_are_named_under_their_cause():
    audit = audited("""
        components:
          B: {type: boiler, pressure: 2 barg}
          HX: {type: consumer, from: B, flow: 100 kg/h}
          T: {type: trap, from: HX, capacity: 400 kg/h, rated_at: 1 bar, back_pressure: 3 barg}
    """)
    assert [check.rule for check in audit.having(Status.CONSEQUENCE)] == ["trap-capacity"]
    assert "Also causes Trap too small for its load: T" in section(audit, "findings")


def test_what_was_not_checked_is_listed():
    basis = section(audited(WORKS), "basis")
    assert re.search(r"give fall MAIN", basis)
    assert "bare-pipe FEED" in basis
    assert "warmup_time" in section(audited(WORKS), "assumptions")


def test_cases_stand_side_by_side():
    assert "design night" in section(audited(WORKS), "cases")
    assert "VAT Flow kg/h 500 100" in section(audited(WORKS), "cases")


def test_us_units_leave_no_metric_figure_outside_the_equations():
    for name in ("summary", "losses", "schedules", "charts", "cases", "balance"):
        assert not re.search(r"\b(kg/h|barg?|m/s|kW)\b", section(audited(WORKS), name, "us")), name
    # 200 kg/h, by hand.
    assert "T-1 passes 441 lb/h" in section(audited(WORKS), "findings", "us")


def test_a_survey_ranks_its_failed_traps_and_admits_what_it_cannot_rate():
    audit = audited(SURVEY)
    assert [loss.component.tag for loss in losses(audit)] == ["LARGE", "SMALL", "UNKNOWN"]
    assert [finding.check.component for finding in ranked_findings(audit)] == ["LARGE", "SMALL", "UNKNOWN"]
    assert re.search("LARGE has failed open.*SMALL has failed open.*UNKNOWN is leaking", section(audit, "summary"))
    assert "The loss of 1 more failed trap is not known" in section(audit, "summary")
    assert "needs site.co2_per_tonne" in section(audit, "summary")
    assert "orifice" in section(audit, "losses")
    assert 'id="schematic"' not in render_html([audit], "si")


def test_a_plant_that_cannot_be_solved_never_passes():
    audit = audited(UNSOLVABLE + "    rules: {flow-impossible: off, consumer-pressure: off}\n")
    assert "Does not pass: the plant cannot run as described" in section(audit, "summary")
    assert "THIN" in section(audit, "summary")


def test_the_verdict_follows_the_gate():
    audit = audited(WIDE_MAIN)
    assert verdict(audit, FailPolicy()).headline.startswith("Passes")
    assert verdict(audit, FailPolicy("note")).headline == "Does not pass: notes are set to fail"
    assert verdict(audit, FailPolicy(strict=True)).headline == "Does not pass: every check has to be evaluated"


def test_an_economic_finding_has_sachs_curve():
    findings = section(audited(WIDE_MAIN), "findings")
    assert "Throttling Radiation Both As built Economic bore" in findings
    # Published by Sachs: 90 mm.
    assert float(re.search(r"the least is [\d ]+ W, at (\S+) mm", findings)[1]) == pytest.approx(90, rel=0.02)


def test_the_charts_name_the_worst_path_and_the_trap_that_is_too_small():
    charts = section(audited(WORKS), "charts")
    assert re.search(r"10.3 barg at B-2, \S+ barg downstream of FEED", charts)
    assert "T-1 too small T-10" in charts
    assert "Left out: 1 trap with no load or no known capacity" in charts


def test_without_the_appendix_the_report_still_says_what_was_not_checked():
    audit = audited(WORKS)
    text = words(render_html([audit], "si", appendix=False))
    assert "Schedules" not in text
    assert re.search(r"leaves out the appendix.* \d+ assumptions.*Not evaluated.*give fall MAIN.*Not covered", text)
    assert all(omission.text.split("`")[0].strip() in text for omission in audit.omissions)


@pytest.mark.parametrize("appendix", [True, False])
def test_every_link_of_several_plants_has_one_target(appendix):
    audits = [audited(WORKS), audited(SURVEY), audited(UNSOLVABLE), *map(sample, SAMPLE_FILES)]
    html = render_html([*audits, audited(neglected_site(12))], "si", appendix=appendix)
    anchors = re.findall(r' id="?([\w-]+)', html)
    assert len(anchors) == len(set(anchors))
    assert set(re.findall(r'href="?#([\w-]+)', html)) <= set(anchors)


def test_the_same_plant_gives_the_same_file():
    assert render_html([audited(WORKS)], "si") == render_html([audited.__wrapped__(WORKS)], "si")


def test_1000_pipes_that_each_have_a_finding_stay_under_5_mb():
    pipes = "".join(f"  P{n}: {{type: pipe, from: P{n - 1}}}\n" for n in range(1, 999))
    audit = audited(
        "defaults: {pipe: {dn: 300, length: 30 m, insulation: 50 mm, rating: PN40, fall: 1:100}}\ncomponents:\n"
        f"  P0: {{type: boiler, pressure: 10 barg}}\n{pipes}"
        "  U: {type: consumer, from: P998, flow: 1000 kg/h, condenses: false}\n"
    )
    html = render_html([audit], "us")
    assert "<li>Loss to beat = (1 − Least saving worth a change) × " in html
    assert len(ranked_findings(audit)) > 900
    assert html.count("<li>Met: ") == len(audit.having(Status.PASSED))
    assert len(html.encode()) < 5_000_000
