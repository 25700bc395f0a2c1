"""A whole plant: its site, its components in each load case, and what it says about rules."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from steamcheck.plant.topology import Layout
from steamcheck.problems import Location, Problem
from steamcheck.record import record
from steamcheck.settings import RuleSetting, Severity, Waiver
from steamcheck.site import Site

DESIGN_CASE = "design"


class ColumnReading(NamedTuple):
    """How one column of a survey was read."""

    sheet: str
    heading: str
    reading: str


@record
class TitleBlock:
    """The title block of the report, from the plant file's `report:` section."""

    client: str = ""
    auditor: str = ""
    revision: str = ""
    date: str = ""


@dataclass(frozen=True)
class Price:
    """A sum of money that the plant file gives."""

    amount: float
    currency: str
    where: Location = field(compare=False)


class Picture(NamedTuple):
    """A picture that the plant file names. Only the HTML report opens it."""

    name: str  # as written
    where: Location
    file: str = ""  # empty if the name is not allowed
    problem: str = ""  # why it cannot be shown, as far as is known without opening it


@record
class Observation:
    """Something that the auditor saw."""

    severity: Severity
    text: str
    component: str = ""
    remedy: str = ""
    cost: Price | None = None
    yearly_saving: Price | None = None
    photographs: tuple[Picture, ...] = ()
    where: Location  # of its component, if it names one


@record
class Commentary:
    """The auditor's own words and pictures, from the plant file's `report:` section."""

    introduction: str = ""
    logo: Picture | None = None
    observations: tuple[Observation, ...] = ()

    @property
    def pictures(self) -> list[Picture]:
        photographs = [photograph for each in self.observations for photograph in each.photographs]
        return [self.logo, *photographs] if self.logo else photographs


@record
class Plant:
    """A loaded plant, with one layout for each load case."""

    file: str
    name: str
    site: Site
    cases: Mapping[str, Layout]  # the design case comes first
    rules: tuple[RuleSetting, ...] = ()
    waivers: tuple[Waiver, ...] = ()
    title_block: TitleBlock = field(default_factory=TitleBlock)
    commentary: Commentary = field(default_factory=Commentary)
    # By rule and tag. The site's, which hold for one finding on any component, have the tag "".
    repair_costs: Mapping[tuple[str, str], Price] = field(default_factory=dict)
    inputs: tuple[str, ...] = ()  # every file that was read, and the pictures
    is_in_us_units: bool = False  # some pressure is written in psi
    sha256: str = ""  # of the files that were read
    notices: tuple[Problem, ...] = ()  # worth telling, but no bar to checking
    # Where the survey names a failed trap that joins no trap of the plant: by its tag, or by its unread worksheet.
    unmatched_failures: Mapping[str, Location] = field(default_factory=dict)
    survey_columns: tuple[ColumnReading, ...] = ()

    @property
    def design(self) -> Layout:
        return self.cases[DESIGN_CASE]
