"""A second reading of the makers' documents: one axis, one row, ordinary floats and ifs.

It shares no code with the rules, and reads only the catalog's data. A capacity is a pair: a demand
up to the first figure is certain to pass, and one above the second is certain to fail.
"""

import math

import plain_lists
import plain_seating
import plain_train
from plain_lists import FALK
from plain_methods import INDUSTRIAL, design_torque, peak_demand, step
from plain_train import POSITIONING, at_most, worst

from shaftmate.catalog.loading.tables import table as data
from shaftmate.catalog.trade.frames import frame_shafts

INF = math.inf
NOT_KNOWN = (0.0, INF)
KINDS = ("parallel", "angular", "axial")
GMT_E = ((30, 1.0), (40, 0.8), (60, 0.7), (100, 0.55))
BORE_SLACK = 0.005
# Miki Pulley's shaft tolerances: the coarsest grade for each letter.
MADE_FOR = {"SRG": {"h": 7, "j": 6, "k": 6, "m": 6}}
MADE_FOR |= {f"SERVOFLEX SFC {form}": {"h": 7} for form in ("SA2", "DA2")}


def verdict(axis, row):
    """The verdict with the best hubs, or None when the row is not offered for this axis."""
    return best_of(verdicts_by_hubs(axis, row))


def best_of(by_hubs):
    best = None
    for found in by_hubs:
        if (outcome := worst(found.values())) == "pass":
            return outcome
        best = "unknown" if best == "unknown" else outcome
    return best


def verdicts_by_hubs(axis, row):
    """For each pair of hubs, verdicts by rule id. Rules that do not apply are left out."""
    for wanted, name in (
        (axis.kinds, row.kind),
        (axis.makers, row.maker),
        (axis.series, row.series),
    ):
        if wanted and name.lower() not in [item.lower() for item in wanted]:
            return
    if (row.cut_min is not None or row.needs_gap or row.spacers) and axis.shaft_gap is None:
        return
    variants = [with_spacer(row, spacer) for spacer in row.spacers] or [row]
    for variant, hubs in ((one, hubs) for one in variants for hubs in hub_pairs(axis, one)):
        found = check_hubs(axis, variant, hubs)
        for rule in axis.waive:
            if found.get(rule) in ("pass", "unknown", "fail"):
                found[rule] = "waived"
        yield {rule: outcome for rule, outcome in found.items() if outcome}


def with_spacer(row, spacer):
    """A stock spacer is in doubt down to 95% of its gap, and a cut one above its longest."""
    figures = spacer.model_dump(exclude_none=True, exclude={"model", "note", "errata"})
    if spacer.cut_min is None:
        figures["consult_min"] = 0.95 * spacer.gap
    elif spacer.cut_max is None:
        figures |= {"cut_max": spacer.gap, "consult_max": INF}
    return row.model_copy(update=figures | {"needs_gap": True})


def hub_pairs(axis, row):
    if not row.hub_set:
        return [(row, row)]
    hubs = [
        hub
        for hub in row.hubs
        if (hub.fixing != "friction" or axis.fixing == "friction")
        and (axis.driver_taper or not hub.taper)
        and not only_longer(hub, row.hubs)
    ]
    return [
        (driver, driven)
        for driver in hubs
        for driven in hubs
        if driver.side != "driven" and driven.side != "driver"
        if not (driver.extra_gap and driven.extra_gap)  # one end of a plug-in must plug in
        if (driver.fixing == "friction") == (driven.fixing == "friction") or driver.taper
    ]


def only_longer(hub, others):
    """Such a hub is checked when a code names it, but is not offered."""
    alike = ("fixing", "bore_min", "bore_max", "torque_by_bore", "bush", "extra_gap")
    return any(
        all(getattr(other, n) == getattr(hub, n) for n in alike)
        and bool(other.taper) == bool(hub.taper)
        and (other.length or 0) < (hub.length or 0)
        for other in others
    )


