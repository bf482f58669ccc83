"""The words for an import: why a column was read or not, and what the user should know."""

from collections.abc import Iterable, Iterator, Sequence

from ...quantities.errors import Problem, quote
from ...quantities.notation import listing
from ..importing.results import ColumnUse, Draft, Notice, NoticeKind, Reason

MOST_NAMED = 4  # models in one remark

_REASONS: dict[Reason, str] = {
    "heading": "by its heading",
    "chosen": "as you chose",
    "size": "it names the rows",
    "element": "it names the flexible element",
    "by_bore": "it is headed by a bore",
    "set_aside": "you set it aside",
    "unknown": "the heading names no field",
    "empty": "it is empty",
    "no_unit": "it states no unit that suits",
    "obscure": "its multiplier can be read two ways",
    "twin": "another column has the same heading",
    "which_end": "it does not say whether it is the smallest bore or the largest",
    "outranked": "another column gives that figure more plainly",
    "not_joined": "its table could not be joined to one of ratings",
    "reader": "{detail}",
}
_NOTICES: dict[NoticeKind, str] = {
    "safer": '{field} is the safer of several columns, "{detail}"',
    "rows": "{field} is the safest of the size's several rows",
    "balanced": "{field} holds only for a balanced coupling",
    "one_way": "{field} is printed without ±, and is taken either way: halve it if it is the total",
    "unreadable": '{field} is left out, as "{detail}" is not one clear figure',
    "implausible": '{field} is left out, as "{detail}" does not fit the figures around it',
    "footnote": "{field} has a footnote, which is not applied: read it on the page",
    "no_torque": "the row is left out, as it has no rated torque",
    "refused": "the row is left out, as its {field} {detail}",
    "lacking": "{field} was not found, and a drive that needs it is unverified until you add it",
    "replaces": "the row has the name of a built-in one, and replaces it when it is used",
    "built_in": "the series {detail} is built in already, and its rows compete with yours",
    "stated": "{field} is the safer of the figure that was read and the one that you stated",
    "rounded_inches": "{field} is printed in rounded inches, and is taken as the size meant, "
    "as 1.38 is 1-3/8 (34.925 mm); a range is never widened",
    "not_joined": "table {detail} is left out, as it matches no one table of ratings; "
    "give --pages and --series for one series at a time",
    "pages": "pages not read, as they {field}: {detail}",
    "reader": "{detail}",
}
_PAGE_FAULTS = {
    "scan": "have no text",
    "recognized": "are scans",
    "garbled": "have fonts that do not say which letters they are",
    "crowded": "have too much text",
    "broken": "are damaged",
}
# These go into the row's note, since they still matter when it is ordered.
_LASTING = {
    "safer": "{field} is the safer of the figures printed.",
    "rows": "{field} is the safer of the figures printed.",
    "balanced": "max_speed holds only for a balanced coupling.",
    "rounded_inches": "{field} is the size meant by rounded inches.",
}


def why(column: ColumnUse) -> str:
    return _REASONS[column.reason].format(detail=column.detail)


def sentence(notice: Notice) -> str:
    field = _PAGE_FAULTS[notice.field] if notice.kind == "pages" else notice.field
    detail = notice.detail if notice.kind in ("reader", "refused") else quote(notice.detail)
    return _NOTICES[notice.kind].format(field=field, detail=detail)


def remarks(draft: Draft) -> Iterator[str]:
    """Each notice once, with the rows that it is about."""
    yield from map(sentence, draft.notices)
    about: dict[Notice, list[str]] = {}
    for entry in draft.entries:
        for notice in entry.notices:
            about.setdefault(notice, []).append(entry.model)
    noted = [notice.field for notice in about if notice.kind == "footnote"]
    for notice, models in about.items():
        if notice.kind != "footnote":
            yield f"{_which(models, len(draft.entries))}: {sentence(notice)}"
    if noted:
        yield f"Footnotes are not applied: read those of {listing(noted)} on the page"


def _which(models: Sequence[str], total: int) -> str:
    if len(models) == total > 1:
        return "Every row"
    more = [f"{len(models) - MOST_NAMED + 1:,} more"] if len(models) > MOST_NAMED else []
    return listing([*map(quote, models[: MOST_NAMED - len(more)]), *more])


def row_note(notices: Iterable[Notice], corrected: list[str]) -> str:
    fields: dict[str, list[str]] = {}
    for notice in (notice for notice in notices if notice.kind in _LASTING):
        fields.setdefault(_LASTING[notice.kind], []).append(notice.field)
    said = [
        text.format(field=listing(names := list(dict.fromkeys(listed)))).replace(
            " is the", " are the" if len(names) > 1 else " is the"
        )
        for text, listed in fields.items()
    ]
    return " ".join(
        [*said, *([f"Corrected on import: {listing(corrected)}."] if corrected else [])]
    )


def no_rows_problem(draft: Draft) -> Problem:
    if not draft.tables:
        message = (
            "has no table of sizes that could be found; check --pages, or type the table into a "
            "spreadsheet and import that"
        )
    elif draft.entries:
        message = f"has no row that can be used ({next(remarks(draft), 'it has only prices')})"
    else:
        message = (
            "has no column that is plainly the rated torque, with its unit; `shaftmate inspect` "
            'lists the columns, and --column "HEADING=rated_torque (Nm)" settles it'
        )
    return Problem(message, file=draft.file)
