"""The command motors."""

from typing import Annotated

import typer
from pydantic_core import to_json

from ...catalog.motors.library import builtin_motors
from ...rules.machine import FORMAT
from ..reports.terminal.motors import motor_json, motor_lines, motors_lines
from .invocation import choices_of, open_motors
from .options import Columns, Encoding, Json, MotorFiles, SheetName, Units
from .streams import print_json, print_lines, tell_all


def motors(
    words: Annotated[
        list[str] | None,
        typer.Argument(metavar="WORD...", help="A maker, series or model, or an order number."),
    ] = None,
    motors: MotorFiles = None,
    column: Columns = None,
    sheet: SheetName = None,
    encoding: Encoding = None,
    json: Json = False,
    units: Units = "metric",
) -> None:
    """List the motors that --motor-model takes, or show every figure of one."""
    choices = choices_of(len(motors or ()), column, sheet, encoding)
    library = open_motors(motors, choices) or builtin_motors()
    if choices:
        choices.require_used()
    name, rows = " ".join(words or ()), library.matching(words or ())
    one = library[name] if name in library or not rows else None
    if one and len(rows) < 2:
        rows = [one.row]
    if json:
        print_json([to_json({"format": FORMAT, "motors": [motor_json(row) for row in rows]})])
    elif len(rows) == 1:
        print_lines(motor_lines(rows[0], one.version if one else "plain", units))
    else:
        print_lines(motors_lines(rows, units))
    tell_all("warning", library.warnings)
