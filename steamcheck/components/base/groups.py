"""The duties by which the other stages, and rules, pick components of several types."""

from enum import StrEnum


class Group(StrEnum):
    """A duty that a type can have. Its value is a word that rules can select by."""

    PIPEWORK = "pipework"
    CONDUIT = "conduit"
    REGULATOR = "regulator"
    MODULATING = "modulating_valve"
    SURPLUS = "surplus_valve"
    MOUNTED = "mounted"
    SAFETY_VALVE = "safety_valve"
    MANUAL_DRAIN = "manual_drain"
    SEPARATOR = "separator"
    STRAINER = "strainer"
    TRAP = "trap"
    VESSEL = "vessel"
    PUMP = "pump"


MEANINGS = {
    Group.PIPEWORK: "Passes on what it is given, and neither regulates nor heats",
    Group.CONDUIT: "Has a length, along which `at` can tap it",
    Group.REGULATOR: "Holds a pressure or a load, as reducing valves and turbines do",
    Group.MODULATING: "Follows the load, so that the consumers downstream count as modulated",
    Group.SURPLUS: "Lets steam away to hold the pressure upstream of it",
    Group.MOUNTED: "Sits on one component, and passes nothing in normal running",
    Group.SAFETY_VALVE: "Relieves the system that it sits on",
    Group.MANUAL_DRAIN: "Lets water out only while an operator holds it open",
    Group.SEPARATOR: "Takes the mist out of steam",
    Group.STRAINER: "Holds back dirt, and so can block",
    Group.TRAP: "Passes condensate and holds back steam",
    Group.VESSEL: "Holds water at a stated pressure",
    Group.PUMP: "Raises the pressure of water",
}
