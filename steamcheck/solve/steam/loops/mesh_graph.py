"""How the passages of one looped part of the steam network are joined."""

from steamcheck.elements.steam import Element


class MeshGraph:
    """Inside a mesh, junctions are numbered from zero, which is the entry, and passages by their place in the list."""

    def __init__(self, entry: int, nodes: list[int], elements: list[Element]) -> None:
        self.elements = elements
        self.outside = [entry, *nodes]  # each junction's number in the whole network
        self.size = len(self.outside)
        inside = {node: number for number, node in enumerate(self.outside)}
        self.ends = [(inside[element.inlet], inside[element.outlet]) for element in elements]
        self.touching: list[list[int]] = [[] for _ in self.outside]
        for index, pair in enumerate(self.ends):
            for node in pair:
                self.touching[node].append(index)
