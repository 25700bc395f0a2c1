"""Escapes users' text for HTML and SVG."""

import html

from steamcheck.report.model.plain import printable


def escaped(text: str) -> str:
    """Make a text safe as the content of an element or a quoted attribute.

    >>> escaped('<b>"A" & B</b>')
    '&lt;b&gt;&quot;A&quot; &amp; B&lt;/b&gt;'
    """
    return html.escape(printable(text))
