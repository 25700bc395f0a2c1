"""What is drawn from the steam side wherever it hands water over: by a consumer, a bare drain leg or a failed trap."""

from dataclasses import dataclass, field

from steamcheck.components import Component, Consumer, Trap, Vessel
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.steam import NO_STEAM, Steam
from steamcheck.elements.stream import WaterStream
from steamcheck.physics import water
from steamcheck.physics.traps import napier_flow
from steamcheck.physics.warmup import warmup_load
from steamcheck.plant.topology import Link
from steamcheck.results.collector import ResultCollector
from steamcheck.solve.condensate.network import ReturnNetwork


@dataclass(eq=False)
class SteamDemand:
    link: Link
    component: Component
    live: bool
    # The drain leg is kept hot by steam that comes through here and condenses in it.
    leg: list[tuple[Link, Geometry]] = field(default_factory=list)
    leaks: list[tuple[Trap, float]] = field(default_factory=list)  # with kg/s for each Pa at the trap
    steam: Steam = NO_STEAM
    own: float = 0.0  # kg/s that the consumer or vessel takes
    leg_water: dict[int, WaterStream] = field(default_factory=dict)  # by link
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
        for link, geometry in self.leg:
            boiling, share = water.saturation(steam.pressure), geometry.share(link)
            mass = share * max(geometry.heat_loss(boiling.temperature, steam.pressure), 0.0) / self.usable_heat
            warmup = share * metal_warmup(geometry, steam.pressure, warmup_time)
            self.leg_water[link.number] = WaterStream(mass, mass * boiling.h_liquid, warmup)


def consumer_load(consumer: Consumer, usable_heat: float) -> float:
    return (consumer.duty or 0.0) / usable_heat if consumer.flow is None else consumer.flow


def metal_warmup(geometry: Geometry, pressure: float, duration: float) -> float:
    boiling = water.saturation(pressure)
    rise = max(boiling.temperature - geometry.ambient, 0.0)
    return warmup_load(geometry.mass, geometry.heat_capacity, rise, boiling.latent, duration)


def lost_share(trap: Trap, collector: ResultCollector) -> float:
    """Of Napier's flow through its orifice."""
    if trap.condition not in ("failed_open", "leaking"):
        return 0.0
    share = collector.setting("leaking_share") if trap.condition == "leaking" else 1.0
    return share * collector.setting("trap_loss_coefficient")


def find_demands(
    collector: ResultCollector, returns: ReturnNetwork, geometries: dict[str, Geometry], live: set[int]
) -> tuple[list[SteamDemand], dict[int, SteamDemand]]:
    """The intakes, and for each junction of a drain leg the one whose steam stands in it."""
    components = collector.layout.components
    demands = [SteamDemand(link, components[link.tag], link.inlet in live) for link in returns.handovers]
    origins: dict[int, SteamDemand] = {}

    def offer(node: int, demand: SteamDemand) -> None:
        if node in returns.pushed and (node not in origins or demand.live > origins[node].live):
            origins[node] = demand

    for demand in demands:
        if not isinstance(demand.component, Vessel):
            offer(demand.link.outlet, demand)
    for node in returns.order:
        if node not in origins:
            continue
        origin = origins[node]
        for link in returns.open_ahead(node):
            component = components[link.tag]
            if isinstance(component, Trap) and component.orifice and (share := lost_share(component, collector)):
                origin.leaks.append((component, share * napier_flow(component.orifice, 1.0)))
            elif link.tag in geometries and link.outlet in returns.pushed:
                origin.leg.append((link, geometries[link.tag]))
                offer(link.outlet, origin)
    return demands, origins
