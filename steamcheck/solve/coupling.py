"""The steam side and the condensate side of one case, swept in turn until they agree."""

from collections import defaultdict

from steamcheck.components import Separator, Vessel
from steamcheck.elements.geometry import build_geometries
from steamcheck.results.collector import ResultCollector
from steamcheck.solve.condensate.flows import WaterFlows
from steamcheck.solve.condensate.network import ReturnNetwork
from steamcheck.solve.condensate.pressures import WaterPressures
from steamcheck.solve.drainage.catchments import Catchments
from steamcheck.solve.steam.demands import SteamDemand, find_demands
from steamcheck.solve.steam.network import SteamNetwork

_TOLERANCE = 1e-7  # of the total steam flow
_ROUGH_TOLERANCE = 1e-5  # where rounding keeps a flow trembling
_INFEASIBLE_TOLERANCE = 1e-3  # where a demand cannot be met anyway
# The pressures of the return side hardly reach the balances, so a change in them counts for this much less.
_WATER_WEIGHT = 1e-3
_MOST_SWEEPS = 100
_STALL_WINDOW = 8  # sweeps in which the change must at least halve
_LEAST_FLOW = 1e-6
_LEAST_RELAXATION = 0.3
_SPENT_MARGIN = 1.5  # on what a flash vessel's own pipework condenses


