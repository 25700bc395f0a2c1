"""Shows a check's working: the values that decided it, and no others.

An expression is followed from the top. Of a conditional only the branch that was taken is entered, and of `and` and
`or` only the operand that decided. What is left of the expression is then put into words.
"""

import ast
from contextlib import suppress
from typing import Any, NamedTuple

from steamcheck.measures import Amount, measure_of
from steamcheck.problems import InputError
from steamcheck.rules.definitions.rule import Rule
from steamcheck.rules.engine.audit import Explanation, Step
from steamcheck.rules.engine.scope import RuleContext, Scope
from steamcheck.rules.language.budget import Cost
from steamcheck.rules.language.errors import NoValue, OutOfSteps
from steamcheck.rules.language.names import CONTEXT
from steamcheck.rules.language.syntax import ORDERINGS, called
from steamcheck.rules.language.views import PhraseValue, View
from steamcheck.rules.text.expression_text import display_text, has_words, in_words, label, requirement
from steamcheck.rules.text.templates import UnshowableError, format_value

_MAX_STEPS = 60
_NONE = "none"


class _Trail(NamedTuple):
    """What all parts of one explanation share."""

    context: RuleContext
    subject: View  # the component of the check
    steps: dict[tuple["_Tracer", str], Step]
    tracers: dict[tuple[Rule, View], "_Tracer"]


class _RecordingScope(Scope):
    """Notes the names that an expression reads itself, without those that its `let`s read."""

    reads: dict[tuple[str, View], None] | None = None
    takes_shortcuts = False  # a reader is shown all that the expressions read, in the order in which they are written

    def read_let(self, name: str) -> Any:
        self._note(name, self.view)
        reads, self.reads = self.reads, None
        try:
            return super().read_let(name)
        finally:
            self.reads = reads

    def read_parameter(self, name: str) -> float:
        self._note(name, self.view)
        return super().read_parameter(name)

    def read_fact(self, view: View, name: str) -> Any:
        self._note(name, view)
        return super().read_fact(view, name)

    def find_fact(self, view: View, name: str) -> Any:
        self._note(name, view)
        return super().find_fact(view, name)

    def read_shared(self, view: View, name: str) -> Any:
        self._note(name, view)
        return super().read_shared(view, name)

    def _note(self, name: str, view: View) -> None:
        if self.reads is not None:
            self.reads[name, view] = None


