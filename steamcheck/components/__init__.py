"""The component types. Values are SI and pressures absolute; `None` means that the file did not say.

A field has the name that it has in the plant file. `measured` gives the unit under which rules see it:
`length` is `length_m`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, NamedTuple

from steamcheck.problems import Location
from steamcheck.settings import RuleSetting

TrapKind = Literal["thermodynamic", "float", "inverted_bucket", "bimetallic", "balanced_pressure", "pump_trap"]
TrapCondition = Literal["good", "leaking", "failed_open", "failed_closed", "out_of_service", "not_tested"]


def required(measure: str) -> Any:
    return field(metadata={"measure": measure})


def measured(measure: str, default: float | None = None) -> Any:
    return field(default=default, metadata={"measure": measure})


class Insulation(NamedTuple):
    """A thickness of zero is `insulation: none`."""

    thickness: float
    conductivity: float | None = None
    emissivity: float | None = None


class WaterFlow(NamedTuple):
    """Water is metered by mass or by volume, and only the solver knows how hot it is. One of the two is zero."""

    mass: float = 0.0
    volume: float = 0.0

    def mass_at(self, density: float) -> float:
        return self.mass + self.volume * density


class Makeup(NamedTuple):
    flow: WaterFlow
    temperature: float


class Secondary(NamedTuple):
    inlet: float | None
    outlet: float


@dataclass(frozen=True, kw_only=True)
class Component:
    type: ClassVar[str]

    tag: str
    sources: tuple[str, ...] = ()  # `from`
    at: float | None = measured("m")
    port: Literal["vent"] | None = None
    note: str = ""
    rules: tuple[RuleSetting, ...] = ()
    where: Location = field(default=Location(""), compare=False, repr=False)
    # Where each given field's value stands, by its name in the file; in `defaults` or a case if it came from there.
    places: Mapping[str, Location] = field(default_factory=dict, compare=False, repr=False)


@dataclass(frozen=True, kw_only=True)
class Boiler(Component):
    type = "boiler"

    pressure: float = required("bara")
    temperature: float | None = measured("c")
    dryness: float | None = measured("fraction")
    capacity: float | None = measured("kg_h")
    max_pressure: float | None = measured("bara")


@dataclass(frozen=True, kw_only=True)
class Inline(Component):
    """Whatever passes on the fluid that it is given."""

    dn: int | None = None
    rating: str | None = None  # spelt "PN16" or "Class 150"
    insulation: Insulation | None = None


@dataclass(frozen=True, kw_only=True)
class Conduit(Inline):
    length: float = required("m")
    schedule: str | None = None
    bore: float | None = measured("mm")
    wall: float | None = measured("mm")
    material: str | None = None
    roughness: float | None = measured("mm")
    fall: float | None = measured("slope")  # height over length, however it was written
    rise: float | None = measured("slope")
    emissivity: float | None = None
    heat_loss: float | None = measured("w_m")
    flange_pairs: int = 0
    fittings: Mapping[str, float] = field(default_factory=dict)
    k: float = 0.0
    extra_length: float = measured("m", 0.0)
    ambient: float | None = measured("c")
    wind: float | None = measured("m_s")

    @property
    def gradient(self) -> float:
        """Height gained per length, in the written direction."""
        return (self.rise or 0.0) - (self.fall or 0.0)


class Pipe(Conduit):
    type = "pipe"


class Riser(Conduit):
    """Its `height` is held as `length`."""

    type = "riser"

    @property
    def gradient(self) -> float:
        return 1.0


@dataclass(frozen=True, kw_only=True)
class Tracer(Conduit):
    type = "tracer"

    heat_output: float | None = measured("w_m")


@dataclass(frozen=True, kw_only=True)
class Flange(Inline):
    type = "flange"

    pairs: int = 1


@dataclass(frozen=True, kw_only=True)
class Fitting(Inline):
    kv: float | None = None
    k: float | None = None
    mass: float | None = measured("kg")


@dataclass(frozen=True, kw_only=True)
class IsolationValve(Fitting):
    type = "isolation_valve"

    kind: Literal["globe", "gate", "ball"] | None = None
    state: Literal["open", "closed"] = "open"


class CheckValve(Fitting):
    type = "check_valve"


class Strainer(Fitting):
    type = "strainer"


class Separator(Fitting):
    type = "separator"


@dataclass(frozen=True, kw_only=True)
class Regulator(Inline):
    kvs: float | None = None
    cv: float | None = None
    model: str | None = None
    outlet_pressure: float | None = measured("bara")
    xt: float | None = None
    mass: float | None = measured("kg")


class ControlValve(Regulator):
    type = "control_valve"


class ReducingValve(Regulator):
    type = "reducing_valve"


@dataclass(frozen=True, kw_only=True)
class Consumer(Component):
    type = "consumer"

    flow: float | None = measured("kg_h")
    duty: float | None = measured("kw")
    condenses: bool = True
    min_pressure: float | None = measured("bara")
    design_pressure: float | None = measured("bara")
    control: Literal["on_off", "modulating"] | None = None
    secondary: Secondary | None = None


@dataclass(frozen=True, kw_only=True)
class Trap(Component):
    type = "trap"

    kind: TrapKind | None = None
    dn: int | None = None
    rating: str | None = None
    # One figure, or a curve of (differential, flow) in rising order.
    capacity: float | tuple[tuple[float, float], ...] | None = None
    rated_at: float | None = measured("bar")
    max_differential: float | None = measured("bar")
    back_pressure: float | None = measured("bara")
    lift: float = measured("m", 0.0)
    drop: float = measured("m", 0.0)
    orifice: float | None = measured("mm")
    condition: TrapCondition | None = None
    pressure: float | None = measured("bara")  # of a surveyed trap that is joined to nothing

    @property
    def drains(self) -> bool:
        return self.condition not in ("failed_closed", "out_of_service")


@dataclass(frozen=True, kw_only=True)
class Vessel(Component):
    type = "vessel"

    kind: Literal["deaerator", "flash", "receiver"]
    pressure: float = required("bara")
    design_pressure: float | None = measured("bara")
    allowable_vacuum: float | None = measured("bar")  # below the atmosphere; `full` is the whole atmosphere
    makeup: Makeup | None = None
    diameter: float | None = measured("mm")


@dataclass(frozen=True, kw_only=True)
class Pump(Component):
    type = "pump"

    flow: WaterFlow


@dataclass(frozen=True, kw_only=True)
class Mounted(Component):
    """Sits on what it comes from, and passes nothing in normal running."""

    dn: int | None = None
    rating: str | None = None


@dataclass(frozen=True, kw_only=True)
class SafetyValve(Mounted):
    type = "safety_valve"

    set_pressure: float = required("bara")
    capacity: float | None = measured("kg_h")
    area: float | None = measured("mm2")
    kd: float | None = None


@dataclass(frozen=True, kw_only=True)
class VacuumBreaker(Mounted):
    type = "vacuum_breaker"

    kv: float | None = None
    opening_pressure: float | None = measured("bar")  # below the atmosphere


class AirVent(Mounted):
    type = "air_vent"


COMPONENT_TYPES: dict[str, type[Component]] = {
    kind.type: kind
    for kind in (
        *(Boiler, Pipe, Riser, Tracer, Flange, IsolationValve, CheckValve, Strainer, Separator, ControlValve),
        *(ReducingValve, SafetyValve, Consumer, Trap, Vessel, VacuumBreaker, AirVent, Pump),
    )
}


def is_closed(component: Component) -> bool:
    return isinstance(component, IsolationValve) and component.state == "closed"