class CoupledSystem:
    catchments: Catchments  # they follow the flows, so `converge` finds them

    def __init__(self, collector: ResultCollector) -> None:
        self.collector = collector
        self.layout = layout = collector.layout
        self.atmosphere = collector.setting("atmosphere")
        self.geometries = build_geometries(collector)
        self.warmup_time = collector.setting("warmup_time") if self.geometries else collector.site.warmup_time
        self.network = SteamNetwork(layout, self.geometries, self.atmosphere)
        self.steam = self.network.state
        self.returns = ReturnNetwork(layout)
        self.demands, self.origins = find_demands(collector, self.returns, self.geometries, self.network.live)
        self._dry_in_separators()
        self.condensate = WaterFlows(layout, self.geometries, self.returns, self.demands, self.atmosphere)
        self.pressures = WaterPressures(
            layout, self.geometries, self.returns, self.demands, self.condensate, self.atmosphere
        )
        self.flash_supplies = self.network.fed_by_flash_alone()
        self.total_flow = _LEAST_FLOW  # of all supplies, by the latest sweep
        self._live_demands = [demand for demand in self.demands if demand.live]
        self._drawn: dict[SteamDemand, float] = {}
        self._heated = [demand for demand in self._live_demands if isinstance(demand.component, Vessel)]

    @property
    def flow_tolerance(self) -> float:
        """A flow below this is none."""
        return 10 * _TOLERANCE * self.total_flow

    def converge(self) -> bool:
        """False if it does not; `steam.worst_residual_at` then says where."""
        is_coupled = bool(self._heated or self.flash_supplies)
        is_converged = self._converge_steam(is_coupled=is_coupled)
        if is_coupled:
            return is_converged
        self._find_catchments()
        return self._converge_water() and is_converged

    def condensing_in(self, nodes: set[int]) -> float:
        return sum(
            element.condensed for node in nodes for element in self.network.touching(node) if element.inlet == node
        )

    def _converge_steam(self, *, is_coupled: bool) -> bool:
        """Where the water feeds back on the steam, it is swept along with it."""
        changes: list[float] = []
        calm_since = 0  # a split between return lines may creep for long, and still arrive
        for sweep in range(_MOST_SWEEPS):
            self._sweep_steam()
            if is_coupled:
                # A watershed on a knife edge could swing the feedback for ever, so in the end it stays put.
                if sweep < _STALL_WINDOW:
                    self._find_catchments()
                water_change, worst_residual_at = self._sweep_water()
                self.steam.record_change(worst_residual_at, water_change * self.total_flow)
                self._feed_back()
                if water_change > _TOLERANCE:
                    calm_since = sweep
            changes.append(self.steam.change / self.total_flow)
            is_infeasible = self.steam.choked and sweep > 3
            if sweep and changes[-1] <= (_INFEASIBLE_TOLERANCE if is_infeasible else _TOLERANCE):
                break
            if _has_stalled(changes[calm_since:]):
                break
            if _is_oscillating(changes):
                self.network.relaxation = max(0.8 * self.network.relaxation, _LEAST_RELAXATION)
        return changes[-1] <= (_INFEASIBLE_TOLERANCE if self.steam.choked else _ROUGH_TOLERANCE)

    def _converge_water(self) -> bool:
        for _ in range(_MOST_SWEEPS):
            change, worst_residual_at = self._sweep_water()
            if change <= _TOLERANCE:
                break
        if change > _ROUGH_TOLERANCE:
            self.steam.worst_residual_at = worst_residual_at
        return change <= _ROUGH_TOLERANCE

    def _sweep_steam(self) -> None:
        drawn = self._drawn
        for demand in self._live_demands:
            old = drawn.get(demand)
            drawn[demand] = old + self.network.relaxation * (demand.flow - old) if old else demand.flow
        self.network.sweep((demand.link.inlet, flow) for demand, flow in drawn.items())
        self.total_flow = max(sum(supply.flow for supply in self.network.supplies), _LEAST_FLOW)
        for demand, flow in drawn.items():
            demand.update(self.steam.steam[demand.link.inlet], self.warmup_time)
            self.steam.record_change(demand.link.tag, demand.flow - flow)

    def _find_catchments(self) -> None:
        self.catchments = Catchments(self.network, self.demands, self.returns, self.warmup_time, self.flow_tolerance)

    def _sweep_water(self) -> tuple[float, str]:
        self.condensate.run(self.catchments)
        change, worst_residual_at = self.pressures.run()
        return _WATER_WEIGHT * change, worst_residual_at

    def _feed_back(self) -> None:
        """What comes back as water sets a deaerator's draw and a flash vessel's yield."""
        for demand in self._heated:
            steam = self.condensate.vessels[demand.link.tag].steam
            self.steam.record_change(demand.link.tag, steam - demand.own)
            demand.own = steam
        if self.flash_supplies:
            self._offer_flash()

    def _offer_flash(self) -> None:
        drawn_at: dict[int, float] = defaultdict(float)
        for demand, flow in self._drawn.items():
            drawn_at[demand.link.inlet] += flow
        for supply, own in self.flash_supplies.items():
            flash = self.condensate.vessels[supply.tag].flash
            self.steam.record_change(supply.tag, flash - (supply.capacity or 0.0))
            supply.capacity = flash
            # With too little to get past its check valve, a vessel only keeps its own pipework warm.
            upkeep = sum(drawn_at[node] for node in own) + _SPENT_MARGIN * self.condensing_in(own)
            is_spent = bool(own) and flash <= upkeep
            exits = [each for at in own for each in self.network.touching(at) if each.outlet not in own]
            for element in (supply, *exits):
                element.locked = is_spent and (element is supply or element.set_pressure is None)

    def _dry_in_separators(self) -> None:
        drained = {
            demand.link.inlet
            for demand in self.demands
            if self.returns.reaches_trap(demand.link.outlet) and not demand.condenses
        }
        for element in self.network.pipework:
            element.dries = isinstance(element.geometry.component, Separator) and element.outlet in drained


def _has_stalled(changes: list[float]) -> bool:
    return len(changes) > 2 * _STALL_WINDOW + 1 and min(changes[-_STALL_WINDOW:]) > min(changes[:-_STALL_WINDOW]) / 2


def _is_oscillating(changes: list[float]) -> bool:
    """Late on, a change that hardly falls calls for more damping."""
    return len(changes) > _STALL_WINDOW + 1 and changes[-1] > 0.7 * max(changes[-3:-1])
