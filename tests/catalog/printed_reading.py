"""What the shipped Daido rows and hubs must hold, worked out from the tables in printed/.

Those tables are a second extraction of the makers' catalogs, made without tools/convert. They keep
every misprint, so each correction is applied here, beside the id of its erratum. Never refresh them
from catalog/data. Columns are two or more spaces apart, and `-` is an empty cell.
"""

import math
import re
from pathlib import Path

ANGLE = {"A": 1, "E": 0.7, "G": 0.5, "S": 0.35, "U": 0.25}
SPEEDS = (500, 600, 720, 750, 900, 1000, 1200, 1500, 1800)
STEEL = 7870e-9  # kg/mm³
_NAMES = ("size", "part", "checksum")


def _cell(column, text):
    if text == "-":
        return None
    return float(text) if column not in _NAMES and re.fullmatch(r"[\d.]+(e-?\d)?", text) else text


def _read():
    for path in (Path(__file__).parent / "printed").glob("*.txt"):
        for block in path.read_text(encoding="utf-8").split("\n\n"):
            (title,), head, *lines = (re.split(" {2,}", line) for line in block.splitlines())
            rows = [{k: _cell(k, v) for k, v in zip(head, line, strict=True)} for line in lines]
            yield title.strip("[]"), rows


PRINTED = dict(_read())


def sizes(title):
    return {row["size"]: row for row in PRINTED[title]}


def _coupling(letter, p):
    """Two elements, with the hub flanges D apart."""
    return {
        "elements": 2,
        "angular": ANGLE[letter],
        "rated_torque": p["torque"],
        "max_speed": p["speed"],
        "bore_max": p["Emax"],
        "axial": p["float"],
        "stiffness": p["stiffness"],
        "inertia": p["J"],
        "mass": p["mass"],
        "diameter": p["A"],
        "length": p.get("B") or p["D"] + 2 * p["F"],
        "gap": p["D"],
        "element_span": p["D"] - p["G"],
        "parallel": p.get("parallel") or (p["D"] - p["G"]) * math.tan(math.radians(ANGLE[letter])),
        "bore_min": p.get("rough"),
    }


def _bolts(letter, size):
    p = sizes(f"{letter} bolts")[size]
    return {"bolt_head": p["head"], "bolt_torque": p["torque"]}


def _fitting(letter, size):
    p = sizes(f"{letter} fitting")[size]
    return _bolts(letter, size) | {"projection": p["projection"], "gauge_reading": p["gauge"]}


def _spans(letter, size):
    """Daido asks to be consulted past 6,000 mm, and leaves those cells empty."""
    p = sizes(f"{letter} spans")[size]
    return tuple((speed, min(p[str(speed)] or 6000, 6000)) for speed in SPEEDS)


def _tube(t):
    """Printed per centimetre. 1 ÷ stiffness = (1 ÷ K + L ÷ Y) ÷ 10⁵."""
    return {
        "mass_per_mm": t["M2"] / 10,
        "inertia_per_mm": t["J2"] / 10,
        "compliance_per_mm": 1e-5 / t["Y"] / 10,
    }


def _floating(letter, size, p):
    t = sizes(f"{letter} floating")[size]
    inertia = t["J1"] * (1e-4 if letter == "A" else 1)  # a-floating-inertia
    shortest = {"D": t["S"] * 10, "B": None, "mass": t["M1"], "J": inertia}
    row = _coupling(letter, p | shortest | {"stiffness": t["K"] * 1e5})
    row |= _tube(t) | _fitting(letter, size)
    row |= {"cut_min": t["S"] * 10, "spans": _spans(letter, size), "orientation": "horizontal"}
    if letter == "E" and size in ("03", "04"):  # e-floating-span
        row |= {"spans": _spans("A", "40"), "consult_spans": row["spans"]}
    yield f"{letter}5-{size}", row
    yield f"{letter}6-{size}", row | {"orientation": "vertical"}


