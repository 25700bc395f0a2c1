"""The plant schema is the one definition of the format, so it must agree with the model and the data."""

import dataclasses
import json

import jsonschema
import pytest
import yaml

from steamcheck.components import COMPONENT_TYPES
from steamcheck.data.catalogue import MODELS
from steamcheck.data.fittings import RESISTANCES
from steamcheck.data.pipes import MATERIALS
from steamcheck.load.diagnostics import Diagnostics
from steamcheck.load.schema.definitions import component_types, load_schema, schema_text
from steamcheck.load.schema.fields import INVALID, FieldReader
from steamcheck.load.yaml.document import parse_document
from steamcheck.site import Site
from steamcheck.units import Notation
from tests.support import FITTINGS_BY_LENGTH, SAMPLES

PRINTED = json.loads(schema_text("plant"))


def fields(name):
    return load_schema("plant", name).definition["properties"]


def every_field(definition):
    for name, field in definition.get("properties", {}).items():
        yield name, field
        yield from every_field(field)
    for part in (definition.get("items"), definition.get("additionalProperties"), *definition.get("anyOf", ())):
        if isinstance(part, dict):
            yield from every_field(part)


def test_it_is_a_valid_schema():
    jsonschema.Draft7Validator.check_schema(PRINTED)


def test_every_field_has_a_description_and_an_example():
    found = list(every_field(load_schema("plant").definition))
    assert {"steamcheck", "length", "elbow", "thickness", "until", "severity"} <= {name for name, _ in found}
    assert [name for name, field in found if not (field.get("description") and field.get("examples"))] == []


@pytest.mark.parametrize("name", [*COMPONENT_TYPES, "site", "report", "waiver"])
def test_every_example_can_be_read(name):
    definition = load_schema("plant", name).definition
    base = {field: fields(name)[field]["examples"][0] for field in definition.get("required", ())}
    examples = [base | {field: example} for field, part in fields(name).items() for example in part["examples"]]
    for example in examples + definition["examples"]:
        reader = FieldReader(Diagnostics(), Notation())
        values = reader.read(parse_document(json.dumps(example), "f"), load_schema("plant", name), name).values
        assert reader.diagnostics.problems == []
        assert INVALID not in values.values()
        assert values.keys() == example.keys() - {"type"}


@pytest.mark.parametrize("kind", COMPONENT_TYPES)
def test_fields_are_those_of_the_model(kind):
    in_model = {field.name for field in dataclasses.fields(COMPONENT_TYPES[kind])} - {"tag", "where", "places"}
    in_schema = {field.get("x-stored-as", name) for name, field in fields(kind).items()} - {"type", "drains"}
    in_schema.remove("repair_costs")  # every type has them, and the plant holds them
    assert in_schema == in_model - ({"fall", "rise"} if kind == "riser" else set())


def test_site_fields_are_those_of_the_model():
    in_model = {field.name for field in dataclasses.fields(Site)} - {"currency", "given"}
    assert set(fields("site")) == in_model | {"repair_costs"}


def test_choices_are_those_of_the_data():
    assert set(component_types()) == set(COMPONENT_TYPES)
    assert set(fields("pipe")["fittings"]["properties"]) == {*RESISTANCES, *FITTINGS_BY_LENGTH}
    assert set(fields("pipe")["material"]["examples"]) == set(MATERIALS)
    assert set(fields("control_valve")["model"]["examples"]) == set(MODELS)


def test_the_printed_schema_lists_every_type_by_reference_in_the_order_of_the_definitions():
    definitions = PRINTED["definitions"]
    references = [(name, {"$ref": f"#/definitions/{name}"}) for name in definitions if name in COMPONENT_TYPES]
    branches = [(each["if"]["properties"]["type"]["const"], each["then"]) for each in definitions["component"]["allOf"]]
    assert list(PRINTED["properties"]["defaults"]["properties"].items()) == branches == references
    assert definitions["type"]["enum"] == [name for name, _ in references]


def as_an_editor_sees(text):
    return json.loads(json.dumps(yaml.safe_load(text), default=str))


@pytest.mark.parametrize("path", sorted(SAMPLES.rglob("*.steam.yaml")), ids=lambda path: path.name)
def test_an_editor_accepts_the_samples(path):
    errors = jsonschema.Draft7Validator(PRINTED).iter_errors(as_an_editor_sees(path.read_text(encoding="utf-8")))
    assert [error.message for error in errors] == []


def test_an_editor_marks_a_field_of_another_type():
    document = as_an_editor_sees("steamcheck: 1\ncomponents: {B: {type: boiler, length: 5 m}}")
    (error,) = jsonschema.Draft7Validator(PRINTED).iter_errors(document)
    assert (list(error.absolute_path), "'length'" in error.message) == (["components", "B"], True)


@pytest.mark.parametrize(
    ("text", "path"),
    [
        ("components: {B: {type: kettle_drum}}", ["components", "B", "type"]),
        ("defaults: {kettle_drum: {}}", ["defaults"]),
        ("defaults: {boiler: {length: 5 m}}", ["defaults", "boiler"]),
    ],
)
def test_an_editor_marks_an_unknown_type_and_a_wrong_default(text, path):
    (error,) = jsonschema.Draft7Validator(PRINTED).iter_errors(as_an_editor_sees(f"steamcheck: 1\n{text}"))
    assert list(error.absolute_path) == path
