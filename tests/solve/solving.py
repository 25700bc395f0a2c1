"""Solves a plant from the lines of its components, and reads its figures by tag and name."""

from textwrap import dedent, indent

from steamcheck.analysis.solution import solve
from tests.support import plant


class Solved:
    def __init__(self, components, head=""):
        loaded = plant(f"{dedent(head)}\ncomponents:\n{indent(dedent(components), '  ')}")
        self.solution = solve(loaded.design, loaded.site)

    def __getitem__(self, path):
        tag, name = path.rsplit(".", 1)
        return self.solution.figures[tag].values[name]

    def missing(self, path):
        tag, name = path.rsplit(".", 1)
        return self.solution.figures[tag].missing[name]

    @property
    def assumed(self):
        return {(each.component, each.field) for each in self.solution.assumptions}

    @property
    def pools(self):
        figures = self.solution.figures
        return {tag: each.values["pools_at"] for tag, each in figures.items() if each.values.get("pools_at")}
