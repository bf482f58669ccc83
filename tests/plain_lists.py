"""The plain checker's reading of the makers' lists: driven machines, restrictions and bushes."""

import math
import re
from functools import cache

import plain_train
from plain_train import POSITIONING, at_most

from shaftmate.catalog.loading.tables import makers_rows, table
from shaftmate.catalog.trade.applications import find_applications
from shaftmate.catalog.trade.duties import words_of

LOADS = ("steady", "small", "medium", "large", "impact")
UNLISTED = {"steady": 1.0, "small": 1.5, "medium": 2.0, "large": 2.5, "impact": 3.0}  # Omega's
POUNDING = ("crusher, ", "ball mill", "hammer mill", "vibrating", "punch press", "shear")
FALK = ("falk", "falk_gear", "falk_wrap")  # which share one list
LISTS = ("hrc", "renold", "rathi_tyre", "rathi_gear", *FALK, "omega", "thomas")


def machines(axis):
    return find_applications(axis.application) if axis.application else ()


@cache
def lines_for(machine, small_motor):
    """Every maker's lines that cover one of our machines. Any other is found by its words."""
    return [
        line
        for _, line in makers_rows("duties")
        if (
            machine.key in line.get("covers", "").split(";")
            if machine.key
            else words_of(machine.name) <= words_of(line["machine"])
        )
        and line.get("motor") != ("large" if small_motor else "small")
    ]


@cache
def lines_called(name, list_name):
    return [
        line
        for _, line in makers_rows("duties")
        if line["list"] == list_name and words_of(line["machine"]) == words_of(name)
    ]


def is_small(axis):
    """Rathi's fans are of two classes. A motor of unknown power is a large one."""
    return 0 < (axis.power or (axis.torque or 0) * (axis.speed or 0) / 9550) <= 7.5


def own_lines(axis, machine, list_name):
    covering = [ln for ln in lines_for(machine, is_small(axis)) if ln["list"] == list_name]
    # A name that we know from the lists alone keeps its own lines, whatever else it may mean.
    unkeyed = (ln for m in machines(axis) if not m.key for ln in lines_for(m, is_small(axis)))
    by_words = [line for line in unkeyed if line["list"] == list_name]
    return by_words or lines_called(axis.application, list_name) or covering


def readings(axis, list_name):
    """Each reading of the load, as (class, factor, note on hours). The worst of them counts."""
    found = []
    if "load" in axis.model_fields_set or not axis.application:
        found.append((axis.load, UNLISTED[axis.load], ""))
    for machine in machines(axis):
        if own := [line for line in own_lines(axis, machine, list_name) if "factor" in line]:
            found += [(ln.get("load"), float(ln["factor"]), ln.get("hours", "")) for ln in own]
            continue
        others = lines_for(machine, is_small(axis))
        load = max([machine.load, *(ln.get("load", "steady") for ln in others)], key=LOADS.index)
        factor = max([machine.coefficient, *(float(ln.get("factor", 0)) for ln in others)])
        found.append((load, factor, ""))
    return found


def heaviest(axis, list_name=None):
    """0 for `steady`, up to 3 for `large` and `impact`."""
    return min(3, max(LOADS.index(load) for load, _, _ in readings(axis, list_name)))


def listed_verdict(axis, list_name):
    """A maker who gives no factor refuses, or wants to be asked. The mildest reading counts."""
    found = []
    for machine in machines(axis):
        own = own_lines(axis, machine, list_name)
        remarks = {line.get("remark") for line in own}
        may_be_another = machine.vague and machine.reciprocating
        if not own or any("factor" in line for line in own) or may_be_another:
            return "pass"
        asked = "pass" if axis.service_factor else "unknown"  # The maker answers with a factor.
        found.append(asked if "ask" in remarks else "fail")
    return min(found, key=("pass", "unknown", "fail").index, default="pass")


@cache
def restrictions(folder, series, model):
    return [
        line
        for its_folder, line in makers_rows("restrictions")
        if its_folder == folder
        and series in line.get("series", series).split(";")
        and model in line.get("models", model).split(";")
        and line["effect"] in ("ask", "fail")
    ]


def reverses(axis):
    return axis.reversing and axis.motor not in POSITIONING


def pounds(axis):
    """The machine's torque is known to come in strokes or blows."""
    blows = [m.reciprocating or any(w in m.name for w in POUNDING) for m in machines(axis)]
    return bool(blows) and all(blows) and not any(machine.vague for machine in machines(axis))


def is_rough(axis):
    driven_by_power = axis.motor not in (*POSITIONING, "encoder")
    return axis.load != "steady" or axis.motor == "engine" or (driven_by_power and pounds(axis))


def has_own_rule_on_reversing(row):
    return any(ln["when"] == "reversing" for ln in restrictions(row.folder, row.series, row.model))


def restricted(axis, row, shafts, factor):
    """The verdict of each of the maker's restrictions that holds. `factor()` is Td ÷ the base."""
    speed = plain_train.speeds(axis)[1] or 0
    named = machines(axis)
    pistons = named and all(m.reciprocating and not m.vague for m in named)
    thickest = max(shaft or 0 for shaft in shafts)
    inches = max((d for d in shafts if d and abs(d - round(d)) > 0.005), default=0)
    for line in restrictions(row.folder, row.series, row.model):
        limit = float(line.get("figure", 0))
        holds = {
            "vertical": axis.orientation == "vertical",
            "engine": axis.motor == "engine",
            "piston": pistons,
            "engine_and_piston": pistons and axis.motor == "engine",
            "unchecked_vibration": (pistons or axis.motor == "engine")
            and not (speed and all(plain_train.inertias(axis))),
            "heavy_bore": thickest > limit and is_rough(axis),
            "factored_bore": thickest > limit * (row.bore_max or math.inf) + 0.005
            and not at_most(factor(), 1),
            "starts": axis.starts_per_hour > limit,
            "hot_and_heavy": axis.temperature > limit > 0 and not at_most(factor(), 1.5),
            "inch_bore": inches > (row.inch_bore_max or limit * (row.bore_max or math.inf)) + 0.005,
            "reversing": reverses(axis),
            "speed": not at_most(speed, limit),
            "rim_speed": not at_most(math.pi * (row.diameter or 0) / 1000 * speed / 60, limit),
            "hotter": not at_most(axis.temperature, limit),
            "colder": not at_most(limit, axis.temperature),
        }
        if holds[line["when"]]:
            yield "unknown" if line["effect"] == "ask" else "fail"


@cache
def bush_bores(bush, maker, smallest, largest):
    """The maker's own list, in mm. In a unit that it has none for, others' that fit the hub."""
    bores = []
    for unit, scale in (("mm", 1), ("in", 25.4)):
        number = re.search(r"\d+", bush)[0]
        lists = [ln for ln in table("bush-bores") if (ln["bush"], ln["unit"]) == (number, unit)]
        own = [line for line in lists if line["maker"] == maker]
        sizes = [float(bore) * scale for line in own or lists for bore in line["bores"].split()]
        # A hub's range is that of its metric bores.
        bores += [b for b in sizes if (own and unit == "in") or smallest <= b <= largest + 1e-9]
    return bores
