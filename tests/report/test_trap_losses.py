import pytest

from steamcheck.measures import Display
from steamcheck.report.model.ranking import losses, ranked_findings
from steamcheck.report.model.tables import loss_table
from tests.report.reports import audited

LB = 0.45359237
USER = """
    site: {trap_loss_method: am0017}
    components:
      B: {type: boiler, pressure: 100 psia}
      U: {type: consumer, from: B, flow: 100 kg/h}
      PROCESS: {type: trap, from: U, orifice: 1/8 in, condition: failed_open}
      DRIP: {type: trap, from: B, orifice: 1/8 in, condition: leaking}
      TRACER: {type: tracer, from: B, dn: 15, length: 10 m, heat_output: 50 W/m}
      TRACING: {type: trap, from: TRACER, orifice: 1/8 in, condition: failed_open}
"""


def surveyed(fields, site=""):
    return audited(f"site: {{{site}}}\ncomponents:\n  T: {{type: trap, condition: failed_open, {fields}}}\n")


def lost(audit, name="steam_loss_kg_h"):
    return {loss.component.tag: loss.figures.values.get(name) for loss in losses(audit)}


@pytest.mark.parametrize("hours", [0, 2000])
def test_a_trap_runs_for_its_own_hours(hours):
    audit = surveyed(f"pressure: 150 psig, orifice: 1/8 in, hours_per_year: {hours}", "hours_per_year: 8000")
    assert lost(audit, "steam_loss_t_year")["T"] == pytest.approx(75.8 * LB * hours / 1e3, rel=0.003)  # US DOE


def test_am0017_takes_the_service_from_the_network():
    bare = 22.1 / 64 * (100**2 - 50**2) ** 0.5 * LB  # by hand
    audit = audited(USER)
    assert lost(audit) == pytest.approx({"PROCESS": 0.9 * bare, "DRIP": 0.35 * bare, "TRACING": 1.4 * bare}, rel=0.005)
    figures = audit.solutions["design"].figures
    used = 100 + figures["TRACING"].values["running_load_kg_h"]
    assert figures["B"].values["flow_kg_h"] == pytest.approx(used + sum(lost(audit).values()), rel=0.005)


def test_am0017_with_a_high_back_pressure():
    audit = surveyed("pressure: 100 psia, back_pressure: 80 psia, orifice: 1/8 in", "trap_loss_method: am0017")
    assert lost(audit)["T"] == pytest.approx(1.4 * 22.1 / 64 * 60 * LB)  # by hand


def test_a_loss_with_the_usual_orifice_is_marked_as_an_estimate():
    audit = surveyed("pressure: 150 psig, dn: 20, kind: inverted_bucket")
    assert lost(audit)["T"] == pytest.approx(75.8 * LB, rel=0.003)  # US DOE, for 1/8 in
    (finding,) = ranked_findings(audit)
    assert "an estimated" in Display("si").phrase(finding.check.message)
    assert "orifice estimated" in str(loss_table(audit, Display("si")).rows)


@pytest.mark.parametrize(
    "fields",
    [
        "pressure: 8 barg",
        "pressure: 8 barg, dn: 50",
        "pressure: 20 barg, dn: 15",
        "pressure: 8 barg, dn: 15, kind: float",
    ],
)
def test_outside_the_table_the_orifice_is_asked_for(fields):
    audit = surveyed(fields)
    assert lost(audit) == {"T": None}
    assert "give `orifice`" in Display("si").phrase(ranked_findings(audit)[0].check.suggestion)
