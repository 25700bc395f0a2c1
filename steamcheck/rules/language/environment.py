"""The interface between compiled expressions and the engine that runs them."""

import ast
from collections.abc import Callable
from typing import Any, Protocol

from steamcheck.rules.language.budget import Budget
from steamcheck.rules.language.views import View


class Environment(Protocol):
    """Gives an expression the values of its names, for the component in `view`."""

    view: View
    budget: Budget
    # Whether a loop may refuse a row by its cheap cells alone, or take its value from another case.
    takes_shortcuts: bool
    loop_values: dict[ast.AST, Any]  # the current item of each loop, by the node that names it
    # The last limit comparison that was made: its node, its operands, and whether it held.
    comparison: tuple[ast.Compare, list[Any], bool] | None

    def read_let(self, name: str) -> Any: ...
    def read_parameter(self, name: str) -> float: ...
    def read_fact(self, view: View, name: str) -> Any: ...
    def find_fact(self, view: View, name: str) -> Any: ...  # None where `read_fact` raises
    def read_shared(self, view: View, name: str) -> Any: ...


Closure = Callable[[Environment], Any]
