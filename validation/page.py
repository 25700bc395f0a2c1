"""The list of all comparisons, and the page that shows them."""

from steamcheck.measures import significant
from validation import heat_loss, libraries, publications, rings, sites
from validation.comparison import ROOT, Comparison, Section, Verdict
from validation.steam_tables import steam_tables

PAGE = ROOT / "docs" / "validation.md"
SECTIONS = (
    publications.condensate_loads,
    heat_loss.bare_pipework,
    publications.economic_bore,
    publications.control_valves,
    publications.raised_trap,
    publications.vacuum_breakers,
    sites.site_equipment,
    sites.whole_sites,
    publications.second_hand,
    rings.against_tespy,
    rings.against_pandapipes,
    libraries.against_fluids,
    libraries.against_ht,
    steam_tables,
)

_PREFACE = """\
# Validation

steamcheck beside published examples and other programs. Unless a section says otherwise, its figure is a result of
checking a plant file. The deviation is that figure over the reference, minus one. The tests hold each row to its limit.
A row without a limit compares different methods; there the tests only notice if steamcheck's figure moves.

This page is generated. With the `dev` extra installed:

```sh
python -m validation              # rewrites this page, with the stored results of TESPy and pandapipes
python -m validation --recompute  # runs those two again; needs the `bench` extra
```

**Not validated:** no measurement on a real plant was made for this page. The pressure drop of flashing return lines,
the division of condensate among traps, stall, and looped networks of saturated steam have no outside comparison. They
are tested only against separate calculations and conservation laws.
"""


def render(sections: list[Section]) -> str:
    return "\n".join([_PREFACE, *map(_section, sections)])


def _section(section: Section) -> str:
    head = "| Quantity | Reference | steamcheck | Deviation | Limit | Reason |\n|---|--:|--:|--:|--:|---|\n"
    rows = "".join(
        f"| {row.what} | {' | '.join(_cells(row, section.figures))} | {row.reason} |\n" for row in section.rows
    )
    return f"## {section.title}\n\n{section.preface}\n\n{head}{rows}"


def _cells(row: Comparison | Verdict, figures: int) -> tuple[str, ...]:
    if isinstance(row, Verdict):
        return row.theirs, row.ours, "none" if row.holds else "**differs**", ""
    limit = "" if row.within is None else _share(row.within)
    return significant(row.theirs, figures), significant(row.ours, figures), _deviation(row), limit


def _share(share: float) -> str:
    return f"{100 * share:g} %" if share >= 1e-4 else f"{share:.0e}".replace("e-0", "e-")


def _deviation(row: Comparison) -> str:
    """Coarse enough that rounding errors cannot change the page."""
    size = abs(row.deviation)
    if size < 1e-4:
        text = f"< {_share(min(row.within or 1, 1e-4) if row.holds else 1e-4)}"
    else:
        text = f"{100 * row.deviation:+.{2 if size < 0.01 else 1}f} %".replace("-", "−")
    return text if row.holds else f"**{text}**"
