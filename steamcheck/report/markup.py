"""Users' text inside HTML and SVG."""

import html

from steamcheck.report.model.plain import printable


def escaped(text: str) -> str:
    """
    >>> escaped('<b>"A" & B</b>')
    '&lt;b&gt;&quot;A&quot; &amp; B&lt;/b&gt;'
    """
    return html.escape(printable(text))
