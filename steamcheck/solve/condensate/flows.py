"""Carries the water from the steam side through traps, return lines, vessels and pumps, and books where it ends."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, NamedTuple

from steamcheck.components import Boiler, Component, Consumer, Pump, Trap, Vessel
from steamcheck.elements.geometry import Part
from steamcheck.elements.stream import NOTHING, Parcel
from steamcheck.elements.water_flow import cooled, water_density
from steamcheck.physics import water
from steamcheck.plant.topology import Layout, Link
from steamcheck.solve.condensate.network import Outlet, Routes, split
from steamcheck.solve.drainage.catchments import Catchments
from steamcheck.solve.steam.demands import Intake

MAKEUP = "make-up water"
DIRECT_STEAM = "steam used directly"
UNDRAINED = "condensate that reaches no trap"
DISCHARGED = "condensate to drain"
RECOVERED = "water from vessels and to boilers"
VENTED = "flash steam vented"
PIPE_LOSS = "heat lost from condensate lines"


class Boiling(NamedTuple):
    """What happens in a vessel."""

    water: Parcel  # that enters, make-up included
    flash: float
    steam: float  # that it needs to bring the water to the boil
    steam_enthalpy: float


class Condensate:
    def __init__(
        self, layout: Layout, parts: dict[str, Part], routes: Routes, intakes: list[Intake], atmosphere: float
    ) -> None:
        self._layout, self._parts, self._routes, self._intakes = layout, parts, routes, intakes
        self._atmosphere = atmosphere
        self._heating = {intake.link.tag: intake for intake in intakes if isinstance(intake.component, Vessel)}
        self.shares = {
            junction: split([routes.weight(link) for link in links])
            for junction, links in routes.onward.items()
            if links
        }
        self.pressure: dict[int, float] = {}  # set by the pressure pass
        self.entering: dict[int, Parcel] = {}  # by link
        self.leaving: dict[int, Parcel] = {}
        self.vessels: dict[str, Boiling] = {}
        self.ledger: dict[str, Parcel] = {}
        self.untrapped = NOTHING  # handed over by the steam side, and then reaching no trap
        self._formed: dict[int, Parcel] = {}
        self._behaviour: dict[type[Component], Callable[[Any, Link, Parcel], Parcel | None]] = {
            Trap: self._trap,
            Pump: self._pump,
            Vessel: self._vessel,
            Boiler: self._boiler,
        }

    def run(self, catchments: Catchments) -> None:
        self.ledger = defaultdict(Parcel, {UNDRAINED: catchments.caught(None)})
        self._formed = {number: formed for intake in self._intakes for number, formed in intake.leg_water.items()}
        arrived: dict[int, Parcel] = defaultdict(Parcel)
        self.untrapped = NOTHING
        for intake in self._intakes:
            handed = self._hand_over(intake, catchments.caught(intake))
            self._note_if_untrapped(intake.link, handed)
            arrived[intake.link.outlet] = arrived[intake.link.outlet].plus(handed)
        for junction in self._routes.order:
            present = arrived[junction]
            shares = dict(zip(self._routes.onward[junction], self.shares.get(junction, ()), strict=True))
            if not shares:
                self._book(self._fate(junction), present)
            for link in self._routes.leaving.get(junction, ()):
                component = self._layout.components[link.tag]
                entering = self.entering[link.number] = present.times(shares.get(link, 0.0))
                passed = self._behaviour.get(type(component), self._pipework)(component, link, entering)
                self.leaving[link.number] = passed or NOTHING
                if passed:
                    arrived[link.outlet] = arrived[link.outlet].plus(passed)

    def _book(self, account: str, parcel: Parcel) -> None:
        self.ledger[account] = self.ledger[account].plus(parcel)

    def _note_if_untrapped(self, link: Link, parcel: Parcel) -> None:
        if not self._routes.reaches_trap(link.outlet):
            self.untrapped = self.untrapped.plus(parcel)

    def _fate(self, junction: int) -> str:
        feeders = [self._layout.components[link.tag] for link in self._layout.arriving[junction]]
        if any(isinstance(feeder, Vessel | Pump) for feeder in feeders):
            return RECOVERED
        is_open = self._routes.outlet[junction] is Outlet.OPEN_END
        if junction in self._routes.pushed and not is_open:
            return UNDRAINED
        return UNDRAINED if any(isinstance(feeder, Consumer) for feeder in feeders) else DISCHARGED

    def _hand_over(self, intake: Intake, caught: Parcel) -> Parcel:
        """The water that passes from the steam side."""
        if not intake.live or not isinstance(intake.component, Consumer):
            return caught
        if not intake.condenses:
            self._book(DIRECT_STEAM, Parcel(intake.own, intake.own * intake.steam.enthalpy))
            return caught
        return caught.plus(Parcel(intake.own, intake.own * water.saturation(intake.steam.pressure).h_liquid))

    def _pipework(self, _: Component, link: Link, entering: Parcel) -> Parcel:
        if link.number in self._formed:
            self._note_if_untrapped(link, self._formed[link.number])
            return entering.plus(self._formed[link.number])
        if entering.mass <= 0:
            return entering
        part = self._parts[link.tag]
        ends = (self.pressure.get(junction, self._atmosphere) for junction in (link.inlet, link.outlet))
        enthalpy = cooled(part, part.share(link), sum(ends) / 2, entering.enthalpy, entering.mass)
        self._book(PIPE_LOSS, Parcel(energy=entering.energy - entering.mass * enthalpy))
        return entering._replace(energy=entering.mass * enthalpy)

    def _trap(self, trap: Trap, link: Link, entering: Parcel) -> Parcel:
        if trap.kind == "pump_trap" and link.inlet not in self._routes.pushed:
            entering = self._vent(entering, self._atmosphere)
        return Parcel(entering.mass, entering.energy)

    def _pump(self, pump: Pump, link: Link, entering: Parcel) -> Parcel:
        pressure = self.pressure.get(link.inlet, self._atmosphere)
        entering = self._vent(entering, pressure)
        if link not in self._routes.onward[link.inlet]:
            return entering
        enthalpy = entering.enthalpy if entering.mass > 0 else water.saturation(pressure).h_liquid
        rate = pump.flow.mass_at(water_density(pressure, enthalpy))
        return Parcel(entering.mass, entering.energy, surge=rate - entering.mass)

    def _vent(self, entering: Parcel, pressure: float) -> Parcel:
        """A pump takes only the water, so its own small receiver must vent the flash."""
        boiling = water.saturation(pressure)
        flash = max(entering.energy - entering.mass * boiling.h_liquid, 0.0) / boiling.latent
        vented = Parcel(flash, flash * boiling.h_vapour)
        self._book(VENTED, vented)
        return entering.plus(vented.times(-1))

    def _vessel(self, vessel: Vessel, link: Link, entering: Parcel) -> Parcel:
        boiling = water.saturation(vessel.pressure)
        present = Parcel(entering.mass, entering.energy)
        if vessel.makeup:
            cold = water.liquid(vessel.makeup.temperature)
            mass = vessel.makeup.flow.mass_at(1 / cold.v_liquid)
            makeup = Parcel(mass, mass * cold.h_liquid)
            self._book(MAKEUP, makeup)
            present = present.plus(makeup)
        surplus = present.energy - present.mass * boiling.h_liquid
        flash, steam, steam_enthalpy = max(surplus, 0.0) / boiling.latent, 0.0, 0.0
        intake = self._heating.get(vessel.tag)
        if intake and intake.live and vessel.kind == "deaerator" and intake.steam.enthalpy > boiling.h_liquid:
            steam_enthalpy = intake.steam.enthalpy
            steam = max(-surplus, 0.0) / (steam_enthalpy - boiling.h_liquid)
        self.vessels[link.tag] = Boiling(present, flash, steam, steam_enthalpy)
        return present.plus(Parcel(steam - flash, steam * steam_enthalpy - flash * boiling.h_vapour))

    def _boiler(self, _: Boiler, link: Link, entering: Parcel) -> None:
        self._book(RECOVERED, entering)
