"""Daido's hubs: keyed, with a Spannelement locking ring, or with a tapered bore."""

import math
import re

from daido_sizes import Daido, Figures
from tables import Row, labelled, number, pairs

STEEL = 7870e-9  # kg/mm³


def hubs(daido: Daido) -> tuple[list[Row], list[Row]]:
    """Every hub, the standard one first in its set, and the locking rings that each takes."""
    keyed = _type_a(daido)
    rings = _rings(daido, keyed)
    rows = keyed + _locking(keyed, rings) + _tapered(daido, keyed)
    for letter, sizes in daido.spacers.items():
        rows += [_hub(f"{letter}-{s}", "N", f["Emax"], f["F"], f["H"]) for s, f in sizes.items()]
    for letter, sizes in daido.plug_ins.items():
        for size, f in sizes.items():
            rows += _plug_in(f"{letter}-plug-in-{size}", f, keyed)
    for name, f in daido.single_ends.items():
        name = name.replace("-", "-single-plug-in-")
        rows.append(_hub(name, "N", f["EN"], f["F"], f["HN"]) | {"side": "driver"})
        rows.append(_hub(name, "S", f["E"], f["F"], f["H"]) | {"side": "driven"})
    for name, f in daido.double_ends.items():
        rows.append(_hub(name.replace("-", "-double-plug-in-"), "S", f["Emax"], f["F"], f["H"]))
    return rows, rings


def _hub(hub_set: str, letter: str, bore: float, length: float, boss: float | None) -> Row:
    return {
        "hub_set": hub_set,
        "letter": letter,
        "fixing": "key",
        "bore_max": bore,
        "length": length,
        "boss": boss,
    }


def _cylinder(diameter: float, length: float) -> tuple[float, float]:
    """Mass and inertia of solid steel. Leaving the bore in makes every estimate err heavy."""
    mass = STEEL * math.pi / 4 * diameter**2 * length
    return mass, mass * (diameter / 1000) ** 2 / 8


def _extras(mass: float, inertia: float, length: float) -> Row:
    return {
        "extra_mass": float(f"{mass:.3g}"),
        "extra_inertia": float(f"{inertia:.3g}"),
        "extra_length": length,
    }


def _type_a(daido: Daido) -> list[Row]:
    text = daido.text
    plain = text.sizes("part A N P H E rough", "## Dimensions of HN and HP")
    large = text.sizes("part A Z K H HY E EY rough", "## Dimensions of HZ, HK, and HY")
    screws = text.sizes("screw _ _ N _ P", "## Standards for set-screw hole")
    rows = []
    for size, n in plain.items():
        z, part = large[size], f"{n['part']:02.0f}"
        shapes = {"N": (n["E"], n["N"], n["H"]), "P": (n["E"], n["P"], n["H"])}
        if "HY" in z:
            shapes["Y"] = (z["EY"], z["Z"], z["HY"])
        if size != "15":  # Y has replaced Z in this size.
            shapes["Z"] = (z["E"], z["Z"], z["H"])
        shapes["K"] = (z["E"], z["K"], z["H"])
        standard = _cylinder(n["H"], n["N"])
        for letter, (bore, length, boss) in shapes.items():
            mass, inertia = _cylinder(boss, length)
            rows.append(
                _hub(f"A-{size}", letter, bore, length, boss)
                | _extras(mass - standard[0], inertia - standard[1], length - n["N"])
                | {
                    "part": f"H{letter}{part}",
                    "bore_min": (n if letter in "NP" else z)["rough"],
                    "set_screw": f"M{screws[part]['screw']:.0f}",
                    "set_screw_at": screws[part]["P" if letter in "PK" else "N"],
                    "errata": "z-hub-05" if size == "05" and letter in "ZK" else "",
                }
            )
    return rows


