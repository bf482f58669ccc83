"""What a maker says about using a series, beyond the figures in its table."""

from dataclasses import dataclass
from typing import Literal

# rules/checks/restrictions.py says when each case holds.
Case = Literal[
    "always",
    "vertical",
    "engine",
    "piston",
    "reversing",
    "speed",
    "share_of_speed",
    "rim_speed",
    "hotter",
    "colder",
    "hot_and_heavy",
    "starts",
    "engine_and_piston",
    "unchecked_vibration",
    "inch_bore",
    "heavy_bore",
    "factored_bore",
    "no_tolerance",
    "no_span",
    "no_size",
]
WITH_FIGURE: tuple[Case, ...] = (
    *("speed", "share_of_speed", "rim_speed", "hotter", "colder", "hot_and_heavy", "starts"),
    *("inch_bore", "heavy_bore", "factored_bore", "no_size"),
)
Effect = Literal[
    "note",  # shown with the part's notes
    "warn",  # shown beside the verdict
    "unsuited",  # the maker advises against it, so other parts lead
    "ask",  # the part is unverified
    "fail",
]


@dataclass(frozen=True)
class Restriction:
    when: Case
    effect: Effect
    text: str
    figure: float = 0.0  # the threshold of a case that has one
    source: str = ""

    @property
    def is_urgent(self) -> bool:
        """It is a warning, or a note that asks for something on the order, such as balancing."""
        on_order = self.when in ("speed", "rim_speed", "share_of_speed", "hotter")
        return self.effect == "warn" or (self.effect == "note" and on_order)
