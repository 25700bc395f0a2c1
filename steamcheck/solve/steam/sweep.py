"""The sweep that solves the steam side for given demands."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING

from steamcheck.elements.demand import SteamDemand
from steamcheck.elements.steam import NO_STEAM, Element, Steam
from steamcheck.physics import water
from steamcheck.solve.residual import Residual
from steamcheck.solve.steam.network import Branch, Mesh, SteamNetwork

if TYPE_CHECKING:
    from steamcheck.solve.steam.loops.mesh import MeshSolver

_LEAST_FLOW = 1e-6  # kg/s
_LEAST_RELAXATION = 0.3
_SPENT_MARGIN = 1.5  # on what a flash vessel's own pipework condenses


class SteamSolver:
    """Owns the state of the steam side, and improves it by backward-forward sweeps.

    The backward pass sums the loads towards the sources: m(node) = Σ demands + Σ (m(downstream) + condensate). The
    forward pass takes the pressure and enthalpy from the sources through each element's `outlet_state`. A mesh counts
    as one step, which Newton's method solves. Condensate and demands depend on the steam, so the sweep is repeated,
    each moving by `relaxation` times its change, until the residual is gone.
    """

    def __init__(self, network: SteamNetwork, demands: list[SteamDemand], nodes: int, atmosphere: float) -> None:
        self.network, self.demands = network, demands
        # The lists by node have one more item, for the supply node.
        self.steam = [NO_STEAM] * (nodes + 1)
        self.unsupplied = [""] * (nodes + 1)  # the tag of the element that chokes upstream
        self.choked: list[Element] = []
        self.overtaxed_at: str | None = None  # a valve or source of a mesh in which too many switch
        self.total_flow = _LEAST_FLOW  # of all sources
        self._relaxation = self._first_relaxation()
        self._drawn: dict[SteamDemand, float] = {demand: 0.0 for demand in demands if demand.live}
        self._steps = [step if isinstance(step, Branch) else _mesh_solver(step, atmosphere) for step in network.steps]
        self._changes: list[float] = []  # that the last sweep made to the condensate of each branch
        self._change_before = 0.0  # the sum of those of the sweep before

    def sweep(self, warmup_time: float) -> Residual:
        """Make one backward and one forward pass, and return how far that moved the flows, in kg/s."""
        residual, load = Residual(), [0.0] * len(self.steam)
        for demand, old in self._drawn.items():
            self._drawn[demand] = old + self._relaxation * (demand.flow - old) if old else demand.flow
            load[demand.link.inlet] += self._drawn[demand]
        for step in reversed(self._steps):
            if isinstance(step, Branch):
                load[step.near] += load[step.far] + step.element.condensed
            else:
                load[step.entry] += step.demand(load)
        self.choked, self._changes, self._change_before = [], [], sum(self._changes)
        for step in self._steps:
            if isinstance(step, Branch):
                self._advance(step, load[step.far], residual)
            else:
                self._advance_mesh(step, load, residual)
        self.total_flow = max(sum(source.flow for source in self.network.sources), _LEAST_FLOW)
        for demand, flow in self._drawn.items():
            demand.update(self.steam[demand.link.inlet], warmup_time)
            residual.add(demand.link.tag, demand.flow - flow)
        return residual

    def extrapolate(self) -> None:
        """Take the condensate of the branches to where the last two sweeps were heading, by Aitken's Δ² method.

        More condensate needs more flow, whose pressure drop superheats the steam, so that less condenses. The changes
        therefore alternate with a nearly constant ratio, and their limit lies between the last two estimates.
        """
        change = sum(self._changes)
        if change * self._change_before < 0:
            remaining = change / (self._change_before - change)
            elements = (step.element for step in self._steps if isinstance(step, Branch))
            for element, own_change in zip(elements, self._changes, strict=True):
                element.condensed += remaining * own_change

    def damp(self) -> None:
        """Take shorter steps from now on, because the sweeps oscillate."""
        self._relaxation = max(0.8 * self._relaxation, _LEAST_RELAXATION)

    def condensing_in(self, nodes: set[int]) -> float:
        """Return the kg/s that condense in the elements which start at these nodes."""
        return sum(each.condensed for node in nodes for each in self.network.touching(node) if each.inlet == node)

    def lock_spent_vents(self) -> None:
        """Let a vessel with too little flash steam to get past its check valve only keep its own pipework warm."""
        own_nodes = self.network.fed_by_flash_alone
        drawn_at: dict[int, float] = defaultdict(float)
        for demand, flow in self._drawn.items() if own_nodes else ():
            drawn_at[demand.link.inlet] += flow
        for vent in (source for source in self.network.sources if source.is_flash):
            own = own_nodes[vent]
            upkeep = sum(drawn_at[node] for node in own) + _SPENT_MARGIN * self.condensing_in(own)
            is_spent = bool(own) and (vent.flow_limit or 0.0) <= upkeep
            exits = [each for node in own for each in self.network.touching(node) if each.outlet not in own]
            for element in (vent, *exits):
                element.locked = is_spent and (element is vent or element.set_pressure is None)

    def _advance(self, branch: Branch, load: float, residual: Residual) -> None:
        element, near, far = branch
        forward, cause = element.inlet == near, self.unsupplied[near]
        result = element.outlet_state(
            self.steam[near], load + element.condensed, forward=forward, unsupplied=bool(cause)
        )
        residual.add(element.tag, result.condensed - element.condensed)
        element.result = result
        self._changes.append(change := self._relaxation * (result.condensed - element.condensed))
        element.condensed += change
        element.flow = load + element.condensed if forward else -load
        if result.choked:
            self.choked.append(element)
            cause = element.tag
        self.steam[far] = Steam(result.pressure, result.enthalpy)
        self.unsupplied[far] = cause

    def _advance_mesh(self, mesh: MeshSolver, load: list[float], residual: Residual) -> None:
        residual.add(*mesh.solve(self.steam[mesh.entry], load, self._relaxation))
        outcome = mesh.outcome(self.unsupplied[mesh.entry])
        for node, steam, cause in zip(mesh.nodes, outcome.steam, outcome.unsupplied, strict=True):
            self.steam[node], self.unsupplied[node] = steam, cause
        self.choked += outcome.choked
        self.overtaxed_at = self.overtaxed_at or mesh.overtaxed_at

    def _first_relaxation(self) -> float:
        """Return 2 / (2 + superheat / hfg). More flow brings more superheat and so less condensate, by that ratio."""
        swing = 0.0
        for source in self.network.sources:
            boiling = water.saturation(source.set_pressure)
            swing = max(swing, (source.enthalpy - boiling.h_vapour) / boiling.latent)
        return 2 / (2 + swing)


def _mesh_solver(mesh: Mesh, atmosphere: float) -> MeshSolver:
    from steamcheck.solve.steam.loops.mesh import MeshSolver  # it needs scipy, which a tree should not wait for

    return MeshSolver(mesh, atmosphere)
