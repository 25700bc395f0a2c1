"""How the passages of one looped part of the steam network are joined."""

from steamcheck.elements.steam import Passage


class MeshGraph:
    """Inside a mesh, junctions are numbered from zero, which is the entry, and passages by their place in the list."""

    def __init__(self, entry: int, junctions: list[int], passages: list[Passage]) -> None:
        self.passages = passages
        self.outside = [entry, *junctions]  # each junction's number in the whole network
        self.size = len(self.outside)
        inside = {junction: number for number, junction in enumerate(self.outside)}
        self.ends = [(inside[passage.inlet], inside[passage.outlet]) for passage in passages]
        self.touching: list[list[int]] = [[] for _ in self.outside]
        for index, pair in enumerate(self.ends):
            for junction in pair:
                self.touching[junction].append(index)
