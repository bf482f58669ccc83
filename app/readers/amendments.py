"""Rows of a list that give a known model its price, its stock or a missing figure."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple, cast

from ...catalog.catalog import name_key
from ...catalog.coupling import Coupling
from ...catalog.ordering.item_prices import price_items
from ...quantities.errors import InputError, Problem, nearest, quote, suggest
from .rows import Place
from .table import MOST_PROBLEMS

TRADE = frozenset(("price", "stock"))
# A dealer lists thousands of parts that we lack, and finding the nearest name is slow.
MOST_NAMED = 5


class Amendment(NamedTuple):
    model: str
    values: dict[str, object]
    source: str
    in_price_list: bool = False  # its table prices other models that we know

    @property
    def figures(self) -> dict[str, object]:
        return {field: value for field, value in self.values.items() if field not in TRADE}


Amendments = list[tuple[Place, Amendment]]


def by_key(models: Iterable[str]) -> dict[str, list[str]]:
    """The models, by their name without letter case, spaces or punctuation."""
    index: dict[str, list[str]] = {}
    for model in models:
        index.setdefault(name_key(model), []).append(model)
    return index


def amend(rows: dict[str, Coupling], amendments: Amendments, warnings: list[str]) -> list[Problem]:
    """Change `rows` in place, and return what refuses the lists.

    A price for an unknown name is only a warning. Other figures for one are more likely a new row
    without its torque.
    """
    index = by_key(rows) if amendments else {}
    problems: list[Problem] = []
    unknown: dict[str, Amendments] = {}  # by file
    stated: dict[tuple[str, str, str], tuple[Place, object]] = {}
    for place, amendment in amendments:
        if len(problems) >= MOST_PROBLEMS:
            break
        name = amendment.model
        models = [name] if name in rows else index.get(name_key(name), [])
        if len(models) != 1:
            if amendment.figures and not amendment.in_price_list:
                problems.append(_not_one(place, name, models, rows))
            elif models:
                warnings.append(f"{_not_one(place, name, models, rows)}. It was ignored")
            elif amendment.values:  # else it is the title of a section
                unknown.setdefault(place.file, []).append((place, amendment))
            continue
        for field, value in amendment.values.items():
            first, before = stated.setdefault((place.file, models[0], field), (place, value))
            if before != value:
                message = f"differs from that of {models[0]} in {first}; keep one"
                problems.append(place.problem(message, field, place.shown(field)))
        trade = {field: value for field, value in amendment.values.items() if field in TRADE}
        row = rows[models[0]].model_copy(update=trade)
        try:
            figures = amendment.figures
            rows[row.model] = row.amended(figures, amendment.source) if figures else row
        except InputError as error:
            problems += (place.problem(p.message, p.field, p.value) for p in error.problems)
    for file, listed in unknown.items():
        others = _price_items(rows, listed, problems, warnings)
        warnings += _unknown_names(file, others, rows)
    return problems


def _price_items(
    rows: dict[str, Coupling], listed: Amendments, problems: list[Problem], warnings: list[str]
) -> Amendments:
    """Take the prices of hubs, elements, spacers and bushes, and return the other lines."""
    priced = [(place, one) for place, one in listed if "price" in one.values]
    first = {name_key(one.model): (place, one.values["price"]) for place, one in priced[::-1]}
    used = price_items(rows, {key: cast(float, price) for key, (_, price) in first.items()})
    items = [(place, one) for place, one in priced if name_key(one.model) in used]
    for place, one in items:
        where, price = first[name_key(one.model)]
        if price != one.values["price"]:
            message = f"differs from that of {one.model} in {where}; keep one"
            problems.append(place.problem(message, "price", place.shown("price")))
    if stocked := [place.file for place, one in items if "stock" in one.values]:
        warnings.append(f"{stocked[0]}: stock counts whole couplings, so that of items was ignored")
    return [(place, one) for place, one in listed if name_key(one.model) not in used]


def _not_one(place: Place, name: str, models: list[str], known: Iterable[str]) -> Problem:
    if models:
        message = f"could be {' or '.join(models)}; write it exactly as the catalog does"
        return place.problem(message, "model", quote(name))
    cure = suggest(name, known, "to amend one, correct the name")
    message = f'is required, as "{quote(name)}" is not in the catalog; {cure}'
    return place.problem(message, "rated_torque", None)


def _unknown_names(file: str, listed: Amendments, known: Collection[str]) -> Iterator[str]:
    """A warning for each of a few names, or one for them all."""
    if len(listed) <= MOST_NAMED:
        for place, (name, *_) in listed:
            cure = suggest(name, known, "correct the name, or give rated_torque to add the row")
            message = f"is not in the catalog, so its price and stock were ignored; {cure}"
            yield str(place.problem(message, "model", quote(name)))
        return
    examples = []
    for place, (name, *_) in listed[:MOST_NAMED]:
        close = "".join(f"; did you mean {model}?" for model in nearest(name, known, 0.8)[:1])
        examples.append(f'"{quote(name)}" ({place.within_file()}{close})')
    yield (
        f"{file}: {len(listed):,} names are not in the catalog, so their prices and stock were "
        f"ignored. The first are {', '.join(examples)}"
    )
