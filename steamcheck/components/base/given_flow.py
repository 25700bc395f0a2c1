"""Says why a supply of given flow cannot run, where nothing else holds the pressure of what it feeds."""

from steamcheck.components.base.context import SolvedCase
from steamcheck.measures import Amount
from steamcheck.results.collector import Infeasibility


def unheld_pressure(case: SolvedCase, tag: str, given: float, drawn: float) -> Infeasibility:
    """Return the infeasibility of a supply that gives one flow while another is drawn from it."""
    tolerance = case.flow_tolerance
    gives, draws = Amount.from_si(given, "kg_h"), Amount.from_si(max(drawn, 0.0), "kg_h")
    if drawn < given - tolerance:
        problem = "gives ", gives, ", but only ", draws, " is drawn, so the pressure would go on rising"
        remedy = (
            f"Fit a `surplus_valve` with `from: {case.last_header(tag)}` for the rest, or lower its flow in this case. "
            "One downstream of a valve or turbine that holds its outlet cannot take it."
        )
        return Infeasibility(problem, (remedy,))
    if drawn > given + tolerance:
        problem = "gives ", gives, ", but ", draws, " is drawn, so the pressure would go on falling"
        return Infeasibility(problem, ("Make up the rest from a boiler or through a reducing valve.",))
    return Infeasibility(
        (
            "gives ",
            gives,
            " to a main whose pressure nothing holds",
        ),
        ("Add a boiler, a reducing valve or a `surplus_valve` that holds it.",),
    )
