"""The steam at every junction, as the latest sweep left it."""

from collections.abc import Iterable

from steamcheck.elements.steam import NO_STEAM, Element


class SteamState:
    def __init__(self, nodes: int, atmosphere: float) -> None:
        self.atmosphere = atmosphere
        self.steam = [NO_STEAM] * nodes
        self.load = [0.0] * nodes  # drawn at a junction or by the branches behind it
        self.unsupplied = [""] * nodes  # the tag of the passage that gave out ahead of it
        self.choked: list[Element] = []
        self.change = 0.0  # kg/s by which the latest sweep moved the flows, in all
        self.worst_residual_at = ""  # the tag where it moved them most
        self._largest_change = 0.0

    def begin(self, draws: Iterable[tuple[int, float]]) -> None:
        self.load[:] = [0.0] * len(self.load)
        for node, flow in draws:
            self.load[node] += flow
        self.choked.clear()
        self.change = self._largest_change = 0.0

    def record_change(self, tag: str, flow: float) -> None:
        self.change += abs(flow)
        if abs(flow) > self._largest_change:
            self._largest_change, self.worst_residual_at = abs(flow), tag
