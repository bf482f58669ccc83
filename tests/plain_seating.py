"""The plain checker's shafts in their hubs, and alignment from a fitter's readings."""

import math

from plain_train import at_most, worst

KEYLESS = ("clamp", "set_screw", "friction")
SIDES = ("driver", "driven")


def misalignments(axis):
    """Those that are stated, by kind. A plane that is left out counts as 0."""
    found = {kind: getattr(axis, kind) for kind in ("parallel", "angular", "axial")}
    rise = (axis.driver_growth or 0) - (axis.driven_growth or 0)
    if axis.parallel is not None:
        found["parallel"] += abs(rise)  # Its direction is not known.
    elif (axis.vertical_offset, axis.horizontal_offset) != (None, None):
        high, aside = axis.vertical_offset or 0, axis.horizontal_offset or 0
        found["parallel"] = max(math.hypot(high, aside), math.hypot(high + rise, aside))
    if (axis.vertical_angle, axis.horizontal_angle) != (None, None):
        found["angular"] = math.hypot(axis.vertical_angle or 0, axis.horizontal_angle or 0)
    return {kind: figure for kind, figure in found.items() if figure is not None}


def hub_length(row, hub):
    return row.hub_length if hub is row else hub.length


def clamping_hub(row, hubs):
    """The length of a hub that may be slid along its shaft, else None."""
    lengths = [hub_length(row, hub) for hub in hubs]
    fixed = row.needs_gap or (row.cut_min, row.projection, row.insertion) != (None, None, None)
    if fixed or row.gap is None or None in lengths or any(h.fixing not in KEYLESS for h in hubs):
        return None
    return min(lengths)


def closest(row):
    """The shaft ends must stay apart by the end float."""
    return row.gap if row.axial is None else min(row.axial, row.gap)


def reaches(axis, row, hub, shafts, if_unknown):
    """How deep each shaft can go: through its hub, and into the element if it is thin enough."""
    for side, shaft in zip(SIDES, shafts, strict=True):
        enters = if_unknown if None in (shaft, row.inner_bore) else shaft < row.inner_bore
        deepest = hub + (row.gap - closest(row) if enters else 0)
        yield min(deepest, getattr(axis, f"{side}_shaft_length") or math.inf)


def depths(axis, row, hub, shafts):
    first, second = reaches(axis, row, hub, shafts, if_unknown=False)
    if axis.shaft_gap is None:
        return min(first, hub), min(second, hub)
    inside = 2 * hub + (0 if abs(axis.shaft_gap - row.gap) <= 0.25 else row.gap - axis.shaft_gap)
    # Each takes half, and makes up what the other cannot.
    return (
        min(first, inside - min(second, inside / 2)),
        min(second, inside - min(first, inside / 2)),
    )


def filled(axis, row, hubs, shafts):
    """The share of each hub that its shaft fills."""
    if not (hub := clamping_hub(row, hubs)):
        return 1, 1
    return [min(max(depth, 0) / hub, 1) for depth in depths(axis, row, hub, shafts)]


def clamped_gap(axis, row, hub, shafts):
    certain, possible = (
        max(2 * hub + row.gap - sum(reaches(axis, row, hub, shafts, hopeful)), closest(row))
        for hopeful in (False, True)
    )
    gap, slack = axis.shaft_gap, 0.25 if certain >= row.gap else 0
    if at_most(certain - slack, gap) and at_most(gap, row.gap + 2 * hub / 3):
        return "pass"
    may_fit = at_most(possible - slack, gap) and at_most(gap, row.gap + 2 * hub - 0.25)
    return "unknown" if may_fit else "fail"


def shaft_depth(axis, row, hubs, shafts, size):
    found, clamping = [], clamping_hub(row, hubs)
    for at, side in enumerate(SIDES):
        if free := getattr(axis, f"{side}_shaft_length"):
            depth = depths(axis, row, clamping, shafts)[at] if clamping else free
            if length := hub_length(row, hubs[at]):
                found.append(at_most(2 / 3 * length, depth))
            else:
                gap = axis.shaft_gap if row.cut_min is not None else size["gap"] or 0
                found.append(bool(size["length"]) and at_most((size["length"] - gap) / 2, free))
    return None if not found else "pass" if all(found) else "unknown"


def keyless_shaft(axis, hubs):
    outcomes = {"key": "fail", "taper_bush": "unknown", None: "unknown"}
    found = [
        outcomes.get(hub.fixing, "pass")
        for side, hub in zip(SIDES, hubs, strict=True)
        if getattr(axis, f"{side}_key") == 0
    ]
    return worst(found) if found else None
