"""Compiles the functions that ask about the plant around a component: walks, neighbours, `is_a` and `pipe_sizes`."""

import ast
import math
from collections.abc import Callable
from itertools import product
from operator import attrgetter

from steamcheck.plant.traversal import Direction, Start
from steamcheck.rules.language.budget import Cost
from steamcheck.rules.language.environment import Closure, Environment
from steamcheck.rules.language.functions import FUNCTIONS
from steamcheck.rules.language.operators import SAME_WITHIN
from steamcheck.rules.language.selectors import BOILERS, Selector
from steamcheck.rules.language.syntax import called, literal_selector
from steamcheck.rules.language.views import LazyTable, View, WalkResult, size_rows

_ANY: Selector = (("any",),)
_CLOSED: Selector = (("closed",),)
_SELECTOR_OPTIONS = ("through", "stop")
_NEIGHBOURS: dict[str, Callable[[View], list[str]]] = {
    "mounted": lambda view: view.case.mounted_on(view.tag),
    "feeding": lambda view: view.case.sources_of(view.tag),
}

_Compile = Callable[[ast.expr], Closure]
_Subject = Callable[[Environment], View]


def compile_query(node: ast.Call, compile_node: _Compile) -> Closure:
    """Compiles a call that takes a selector. `compile_node` compiles the expressions inside it."""
    name, subject = called(node), _subject(node, compile_node)
    wanted = literal_selector(node.args[0]) if node.args else _ANY
    if direction := FUNCTIONS[name].direction:
        return _walk(node, compile_node, subject, direction, wanted)
    if name == "is_a":
        return lambda env: (view := subject(env)).tag in view.case.index.pick(wanted)
    return _neighbours(subject, _NEIGHBOURS[name], wanted)


def selector_steps(node: ast.Call) -> int:
    """Returns what it costs to look up the selectors of a call, which takes longer the more entries they have."""
    selectors = (*node.args, *(option.value for option in node.keywords if option.arg in _SELECTOR_OPTIONS))
    return sum(len(literal_selector(selector)) for selector in selectors)


def pipe_sizes(*bounds: Closure) -> Closure:
    """Builds `pipe_sizes(least_bore_mm, most_bore_mm)`."""

    def table(env: Environment) -> LazyTable:
        bores = [bound(env) + 0.0 for bound in bounds]
        return LazyTable(lambda screen: size_rows(env.view, env.budget, screen, *bores))

    return table


def _subject(node: ast.Call, compile_node: _Compile) -> _Subject:
    """`x.mounted(...)` asks about x, and `mounted(...)` about the component that is being checked."""
    if not isinstance(node.func, ast.Attribute):
        return attrgetter("view")
    owner = compile_node(node.func.value)

    def subject(env: Environment) -> View:
        if not isinstance(view := owner(env), View):
            raise TypeError
        return view

    return subject


def _neighbours(subject: _Subject, tags_beside: Callable[[View], list[str]], wanted: Selector) -> Closure:
    def neighbours(env: Environment) -> list[View]:
        view = subject(env)
        tags, picked = tags_beside(view), view.case.index.pick(wanted)
        env.budget.spend(Cost.LOOP + Cost.ITEM * len(tags))
        return [view.case.views[tag] for tag in tags if tag in picked]

    return neighbours


def _walk(node: ast.Call, compile_node: _Compile, subject: _Subject, direction: Direction, wanted: Selector) -> Closure:
    nodes = {option.arg: option.value for option in node.keywords}
    through = literal_selector(nodes.pop("through")) if "through" in nodes else _ANY
    stop = BOILERS + (literal_selector(nodes.pop("stop")) if "stop" in nodes else ())
    stops = {
        (every, past_closed): stop + (() if every else wanted) + (() if past_closed else _CLOSED)
        for every, past_closed in product((False, True), repeat=2)
    }
    options = {name: compile_node(value) for name, value in nodes.items()}
    every, past_closed, side, within = map(options.get, ("every", "past_closed", "side", "within"))

    def walk(env: Environment) -> WalkResult:
        view = subject(env)
        start = Start(view.tag, side(env) if side else None, within(env) * (1 + SAME_WITHIN) if within else math.inf)
        stop = stops[bool(every and every(env)), bool(past_closed and past_closed(env))]
        env.budget.spend(Cost.WALK)
        return WalkResult(view.case, view.case.walk(direction, wanted, through, stop, env.budget), start, env.budget)

    return walk
