"""The base of every type that sits on another component."""

from steamcheck.components.base.component import Sized
from steamcheck.components.base.context import ElementContext, Relief, SolvedCase
from steamcheck.components.base.ports import Barrier, Fluid, Ports
from steamcheck.components.base.presentation import HOST, SIZE, TYPE, Column, Schedule
from steamcheck.record import record
from steamcheck.results.quantities import ON_EVERY_TYPE

NORMALLY_SHUT = Barrier(passes_forward=False, passes_back=False, can_shut=True, sets_pressure=False)


@record
class Mounted(Sized):
    """Sits on what it comes from, and passes nothing in normal running."""

    ports = Ports(Fluid.ANY, Fluid.EXHAUST)
    quantities = ON_EVERY_TYPE
    listed_in = Schedule(
        "Safety valves and vents",
        60,
        {
            "Type": TYPE,
            "On": HOST,
            "Size": SIZE,
            "Set pressure": Column(attribute="set_pressure", measure="bara"),
            "Relief load": Column("relief_load_kg_h"),
            "Capacity": Column("capacity_kg_h"),
            "Kv": Column("kv"),
        },
    )

    def elements(self, context: ElementContext) -> tuple[()]:
        return ()

    def results(self, case: SolvedCase) -> None:
        pass

    def balance_terms(self, case: SolvedCase) -> tuple[()]:
        return ()

    def pressure_source(self, case: SolvedCase) -> None:
        return None

    def relief_flow(self, case: SolvedCase, relief: Relief) -> None:
        return None
