"""A list of motors describes motors: what its columns say together."""

import re
from collections.abc import Iterator, Mapping
from functools import cache

from ...catalog.catalog import name_key
from ...catalog.loading.tables import builtin_couplings
from ...catalog.motors.motor import library_in_use
from ...catalog.trade.frames import stepper_shafts
from ...quantities import measures as q
from ...quantities.errors import quote
from ...quantities.fields import keyword
from ...quantities.motor_words import motor_kind
from ...quantities.notation import listing
from ...rules.drive.axis import Axis
from .cells import shown
from .columns.column import SYNONYM, UNKNOWN, Column
from .columns.guesses import DOUBTFUL, guess
from .columns.vocabulary import Heading, Vocabulary

# NEMA's nameplate service factors end here. A coupling's begin at 1, and are mostly higher.
LARGEST_OVERLOAD = 1.4
NAMEPLATE_FACTOR = "is the motor's overload rating, and not the coupling's service factor"
POSITIONING = ("servo", "stepper", "brushless")

_OF_THE_MOTOR = "describes the motor"
_NAMEPLATE = {"nameplate", "step", "kv", "standard", "poles", "frame"}
_DESCRIBING = {*_NAMEPLATE, "maker", "model", "holding", "inertia"}
_SYNCHRONOUS = re.compile(r"(?i)s[yií]nc|синхр|同[期步]")
_STEP_ANGLES = {"0.9", "1.8", "0.72", "1.2", "7.5"}


@cache
def axis_vocabulary() -> Vocabulary:
    return Vocabulary(Axis, Axis.model_fields, "axes")


def review(columns: list[Column], flags: Mapping[str, object]) -> None:
    """Judge the columns of a list of axes by their neighbours."""
    for column in columns:
        if column.heading and not column.is_ours and column.rank >= SYNONYM:
            _doubt_name(column, columns)
    kinds = {motor_kind(cell) for c in columns if c.field == "motor" for cell in c.cells}
    kinds = (
        {motor_kind(flags["motor"])} if "motor" in flags else kinds or {implied_kind(columns)[0]}
    )
    for column in columns:
        is_flange = all(re.fullmatch(r"(?i)(nema\W*)?\d+", shown(cell)) for cell in column.cells)
        if kinds <= set(POSITIONING) and not column.is_ours:
            if kinds == {"stepper"} and _gives_stepper_shafts(column, columns):
                column.read_as(Heading("frame"), "lenient", SYNONYM, "it has NEMA stepper sizes")
            elif column.field == "frame" and is_flange:
                column.leave("is a flange size, which does not fix the shaft")
            elif column.field in ("poles", "line_frequency"):
                column.leave(_OF_THE_MOTOR)
    _choose_duty(columns, flags)
    if flags.keys().isdisjoint(axis_vocabulary().keys):
        _insist_on_motor_models(columns)
    for column in columns:
        if column.why == UNKNOWN and column.parsed.meanings & (_NAMEPLATE | {"maker", "series"}):
            column.why = _OF_THE_MOTOR


def _gives_stepper_shafts(column: Column, columns: list[Column]) -> bool:
    """NEMA sizes, some of which have one shaft, in a list that gives the shaft in no other way."""
    others = (other for other in columns if other is not column)
    if column.role == "aside" or any(other.field in ("driver_shaft", "frame") for other in others):
        return False
    if column.field != "frame" and column.parsed.meanings.isdisjoint({"frame", "standard"}):
        return False
    shafts = [stepper_shafts(shown(cell)) for cell in column.cells]
    return all(shafts) and any(len(choices) == 1 for choices in shafts)


def _insist_on_motor_models(columns: list[Column]) -> None:
    """Where only the motor's model can give the duty, one that we do not know is the fault."""
    vocabulary = axis_vocabulary()
    if any(column.field in (*vocabulary.keys, "feed_rate", "motor_model") for column in columns):
        return
    for column in (c for c in columns if c.role != "aside" and not c.is_ours):
        heading = vocabulary.heading(column.text)
        if heading and heading.field == "motor_model":
            column.read_as(heading, "lenient", SYNONYM, "by its name")
            return
        if column.parsed.meanings & {"motor", "model", "type"} and _names_known_motors(column):
            column.read_as(Heading("motor_model"), "lenient", SYNONYM, "it names motors we know")
            return


