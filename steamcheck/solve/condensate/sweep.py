"""The sweep that solves the water side for the condensate that the steam side hands over."""

from collections import defaultdict

from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.steam_flow import LOWEST_PRESSURE
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.elements.water import Destination, LegPressure, WaterElement, WaterLineElement
from steamcheck.physics import water
from steamcheck.solve.condensate.draws import Draws
from steamcheck.solve.condensate.network import ReturnNetwork, split
from steamcheck.solve.condensate.parallel_lines import ParallelLine, Split, find_confluences
from steamcheck.solve.drainage.catchments import Catchments

# A change of what is asked reaches the balances directly, so it counts for more than one of pressure.
_DRAW_WEIGHT = 100.0


class WaterSolver:
    """Owns the state of the water side, which its elements read as `WaterSide`. A sweep has four passes.

    0. Upstream, what boilers and sprays ask for, which sets the make-up and divides a feed main.
    1. Downstream, mass and energy: each node's water is shared out, and each element passes its share on. A suction
       line is then given the flow of its pumps.
    2. Downstream, along the drain legs: p = p(steam) − friction − ρ g H, with every climb taken as flooded.
    3. Upstream, from the end of each return line: each element says what `inlet_pressure` it needs. Where lines run
       in parallel, their shares then move towards one common pressure.

    Flash and heat loss depend on the pressures, so the sweep is repeated until those stand still.
    """

    def __init__(self, network: ReturnNetwork, demands: list[SteamDemand], atmosphere: float) -> None:
        self.network, self.atmosphere = network, atmosphere
        self.pressures: dict[int, float] = {}
        self.shares = dict(network.first_shares)
        self.ends: dict[int, WaterStream] = {}  # the water at each node from which it has no way on
        self.untrapped = NO_WATER  # handed over by the steam side, and then reaching no trap
        self._demands = demands
        self._legs: dict[int, LegPressure] = {}
        self._friction: dict[int, float] = {}  # the part of a node's pressure that is not weight or a vessel's
        self._confluences = find_confluences(network)
        self._draws = Draws(network)
        self._arrived: dict[int, WaterStream] = {}
        self._divided_by_draw: set[int] = set()
        self._splits: dict[int, Split] = defaultdict(Split)
        self._tags = {each.link.outlet: each.link.tag for each in demands} | {
            each.link.outlet: each.tag for each in network.elements
        }
        self._tags |= {node: elements[0].tag for node, elements in network.leaving.items()}

    def pressure(self, node: int) -> float | None:
        return self.pressures.get(node)

    def friction(self, node: int) -> float:
        return self._friction.get(node, 0.0)

    def leg_pressure(self, node: int) -> LegPressure | None:
        return self._legs.get(node)

    def is_leg(self, node: int) -> bool:
        return node in self.network.legs

    def is_end(self, node: int) -> bool:
        return node not in self.network.leaving

    def destination(self, node: int) -> Destination:
        return self.network.destination[node]

    def sweep(self, catchments: Catchments) -> tuple[str, float]:
        """Return a tag where a pressure or a split changed most, and that change as a share."""
        before = dict(self.pressures)
        asked = self._draws.update(self._arrived)
        self._pass_downstream(catchments)
        self._draw_suction()
        self._drive_legs()
        changes = {node: self._back_pressure(node) for node in reversed(self.network.order)}
        for node, pressure in self.pressures.items():
            changes[node] = max(changes[node], abs(pressure - before.get(node, 0.0)) / pressure)
        if not changes:
            return "", 0.0
        worst = max(changes, key=changes.__getitem__)
        return max((self._tags[worst], changes[worst]), (asked[0], _DRAW_WEIGHT * asked[1]), key=lambda each: each[1])

    def _pass_downstream(self, catchments: Catchments) -> None:
        network = self.network
        under_steam = {number: demand for demand in self._demands for number in demand.leg_water}
        self._arrived = arrived = defaultdict[int, WaterStream](lambda: NO_WATER)
        self.untrapped = NO_WATER
        for demand in self._demands:
            handed, outlet = catchments.caught(demand).plus(demand.condensate()), demand.link.outlet
            arrived[outlet] = arrived[outlet].plus(handed)
            self._note_if_untrapped(outlet, handed)
        for node in network.order:
            if not network.onward[node]:
                self.ends[node] = arrived[node]
            streams = self._divided(node, arrived[node])
            for element in network.leaving.get(node, ()):
                link, entering = element.link, streams.get(element, NO_WATER)
                if (origin := under_steam.get(link.number)) and isinstance(element, WaterLineElement):
                    formed = origin.leg_water[link.number]
                    leaving = element.pass_on_under_steam(entering, formed, formed.mass * origin.usable_heat)
                    self._note_if_untrapped(link.outlet, formed)
                else:
                    leaving = element.pass_on(entering, self)
                arrived[link.outlet] = arrived[link.outlet].plus(leaving)

    def _divided(self, node: int, stream: WaterStream) -> dict[WaterElement, WaterStream]:
        """Share out a node's water. What a pump delivers beyond the mean flow takes a leak-off, if there is one."""
        ways, streams = self.network.onward[node], {}
        if len(ways) > 1 and node not in self._confluences and (shares := self._draws.shares(node, stream.mass)):
            self.shares[node] = shares
            self._divided_by_draw.add(node)
        if (leak_offs := self.network.leak_offs.get(node)) and stream.excess_pump_flow > 0:
            streams = dict.fromkeys(leak_offs, WaterStream(excess_pump_flow=stream.excess_pump_flow / len(leak_offs)))
            stream = stream._replace(excess_pump_flow=0.0)
        return streams | {way: stream.times(share) for way, share in zip(ways, self.shares[node], strict=True)}

    def _draw_suction(self) -> None:
        """Pass what running pumps take beyond the mean flow upstream, to the lines that bring their water."""
        for node, lines in self.network.suction_lines.items():
            ways = self.network.onward[node]
            excess = sum((each.entering if each.geometry else each.leaving).excess_pump_flow for each in ways)
            for line, share in zip(lines, split([line.leaving.mass for line in lines]), strict=True):
                line.entering = line.entering._replace(excess_pump_flow=share * excess)
                line.leaving = line.leaving._replace(excess_pump_flow=share * excess)

    def _note_if_untrapped(self, node: int, stream: WaterStream) -> None:
        if not self.network.reaches_trap(node):
            self.untrapped = self.untrapped.plus(stream)

    def _drive_legs(self) -> None:
        self._legs = {}
        for demand in self._demands:
            if demand.live and demand.drives_leg and self.is_leg(demand.link.outlet):
                pressure = demand.steam.pressure
                self._offer(demand.link.outlet, LegPressure(pressure, pressure, water.saturation(pressure).h_liquid))
        for node in self.network.order:
            for element in self.network.open_from(node):
                if self.is_leg(element.link.outlet) and (driven := element.drive(self._legs.get(node))):
                    self._offer(element.link.outlet, driven if element.geometry else driven._replace(is_full=True))

    def _offer(self, node: int, driven: LegPressure) -> None:
        """Keep the weakest of the legs that join at a node, since that is the one which waterlogs."""
        if node not in self._legs or driven.flooded < self._legs[node].flooded:
            self._legs[node] = driven
            self.pressures[node] = max(driven.flooded, LOWEST_PRESSURE)

    def _back_pressure(self, node: int) -> float:
        """Set the pressure that the lines downstream need, and return how far their split has moved."""
        network = self.network
        needs = {element: element.inlet_pressure(self) for element in network.leaving.get(node, ())}
        if node in network.legs or network.destination[node] is Destination.BLOCKED:
            return 0.0
        if not network.onward[node]:
            self.pressures[node] = self.atmosphere
            return 0.0
        shares = self.shares[node]
        lines = [
            ParallelLine(share, needs[element], self._friction_from(element))
            for element, share in zip(network.onward[node], shares, strict=True)
        ]
        if node in self._divided_by_draw:  # each way has its own valve, so the one that needs most sets the pressure
            lines = [max(lines, key=lambda line: line.need)._replace(share=1.0)]
        self.pressures[node] = sum(line.share * line.need for line in lines)
        self._friction[node] = sum(line.share * line.friction for line in lines)
        if len(lines) == 1:
            return 0.0
        shared = self._friction.get(self._confluences[node], 0.0) if node in self._confluences else 0.0
        self.shares[node] = self._splits[node].step([line._replace(friction=line.friction - shared) for line in lines])
        return max(abs(new - old) for new, old in zip(self.shares[node], shares, strict=True))

    def _friction_from(self, element: WaterElement) -> float:
        """Return the friction from an element's inlet to the end of its line."""
        if not isinstance(element, WaterLineElement) or element.result is None:
            return 0.0
        own = element.result.inlet_pressure - element.result.head - self.pressures[element.link.outlet]
        return own + self._friction.get(element.link.outlet, 0.0)
