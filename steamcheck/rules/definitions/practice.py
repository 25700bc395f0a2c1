"""Reads the named sets of rule parameters that `practice` chooses between."""

from functools import cache
from pathlib import Path

from steamcheck import data
from steamcheck.load.schema.fields import rule_settings
from steamcheck.load.yaml.document import MappingNode, read_document
from steamcheck.settings import Practice, RuleSetting


@cache
def practice_settings(practice: Practice) -> tuple[RuleSetting, ...]:
    """Returns the settings of a practice. Europe has none, since the rules' own defaults are its limits."""
    if practice == "europe":
        return ()
    document = read_document(Path(data.__file__).with_name(f"practice_{practice}.yaml"))
    assert isinstance(document, MappingNode)
    return rule_settings(document)
