"""Reads the sections of a plant's files and expands their shorthand, short of building the components."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from steamcheck.load.diagnostics import Diagnostics
from steamcheck.load.plant.assemblies import Assemblies, Entry, read_entries
from steamcheck.load.plant.cases import read_cases
from steamcheck.load.plant.commentary import read_report
from steamcheck.load.plant.costs import FIELD as REPAIR_COSTS
from steamcheck.load.plant.drains import add_drains
from steamcheck.load.plant.expansion import Expanded, expand
from steamcheck.load.plant.includes import PlantFile, PlantFiles
from steamcheck.load.plant.raw_components import Defaults, RawComponent, read_defaults
from steamcheck.load.plant.readings import assign_readings
from steamcheck.load.project.settings import read_rule_settings, read_waivers
from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.schema.fields import FieldReader
from steamcheck.load.schema.normalise import normalised
from steamcheck.load.spelling import closest
from steamcheck.load.text import decode
from steamcheck.load.yaml.document import MappingNode, Node, ScalarNode
from steamcheck.plant.model import ColumnReading, Commentary, Price, TitleBlock
from steamcheck.problems import Location, Problem
from steamcheck.settings import RuleSetting, Waiver
from steamcheck.site import Site
from steamcheck.units import Notation


@dataclass(kw_only=True)
class WrittenPlant:
    """What the files of a plant say. Their mistakes so far are in the reader's diagnostics."""

    files: PlantFiles
    reader: FieldReader
    site: Site
    site_costs: dict[str, Price]  # by rule
    title_block: TitleBlock
    commentary: Commentary
    rules: tuple[RuleSetting, ...]
    waivers: tuple[Waiver, ...]
    components: dict[str, RawComponent] = field(default_factory=dict)
    instances: frozenset[str] = frozenset()  # the tags of the uses of assemblies
    changes: dict[str, dict[str, RawComponent]] = field(default_factory=dict)  # by case
    notices: list[Problem] = field(default_factory=list)
    unmatched_failures: dict[str, Location] = field(default_factory=dict)
    survey_columns: tuple[ColumnReading, ...] = ()


def read_written(path: Path, read: Callable[[Path], bytes]) -> WrittenPlant:
    """Reads the plant at `path`, and every file of it, through `read`."""
    raw = read(path)
    return parse_written(decode(raw, str(path)), str(path), raw, read)


def parse_written(text: str, file: str, raw: bytes, read: Callable[[Path], bytes]) -> WrittenPlant:
    """Reads the plant whose main file has this text and these bytes."""
    diagnostics = Diagnostics()
    files = PlantFiles(file, raw, diagnostics, read)
    main = files.read_plant(text)
    reader = FieldReader(diagnostics, Notation())
    site, site_costs = _read_site(_only_section("site", files.in_order, diagnostics), reader)
    title_block, commentary = read_report(_only_section("report", files.in_order, diagnostics), files, reader)
    problems: list[Problem] = []
    rules = [rule for node in _sections("rules", files.in_order) for rule in read_rule_settings(node, problems)]
    waivers = [waiver for node in _sections("waivers", files.in_order) for waiver in read_waivers(node, problems)]
    diagnostics.extend(problems)
    written = WrittenPlant(
        files=files,
        reader=reader,
        site=site,
        site_costs=site_costs,
        title_block=title_block,
        commentary=commentary,
        rules=tuple(rules),
        waivers=tuple(waivers),
    )
    _read_components(main, written)
    return written


def _read_components(main: PlantFile, written: WrittenPlant) -> None:
    files, reader, diagnostics = written.files, written.reader, written.reader.diagnostics
    by_file: dict[str, tuple[list[Entry], Defaults]] = {}
    definitions = [plant_file.mapping("assemblies") for plant_file in files.in_order]
    names = {name.strip() for section in definitions for name in section.entries}
    _read_entries(main, {}, names, reader, by_file)
    assemblies = Assemblies(definitions, names, reader)
    expanded = expand(list(by_file.values()), assemblies, reader)
    written.components, written.instances = expanded.components, frozenset(expanded.instances)
    files.complete &= assemblies.is_sound
    if not files.complete:
        return
    defaults = {file: own for file, (_, own) in by_file.items()}
    written.components, inflows = add_drains(expanded.components, defaults, diagnostics)
    if survey := _only_section("survey", files.in_order, diagnostics):
        from steamcheck.load.plant.survey import join_survey  # few plants need the sheet readers

        joined = join_survey(survey, written.components, defaults[main.file], files, reader)
        written.notices, written.unmatched_failures, written.survey_columns = joined
    if not written.components and not diagnostics:
        diagnostics.add(main.sections.where, "the plant has no `components`")
    cases = (plant_file.mapping("cases") for plant_file in files.in_order)
    written.changes = read_cases(cases, Expanded(written.components, expanded.instances), inflows, reader)
    assign_readings(written.components, written.changes, diagnostics)


def _read_entries(
    plant_file: PlantFile,
    inherited: Defaults,
    assemblies: set[str],
    reader: FieldReader,
    by_file: dict[str, tuple[list[Entry], Defaults]],
) -> None:
    """Adds the entries and defaults of a file and its includes to `by_file`.

    A file's defaults cover its own components and the files that it includes.
    """
    for library in plant_file.included:
        if not library.mapping("components").entries and not library.included:
            inherited = read_defaults(library.mapping("defaults"), inherited, reader)
    defaults = read_defaults(plant_file.mapping("defaults"), inherited, reader)
    by_file[plant_file.file] = read_entries(plant_file.mapping("components"), assemblies, reader), defaults
    for included in plant_file.included:
        if included.file not in by_file:
            _read_entries(included, defaults, assemblies, reader, by_file)


def _sections(name: str, plant_files: list[PlantFile]) -> list[Node]:
    return [node for plant_file in plant_files if (node := plant_file.section(name))]


def _only_section(name: str, plant_files: list[PlantFile], diagnostics: Diagnostics) -> Node | None:
    """Returns a section that only one of the plant's files may have, and reports any other."""
    nodes = _sections(name, plant_files)
    for other in nodes[:-1]:
        diagnostics.add(other.where, f"a plant has one `{name}`, and there is another at {nodes[-1].where}")
    return nodes[-1] if nodes else None


def _read_site(node: Node | None, reader: FieldReader) -> tuple[Site, dict[str, Price]]:
    """Reads `site:` with its repair costs, and sets the reader to the notation that it declares."""
    if node is None:
        return Site(), {}
    schema = load_schema("plant", "site")
    node = normalised(node, schema.definition)
    decimal = _nearest_choice(node, "decimal")
    reader.use(Notation(decimal=decimal))
    values = reader.read(node, schema, "site").valid
    costs = values.pop(REPAIR_COSTS, {})
    given = frozenset(values)
    for name in ("fuel_cost", "steam_cost"):
        if name in values:
            values[name], currency = values[name]
            if values.setdefault("currency", currency) != currency:
                reader.diagnostics.add(node.where, "`steam_cost` and `fuel_cost` must be in one currency", "site")
    site = Site(**values, given=given)
    reader.use(Notation(site.atmosphere, _nearest_choice(node, "pressure_reference"), decimal))
    return site, costs


def _nearest_choice(site: Node, name: str) -> Any:
    """Returns the choice that a site setting was meant to be, so that a typo there does not fail every number."""
    if not isinstance(site, MappingNode) or (key := closest(name, site.entries)) is None:
        return None
    choices = load_schema("plant", "site").definition["properties"][name]["enum"]
    value = site.entries[key]
    return (isinstance(value, ScalarNode) and closest(value.text, choices)) or choices[0]
