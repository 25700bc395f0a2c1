"""The `condensate` field, which stands for traps and a return line that are not drawn."""

from collections.abc import Iterator
from typing import NamedTuple

from steamcheck.components.base.ports import NON_RETURN, Connection, SidePort
from steamcheck.elements.link import Link, Role
from steamcheck.elements.stream import WaterStream
from steamcheck.elements.water import Destination, WaterElement, WaterSide
from steamcheck.physics import water
from steamcheck.results.balance import WATER_LINE_LOSS, Account, BalanceTerm
from steamcheck.results.collector import ResultCollector
from steamcheck.results.quantities import output

CONDENSATE_PORT = SidePort("condensate", Role.BLEED, NON_RETURN)
RETURNED = output("returned_kg_h", "Condensate returned", "By its `condensate`", needs_pressure=False)
NOT_DRAWN = "its traps and its return line are not drawn, so they are not checked"
HAS_NO_OUTLET = "sends its water away by `condensate`, so nothing can come from it"
_ROUNDED_SATURATION = 4e3  # J/kg, or about 1 K
_NOT_RETURNED = Account("condensate that is not returned")


class Condensate(NamedTuple):
    """Where a user's condensate goes, how much of it, and how hot."""

    to: str | None = None
    share: float = 1.0
    temperature: float | None = None

    def connections(self, tag: str) -> Iterator[tuple[str, Connection]]:
        if self.to is not None:
            yield "condensate", Connection(tag, self.to, CONDENSATE_PORT.name)


class UndrawnReturn(WaterElement):
    """Passes on a share of the water, cooled to the stated temperature. It is never warmed."""

    def __init__(self, link: Link, condensate: Condensate) -> None:
        super().__init__(link)
        self._share = 0.0 if condensate.to is None else condensate.share
        self._hottest = water.liquid(condensate.temperature).h_liquid if condensate.temperature else None

    def destination(self, downstream: Destination) -> Destination:
        return Destination.TRAP

    def outflow(self, side: WaterSide) -> WaterStream:
        mass, energy = self._share * self.entering.mass, self._share * self.entering.energy
        return WaterStream(mass, energy if self._hottest is None else min(energy, mass * self._hottest))

    def inlet_pressure(self, side: WaterSide) -> float:
        return side.atmosphere

    def record(self, collector: ResultCollector) -> None:
        """Record what returns, and say so if it is colder than stated."""
        collector.figures[self.tag].put(RETURNED.name, self.leaving.mass)
        if self._hottest and self.leaving.mass > 0 and self.leaving.enthalpy < self._hottest - _ROUNDED_SATURATION:
            text = (
                "its steam condenses below the `temperature` stated, so the water is taken to return that much colder"
            )
            collector.assume(self.tag, "condensate.temperature", text)

    def balance_terms(self) -> Iterator[BalanceTerm]:
        lost = self.entering.times(1 - self._share)
        yield BalanceTerm(_NOT_RETURNED, lost.mass, lost.energy)
        yield BalanceTerm(WATER_LINE_LOSS, 0.0, self.entering.energy - lost.energy - self.leaving.energy)
