"""Reads `report:`: the title block, and the auditor's introduction, logo and observations.

Pictures are found here but not opened, and one that is amiss is only a notice. A plant can thus be checked, compared
and fixed where its pictures are not at hand.
"""

from collections.abc import Collection

from steamcheck.load.diagnostics import Diagnostics
from steamcheck.load.plant.includes import PlantFiles
from steamcheck.load.schema.definitions import load_schema
from steamcheck.load.schema.fields import INVALID, FieldReader
from steamcheck.load.spelling import TagFinder, either, quoted
from steamcheck.load.yaml.document import Node, ScalarNode
from steamcheck.plant.model import Commentary, Observation, Picture, Price, TitleBlock
from steamcheck.problems import InputError, Problem

_SUFFIXES = (".jpg", ".jpeg", ".png", ".webp")


def read_report(node: Node | None, files: PlantFiles, reader: FieldReader) -> tuple[TitleBlock, Commentary]:
    """Reads the section, if the plant has one. Its mistakes go to the reader's diagnostics."""
    values = reader.read(node, load_schema("plant", "report"), "report").valid if node else {}
    observations = (_observation(item, files, reader) for item in values.pop("observations", ()))
    commentary = Commentary(
        introduction=values.pop("introduction", ""),
        logo=next((_picture(name, "logo", files) for name in values.pop("logo", ())), None),
        observations=tuple(filter(None, observations)),
    )
    return TitleBlock(**values), commentary


def check_observed_tags(commentary: Commentary, tags: Collection[str], diagnostics: Diagnostics) -> None:
    """Reports each observation whose component the plant does not have."""
    finder = TagFinder(tags)
    for each in commentary.observations:
        if each.component and each.component not in tags:
            diagnostics.add(each.where, finder.not_found(each.component), "observation")


def picture_notices(commentary: Commentary) -> list[Problem]:
    """Returns a notice for each picture that would keep the HTML report from being written."""
    return [Problem(picture.where, picture.problem) for picture in commentary.pictures if picture.problem]


def _observation(node: Node, files: PlantFiles, reader: FieldReader) -> Observation | None:
    values, places = reader.read(node, load_schema("plant", "observation"), "observation")
    if INVALID in values.values():
        return None
    for name in values.keys() & {"cost", "yearly_saving"}:
        values[name] = Price(values[name].amount, values[name].currency, places[name])
    values["photographs"] = tuple(_picture(name, "photographs", files) for name in values.get("photographs", ()))
    return Observation(**values, where=places.get("component", node.where))


def _picture(name: ScalarNode, field: str, files: PlantFiles) -> Picture:
    if not name.text.lower().endswith(_SUFFIXES):
        return Picture(
            name.text, name.where, problem=f"{field}: {quoted(name.text)} must be a {either(_SUFFIXES)} file"
        )
    file = ""
    try:
        file = str(files.resolve(name, field))
        files.locate(name, field)
    except InputError as error:
        return Picture(name.text, name.where, file, error.problems[0].message)
    return Picture(name.text, name.where, file)