def check_hubs(axis, row, hubs):
    shafts = (axis.driver_shaft, axis.driven_shaft)
    from_frame = ()
    if axis.frame and not axis.driver_shaft and axis.coupling_at != "output":
        from_frame = frame_shafts(axis.frame, axis.speed or axis.max_speed, axis.poles)
        shafts = (from_frame[0], axis.driven_shaft)
    speed = plain_train.speeds(axis)[1]
    size = sized(axis, row, hubs)
    return {
        **strength(axis, row, hubs, shafts, size),
        "bore": unless(len(from_frame) > 1, bore(axis, row, hubs, shafts)),
        "speed": within(speed, times(exactly(row.max_speed), heat(axis, row))),
        **alignment(axis, row, size),
        "shaft_gap": shaft_gap(axis, row, hubs, shafts, size),
        "shaft_depth": plain_seating.shaft_depth(axis, row, hubs, shafts, size),
        "keyless_shaft": plain_seating.keyless_shaft(axis, hubs),
        "span": span(axis.shaft_gap, speed, row) if row.spans else None,
        "critical_speed": critical_speed(axis.shaft_gap, speed, row),
        "high_speed_train": high_speed_train(axis, speed),
        "restriction": restriction(axis, row, shafts),
        "draft": "unknown" if row.draft else None,
        "length": within(axis.max_length and size["length"], limit=axis.max_length),
        "diameter": within(row.swing_diameter or row.diameter, limit=axis.max_diameter),
        "inertia": within(size["inertia"], limit=axis.max_inertia),
        "mass": within(size["mass"], limit=axis.max_mass),
        "stiffness": within(axis.min_stiffness, exactly(size["stiffness"])),
        **plain_train.verdicts(axis, row, hubs, shafts, size),
        "radial_load": radial_load(axis, row),
        "temperature": temperature(axis.temperature, row),
        **construction(axis, row, hubs),
    }


def unless(doubt, outcome):
    return "unknown" if doubt and outcome == "pass" else outcome


def exactly(figure):
    return NOT_KNOWN if figure is None else (figure, figure)


def times(a, b):
    return (a[0] * b[0], a[1] * b[1])


def lesser(a, b):
    return (min(a[0], b[0]), min(a[1], b[1]))


def within(demand, capacity=None, limit=None):
    """The user's demand against a row's capacity, or a row's figure against the user's limit."""
    if capacity is None:
        if limit is None:
            return "not_checked"
        return "unknown" if demand is None else "pass" if at_most(demand, limit) else "fail"
    if demand is None:
        return "not_checked"
    if at_most(demand, capacity[0]):
        return "pass"
    return "unknown" if at_most(demand, capacity[1]) else "fail"


def heat(axis, row):
    factor = step(GMT_E, axis.temperature)
    if row.has_resin is False or row.procedure in (*INDUSTRIAL, "viva"):
        return (1.0, 1.0)
    if row.has_resin is None:
        return (factor or 0.0, 1.0)
    return (factor or 0.0, factor or GMT_E[-1][1])  # more heat cannot help


def grip(row, hub, shaft):
    table = hub.torque_by_bore
    for bush in data("bushes") if hub.bush and not table else ():
        if bush["bush"] in hub.bush:
            table = [(float(bush[end]), float(bush["torque"])) for end in ("bore_min", "bore_max")]
    if not table and (row.full_grip or hub.fixing == "key"):
        return (INF, INF)
    if not table:
        largest = hub.bore_max or max(hub.bores, default=None)
        if not largest:
            return NOT_KNOWN
        share = min((shaft or hub.bore_min or largest / 2) / largest, 1)
        return (row.rated_torque * share * (0.3 if row.kind == "jaw" else 0.8), INF)
    if shaft is None:
        return (min(torque for _, torque in table), max(torque for _, torque in table))
    below = [torque for size, torque in table if size <= shaft + BORE_SLACK]
    above = [torque for size, torque in table if size >= shaft - BORE_SLACK]
    return exactly(min(below[-1], above[0]) if below and above else None)


def strength(axis, row, hubs, shafts, size):
    rated = exactly(row.rated_torque)
    most = exactly(row.max_torque)
    if not row.max_torque:
        most = times(rated, (2, 3) if row.procedure == "gmt" else (1, 3))
    if row.procedure in (*FALK, "renoldflex"):
        most = (min(rated[0], most[0]), most[1])  # They compare a peak with the rating.
    if axis.radial_load and row.radial_torque:
        column = step(row.radial_torque, axis.radial_load)
        loaded = (column or 0, column or row.radial_torque[-1][1])  # nor can more load
        rated, most = lesser(rated, loaded), lesser(most, times(loaded, (1, 3)))
    held = (INF, INF)
    shares = plain_seating.filled(axis, row, hubs, shafts)
    for hub, shaft, share in zip(hubs, shafts, shares, strict=True):
        certain, best = grip(row, hub, shaft)
        if share < 1:
            certain = share * (row.rated_torque if certain == INF else certain)
        held = lesser(held, (certain, best))
    td, at_least = design_torque(axis, row)
    torque = within(td or None, lesser(times(rated, heat(axis, row)), held))
    stated, peak = plain_train.torques(axis).stated, peak_demand(axis, row, hubs, size["inertia"])
    no_holding_torque = axis.motor == "stepper" and not (axis.torque or stated)
    return {
        "torque": unless(at_least, torque),
        "holding_torque": "unknown" if no_holding_torque else None,
        "peak_torque": within(peak, lesser(times(most, heat(axis, row)), held)),
    }