def _names_known_motors(column: Column) -> bool:
    known = sum(shown(cell) in library_in_use() for cell in column.cells)
    return 2 * known >= len(column.cells) > 0


def _meanings(columns: list[Column], but: Column | None = None) -> set[str]:
    others = (c for c in columns if c is not but and c.role != "aside" and not c.is_ours)
    found = {meaning for column in others for meaning in column.parsed.meanings}
    if any(re.fullmatch(r"(?i)[VA]|.*[(\[](?:k?V|A)[)\]]", column.text) for column in columns):
        found.add("nameplate")
    return found


def _doubt_name(column: Column, columns: list[Column]) -> None:
    """Headings of ours that a list of motors uses for the motor."""
    vocabulary, around = axis_vocabulary(), _meanings(columns, but=column)
    texts = [shown(cell) for cell in column.cells]
    if not texts:
        return
    if column.field in ("series", "makers") and around & _DESCRIBING:
        ours = {
            name_key(row.series if column.field == "series" else row.maker)
            for row in builtin_couplings()
        }
        if not any(name_key(part) in ours for text in texts for part in re.split("[,;|]", text)):
            column.leave(_OF_THE_MOTOR)
    elif column.field == "service_factor":
        figures = [f or 0 for f in column.figures(Heading("service_factor"), vocabulary)]
        small = 2 * sum(figure <= LARGEST_OVERLOAD for figure in figures) >= len(figures) > 0
        if small and (around & _NAMEPLATE or 1.15 in figures):
            column.leave(NAMEPLATE_FACTOR)
    elif column.field == "angular" and "holding" in around and set(texts) <= _STEP_ANGLES:
        column.leave(_OF_THE_MOTOR)
    elif column.field == "motor" and _names_models(column, texts):
        column.read_as(Heading("name"), "lenient", 2, "its values are names, not kinds of motor")
    elif column.field == "load" and not column.figures(Heading("load"), vocabulary):
        if all(text[0].isdigit() for text in texts):
            column.leave("has values that do not fit load")
        elif column.mostly_fits(Heading("application"), vocabulary):
            guess(column, vocabulary)
    elif column.field == "name" and len(texts) > 3 and 2 * len(set(texts)) <= len(texts):
        column.rank = 0  # Drive: VFD, DOL, DOL…


def _names_models(column: Column, texts: list[str]) -> bool:
    """`Motor` may head names, and `Motor type` a maker's type codes."""
    others = [text for text in texts if not motor_kind(text)]
    coded = [text for text in others if re.search(r"\d", text)]
    is_bare = "type" not in column.parsed.meanings and len(set(others)) == len(others) > 2
    return 2 * len(coded) > len(texts) or (is_bare and 2 * len(others) > len(texts))


def _choose_duty(columns: list[Column], flags: Mapping[str, object]) -> None:
    """A doubtful column is sized on only for want of a better one, and never lowers a figure."""
    sure = {c.field for c in columns if c.rank >= 0 and c.role != "raises"} | flags.keys()
    for column in (c for c in columns if c.field and c.rank < 0 and c.role != "raises"):
        has_duty = sure & {"torque", "peak_torque", "power"}
        if column.field in ("peak_torque", "max_speed") and (has_duty or column.field in sure):
            column.role = "raises"
        elif column.field in sure or (column.field in ("torque", "power") and has_duty):
            column.leave(UNKNOWN)
        elif sum(c.field == column.field and c.rank == column.rank for c in columns) > 1:
            column.rank = DOUBTFUL
    fields = {c.field for c in columns if c.role != "raises"} | flags.keys()
    lacks_speed = "power" in fields and not fields & {"speed", "torque", "peak_torque", "poles"}
    # Small DC motors are listed by stall torque, no-load speed and a power that gives no torque.
    is_dc_list = any(map(_is_stall_or_no_load, columns))
    lacks_duty = not fields & {"torque", "peak_torque", "power"} or (lacks_speed and is_dc_list)
    for column in columns:
        heading, meanings = column.heading, column.parsed.meanings
        if not heading:
            continue
        if column.role == "raises" and heading.field == "peak_torque":
            if lacks_duty and "ratio" not in meanings:
                # A stall torque is a DC motor's peak, but what a servo gives all day.
                why = "it is the only torque, and taken as the running one"
                column.read_as(heading._replace(field="torque"), "lenient", 0, why)
        elif _SYNCHRONOUS.search(column.text) and heading.field == "max_speed" and lacks_speed:
            column.read_as(heading._replace(field="speed"), "lenient", 0, "it is the only speed")
        if column.role == "raises":
            column.why = "counts only where it is above the figure otherwise sized on"


