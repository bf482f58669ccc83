"""A doubt about a figure, which is shown wherever the figure is used."""

from dataclasses import dataclass
from typing import Literal

Status = Literal["corrected", "flagged", "derived", "estimated", "assumed"]


@dataclass(frozen=True)
class Erratum:
    """A figure that is not used as printed, or a stand-in for one that is missing."""

    id: str
    status: Status
    subject: str
    used: str
    reason: str
    printed: str = ""
    maker: str = ""

    def __str__(self) -> str:
        if self.status == "corrected":
            change = f"printed {self.printed}, used {self.used}"
        else:
            change = f"kept as printed, {self.used}" if self.status == "flagged" else self.used
        return f"{self.status.capitalize()} {self.subject}: {change} ({self.reason})."
