"""What every registered type must hold to. A new type is tested here without a line being added."""

from xml.etree import ElementTree

import pytest
import yaml

from steamcheck.components import COMPONENT_TYPES
from steamcheck.components.base.component import Component
from steamcheck.components.base.groups import MEANINGS, Group
from steamcheck.components.base.ports import OPEN, Fluid
from steamcheck.components.base.registry import all_quantities, register
from steamcheck.load.schema.definitions import component_types, load_schema
from steamcheck.record import record
from steamcheck.report.html import render_html
from steamcheck.report.model.schedules import schedules
from steamcheck.report.schematic import render_svg
from steamcheck.results.quantities import ON_EVERY_TYPE
from tests.support import ROOT, audit_file

EVERY_TYPE = pytest.mark.parametrize("kind", COMPONENT_TYPES.values(), ids=COMPONENT_TYPES)
HOSTS = {
    "B": {"type": "boiler", "pressure": "40 barg", "temperature": "400 C"},
    "MAIN": {"type": "pipe", "from": "B", "dn": 300, "length": "10 m", "insulation": "100 mm"},
    "DRIP": {"type": "trap", "from": "MAIN"},
    "TANK": {"type": "vessel", "from": "DRIP", "kind": "receiver", "pressure": "1 barg"},
}


def smallest_plant(kind):
    """One component `X`, with the first example of each field that it needs, and with what its ports call for."""
    definition = load_schema("plant", kind.type).definition
    fields = {names[0]: definition["properties"][names[0]]["examples"][0] for names in definition["x-needs"]}
    fields |= {"type": kind.type, "from": "TANK" if kind.ports.inlet is Fluid.WATER else "MAIN"}
    components = HOSTS | {"X": fields}
    if kind.raises_steam():
        del fields["from"]
    elif kind.ports.inlet is Fluid.WATER and "flow" in definition["properties"]:
        fields["flow"] = "2 m3/h"  # nothing downstream asks for water
    if kind.ports.outlet in (Fluid.STEAM, Fluid.ANY):
        components["USER"] = {"type": "consumer", "from": "X", "flow": "100 kg/h", "condenses": False}
    return yaml.safe_dump({"steamcheck": 1, "components": components})


@pytest.fixture
def audit(kind, tmp_path):
    file = tmp_path / "contract.steam.yaml"
    file.write_text(smallest_plant(kind))
    return audit_file(file)


def test_the_schema_and_the_registry_have_the_same_types():
    assert sorted(component_types()) == list(COMPONENT_TYPES)


@EVERY_TYPE
def test_it_solves_and_its_balance_closes(audit):
    solution = audit.solutions["design"]
    assert solution.infeasibilities == {}
    for account in ("mass", "energy"):
        entering, leaving = (sum(getattr(each, account) for each in side) for side in solution.balance[:2])
        assert leaving == pytest.approx(entering, rel=1e-6)


@EVERY_TYPE
def test_it_records_only_the_results_that_it_declares(kind, audit):
    figures = audit.solutions["design"].figures["X"]
    assert {*figures.values, *figures.missing} <= {quantity.name for quantity in kind.quantities}
    assert set(ON_EVERY_TYPE) <= set(kind.quantities)
    assert set(kind.compared) <= {quantity.name for quantity in kind.quantities}


@EVERY_TYPE
def test_a_result_has_one_label_and_one_place_on_all_types(kind):
    for quantity in kind.quantities:
        shared = all_quantities()[quantity.name]
        assert (quantity.label, quantity.in_output) == (shared.label, shared.in_output)


@EVERY_TYPE
def test_its_barrier_agrees_with_its_ports_and_groups(kind):
    barrier = kind.barrier
    assert kind.groups <= MEANINGS.keys()
    if kind.ports.outlet is not Fluid.ANY and Group.CONDUIT not in kind.groups:
        assert not barrier.passes_back, "where the fluid changes, pressure cannot get back"
    if barrier.sets_pressure or not barrier.passes_forward:
        assert barrier.can_shut, "a safety valve on one side would seem to protect the other"
    if Group.PIPEWORK in kind.groups:
        assert kind.is_inline()
        assert not barrier.sets_pressure


@EVERY_TYPE
def test_it_is_drawn_and_scheduled(kind, audit):
    symbol = audit.plant.design.components["X"].symbol
    assert symbol in kind.symbols
    assert f'{symbol.name}"' in ElementTree.tostring(ElementTree.fromstring(render_svg(audit, "si")), "unicode")
    (table,) = (table for table in schedules(audit, audit.display()) if any(row[0].text == "X" for row in table.rows))
    assert table.name == kind.listed_in.title
    assert ">X<" in render_html([audit], "us")


def test_symbols_and_schedules_that_share_a_name_are_the_same():
    symbols = {symbol for kind in COMPONENT_TYPES.values() for symbol in kind.symbols}
    assert len({symbol.name for symbol in symbols}) == len(symbols)
    by_title = {kind.listed_in.title: kind.listed_in for kind in COMPONENT_TYPES.values()}
    assert all(kind.listed_in is by_title[kind.listed_in.title] for kind in COMPONENT_TYPES.values())


def test_a_type_that_leaves_out_a_declaration_is_refused():
    @record
    class Careless(Component):
        type = "careless"

    with pytest.raises(TypeError, match=r"must declare ports, barrier, .*balance_terms, elements, pressure_source"):
        register(Careless)


def test_a_name_cannot_be_taken_twice():
    class Twin(COMPONENT_TYPES["strainer"]):
        barrier = OPEN

    with pytest.raises(TypeError, match="`strainer` already"):
        register(Twin)


def test_a_forgotten_balance_term_fails_the_run(monkeypatch):
    monkeypatch.setattr(COMPONENT_TYPES["consumer"], "balance_terms", lambda self, case: ())
    audit = audit_file(ROOT / "sample_plants" / "laundry.steam.yaml")
    (finding,) = (check for check in audit.checks if check.rule == "flow-impossible" and check.failures)
    assert not audit.solved
    assert finding.severity == "error"
    assert "balance does not close" in audit.display().phrase(finding.message)
