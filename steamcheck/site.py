"""The conditions and prices that hold for a whole plant."""

from typing import Literal

from steamcheck.record import record
from steamcheck.settings import Practice


@record
class Site:
    """The plant file's `site:` section, in SI units."""

    ambient: float = 293.15
    atmosphere: float = 101325.0
    wind: float = 0.0
    warmup_time: float = 1800.0
    heat_loss_method: Literal["physical", "table"] = "physical"
    heat_loss_factor: float = 1.0
    pressure_reference: Literal["gauge", "absolute"] | None = None
    decimal: Literal["point", "comma"] | None = None
    practice: Practice | None = None
    hours_per_year: float | None = None
    steam_cost: float | None = None  # per kg
    fuel_cost: float | None = None  # per J
    currency: str = ""
    co2_per_tonne: float | None = None  # kg of CO2 per tonne of steam
    trap_loss_method: Literal["napier", "am0017"] = "napier"
    trap_loss_coefficient: float = 0.73
    leaking_share: float = 0.25
    given: frozenset[str] = frozenset()  # the other fields are defaults
