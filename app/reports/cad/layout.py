"""Which parts of a result are drawn, under what names, and why the others are not."""

from dataclasses import dataclass, field

from ....quantities.errors import InputError, Problem
from ....solver.machine.build import Review
from ....solver.results import Candidate, Selection
from ..figures import VERDICT_WORDS, printable
from ..purchase import purchase, reservations
from .envelope import Envelope, Undrawable, envelope

UNNAMED = "axis-1"


class NothingToDraw(InputError):
    """No axis has a part that passes and has its dimensions."""


@dataclass
class Drawn:
    name: str  # the order code, after the axis's name if it has one
    maker: str
    quantity: int
    shaft_gap: float | None  # as stated, which need not be the gap between the hubs
    envelope: Envelope
    reservations: list[str]


@dataclass
class Layout:
    name: str
    drawn: list[Drawn] = field(default_factory=list)
    left_out: list[Problem] = field(default_factory=list)  # one for each axis that is not drawn
    cautions: list[str] = field(default_factory=list)  # about the machine as a whole


def layout(result: Selection | Review, units: str = "metric") -> Layout:
    """A part is drawn only if the bill of materials would order it. `result` is worded already."""
    bill = purchase(result, units)
    found = Layout(result.name, cautions=bill.cautions)
    is_named = [axis.name for axis in result.axes] != [UNNAMED] or bool(result.skipped)

    def leave_out(axis: str, reason: str) -> None:
        found.left_out.append(Problem(f"not drawn: {reason}", axis=axis if is_named else None))

    for axis in result.axes:
        part = axis.candidate
        if part and part.verdict == "pass":
            try:
                shape = _envelope_of(part, units)
            except Undrawable as reason:
                leave_out(axis.name, f"{part.order_code} {reason}")
                continue
            name = f"{axis.name} - {part.order_code}" if is_named else part.order_code
            gap, notes = axis.inputs.get("shaft_gap"), reservations(part)
            found.drawn.append(Drawn(name, part.maker, axis.quantity, gap, shape, notes))
    for held in bill.held:
        verdict = VERDICT_WORDS.get(held.status, "no part")
        leave_out(held.axis, f"there is nothing to order ({verdict}). {held.reason}")
    return found


def _envelope_of(part: Candidate, units: str) -> Envelope:
    if not part.outline:
        raise Undrawable("has no outline in this result; check that part on its own")
    return envelope(part.outline, units)


def one_line(text: str) -> str:
    """A user's text as a CAD file can hold it."""
    return " ".join(printable(text).encode(errors="backslashreplace").decode().split())
