"""Finds where along the steam pipes further traps would keep every run of condensate within a limit."""

import math
from collections.abc import Iterator, Mapping

from steamcheck.solve.drainage.catchments import Catchments
from steamcheck.solve.drainage.edges import DrainEdge


class DrainSites:
    """Follows the water of a solved case from the top of each catchment down."""

    def __init__(self, catchments: Catchments) -> None:
        self._catchments = catchments

    def needed(self, limits: Mapping[str, float], step: float) -> Iterator[tuple[str, str, float]]:
        """Yield the pipe whose limit asks for a trap, the pipe to fit it on, and the metres along that.

        A limit holds from its pipe on to the next drain. Distances are multiples of `step` where they can be.
        """
        catchments = self._catchments
        runs: dict[int, float] = {}
        asked_by: dict[int, str] = {}
        heads = [edge for edge in catchments.edges if catchments.ways.get(edge.source) is not edge]
        for edge in (*heads, *(catchments.ways[node] for node in catchments.order if node in catchments.ways)):
            tag, is_fed = edge.element.tag, catchments.ways.get(edge.source) is edge
            run = runs.get(edge.source, 0.0) if is_fed else 0.0
            owner = tag if tag in limits else asked_by.get(edge.source) if is_fed else None
            run += edge.level_length
            if owner:
                asked_by[edge.target] = owner
                for at, left in self._along(edge, run, limits[owner], step):
                    run = left
                    yield owner, tag, at
            runs[edge.target] = max(runs.get(edge.target, 0.0), run)

    def _along(self, edge: DrainEdge, run: float, limit: float, step: float) -> Iterator[tuple[float, float]]:
        """Yield each place on an edge, with the run that is left from there to the edge's end.

        A run that ends here is divided evenly. One that goes on gets its traps as late as it may.
        """
        link, is_last = edge.element.link, edge.target not in self._catchments.ways
        is_forward = edge.target == self._catchments.place(link.outlet)
        while edge.level_length and run > limit + 1e-6:
            stride = run / math.ceil(run / limit - 1e-9) if is_last else limit
            scale = edge.length / edge.level_length
            to_go = min(run - stride, edge.level_length) * scale
            if is_forward:
                at = max(math.floor((link.end - to_go) / step + 1e-9) * step, link.start)
            else:
                at = min(math.ceil((link.start + to_go) / step - 1e-9) * step, link.end)
            left = (link.end - at if is_forward else at - link.start) / scale
            if left >= run:
                return
            yield at, (run := left)
