"""The audit report: one HTML file that needs neither a network nor JavaScript."""

import re
from base64 import b64encode
from collections.abc import Sequence
from functools import cache
from hashlib import sha256
from importlib.resources import files
from itertools import zip_longest

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from steamcheck.measures import UnitSystem
from steamcheck.report.html.page import Page
from steamcheck.report.html.prose import formula, paragraphs, prose, sentence
from steamcheck.report.model.plain import counted, printable
from steamcheck.report.model.summary import FailPolicy
from steamcheck.report.schematic import svg
from steamcheck.rules.engine.audit import Audit
from steamcheck.version import __version__


def render_html(
    audits: Sequence[Audit], units: UnitSystem, policies: Sequence[FailPolicy] = (), *, appendix: bool = True
) -> str:
    """Return the report on one or more plants. `policies` go with `audits`; without them only errors fail a plant.

    Raises `InputError` if a picture cannot be shown.
    """
    several = len(audits) > 1
    pages = [
        Page(audit, policy or FailPolicy(), units, f"p{number}-" if several else "", appendix=appendix)
        for number, (audit, policy) in enumerate(zip_longest(audits, policies), 1)
    ]
    script = _unindented(_asset("report.js"))
    report = _environment().get_template("report.html")
    return _unindented(
        report.render(
            pages=pages,
            version=__version__,
            style=Markup(_asset("report.css") + svg.STYLE),
            script=Markup(script),
            script_hash=Markup(b64encode(sha256(script.encode()).digest()).decode()),
            symbols=Markup(svg.definitions()),
        )
    )


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__name__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.filters.update(formula=formula, paragraphs=paragraphs, prose=prose, sentence=sentence, counted=counted)
    return environment


def _asset(name: str) -> str:
    return (files(__name__) / "templates" / name).read_text(encoding="utf-8")


def _unindented(text: str) -> str:
    return re.sub(r"([ \n])[ \n]+", r"\1", text)