def _is_stall_or_no_load(column: Column) -> bool:
    if column.field == "max_speed":
        return "idle" in column.parsed.meanings and not _SYNCHRONOUS.search(column.text)
    return column.role == "raises" and "stall" in column.text.lower()


def implied_kind(columns: list[Column]) -> tuple[str | None, list[Column]]:
    """The kind of motor that a table's columns are those of, and the columns that show it."""
    shown_columns = [c for c in columns if c.role != "aside" and c.cells and not c.is_ours]

    def meaning(name: str) -> list[Column]:
        return [c for c in shown_columns if name in c.parsed.meanings]

    holding = [c for c in meaning("holding") if c.field == "torque"]
    if signs := holding + [c for c in meaning("step") if not c.parsed.unknown]:
        return "stepper", signs
    fields = {c.field: c for c in columns if c.field and c.cells and c.role != "raises"}
    rated = fields.get("torque") or fields.get("power")
    inertia = [c for c in columns if c.field == "motor_inertia" or c in meaning("inertia")]
    inertia = [c for c in inertia if "driven" not in c.parsed.meanings]
    if rated and "peak_torque" in fields and inertia and "frame" not in fields:
        signs = [rated, fields["peak_torque"], inertia[0]]
        if not all(column.is_ours for column in signs):
            return "servo", signs
    for kind in POSITIONING:  # as in a link to Servo-Motor-Catalog.pdf on every row
        if signs := [c for c in shown_columns if not c.field and _mostly_names(c, kind)]:
            return kind, signs[:1]
    # A supply of 6.6 kV is not a speed constant.
    signs = [c for c in meaning("kv") if "nameplate" not in c.parsed.meanings]
    signs = [c for c in signs if all(re.match(r"\d{2,4}\b", shown(x)) for x in c.cells)]
    if signs and any(float(re.split(r"\D", shown(x))[0]) > 35 for x in signs[0].cells):
        return "brushless", signs
    return None, []


def _mostly_names(column: Column, kind: str) -> bool:
    return 2 * sum(motor_kind(cell) == kind for cell in column.cells) > len(column.cells)


def kind_statement(kind: str, signs: list[Column], flags: bool) -> str:
    headings = listing([f'"{quote(column.text)}"' for column in signs])
    cure = f"a motor column{' or --motor' * flags} says otherwise"
    return f"motor = {kind} wherever none is stated, because of {headings}; {cure}"


def kind_doubt(columns: list[Column], titles: list[str], flags: bool) -> str | None:
    """Where a list that does not say its kind of motor seems not to be of induction motors."""
    fields = {column.field for column in columns if column.role != "raises" and not column.is_ours}
    named = ((motor_kind(text), text) for text in (*titles, *(c.text for c in columns)))
    if sign := next(((kind, text) for kind, text in named if kind in POSITIONING), None):
        kind, why = sign[0], f'"{quote(sign[1])}" speaks of {sign[0]} motors'
    elif {"torque", "peak_torque"} <= fields and not fields & {"frame", "poles"}:
        kind, why = "servo", "a peak beside a rated torque is usual for servos"
    else:
        return None
    cure = f"--motor {kind}" if flags else "a motor column"
    return f"the rows are sized as induction motors, though {why}; {cure} says otherwise"


def word_statements(columns: list[Column]) -> Iterator[str]:
    """How everyday names of motors were taken."""
    words = {
        shown(cell): motor_kind(cell) for c in columns if c.field == "motor" for cell in c.cells
    }
    taken = [
        f'"{word}" as {kind}'
        for word, kind in words.items()
        if kind and keyword(word).replace("_", "").removesuffix("motor") != kind
    ]
    if taken:
        yield f"took the motor {listing(taken)}"


def is_overload_rating(cell: object) -> bool:
    try:
        return (q.FACTOR.read(cell) or 0) <= LARGEST_OVERLOAD
    except ValueError:
        return True
