"""A user's program, written against the first release. It prints one line for each thing that it relies on."""

import json
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

import steamcheck
from steamcheck import Assumption, Finding, InputError, NotEvaluated, Problem, Report, WaivedFinding, check

report = check(Path("dairy.steam.yaml"), rules="house-rules", fail_on="error", strict=False)
assert isinstance(report, Report)
assert isinstance(steamcheck.__version__, str)
print("plant", report.file, report.name, report.solved)

for group, kind in (("findings", Finding), ("consequences", Finding), ("baselined", Finding)):
    for finding in getattr(report, group):
        assert isinstance(finding, kind)
        assert all(isinstance(text, str) for text in (finding.message, finding.suggestion, finding.source))
        place = f"{Path(finding.file).as_posix()}:{finding.line}:{finding.column}"
        print(group, finding.rule, finding.severity, finding.component, finding.case, place)
        if finding.value is not None:
            print("figures", finding.rule, f"{finding.value:.3g}", f"{finding.limit:.3g}", finding.unit)
for waived in report.waived:
    assert isinstance(waived, WaivedFinding)
    print("waived", waived.rule, waived.component, waived.reason, waived.until and waived.until.year)
for skipped in report.not_evaluated:
    assert isinstance(skipped, NotEvaluated)
    assert {"rule", "component", "reason"} <= asdict(skipped).keys()
for assumption in report.assumptions:
    assert isinstance(assumption, Assumption)
    assert assumption.message
    print("assumed", assumption.component or "-", assumption.field)
assert all(isinstance(notice, Problem) for notice in report.notices)

for case, by_tag in report.results.items():
    for tag, figures in by_tag.items():
        for name in figures:
            print("result", case, tag, name)
print("peak", round(report.results["night"]["CV-1"]["peak_kg_h"]))
for side, streams in report.balance["design"].items():
    for name, stream in streams.items():
        print("balance", side, name, *sorted(stream))

try:
    check("broken-draft.steam.yaml")
except InputError as error:
    for problem in error.problems:
        assert problem.message
        print("refused", problem.where.file, problem.where.line, problem.where.column)

command = [sys.executable, "-m", "steamcheck", "check", "--format", "json", "--no-baseline", "--fail-on", "warning"]
done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
output = json.loads(done.stdout)
print("command", done.returncode, output["format"], len(output["plants"]), len(output["errors"]))
for key in output["plants"][0]:
    print("key", key)
for key in output["plants"][0]["findings"][0]:
    print("finding key", key)
