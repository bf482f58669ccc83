"""What a part's maker could say that would settle its verdict, or our factor for it."""

import math

from ...catalog.coupling import Coupling
from ...quantities.messages import Message, Quantity
from ...rules.drive.torques import Drive
from ..results import Candidate

# The columns that a buyer can ask about by giving one figure of the drive.
ASKED = ("max_torque", "max_speed")


def question(part: Candidate, drive: Drive) -> str:
    """Empty unless the part is unverified, and one answer would settle it."""
    unknown = {check.missing: check for check in part.checks if check.verdict == "unknown"}
    if not drive.base_torque or part.verdict != "unknown" or not set(unknown) <= set(ASKED):
        return ""
    figures = []
    for column, check in unknown.items():
        if check.demand is None or check.missing_from != "part":
            return ""
        is_assumed = column == "max_torque" and not drive.stated_peak
        said = "replace.takes_start" if is_assumed else f"replace.takes_{column}"
        figures.append(Message(said, figure=Quantity.of(check.demand, check.unit)))
    return Message("replace.ask", maker=part.maker or Message("replace.its_maker"), of=figures)


def our_factor(row: Coupling, part: Candidate, drive: Drive) -> str:
    """Empty unless the part is sized with our factor, for want of its maker's."""
    axis = drive.axis
    if row.procedure != "general" or axis.procedure or axis.service_factor or not drive.base_torque:
        return ""
    factor = math.prod(term.value for term in part.factors)
    return Message("replace.our_factor", factor=factor, model=row.model)
