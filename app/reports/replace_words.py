"""An installed coupling and its replacements in words, as the terminal, page and sheets share."""

from itertools import groupby

from ...quantities.notation import figure
from ...solver.replace.results import AxisReplacement, Finding, Fit, Part, Replacement, Replacements
from .check_words import shortfall
from .figures import VERDICT_WORDS, kind_title, show, value_in
from .items import ItemLine
from .terminal.layout import counted
from .wording import short_remarks

FINDING_WORDS: dict[Finding, str] = {
    "undersized": "undersized",
    "over_limit": "over a limit",
    "unjudged": "not judged",
    "sound": "sound",
}
_FIT_TITLES: dict[Fit, str] = {
    "same": "The same again",
    "pattern": "Same pattern",
    "next_size": "Nearer sizes, unverified",
    "drop_in": "Drop-ins: no larger, and rated no lower",
    "duty": "Others that pass on this duty",
}


def fit_title(fit: Fit, axis: AxisReplacement) -> str:
    if fit == "same" and len(axis.matches) > 1:
        return "The strongest sound one"
    if fit == "duty" and not axis.has_duty:
        texts = (text for one in axis.replacements for text in one.differences if _is_listing(text))
        listing = next(texts, "listed as equal")
        return listing[0].upper() + listing[1:]
    return _FIT_TITLES[fit]


def is_a_list(result: Replacements) -> bool:
    return len(result.axes) > 1 or bool(result.skipped)


def is_ordered(axis: AxisReplacement, in_list: bool) -> bool:
    """Whoever names one coupling wants it replaced. In a list, only one that fails is."""
    return axis.leader is not None and (axis.status == "fail" or not in_list)


def role(part: Replacement, axis: AxisReplacement) -> str:
    """What the part to order is to the old one."""
    if part.fit == "duty":
        return f"{kind_title(part.kind).lower()} coupling"
    alone = {"drop_in": "a drop-in", "next_size": "a larger size"}
    return alone.get(part.fit) or fit_title(part.fit, axis).lower()


def _is_listing(text: str) -> bool:
    return getattr(text, "id", "") == "replace.listed"


def differences(part: Replacement) -> list[str]:
    """Without what the title of its fit says, or the figures that its verdict has dealt with."""
    said = ("replace.listed", "replace.unpublished" if part.verdict else None)
    return [text for text in part.differences if getattr(text, "id", "") not in said]


def named(part: Part) -> str:
    return f"{part.maker} {part.model}".strip()


def to_order(part: Replacement) -> str:
    """Its maker and code. A code with a bore left open is no use to a buyer, so then its model."""
    return f"{part.maker} {part.model if '?' in part.order_code else part.order_code}".strip()


def what_it_is(axis: AxisReplacement) -> str:
    """As in "Falk grid coupling, Steelflex size 1060"."""
    old = axis.installed
    makers, kinds = ({getattr(part, name) for part in old.parts} for name in ("maker", "kind"))
    maker = makers.pop() if len(makers) == 1 else ""
    kind = (
        f"{kind_title(kinds.pop()).lower()} coupling" if len(kinds) == 1 and "" not in kinds else ""
    )
    pattern = f"{old.pattern} pattern, size {old.pattern_size}" if old.pattern else ""
    return (
        " ".join(filter(None, (maker, kind))) if old.model else pattern or f"{maker} {kind}".strip()
    )


def ratings(part: Part, units: str) -> str:
    found = [show(part.rated_torque, "N·m", units, 3)]
    found += [f"{show(part.max_torque, 'N·m', units, 3)} peak"] if part.max_torque else []
    found += [f"up to {show(part.max_speed, 'rpm', units, 5)}"] if part.max_speed else []
    return ", ".join(found)


def outline(part: Part, units: str) -> str:
    """As in "Ø54 × 63 mm", with what is published of it."""
    digits, across = 3 if units == "inch" else 4, value_in(part.diameter, "mm", units)
    if across and part.length:
        return f"Ø{figure(across, digits)} × {show(part.length, 'mm', units, digits)}"
    if across:
        return f"Ø{show(part.diameter, 'mm', units, digits)}"
    return f"{show(part.length, 'mm', units, digits)} long" if part.length else ""


def dimensions(part: Part, units: str) -> str:
    found = [outline(part, units)]
    found += [f"gap {show(part.gap, 'mm', units, 3)}"] if part.gap is not None else []
    found += [f"bores to {show(part.bore_max, 'mm', units, 3)}"] if part.bore_max else []
    return ", ".join(filter(None, found)) or "not published"


def standing(part: Replacement, axis: AxisReplacement) -> str:
    """Its verdict in a word. The old part, if sound, does not fail on our own margins."""
    if part is axis.leader and part.fit == "same" and part.verdict not in (None, "pass"):
        is_sound = any(m.model == part.model and m.finding == "sound" for m in axis.installed.parts)
        if is_sound:
            return "sound"
    if part.verdict is None:
        return "no fit" if part.shortfalls else ""
    return VERDICT_WORDS[part.verdict]


def open_points(part: Part, units: str) -> str:
    """Why it fails, or else what keeps it unverified, with each cause said once."""
    if isinstance(part, Replacement) and part.question:
        return f"unverified: {part.question}"
    failed = [check for check in part.shortfalls if check.verdict == "fail"]
    by_cause = {
        check.missing or check.rule: check for check in reversed(failed[:1] or part.shortfalls)
    }
    listed = ", ".join(shortfall(check, units) for check in reversed(by_cause.values()))
    return listed and f"{'fails' if failed else 'unverified'} on {listed}"


def cautions(part: Replacement, units: str) -> list[str]:
    """What its buyer must know, as short reports give it."""
    return short_remarks(part.remarks, units)


def reasons(axis: AxisReplacement) -> list[str]:
    """For one coupling, that no duty was given goes without saying."""
    return [text for text in axis.installed.reasons if getattr(text, "id", "") != "replace.no_duty"]


def item_texts(part: Replacement) -> list[str]:
    """Its hubs, element and bushes, or the whole coupling, as its maker sells them."""
    texts = []
    for line in (ItemLine(item, part.maker) for item in part.items):
        name = f"{part.model}, complete" if line.item.kind == "complete" else line.item.code
        texts.append(f"{line.item.quantity} × {name}" + f" ({line.details})" * bool(line.details))
    return texts


def alternatives(axis: AxisReplacement) -> list[tuple[Fit, list[Replacement]]]:
    """The replacements by fit, without the one to order or the old one if that fails."""
    others = [one for one in axis.replacements if one is not axis.leader]
    others = [one for one in others if one.fit != "same" or one.verdict == "unknown"]
    return [(fit, list(parts)) for fit, parts in groupby(others, key=lambda one: one.fit)]


def by_finding(result: Replacements) -> dict[Finding, list[AxisReplacement]]:
    groups = groupby(result.worst_first, key=lambda axis: axis.installed.finding)
    return {finding: list(axes) for finding, axes in groups}


def tally(result: Replacements) -> str:
    """As in "8 couplings: 2 undersized, 6 sound"."""
    counts = [f"{len(axes):,} {FINDING_WORDS[name]}" for name, axes in by_finding(result).items()]
    counts += [f"{len(result.skipped):,} skipped"] * bool(result.skipped)
    return f"{counted(len(result.axes) + len(result.skipped), 'coupling')}: {', '.join(counts)}"
