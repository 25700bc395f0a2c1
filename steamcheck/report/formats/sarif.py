"""SARIF 2.1.0, as code-scanning services read it."""

import hashlib
import json
import os
from typing import Any
from urllib.parse import quote

from steamcheck.problems import Location, Problem
from steamcheck.report.model.plain import printable_lines, repository_path
from steamcheck.report.model.summary import RunSummary, Summary
from steamcheck.rules.engine.audit import Check, RuleCard, Status
from steamcheck.version import __version__

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"


def render_sarif(run: RunSummary) -> str:
    """Return a run as a SARIF log.

    Waived and baselined findings are left out, because GitHub would raise an alert even for a suppressed result.
    """
    cards = {card.id: card for summary in run.plants for card in summary.rules.values()}
    driver = {"name": "steamcheck", "version": __version__, "rules": [_rule(cards[id]) for id in sorted(cards)]}
    log = {
        "tool": {"driver": driver},
        "columnKind": "unicodeCodePoints",
        "invocations": [{"executionSuccessful": not run.errors, "toolExecutionNotifications": _notifications(run)}],
        "results": [
            _result(summary, check)
            for summary in run.plants
            for check in summary.checks
            if check.status is Status.FAILED or summary.policy.blocks(check)
        ],
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [log]}, indent=2) + "\n"


def _rule(card: RuleCard) -> dict[str, Any]:
    return {
        "id": card.id,
        "shortDescription": _message(card.title or card.id),
        "fullDescription": _message(card.why or card.id),
        "help": _message(f"{card.why}\nSource: {card.source}"),
        "defaultConfiguration": {"level": card.severity},
    }


def _result(summary: Summary, check: Check) -> dict[str, Any]:
    evaluated = check.status is Status.FAILED
    identity = json.dumps([_uri(summary.file), check.rule, check.component])
    fingerprint = hashlib.sha256(identity.encode()).hexdigest()
    return {
        "ruleId": check.rule,
        "level": check.severity if evaluated else "error",
        "message": _message(("" if evaluated else "Not evaluated on ") + summary.statement(check)),
        "locations": [_location(check.where) | {"logicalLocations": [{"name": check.component}]}],
        # GitHub matches alerts by the second alone.
        "partialFingerprints": {
            "plantRuleComponent/v1": fingerprint,
            "primaryLocationLineHash": f"{fingerprint[:16]}:1",
        },
    }


def _notifications(run: RunSummary) -> list[dict[str, Any]]:
    errors = [*run.errors, *(problem for summary in run.plants for problem in summary.unreported_unsolved())]
    notices = dict.fromkeys(notice for summary in run.plants for notice in summary.notices)
    return [_notification("error", error) for error in errors] + [_notification("warning", each) for each in notices]


def _notification(level: str, problem: Problem) -> dict[str, Any]:
    return {"level": level, "message": _message(problem.message), "locations": [_location(problem.where)]}


def _message(text: str) -> dict[str, str]:
    """Make a message object, escaping braces, which mark a placeholder (section 3.11.5), and `](`, a link (3.11.6)."""
    return {"text": printable_lines(text).replace("{", "{{").replace("}", "}}").replace("](", r"\](")}


def _location(where: Location) -> dict[str, Any]:
    region = {"startLine": where.line, "startColumn": where.column}
    return {"physicalLocation": {"artifactLocation": {"uri": _uri(where.file)}, "region": region}}


def _uri(file: str) -> str:
    path = repository_path(file)
    return path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))
