"""Files to start from, the schema of machine files, and a machine written back as TOML."""

import csv
import io
import json
from collections.abc import Iterable, Mapping
from typing import Any, get_args

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from ..catalog.coupling import USER_COLUMNS, Coupling
from ..quantities.fields import choices_of, measure_of
from ..rules.drive.axis import Axis
from ..rules.limits import LIMITS, Limits
from ..rules.machine import FORMAT, Machine, Objective, Search
from .example_catalog import OTHER_TABLES, SIZES

Table = Mapping[str, object]

_AXES: tuple[dict[str, str | float], ...] = (
    {
        "name": "x",
        "motor": "servo",
        "peak_torque": 4.46,
        "speed": 3000,
        "driver_shaft": 14,
        "driven_shaft": 12,
        "parallel": 0.03,
        "angular": 0.2,
        "axial": 0.05,
    },
    {
        "name": "pump",
        "motor": "induction",
        "power": "20 hp",
        "speed": 1760,
        "driver_shaft": "1-5/8 in",
        "driven_shaft": 35,
        "parallel": 0.1,
        "angular": 0.1,
        "axial": 0.2,
    },
)
_INTRODUCTION = f"""\
# A machine for shaftmate. Try:  shaftmate select FILE  or  shaftmate optimize FILE
# A bare number has the unit in its comment. Quoted text may carry its own: "5/8 in", "20 hp".
format = {FORMAT}
name = "my machine"

# What to minimize, most important first, from:
# {", ".join(get_args(Objective))}
objective = ["inertia"]

# Your own catalogs and price lists, relative to this file.
# catalogs = ["ours.csv"]

[defaults]  # any axis field, for every axis that leaves it out
hours_per_day = 16
"""
_PREPARED_ROWS = 1000


def machine_template() -> str:
    """A commented machine file that runs as it is."""
    lines = [_INTRODUCTION, "[limits]  # on the whole machine"]
    examples = {"distinct": 2, "shared": [["x", "pump"]]}
    for name, field in Limits.model_fields.items():
        example = _toml(examples.get(LIMITS[name].form, ""))
        lines.append(_commented(f"# {name} = {example}", field))
    lines += ["", "[search]  # for optimize; a flag replaces each"]
    for name, field in Search.model_fields.items():
        lines.append(_commented(f"# {name} = {_toml(field.default)}", field))
    for axis in _AXES:
        lines += ["", "[[axis]]"]
        lines += (_commented(f"{k} = {_toml(v)}", Axis.model_fields[k]) for k, v in axis.items())
    lines += ["", "# An axis needs torque, peak_torque, or power with speed. It may also have:"]
    for name, field in Axis.model_fields.items():
        if not any(name in axis for axis in _AXES):
            default = "" if field.default is None else field.default
            lines.append(_commented(f"# {name} = {_toml(default)}", field))
    return "\n".join(lines) + "\n"


def axis_workbook() -> bytes:
    """An .xlsx axis list with a column for every field, and two axes to overwrite."""
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Axes")
        sheet.freeze_panes(1, 1)
        # As text, 5/8 stays as typed. In any other format Excel makes a date of it.
        text, bold = book.add_format({"num_format": "@"}), book.add_format({"bold": True})
        for column, (name, field) in enumerate(Axis.model_fields.items()):
            heading = _heading(name, field)
            sheet.set_column(column, column, max(len(heading) + 2, 12), text)
            sheet.write_string(0, column, heading, bold)
            choices = choices_of(field)
            rule = {"validate": "list", "source": list(choices)} if choices else {"validate": "any"}
            hint = {"input_title": name, "input_message": _explained(field)}
            sheet.data_validation(1, column, _PREPARED_ROWS, column, rule | hint)
            for row, axis in enumerate(_AXES, 1):
                sheet.write_string(row, column, str(axis.get(name, "")), text)
    return content.getvalue()


