"""Print how many shipped models have the dimensions for CAD, with their standard hubs."""

from collections import Counter

from shaftmate import load_catalog
from shaftmate.app.reports.cad.envelope import Undrawable, envelope
from shaftmate.catalog.configuration import Order, configurations
from shaftmate.rules.notes.installation import outline


def main() -> None:
    models, drawable = Counter[str](), Counter[str]()
    derived = 0
    for row in load_catalog():
        models[row.maker] += 1
        part = next(configurations(row))._replace(order=Order(bores=(1.0, 1.0)))
        length, gap = part.row.length, part.row.gap
        try:
            shape = envelope(
                outline(
                    part,
                    length and length + sum(hub.extra_length for hub in part.hubs),
                    gap and gap + sum(hub.extra_gap for hub in part.hubs),
                )
            )
        except Undrawable:
            continue
        drawable[row.maker] += 1
        derived += shape.hubs_are_derived
    for maker in sorted(models):
        print(f"{maker}: {drawable[maker]} of {models[maker]}")
    print(f"All: {drawable.total()} of {models.total()}; {derived} with derived hub lengths")


if __name__ == "__main__":
    main()
