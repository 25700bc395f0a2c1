"""Works out a rule's settings: its file's, overlaid by the practice, the project, the plant and the component."""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from steamcheck.components import Component
from steamcheck.load.spelling import did_you_mean, either, quoted
from steamcheck.plant.model import Plant
from steamcheck.problems import InputError, Problem
from steamcheck.rules.definitions.practice import practice_settings
from steamcheck.rules.definitions.rule import Rule
from steamcheck.rules.language.selectors import selector_text, types_of
from steamcheck.settings import Parameter, Practice, RuleSetting, Severity, Waiver
from steamcheck.units import UnitError, parse_measure
from steamcheck.units.numbers import DecimalMark


class EffectiveConfig(NamedTuple):
    """Holds the settings in force for one rule on one component. Parameters are in their metric units."""

    enabled: bool
    severity: Severity | None  # where a setting overrules the file
    parameters: Mapping[str, float]


def unknown_rule(rule_id: str, known: Iterable[str]) -> str:
    """Returns the error message for a rule id that is not known, with the nearest that is."""
    return f"there is no rule {quoted(rule_id)}{did_you_mean(rule_id, known)}"


def unknown_waived_rules(waivers: Iterable[Waiver], known: Collection[str]) -> list[Problem]:
    """Returns a problem for each waiver that names no known rule."""
    return [Problem(waiver.where, unknown_rule(waiver.rule, known)) for waiver in waivers if waiver.rule not in known]


class RuleConfig:
    """Holds the settings of all rules for one plant.

    Building it adds to `problems` every setting that names no rule, no parameter of it, or no possible value, and
    every repair cost that names no rule.
    """

    def __init__(
        self,
        rules: Mapping[str, Rule],
        plant: Plant,
        settings: Iterable[RuleSetting],
        problems: list[Problem],
        practice: Practice = "europe",
    ) -> None:
        self._rules, self._atmosphere, self._problems = rules, plant.site.atmosphere, problems
        self._decimal = plant.site.decimal
        # Not by id, since a built-in rule whose id a user's rule has taken may still share a figure.
        self._plant_wide: dict[Rule, EffectiveConfig] = {}
        usual = (each for each in practice_settings(practice) if each.rule in rules and rules[each.rule].is_built_in)
        for scope, decimal in ((usual, None), (settings, None), (plant.rules, self._decimal)):
            for setting in filter(self._is_known, scope):
                self._plant_wide[rules[setting.rule]] = self._overlaid(setting, decimal)
        unknown = {price.where: rule for (rule, _), price in plant.repair_costs.items() if rule not in rules}
        problems += (Problem(where, f"repair_costs: {unknown_rule(rule, rules)}") for where, rule in unknown.items())
        self._per_component: dict[RuleSetting, EffectiveConfig] = {}
        for layout in plant.cases.values():
            for component in layout.components.values():
                for setting in component.rules:
                    self._add_component_setting(setting, component)

    def of(self, rule: Rule, component: Component) -> EffectiveConfig:
        """Returns the settings in force for a rule on a component."""
        for setting in component.rules:
            if setting.rule == rule.id and self._rules[rule.id] is rule:
                return self._per_component[setting]
        return self._plant_wide.get(rule) or self._as_written(rule)

    def plant_wide(self, rule_id: str) -> EffectiveConfig:
        """Returns a rule's settings for the plant as a whole, whatever single components say."""
        rule = self._rules[rule_id]
        return self._plant_wide.get(rule) or self._as_written(rule)

    def _add_component_setting(self, setting: RuleSetting, component: Component) -> None:
        if not self._is_known(setting):
            return
        selector = self._rules[setting.rule].selector
        if component.type not in types_of(selector):
            checked = selector_text(selector)
            message = f"{component.tag}: `{setting.rule}` is checked on {checked}, never on a {component.type}"
            self._problems.append(Problem(setting.where, message))
        if setting not in self._per_component:
            self._per_component[setting] = self._overlaid(setting, self._decimal)

    def _is_known(self, setting: RuleSetting) -> bool:
        if setting.rule not in self._rules:
            self._problems.append(Problem(setting.where, unknown_rule(setting.rule, self._rules)))
        return setting.rule in self._rules

    def _as_written(self, rule: Rule) -> EffectiveConfig:
        """Reads a rule's defaults when it is first used. Raises InputError if one cannot hold at this site."""
        defaults = (Parameter(name, default.text, default.where) for name, default in rule.parameters.items())
        if (parameters := self._read(rule, defaults, None)).keys() != rule.parameters.keys():
            raise InputError(self._problems)
        self._plant_wide[rule] = EffectiveConfig(enabled=True, severity=None, parameters=parameters)
        return self._plant_wide[rule]

    def _overlaid(self, setting: RuleSetting, decimal: DecimalMark | None) -> EffectiveConfig:
        wider = self.plant_wide(setting.rule)
        return EffectiveConfig(
            wider.enabled if setting.enabled is None else setting.enabled,
            setting.severity or wider.severity,
            {**wider.parameters, **self._read(self._rules[setting.rule], setting.parameters, decimal)},
        )

    def _read(self, rule: Rule, parameters: Iterable[Parameter], decimal: DecimalMark | None) -> dict[str, float]:
        values = {}
        for name, text, where in parameters:
            if name not in rule.parameters:
                hint = did_you_mean(name, [*rule.parameters, "severity"])
                hint = hint or (f"; it has {either(rule.parameters)}" if rule.parameters else "; it has none")
                self._problems.append(Problem(where, f"`{rule.id}` has no parameter {quoted(name)}{hint}"))
                continue
            try:
                values[name] = read_parameter(text, rule.parameters[name].measure, self._atmosphere, decimal)
            except UnitError as error:
                self._problems.append(Problem(where, f"`{rule.id}.{name}`: {error}"))
        return values


def read_parameter(text: str, measure: str, atmosphere: float, decimal: DecimalMark | None = None) -> float:
    """Returns a parameter's value in the metric unit of its measure. Raises UnitError if it cannot be meant."""
    value = parse_measure(text, measure, atmosphere=atmosphere, decimal=decimal)
    if measure in ("fraction", "slope") and value > 1 and not {"%", ":"} & set(text):
        meant = f"{text} %" if measure == "fraction" else f"1:{text}"
        raise UnitError(f"{quoted(text)} would be over 100 %; did you mean {quoted(meant)}?")
    if value < 0 and measure != "c":
        raise UnitError(f"{quoted(text)} is negative")
    return value
