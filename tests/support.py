"""What the tests of every stage share."""

import re
from pathlib import Path
from textwrap import dedent

from steamcheck.load.plant.plant_file import parse_plant
from steamcheck.pipeline import Pipeline

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "sample_plants"
FITTINGS_BY_LENGTH = ("cast_bend", "smooth_loop", "corrugated_loop")  # these have no K value


def plant(text):
    """The plant that a text describes. The version line goes last, so that lines keep their numbers."""
    text = dedent(text)
    if not re.search(r"^steamcheck:", text, re.MULTILINE):
        text += "\nsteamcheck: 1\n"
    return parse_plant(text, "test.steam.yaml")


def audit_file(path, options=None):
    return Pipeline(options).audit(path)
