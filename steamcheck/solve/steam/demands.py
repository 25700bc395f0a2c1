"""What is drawn from the steam side wherever it hands water over: by a consumer, a bare drain leg or a failed trap."""

from dataclasses import dataclass, field

from steamcheck.components import Component, Consumer, Trap, Vessel
from steamcheck.elements.geometry import Part
from steamcheck.elements.steam import NO_STEAM, Steam
from steamcheck.elements.stream import Parcel
from steamcheck.physics import water
from steamcheck.physics.traps import napier_flow
from steamcheck.physics.warmup import warmup_load
from steamcheck.plant.topology import Link
from steamcheck.results.collector import Notebook
from steamcheck.solve.condensate.network import Routes


@dataclass(eq=False)
class Intake:
    link: Link
    component: Component
    live: bool
    # The drain leg is kept hot by steam that comes through here and condenses in it.
    leg: list[tuple[Link, Part]] = field(default_factory=list)
    leaks: list[tuple[Trap, float]] = field(default_factory=list)  # with kg/s for each Pa at the trap
    steam: Steam = NO_STEAM
    own: float = 0.0  # kg/s that the consumer or vessel takes
    leg_water: dict[int, Parcel] = field(default_factory=dict)  # by link
    leaked: float = 0.0

    @property
    def flow(self) -> float:
        return self.own + self.leaked + sum(formed.mass for formed in self.leg_water.values())

    @property
    def condenses(self) -> bool:
        return isinstance(self.component, Consumer) and self.component.condenses

    @property
    def usable_heat(self) -> float:
        """J/kg that the steam gives up until it is boiling water."""
        return self.steam.enthalpy - water.saturation(self.steam.pressure).h_liquid

    def update(self, steam: Steam, warmup_time: float) -> None:
        """A vessel's own draw is set by the condensate side."""
        self.steam = steam
        if isinstance(self.component, Consumer):
            self.own = consumer_load(self.component, self.usable_heat)
        self.leaked = sum(per_pascal * steam.pressure for _, per_pascal in self.leaks)
        for link, part in self.leg:
            boiling, share = water.saturation(steam.pressure), part.share(link)
            mass = share * max(part.heat_loss(boiling.temperature, steam.pressure), 0.0) / self.usable_heat
            warmup = share * metal_warmup(part, steam.pressure, warmup_time)
            self.leg_water[link.number] = Parcel(mass, mass * boiling.h_liquid, warmup)


def consumer_load(consumer: Consumer, usable_heat: float) -> float:
    return (consumer.duty or 0.0) / usable_heat if consumer.flow is None else consumer.flow


def metal_warmup(part: Part, pressure: float, duration: float) -> float:
    boiling = water.saturation(pressure)
    rise = max(boiling.temperature - part.ambient, 0.0)
    return warmup_load(part.mass, part.heat_capacity, rise, boiling.latent, duration)


def lost_share(trap: Trap, notebook: Notebook) -> float:
    """Of Napier's flow through its orifice."""
    if trap.condition not in ("failed_open", "leaking"):
        return 0.0
    share = notebook.setting("leaking_share") if trap.condition == "leaking" else 1.0
    return share * notebook.setting("trap_loss_coefficient")


def find_intakes(
    notebook: Notebook, routes: Routes, parts: dict[str, Part], live: set[int]
) -> tuple[list[Intake], dict[int, Intake]]:
    """The intakes, and for each junction of a drain leg the one whose steam stands in it."""
    components = notebook.layout.components
    intakes = [Intake(link, components[link.tag], link.inlet in live) for link in routes.handovers]
    origins: dict[int, Intake] = {}

    def offer(junction: int, intake: Intake) -> None:
        if junction in routes.pushed and (junction not in origins or intake.live > origins[junction].live):
            origins[junction] = intake

    for intake in intakes:
        if not isinstance(intake.component, Vessel):
            offer(intake.link.outlet, intake)
    for junction in routes.order:
        if junction not in origins:
            continue
        origin = origins[junction]
        for link in routes.open_ahead(junction):
            component = components[link.tag]
            if isinstance(component, Trap) and component.orifice and (share := lost_share(component, notebook)):
                origin.leaks.append((component, share * napier_flow(component.orifice, 1.0)))
            elif link.tag in parts and link.outlet in routes.pushed:
                origin.leg.append((link, parts[link.tag]))
                offer(link.outlet, origin)
    return intakes, origins
