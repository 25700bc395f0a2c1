"""A record behaves as the frozen, keyword-only dataclass that it stands for."""

from dataclasses import FrozenInstanceError, field, replace

import pytest

from steamcheck.record import record


@record
class Item:
    tag: str
    notes: list = field(default_factory=list, compare=False, repr=False)


@record
class Valve(Item):
    dn: int = 50


def test_it_is_compared_and_shown_by_its_own_fields_and_those_of_its_bases():
    valve = Valve(tag="V")
    assert repr(valve) == "Valve(tag='V', dn=50)"
    assert {valve} == {Valve(tag="V", dn=50, notes=["new"])}
    assert valve not in (replace(valve, dn=80), replace(valve, tag="W"), Item(tag="V"))


def test_each_has_its_own_made_default():
    assert Valve(tag="V").notes is not Valve(tag="W").notes


def test_it_is_frozen():
    with pytest.raises(FrozenInstanceError):
        Valve(tag="V").dn = 80


def test_it_refuses_missing_and_unknown_fields():
    with pytest.raises(TypeError, match="size, tag"):
        Valve(size=80)


def test_it_refuses_a_method_that_it_would_never_call():
    with pytest.raises(TypeError, match="__post_init__"):
        record(type("Checked", (), {"__post_init__": lambda self: None}))
