"""A catalog's rows, joined to its other tables by the names of series, models and hub sets."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ...catalog.configuration import configurations
from ...catalog.coupling import Coupling
from ...catalog.erratum import Erratum
from ...catalog.loading.extras import Extras, Scope
from ...catalog.ordering.pieces import Piece
from ...catalog.restrictions import Restriction
from ...quantities.errors import InputError, Problem, refuse, suggest
from .extra_tables import MODELS, DefaultLine, Line, PartLine, RestrictionLine, Section, read_lines
from .table import MOST_PROBLEMS


class ExtraTables:
    """Those of one file or folder, which complete each of its rows."""

    def __init__(self, sections: Iterable[Section] = ()) -> None:
        self.lines: dict[str, list[Line]] = {table: [] for table in MODELS}
        problems: list[Problem] = []
        for section in sections:
            self.lines[section.table] += read_lines(section, problems)
        records = {table: [line.record for line in its] for table, its in self.lines.items()}
        self._extras = Extras(
            map(_default, records["defaults"]),
            records["hubs"],
            records["spacers"],
            map(_restriction, records["restrictions"]),
            (Erratum(**vars(line)) for line in records["errata"]),
            map(_piece, records["parts"]),
        )
        if problems := problems or list(self._bad_errata()):
            raise InputError(*problems[:MOST_PROBLEMS])

    def __bool__(self) -> bool:
        return any(self.lines.values())

    def _bad_errata(self) -> Iterator[Problem]:
        seen: set[str] = set()
        for line in self.lines["errata"]:
            if line.record.id in seen:
                yield line.problem("is given twice; give each its own", "id", line.record.id)
            seen.add(line.record.id)
        for line in (*self.lines["hubs"], *self.lines["spacers"]):
            for name in set(line.record.errata) - seen:
                yield line.problem(_lacks(name, "errata", seen), "errata", name)

    def row(self, values: dict[str, object], source: str) -> Coupling:
        """The row of these cells, with all that the tables give it."""
        extras = self._extras
        row = Coupling.read({"source": source} | values)
        if extras.defaults:
            names = {"model": row.model, "series": row.series}
            row = Coupling.read({"source": source} | extras.completed(values | names))
        if row.hub_set and row.hub_set not in extras.hub_sets:
            raise refuse("hub_set", row.hub_set, _lacks(row.hub_set, "hubs", extras.hub_sets))
        for name in set(row.errata) - extras.errata.keys():
            raise refuse("errata", name, _lacks(name, "errata", extras.errata))
        if row.cut_min is not None and (row.gap is None or not (row.cut_max or row.spans)):
            raise refuse(
                "cut_min", f"{row.cut_min:g}", "needs gap, and cut_max or spans, beside it"
            )
        if self:
            attached = extras.attached(row.model, row.series, row.hub_set, row.errata)
            row = _with_code(row.model_copy(update=attached))
        return row

    def strays(self, rows: Sequence[Coupling]) -> Iterator[Problem]:
        """The names in these tables that none of the catalog's sizes has."""
        known = {name: {vars(row)[name] for row in rows} for name in ("series", "model", "hub_set")}
        for table, lines in self.lines.items():
            for line in lines:
                for field, name in _names(table, line.record):
                    if name not in (its := known[field.replace("models", "model")]):
                        cure = suggest(name, its, "correct it, or delete the line")
                        yield line.problem(f"is not among the sizes; {cure}", field, name)


def _names(table: str, record: Any) -> Iterator[tuple[str, str]]:
    if table in ("defaults", "restrictions"):
        scope = _default(record)[0] if table == "defaults" else _restriction(record)[0]
        yield from ((field, name) for field, names in scope._asdict().items() for name in names)
    elif table == "parts":
        yield from ((field, name) for field in Scope._fields for name in getattr(record, field))
    elif table != "errata":
        field = "hub_set" if table == "hubs" else "model"
        yield field, getattr(record, field)


def _default(line: DefaultLine) -> tuple[Scope, dict[str, object]]:
    series = [name.strip() for name in line.series.split(";") if name.strip()]
    given = line.model_fields_set - {"series", "models"}
    return Scope(series, line.models), {name: vars(line)[name] for name in given}


def _restriction(line: RestrictionLine) -> tuple[Scope, Restriction]:
    restriction = Restriction(line.when, line.effect, line.text, line.figure or 0.0, line.source)
    return Scope(line.series, line.models), restriction


def _piece(line: PartLine) -> tuple[Scope, Piece]:
    own = {name: vars(line)[name] for name in Piece.model_fields}
    return Scope(line.series, line.models), Piece.model_construct(**own)


def _lacks(name: str, table: str, known: Iterable[str]) -> str:
    return f"is not in this catalog's table of {table}; {suggest(name, known, 'add it there')}"


def _with_code(row: Coupling) -> Coupling:
    """The row with a form of order code that says which hubs and spacer were chosen."""
    if not any(configurations(row)):
        raise refuse("hub_set", row.hub_set, "has no pair of hubs; add one for each side")
    if row.code:
        if not row.hubs:
            raise refuse("hub_set", None, f"is required with code = {row.code}")
        return row
    if not row.order_code:
        form = "{model}" + " {gap}" * bool(row.spacers) + " {hub1}/{hub2}" * bool(row.hubs)
        return row.model_copy(update={"order_code": form}) if form != "{model}" else row
    if len(row.hubs) > 1 and not ("{hub1}" in row.order_code and "{hub2}" in row.order_code):
        raise refuse("order_code", row.order_code, "must name the hubs; add {hub1} and {hub2}")
    return row
