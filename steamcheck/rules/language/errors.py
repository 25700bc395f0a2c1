"""The errors of the rule language, and the ways in which an expression can be without a value."""

from typing import Self


class RuleError(Exception):
    """The rule is written wrongly. Whoever catches this adds the place in its file."""


class NoValue(Exception):
    """An expression that is sound has no value for this component."""

    gravity = 0  # of several missing values, the gravest is reported

    def copy(self) -> Self:
        """Returns a copy to raise, since the traceback of a stored exception would grow each time it is raised."""
        return type(self)(*self.args)


class Unknown(NoValue):
    """The value exists, but the plant does not tell it. The text says what would."""

    gravity = 2


class Uncovered(Unknown):
    """The value is unknown, for a reason that does not fail a strict run."""

    gravity = 1


class Inapplicable(NoValue):
    """The component has no such value, so there is nothing to check."""


class Pending(NoValue):
    """A costly cell is not worked out yet, while its row is screened. `given` and `default` pass this on."""

    gravity = 3


class OutOfSteps(Exception):
    """The rule has used up its budget. This is no `NoValue`, so that `given` and `default` cannot make a pass of it."""
