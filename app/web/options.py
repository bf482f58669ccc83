"""The query parameters of the JSON API, named as the command line's flags are."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

LONGEST_SOLVE = 300  # seconds

Units = Literal["metric", "inch"]


class FileOptions(BaseModel):
    model_config = ConfigDict(extra="forbid")

    filename: str | None = Field(
        None, max_length=255, description="Tells the body's format. No file is opened"
    )


class _Ranked(FileOptions):
    objective: str | None = Field(None, description="Replaces the machine's; a comma ranks several")


class SelectOptions(_Ranked):
    top: int = Field(5, ge=1, description="How many of each verdict to list")
    all: bool = Field(False, description="List every row, rejected ones too")


class CheckOptions(_Ranked):
    part: str | None = Field(None, description="The model or order code to check on every axis")


class OptimizeOptions(_Ranked):
    time_limit: float = Field(60, gt=0, le=LONGEST_SOLVE, description="Seconds")
    allow_unverified: bool = Field(False, description="Let the build use unverified parts")
    pareto: bool = Field(False, description="Add the best build for each number of models")
    enumerate: int = Field(0, ge=0, le=100, description="How many other valid builds to add")