def bore(axis, row, hubs, shafts):
    if shafts == (None, None):
        return "not_checked"
    found = []
    if axis.driver_taper and not getattr(hubs[0], "taper", ""):
        found.append("fail")
    fits = (axis.driver_tolerance, axis.driven_tolerance)
    for hub, shaft, fit in zip(hubs, shafts, fits, strict=True):
        if fit and row.series in MADE_FOR:
            found.append(tolerance(fit, shaft, MADE_FOR[row.series]))
        if shaft is None:
            continue
        bores = hub.bores
        if hub.bush and not bores:
            ends = hub.bore_min or 0, hub.bore_max or INF
            bores = plain_lists.bush_bores(hub.bush, row.maker, *ends)
        if bores:
            listed = any(at_most(abs(shaft - size), BORE_SLACK) for size in bores)
            found.append("pass" if listed else "fail")
        elif hub.bore_min and not at_most(hub.bore_min, shaft):
            found.append("fail")
        elif hub.bore_max:
            unlisted = not hub.bore_min and shaft < hub.bore_max / 2
            found.append(unless(unlisted, within(shaft, exactly(hub.bore_max))))
        else:
            found.append(within(shaft, (0, 0.65 * (row.diameter or INF))))
    return worst(found)


def tolerance(fit, shaft, grades):
    """A finer grade of the same letter lies inside the one that the bore is made for."""
    if fit == "+0.010":
        return "pass" if shaft == 35 else "unknown"
    letter = fit.rstrip("0123456789")
    return "pass" if int(fit[len(letter) :]) <= grades.get(letter, 0) else "unknown"


def sized(axis, row, hubs):
    """The row's figures with these hubs, and cut to the gap."""
    size = {name: getattr(row, name) for name in ("length", "mass", "inertia", "stiffness")}
    size |= {name: getattr(row, name) for name in ("gap", "consult_min", "element_span", *KINDS)}
    added = dict.fromkeys(("length", "mass", "inertia", "gap"), 0.0)
    if row.hub_set:
        added = {name: sum(getattr(hub, f"extra_{name}") for hub in hubs) for name in added}
        for name in ("mass", "inertia") if hubs[0].paired else ():
            pairs = [getattr(hub, f"pair_{name}") for hub in hubs]
            size[name] = None if None in pairs else max(pairs)
    added["consult_min"] = added["gap"]
    if row.cut_min is not None:
        longer = axis.shaft_gap - row.gap
        added["length"] += longer
        added["mass"] += max(0, longer) * row.mass_per_mm
        added["inertia"] += max(0, longer) * row.inertia_per_mm
        if row.stiffness and row.compliance_per_mm:
            size["stiffness"] = 1 / (1 / row.stiffness + max(0, longer) * row.compliance_per_mm)
        if row.element_span:
            size["element_span"] = max(0, row.element_span + longer)
            size["parallel"] = size["element_span"] * math.tan(math.radians(row.angular))
    for name, more in added.items():
        if size[name] is not None:
            size[name] += more
    return size


def alignment(axis, row, size):
    stated = plain_seating.misalignments(axis)
    allowed = {kind: exactly(size[kind]) for kind in KINDS}
    speed = plain_train.speeds(axis)[1]
    if row.misalignment_speed and speed and speed > row.misalignment_speed:
        for kind in ("parallel", "angular"):
            allowed[kind] = times(allowed[kind], (row.misalignment_speed / speed, 1))
    found = {kind: within(stated.get(kind), allowed[kind]) for kind in KINDS}
    for kind in KINDS:
        takes_none = size[kind] == 0 or row.kind == "rigid"
        single = row.elements == 1 and row.kind in ("disc", "")
        if kind not in stated and (takes_none or (kind == "parallel" and single)):
            found[kind] = "unknown"

    def each_within(share):
        if not stated:
            return "not_checked"
        # The share and the lowering for speed are two limits on the printed figure.
        shares = {kind: times(exactly(size[kind]), (share, share)) for kind in stated}
        return worst(within(x, lesser(shares[kind], allowed[kind])) for kind, x in stated.items())

    if sum(x > 0 for x in stated.values()) >= 2:
        found["combined_misalignment"] = each_within(1 / 2)
    if axis.misalignment == "installed":
        found["operating_margin"] = each_within(1 / 3)
    if row.maker == "Daido" or row.element_span is not None:
        found["element_load"] = element_load(stated, size) if stated else "not_checked"
    return found


