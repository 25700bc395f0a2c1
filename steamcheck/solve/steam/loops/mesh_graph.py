"""How the elements of one looped part of the steam network are joined."""

from steamcheck.elements.steam import Element


class MeshGraph:
    """Numbers a mesh for its matrix: nodes from zero, which is the entry, and elements by their place in the list."""

    def __init__(self, entry: int, nodes: list[int], elements: list[Element]) -> None:
        self.elements = elements
        self.outside = [entry, *nodes]  # each node's number in the whole network
        self.size = len(self.outside)
        inside = {node: number for number, node in enumerate(self.outside)}
        self.ends = [(inside[element.inlet], inside[element.outlet]) for element in elements]
        self.touching: list[list[int]] = [[] for _ in self.outside]
        for index, pair in enumerate(self.ends):
            for node in pair:
                self.touching[node].append(index)
