"""One definition in the plant schema is all that editors, messages and `steamcheck import` need of a new type."""

import json
import shutil
import subprocess
import sys

import jsonschema
import pytest
import yaml

from tests.support import ROOT

GADGET = {
    "type": "object",
    "x-aliases": ["tee", "user"],  # the first has a hint, and in a sheet the second means a consumer
    "x-needs": [["from"], ["exhaust"]],
    "additionalProperties": False,
    "properties": {
        "type": {"enum": ["gadget"]},
        "from": {"$ref": "#/definitions/from"},
        "exhaust": {"type": "string", "x-read": "pressure"},
        "kind": {"enum": ["disc", "vaned"], "x-read": "text"},  # in a sheet `disc` means a thermodynamic trap
        "serial": {"type": "string", "x-read": "text"},
        "rotor": {"type": "object", "x-read": "mapping", "properties": {}},
    },
}
# The schemas are cached for the life of a process, so the changed ones need a process of their own.
PROGRAM = """
import pathlib, sys
from steamcheck.cli import main
from steamcheck.load.schema import definitions
definitions.shipped_folder = lambda name: pathlib.Path(sys.argv[1], name)
sys.exit(main(sys.argv[2:]))
"""


@pytest.fixture
def run(tmp_path):
    file = shutil.copytree(ROOT / "schemas", tmp_path / "schemas") / "plant.schema.json"
    schema = json.loads(file.read_text(encoding="utf-8"))
    schema["definitions"] = {"gadget": GADGET, **schema["definitions"]}
    file.write_text(json.dumps(schema))

    def call(*arguments):
        command = [sys.executable, "-c", PROGRAM, tmp_path, *arguments]
        return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=False)

    return call


def test_an_editor_knows_it_and_its_alias_displaces_a_hint(run):
    schema = json.loads(run("schema").stdout)
    plant = {"steamcheck": 1, "defaults": {"gadget": {"kind": "disc"}}, "components": {"G": {"type": "gadget", "k": 1}}}
    (error,) = jsonschema.Draft7Validator(schema).iter_errors(plant)
    assert (list(error.absolute_path), "'k'" in error.message) == (["components", "G"], True)
    assert schema["definitions"]["type"]["x-aliases"]["gadget"] == ["tee", "user"]
    assert "tee" not in schema["definitions"]["type"]["x-mistakes"]


def test_a_message_lists_the_types_in_the_order_of_the_schema(run, tmp_path):
    plant = tmp_path / "a.steam.yaml"
    plant.write_text("steamcheck: 1\ndefaults: {tee: {kind: disc}}\ncomponents: {X: {type: zzz}}")
    (line,) = (line for line in run("check", plant).stderr.splitlines() if "unknown type" in line)
    assert "X: unknown type `zzz`; the types are gadget, boiler, " in line


@pytest.mark.parametrize("name", ["Gadget", "User", "G"])
def test_it_is_imported(run, tmp_path, name):
    sheet = tmp_path / "list.csv"
    sheet.write_text(f"Tag,Type,Kind,Serial,Exhaust (bar),Rotor,To\nG-1,{name},disc,010,2,big,G-2\nG-2,{name},V,,,,\n")
    written = yaml.safe_load(run("import", sheet, "--map", "G=gadget", "--map", "V=vaned").stdout)
    assert written["site"] == {"pressure_reference": "TODO"}
    assert written["components"] == {
        "G-1": {"type": "gadget", "from": "TODO", "exhaust": "2 bar", "kind": "disc", "serial": "010"},
        "G-2": {"type": "gadget", "from": "G-1", "exhaust": "TODO", "kind": "vaned"},
    }
