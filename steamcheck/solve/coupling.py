"""The steam side and the condensate side of one case, swept in turn until they agree."""

from collections import defaultdict

from steamcheck.components import Separator, Vessel
from steamcheck.elements.geometry import measure_parts
from steamcheck.results.collector import Notebook
from steamcheck.solve.condensate.flows import Condensate
from steamcheck.solve.condensate.network import Routes
from steamcheck.solve.condensate.pressures import BackPressures
from steamcheck.solve.drainage.catchments import Catchments
from steamcheck.solve.steam.demands import Intake, find_intakes
from steamcheck.solve.steam.network import SteamNetwork

_TOLERANCE = 1e-7  # of the total steam flow
_ROUGH_TOLERANCE = 1e-5  # where rounding keeps a flow trembling
_HOPELESS_TOLERANCE = 1e-3  # where a demand cannot be met anyway
# The pressures of the return side hardly reach the balances, so a change in them counts for this much less.
_WATER_WEIGHT = 1e-3
_MOST_SWEEPS = 100
_PATIENCE = 8  # sweeps in which the change must at least halve
_LEAST_FLOW = 1e-6
_LEAST_RELAXATION = 0.3
_SPENT_MARGIN = 1.5  # on what a flash vessel's own pipework condenses


class System:
    catchments: Catchments  # they follow the flows, so `settle` finds them

    def __init__(self, notebook: Notebook) -> None:
        self.notebook = notebook
        self.layout = layout = notebook.layout
        self.atmosphere = notebook.setting("atmosphere")
        self.parts = measure_parts(notebook)
        self.warmup_time = notebook.setting("warmup_time") if self.parts else notebook.site.warmup_time
        self.network = SteamNetwork(layout, self.parts, self.atmosphere)
        self.steam = self.network.state
        self.routes = Routes(layout)
        self.intakes, self.origins = find_intakes(notebook, self.routes, self.parts, self.network.live)
        self._dry_in_separators()
        self.condensate = Condensate(layout, self.parts, self.routes, self.intakes, self.atmosphere)
        self.pressures = BackPressures(layout, self.parts, self.routes, self.intakes, self.condensate, self.atmosphere)
        self.flash_supplies = self.network.fed_by_flash_alone()
        self.total_flow = _LEAST_FLOW  # of all supplies, by the latest sweep
        self._live_intakes = [intake for intake in self.intakes if intake.live]
        self._drawn: dict[Intake, float] = {}
        self._heated = [intake for intake in self._live_intakes if isinstance(intake.component, Vessel)]

    @property
    def noise(self) -> float:
        """A flow below this is none."""
        return 10 * _TOLERANCE * self.total_flow

    def settle(self) -> bool:
        """False if it does not; `steam.restless` then says where."""
        is_coupled = bool(self._heated or self.flash_supplies)
        is_settled = self._settle_steam(is_coupled=is_coupled)
        if is_coupled:
            return is_settled
        self._find_catchments()
        return self._settle_water() and is_settled

    def condensing_in(self, junctions: set[int]) -> float:
        return sum(
            passage.condensed
            for junction in junctions
            for passage in self.network.touching(junction)
            if passage.inlet == junction
        )

    def _settle_steam(self, *, is_coupled: bool) -> bool:
        """Where the water feeds back on the steam, it is swept along with it."""
        changes: list[float] = []
        calm_since = 0  # a split between return lines may creep for long, and still arrive
        for sweep in range(_MOST_SWEEPS):
            self._sweep_steam()
            if is_coupled:
                # A watershed on a knife edge could swing the feedback for ever, so in the end it stays put.
                if sweep < _PATIENCE:
                    self._find_catchments()
                water_change, restless = self._sweep_water()
                self.steam.record_change(restless, water_change * self.total_flow)
                self._feed_back()
                if water_change > _TOLERANCE:
                    calm_since = sweep
            changes.append(self.steam.change / self.total_flow)
            is_hopeless = self.steam.gave_out and sweep > 3
            if sweep and changes[-1] <= (_HOPELESS_TOLERANCE if is_hopeless else _TOLERANCE):
                break
            if _is_stuck(changes[calm_since:]):
                break
            if _is_swinging(changes):
                self.network.relaxation = max(0.8 * self.network.relaxation, _LEAST_RELAXATION)
        return changes[-1] <= (_HOPELESS_TOLERANCE if self.steam.gave_out else _ROUGH_TOLERANCE)

    def _settle_water(self) -> bool:
        for _ in range(_MOST_SWEEPS):
            change, restless = self._sweep_water()
            if change <= _TOLERANCE:
                break
        if change > _ROUGH_TOLERANCE:
            self.steam.restless = restless
        return change <= _ROUGH_TOLERANCE

    def _sweep_steam(self) -> None:
        drawn = self._drawn
        for intake in self._live_intakes:
            old = drawn.get(intake)
            drawn[intake] = old + self.network.relaxation * (intake.flow - old) if old else intake.flow
        self.network.sweep((intake.link.inlet, flow) for intake, flow in drawn.items())
        self.total_flow = max(sum(supply.flow for supply in self.network.supplies), _LEAST_FLOW)
        for intake, flow in drawn.items():
            intake.update(self.steam.steam[intake.link.inlet], self.warmup_time)
            self.steam.record_change(intake.link.tag, intake.flow - flow)

    def _find_catchments(self) -> None:
        self.catchments = Catchments(self.network, self.intakes, self.routes, self.warmup_time, self.noise)

    def _sweep_water(self) -> tuple[float, str]:
        self.condensate.run(self.catchments)
        change, restless = self.pressures.run()
        return _WATER_WEIGHT * change, restless

    def _feed_back(self) -> None:
        """What comes back as water sets a deaerator's draw and a flash vessel's yield."""
        for intake in self._heated:
            steam = self.condensate.vessels[intake.link.tag].steam
            self.steam.record_change(intake.link.tag, steam - intake.own)
            intake.own = steam
        if self.flash_supplies:
            self._offer_flash()

    def _offer_flash(self) -> None:
        drawn_at: dict[int, float] = defaultdict(float)
        for intake, flow in self._drawn.items():
            drawn_at[intake.link.inlet] += flow
        for supply, own in self.flash_supplies.items():
            flash = self.condensate.vessels[supply.tag].flash
            self.steam.record_change(supply.tag, flash - (supply.capacity or 0.0))
            supply.capacity = flash
            # With too little to get past its check valve, a vessel only keeps its own pipework warm.
            upkeep = sum(drawn_at[junction] for junction in own) + _SPENT_MARGIN * self.condensing_in(own)
            is_spent = bool(own) and flash <= upkeep
            exits = [each for at in own for each in self.network.touching(at) if each.outlet not in own]
            for passage in (supply, *exits):
                passage.locked = is_spent and (passage is supply or passage.set_pressure is None)

    def _dry_in_separators(self) -> None:
        drained = {
            intake.link.inlet
            for intake in self.intakes
            if self.routes.reaches_trap(intake.link.outlet) and not intake.condenses
        }
        for passage in self.network.pipework:
            passage.dries = isinstance(passage.part.component, Separator) and passage.outlet in drained


def _is_stuck(changes: list[float]) -> bool:
    return len(changes) > 2 * _PATIENCE + 1 and min(changes[-_PATIENCE:]) > min(changes[:-_PATIENCE]) / 2


def _is_swinging(changes: list[float]) -> bool:
    """Late on, a change that hardly falls calls for more damping."""
    return len(changes) > _PATIENCE + 1 and changes[-1] > 0.7 * max(changes[-3:-1])
