"""The commands catalog, rules and applications."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Annotated

import typer
from pydantic_core import to_json

from ...catalog.catalog import Catalog
from ...catalog.coupling import Coupling
from ...catalog.lint import lint
from ...catalog.loading.tables import errata_of, hubs_of
from ...catalog.naming.codes import parse_code
from ...catalog.trade.applications import applications as table_1
from ...catalog.trade.applications import everyday_machines, find_applications
from ...quantities.errors import InputError, refuse
from ...rules.drive.axis import Axis
from ...rules.house import sorted_out
from ...rules.machine import FORMAT
from ...solver.ranking.offers import Offers, is_wanted
from ..readers.catalog import read_rows
from ..reports.terminal.catalog import application_lines, catalog_lines, row_lines, rule_lines
from ..reports.terminal.layout import counted, paragraph
from .importing import import_rows
from .invocation import choices_of, open_catalog, open_rules
from .options import Catalogs, Columns, Encoding, Json, NoBuiltin, RuleFiles, SheetName, Units
from .streams import print_json, print_lines, tell_all

catalog = typer.Typer(help="Browse the catalog, import a maker's, or find implausible figures.")
catalog.command("import")(import_rows)


def _print(as_json: bool, lines: Iterable[str], **content: object) -> None:
    if as_json:
        print_json([to_json({"format": FORMAT, **content})])
    else:
        print_lines(lines)


@catalog.command("list")
def list_rows(
    kinds: Annotated[list[str] | None, typer.Option(metavar="A,B", help="Only these.")] = None,
    makers: Annotated[list[str] | None, typer.Option(metavar="A,B", help="Only these.")] = None,
    series: Annotated[list[str] | None, typer.Option(metavar="A,B", help="Only these.")] = None,
    catalog: Catalogs = None,
    no_builtin: NoBuiltin = False,
    column: Columns = None,
    sheet: SheetName = None,
    encoding: Encoding = None,
    json: Json = False,
    units: Units = "metric",
) -> None:
    """List the models, with their main figures."""
    choices = choices_of(len(catalog or ()), column, sheet, encoding)
    loaded = open_catalog(catalog or (), no_builtin, choices)
    # An axis, so that these filters read and match exactly as those of select do.
    wanted = Axis.read({"torque": 1, "kinds": kinds, "makers": makers, "series": series})
    Offers(loaded).check_filters([wanted])
    rows = [row for row in loaded if is_wanted(wanted, row)]
    rows.sort(key=lambda row: (row.maker.casefold(), row.series, row.rated_torque))
    _print(json, catalog_lines(rows, units), catalog_version=loaded.version, rows=rows)
    tell_all("warning", loaded.warnings)


def _row_named(text: str, catalog: Catalog) -> Coupling:
    """By its model, or else by an order code."""
    try:
        return catalog[text]
    except InputError:
        with suppress(InputError):
            return parse_code(text, catalog)[0].row
        raise


@catalog.command()
def show(
    model: Annotated[str, typer.Argument(metavar="MODEL", help="In any letter case or spacing.")],
    catalog: Catalogs = None,
    no_builtin: NoBuiltin = False,
    column: Columns = None,
    sheet: SheetName = None,
    encoding: Encoding = None,
    json: Json = False,
    units: Units = "metric",
) -> None:
    """Show every figure of a model, with its hubs, source and errata."""
    choices = choices_of(len(catalog or ()), column, sheet, encoding)
    loaded = open_catalog(catalog or (), no_builtin, choices)
    row = _row_named(model, loaded)
    suspects = [f"{f.field} {f.message}" for f in loaded.suspects.get(row.model, ())]
    lines = row_lines(row, suspects, units)
    _print(json, lines, row=row, hubs=hubs_of(row), errata=errata_of(row), suspects=suspects)
    tell_all("warning", loaded.warnings)


@catalog.command("lint")
def lint_rows(
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="FILE...", help="Without one, the built-in catalog."),
    ] = None,
    catalog: Catalogs = None,
    column: Columns = None,
    sheet: SheetName = None,
    encoding: Encoding = None,
    json: Json = False,
) -> int:
    """Find implausible figures. Exits with 1 if there are any."""
    paths, warnings = [*(files or ()), *(catalog or ())], list[str]()
    choices = choices_of(len(paths), column, sheet, encoding)
    rows = [row for path in paths for row in read_rows(path, warnings, choices)]
    if choices:
        choices.require_used()
    rows = rows if paths else list(open_catalog((), no_builtin=False))
    findings = lint(rows)
    lines = [line for finding in findings for line in paragraph(str(finding), "- ")]
    found = counted(len(findings), "suspect figure") if findings else "No suspect figures"
    _print(json, [*lines, f"{found} in {counted(len(rows), 'row')}."], findings=findings)
    tell_all("warning", warnings)
    return 1 if findings else 0


def rules(rules: RuleFiles = None, json: Json = False) -> None:
    """List the rules, with the ids that --waive takes."""
    book, _ = sorted_out(open_rules(rules))
    keys = ("id", "title", "description", "unit", "source", "inputs")
    _print(json, rule_lines(book), rules=[{key: getattr(r, key) for key in keys} for r in book])


def applications(
    words: Annotated[
        list[str] | None, typer.Argument(metavar="WORD...", help="Only names with these words.")
    ] = None,
    json: Json = False,
) -> None:
    """List the driven machines that --application takes: Daido's Table 1, then everyday names."""
    name = " ".join(words or ())
    try:
        found = find_applications(name) if name else (*table_1(), *everyday_machines())
    except ValueError as error:
        raise refuse("application", name, str(error)) from None
    _print(json, application_lines(found), applications=found)
