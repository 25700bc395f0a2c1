"""Collects the problems of one run, so that they are all reported together."""

from collections.abc import Iterable
from typing import NoReturn

from steamcheck.load import limits
from steamcheck.problems import InputError, Location, Problem

_MAX_REPORTS = 10 * limits.PROBLEMS


def input_error(where: Location, message: str) -> InputError:
    """Returns an InputError that holds one problem, for input that cannot be read any further."""
    return InputError([Problem(where, message)])


class Diagnostics:
    """Collects problems while reading goes on.

    A problem that several components or cases share, through an anchor, a default or an assembly, is kept for the
    first alone.
    """

    def __init__(self) -> None:
        self._found: dict[tuple[Location, str], Problem] = {}
        self._reports = 0

    def __len__(self) -> int:
        return len(self._found)

    @property
    def problems(self) -> list[Problem]:
        return list(self._found.values())

    def add(self, where: Location, message: str, subject: str = "", instance: str = "") -> None:
        """Records a problem, prefixed with its `subject`, such as a tag. Raises InputError once there are too many.

        `instance` is the use of an assembly whose tags the message may hold; for another use it is the same problem.
        """
        gist = message.replace(f"{instance}.", "") if instance else message
        self._reports += (where, gist) not in self._found or not instance
        self._found.setdefault((where, gist), Problem(where, f"{subject}: {message}" if subject else message))
        if len(self._found) >= limits.PROBLEMS or self._reports >= _MAX_REPORTS:
            self.stop(where, "reading stopped here, after too many mistakes")

    def extend(self, problems: Iterable[Problem]) -> None:
        for problem in problems:
            self.add(problem.where, problem.message)

    def stop(self, where: Location, message: str) -> NoReturn:
        """Raises InputError with the problems so far and this one, after which reading must not go on."""
        raise InputError([*self.problems, Problem(where, message)])
