"""Records where the water of the steam side goes."""

from steamcheck.analysis.case import AnalysedCase
from steamcheck.results.workings import Method, Term, Working
from steamcheck.solve.drainage.catchments import DrainRun

_RUN = Method(
    "Run without a drain",
    "L = L₀ + L₁",
    "The water's way since the last drain: downhill where there is a slope, else with the steam",
    (Term("L₀", "m", "in earlier pipes"), Term("L₁", "m", "in this pipe")),
)


def record_drainage(case: AnalysedCase) -> None:
    catchments = case.state.catchments
    for tag, stretches in case.network.by_tag.items():
        figures, pool = case.collector.figures[tag], catchments.pools.get(tag)
        figures.values["pools_at"] = pool.kind if pool else ""
        figures.put("pooled_kg_h", pool.flow if pool else 0.0)
        figures.put("pooled_run_m", pool.run if pool else 0.0)
        if stretches[0].length:
            run = catchments.runs.get(tag, DrainRun())
            figures.put("drain_run_m", round(run.length, 6), Working(_RUN, (run.before, run.length - run.before)))
            figures.put("drain_run_before_m", round(run.before, 6))