def _type_a():
    for size, shape in sizes("A3 size").items():
        a3, ax, a4 = (sizes(series)[size] for series in ("A3", "AX", "A4"))
        a4 = a4 | {"stiffness": a4["stiffness"] * 1e4}  # a4-stiffness
        end_float = sizes("A-plug-in").get(size, {}).get("float")  # a-end-float
        shape, fitting = shape | {"float": end_float}, _fitting("A", size)
        columns = enumerate(("third", "two_thirds", "full"), 1)  # a3-radial-columns
        single = {
            "elements": 1,
            "element_span": 0,
            "parallel": 0,
            "axial": end_float and end_float / 2,  # a3-end-float
            "radial_torque": tuple((a3["radial"] * n / 3, a3[name]) for n, name in columns),
        }
        yield f"A3-{size}", _coupling("A", shape | a3 | {"D": shape["G"]}) | fitting | single
        shape |= {"B": None}
        short, standard = (_coupling("A", shape | p) | fitting for p in (ax, a4))
        yield f"AX-{size}", short
        yield f"A4-{size}", standard

        # spacer-estimate: the steeper of the tube and the step from AX to A4, to four figures.
        tube = _tube(sizes("A floating")[max(size, "10")])
        steps = (
            a4["mass"] - ax["mass"],
            a4["J"] - ax["J"],
            1 / a4["stiffness"] - 1 / ax["stiffness"],
        )
        slopes = {
            field: float(f"{max(tube[field], step / (a4['D'] - ax['D'])):.4g}")
            for field, step in zip(tube, steps, strict=True)
        }
        yield f"AB-{size}", standard | slopes | {"cut_min": ax["D"], "cut_max": a4["Dmax"]}
        if size != "05":
            floating = dict(_floating("A", size, shape | a4))
            yield from floating.items()
            yield f"A7-{size}", floating[f"A5-{size}"] | single


def _types_e_to_u():
    for letter in "EG":
        for size, p in sizes(f"{letter}4").items():
            standard = _coupling(letter, p) | _fitting(letter, size)
            t = sizes(f"{letter} floating")[size]
            lengths = {"cut_min": p["D"], "cut_max": t["S"] * 10}  # spacer-range
            lengths |= {"consult_min": 2 * p["G"], "consult_max": _spans(letter, size)[-1][1]}
            yield f"{letter}4-{size}", standard
            yield f"{letter}B-{size}", standard | lengths | _tube(t)
            yield from _floating(letter, size, p)
    for letter in "SU":
        for size, p in sizes(f"{letter}4").items():
            row = _coupling(letter, p | {"stiffness": p["stiffness"] * 100})  # su-stiffness
            yield f"{letter}4-{size}", row | {"consult_min": p["D"] - 2 * p["G"]}


def _plug_ins():
    # plug-in-6-stiffness, plug-in-8-stiffness and plug-in-inertia
    for letter, stiffer, heavier in (("A", 1, 1), ("E", 0.1, 100), ("G", 1e5, 100)):
        for size, p in sizes(f"{letter}-plug-in").items():
            used = {"stiffness": p["stiffness"] * stiffer, "J": p["J"] * heavier}
            row = _coupling(letter, p | used | {"B": p["B1"], "Emax": p["E1max"]})
            row |= {"gap": p["L1"], "consult_min": p["L1"] - 2 * p["G"]}  # plug-in-gap
            yield f"{letter}-plug-in-{size}", row | _bolts(letter, size)
    for letter in "EG":
        for size, p in sizes(series := f"{letter}B-single-plug-in").items():
            used = {"stiffness": p["stiffness"] * 100, "Emax": p["ENmax"]}  # single-end-stiffness
            row = _coupling(letter, p | used) | {"gap": None}
            yield f"{series}-{size}", row | _bolts(letter, size)
        for size, p in sizes(series := f"{letter}B-double-plug-in").items():
            row = {"elements": 2, "angular": ANGLE[letter], "rated_torque": p["torque"]}
            row |= {"bore_max": p["Emax"], "diameter": p["A"], "length": p["B"], "mass": p["mass"]}
            yield (
                f"{series}-{size}",
                row | {"gap": p["DS"], "consult_min": 0} | _bolts(letter, size),
            )


def daido_rows():
    return dict([*_type_a(), *_types_e_to_u(), *_plug_ins()])


def _hub(bore, length, boss, **more):
    return {"bore_max": bore, "length": length, "boss": boss, **more}


def _steel(diameter, length):
    """Mass and inertia of a solid cylinder."""
    mass = STEEL * math.pi * diameter**2 / 4 * length
    return mass, mass * (diameter / 2000) ** 2 / 2


def _extras(mass, inertia):
    return {"extra_mass": float(f"{mass:.3g}"), "extra_inertia": float(f"{inertia:.3g}")}


def keyed_hubs(size):
    """The keyed hubs of one size of type A, by letter."""
    n, z = sizes("HN HP")[size], sizes("HZ HK HY")[size]
    screw = next(row for row in PRINTED["set screws"] if row["part"] == n["part"])
    hubs = {
        "N": _hub(n["Emax"], n["FN"], n["H"], bore_min=n["rough"]),
        "P": _hub(n["Emax"], n["FP"], n["H"], bore_min=n["rough"]),
        "Z": _hub(z["Emax"], z["FZ"], z["H"], bore_min=z["rough"]),
        "K": _hub(z["Emax"], z["FK"], z["H"], bore_min=z["rough"]),
    }
    if z["HY"]:
        hubs["Y"] = _hub(z["EY"], z["FZ"], z["HY"], bore_min=z["rough"])
    if size == "15":
        del hubs["Z"]  # Out of production.
    for letter, hub in hubs.items():
        own, standard = _steel(hub["boss"], hub["length"]), _steel(n["H"], n["FN"])
        hub |= _extras(own[0] - standard[0], own[1] - standard[1])
        hub |= {"part": f"H{letter}{n['part']}", "extra_length": hub["length"] - n["FN"]}
        hub |= {"set_screw": screw["screw"]}
        hub |= {"set_screw_at": screw["long" if letter in "PK" else "short"]}
    return hubs