def element_load(stated, size):
    offset, angle, known = stated.get("parallel"), stated.get("angular", 0), True
    if offset and size["element_span"] is None:
        known = False
    elif offset:
        angle += math.degrees(math.atan2(offset, size["element_span"]))
    load = 0
    for demand, allowance in ((angle, size["angular"]), (stated.get("axial"), size["axial"])):
        if demand and allowance is None:
            known = False
        elif demand:
            load += demand / allowance if allowance else INF
    return within(load, (1, 1)) if known else "unknown"


def shaft_gap(axis, row, hubs, shafts, size):
    if (gap := axis.shaft_gap) is None:
        return "not_checked"
    if hub := plain_seating.clamping_hub(row, hubs):
        return plain_seating.clamped_gap(axis, row, hub, shafts)
    if row.cut_min is not None:
        low, high = row.cut_min, row.cut_max or INF
        lowest, highest = low if row.consult_min is None else row.consult_min, row.consult_max
    elif size["gap"] is None:
        return "fail" if size["length"] and gap >= size["length"] else "unknown"
    elif row.projection is None:
        low, high = size["gap"] - 0.25, size["gap"] + 0.25
        lowest, highest = size["consult_min"] or 0, None
    else:
        low, high = size["gap"] - 2 * row.projection, size["gap"] + 0.25
        lowest, highest = low, None
    if at_most(low, gap) and at_most(gap, high):
        return "pass"
    return "unknown" if at_most(lowest, gap) and at_most(gap, highest or high) else "fail"


def span(gap, speed, row):
    ceilings = row.consult_spans or row.spans
    if speed is None:
        return within(gap, (0, 6000))
    if step(row.spans, speed) is None:
        return within(gap, (0, ceilings[-1][1]))
    return within(gap, (min(step(row.spans, speed), 6000), step(ceilings, speed)))


def critical_speed(gap, speed, row):
    """Of a cut spacer. For a tube, J ÷ m is (D² + d²) ÷ 8."""
    if row.cut_min is None or row.spans or gap <= row.gap:
        return None
    if not speed:
        return "not_checked"
    if row.mass_per_mm and row.inertia_per_mm and not row.estimated:
        squares = 8e6 * row.inertia_per_mm / row.mass_per_mm
        return within(speed, exactly(0.7 * 1.21e8 * math.sqrt(squares) / gap**2))
    return "pass" if at_most(speed, 3600) else "unknown"


def high_speed_train(axis, speed):
    large = not at_most(plain_train.kilowatts(axis) or 0, 750)
    return "unknown" if large and not at_most(speed or 0, 3600) else None


def restriction(axis, row, shafts):
    def factor():
        running, peak, _, _ = plain_train.torques(axis)
        return design_torque(axis, row)[0] / ((peak if axis.motor in POSITIONING else running) or 1)

    found = [*plain_lists.restricted(axis, row, shafts, factor)]
    found.append(
        plain_lists.listed_verdict(axis, "falk" if row.procedure in FALK else row.procedure)
    )
    return None if worst(found) == "pass" else worst(found)


def radial_load(axis, row):
    return within(axis.radial_load, exactly(row.radial_torque[-1][0] if row.radial_torque else 0))


def temperature(degrees, row):
    found = []
    outside = "fail" if row.has_resin else "unknown"
    if row.temperature_min is None:
        found.append("pass" if degrees >= -20 else outside)
    else:
        found.append("pass" if at_most(row.temperature_min, degrees) else "fail")
    if row.temperature_max is None:
        may_be_resin = row.has_resin is not False
        found.append(unless(may_be_resin and degrees > 80, "pass" if degrees <= 100 else outside))
    else:
        found.append("pass" if at_most(degrees, row.temperature_max) else "fail")
    return worst(found)


def construction(axis, row, hubs):
    servo = axis.motor in POSITIONING
    found = {"backlash": "not_checked", "fixing": "not_checked"}
    if servo if axis.zero_backlash is None else axis.zero_backlash:
        found["backlash"] = {True: "pass", False: "fail", None: "unknown"}[row.zero_backlash]
    if axis.fixing:
        found["fixing"] = worst(
            "unknown" if not hub.fixing else "pass" if hub.fixing == axis.fixing else "fail"
            for hub in hubs
            if not (getattr(hub, "taper", "") and axis.fixing == "friction")  # a taper grips
        )
    if row.orientation:
        found["orientation"] = "pass" if row.orientation == axis.orientation else "fail"
    if row.kind == "beam":
        found["motor_type"] = "fail" if axis.motor in ("induction", "dc") else "pass"
    if "misumi" in (row.maker.lower(), row.procedure) and row.kind in ("disc", "beam", "oldham"):
        suits = servo != (row.kind == "oldham")
        found["motor_type"] = "unknown" if axis.motor == "encoder" else "pass" if suits else "fail"
    return found
