"""The calculation sheet, and the templates that it shares with the web page."""

from functools import cache, partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ...solver.machine.build import Build, Review
from ...solver.results import Selection
from ..version import VERSION
from .alignment_words import grade_text, needs_attention
from .check_words import check_figure, remarks_on
from .drawings.pareto import pareto_plot, traded
from .drawings.resonance import resonance_plot
from .drawings.sketch import body, sketch
from .drawings.train import terms, train_drawing
from .figures import VERDICT_WORDS, closest, kind_line, kind_title, percent, printable, show
from .inputs import label, stated_inputs
from .purchase import purchase, reservations

TEMPLATES = Path(__file__).parent / "templates"


@cache
def templates(units: str, *folders: Path) -> Environment:
    """The shared templates and those in `folders`. Every value they show is escaped."""
    environment = Environment(
        loader=FileSystemLoader([*folders, TEMPLATES]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        finalize=_printable,
    )

    def shown(value: float | None, unit: str, digits: int = 4) -> str:
        return show(value, unit, units, digits)

    environment.filters |= {"show": shown, "percent": percent, "money": _money, "label": label}
    environment.filters |= {"kind_title": kind_title, "kind_line": kind_line}
    environment.tests |= {
        "build": lambda result: isinstance(result, Build),
        "review": lambda result: isinstance(result, Review),
    }
    environment.globals |= {
        "VERSION": VERSION,
        "IN_INCHES": units == "inch",
        "VERDICT_WORDS": VERDICT_WORDS,
        "body": body,
        "pareto_plot": partial(pareto_plot, units=units),
        "traded": partial(traded, units=units),
        "purchase": partial(purchase, units=units),
        "closest": closest,
        "grade_text": partial(grade_text, units=units),
        "needs_attention": needs_attention,
        "check_figure": partial(check_figure, units=units),
        "remarks_on": partial(remarks_on, units=units),
        "reservations": reservations,
        "sketch": partial(sketch, units=units),
        "train_drawing": partial(train_drawing, units=units),
        "terms": terms,
        "resonance_plot": resonance_plot,
        "stated_inputs": partial(stated_inputs, units=units),
    }
    return environment


def calculation_sheet(result: Selection | Review, units: str) -> str:
    return templates(units).get_template("sheet.html").render(result=result)


def _printable(value: object) -> object:
    """Markup is what a template made, of values that have been through here."""
    return printable(value) if isinstance(value, str) and not hasattr(value, "__html__") else value


def _money(amount: float | None) -> str:
    return "no price" if amount is None else f"{amount:,.2f}"
