"""A design checker for steam and condensate plants. The names in `__all__` are the whole public API."""

from steamcheck.api import check
from steamcheck.problems import InputError, Problem
from steamcheck.report.model.records import Assumption, Finding, NotCovered, NotEvaluated, Report, WaivedFinding
from steamcheck.version import __version__

__all__ = [
    "Assumption",
    "Finding",
    "InputError",
    "NotCovered",
    "NotEvaluated",
    "Problem",
    "Report",
    "WaivedFinding",
    "__version__",
    "check",
]
