"""JUnit XML: a suite for each plant, in which a test fails exactly if it makes the plant fail."""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from steamcheck.problems import Location, Problem
from steamcheck.report.model.plain import counted, printable, printable_lines, repository_path
from steamcheck.report.model.summary import RunSummary, Summary
from steamcheck.rules.engine.audit import Check, Status

_TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def render_junit(run: RunSummary) -> str:
    """Return a run as JUnit XML. Mistakes in the input make a suite of their own."""
    suites = [_group("testsuite", summary.file, _plant_tests(summary)) for summary in run.plants]
    if run.errors:
        suites.append(_group("testsuite", "input", (_problem_test(error, "error", "input") for error in run.errors)))
    root = _group("testsuites", "steamcheck", suites)
    indent(root)
    # With character references for the rest, the text is the same in UTF-8 and in any console's encoding.
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="us-ascii").decode()}\n'


def _group(tag: str, name: str, members: Iterable[Element]) -> Element:
    group = Element(tag, name=printable(name))
    group.extend(members)
    for total, counted_tag in _TOTALS.items():
        group.set(total, str(sum(1 for _ in group.iter(counted_tag))))
    group.set("time", "0")
    return group


def _plant_tests(summary: Summary) -> Iterator[Element]:
    for problem in summary.unreported_unsolved():
        yield _problem_test(problem, "failure", "unsolved")
    for check in summary.checks:
        if check.status not in (Status.OFF, Status.NOT_COVERED):
            yield _check_test(summary, check)
    # One test stands for all passes of a rule: a large plant has more of them than CI servers accept.
    for rule, passes in sorted(summary.passes.items()):
        test = _test(summary.file, rule, Location(summary.file))
        SubElement(test, "system-out").text = f"{counted(passes, 'component')} passed"
        yield test


def _check_test(summary: Summary, check: Check) -> Element:
    test = _test(summary.file, f"{check.rule} {check.component}", check.where)
    label = check.severity if check.status is Status.FAILED else check.status.value
    message = printable(f"{label}: {check.waiver.reason if check.waiver else summary.display.phrase(check.message)}")
    details = printable_lines(f"{check.where}: {label}: {summary.statement(check)}")
    if summary.policy.blocks(check):
        SubElement(test, "failure", message=message, type=label).text = details
    else:
        SubElement(test, "skipped", message=message).text = details
    return test


def _problem_test(problem: Problem, outcome: str, kind: str) -> Element:
    test = _test(problem.where.file, f"{kind}: {problem.message} (line {problem.where.line})", problem.where)
    SubElement(test, outcome, message=printable(problem.message), type=kind).text = printable(str(problem))
    return test


def _test(plant: str, name: str, where: Location) -> Element:
    file = printable(repository_path(where.file).as_posix())
    return Element(
        "testcase", classname=printable(plant), name=printable(name), file=file, line=str(where.line), time="0"
    )
