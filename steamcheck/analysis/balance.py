"""The mass and energy that enter and leave the plant. Each line is summed on its own, so closure is a real check."""

from steamcheck.components import Tracer, Vessel
from steamcheck.elements.stream import NO_WATER, WaterStream
from steamcheck.physics import water
from steamcheck.results.records import Balance, Stream
from steamcheck.solve.condensate.flows import DIRECT_STEAM, DISCHARGED, MAKEUP, PIPE_LOSS, RECOVERED, UNDRAINED, VENTED
from steamcheck.solve.coupling import CoupledSystem


def plant_balance(system: CoupledSystem) -> Balance:
    ledger, demands = system.condensate.ledger, [demand for demand in system.demands if demand.live]
    boilers = [supply for supply in system.network.supplies if not supply.is_flash]
    vented, shortfall = _flash_left_over(system)
    entering = {
        "steam from boilers": WaterStream(
            sum(each.flow for each in boilers), sum(each.flow * each.enthalpy for each in boilers)
        ),
        MAKEUP: ledger[MAKEUP],
        "steam that flash vessels fall short by": shortfall,
    }

    traced = [each for each in system.network.pipework if isinstance(each.geometry.component, Tracer)]
    traced_heat = sum(element.result.heat for element in traced)
    legs = [(formed, demand) for demand in demands for formed in demand.leg_water.values()]
    leg_heat = sum(formed.mass * demand.usable_heat for formed, demand in legs)
    leaving = {
        "heat to consumers": WaterStream(energy=sum(each.own * each.usable_heat for each in demands if each.condenses)),
        DIRECT_STEAM: ledger[DIRECT_STEAM],
        "heat from tracers": WaterStream(energy=traced_heat),
        "heat lost from steam lines": WaterStream(
            energy=sum(each.result.heat for each in system.network.pipework) - traced_heat
        ),
        PIPE_LOSS: ledger[PIPE_LOSS].plus(WaterStream(energy=leg_heat)),
        "steam through failed traps": WaterStream(
            sum(each.leaked for each in demands), sum(each.leaked * each.steam.enthalpy for each in demands)
        ),
        VENTED: ledger[VENTED].plus(vented),
        **{account: ledger[account] for account in (RECOVERED, DISCHARGED, UNDRAINED)},
    }

    formed = [edge.water for edge in system.catchments.edges] + [formed for formed, _ in legs]
    running = sum(each.mass for each in formed) + sum(each.own for each in demands if each.condenses)
    undrained = system.condensate.untrapped.plus(system.catchments.caught(None))
    warmup = sum(each.warmup for each in formed)
    return Balance(_streams(entering), _streams(leaving), running, undrained.mass, warmup, undrained.warmup)


def _flash_left_over(system: CoupledSystem) -> tuple[WaterStream, WaterStream]:
    """What the vessels vent, and what they supply beyond their flash."""
    taken = {supply.tag: supply.flow for supply in system.flash_supplies}
    vented = shortfall = NO_WATER
    for tag, inside in system.condensate.vessels.items():
        vessel = system.layout.components[tag]
        assert isinstance(vessel, Vessel)
        surplus = inside.flash - taken.get(tag, 0.0)
        steam = WaterStream(abs(surplus), abs(surplus) * water.saturation(vessel.pressure).h_vapour)
        if surplus > -system.flow_tolerance:
            vented = vented.plus(steam.times(1.0 if surplus > 0 else -1.0))
        else:
            shortfall = shortfall.plus(steam)
    return vented, shortfall


def _streams(accounts: dict[str, WaterStream]) -> tuple[Stream, ...]:
    """Without the lines that hold less than a milliwatt."""
    return tuple(Stream(name, each.mass, each.energy) for name, each in accounts.items() if abs(each.energy) > 1e-3)
