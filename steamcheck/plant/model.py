"""A whole plant: its site, its components in each load case, and what it says about rules."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from steamcheck.plant.topology import Layout
from steamcheck.problems import Location, Problem
from steamcheck.settings import RuleSetting, Waiver

DESIGN_CASE = "design"


@dataclass(frozen=True, kw_only=True)
class Site:
    ambient: float = 293.15
    atmosphere: float = 101325.0
    wind: float = 0.0
    warmup_time: float = 1800.0
    heat_loss_method: Literal["physical", "table"] = "physical"
    pressure_reference: Literal["gauge", "absolute"] | None = None
    decimal: Literal["point", "comma"] | None = None
    hours_per_year: float | None = None
    steam_cost: float | None = None  # per kg
    currency: str = ""
    co2_per_tonne: float | None = None  # kg of CO2 per tonne of steam
    trap_loss_coefficient: float = 0.73
    leaking_share: float = 0.25
    given: frozenset[str] = frozenset()  # the other fields are defaults


@dataclass(frozen=True, kw_only=True)
class TitleBlock:
    """The plant file's `report:` section."""

    client: str = ""
    auditor: str = ""
    revision: str = ""
    date: str = ""


@dataclass(frozen=True, kw_only=True)
class Plant:
    file: str
    name: str
    site: Site
    cases: Mapping[str, Layout]  # the design case comes first
    rules: tuple[RuleSetting, ...] = ()
    waivers: tuple[Waiver, ...] = ()
    title_block: TitleBlock = field(default_factory=TitleBlock)
    inputs: tuple[str, ...] = ()  # every file that was read
    sha256: str = ""  # of those files
    notices: tuple[Problem, ...] = ()  # worth telling, but no bar to checking
    # Where the survey names a failed trap that joins no trap of the plant: by its tag, or by its unread worksheet.
    unmatched_failures: Mapping[str, Location] = field(default_factory=dict)

    @property
    def design(self) -> Layout:
        return self.cases[DESIGN_CASE]
