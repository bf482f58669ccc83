"""What is said of a part beside its checks."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["suspect", "erratum", "derived", "advice"]

LABELS: dict[Kind, str] = {
    "suspect": "Suspect figure",
    "erratum": "Erratum",
    "derived": "Derived figure",
    "advice": "Advice",
}


@dataclass(frozen=True, slots=True)
class Remark:
    """A figure in doubt, one corrected, one that the maker does not print, or advice."""

    kind: Kind
    text: str

    def __str__(self) -> str:
        """As every report shows it."""
        return f"{LABELS[self.kind]}: {self.text}"

    @property
    def urgent(self) -> bool:
        """It must be read beside the verdict."""
        return self.kind == "suspect"


class Caution(Remark):
    """Advice that must be read beside the verdict, such as too little stock."""

    @property
    def urgent(self) -> bool:
        return True


class SelfNamed(Remark):
    """A remark whose text starts by saying what kind it is, as an erratum's does."""

    def __str__(self) -> str:
        return str(self.text)
