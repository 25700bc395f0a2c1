"""The ways in which an expression can be without a value."""

from typing import Self


class RuleError(Exception):
    """The rule is written wrongly. Whoever catches this adds the place in its file."""


class NoValue(Exception):
    """An expression that is sound has no value for this component."""

    def copy(self) -> Self:
        """One that was kept is raised as a copy, or its traceback would grow each time."""
        return type(self)(*self.args)


class Unknown(NoValue):
    """The value exists, but the plant does not tell it. The text says what would."""


class Inapplicable(NoValue):
    """The component has no such value, so there is nothing to check."""
