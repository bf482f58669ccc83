"""Rules on how a coupling meets its shafts."""

import numpy as np

from ...catalog.arrays.array import Array
from ...catalog.arrays.steps import last_value
from ...catalog.configuration import GAP_TOLERANCE
from ...catalog.naming.forms import fits_sold
from ..columns import AxisColumns, PartColumns, known, or_else
from ..drive.axis import BORE_SLACK, SIDES
from ..fitted.depths import LEAST_DEPTH, SHAFT_LENGTHS
from ..fitted.part import SMALLEST_CERTAIN_BORE
from ..rule import OUR_READING, ROW, Cause, Conditions, Holds, Limit, given, rule

LARGEST_LIKELY_BORE = 0.65  # of the diameter
LONGEST_SPAN = 6000.0  # mm
STEEL_TUBE = 1.21e8  # rpm·mm, between pinned ends
SHARE_OF_CRITICAL = 0.7
FASTEST_UNKNOWN_TUBE = 3600.0  # rpm


@rule(
    "Bores",
    unit="mm",
    source=ROW,
    inputs=("driver_shaft", "driven_shaft", "driver_taper", "driver_tolerance", "driven_tolerance"),
    asked=lambda axis, part: (
        known(axis.driver_shaft) | known(axis.driven_shaft) | part.driver_taper
    ),
    needs="takes {shafts}",
)
def bore(axis: AxisColumns, part: PartColumns) -> Conditions:
    """Each shaft is within its hub's range, or in the list where only listed bores are sold, as
    they are of a taper bush. A tolerance that the bores are not made for is unknown. With
    no smallest bore known it passes from half the largest up, and is unknown below. With no
    largest, it fails above 0.65 × the diameter and is otherwise unknown. An order code's bores must
    be those of the shafts. A frame that may have either of two shafts is unknown."""
    doubt = axis.driver_shaft_in_doubt == 1
    detail = "this frame has either of two shafts, by its poles"
    yield Holds(False, detail, when=doubt, known=False, missing="axis.driver_shaft")
    for side in SIDES:
        shaft, ordered = getattr(axis, f"{side}_shaft"), getattr(part, f"{side}_ordered_bore")
        if side == "driver" and doubt.any() and known(ordered).any():
            shaft = np.where(doubt, np.fmax(ordered, shaft), shaft)
        there = known(shaft)
        largest, smallest = getattr(part, f"{side}_bore_max"), getattr(part, f"{side}_bore_min")
        ceiling = or_else(largest, LARGEST_LIKELY_BORE * part.body_diameter)
        listed = getattr(part, f"{side}_bores")
        # The first and last listed bores have the same slack as the others.
        met = listed.present & (abs(shaft - largest) <= BORE_SLACK)
        yield Limit(
            shaft,
            largest,
            f"{side} shaft",
            when=there,
            ceiling=ceiling,
            met=met,
            missing="part.bore_max",
        )
        met = listed.present & (abs(shaft - smallest) <= BORE_SLACK)
        detail = f"smallest bore, against the {side} shaft"
        yield Limit(smallest, shaft, detail, when=there & known(smallest), met=met, margin=False)
        certain = np.where(known(smallest) | listed.present, 0, SMALLEST_CERTAIN_BORE * largest)
        detail = f"the {side} shaft is under half the largest bore"
        yield Holds(
            False, detail, when=shaft < certain, known=False, demand=shaft, missing="part.bore_min"
        )
        if listed.present.any():
            sold, detail = listed.has_key(shaft, BORE_SLACK), f"{side} shaft is not a listed bore"
            bushed = getattr(part, f"{side}_bush") != ""
            yield Holds(sold, detail, when=there & listed.present & ~bushed, demand=shaft)
            detail = f"no taper bush is made for the {side} shaft"
            yield Holds(sold, detail, when=there & listed.present & bushed, demand=shaft)
        if known(ordered).any():
            same, detail = abs(ordered - shaft) <= BORE_SLACK, f"the code's {side} bore differs"
            yield Holds(same, detail, when=there & known(ordered), demand=shaft)
        yield from _tolerance(side, shaft, getattr(axis, f"{side}_tolerance"), part)
    tapered = axis.driver_taper == 1
    if tapered.any() or part.driver_taper.any():
        yield Holds(part.driver_taper, "no tapered bore", when=tapered)
        yield Holds(tapered, "the bore is tapered, and the shaft is not", when=part.driver_taper)


