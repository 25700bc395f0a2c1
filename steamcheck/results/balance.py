"""The lines of the plant's mass and energy balance."""

from typing import NamedTuple


class Account(NamedTuple):
    """One line of the balance. Its name is a key of the JSON output."""

    name: str
    is_entering: bool = False


BOILER_STEAM = Account("steam from boilers", is_entering=True)
MAKEUP = Account("make-up water", is_entering=True)
FLASH_SHORTFALL = Account("steam that flash vessels fall short by", is_entering=True)
CONSUMER_HEAT = Account("heat to consumers")
DIRECT_STEAM = Account("steam used directly")
TRACER_HEAT = Account("heat from tracers")
STEAM_LINE_LOSS = Account("heat lost from steam lines")
WATER_LINE_LOSS = Account("heat lost from condensate lines")
TRAP_LOSS = Account("steam through failed traps")
VENTED = Account("flash steam vented")
RECOVERED = Account("water from vessels and to boilers")
DISCHARGED = Account("condensate to drain")
UNDRAINED = Account("condensate that reaches no trap")

# An account that a component type defines for itself is listed after these.
USUAL_ORDER = (
    *(BOILER_STEAM, MAKEUP, FLASH_SHORTFALL, CONSUMER_HEAT, DIRECT_STEAM, TRACER_HEAT, STEAM_LINE_LOSS),
    *(WATER_LINE_LOSS, TRAP_LOSS, VENTED, RECOVERED, DISCHARGED, UNDRAINED),
)


class BalanceTerm(NamedTuple):
    """What crosses the plant's boundary at one component, in kg/s and W."""

    account: Account
    mass: float = 0.0
    energy: float = 0.0


class Stream(NamedTuple):
    """The total of one account, in kg/s and W. Enthalpy counts from water at the triple point."""

    name: str
    mass: float
    energy: float


class Balance(NamedTuple):
    """All that enters and leaves the plant in one load case."""

    entering: tuple[Stream, ...]
    leaving: tuple[Stream, ...]
    # kg/s of condensate that reaches no trap, while running and while warming up
    running_undrained: float
    warmup_undrained: float
