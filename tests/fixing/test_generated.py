"""On seeded plants, fixing leaves nothing to mend, no size to spare, and nothing for a second run."""

import re

import pytest

from steamcheck.data.pipes import COMMON_SIZES
from steamcheck.fixing.fixer import Fixer
from steamcheck.fixing.sizes import FLOW_COEFFICIENTS
from steamcheck.pipeline import Pipeline
from steamcheck.rules.engine.audit import Status
from tests.fixing.generated import Sketch

PIPELINE = Pipeline()
SIZED = re.compile(r"^  (\w+): \{type: (?:pipe|\w+_valve),.*?(dn|kvs): ([\w.]+)", re.MULTILINE)


def findings(path, text):
    path.write_text(text)
    failed = PIPELINE.audit(path).having(Status.FAILED)
    return [(check.rule, check.component) for check in failed if check.severity != "note"]


def one_size_smaller(before, after):
    """Yields the mended text with one changed pipe or valve a size down, where that is no less than it had."""
    written = {match[1]: match[3] for match in SIZED.finditer(before)}
    for match in SIZED.finditer(after):
        tag, field, size = match.groups()
        least = 15 if written[tag] == "auto" and field == "dn" else 0 if written[tag] == "auto" else float(written[tag])
        if sizes := [
            each for each in (COMMON_SIZES if field == "dn" else FLOW_COEFFICIENTS) if least <= each < float(size)
        ]:
            yield tag, f"{after[: match.start(3)]}{sizes[-1]:g}{after[match.end(3) :]}"


def check_sketch(path, seed, auto):
    before = Sketch(seed, auto=auto).text
    path.write_text(before)
    ((_, after),) = Fixer(path, PIPELINE).fix().files.values()
    after = after.decode()
    assert findings(path, after) == []
    assert Fixer(path, PIPELINE).fix().files == {}
    assert [tag for tag, text in one_size_smaller(before, after) if not findings(path, text)] == []


@pytest.mark.parametrize("auto", [False, True], ids=["undersized", "auto"])
@pytest.mark.parametrize("seed", [*range(5), 50, 98])
def test_a_sketch_becomes_the_smallest_design_that_passes(tmp_path, seed, auto):
    check_sketch(tmp_path / "sketch.steam.yaml", seed, auto)
