"""The terminal's view of the catalog, the rules and the applications."""

from collections.abc import Iterable, Sequence

from ....catalog.coupling import ATTACHED, Coupling, Hub, Spacer
from ....catalog.loading.tables import errata_of, hubs_of
from ....catalog.trade.applications import Application
from ....quantities.fields import measure_of
from ....rules.rule import Rule
from ..figures import STEP_UNITS, show, unit_in
from .axis import bullets
from .layout import Lines, counted, heading, labelled, paragraph, section, table

# The units of the figures that are not quantities with a unit.
_PER_MM = {"mass_per_mm": "kg", "inertia_per_mm": "kg·m²", "compliance_per_mm": "rad/(N·m)"}
_SHOWN_APART = (
    *("model", "hub_set", "code", "errata", "folder", "shared_elements", "amendments"),
    *("preferred", "like_hubs", "gap_unit", "address", *ATTACHED),
)
_SPACER_FIGURES = {"length": "mm", "mass": "kg", "inertia": "kg·m²", "parallel": "mm"}


def _bare(value: float | None, unit: str, units: str) -> str:
    return "?" if value is None else show(value, unit, units, 5).partition(" ")[0]


def catalog_lines(rows: Sequence[Coupling], units: str) -> Lines:
    figures = {"rated_torque": "N·m", "bore_max": "mm", "diameter": "mm"}
    header = ("Model", "Maker", "Kind", "Torque", "Bore to", "Diameter")
    body = [("", "", "", *(unit_in(unit, units) for unit in figures.values()))]
    for row in rows:
        values = vars(row) | {"bore_max": _largest_bore(row)}
        shown = (_bare(values[name], unit, units) for name, unit in figures.items())
        body.append((row.model, row.maker, row.kind, *shown))
    yield from table(header, body, 1, right=(3, 4, 5))
    yield ""
    yield f"{counted(len(rows), 'model')}. `shaftmate catalog show MODEL` gives every figure."


def _largest_bore(row: Coupling) -> float | None:
    ends: Sequence[Hub | Coupling] = hubs_of(row) or [row]
    return max((bore for end in ends for bore in (end.bore_max, *end.bores) if bore), default=None)


def row_lines(row: Coupling, suspects: Iterable[str], units: str) -> Lines:
    yield heading(row.model)
    facts = [
        (name, _field(name, value, units))
        for name, value in vars(row).items()
        if name not in _SHOWN_APART and value != Coupling.model_fields[name].default
    ]
    yield from table((), facts)
    hubs = (
        (
            hub.letter,
            f"{hub.fixing} {hub.bush}".strip(),
            hub.side or "",
            hub.taper or _bores(hub, units),
        )
        for hub in hubs_of(row)
    )
    yield from section("Hubs", table(("Hub", "Fixing", "Side", "Bores"), hubs))
    figures = [name for name in _SPACER_FIGURES if any(vars(one)[name] for one in row.spacers)]
    spacers = (_spacer(spacer, figures, units) for spacer in row.spacers)
    yield from section("Spacers", table(("Gap", *map(str.capitalize, figures)), spacers))
    yield from section("Restrictions", bullets(one.text for one in row.restrictions))
    yield from section("Errata and stand-ins", bullets(errata_of(row)))
    yield from section("The copy that was read", [f"  {row.address}"] if row.address else [])
    yield from section("Suspect figures", bullets(suspects))


def _spacer(spacer: Spacer, figures: list[str], units: str) -> tuple[str, ...]:
    if spacer.cut_min is not None:
        longest = show(spacer.cut_max or spacer.gap, "mm", units, 5)
        return f"any from {_bare(spacer.cut_min, 'mm', units)} to {longest}", *[""] * len(figures)
    shown = (show(vars(spacer)[name], _SPACER_FIGURES[name], units, 4) for name in figures)
    return show(spacer.gap, "mm", units, 5), *shown


def _bores(hub: Hub, units: str) -> str:
    if hub.bores:
        return _field("bores", hub.bores, units)
    least = _bare(hub.bore_min, "mm", units) if hub.bore_min else "up"
    return f"{least} to {show(hub.bore_max, 'mm', units, 5)}"


def _field(name: str, value: object, units: str) -> str:
    if isinstance(value, tuple) and name in STEP_UNITS:
        key, unit = STEP_UNITS[name]
        return ", ".join(f"{show(b, unit, units, 6)} at {show(a, key, units, 6)}" for a, b in value)
    if isinstance(value, tuple) and name == "sold_for":
        return ", ".join(value)
    if isinstance(value, tuple):
        return f"{', '.join(_bare(bore, 'mm', units) for bore in value)} {unit_in('mm', units)}"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        if measure := measure_of(Coupling.model_fields[name]):
            return show(value, measure.unit, units, 4 if units == "inch" else 6)
        return show(value, _PER_MM[name])
    return str(value)


def rule_lines(rules: Iterable[Rule]) -> Lines:
    for number, rule in enumerate(rules):
        yield from [""] if number else []
        yield heading(f"{rule.id}: {rule.title}")
        yield from paragraph(rule.description)
        yield from labelled("Source", rule.source)


def application_lines(applications: Sequence[Application]) -> Lines:
    rows = (
        (
            f"{item.coefficient:g}",
            item.load,
            (f"{item.called} → " if item.called else "")
            + item.name
            + (" (assumed)" if item.assumed else ""),
        )
        for item in applications
    )
    yield from table(("Factor", "Load", "Driven machine"), rows)
    if any(item.called for item in applications):
        yield ""
        yield "→ marks an everyday name, and the entry of Table 1 that we read it as."
    if any(item.assumed for item in applications):
        yield ""
        yield "Assumed: Daido's own figure is not legible in its Table 1."
