"""Each sample plant gives the findings that were built into it, and no others."""

import pytest

import steamcheck
from tests.support import SAMPLES

FAULTS = {
    "brewery-corrected": set(),
    "brewery-as-found": {
        ("trap-capacity", "T-2"),
        ("trap-failed", "T-3"),
        ("trap-failed", "T-WASH"),
        ("vacuum-breaker-size", "DA-1"),
        ("undrained-low-point", "S-BH"),
        ("safety-valve-capacity", "SV-BH"),
        ("bare-pipe", "S-DA"),
        ("steam-velocity", "LP-BH"),
        ("stall", "MASH"),
        ("pipe-fall", "S-PK"),
        ("consumer-vacuum", "MASH"),
        ("undrained-valve", "V-KEG"),
        ("steam-locking", "T-WORT"),
        ("vent-size", "TANK"),
    },
    "deaerator": {("vacuum-breaker-size", "DA-1")},
    "economic-bore": set(),
    "paper-mill": set(),
    "raised-trap": set(),
    "steam-main": set(),
    "sterilisers": set(),
}


def checked(name, **options):
    return steamcheck.check(SAMPLES / f"{name}.steam.yaml", **options)


@pytest.mark.parametrize("name", FAULTS)
def test_errors_and_warnings(name):
    findings = checked(name).findings
    assert {(finding.rule, finding.component) for finding in findings if finding.severity != "note"} == FAULTS[name]


def test_the_corrected_brewery_leaves_nothing_unchecked():
    report = checked("brewery-corrected", strict=True, fail_on="warning")
    assert (report.not_evaluated, report.passed) == ((), True)
    assert len(report.results["design"]) >= 40


def test_sachs_bores():
    results = checked("economic-bore").results["design"]
    bores = results["LINE-1"]["economic_bore_mm"], results["LINE-2"]["economic_bore_mm"]
    assert bores == pytest.approx((90.6, 200), rel=0.01)  # published
