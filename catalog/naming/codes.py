"""Order codes, written and parsed by each row's form, or by its maker's own code."""

import re
from collections.abc import Iterator

from ...quantities.errors import refuse
from ...quantities.inches import inch_size
from ...quantities.notation import tidy
from ..catalog import Catalog, name_key
from ..configuration import GAP_TOLERANCE, Configuration, Order, as_listed, configurations, on_row
from ..coupling import Coupling
from ..makers import maker_code
from ..spacers import variants
from . import forms

LONGEST_CODE = 200

_BORE = f"({forms.BORE})"
_PLAIN = re.compile(rf"\(? ?BORES ?{_BORE} ?/ ?{_BORE} ?\)?$", re.IGNORECASE)


def write_code(configuration: Configuration) -> str:
    """The code to order by. A bore that is not known is written as `?`."""
    row, driver, driven, order = configuration
    bores = as_listed(driver, order.bores[0]), as_listed(driven, order.bores[1])
    if code := maker_code(row):
        return code.write_code(configuration._replace(order=order._replace(bores=bores)))
    says_more = row.hubs or "{gap" in row.order_code
    if not any(bores) and not says_more and "{d1" in (row.order_code or "{d1"):
        return row.model
    words = {f"hub{n}": hub.letter for n, hub in enumerate(configuration.hubs, 1)}
    words["gap"] = forms.written_gap(row.gap if row.cut_min is None else order.gap, row.gap_unit)
    form, sold = (
        forms.with_words(_form(row, row.order_code), words),
        forms.fits_sold(row.tolerances),
    )
    ends = list(
        zip(bores, (sold.get(fit or "", ("",))[0] for fit in order.tolerances), strict=True)
    )
    if not row.hubs:  # Like hubs go on either way round, and makers put the smaller bore first.
        ends.sort(key=lambda end: end[0] or 1e9)
    # A maker that lists an inch bore in mm, as 6.35, takes it so in its codes.
    listed = {bore for hub in (driver, driven) if not hub.bush for bore in hub.bores}
    if text := forms.filled(form, (ends[0][0], ends[1][0]), (ends[0][1], ends[1][1]), listed):
        return text
    name, plain = row.model if "{" in form else form, (forms.written(b, listed) for b in bores)
    return f"{name} (bores {' / '.join(plain)})" if any(bores) else name


def _form(row: Coupling, form: str) -> str:
    return forms.with_words(form or "{model}", {"model": row.model})


def bushes_to_order(configuration: Configuration) -> list[str]:
    """Driver side first. A bore that is not known is written as `?`."""
    ends = zip((configuration.driver, configuration.driven), configuration.order.bores, strict=True)
    bushed = ((hub.bush, as_listed(hub, bore)) for hub, bore in ends if hub.bush)
    return [
        f"Taper bush {bush}, bore {forms.written(bore)}{'' if bore and inch_size(bore) else ' mm'}"
        for bush, bore in bushed
    ]


def parse_code(text: str, catalog: Catalog) -> list[Configuration]:
    """What a code or a model names, in any letter case or spacing.

    A code that names hubs gives one configuration, or both ways round if it has no bores. A bare
    model gives every one on offer.
    """
    if len(text) > LONGEST_CODE and not catalog.named(name_key(text)):
        raise refuse("part", text, f"is longer than the {LONGEST_CODE} characters a code may have")
    unread: Coupling | None = None
    for rows, name, rest in _rows_at_start(tidy(text), catalog):
        rows = [r for r in rows if tidy(r.model) in (name, f"{name})")] or rows
        found = [own for row in rows if (own := _read(row, name, rest, text))]
        if len(found) > 1:
            raise catalog.ambiguous(text, [own[0].row for own in found])
        if found and 0 in found[0][0].order.bores:
            raise refuse("part", text, "has a bore of 0; give the shaft's diameter, or ?")
        if found:
            return found[0]
        if not (rest[:1].isdigit() and text.rstrip().endswith(name[-1] + rest)):
            unread = unread or next((r for r in rows if name_key(r.model) == name_key(name)), None)
    if unread:
        standard = next(configurations(unread))
        bore = standard.driver.bore_max or max(standard.driver.bores, default=12.0)
        example = write_code(standard._replace(order=Order((bore, bore), gap=standard.row.gap)))
        cure = f"give {unread.model} alone, or a code like {example}"
        if stock := [forms.number(one.gap) for one in unread.spacers if one.cut_min is None]:
            cure += f"; its stock gaps are {', '.join(stock)} mm"
        raise refuse("part", text, f"is not a code that I can read; {cure}")
    return list(configurations(catalog.meant_by(text)))


def _rows_at_start(text: str, catalog: Catalog) -> Iterator[tuple[list[Coupling], str, str]]:
    """Rows whose name or code the text starts like, longest first, and the text either side."""
    for end in range(len(text), 0, -1):
        if end == len(text) or (end < LONGEST_CODE and text[end - 1].isalnum()):
            key = name_key(text[:end])
            for rows in filter(None, (catalog.named(key), catalog.coded.get(key))):
                yield rows, text[:end], text[end:].lstrip(" -)_")


def _read(row: Coupling, name: str, rest: str, text: str) -> list[Configuration]:
    offered, is_model = list(configurations(row)), name_key(name) == name_key(row.model)
    if is_model and not rest:
        return offered
    if code := maker_code(row):
        return code.read_code(row, rest.upper(), text)
    plain = _PLAIN.search(tidy(text))
    order = Order((forms.bore(plain[1]), forms.bore(plain[2]))) if plain else Order()
    if is_model and _PLAIN.match(rest):
        return [one._replace(order=order) for one in offered]
    head = tidy(text)[: plain.start()].rstrip() if plain else tidy(text)
    found = [one for variant in variants(row) for one in _match(variant, head, order)]
    # A stock spacer goes before one that is made to the same length.
    stock = [one for one in found if one.row.cut_min is None]
    return stock if stock and any(one.order.gap for one in found) else found


def _match(row: Coupling, code: str, order: Order) -> list[Configuration]:
    """What a code of the row's form names. `order` has the bores that were given beside it."""
    fits = {letter: fit for fit, (letter, _) in reversed(forms.fits_sold(row.tolerances).items())}
    # The row's form with the hubs' letters, and then those of an earlier release.
    for form, letter in ((row.order_code, "letter"), (row.former_code, "former_letter")):
        lettered = (hub for hub in row.hubs if getattr(hub, letter))
        hubs = {getattr(hub, letter).upper(): on_row(hub, row) for hub in lettered}
        match = forms.pattern(_form(row, form), tuple(fits), tuple(hubs)).fullmatch(code)
        if match or not row.former_code:
            break
    if not match:
        return []
    slots = match.groupdict()
    if "d1" in slots:
        letters = (fits.get(slots.get(f"fit{n}", "?").upper()) for n in "12")
        bores = forms.bore(slots["d1"]), forms.bore(slots["d2"])
        order = Order(bores, (next(letters), next(letters)))
    if "gap" in slots:
        gap = forms.gap(slots["gap"])
        if row.cut_min is not None:
            order = order._replace(gap=gap)
        elif row.gap is not None and (gap is None or abs(gap - row.gap) > GAP_TOLERANCE):
            return []
    if not (hubs and "hub1" in slots and "hub2" in slots):
        return [one._replace(order=order) for one in configurations(row)]
    driver, driven = (hubs[slots[f"hub{n}"].upper()] for n in "12")
    named = Configuration(row, driver, driven, order)
    # With no bores to tell, a mixed pair may go on either way round.
    return [named] if any(order.bores) or driver is driven else [named, named.turned()]
