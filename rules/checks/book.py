"""The one list of rules. A rule declared in any of these modules is on it."""

from collections.abc import Iterable

from ...quantities.errors import InputError, Problem, quote, refuse, suggest
from ..both_hubs import for_both_hubs
from ..drive.axis import Axis
from ..rule import Rule
from . import alignment, dynamics, keys, requirements, restrictions, shafts, strength

RULES = tuple(
    item
    for module in (strength, shafts, keys, alignment, requirements, dynamics, restrictions)
    for item in vars(module).values()
    if isinstance(item, Rule)
)


def rules_for(axes: Iterable[Axis], house_rules: Iterable[Rule] = ()) -> tuple[Rule, ...]:
    """Our rules and the user's, once it is certain that every waiver names one of them."""
    by_id = {rule.id: rule for rule in RULES}
    for rule in house_rules if isinstance(house_rules, Iterable) else [house_rules]:
        if not isinstance(rule, Rule):
            raise refuse("rules", rule, "is not a rule; declare it with @shaftmate.rule(...)")
        if by_id.setdefault(rule.id, rule) is not rule:
            raise refuse("rules", rule.id, "is the id of another rule; rename the function")
        for name in set(rule.inputs) - set(Axis.model_fields):
            cure = suggest(name, Axis.model_fields, "see docs/fields.md")
            raise refuse("inputs", name, f"in rule {rule.id} is not an axis field; {cure}")
    problems = [
        Problem(
            f"is not a rule; {suggest(name, by_id, '`shaftmate rules` lists them')}",
            "waive",
            quote(name),
            axis=axis.name,
        )
        for axis in axes
        for name in axis.waive
        if name not in by_id
    ]
    if problems:
        raise InputError(*problems)
    return (*RULES, *map(for_both_hubs, list(by_id.values())[len(RULES) :]))
