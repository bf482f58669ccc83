"""A house rule. Use it as in select(axis, rules=[torque_margin]), or with check or optimize."""

from shaftmate import Limit, rule


@rule("Torque margin of 20%", unit="N·m", inputs=["torque", "peak_torque", "power"])
def torque_margin(axis, part):
    """At least 20% of the coupling's torque capacity is left over."""
    return Limit(part.design_torque, 0.8 * part.torque_capacity)
