"""Compiles the syntax trees that the type checker has accepted to Python closures, one for each node.

No code is generated, and names, attributes and calls are looked up in our own tables, so nothing of Python's is within
a rule's reach. A missing value is an exception that rises until something can do without it.
"""

import ast
from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from steamcheck.problems import InputError, Problem
from steamcheck.rules.language import logic, queries
from steamcheck.rules.language.budget import Cost
from steamcheck.rules.language.environment import Closure, Environment
from steamcheck.rules.language.errors import Inapplicable, NoValue, Unknown
from steamcheck.rules.language.functions import FUNCTIONS
from steamcheck.rules.language.operators import OPERATORS, equal
from steamcheck.rules.language.syntax import Expression, called
from steamcheck.rules.language.views import BUILT_LISTS, LazyTable, Row, View, WalkResult

_Items = Callable[[Environment], Iterator[Any]]
_Screen = Callable[[Environment, Row], bool]
_Reader = Callable[[Environment, View], Any]


class Symbols(NamedTuple):
    """The names that one rule defines or takes from other rules. Any other name is a fact of the component."""

    lets: Container[str]
    parameters: Container[str]
    shared: Container[str]
    limit_comparisons: Container[ast.AST]  # whose operands are kept, to become a check's value and limit


class Program:
    """Evaluates the expressions of one rule. Each is compiled when it is first needed, as most messages never are."""

    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self._compiled: dict[ast.expr, tuple[Closure, int]] = {}

    def evaluate(self, expression: Expression, env: Environment) -> Any:
        """Raises NoValue or OutOfSteps, or InputError for a type error that only a plant can show."""
        try:
            closure, steps = self._compiled.get(expression.tree) or self._compile(expression.tree)
            env.budget.spend(steps)
            return closure(env)
        except (ArithmeticError, ValueError):
            raise Unknown(f"`{expression.text}` has no value here, as after a division by zero") from None
        except (TypeError, RecursionError) as error:
            trouble = "mixes numbers, text and components" if isinstance(error, TypeError) else "is nested too deeply"
            message = f"`{expression.text}` {trouble} (met on {env.view.tag} in {env.view.case.plant.file})"
            raise InputError([Problem(expression.where, message)]) from None

    def _compile(self, tree: ast.expr) -> tuple[Closure, int]:
        compiler = _Compiler(self._symbols, steps=Cost.EXPRESSION)
        compiled = self._compiled[tree] = compiler.compile(tree), compiler.steps
        return compiled


