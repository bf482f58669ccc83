"""Hypothesis strategies and laws, for your own rules and catalogs. Needs shaftmate[testing]."""

from .laws import (
    LAWS,
    check_laws,
    loosening_a_limit_loses_nothing,
    more_duty_never_helps,
    more_heat_never_helps,
    more_misalignment_never_helps,
    more_speed_never_helps,
    more_torque_never_helps,
    optimized_parts_pass_check,
    removing_a_figure_never_helps,
    row_order_changes_nothing,
    selected_parts_pass_check,
    waiving_a_rule_loses_nothing,
)
from .strategies import axes, catalogs, couplings
from .trial import verdicts_seen

__all__ = [
    "LAWS",
    "axes",
    "catalogs",
    "check_laws",
    "couplings",
    "loosening_a_limit_loses_nothing",
    "more_duty_never_helps",
    "more_heat_never_helps",
    "more_misalignment_never_helps",
    "more_speed_never_helps",
    "more_torque_never_helps",
    "optimized_parts_pass_check",
    "removing_a_figure_never_helps",
    "row_order_changes_nothing",
    "selected_parts_pass_check",
    "verdicts_seen",
    "waiving_a_rule_loses_nothing",
]
