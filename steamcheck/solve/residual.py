"""The measure of how far a sweep is from convergence."""


class Residual:
    """The sum of the changes that one sweep made, and the tag at which it made the largest."""

    def __init__(self) -> None:
        self.total = 0.0
        self.worst_at = ""
        self._worst = 0.0

    def add(self, tag: str, change: float) -> None:
        self.total += (size := abs(change))
        if size > self._worst:
            self._worst, self.worst_at = size, tag