@dataclass
class _Compiler:
    """Compiles one expression or one loop body, and adds up in `steps` what a run of it can cost.

    The body of an inner loop is left out of that sum, and is charged on each turn.
    """

    symbols: Symbols
    loop_variables: Mapping[str, ast.AST] = field(default_factory=dict)
    steps: int = 0

    def compile(self, node: ast.expr) -> Closure:
        self.steps += 1
        match node:
            case ast.Constant(value=value):
                return lambda _: value
            case ast.Name(id=name):
                return self._name(name)
            case ast.Attribute():
                return self._attribute(node)
            case ast.Call():
                return self._call(node)
            case ast.Compare(ops=[ast.In() | ast.NotIn()]):
                return self._membership(node)
            case ast.Compare():
                return self._comparison(node)
            case ast.BoolOp():
                return logic.connective([*map(self.compile, node.values)], decisive=isinstance(node.op, ast.Or))
            case ast.UnaryOp():
                operate, operand = OPERATORS[type(node.op)], self.compile(node.operand)
                return lambda env: operate(operand(env))
            case ast.BinOp():
                operate, left, right = OPERATORS[type(node.op)], self.compile(node.left), self.compile(node.right)
                return lambda env: operate(left(env), right(env))
            case ast.IfExp():
                test, body, other = map(self.compile, (node.test, node.body, node.orelse))
                return lambda env: body(env) if test(env) else other(env)
            case ast.List() | ast.Tuple():
                elements = [*map(self.compile, node.elts)]
                return lambda env: [element(env) for element in elements]
            case ast.GeneratorExp() | ast.ListComp():
                items = self._items(node)
                return lambda env: list(items(env))
        raise AssertionError(f"the type checker has accepted `{ast.unparse(node)}`")

    def _name(self, name: str) -> Closure:
        if variable := self.loop_variables.get(name):
            return lambda env: env.loop_values[variable]
        if name in self.symbols.lets:
            return lambda env: env.read_let(name)
        if name in self.symbols.parameters:
            return lambda env: env.read_parameter(name)
        if name in self.symbols.shared or name in BUILT_LISTS:
            read = self._reader(name)
            return lambda env: read(env, env.view)
        return lambda env: env.read_fact(env.view, name)

    def _reader(self, name: str) -> _Reader:
        """Returns the function that reads this name from any component."""

        def read_list(env: Environment, view: View) -> Any:
            items = env.read_fact(view, name)
            env.budget.spend(Cost.ROW * (1 + len(items)))
            return items

        if name in self.symbols.shared:
            return lambda env, view: env.read_shared(view, name)
        return read_list if name in BUILT_LISTS else lambda env, view: env.read_fact(view, name)

    def _attribute(self, node: ast.Attribute) -> Closure:
        self.steps += Cost.CALL
        name, owner_of, read = node.attr, self.compile(node.value), self._reader(node.attr)

        def attribute(env: Environment) -> Any:
            owner = owner_of(env)
            if isinstance(owner, Row):
                return owner.read(name)
            if not isinstance(owner, View):
                raise TypeError
            try:
                return read(env, owner)
            except Unknown as missing:
                raise (missing if owner.tag == env.view.tag else type(missing)(f"on {owner.tag}, {missing}")) from None

        return attribute

    def _membership(self, node: ast.Compare) -> Closure:
        wanted, items = self.compile(node.left), self._items(node.comparators[0])
        is_in = isinstance(node.ops[0], ast.In)
        return lambda env: any(map(partial(equal, wanted(env)), items(env))) == is_in

    def _comparison(self, node: ast.Compare) -> Closure:
        first, *others = map(self.compile, (node.left, *node.comparators))
        chain = [(OPERATORS[type(relation)], other) for relation, other in zip(node.ops, others, strict=True)]
        is_limit = node in self.symbols.limit_comparisons
        self.steps += len(chain)
        if len(chain) == 1 and not is_limit:
            ((compare, second),) = chain
            return lambda env: compare(first(env), second(env))

        def comparison(env: Environment) -> bool:
            operands, holds = [first(env)], True
            for compare, operand in chain:
                operands.append(operand(env))
                if not (holds := compare(operands[-2], operands[-1])):
                    break
            if is_limit:
                env.comparison = node, operands, holds
            return holds

        return comparison

    def _call(self, node: ast.Call) -> Closure:
        self.steps += Cost.CALL
        name = called(node)
        function = FUNCTIONS[name]
        if function.takes == "selector":
            self.steps += queries.selector_steps(node)
            return queries.compile_query(node, self.compile)
        if name in ("any", "all"):
            outcomes, decisive = self._items(node.args[0], yields_unknown=True), name == "any"
            return lambda env: logic.decide(outcomes(env), decisive=decisive)
        compute = function.compute
        if compute and function.over_items and len(node.args) == 1:
            items = self._items(node.args[0])

            def aggregate(env: Environment) -> Any:
                return compute(items(env))

            return _once_for_all_cases(aggregate) if self._is_same_in_all_cases(node.args[0]) else aggregate
        arguments = [*map(self.compile, node.args)]
        if name in _ON_A_FACT and isinstance(subject := node.args[0], ast.Name) and self._is_plain_fact(subject.id):
            return _ON_A_FACT[name](subject.id, *arguments[1:])
        if compute is None:
            return _SPECIAL_FORMS[name](*arguments)
        if function.over_items:
            return lambda env: compute(argument(env) for argument in arguments)
        (argument,) = arguments
        return lambda env: compute(argument(env))

    def _is_plain_fact(self, name: str) -> bool:
        others = self.loop_variables, self.symbols.lets, self.symbols.parameters, self.symbols.shared, BUILT_LISTS
        return not any(name in names for names in others)

    def _is_same_in_all_cases(self, node: ast.expr) -> bool:
        """Tells whether this is a loop over `cases` that reads nothing but its own variable."""
        match node:
            case ast.GeneratorExp(generators=[ast.comprehension(ast.Name(id=variable), ast.Name(id="cases"), [])]):
                parts = list(ast.walk(node.elt))
            case _:
                return False
        if "cases" in self.loop_variables or "cases" in self.symbols.lets:
            return False
        calls = [part for part in parts if isinstance(part, ast.Call)]
        # A walk and `pipe_sizes` read the component in the case in hand, so their names count as reads.
        functions = {call.func for call in calls if FUNCTIONS[called(call)].takes != "selector"}
        functions -= {call.func for call in calls if called(call) == "pipe_sizes"}
        names = {part.id for part in parts if isinstance(part, ast.Name) and part not in functions}
        return names == {variable}

    def _items(self, node: ast.expr, *, yields_unknown: bool = False, screen: _Screen | None = None) -> _Items:
        """Compiles a list, walk or loop to a generator of its items, so that only those that are read cost steps."""
        self.steps += Cost.LOOP
        if isinstance(node, ast.GeneratorExp | ast.ListComp):
            return self._loop(node, yields_unknown)
        collection_of = self.compile(node)

        def items(env: Environment) -> Iterator[Any]:
            collection = collection_of(env)
            if isinstance(collection, LazyTable):
                collection = collection.rows(partial(screen, env) if screen and env.takes_shortcuts else None)
            elif not isinstance(collection, (list, WalkResult)):
                raise TypeError
            for item in collection:
                env.budget.spend(Cost.ITEM)
                yield item

        return items

    def _loop(self, node: ast.GeneratorExp | ast.ListComp, yields_unknown: bool) -> _Items:
        """A loop leaves out the items that its expressions do not apply to. `any` and `all` also outlast an Unknown."""
        (loop,) = node.generators
        variable = loop.target
        assert isinstance(variable, ast.Name)
        body = _Compiler(self.symbols, {**self.loop_variables, variable.id: variable})
        filters, element = [*map(body.compile, loop.ifs)], body.compile(node.elt)
        steps = body.steps

        def may_pass(env: Environment, row: Row) -> bool:
            """Tries the filters on the cheap cells of a row. What goes wrong here is left for the full row to show."""
            env.budget.spend(steps)
            env.loop_values[variable] = row
            try:
                return all(passes(env) for passes in filters)
            except (NoValue, ArithmeticError, ValueError, TypeError):
                return True

        source = self._items(loop.iter, screen=may_pass if filters else None)

        def turns(env: Environment) -> Iterator[Any]:
            for item in source(env):
                env.budget.spend(steps)
                env.loop_values[variable] = item
                try:
                    for passes in filters:
                        if not passes(env):
                            break
                    else:
                        yield element(env)
                except Inapplicable:
                    continue
                except NoValue as missing:
                    if not yields_unknown:
                        raise
                    yield missing.with_traceback(None)

        return turns


def _once_for_all_cases(closure: Closure) -> Closure:
    """Keeps a value for the other cases. If each case went over all, the work would grow with their square."""

    def kept(env: Environment) -> Any:
        if not env.takes_shortcuts:
            return closure(env)
        values, key = env.view.case.all_cases[0].across_cases, (closure, env.view.tag, env.budget)
        if key not in values:
            values[key] = closure(env)
        return values[key]

    return kept


_SPECIAL_FORMS: dict[str, Callable[..., Closure]] = {
    "given": logic.given,
    "default": logic.default,
    "pipe_sizes": queries.pipe_sizes,
}
# Every rule asks these of every component, so they do without an exception where a mere name is missing.
_ON_A_FACT: dict[str, Callable[..., Closure]] = {"given": logic.given_fact, "default": logic.default_fact}
