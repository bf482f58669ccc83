"""Base × (Table 1 + Table 2), and at least 1.5. With no `application`, Table 1 counts as 2.0, or
1.5 for a servo.

A Table 1 range counts with its upper end. Table 2 names frequent starts and gives no number: more
than 30 an hour, which is our threshold, add at least 0.5. Where `load` is not stated, a
reciprocating machine, crusher, hammer or ball mill, shaker, punch press or shear has a large one.
"""

from ...catalog.trade.applications import UNNAMED_MACHINE, always_pounds, find_applications
from ...quantities.messages import Message
from ..drive.torques import Duty
from . import gmt, miki
from .method import Factor, Method, Term, load_cause, product, starts_cause

TABLE_2 = {"steady": 0.0, "small": 0.0, "medium": 0.5, "large": 1.0, "impact": 1.5}
FREQUENT_STARTS = 30  # an hour
LEAST_FACTOR = 1.5


def table_factor(duty: Duty) -> Factor:
    """Table 1 + Table 2, which is also a floor for makers that list no machines."""
    stand_in, facts = "", []
    if duty.application:
        machine = find_applications(duty.application)[0]
        first, cause = machine.coefficient, duty.application
        id = "sizing.daido_machine" if machine.in_table_1 else "sizing.daido_unlisted"
        facts.append(Message(id, factor=first, machine=machine.name))
        stand_in = "table-1-lost" if machine.assumed else ""
    elif duty.positions:
        first, cause = miki.SERVO_FACTOR, duty.motor
    else:
        first, cause = UNNAMED_MACHINE, Message("sizing.no_application")
    second, why = TABLE_2[duty.load], load_cause(duty.load)
    if duty.starts_per_hour > FREQUENT_STARTS and second < TABLE_2["medium"]:
        second, why = TABLE_2["medium"], starts_cause(duty)
    if second:
        facts.append(Message("sizing.added", factor=second, cause=why))
    detail = Message("sizing.facts", facts=facts) if facts else ""
    return product(Term(first + second, cause, detail), stand_in=stand_in)


def _factor(duty: Duty) -> Factor:
    # Other makers have their own classes for such machines, so this is no floor for them.
    implied = not duty.stated_load and always_pounds(duty.application)
    factor = table_factor(duty._replace(load="large") if implied else duty)
    if factor.value < LEAST_FACTOR:
        return product(Term(LEAST_FACTOR, Message("sizing.least_factor")))
    return factor


METHODS = {
    "daido": Method(
        source="Daido FORM-FLEX catalog", factor=_factor, heat=gmt.HEAT, tables={"Table 2": TABLE_2}
    )
}