def _rings(daido: Daido, keyed: list[Row]) -> list[Row]:
    """A ring fits a hub no smaller than one listed for it. The ring-spanner design comes first.

    Within a design the flange differs from hub to hub, so the largest listed hub that fits decides.
    """
    bosses = {hub["part"]: hub["boss"] for hub in keyed}
    found: dict[tuple[object, float], Row] = {}
    # A later row replaces an earlier one.
    landmarks = ("(when wrench is used)", "(when spectacle wrench", "### Use of HZ and HY")
    for cells in (row for landmark in landmarks for row in daido.text.table(landmark)[2:]):
        if cells[0]:
            bore, outer, torque = map(float, re.findall(r"\d+", cells[0]))
        listed = cells[2].replace(" ", "")
        f = labelled("H _ _ bolt_torque A _ _ _ F", cells[3:12])
        for hub in keyed:
            roomy = hub["boss"] >= max(f["H"], bosses[listed]) and hub["bore_min"] <= bore
            if roomy and hub["part"][2:] >= listed[2:]:
                ring: Row = {"hub": hub["part"], "bore": bore, "outer": outer, "torque": torque}
                ring |= {"flange_diameter": f["A"], "flange_length": f["F"], "bolts": cells[14]}
                ring |= {"bolt_torque": f["bolt_torque"], "errata": "ring-63" * (bore == 63)}
                found[hub["part"], bore] = ring
    return [found[key] for key in sorted(found)]


def _locking(keyed: list[Row], rings: list[Row]) -> list[Row]:
    rows = []
    for hub in keyed:
        if mine := [ring for ring in rings if ring["hub"] == hub["part"]]:
            # Room for the hub's largest thrust flange, and for bolt heads as tall as they are wide.
            last = mine[-1]
            mass, inertia = _cylinder(last["flange_diameter"], last["flange_length"])
            length = last["flange_length"] + number(last["bolts"].split("M")[1])
            rows.append(
                hub
                | _extras(
                    hub["extra_mass"] + mass,
                    hub["extra_inertia"] + inertia,
                    hub["extra_length"] + length,
                )
                | {
                    "fixing": "friction",
                    "bore_min": mine[0]["bore"],
                    "bore_max": last["bore"],
                    "bores": " ".join(f"{ring['bore']:g}" for ring in mine),
                    "torque_by_bore": pairs({ring["bore"]: ring["torque"] for ring in mine}),
                    "set_screw": None,
                    "set_screw_at": None,
                    "errata": "ring-estimate" + " ring-38" * (hub["part"] in ("HN05", "HP05")),
                }
            )
    return rows


def _tapered(daido: Daido, keyed: list[Row]) -> list[Row]:
    rows = []
    for name, large, small, length, key, depth, *_ in daido.text.table("Designation\tDimensions")[
        2:
    ]:
        hub = next(hub for hub in keyed if hub["part"] == name[:4])
        bore = number(name[5:])
        shape = f"ø{large} to ø{small} over {length} mm, keyway {key} × {depth} mm deep"
        rows.append(
            hub
            | {"taper": name, "taper_shape": shape, "bores": f"{bore:g}", "side": "driver"}
            | {"bore_min": bore, "bore_max": bore, "set_screw": None, "set_screw_at": None}
        )
    return rows


def _plug_in(name: str, f: Figures, keyed: list[Row]) -> list[Row]:
    """The plug-in hub, and the plain hubs that may replace it on one side."""
    shorter = {"extra_length": f["F"] - f["F1"] - f["S"], "extra_gap": -f["S"]}
    rows = [_hub(name, "S", f["E1"], f["F1"], f["H1"])]
    if name[0] == "A":
        plain = [h for h in keyed if h["hub_set"] == f"A-{name[-2:]}"]
        plain = [h for h in plain if h["letter"] in ("NY" if name[-2:] == "15" else "NZ")]
    else:
        plain = [_hub(name, "N", f["Emax"], f["F"], f["H"])]
        if "Emax_z" in f:
            plain.append(_hub(name, "Z", f["Emax_z"], f["F"], None))
    for hub in plain:
        errata = f"{hub.get('errata', '')} plug-in-one-end".strip()
        rows.append(hub | _extras(0, 0, 0) | shorter | {"hub_set": name, "errata": errata})
    return rows
