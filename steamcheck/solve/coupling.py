"""Solves one load case: sweeps the steam side and the water side in turn until they agree."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TypeVar

from steamcheck.components.base.context import AnyElement
from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.geometry import Geometry
from steamcheck.elements.steam import PipeworkElement, SourceElement, VentElement
from steamcheck.elements.water import WaterElement
from steamcheck.physics import water
from steamcheck.physics.traps import motive_steam
from steamcheck.plant.topology import Layout
from steamcheck.record import record
from steamcheck.results.collector import ResultCollector
from steamcheck.solve.assembly import GeometryBuilder, build_elements
from steamcheck.solve.condensate.network import ReturnNetwork
from steamcheck.solve.condensate.sweep import WaterSolver
from steamcheck.solve.drainage.catchments import Catchments
from steamcheck.solve.steam.demands import connect_demands, connect_makeup, connect_separators
from steamcheck.solve.steam.network import SteamNetwork
from steamcheck.solve.steam.sweep import SteamSolver

_Kind = TypeVar("_Kind")

_TOLERANCE = 1e-7  # of the total steam flow
_ROUGH_TOLERANCE = 1e-5  # where rounding keeps a flow from converging further
_INFEASIBLE_TOLERANCE = 1e-3  # where a demand cannot be met anyway
# The pressures of the return side hardly reach the balances, so a change in them counts for this much less.
_WATER_WEIGHT = 1e-3
_SAME_PRESSURE = 1.001
_MOST_SWEEPS = 100
_STALL_WINDOW = 8  # sweeps in which the residual must at least halve


@record
class ConvergedState:
    """One load case as the last sweep left it. The analyses read it, and never change it."""

    layout: Layout
    geometries: Mapping[str, Geometry]
    elements: Mapping[str, list[AnyElement]]
    steam: SteamSolver
    water: WaterSolver
    catchments: Catchments
    leg_origins: Mapping[int, SteamDemand]  # for each node of a drain leg, the demand whose steam stands in it
    warmup_time: float
    flow_tolerance: float  # a flow below this is none
    unconverged_at: str | None  # the tag of the worst residual, if the solver gave up


def converge(layout: Layout, collector: ResultCollector) -> ConvergedState:
    """Solve the flows, pressures and enthalpies. The defaults that this takes are listed in `collector`."""
    return CoupledSystem(layout, collector).converge()


class CoupledSystem:
    """The steam side and the water side of one case, and the fixed-point iteration between them.

    Steam acts on water at every `SteamDemand`. Water acts on steam only through the elements that are `is_coupled`,
    such as a deaerator, whose `exchange` sets a demand or a source's capacity. Without any, each side converges alone.
    """

    def __init__(self, layout: Layout, collector: ResultCollector) -> None:
        self._layout = layout
        atmosphere = collector.setting("atmosphere")
        self._geometries = GeometryBuilder(layout, collector).build()
        self._warmup_time = collector.setting("warmup_time") if self._geometries else collector.site.warmup_time
        self._elements = build_elements(layout, self._geometries, collector)
        elements = [element for own in self._elements.values() for element in own]
        demands = _of_kind(elements, SteamDemand)
        network = SteamNetwork(
            _of_kind(elements, SourceElement), _of_kind(elements, PipeworkElement), _of_kind(elements, VentElement)
        )
        returns = ReturnNetwork(layout, [each for each in elements if isinstance(each, WaterElement)], demands)
        connect_makeup(elements)
        self._leg_origins = connect_demands(demands, network, returns)
        connect_separators(demands, network, returns)
        self._steam = SteamSolver(network, demands, len(layout.leaving), atmosphere)
        self._water = WaterSolver(returns, demands, atmosphere)
        self._coupled = [element for element in returns.elements if element.is_coupled]
        self._catchments: Catchments | None = None  # they follow the flows

    @property
    def _flow_tolerance(self) -> float:
        return 10 * _TOLERANCE * self._steam.total_flow

    def converge(self) -> ConvergedState:
        unconverged_at = self._converge_steam()
        catchments = self._catchments or self._find_catchments()
        if not self._coupled:
            unconverged_at = self._converge_water(catchments) or unconverged_at
        return ConvergedState(
            layout=self._layout,
            geometries=self._geometries,
            elements=self._elements,
            steam=self._steam,
            water=self._water,
            catchments=catchments,
            leg_origins=self._leg_origins,
            warmup_time=self._warmup_time,
            flow_tolerance=self._flow_tolerance,
            unconverged_at=unconverged_at,
        )

    def _converge_steam(self) -> str | None:
        """Sweep the steam, and the water with it if that feeds back. Return where it fails to converge, if it does."""
        steam, history = self._steam, []
        calm_since = 0  # a split between return lines may creep for long, and still arrive
        for sweep in range(_MOST_SWEEPS):
            residual = steam.sweep(self._warmup_time)
            if self._coupled:
                # A watershed on a knife edge could make the feedback oscillate for ever, so in the end it stays put.
                if self._catchments is None or sweep < _STALL_WINDOW:
                    self._catchments = self._find_catchments()
                tag, change = self._sweep_water(self._catchments)
                residual.add(tag, _WATER_WEIGHT * change * steam.total_flow)
                for element in self._coupled:
                    residual.add(element.tag, element.exchange())
                steam.lock_spent_vents()
                if _WATER_WEIGHT * change > _TOLERANCE:
                    calm_since = sweep
            if steam.overtaxed_at:
                return steam.overtaxed_at
            history.append(residual.total / steam.total_flow)
            is_infeasible = steam.choked and sweep > 3
            if sweep and history[-1] <= (_INFEASIBLE_TOLERANCE if is_infeasible else _TOLERANCE):
                break
            if _has_stalled(history[calm_since:]):
                break
            if _is_oscillating(history):
                steam.damp()
            # The first sweep has no flows yet. A choke, or feedback from the water, spoils the ratio of the changes.
            if sweep and sweep % 2 == 0 and not (self._coupled or steam.choked):
                steam.extrapolate()
        return (
            None if history[-1] <= (_INFEASIBLE_TOLERANCE if steam.choked else _ROUGH_TOLERANCE) else residual.worst_at
        )

    def _converge_water(self, catchments: Catchments) -> str | None:
        for _ in range(_MOST_SWEEPS):
            tag, change = self._sweep_water(catchments)
            if _WATER_WEIGHT * change <= _TOLERANCE:
                break
        return None if _WATER_WEIGHT * change <= _ROUGH_TOLERANCE else tag

    def _sweep_water(self, catchments: Catchments) -> tuple[str, float]:
        worst = self._water.sweep(catchments)
        self._supply_motive_steam()
        return worst

    def _supply_motive_steam(self) -> None:
        """Take the steam of open-loop pump-traps from the boiler with most pressure, since its line is not drawn.

        A closed loop exhausts into the consumer that it drains, so it costs nothing.
        """
        boilers = [each for each in self._steam.network.sources if not (each.is_flash or each.has_given_flow)]
        for boiler in boilers:
            boiler.motive_steam = 0.0
        lead = max(boilers, key=lambda each: (each.set_pressure, not each.at_capacity, each.flow), default=None)
        for element in self._water.network.elements:
            if (motive := element.motive) and element.link.inlet not in self._leg_origins:
                motive.vented = motive_steam(element.leaving.mass, motive.pressure)
                if lead and motive.pressure <= lead.set_pressure * _SAME_PRESSURE:
                    lead.motive_steam, motive.enthalpy = lead.motive_steam + motive.vented, lead.enthalpy
                else:
                    motive.enthalpy, motive.is_from_outside = water.saturation(motive.pressure).h_vapour, True

    def _find_catchments(self) -> Catchments:
        return Catchments(self._steam, self._water.network, self._warmup_time, self._flow_tolerance)


def _of_kind(elements: Iterable[object], kind: type[_Kind]) -> list[_Kind]:
    return [element for element in elements if isinstance(element, kind)]


def _has_stalled(history: list[float]) -> bool:
    """Tell whether the last window of sweeps has failed to halve the least residual before it."""
    window = _STALL_WINDOW
    return len(history) > 2 * window + 1 and min(history[-window:]) > min(history[:-window]) / 2


def _is_oscillating(history: list[float]) -> bool:
    """Tell whether, late on, the residual hardly falls, which calls for more damping."""
    return len(history) > _STALL_WINDOW + 1 and history[-1] > 0.7 * max(history[-3:-1])
