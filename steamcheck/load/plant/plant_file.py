"""Loads a plant file into a `Plant`, or reports all the errors in it."""

import gc
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from steamcheck.load.diagnostics import Diagnostics
from steamcheck.load.plant.building import build_cases
from steamcheck.load.plant.includes import PlantFile, PlantFiles
from steamcheck.load.plant.raw_components import Defaults, RawComponent, read_cases, read_components, read_defaults
from steamcheck.load.plant.readings import assign_readings
from steamcheck.load.project.settings import read_rule_settings, read_waivers
from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.schema.fields import FieldReader
from steamcheck.load.schema.normalise import normalised
from steamcheck.load.spelling import closest
from steamcheck.load.text import decode, read_bytes
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode
from steamcheck.plant.model import DESIGN_CASE, Plant, TitleBlock
from steamcheck.problems import InputError, Location, Problem
from steamcheck.site import Site
from steamcheck.units import Notation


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
    raw = read_bytes(path)
    with _without_garbage_collection():
        return _read(decode(raw, str(path)), str(path), raw)


def parse_plant(text: str, file: str) -> Plant:
    """Does as `load_plant`, but takes `text` as the content of `file`."""
    with _without_garbage_collection():
        return _read(text, file, text.encode(errors="replace"))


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


def _read(text: str, file: str, raw: bytes) -> Plant:
    diagnostics = Diagnostics()
    files = PlantFiles(file, raw, diagnostics)
    main = files.read_plant(text)
    reader = FieldReader(diagnostics, Notation())
    site = _read_site(_only_section("site", files.in_order, diagnostics), reader)
    report = _only_section("report", files.in_order, diagnostics)
    title = reader.read(report, load_schema("plant", "report"), "report").valid if report else {}
    problems: list[Problem] = []
    rules = [rule for node in _sections("rules", files.in_order) for rule in read_rule_settings(node, problems)]
    waivers = [waiver for node in _sections("waivers", files.in_order) for waiver in read_waivers(node, problems)]
    diagnostics.extend(problems)

    raw_components: dict[str, RawComponent] = {}
    defaults = _read_raw_components(main, {}, reader, raw_components, set())
    layouts = {}
    notices: list[Problem] = []
    unmatched: dict[str, Location] = {}
    if files.complete:
        if survey := _only_section("survey", files.in_order, diagnostics):
            from steamcheck.load.plant.survey import join_survey  # few plants need the sheet readers

            notices, unmatched = join_survey(survey, raw_components, defaults, files, reader)
        if not raw_components and not diagnostics:
            diagnostics.add(main.sections.where, "the plant has no `components`")
        changes = read_cases((plant_file.mapping("cases") for plant_file in files.in_order), raw_components, reader)
        assign_readings(raw_components, changes, diagnostics)
        layouts = build_cases(raw_components, changes, site, diagnostics)
    notices += reader.check_decimal_marks()
    if diagnostics:
        own = (
            rule for raw_component in raw_components.values() for rule in raw_component.fields.valid.get("rules", ())
        )
        outline = Plant(file=file, name="", site=site, cases={}, rules=(*rules, *own), waivers=tuple(waivers))
        raise InvalidPlantError(diagnostics.problems, outline)
    design = layouts[DESIGN_CASE]
    for tag, component in design.components.items():
        texts = component.notices(is_fed=design.graph.in_degree(tag) > 0)
        notices += [Problem(component.where, f"{tag}: {text}") for text in texts]
    name = main.section("name")
    return Plant(
        file=file,
        name=name.text.strip() if isinstance(name, ScalarNode) else re.sub(r"(\.steam)?\.ya?ml$", "", Path(file).name),
        site=site,
        cases=layouts,
        rules=tuple(rules),
        waivers=tuple(waivers),
        title_block=TitleBlock(**title),
        inputs=tuple(files.inputs),
        is_in_us_units=reader.has_read_psi,
        sha256=files.sha256,
        notices=tuple(notices),
        unmatched_failures=unmatched,
    )


def _sections(name: str, plant_files: list[PlantFile]) -> list[Node]:
    return [node for plant_file in plant_files if (node := plant_file.section(name))]


def _only_section(name: str, plant_files: list[PlantFile], diagnostics: Diagnostics) -> Node | None:
    """Returns a section that only one of the plant's files may have, and reports any other."""
    nodes = _sections(name, plant_files)
    for other in nodes[:-1]:
        diagnostics.add(other.where, f"a plant has one `{name}`, and there is another at {nodes[-1].where}")
    return nodes[-1] if nodes else None


def _read_site(node: Node | None, reader: FieldReader) -> Site:
    """Reads `site:`, and sets the reader to the notation that it declares for the rest of the plant."""
    if node is None:
        return Site()
    schema = load_schema("plant", "site")
    node = normalised(node, schema.definition)
    decimal = _nearest_choice(node, "decimal")
    reader.use(Notation(decimal=decimal))
    values = reader.read(node, schema, "site").valid
    given = frozenset(values)
    for name in ("fuel_cost", "steam_cost"):
        if name in values:
            values[name], currency = values[name]
            if values.setdefault("currency", currency) != currency:
                reader.diagnostics.add(node.where, "`steam_cost` and `fuel_cost` must be in one currency", "site")
    site = Site(**values, given=given)
    reader.use(Notation(site.atmosphere, _nearest_choice(node, "pressure_reference"), decimal))
    return site


def _nearest_choice(site: Node, name: str) -> Any:
    """Returns the choice that a site setting was meant to be, so that a typo there does not fail every number."""
    if not isinstance(site, MappingNode) or (key := closest(name, site.entries)) is None:
        return None
    choices = load_schema("plant", "site").definition["properties"][name]["enum"]
    value = site.entries[key]
    return (isinstance(value, ScalarNode) and closest(value.text, choices)) or choices[0]


def _read_raw_components(
    plant_file: PlantFile,
    inherited: Defaults,
    reader: FieldReader,
    raw_components: dict[str, RawComponent],
    done: set[str],
) -> Defaults:
    """Adds the components of a file and its includes to `raw_components`, and returns the file's defaults.

    Those defaults cover its own components and the files that it includes.
    """
    done.add(plant_file.file)
    for library in plant_file.included:
        if not library.mapping("components").entries and not library.included:
            inherited = read_defaults(library.mapping("defaults"), inherited, reader)
    defaults = read_defaults(plant_file.mapping("defaults"), inherited, reader)
    read_components(plant_file.mapping("components"), defaults, reader, raw_components)
    for included in plant_file.included:
        if included.file not in done:
            _read_raw_components(included, defaults, reader, raw_components, done)
    return defaults
