"""What the rules and the solver have to say, as data. app/reports turns it into words."""

from dataclasses import dataclass
from typing import Any, Literal, Self

from .measures import Measure

# How a figure may be rounded for display, so that it still works when it is typed back.
Rounding = Literal["nearest", "up", "down", "exact"]


@dataclass(frozen=True, slots=True)
class Quantity:
    """A value in the unit of its measure."""

    value: float
    measure: Measure
    rounding: Rounding = "nearest"

    @classmethod
    def of(cls, value: float, unit: str) -> Self:
        """For a unit that no field has, such as GPa."""
        return cls(value, Measure("", unit))


class Message(str):
    """The id of a template in app/reports/messages, and the arguments that fill it.

    An argument is a Quantity, a number, plain text, another Message, a Check, a list of these,
    or None.

    A Message is a str so that it can stand in the text fields of a result. Its text is only the id
    until app/reports words it, so compare `id` and `arguments`, never the text.
    """

    id: str
    arguments: dict[str, Any]

    def __new__(cls, id: str, /, **arguments: Any) -> Self:
        message = super().__new__(cls, id)
        message.id, message.arguments = id, arguments
        return message

    def with_text(self, text: str) -> Self:
        """The same message, reading as `text`."""
        worded = str.__new__(type(self), text)
        worded.id, worded.arguments = self.id, self.arguments
        return worded


class Template(Message):
    """A message that brings its own template, such as a rule's `needs` or a formula."""
