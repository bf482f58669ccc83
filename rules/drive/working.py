"""The drive train for a reader: each shaft's speed and torque, and the working that led there.

Every figure is the one that the rules used. A line's `working` carries its units, so that it holds
in any of them; an angle is in radians.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...quantities.messages import Message, Quantity, Template
from .torques import PEAK_OVER_RUNNING, Drive
from .train import (
    GRAVITY,
    STEEL_DENSITY,
    STEEL_SHEAR_MODULUS,
    Feed,
    before_gear,
    force_of,
    ramp_time,
    travel_of,
)

TORQUE, INERTIA, STIFFNESS = "N·m", "kg·m²", "N·m/rad"


@dataclass(slots=True)
class Step:
    """One line: name = formula = working = value."""

    name: str
    formula: str
    working: str
    value: float
    unit: str


@dataclass(slots=True)
class Shaft:
    """On the far side of a gear from the coupling, the torques are by the ratio alone."""

    speed: float | None  # the highest
    running_torque: float | None
    peak_torque: float | None


@dataclass(slots=True)
class Train:
    motor_shaft: Shaft
    output_shaft: Shaft  # the same where there is no gear
    force: float | None  # on the table
    driver_inertia: float | None  # at the coupling, as are the rest
    lowest_speed: float
    firings_per_turn: float | None
    steps: list[Step]  # they end with the torques from which the design torque is reached


def train_of(drive: Drive) -> Train | None:
    """None for an axis of which nothing but the motor is given."""
    axis, feed = drive.axis, drive.feed
    if not (feed or axis.gear_ratio):
        return None
    steps = [*_move(drive, feed), *_inertias(drive, feed), *_ramp(drive, feed)] if feed else []
    return Train(
        _shaft(drive, axis.behind_gear),
        _shaft(drive, 1 / before_gear(axis)),
        force_of(axis) if feed and feed.steady_torque is not None else None,
        drive.driver_inertia,
        drive.lowest_speed,
        drive.firings_per_turn,
        [*steps, *_torques(drive)],
    )


def _shaft(drive: Drive, turns: float) -> Shaft:
    """One that makes so many turns for one of the coupling."""
    speed, running, peak = drive.top_speed, drive.running_torque, drive.peak_torque
    return Shaft(speed and speed * turns, running and running / turns, peak and peak / turns)


def _u(value: float | None, unit: str) -> Quantity:
    return Quantity.of(value or 0, unit)


def _fill(formula: str, *values: object) -> Message:
    """A formula with values for its slots {0}, {1} and so on."""
    return Template(formula, **{str(at): value for at, value in enumerate(values)})


def _added(terms: Iterable[object]) -> Message:
    return Template("{terms: + }", terms=list(terms))


def _step(name: str, formula: str, working: str, value: float, unit: str) -> Step:
    return Step(Message(f"train.{name}"), formula, working, value, unit)


def _geared(ratio: float, sign: str, power: str = "") -> tuple[str, str]:
    """What a gear adds to a formula, and to its working."""
    return (f" {sign} R{power}", _fill(f" {sign} {{0}}{power}", ratio)) if ratio != 1 else ("", "")


def _move(drive: Drive, feed: Feed) -> Iterator[Step]:
    axis, ratio = drive.axis, before_gear(drive.axis)
    if not (travel := travel_of(axis)):
        return
    lead, rate = _u(travel, "mm"), _u(axis.feed_rate, "m/min")
    if axis.pulley_diameter:
        yield _step(
            "travel", "P = π·D", _fill("π × {0}", _u(axis.pulley_diameter, "mm")), travel, "mm"
        )
    if feed.speed:
        r, by = _geared(ratio, "×")
        yield _step(
            "speed", f"n = v ÷ P{r}", _fill("{0} ÷ {1}{2}", rate, lead, by), feed.speed, "rpm"
        )
    if feed.steady_torque is None:
        return
    weight = _fill("{0} × {1}", _u(axis.table_mass, "kg"), _u(GRAVITY, "m/s²"))
    terms: dict[str, object] = {}
    terms |= (
        {"μ·m·g": _fill("{0} × {1}", axis.friction_coefficient, weight)} if axis.table_mass else {}
    )
    terms |= {"m·g": weight} if axis.lifts else {}
    terms |= {"thrust": _u(axis.thrust, "N")} if axis.thrust or not terms else {}
    force = force_of(axis)
    yield _step("force", f"F = {' + '.join(terms)}", _added(terms.values()), force, "N")
    r, by = _geared(ratio, "÷")
    working = _fill("{0} × {1} ÷ (2π × {2}){3}", _u(force, "N"), lead, axis.drive_efficiency, by)
    yield _step("steady_torque", f"Ts = F·P ÷ (2π·η){r}", working, feed.steady_torque, TORQUE)


def _inertias(drive: Drive, feed: Feed) -> Iterator[Step]:
    axis = drive.axis
    r, by = _geared(before_gear(axis), "÷", "²")
    if feed.screw_inertia and feed.screw_stiffness:
        polar = _fill("π × ({0})⁴ ÷ 32", _u(axis.screw_diameter, "mm"))
        length = _u(axis.screw_length, "mm")
        working = _fill("{0} × {1} × {2}", _u(STEEL_DENSITY, "kg/m³"), polar, length)
        yield _step("screw_inertia", "Js = ρ·π·d⁴ ÷ 32 × L", working, feed.screw_inertia, INERTIA)
        working = _fill("{0} × {1} ÷ {2}", _u(STEEL_SHEAR_MODULUS / 1e9, "GPa"), polar, length)
        formula = "Ks = G·π·d⁴ ÷ 32 ÷ L"
        yield _step("screw_stiffness", formula, working, feed.screw_stiffness, STIFFNESS)
    if feed.driven_stiffness and (r or (feed.screw_stiffness and axis.load_stiffness)):
        springs = {"Ks": feed.screw_stiffness, "load": axis.load_stiffness}
        names = " + ".join(f"1 ÷ {name}" for name, k in springs.items() if k)
        figures = _added(_fill("1 ÷ {0}", _u(k, STIFFNESS)) for k in springs.values() if k)
        formula, working = f"K = 1 ÷ ({names}){r}", _fill("1 ÷ ({0}){1}", figures, by)
        yield _step("driven_stiffness", formula, working, feed.driven_stiffness, STIFFNESS)
    if feed.table_inertia:
        working = _fill("{0} × ({1} ÷ (2π))²", _u(axis.table_mass, "kg"), _u(travel_of(axis), "mm"))
        yield _step("table_inertia", "Jt = m·(P ÷ 2π)²", working, feed.table_inertia, INERTIA)
    if feed.driven_inertia:
        parts = {"Js": feed.screw_inertia, "Jt": feed.table_inertia, "load": axis.load_inertia}
        formula, working = _sum(parts, r, by)
        if axis.gear_inertia and axis.coupling_at == "motor":
            formula = " + ".join(filter(None, (formula, "gear")))
            working = _added((working, _u(axis.gear_inertia, INERTIA)))
        yield _step("driven_inertia", f"J = {formula}", working, feed.driven_inertia, INERTIA)
    if drive.driver_inertia and axis.coupling_at == "output":
        parts = {"rotor": axis.motor_inertia, "gear": axis.gear_inertia}
        formula, working = _sum(parts, *_geared(axis.behind_gear, "×", "²"))
        yield _step("driving_inertia", formula, working, drive.driver_inertia, INERTIA)


def _sum(inertias: dict[str, float | None], r: str = "", by: str = "") -> tuple[str, Message]:
    """Of those that are given, as a formula and as its working."""
    given = {name: _u(inertia, INERTIA) for name, inertia in inertias.items() if inertia}
    form = "({0}){1}" if r and len(given) > 1 else "{0}{1}" if given else ""
    return form.format(" + ".join(given), r), _fill(form, _added(given.values()), by)


def _ramp(drive: Drive, feed: Feed) -> Iterator[Step]:
    axis, seconds = drive.axis, ramp_time(drive.axis)
    if not (seconds and feed.speed and feed.move_torque and feed.motor_torque):
        return
    if axis.acceleration:
        working = _fill("{0} ÷ {1}", _u(axis.feed_rate, "m/min"), _u(axis.acceleration, "m/s²"))
        yield _step("acceleration_time", "t = v ÷ a", working, seconds, "s")
    ramp = _fill("2π × {0} ÷ {1}", _u(feed.speed, "rpm"), _u(seconds, "s"))
    driven = _u(feed.driven_inertia, INERTIA)
    working = _fill("{0} + {1} × {2}", _u(feed.steady_torque, TORQUE), driven, ramp)
    yield _step("move_torque", "Tm = Ts + J·2π·n ÷ t", working, feed.move_torque, TORQUE)
    (over_r, over), (r, by) = (_geared(axis.behind_gear, sign) for sign in "÷×")
    formula, working = f"Tm{over_r}", _fill("{0}{1}", _u(feed.move_torque, TORQUE), over)
    gear = axis.gear_inertia if axis.coupling_at == "output" else None
    if axis.motor_inertia or gear:
        names, ahead = _sum({"rotor": axis.motor_inertia, "gear": gear}, r, by)
        if axis.motor_inertia and gear and not r:  # With a ratio, the sum has its brackets.
            names, ahead = f"({names})", _fill("({0})", ahead)
        formula += f" + {names} × 2π·n ÷ t"
        working = _fill("{0} + {1} × {2}", working, ahead, ramp)
    if formula != "Tm":
        yield _step("motor_torque", formula, working, feed.motor_torque, TORQUE)
    if feed.inertia_ratio:
        r, by = _geared(axis.behind_gear, "÷", "²")
        formula, working = f"J{r}", _fill("{0}{1}", driven, by)
        if gear:
            formula, working = (
                f"({formula} + gear)",
                _fill("({0} + {1})", working, _u(gear, INERTIA)),
            )
        working = _fill("{0} ÷ {1}", working, _u(axis.motor_inertia, INERTIA))
        yield _step("inertia_ratio", f"{formula} ÷ rotor", working, feed.inertia_ratio, "")


def _torques(drive: Drive) -> Iterator[Step]:
    """The motor's, and which of those and the move's the coupling is sized on."""
    axis, feed, ratio = drive.axis, drive.feed, drive.axis.behind_gear
    r, by = _geared(ratio, "×")
    rated, speeds = drive.rated_torque, axis.motor_speeds
    if rated and speeds and axis.torque_of_power and rated == axis.torque_of_power * ratio:
        working = _fill("{0} ÷ (2π × {1}){2}", _u(axis.power, "kW"), _u(speeds[0], "rpm"), by)
        yield _step("rated_torque", f"power ÷ (2π × speed){r}", working, rated, TORQUE)
    elif rated and r:
        working = _fill("{0}{1}", _u(axis.torque, TORQUE), by)
        yield _step("rated_torque", f"torque{r}", working, rated, TORQUE)
    if (peak := drive.motor_peak) and drive.motor_peak_is_stated and r:
        working = _fill("{0}{1}", _u(peak / ratio, TORQUE), by)
        yield _step("motor_peak", f"peak_torque{r}", working, peak, TORQUE)
    elif peak and not drive.motor_peak_is_stated and peak > rated:
        working = _fill("{0} × {1}", PEAK_OVER_RUNNING, _u(rated, TORQUE))
        yield _step("motor_peak", f"{PEAK_OVER_RUNNING:g} × rated", working, peak, TORQUE)
    steady, move = (feed.steady_torque, feed.move_torque) if feed else (None, None)
    if running := drive.running_torque:
        options = {"the motor's": rated, "Ts": steady}
        if running not in options.values():  # With no rating, it may run at its peak.
            options |= {"the motor's peak": peak} if peak else {"Tm": move}
        yield _largest("running_torque", options, running)
    if drive.peak_torque:
        options = {"the motor's": peak, "Tm": move}
        if drive.peak_torque not in options.values():
            options["running"] = running
        yield _largest("peak_torque", options, drive.peak_torque)


def _largest(name: str, options: dict[str, float | None], value: float) -> Step:
    given = {word: _u(torque, TORQUE) for word, torque in options.items() if torque}
    form = "max({0})" if len(given) > 1 else "{0}"
    working = _fill(form, Template("{torques:; }", torques=list(given.values())))
    return _step(name, form.format("; ".join(given)), working, value, TORQUE)
