"""Random size tables with known figures, for the table finder.

`python tests/app/importing/random_tables.py FIRST LAST` tries those seeds, and lists the faults.
"""

import math
import random
import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[2]))

from drawn_catalogs import WIDTH, Catalog, Style

from shaftmate.app.importing.drafting import Settings, make_draft
from shaftmate.app.importing.sources import open_source

# What one of each unit is in ours, from the definitions of the inch and the pound.
LB_IN, LB_IN2 = 0.1129848290276167, 0.000292639653
# For each field: its figure for the size of scale s, its headings, and its units.
FIELDS = {
    "rated_torque": (
        lambda s: 9 * s**3,
        ["Rated\ntorque", "Torque\nRating", "Nominal torque", "T_{KN}", "Continuous\nTorque ^{1)}"],
        {"Nm": 1, "N·m": 1, "lb-in": LB_IN, "in-lbs": LB_IN},
    ),
    "max_torque": (
        lambda s: 21 * s**3,
        ["Max.\ntorque", "Peak\nOverload\nTorque", "T_{K max}"],
        {"Nm": 1, "lb-in": LB_IN},
    ),
    "max_speed": (
        lambda s: round(13000 / s, -1),
        ["Max.\nspeed", "Allow\nSpeed", "n_{max}", "Max. rotational\nfrequency"],
        {"rpm": 1, "min^{-1}": 1, "1/min": 1},
    ),
    "bore_min": (lambda s: 6 * s, ["Min\nBore", "d min", "Minimum bore"], {"mm": 1, "in": 25.4}),
    "bore_max": (lambda s: 16 * s, ["Max\nBore", "d max", "Bore\nmax. *"], {"mm": 1, "in": 25.4}),
    "mass": (lambda s: 0.21 * s**3, ["Weight", "Mass ^{2)}"], {"kg": 1, "lb": 0.45359237}),
    "inertia": (
        lambda s: 4.1e-5 * s**5,
        ["Moment of\ninertia", "Inertia J"],
        {"x10^{-6} kgm^{2}": 1e-6, "kg·cm^{2}": 1e-4, "lb-in^{2}": LB_IN2},
    ),
    "parallel": (lambda s: 0.11 * s, ["Radial", "Parallel\noffset"], {"mm": 1}),
    "axial": (lambda s: 0.7 * s, ["Axial", "End\nfloat"], {"mm": 1}),
}
DECOYS = ["A", "D", "L_{1}", "Tightening\ntorque\nNm", "Hub\nlength", "Lube\nWt\nkg", "T_{KW}\nNm"]
GROUPS = {
    ("rated_torque", "max_torque"): ("Torque", "Nominal", "Max."),
    ("bore_min", "bore_max"): ("Bore", "Min.", "Max."),
    ("parallel", "axial"): ("Misalignment", "Radial", "Axial"),
}


def printed(value, marks):
    """The text of a figure rounded as a catalog would, and the figure that it shows."""
    decimals = max(0, 2 - math.floor(math.log10(value)))
    text = f"{value:,.{decimals}f}"
    return text.translate({ord(","): marks[0], ord("."): marks[1]}), round(value, decimals)


def random_style(rng):
    lines = rng.choice(["grid", "grid", "level", "upright", "header", "none"])
    return Style(
        lines,
        rng.choice(["centre", "centre", "right", "left"]),
        rng.choice(["middle", "middle", "top"]),
        rng.choice(["Helvetica", "Helvetica-Bold", "Times-Roman", "Courier"]),
        rng.uniform(5, 8),
        rng.uniform(1 if lines in ("grid", "upright") else 3, 8),
        rng.uniform(1.15, 2.2),
        rng.random() < 0.3,
    )


def random_table(rng, fields, sizes, marks):
    """Its two rows of headings, its body, and the right figures by size."""
    columns = [[(size, "^")] for size in [rng.choice(["Size", "Coupling\nSize", "Model"])]]
    truth = {size: {} for size in sizes}
    counts = [rng.choice([1, 1, 2, 3]) if fields[-1] == "several" else 1 for _ in sizes]
    columns[0] += (
        text for size, n in zip(sizes, counts, strict=True) for text in [size, *"^" * (n - 1)]
    )
    fields = [field for field in fields if field in FIELDS]
    grouped = {
        field: (words[0] if at == 0 else "<", words[1 + at], pair[0])
        for pair, words in GROUPS.items()
        if set(pair) <= set(fields) and rng.random() < 0.5
        for at, field in enumerate(pair)
    }
    unit_of, brackets = {}, rng.choice(["[{}]", "({})", "{}"])
    for field in fields:
        figure, headings, units = FIELDS[field]
        first = grouped[field][2] if field in grouped else field
        unit = unit_of.setdefault(
            first, rng.choice(list(FIELDS[first][2] if first == field else units))
        )
        unit = unit_of[field] = unit if unit in units else next(iter(units))
        if field in grouped:
            column = [(grouped[field][0], f"{grouped[field][1]}\n{brackets.format(unit)}")]
        else:
            column = [(f"{rng.choice(headings)}\n{brackets.format(unit)}", "^")]
        for at, (size, count) in enumerate(zip(sizes, counts, strict=True)):
            varies = field in ("mass", "inertia")
            is_blank = field != "rated_torque" and rng.random() < 0.08
            for row in range(count):
                text, value = printed(figure(1.3**at) * (1 + row / 9) / units[unit], marks)
                if row and not varies:
                    column.append("^")
                elif is_blank:
                    column.append(rng.choice(["–", "", ". . . ."]))
                else:
                    column.append(text + rng.choice([""] * 20 + ["^{3)}", " *", "^{1}"]))
                    truth[size][field] = value * units[unit]
        columns.append(column)
        if rng.random() < 0.3 and grouped.get(field, "<")[0] == "<":
            decoys = (printed(rng.uniform(1, 900), marks)[0] for _ in range(sum(counts)))
            columns.append([(rng.choice(DECOYS), "^"), *decoys])
    header = [[column[0][row] for column in columns] for row in (0, 1)]
    body = [[column[row] for column in columns] for row in range(1, sum(counts) + 1)]
    return header, body, truth


