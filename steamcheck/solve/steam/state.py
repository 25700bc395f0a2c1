"""The steam at every junction, as the latest sweep left it."""

from collections.abc import Iterable

from steamcheck.elements.steam import NO_STEAM, Passage


class SteamState:
    def __init__(self, junctions: int, atmosphere: float) -> None:
        self.atmosphere = atmosphere
        self.steam = [NO_STEAM] * junctions
        self.load = [0.0] * junctions  # drawn at a junction or by the branches behind it
        self.starved = [""] * junctions  # the tag of the passage that gave out ahead of it
        self.gave_out: list[Passage] = []
        self.change = 0.0  # kg/s by which the latest sweep moved the flows, in all
        self.restless = ""  # the tag where it moved them most
        self._largest_change = 0.0

    def begin(self, draws: Iterable[tuple[int, float]]) -> None:
        self.load[:] = [0.0] * len(self.load)
        for junction, flow in draws:
            self.load[junction] += flow
        self.gave_out.clear()
        self.change = self._largest_change = 0.0

    def record_change(self, tag: str, flow: float) -> None:
        self.change += abs(flow)
        if abs(flow) > self._largest_change:
            self._largest_change, self.restless = abs(flow), tag
