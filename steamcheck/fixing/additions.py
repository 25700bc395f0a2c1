"""Turns the components that rules ask for into entries of the plant file."""

import math
from collections.abc import Iterator
from itertools import count

from steamcheck.components import COMPONENT_TYPES
from steamcheck.components.base.groups import Group
from steamcheck.fixing.design import Design, Finding, NewComponent, Slot, finding_of
from steamcheck.fixing.limits import Limits
from steamcheck.fixing.notation import Notation, definition_of
from steamcheck.fixing.trials import Trial
from steamcheck.load.plant.drains import FIELD as DRAINS
from steamcheck.load.plant.raw_components import LONGEST_NAME, type_schema
from steamcheck.load.yaml.editing import scalar_text
from steamcheck.measures import Amount
from steamcheck.rules.engine.audit import Addition, Check

_LETTERS = {"trap": "T", "strainer": "ST", "vacuum_breaker": "VB", "air_vent": "AV", "check_valve": "NRV"}


class Additions:
    """Adds components to a design. Each finding gets them once; a long run of pipe may need a second go."""

    def __init__(self, design: Design, notation: Notation, limits: Limits) -> None:
        self._design, self._notation, self._limits = design, notation, limits
        self._served: set[Finding] = set()
        self._made: set[tuple[str, ...]] = set()
        self._trial: Trial

    def add(self, trial: Trial, wanted: list[tuple[Check, Addition]]) -> None:
        """Add, of each type, what one rule asks for. That may be all that another rule wants, too."""
        self._trial = trial
        wanted = [(check, each) for check, each in wanted if each.every_m or finding_of(check) not in self._served]
        given_drains = [check for check, each in wanted if each.every_m and self._give_drains(check, each.every_m)]
        if given_drains:
            wanted = [(check, each) for check, each in wanted if each.type != "trap"]
        wanted.sort(key=lambda pair: (pair[1].every_m is not None, pair[1].place == "inlet"))
        first_rule: dict[str, str] = {}
        spaced: dict[str, dict[str, tuple[Check, Addition]]] = {}
        for check, addition in wanted:
            if first_rule.setdefault(addition.type, check.rule) != check.rule:
                continue
            self._served.add(finding_of(check))
            if addition.every_m:
                spaced.setdefault(check.case, {})[check.component] = check, addition
            else:
                self._fit(check.component, addition, finding_of(check))
        if spaced:  # the traps of one case may do for the others
            self._space_out(*next(iter(spaced.items())))

    def _give_drains(self, check: Check, every: float) -> bool:
        """Give a long pipe `drains`, unless it has another trap or `drains: none`. Tell whether it did."""
        raw, layout = self._trial.components[check.component], self._trial.audit.plant.design
        slot, pipe = Slot(raw.tag, f"{DRAINS}.every"), layout.components[raw.tag]
        if slot in self._design.values or not definition_of(pipe.type, DRAINS) or pipe.laid_length <= every:
            return False
        drains = raw.get(DRAINS)
        has_traps = any(Group.TRAP in each.groups for each in layout.mounted_on(raw.tag))
        if not every < drains["every"] < math.inf if drains else has_traps or f"{raw.tag}.T1" in layout.components:
            return False
        step = self._length_step(raw.tag)
        self._design.values[slot] = self._length(raw.tag, (every / step + 1e-9) // 1 * step)
        if not drains:
            self._design.values[Slot(raw.tag, f"{DRAINS}.capacity")] = "auto"
        self._design.reasons[slot] = finding_of(check)
        return True

    def _space_out(self, case: str, wanted: dict[str, tuple[Check, Addition]]) -> None:
        limits = {tag: addition.every_m or 0.0 for tag, (_, addition) in wanted.items()}
        sites = self._trial.audit.solutions[case].drain_sites.needed(limits, self._length_step(next(iter(wanted))))
        for asked_by, pipe, at in sites:
            check, addition = wanted[asked_by]
            if self._design.owner(pipe) not in self._limits.frozen:
                self._fit(pipe, addition._replace(at_m=at), finding_of(check))

    def _fit(self, tag: str, addition: Addition, reason: Finding) -> None:
        design, layout = self._design, self._trial.audit.plant.design
        host = design.owner(Slot.of(self._trial.components[tag], ""))
        fields = {"type": addition.type, **dict(self._connection(tag, addition)), **dict(self._fields(addition))}
        is_upstream, groups = addition.place == "upstream", COMPONENT_TYPES[addition.type].groups
        if is_upstream and (host != tag or any(new.is_upstream and new.host == tag for new in design.added.values())):
            return
        # A trap that hangs beside a user's outlet pipe would be bypassed by it.
        ends_steam = not layout.components[tag].is_inline() and addition.place == "outlet" and Group.TRAP in groups
        if ends_steam and any(
            Group.MOUNTED not in layout.components[each].groups for each in layout.graph.successors(tag)
        ):
            self._limits.given_up[reason] = "a trap has to go into the line that follows it"
        elif "from" in fields and (key := tuple(fields.values())) not in self._made:
            if not is_upstream:
                self._made.add(key)
            for _ in range(addition.number):
                new = self._new_tag(tag, addition.type)
                design.added[new], design.reasons[new] = NewComponent(host, fields, is_upstream), reason

    def _connection(self, tag: str, addition: Addition) -> Iterator[tuple[str, str]]:
        component = self._trial.audit.plant.design.components[tag]
        if addition.place == "outlet":
            yield "from", scalar_text(tag)
            if addition.at_m is not None and addition.at_m < component.laid_length - 1e-9:
                yield "at", self._length(tag, addition.at_m)
        elif component.sources:
            sources = ", ".join(map(scalar_text, component.sources))
            yield "from", sources if len(component.sources) == 1 else f"[{sources}]"
            if component.at is not None:
                yield "at", self._same_length(tag, component.sources[0], component.at)
            if component.port:
                yield "port", component.port

    def _fields(self, addition: Addition) -> Iterator[tuple[str, str]]:
        """Yield what the rule gives, and `auto` for a capacity and for any size that the type must have."""
        definition = type_schema(addition.type).definition
        for name in ("capacity", *(names[0] for names in definition["x-needs"])):
            if "x-auto" in definition["properties"].get(name, ()):
                yield name, "auto"
        for name, value in addition.fields.items():
            kind = definition["properties"].get(name, {}).get("x-read", "")
            yield name, scalar_text(self._notation.written(value, kind))

    def _new_tag(self, host: str, kind: str) -> str:
        written = self._trial.draft.written
        stem = f"{host.replace('.', '-')[: LONGEST_NAME - 20]}-{_LETTERS.get(kind, kind)}"
        tags = (f"{stem}{number if number > 1 else ''}" for number in count(1))
        return next(
            tag
            for tag in tags
            if all(tag not in taken for taken in (written.components, written.instances, self._design.added))
        )

    def _length_step(self, pipe: str) -> float:
        """Return a foot or a metre, as the pipe's own length is written."""
        scale = self._notation.unit("m", "length", self._notation.field_text(pipe, "length")).scale
        return 0.3048 if round(scale / 0.0254, 6).is_integer() else 1.0

    def _length(self, pipe: str, metres: float) -> str:
        like = self._notation.field_text(pipe, "length")
        return scalar_text(self._notation.amount(Amount(metres, "m"), "length", like).text)

    def _same_length(self, tag: str, pipe: str, metres: float) -> str:
        """Return a component's `at` as it is written, so that a new component meets it exactly."""
        written = self._notation.field_text(tag, "at")
        return scalar_text(written) if written else self._length(pipe, metres)