def draw_page(catalog, seed):
    """One series in one or two tables, and the right figures by size."""
    rng = random.Random(seed)
    form = rng.choice(["{}", "{}T", "GX-{:03}", "L{}"])
    sizes = [form.format(12 + 7 * at) for at in range(rng.randint(2, 9))]
    marks = rng.choice([("", "."), (",", "."), (" ", ","), (".", ","), ("", ",")])
    style = random_style(rng)
    fields = [field for field in FIELDS if field == "rated_torque" or rng.random() < 0.7]
    cut = rng.randint(2, len(fields)) if len(fields) > 2 and rng.random() < 0.5 else len(fields)
    catalog.title(f"Series {seed}")
    truth, x = {size: {} for size in sizes}, 40
    for part in filter(None, (fields[:cut], fields[cut:])):
        several = ["several"] if rng.random() < 0.3 and {"mass", "inertia"} & set(part) else []
        header, body, figures = random_table(rng, part + several, sizes, marks)
        top = catalog.y
        if rng.random() < 0.15 and not several and "<" not in header[0] and len(part) > 2:
            across = [header[0][0], *(row[0] for row in body)]
            rows = [
                [name.replace("\n", " "), *(row[at] for row in body)]
                for at, name in enumerate(header[0])
            ]
            catalog.table([across], rows[1:], style, x)
        else:
            catalog.table(header, body, style, x)
        if (
            x == 40
            and catalog.right < WIDTH / 2 - 40
            and style.lines in ("grid", "level")
            and rng.random() < 0.5
        ):
            catalog.y, x = top + rng.choice([0, 13]), catalog.right + 25
        else:
            catalog.text("^{1)} For selection see page 22.", style.size, x).space(
                rng.uniform(2, 40)
            )
        for size in sizes:
            truth[size] |= figures[size]
    catalog.page()
    return truth


def is_right(field, value, printed):
    """A bore in decimal inches may move inwards, by no more than it can have been rounded."""
    digits = f"{printed / 25.4:.7g}".partition(".")[2]
    if field in ("bore_min", "bore_max") and 0 < len(digits) <= 3:
        inwards = value - printed if field == "bore_min" else printed - value
        return -1e-4 < inwards < 25.4 * 0.5 / 10 ** len(digits) + 1e-4
    return math.isclose(value, printed, rel_tol=1e-5)


def compare(seeds):
    """The wrong and the missing figures, each as seed, size and field, and how many were read."""
    catalog = Catalog()
    truths = [draw_page(catalog, seed) for seed in seeds]
    draft = make_draft(open_source(catalog.pdf(), "random.pdf"), Settings())
    read = {}
    for entry in draft.entries:
        origin = entry.origins["model"][0]
        figures = {k: v for k, v in entry.values.items() if isinstance(v, float | tuple)}
        read[seeds[origin.page - 1], origin.printed] = figures
    right = {
        (s, size): row
        for s, truth in zip(seeds, truths, strict=True)
        for size, row in truth.items()
    }
    wrong = [
        (*key, field, value, right.get(key, {}).get(field))
        for key, row in read.items()
        for field, value in row.items()
        if not is_right(field, value, right.get(key, {}).get(field, 0))
    ]
    missing = [(*key, f) for key, row in right.items() for f in row if f not in read.get(key, {})]
    return wrong, missing, sum(map(len, right.values())) - len(missing)


if __name__ == "__main__":
    first, last = map(int, sys.argv[1:])
    totals = [0, 0, 0]
    for start in range(first, last, 100):
        wrong, missing, found = compare(range(start, min(start + 100, last)))
        for kind, faults in (("WRONG", wrong), ("missing", missing)):
            for seed in sorted({fault[0] for fault in faults}):
                own = [fault[1:] for fault in faults if fault[0] == seed]
                print(kind, seed, len(own), own[:2], sorted({fault[1] for fault in own}))
        totals = [a + b for a, b in zip(totals, (len(wrong), len(missing), found), strict=True)]
    print("{} figures wrong, {} missing, {} read".format(*totals))
