"""A whole plant: its site, its components in each load case, and what it says about rules."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from steamcheck.plant.topology import Layout
from steamcheck.problems import Location, Problem
from steamcheck.settings import RuleSetting, Waiver
from steamcheck.site import Site

DESIGN_CASE = "design"


@dataclass(frozen=True)
class ColumnReading:
    """How one column of a survey was read."""

    sheet: str
    heading: str
    reading: str


@dataclass(frozen=True, kw_only=True)
class TitleBlock:
    """The title block of the report, from the plant file's `report:` section."""

    client: str = ""
    auditor: str = ""
    revision: str = ""
    date: str = ""


@dataclass(frozen=True, kw_only=True)
class Plant:
    """A loaded plant, with one layout for each load case."""

    file: str
    name: str
    site: Site
    cases: Mapping[str, Layout]  # the design case comes first
    rules: tuple[RuleSetting, ...] = ()
    waivers: tuple[Waiver, ...] = ()
    title_block: TitleBlock = field(default_factory=TitleBlock)
    inputs: tuple[str, ...] = ()  # every file that was read
    is_in_us_units: bool = False  # some pressure is written in psi
    sha256: str = ""  # of those files
    notices: tuple[Problem, ...] = ()  # worth telling, but no bar to checking
    # Where the survey names a failed trap that joins no trap of the plant: by its tag, or by its unread worksheet.
    unmatched_failures: Mapping[str, Location] = field(default_factory=dict)
    survey_columns: tuple[ColumnReading, ...] = ()

    @property
    def design(self) -> Layout:
        return self.cases[DESIGN_CASE]