class _Tracer:
    """Follows the expressions of one rule on one component, and adds a step for each value that counted."""

    def __init__(self, trail: _Trail, rule: Rule, view: View) -> None:
        self._trail, self._rule, self._view = trail, rule, view
        self._scope = _RecordingScope(trail.context, rule, view)
        self._values: dict[ast.expr, Any] = {}
        self._followed: dict[str, ast.expr] = {}

    def follow(self, node: ast.expr, *, passed: bool) -> ast.expr:
        """Returns the part of an expression that decided its value. `passed` tells how the whole check came out."""
        match node:
            case ast.Name(id=name):
                return self._name(name, passed)
            case ast.IfExp(test=test, body=body, orelse=other) if (taken := self.value(test)) is not None:
                return self.follow(body if taken else other, passed=passed)
            case ast.BoolOp():
                operands = [self.follow(each, passed=passed) for each in self._deciding(node, passed)]
                return operands[0] if len(operands) == 1 else ast.BoolOp(node.op, operands)
            case ast.UnaryOp(op=operator, operand=operand):
                return ast.UnaryOp(operator, self.follow(operand, passed=passed))
            case ast.BinOp(left=left, op=operator, right=right):
                return ast.BinOp(self.follow(left, passed=passed), operator, self.follow(right, passed=passed))
            case ast.Compare(left=left, ops=relations, comparators=others):
                first, *rest = (self.follow(each, passed=passed) for each in (left, *others))
                return ast.Compare(first, relations, rest)
            case ast.Call(func=ast.Name(id="default"), args=[value, other]):
                return self.follow(other if self.value(value) is None else value, passed=passed)
            case ast.Call(func=ast.Name(id="given"), args=[ast.Name(id=name) as value]) if self.value(value) is None:
                if not passed:
                    self._add(Step(name, label(self._rule, name), "not given"))
            case ast.Call(func=ast.Name(id="abs"), args=[value]) if self.value(value) == self.value(node):
                return self.follow(value, passed=passed)
            case ast.Call() if has_words(node):
                return ast.Call(node.func, [self.follow(each, passed=passed) for each in node.args], [])
            case _:
                self._add_what_it_read(node, passed)
        return node

    def value(self, node: ast.expr) -> Any:
        """Returns the value of a part of an expression, or None if it has none."""
        if node not in self._values:
            try:
                self._values[node] = self._scope.evaluate(self._rule.require._replace(tree=node))
            except NoValue:
                self._values[node] = None
        return self._values[node]

    def _deciding(self, node: ast.BoolOp, passed: bool) -> list[ast.expr]:
        """Returns the operand that settles `and` or `or`, or else all that are more than an unused exemption."""
        if settling := self._settling(node):
            return [settling]
        return [each for each in node.values if not self._is_flag(each, passed)] or node.values

    def _settling(self, node: ast.BoolOp) -> ast.expr | None:
        decisive = isinstance(node.op, ast.Or)
        known = (each for each in node.values if self.value(each) is not None)
        return next((each for each in known if bool(self.value(each)) is decisive), None)

    def _is_flag(self, node: ast.expr, passed: bool) -> bool:
        """Tells whether a condition only asks yes or no. In a passed check, a `let` that compares is more than that."""
        match node:
            case ast.UnaryOp(operand=inner) | ast.Call(func=ast.Name(id="default"), args=[inner, _]):
                return self._is_flag(inner, passed)
            case ast.Name(id=name):
                value = self.value(node)
                return value is None or (isinstance(value, bool) and not (passed and name in self._rule.lets))
            case ast.Compare(ops=relations):
                return not passed and not isinstance(relations[0], ORDERINGS)
            case ast.BoolOp() if settling := self._settling(node):
                if not passed and isinstance(settling, ast.Call) and called(settling) != "default":
                    # An input that is left out may be all that stands between the check and a pass.
                    return called(settling) != "given"
                return self._is_flag(settling, passed)
        return isinstance(node, ast.Call) and called(node) in ("given", "is_a")

    def _name(self, name: str, passed: bool) -> ast.expr:
        rule = self._rule
        if name not in self._followed:
            self._followed[name] = ast.Name(name)
            if name in rule.lets:
                self._followed[name] = self._let(name, passed)
            elif default := rule.parameters.get(name):
                self._show(Step(name, label(rule, name), "", default.meaning), self._read(name), default.measure)
            elif name in rule.sharing:
                if self._read(name) is not None:
                    _tracer(self._trail, rule.sharing[name], self._view)._name(name, passed)
            elif name not in CONTEXT or name == "atmosphere_bara":
                step = Step(name, label(rule, name), "", working=self._view.figures.workings.get(name))
                self._show(step, self._read(name), measure_of(name))
        return self._followed[name]

    def _let(self, name: str, passed: bool) -> ast.expr:
        """Adds the steps of a `let`, and returns what stands for it: its name, or the comparison that it names."""
        let, steps, value = self._rule.lets[name], self._trail.steps, self._read(name)
        if _shown(value, let.measure) is None:
            return ast.Name(name)
        before = len(steps)
        decided = self.follow(let.expression.tree, passed=passed)
        words, step = in_words(self._rule, decided), Step(name, label(self._rule, name), "")
        if isinstance(value, bool):
            if words and len(steps) > before:
                return decided
            self._show(step, value, "")
        elif isinstance(decided, ast.Name) and len(steps) > before and (key := (self, decided.id)) in steps:
            # A value that is only passed on is one step, under the label by which it is then used.
            steps[self, name] = steps.pop(key)._replace(label=self._on_component(step).label)
        else:
            is_formula = not isinstance(decided, ast.Constant)
            self._show(step._replace(definition=words if is_formula else ""), value, let.measure)
        return ast.Name(name)

    def _add_what_it_read(self, node: ast.expr, passed: bool) -> None:
        """Adds the numbers and empty lists that a walk, a loop or another form without words has read."""
        if isinstance(node, ast.Constant):
            return
        reads: dict[tuple[str, View], None] = {}
        self._scope.reads = reads
        self._values.pop(node, None)
        try:
            self.value(node)
        finally:
            self._scope.reads = None
        for name, view in reads:
            if view.case is self._view.case and len(self._trail.steps) < _MAX_STEPS:
                tracer = _tracer(self._trail, self._rule, view)
                shown = _shown(tracer._read(name), "")
                if isinstance(shown, Amount) or shown == _NONE:
                    tracer._name(name, passed)
                elif name in self._rule.lets and shown not in (None, "yes", "no") and name not in self._followed:
                    tracer._add_what_it_read(self._rule.lets[name].expression.tree, passed)

    def _read(self, name: str) -> Any:
        rule, scope = self._rule, self._scope
        scope.budget.spend(Cost.TEXT)
        with suppress(NoValue):
            if name in rule.lets:
                return scope.read_let(name)
            if name in rule.parameters:
                return scope.read_parameter(name)
            return (scope.read_shared if name in rule.sharing else scope.read_fact)(self._view, name)
        return None

    def _show(self, step: Step, value: Any, measure: str) -> None:
        if (shown := _shown(value, measure)) is not None:
            self._add(step._replace(value=shown))

    def _add(self, step: Step) -> None:
        if len(self._trail.steps) < _MAX_STEPS:
            self._trail.steps.setdefault((self, step.name), self._on_component(step))

    def _on_component(self, step: Step) -> Step:
        tag = self._view.tag
        is_own = tag == self._trail.subject.tag
        return step if is_own else step._replace(name=f"{tag}.{step.name}", label=f"{tag}: {step.label}")


def _tracer(trail: _Trail, rule: Rule, view: View) -> _Tracer:
    if (rule, view) not in trail.tracers:
        trail.tracers[rule, view] = _Tracer(trail, rule, view)
    return trail.tracers[rule, view]


def _shown(value: Any, measure: str) -> Amount | str | None:
    """Returns a value as a step shows it, or None if it is no single number or text, such as a table."""
    if value is None or isinstance(value, PhraseValue):
        return None
    try:
        (part,) = format_value(display_text(value) if isinstance(value, str) else value, measure)
    except UnshowableError:
        return None
    return part if isinstance(part, Amount) else part or _NONE


def explain(context: RuleContext, rule: Rule, view: View) -> Explanation:
    """Returns what the rule requires of a component, and the values that decided its `require`, `value` and `limit`."""
    trail = _Trail(context, view, {}, {})
    tracer, decided = _tracer(trail, rule, view), rule.require.tree
    # A check that was not decided did not evaluate all of these, so a type error in them must not fail its report.
    with suppress(OutOfSteps, InputError, RecursionError):
        passed = bool(tracer.value(decided))
        decided = tracer.follow(decided, passed=passed)
        for stated in filter(None, (rule.value, rule.limit)):
            tracer.follow(stated.expression.tree, passed=passed)
    distinct: dict[tuple[str, Amount | str], Step] = {}
    for step in trail.steps.values():
        distinct.setdefault((step.label, step.value), step)
    return Explanation(requirement(rule, decided), tuple(distinct.values()))