def _tolerance(side: str, shaft: Array, tolerance: Array, part: PartColumns) -> Conditions:
    """Where the bores are made to suit the shaft's tolerance."""
    if not (tolerance != "").any():
        return
    ordered = getattr(part, f"{side}_ordered_tolerance")
    for listed in set(part.tolerances.tolist()) - {""}:
        its, sold = (part.tolerances == listed) & (tolerance != ""), np.array(False)
        fits = fits_sold(listed)
        for fit, (letter, only) in fits.items():
            suits = (tolerance == fit) & (only is None or shaft == only)
            same = np.isin(ordered, [other for other in fits if fits[other][0] == letter])
            detail = f"the code's {side} tolerance differs"
            yield Holds(same, detail, when=its & suits & (ordered != ""))
            sold = sold | suits
        yield Holds(
            sold, f"not made for the {side} shaft's tolerance: ask the maker", when=its, known=sold
        )


@rule(
    "Shaft gap",
    unit="mm",
    source=ROW,
    inputs=("shaft_gap", *SHAFT_LENGTHS),
    asked=lambda axis, part: known(axis.shaft_gap) | part.is_cut | known(part.ordered_gap),
    needs="suits a shaft gap of {shaft_gap}",
)
def shaft_gap(axis: AxisColumns, part: PartColumns) -> Conditions:
    """A fixed length D suits a gap from D − 2S to D + 0.25 mm, where S is how far a shaft may
    project. A cut length must be within its range, and is only offered when a gap is given. With no
    gap data, a gap of the whole length or more fails, and a shorter one is unknown. A clamping
    coupling suits the length less two hubs. It suits a longer gap while each shaft fills two thirds
    of its hub, and a shorter one where a shaft is thinner than the element's clear bore."""
    gap, cut = axis.shaft_gap, part.is_cut
    yield Holds(
        False, "it is made to length", when=cut & ~known(gap), known=False, missing="axis.shaft_gap"
    )
    made_for, slides = part.standard_gap, part.slides_on
    longest = np.where(cut, part.cut_max, made_for + GAP_TOLERANCE)
    ceiling = or_else(part.consult_max, longest)
    longest = np.where(slides, made_for + 2 * (1 - LEAST_DEPTH) * part.hub_length, longest)
    ceiling = np.where(slides, made_for + 2 * part.hub_length - GAP_TOLERANCE, ceiling)
    yield Limit(gap, longest, "longest gap", when=known(longest), ceiling=ceiling, margin=False)

    shortest = np.where(cut, part.cut_min, made_for - or_else(2 * part.projection, GAP_TOLERANCE))
    # Below the shortest gap the maker must be asked, down to `floor` if that is known.
    firm = np.where(cut | known(part.projection), shortest, np.nan)
    floor = or_else(part.consult_min + part.extra_gap, firm)
    if known(gap).any() and slides.any():
        slack = GAP_TOLERANCE * (part.shortest_gap >= made_for)
        shortest = np.where(slides, part.shortest_gap - slack, shortest)
        floor = np.where(slides, part.shortest_possible_gap - slack, floor)
    ceiling = gap + (shortest - floor)
    yield Limit(
        shortest,
        gap,
        "shortest gap",
        ceiling=ceiling,
        margin=False,
        causes=lambda: [Cause(slides & ~known(part.inner_bore), "", missing="part.inner_bore")],
    )

    too_wide, no_data = gap >= part.length, ~known(made_for)
    yield Holds(False, when=no_data, known=False, demand=gap, missing="part.gap")
    yield Holds(
        False, "the coupling is no longer than the gap", when=no_data & too_wide, demand=gap
    )
    if known(part.ordered_gap).any():
        same = abs(part.ordered_gap - part.gap) <= GAP_TOLERANCE
        yield Holds(same, "the code's length differs", when=known(part.ordered_gap), demand=gap)


