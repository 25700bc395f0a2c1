"""Says why a vessel cannot work with the steam lines that join it."""

from steamcheck.components.base.context import SolvedCase
from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.steam import SourceElement
from steamcheck.measures import Amount
from steamcheck.results.collector import Infeasibility

# A vessel's controller senses the vessel, so its stated pressure is not to be taken to the millibar.
_PRESSURE_TOLERANCE = 0.1


def heating_infeasibility(
    case: SolvedCase, pressure: float, heating: SteamDemand, makeup: float
) -> Infeasibility | None:
    """Return why its heating steam cannot hold a vessel at this pressure, if it cannot."""
    if case.is_unsupplied(heating.link.inlet):
        return None
    if not heating.live and makeup:
        remedy = "Open its steam, or set its make-up to zero in this case."
        return Infeasibility(("has make-up to heat, but no open path from a boiler",), (remedy,))
    if heating.own and heating.steam.pressure < (1 - _PRESSURE_TOLERANCE) * pressure:
        held, arriving = (Amount.from_si(each, "bara") for each in (pressure, heating.steam.pressure))
        remedy = "Raise the pressure of its steam, or lower the vessel's."
        return Infeasibility(("is to hold ", held, ", but its steam arrives at ", arriving), (remedy,))
    return None


def flash_infeasibility(case: SolvedCase, pressure: float, vent: SourceElement, flash: float) -> Infeasibility | None:
    """Return why a vessel at this pressure cannot supply the main on its vent, if it cannot."""
    main = case.steam_at(vent.outlet).pressure
    if not vent.floats and vent.flow > flash + case.condensing_in_own_lines(vent) + case.flow_tolerance:
        made, drawn = (Amount.from_si(each, "kg_h") for each in (flash, vent.flow))
        remedy = "Make up the rest with live steam through a reducing valve."
        return Infeasibility(("yields ", made, " of flash steam, but ", drawn, " is drawn from it"), (remedy,))
    if flash and main > (1 + _PRESSURE_TOLERANCE) * pressure:
        held, needed = (Amount.from_si(each, "bara") for each in (pressure, main))
        remedy = "Raise the vessel's pressure, or lower that of the main it feeds."
        return Infeasibility(("is at ", held, ", but its steam needs ", needed, " to get away"), (remedy,))
    return None
