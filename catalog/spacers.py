"""A size that is sold for several shaft gaps is one model, with a variant of its row for each."""

from math import inf

from .coupling import SPACER_FIGURES, Coupling, Spacer

# A stock spacer may serve a gap down to this share of its own, if the shafts can project: that is
# for its maker to say. The threshold is ours.
SHORTEST_IN_DOUBT = 0.95


def variants(row: Coupling) -> list[Coupling]:
    """The row as it is with each of its spacers, or just the row."""
    return [_with(row, spacer) for spacer in row.spacers] or [row]


def _with(row: Coupling, spacer: Spacer) -> Coupling:
    given = vars(spacer)
    own = {name: given[name] for name in SPACER_FIGURES if given[name] is not None}
    own |= {"spacers": (), "needs_gap": True, "errata": row.errata + spacer.errata}
    if spacer.note:
        own["note"] = f"{spacer.note} {row.note}".strip()
    if spacer.cut_min is None:
        if own.get("projection", row.projection) is None:
            own["consult_min"] = SHORTEST_IN_DOUBT * spacer.gap
    elif spacer.cut_max is None:  # Only the maker knows how long it can be made.
        own |= {"cut_max": spacer.gap, "consult_max": inf}
    return row.model_copy(update=own)
