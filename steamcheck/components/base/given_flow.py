"""Says why a supply of given flow cannot run, where nothing else holds the pressure of what it feeds."""

from steamcheck.measures import Amount
from steamcheck.results.collector import Infeasibility


def unheld_pressure(given: float, drawn: float, tolerance: float) -> Infeasibility:
    """Return the infeasibility of a supply that gives one flow while another is drawn from it."""
    gives, draws = Amount.from_si(given, "kg_h"), Amount.from_si(max(drawn, 0.0), "kg_h")
    if drawn < given - tolerance:
        problem = "gives ", gives, ", but only ", draws, " is drawn, so the pressure would go on rising"
        return Infeasibility(
            problem, ("Fit a `surplus_valve` for the rest on the main that it feeds, or lower its flow in this case.",)
        )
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
