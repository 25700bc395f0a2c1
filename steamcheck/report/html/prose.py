"""Template filters that set messages, which were written for a terminal, as running text."""

import re

from markupsafe import Markup

from steamcheck.report.markup import escaped

_TAG_LIKE = re.compile(r"(?<![\w-])[A-Z][A-Z0-9]{0,7}(-[A-Z0-9]{1,8}){1,2}(?![\w-])")


def prose(text: str) -> Markup:
    r"""Escape a message, set what is between backticks as code, and keep numbers and short tags on one line.

    >>> prose("give `dn` <b> for 12 500 kg/h")
    Markup('give <code>dn</code> &lt;b&gt; for 12\xa0500\xa0kg/h')
    """
    unbroken = re.sub(r"(?<=\d) (?=\d{3}\b|[%°]|\w+/)", "\N{NO-BREAK SPACE}", escaped(text))
    unbroken = _TAG_LIKE.sub(r"<span class=whole>\g<0></span>", unbroken)
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", unbroken))


def paragraphs(text: str) -> Markup:
    r"""Escape the user's own text, and keep its paragraphs and line breaks.

    >>> paragraphs("a <b>\nc\n\n`d`")
    Markup('<p>a &lt;b&gt;<br>c</p><p>`d`</p>')
    """
    blocks = ("<br>".join(map(escaped, block.split("\n"))) for block in re.split(r"\n\s*\n", text))
    return Markup("".join(f"<p>{block}</p>" for block in blocks))


def formula(text: str) -> Markup:
    """Escape an equation, and set what follows an underscore as a subscript.

    >>> formula("T_out < 1")
    Markup('T<sub>out</sub> &lt; 1')
    """
    return Markup(re.sub(r"(?<=[^\W_])_([A-Za-z]+)", r"<sub>\1</sub>", escaped(text)))


def sentence(text: str) -> str:
    """End a text with a full stop, unless it is empty or ends a sentence already.

    >>> sentence("has no trap"), sentence("Fit one.")
    ('has no trap.', 'Fit one.')
    """
    return text if not text or text.endswith((".", "!", "?")) else f"{text}."
