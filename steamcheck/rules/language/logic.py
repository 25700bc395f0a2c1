"""The parts of the language that can do without a missing value: three-valued logic, `given` and `default`."""

from collections.abc import Iterable, Sequence
from typing import Any

from steamcheck.rules.language.environment import Closure, Environment
from steamcheck.rules.language.errors import NoValue, Pending


def decide(outcomes: Iterable[Any], *, decisive: bool) -> bool:
    """Combines values and NoValues by Kleene's `or` if `decisive` is true, and by his `and` if it is false.

    One outcome that equals `decisive` settles the result. Failing that, the gravest missing value is raised, so
    that the check is listed.
    """
    missing: NoValue | None = None
    for outcome in outcomes:
        if isinstance(outcome, NoValue):
            missing = _graver(missing, outcome)
        elif bool(outcome) is decisive:
            return decisive
    if missing:
        raise missing.copy()
    return not decisive


def connective(operands: Sequence[Closure], *, decisive: bool) -> Closure:
    """Builds `or` or `and`. It is `decide` written out, since a generator would double the time of most conditions."""

    def evaluate(env: Environment) -> bool:
        missing: NoValue | None = None
        for operand in operands:
            try:
                value = operand(env)
            except NoValue as error:
                missing = _graver(missing, error.with_traceback(None))
            else:
                if bool(value) is decisive:
                    return decisive
        if missing:
            raise missing.copy()
        return not decisive

    return evaluate


def _graver(first: NoValue | None, second: NoValue) -> NoValue:
    return first if first and first.gravity >= second.gravity else second


def given(value: Closure) -> Closure:
    """Builds `given(value)`."""

    def evaluate(env: Environment) -> bool:
        try:
            value(env)
        except Pending:
            raise
        except NoValue:
            return False
        return True

    return evaluate


def default(value: Closure, fallback: Closure) -> Closure:
    """Builds `default(value, fallback)`."""

    def evaluate(env: Environment) -> Any:
        try:
            return value(env)
        except Pending:
            raise
        except NoValue:
            pass
        return fallback(env)

    return evaluate


def given_fact(name: str) -> Closure:
    """Builds `given(name)` for a field or figure."""
    return lambda env: env.find_fact(env.view, name) is not None


def default_fact(name: str, fallback: Closure) -> Closure:
    """Builds `default(name, fallback)` for a field or figure."""
    return lambda env: fallback(env) if (value := env.find_fact(env.view, name)) is None else value
