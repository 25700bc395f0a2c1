"""Records where the water of the steam side goes."""

import networkx as nx

from steamcheck.analysis.case import AnalysedCase
from steamcheck.components.base.groups import Group
from steamcheck.results.workings import Method, Term, Working
from steamcheck.solve.drainage.catchments import NO_RUN, Catchments
from steamcheck.solve.drainage.edges import DrainEdge
from steamcheck.solve.drainage.graph import REACH

_RUN = Method(
    "Run without a drain",
    "L = L₀ + L₁",
    "The water's way since the last drain: downhill where there is a slope, else with the steam; height is left out",
    (Term("L₀", "m", "in earlier pipes"), Term("L₁", "m", "in this pipe")),
)


def manually_drained(case: AnalysedCase) -> set[int]:
    """Return the places that a manual drain empties: those within its reach, with no valve between."""
    layout, catchments = case.layout, case.state.catchments
    drains = layout.types.in_group(Group.MANUAL_DRAIN)
    if not drains:
        return set()
    near: nx.Graph[int] = nx.empty_graph(catchments.place(layout.inlet(tag)) for tag in drains)
    sources = set(near)
    for link in layout.links:
        if (component := layout.owner(link)).is_inline() and not component.barrier.can_shut:
            near.add_edge(catchments.place(link.inlet), catchments.place(link.outlet), weight=link.length)
    return set(nx.multi_source_dijkstra_path_length(near, sources, cutoff=REACH))


def record_drainage(case: AnalysedCase) -> None:
    catchments, blown_down = case.state.catchments, manually_drained(case)
    edges: dict[str, list[DrainEdge]] = {tag: [] for tag in catchments.pools}
    for edge in catchments.edges if edges else ():
        edges.get(edge.element.tag, []).append(edge)
    for tag, stretches in case.network.by_tag.items():
        figures, pool = case.collector.figures[tag], catchments.pools.get(tag)
        figures.values["pools_at"] = pool.kind if pool else ""
        figures.put("pooled_kg_h", pool.water.mass if pool else 0.0)
        figures.put("pooled_warmup_kg_h", pool.water.warmup if pool else 0.0)
        figures.values["pool_has_manual_drain"] = pool is not None and pool.node in blown_down
        figures.put("pooled_run_m", pool.run if pool else 0.0)
        if pool:
            figures.put("pooled_at_m", _lowest_end(catchments, edges[tag], pool.node))
        if stretches[0].length:
            run = catchments.runs.get(tag, NO_RUN)
            figures.put("drain_run_m", round(run.level, 6), Working(_RUN, (run.before, run.level - run.before)))
            figures.put("drain_run_before_m", round(run.before, 6))


def _lowest_end(catchments: Catchments, edges: list[DrainEdge], pool: int) -> float:
    """Return how far along a pipe its water leaves it for a pool."""
    sources = {edge.source for edge in edges}
    last = max(edges, key=lambda edge: (edge.target == pool, edge.target not in sources))
    link = last.element.link
    return link.end if last.target == catchments.place(link.outlet) else link.start