@rule(
    "Shaft length",
    unit="mm",
    source=OUR_READING,
    inputs=(*SHAFT_LENGTHS, "shaft_gap"),
    applies=given(*SHAFT_LENGTHS),
    needs="has hubs short enough for these shafts",
)
def shaft_depth(axis: AxisColumns, part: PartColumns) -> Conditions:
    """Each shaft goes at least two thirds of the way through its hub; with less it is unknown.
    Where the hub's length is not published, the shaft must be half as long as the coupling beside
    its gap."""
    for side in SIDES:
        free, hub = getattr(axis, f"{side}_shaft_length"), getattr(part, f"{side}_hub_length")
        if not known(free).any():
            continue
        depth = or_else(getattr(part, f"{side}_depth"), free)
        detail = f"two thirds of the hub, against the {side} shaft"
        ceiling = np.where(free > 0, np.inf, 0)
        yield Limit(
            LEAST_DEPTH * hub,
            depth,
            detail,
            when=known(free) & known(hub),
            ceiling=ceiling,
            margin=False,
        )
        longest = (part.length - or_else(part.gap, 0.0)) / 2
        yield Limit(
            longest,
            free,
            f"the longest that the hub can be, against the {side} shaft",
            when=known(free) & ~known(hub),
            ceiling=ceiling,
            margin=False,
            missing="part.hub_length",
        )


@rule(
    "Floating shaft span",
    unit="mm",
    source="Daido FORM-FLEX catalog, selection step 9",
    inputs=("shaft_gap", "max_speed", "speed"),
    applies=lambda axis, part: part.spans.present,
    needs="spans {shaft_gap} at {top_speed}",
)
def span(axis: AxisColumns, part: PartColumns) -> Limit:
    """The gap is at most Dmax in the lowest speed column at or above the highest speed, and never
    above 6,000 mm. Past the last column, 1,800 rpm, it fails beyond that column's figure and is
    otherwise unknown. With no speed given it is unknown."""
    speed = axis.top_speed
    longest = np.minimum(part.spans.at_or_above(speed), LONGEST_SPAN)
    at_speed = or_else(part.consult_spans.at_or_above(speed), longest)
    at_last = or_else(*(t.summary(last_value) for t in (part.consult_spans, part.spans)))
    ceiling = np.where(known(speed), or_else(at_speed, at_last), LONGEST_SPAN)
    return Limit(
        axis.shaft_gap,
        longest,
        ceiling=ceiling,
        causes=lambda: [Cause(~known(speed), "", missing="axis.speed")],
    )


@rule(
    "Critical speed of the spacer",
    unit="rpm",
    source="Rexnord's formula for a steel tube; the 70% is from the Falk Lifelign catalog",
    inputs=("shaft_gap", "max_speed", "speed"),
    applies=lambda axis, part: part.is_cut & ~part.spans.present & (part.gap > part.standard_gap),
    asked=given("top_speed"),
    needs="spans {shaft_gap} at {top_speed} without whirling",
)
def critical_speed(axis: AxisColumns, part: PartColumns) -> Conditions:
    """A spacer that is longer than its stock length, and has no table of spans, runs at no more
    than 70% of its critical speed, 1.21 × 10⁸ × √(D² + d²) ÷ gap² in rpm and mm. The tube's
    diameters follow from its mass and inertia for each mm. Where those are not published, it
    passes up to 3,600 rpm and is unknown above."""
    diameters = 1000 * np.sqrt(8 * part.inertia_per_mm / part.mass_per_mm)  # √(D² + d²)
    has_tube = (diameters > 0) & np.isfinite(diameters) & (part.estimated == 0)
    allowed = SHARE_OF_CRITICAL * STEEL_TUBE * diameters / part.gap**2
    yield Limit(axis.top_speed, allowed, when=has_tube)
    detail = "the tube of this longer spacer is not published: ask the maker"
    yield Holds(
        False, detail, when=~has_tube & (axis.top_speed > FASTEST_UNKNOWN_TUBE), known=False
    )


@rule(
    "Hub fixing",
    source=ROW,
    inputs=("fixing",),
    asked=lambda axis, part: axis.fixing != "",
    needs="has {fixing} hubs",
)
def fixing(axis: AxisColumns, part: PartColumns) -> Conditions:
    """Both hubs have the wanted fixing. A tapered bore counts as keyed or as friction."""
    wanted = axis.fixing
    by_taper = part.driver_taper & (wanted == "friction")
    for has, anyway in ((part.driver_fixing, by_taper), (part.driven_fixing, False)):
        yield Holds(
            (has == wanted) | anyway,
            "not sold with that fixing",
            known=has != "",
            missing="part.fixing",
        )


@rule(
    "Orientation",
    source="Daido FORM-FLEX catalog, floating shafts",
    inputs=("orientation",),
    applies=lambda axis, part: part.orientation != "",
    needs="may run {orientation}",
)
def orientation(axis: AxisColumns, part: PartColumns) -> Holds:
    """A floating shaft is of the vertical type when the shafts are vertical, and only then."""
    return Holds(part.orientation == axis.orientation, "made for the other orientation")