def catalog_template() -> str:
    """A CSV catalog of fictional parts, with the usual columns and each of the other tables."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    columns = (*USER_COLUMNS, "hub_set", "errata")
    # Excel shows a UTF-8 file without a byte-order mark as NÂ·m, so the units are in ASCII.
    plain = str.maketrans({"·": " ", "²": "2"})
    headings = (_heading(name, Coupling.model_fields[name]) for name in columns)
    writer.writerow(h.translate(plain).replace("°C", "C").replace("°", "deg") for h in headings)
    writer.writerows([size.get(name, "") for name in columns] for size in SIZES)
    return text.getvalue() + OTHER_TABLES


def machine_schema() -> dict[str, Any]:
    """A JSON Schema for machine files: a machine, one axis, or a list of axes.

    It checks names and types. Units, ranges and fields that need one another are the reader's.
    """
    axis, limits = _properties(Axis), _properties(Limits)
    one_axis, objective = {"$ref": "#/$defs/axis"}, {"enum": list(get_args(Objective))}
    axes = {"type": "array", "items": one_axis, "minItems": 1}
    shared = {
        "$schema": {"type": "string"},
        "format": {"const": FORMAT},
        "objective": {"anyOf": [objective, {"type": "array", "items": objective, "minItems": 1}]},
        "catalogs": {"type": ["array", "string"], "items": {"type": "string"}},
        "motors": {"type": ["array", "string"], "items": {"type": "string"}},
        "limits": _closed(limits),
        "search": _closed(_properties(Search)),
        "defaults": one_axis,
    }
    listed = {key: {"anyOf": [axes, one_axis]} for key in ("axis", "axes")}
    machine = _closed({"name": {"type": "string"}} | shared | listed)
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "shaftmate machine file",
        "$defs": {"axis": _closed(axis)},
        "anyOf": [
            machine | {"oneOf": [{"required": [key]} for key in listed]},
            _closed({name: {"$ref": f"#/$defs/axis/properties/{name}"} for name in axis} | shared),
            axes,
        ],
    }


def machine_toml(machine: Machine) -> str:
    """A file that reads back as this machine. Only what was stated is written."""
    top = machine.model_dump(include={"name", "objective", "catalogs"}, exclude_unset=True)
    tables = {"limits": machine.limits, "search": machine.search}
    stated = {key: table.model_dump(exclude_unset=True) or None for key, table in tables.items()}
    return tables_toml(top, stated, (axis.stated() for axis in machine.axes))


def tables_toml(top: Table, tables: Mapping[str, Table | None], axes: Iterable[Table]) -> str:
    """A machine file of these values, which are not checked. None leaves anything out."""
    blocks = [_table({"format": FORMAT, **top})]
    blocks += (f"[{key}]\n{_table(table)}" for key, table in tables.items() if table is not None)
    blocks += (f"[[axis]]\n{_table(axis)}" for axis in axes)
    return "\n".join(blocks)


def _table(values: Table) -> str:
    return "".join(f"{k} = {_toml(v)}\n" for k, v in values.items() if v is not None)


def _toml(value: object) -> str:
    """JSON's strings, numbers, booleans and lists are TOML's too, but for two characters."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = json.dumps(value, ensure_ascii=False)
    return text.replace("\x7f", r"\u007f").replace("\ufeff", r"\ufeff")


def _unit(field: FieldInfo) -> str:
    measure = measure_of(field)
    return measure.unit if measure else ""


def _heading(name: str, field: FieldInfo) -> str:
    return f"{name} ({_unit(field)})" if _unit(field) else name


def _explained(field: FieldInfo) -> str:
    detail = _unit(field) or ", ".join(choices_of(field))
    return f"{field.description} ({detail})" if detail else str(field.description)


def _commented(line: str, field: FieldInfo) -> str:
    return f"{line:<31} # {_explained(field)}"


def _properties(model: type[BaseModel]) -> dict[str, Any]:
    properties = {}
    for name, schema in model.model_json_schema()["properties"].items():
        field = model.model_fields[name]
        if choices := choices_of(field):
            schema = {"enum": list(choices)}
        # Null leaves any field out.
        options = [*schema.get("anyOf", [schema]), {"type": "null"}]
        unique = [option for i, option in enumerate(options) if option not in options[:i]]
        properties[name] = {"description": _explained(field), "anyOf": unique}
    return properties


def _closed(properties: Mapping[str, object]) -> dict[str, Any]:
    return {"type": "object", "properties": properties, "additionalProperties": False}
