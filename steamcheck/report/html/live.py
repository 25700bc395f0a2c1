"""Turns a finished report into the page of `steamcheck serve`: one that renews itself, and can show mistakes."""

from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from importlib.resources import files

from steamcheck.problems import Problem
from steamcheck.report.html.prose import prose
from steamcheck.report.markup import escaped
from steamcheck.report.model.plain import counted

_SCRIPT_POLICY = "script-src "
# Undone by live.css at the end of the page, so that the browser lays it out once and not piece by piece.
_HIDDEN_WHILE_READ = "<style>body { display: none; }</style>"
_NO_REPORT = (
    '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">'
    '<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src \">"
    '<title>steamcheck</title><link rel="icon" href="data:,"></head><body></body></html>'
)


def live_page(report: str | None, mistakes: Sequence[Problem]) -> tuple[str, str]:
    """Return the page and its version. `report` is the last that could be made, if any could."""
    script = _asset("live.js")
    digest = b64encode(sha256(script.encode()).digest()).decode()
    body = _mistakes(mistakes, has_report=report is not None) if mistakes else ""
    page = (report or _NO_REPORT).replace(_SCRIPT_POLICY, f"connect-src 'self'; {_SCRIPT_POLICY}'sha256-{digest}' ", 1)
    version = sha256(f"{page}{body}".encode(errors="replace")).hexdigest()[:24]
    start, end, rest = page.replace("</head>", f"{_HIDDEN_WHILE_READ}</head>", 1).rpartition("</body>")
    own = f'<style>{_asset("live.css")}</style>{body}<script data-version="{version}">{script}</script>'
    return f"{start}{own}{end}{rest}", version


def _mistakes(mistakes: Sequence[Problem], *, has_report: bool) -> str:
    items = "".join(f"<li><code>{escaped(str(each.where))}</code> {prose(each.message)}" for each in mistakes)
    beneath = " The report beneath is that of the last save without one." if has_report else ""
    heading = f"<b>{counted(len(mistakes), 'mistake')} in the files.</b>{beneath}"
    return f'<aside class="live" id="mistakes" role="alert"><p>{heading}</p><ul>{items}</ul></aside>'


def _asset(name: str) -> str:
    return (files(__package__) / "templates" / name).read_text(encoding="utf-8")