TYPE_A_HUBS = {hub["part"]: hub for size in sizes("HN HP") for hub in keyed_hubs(size).values()}


def rings(hub):
    """The printed Spannelement row for each bore that a type A hub takes.

    Daido lists the smallest hubs for a ring. The spectacle-wrench design is preferred, and within
    a design the row of this hub, or else of the largest smaller one.
    """
    found = {}
    for title in ("rings, wrench", "rings, spectacle wrench"):
        for p in PRINTED[title]:
            listed = TYPE_A_HUBS[p["hub"]]
            no_smaller = hub["part"][2:] >= p["hub"][2:] and hub["boss"] >= listed["boss"]
            if no_smaller and hub["boss"] >= p["boss"] and p["bore"] >= hub["bore_min"]:
                found[p["bore"]] = p
    return dict(sorted(found.items()))


def _friction(hub, taken):
    """ring-estimate: the flange of the largest ring, and bolt heads as tall as the bolt is wide."""
    p = taken[max(taken)]
    mass, inertia = _steel(p["A"], p["F"])
    head = int(re.search(r"M(\d+)", p["bolts"])[1])
    return (
        hub
        | _extras(hub["extra_mass"] + mass, hub["extra_inertia"] + inertia)
        | {"extra_length": hub["extra_length"] + p["F"] + head}
        | {"bore_min": min(taken), "bore_max": max(taken), "bores": tuple(taken)}
        | {"torque_by_bore": tuple((bore, ring["torque"]) for bore, ring in taken.items())}
    )


def _type_a_hubs(size):
    for letter, hub in keyed_hubs(size).items():
        yield f"{letter} key", hub
        hub = hub | {"set_screw": "", "set_screw_at": None}
        if taken := rings(hub):
            yield f"{letter} friction", _friction(hub, taken)
        for p in PRINTED["tapers"]:
            if p["designation"].startswith(hub["part"]):
                bore = int(p["designation"][5:7])
                shape = "ø{large:g} to ø{small:g} over {length:g} mm, keyway {keyway} × {depth:g}"
                taper = {"taper": p["designation"], "taper_shape": f"{shape.format(**p)} mm deep"}
                taper |= {"bore_min": bore, "bore_max": bore, "bores": (bore,), "side": "driver"}
                yield f"{letter} taper", hub | taper


def _plug_in_hubs(letter, size, p):
    plain = {"N": _hub(p["Emax"], p["F"], p["H"])}
    large = "Y" if (letter, size) == ("A", "15") else "Z"
    if letter != "G":
        bore = 28 if (letter, size) == ("A", "05") else p["Zmax"]  # z-hub-05
        plain[large] = {"bore_max": bore, "length": p["F"]}
    # plug-in-8-length: the sum stands in for B, which it equals wherever B is right.
    shorter = {"extra_length": p["F1"] + p["F"] + p["D"] + p["S"] - p["B1"], "extra_gap": -p["S"]}
    shorter |= _extras(0, 0)  # plug-in-one-end
    yield "S key", _hub(p["E1max"], p["F1"], p["H1"])
    for name, hub in plain.items():
        yield f"{name} key", (keyed_hubs(size)[name] if letter == "A" else {}) | hub | shorter


def daido_hubs():
    """By hub set, then by letter and fixing."""
    sets = {f"A-{size}": dict(_type_a_hubs(size)) for size in sizes("HN HP")}
    for letter in "EGSU":
        for size, p in sizes(f"{letter}4").items():
            sets[f"{letter}-{size}"] = {"N key": _hub(p["Emax"], p["F"], p["H"])}
    for letter in "AEG":
        for size, p in sizes(f"{letter}-plug-in").items():
            sets[f"{letter}-plug-in-{size}"] = dict(_plug_in_hubs(letter, size, p))
    for letter in "EG":
        for size, p in sizes(series := f"{letter}B-single-plug-in").items():
            sets[f"{series}-{size}"] = {
                "N key": _hub(p["ENmax"], p["F"], p["HN"], side="driver"),
                "S key": _hub(p["Emax"], p["F"], p["H"], side="driven"),
            }
        for size, p in sizes(series := f"{letter}B-double-plug-in").items():
            sets[f"{series}-{size}"] = {"S key": _hub(p["Emax"], p["F"], p["H"])}
    return sets
