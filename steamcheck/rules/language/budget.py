"""Limits the work that a rule may do, so that every rule ends soon.

Work is counted in steps, not timed, so that a result is the same on every machine. A step is the evaluation of one
node of a syntax tree. Slower operations cost as many steps as take about the same time.
"""

from steamcheck.rules.language.errors import OutOfSteps

BASE_STEPS = 1_000_000
STEPS_PER_LINK = 4_000


class Cost:
    """The steps that each operation costs."""

    EXPRESSION = 4  # starting on an expression, besides its nodes
    CALL = 3  # a function call or an attribute, besides its arguments
    LOOP = 5  # starting a loop; each turn costs the nodes of its body
    ITEM = 1  # an item that is taken from a list
    ROW = 8  # an item of a list that has to be built when it is read, such as `cases` or `catalogue`
    SHARED = 8  # reading another rule's `let`, besides its expression
    WALK = 20  # setting out on a walk, for each link of the component that it starts from
    WALK_STEP = 6  # a link that a walk passes, or that the first walk of a kind prepares
    PIPE_SIZE = 25  # a row of `pipe_sizes`, for each load case
    TEXT = 20  # a value that is put into a message or an explanation


class Budget:
    """The steps that one rule has left. `links` counts those of every load case, so the limit grows with the plant."""

    __slots__ = ("left", "limit")

    def __init__(self, links: int) -> None:
        self.left = self.limit = BASE_STEPS + STEPS_PER_LINK * links

    def spend(self, steps: int) -> None:
        """Raises OutOfSteps if too few are left, and on every call after that."""
        self.left -= steps
        if self.left < 0:
            raise OutOfSteps("the rule takes too many steps on this plant; bound its walks with `stop` or `within`")

    def refill(self) -> None:
        self.left = self.limit
