"""The query parameters of the JSON API, named as the command line's flags are."""

from dataclasses import replace
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from ..readers.reading import Choices

MOST_AXES = 1000
LONGEST_SOLVE = 300  # seconds
MOST_NEXT_BEST = 100

Units = Literal["metric", "inch"]


class FileOptions(BaseModel):
    model_config = ConfigDict(extra="forbid")

    filename: str | None = Field(
        None, max_length=255, description="Tells the body's format. No file is opened"
    )
    columns: list[str] = Field(
        [], max_length=1000, description='Each like "Rating=power (hp)", or "Notes=" to set aside'
    )
    column: list[str] = Field([], max_length=1000, description="The same, as the flag is spelt")
    sheet: str | None = Field(None, max_length=255, description="The one sheet to read")
    encoding: str | None = Field(None, max_length=40, description="Such as cp1252 or big5")
    skip_bad_rows: bool = Field(False, description="List a table's bad rows in `skipped`")

    def choices(self) -> Choices:
        columns = [*self.columns, *self.column]
        choices = Choices.read(columns, self.sheet, self.encoding, self.skip_bad_rows)
        return replace(choices, most_rows=MOST_AXES, too_many="use the command line")

    def asked(self) -> dict[str, Any]:
        """The options that are not about reading the body."""
        return self.model_dump(exclude=set(FileOptions.model_fields))


class _Ranked(FileOptions):
    objective: str | None = Field(None, description="Replaces the machine's; a comma ranks several")


class SelectOptions(_Ranked):
    top: int = Field(5, ge=1, description="How many of each verdict to list")
    all: bool = Field(False, description="List every row, rejected ones too")


class CheckOptions(_Ranked):
    part: str | None = Field(None, description="The model or order code to check on every axis")


class ReplaceOptions(FileOptions):
    top: int = Field(3, ge=1, le=10, description="How many replacements of each fit to list")
    diameter: str | None = Field(None, description="Of a coupling with no name, as measured")
    length: str | None = Field(None, description="Likewise; a bare number is in mm")


class OptimizeOptions(_Ranked):
    """Each that is left out is as the machine's `search` has it."""

    time_limit: float | None = Field(None, gt=0, le=LONGEST_SOLVE, description="Seconds")
    allow_unverified: bool | None = Field(None, description="Let the build use unverified parts")
    pareto: bool | str | None = Field(
        None,
        union_mode="left_to_right",
        description="Two objectives to trade, such as cost,inertia; true is the number of models",
    )
    enumerate: int | None = Field(
        None, ge=0, le=MOST_NEXT_BEST, description="How many of the next best builds to add"
    )
