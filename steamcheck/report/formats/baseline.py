"""The text of a baseline file: sorted and without line numbers, so that it changes only with the findings."""

from typing import Any

from steamcheck.load.project.baseline import Accepted, Baseline
from steamcheck.report.formats.json_layout import lay_out

FORMAT = 1


def render_baseline(baseline: Baseline) -> str:
    """Return the JSON text of a baseline, without the plants that have no entries."""
    plants = {plant: list(map(_fields, accepted)) for plant, accepted in sorted(baseline.plants.items()) if accepted}
    return lay_out({"format": FORMAT, "plants": plants}, ensure_ascii=False)


def _fields(entry: Accepted) -> dict[str, Any]:
    return {name: value for name, value in entry._asdict().items() if name != "where" and value not in (None, "")}
