"""Loads a plant file into a `Plant`, or reports all the errors in it."""

import gc
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from steamcheck.load.plant.building import build_cases
from steamcheck.load.plant.commentary import check_observed_tags, picture_notices
from steamcheck.load.plant.costs import repair_costs, with_one_currency
from steamcheck.load.plant.written import WrittenPlant, parse_written, read_written
from steamcheck.load.text import read_bytes
from steamcheck.load.yaml.document import ScalarNode
from steamcheck.plant.model import DESIGN_CASE, Plant
from steamcheck.problems import InputError, Problem


class InvalidPlantError(InputError):
    """A plant file could be parsed, but has errors.

    `outline` is a plant without components. It holds the rule settings and waivers, so that the caller can report their
    errors in the same run.
    """

    def __init__(self, problems: Iterable[Problem], outline: Plant) -> None:
        super().__init__(problems)
        self.outline = outline


def load_plant(path: Path) -> Plant:
    """Reads a plant file with its included files and its survey. Raises InputError."""
    with _without_garbage_collection():
        return build_plant(read_written(path, read_bytes))


def parse_plant(text: str, file: str) -> Plant:
    """Does as `load_plant`, but takes `text` as the content of `file`."""
    with _without_garbage_collection():
        return build_plant(parse_written(text, file, text.encode(errors="replace"), read_bytes))


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Pauses the collector, whose passes over the millions of new objects would double the time to load."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def build_plant(written: WrittenPlant) -> Plant:
    """Builds the components and the layout of each case. Raises InputError with all the mistakes of the files."""
    files, reader, commentary = written.files, written.reader, written.commentary
    file, diagnostics = files.inputs[0], reader.diagnostics
    costs = repair_costs(written.site_costs, written.components)
    site = with_one_currency(written.site, costs.values(), commentary.observations, diagnostics)
    if files.complete:
        check_observed_tags(commentary, {*written.components, *written.instances}, diagnostics)
    layouts = build_cases(written.components, written.changes, site, diagnostics) if files.complete else {}
    notices = [*written.notices, *reader.check_decimal_marks(), *picture_notices(commentary)]
    if diagnostics:
        own = (rule for raw in written.components.values() for rule in raw.fields.valid.get("rules", ()))
        rules = (*written.rules, *own)
        outline = Plant(
            file=file, name="", site=site, cases={}, rules=rules, waivers=written.waivers, repair_costs=costs
        )
        raise InvalidPlantError(diagnostics.problems, outline)
    design = layouts[DESIGN_CASE]
    fed = {connection.target for connection in design.connections}
    for tag, component in design.components.items():
        for text in component.notices(is_fed=tag in fed):
            notices.append(Problem(component.where, f"{tag}: {text}"))
    name = files.in_order[-1].section("name")
    return Plant(
        file=file,
        name=name.text.strip() if isinstance(name, ScalarNode) else re.sub(r"(\.steam)?\.ya?ml$", "", Path(file).name),
        site=site,
        cases=layouts,
        rules=written.rules,
        waivers=written.waivers,
        title_block=written.title_block,
        commentary=commentary,
        repair_costs=costs,
        inputs=(*files.inputs, *dict.fromkeys(picture.file for picture in commentary.pictures if picture.file)),
        is_in_us_units=reader.has_read_psi,
        sha256=files.sha256,
        notices=tuple(notices),
        unmatched_failures=written.unmatched_failures,
        survey_columns=written.survey_columns,
    )
