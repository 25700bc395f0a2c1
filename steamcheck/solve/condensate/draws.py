"""Takes what boilers and sprays ask for upstream, so that feed follows the steam and make-up follows the balance."""

from collections import defaultdict
from collections.abc import Mapping

from steamcheck.elements.stream import WaterStream
from steamcheck.elements.vessel import VesselElement
from steamcheck.elements.water import WaterElement
from steamcheck.solve.condensate.network import ReturnNetwork, split


class Draws:
    """The kg/s that each element asks for. Where ways join, make-up supplies what the other water leaves lacking."""

    def __init__(self, network: ReturnNetwork) -> None:
        self._network = network
        self.asked: dict[WaterElement, float] = {}
        self._arriving: dict[int, list[WaterElement]] = defaultdict(list)
        self._weights: dict[WaterElement, float] = {}  # of the ways into one node
        self._made_up: set[WaterElement] = set()  # those whose water follows what is asked
        for node in network.order:
            arriving = self._arriving[node]
            whole = sum(self._weights[each] for each in arriving) or 1.0
            for element, share in zip(network.onward[node], network.first_shares[node], strict=True):
                self._arriving[element.link.outlet].append(element)
                self._weights[element] = whole * share
                if element.makes_up or not self._made_up.isdisjoint(arriving):
                    self._made_up.add(element)

    def update(self, arrived: Mapping[int, WaterStream]) -> tuple[str, float]:
        """Ask again, with the water of the last sweep. Return where that changed most, and the change as a share."""
        network, before, self.asked = self._network, self.asked, {}
        of_outlet: dict[WaterElement, float] = {}
        for node in reversed(network.order):
            is_made_up = not self._made_up.isdisjoint(self._arriving[node])
            total = None
            for element in network.onward[node]:
                asked = element.draw(of_outlet.get(element))
                # A vessel passes a demand on only to make-up. Other water comes to it unasked.
                if asked is not None and (is_made_up or not isinstance(element, VesselElement)):
                    self.asked[element] = asked
                    total = (total or 0.0) + asked
            if total is not None:
                of_outlet |= self._shared_out(node, total, arrived[node].mass if node in arrived else 0.0)
        most = max(self.asked.values(), default=0.0)
        changes = ((abs(asked - before.get(each, 0.0)) / most, each.tag) for each, asked in self.asked.items() if most)
        change, tag = max(changes, default=(0.0, ""))
        return tag, change

    def shares(self, node: int, available: float) -> list[float] | None:
        """Return how a node's water divides, or `None` if no way asks for any. What is left takes the other ways."""
        ways = self._network.onward[node]
        if len(ways) < 2 or not any(each in self.asked for each in ways):
            return None
        asked = [self.asked.get(each, 0.0) for each in ways]
        free = [
            0.0 if each in self.asked else share
            for each, share in zip(ways, self._network.first_shares[node], strict=True)
        ]
        whole = max(sum(asked), available if any(free) else 0.0)
        if not whole:
            return self._network.first_shares[node]
        rest = (1 - sum(asked) / whole) / sum(free) if any(free) else 0.0
        return [flow / whole + rest * share for flow, share in zip(asked, free, strict=True)]

    def _shared_out(self, node: int, asked: float, arrived: float) -> dict[WaterElement, float]:
        ways = self._arriving[node]
        if made_up := [each for each in ways if each in self._made_up]:
            ways, asked = made_up, max(asked - arrived + sum(each.leaving.mass for each in made_up), 0.0)
        shares = split([self._weights[each] for each in ways]) if ways else []
        return {each: asked * share for each, share in zip(ways, shares, strict=True)}
