"""Write docs/fields.md, rules.md and makers.md from the declarations and the data.

    python tools/write_reference.py

A test fails when a page is out of date.
"""

import inspect
import sys
from collections.abc import Mapping
from pathlib import Path

from shaftmate import RULES, Axis, Coupling, Limits, load_catalog
from shaftmate.catalog.coupling import Steps
from shaftmate.catalog.loading.tables import errata
from shaftmate.catalog.restrictions import Restriction
from shaftmate.quantities.fields import InputModel, choices_of, measure_of
from shaftmate.rules.procedures import METHODS
from shaftmate.rules.procedures.method import Method

DOCS = Path(__file__).parents[1] / "docs"
MARK = "<!-- tools/write_reference.py writes the rest of this page. -->\n"
GAPS = ("max_speed", "parallel", "angular", "axial", "stiffness", "inertia", "mass")
EFFECTS = {"fail": "fails", "ask": "unverified", "warn": "warning"}


def table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


def codes(words: tuple[str, ...]) -> str:
    return ", ".join(f"`{word}`" for word in words)


def field_table(model: type[InputModel]) -> str:
    rows = []
    for name, field in model.model_fields.items():
        measure = measure_of(field)
        plain = "true, false" if "bool" in str(field.annotation) else "text"
        holds = codes(choices_of(field)) or ("list" if field.default == () else plain)
        default = "" if field.default in (None, (), "") else f"{field.default}".lower()
        unit = (measure.unit or "number") if measure else holds
        rows.append([f"`{name}`", unit, default.removesuffix(".0"), field.description or ""])
    return table(["Field", "Unit or values", "Default", "Meaning"], rows)


def fields() -> str:
    return f"\n## An axis\n\n{field_table(Axis)}\n## Machine limits\n\n{field_table(Limits)}"


def steps(table: Steps | Mapping[str, object]) -> str:
    if isinstance(table, tuple):
        return "; ".join(f"{factor:g} to {x:g}" for x, factor in table)
    return "; ".join(f"{word} {factors}" for word, factors in table.items())


def reference_text(method: Method) -> str | None:
    """A module with several methods describes each in the docstring of its factor."""
    return inspect.getdoc(method.factor) or inspect.getdoc(sys.modules[method.factor.__module__])


def rules() -> str:
    text = "\n## The methods\n"
    for name, method in METHODS.items():
        text += f"\n### `{name}`\n\n{reference_text(method)}\n\n"
        text += "".join(f"- {title}: {steps(own)}\n" for title, own in method.tables.items())
        text += f"- Source: {method.source}\n"
    text += "\n## The rules\n"
    for rule in RULES:
        text += f"\n### `{rule.id}`: {rule.title}\n\n{rule.description}\n\n"
        text += f"- Inputs: {codes(rule.inputs)}\n" if rule.inputs else ""
        text += f"- Source: {rule.source}\n"
    return text


def series_line(rows: list[Coupling]) -> list[str]:
    first, torques = rows[0], [row.rated_torque for row in rows]
    lacking = [name for name in GAPS if all(getattr(row, name) is None for row in rows)]
    span = " to ".join(dict.fromkeys(f"{t:,g}" for t in (min(torques), max(torques))))
    return [first.series, first.kind, str(len(rows)), span, first.procedure, ", ".join(lacking)]


def restriction_lines(series: Mapping[str, list[Coupling]]) -> list[list[str]]:
    """Each of a maker's restrictions, with the series that it is on, or the models if not all."""
    on: dict[Restriction, list[str]] = {}
    for name, rows in series.items():
        for one in dict.fromkeys(one for row in rows for one in row.restrictions):
            models = [row.model for row in rows if one in row.restrictions]
            on.setdefault(one, []).extend([name] if len(models) == len(rows) else models)
    return [
        [
            "all" if names == list(series) else ", ".join(names),
            f"`{one.when}` {one.figure:,.10g}" if one.figure else f"`{one.when}`",
            EFFECTS.get(one.effect, one.effect),
            one.text,
            one.source,
        ]
        for one, names in on.items()
    ]


def makers() -> str:
    series: dict[str, dict[str, list[Coupling]]] = {}
    for row in load_catalog():
        series.setdefault(row.maker, {}).setdefault(row.series, []).append(row)
    text = "\n## Series, restrictions, errata and stand-ins by maker\n"
    for maker in sorted({*series, *(item.maker for item in errata().values())}, key=str.lower):
        text += f"\n### {maker}\n"
        if lines := [series_line(rows) for rows in series.get(maker, {}).values()]:
            header = ["Series", "Kind", "Models", "Rated, N·m", "Method", "No figure for"]
            text += f"\n{table(header, lines)}"
        if lines := restriction_lines(series.get(maker, {})):
            text += f"\n{table(['Restriction on', 'When', 'Effect', 'Says', 'Source'], lines)}"
        own = [item for item in errata().values() if item.maker == maker]
        if lines := [[f"`{e.id}`", e.status, e.subject, e.printed, e.used, e.reason] for e in own]:
            text += f"\n{table(['Id', 'Status', 'Figure', 'Printed', 'Used', 'Why'], lines)}"
    return text


def pages() -> dict[Path, str]:
    """Each page as it should be: its own opening, then what is generated."""
    generated = {DOCS / f"{page.__name__}.md": page() for page in (fields, rules, makers)}
    return {
        path: path.read_text(encoding="utf-8").partition(MARK)[0] + MARK + text
        for path, text in generated.items()
    }


if __name__ == "__main__":
    for page, content in pages().items():
        page.write_text(content, encoding="utf-8")
