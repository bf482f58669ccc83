"""Pages in the layouts that makers use. Every name and figure on them is made up."""

# A table's headings read best on one line.
# ruff: noqa: E501

import pytest
from drawn_catalogs import Catalog, Style
from random_tables import compare

LB_IN = 0.112984829  # N·m: 4.4482216 N × 0.0254 m


def figures(draft):
    """By model, all that the rows say besides their names and sources."""
    apart = {"model", "series", "source", "note", "draft", "full_grip", "preferred"}
    return {r.model: r.model_dump(exclude_unset=True, exclude=apart) for r in draft.rows}


def column(draft, field):
    return [getattr(row, field) for row in draft.rows]


def left_out(draft):
    return {c.heading: c.reason for table in draft.tables for c in table.columns if not c.field}


def warnings(draft):
    return "\n".join(draft.to_dict()["warnings"])


@pytest.mark.parametrize("lines", ["upright", "none"])
def test_headings_on_three_lines_with_decimal_commas_and_spaced_thousands(draft_of, lines):
    page = Catalog().title("Type G10")
    page.table(
        r"""
        SIZE | Torque\Rating\Nm † | Allow\Speed\rpm ‡ | Max\Bore\mm | Cplg Wt\With No\Bore-kg | Lube Wt\kg | DIMENSIONS — MILLIMETERS | < | < | SIZE
        ^ | ^ | ^ | ^ | ^ | ^ | A | F | Gap | ^
        """,
        """
        20G | 640 | 4400 | 55 | 7,25 | 0,0861 | 147,1 | . . . . | 3 | 20G
        30G | 2 150 | 3500 | 82 | 18,4 | 0,171 | 190,2 | . . . . | 5 | 30G
        40G | 103 500 | 1150 | † | 1 058 | 3,7 | 1 003,3 | 554,1 | 6 | 40G
        """,
        Style(lines, "right"),
    )
    draft = draft_of(page)
    assert figures(draft) == {
        "20G": {"rated_torque": 640, "max_speed": 4400, "bore_max": 55, "mass": 7.25, "gap": 3},
        "30G": {"rated_torque": 2150, "max_speed": 3500, "bore_max": 82, "mass": 18.4, "gap": 5},
        "40G": {"rated_torque": 103500, "max_speed": 1150, "mass": 1058, "gap": 6},
    }
    assert column(draft, "source") == ["maker.pdf, page 1"] * 3
    assert "Footnotes are not applied: read those of rated_torque and max_speed" in warnings(draft)


def test_inch_tables_are_joined_by_size_and_the_unbalanced_speed_is_taken(draft_of):
    page = Catalog().title("ACME FLEXIBLE DISC COUPLINGS").text("General Dimensions (inch)", x=70)
    page.table(
        r"Coupling\Size | Max.\Bore | A | Stocked\C",
        "100 | 1.50 | 3.7 | 4\n200 | 4.00 | 9.1 | 5 & 7",
    )
    page.space().table(
        r"""
        Coupling\Size | Max Horsepower\Per 100 RPM | Maximum RPM | < | Maximum\Continuous\Torque\(lb.-in.) | Peak\Overload\Torque\(lb.-in.) | Weight\(lb.) | Weight\Change\Per inch\(lb.) | WR^{2}\(lb.-in.^{2}) | Axial\Capacity\(in.)
        ^ | ^ | Not\Balanced | Balanced | ^ | ^ | ^ | ^ | ^ | ^
        """,
        """
        100 | 4.76 | 5,100 | 15,000 | 3,000 | 6,000 | 10.0 | 0.16 | 7.5 | ±0.040
        200 | 1,587 | – | 3,300 | 1,000,000 | 2,000,000 | 1,100 | 6.00 | 1,400 | ±0.100
        """,
    )
    draft = draft_of(page)
    assert figures(draft)["ACME 100"] == pytest.approx(
        {
            "rated_torque": 3000 * LB_IN,
            "max_torque": 6000 * LB_IN,
            "max_speed": 5100,
            "bore_max": 38.1,
            "mass": 4.5359237,
            "axial": 1.016,
            "inertia": 7.5 * 0.45359237 * 0.0254**2,
        }
    )
    assert draft.rows[1].rated_torque == pytest.approx(1e6 * LB_IN)
    assert draft.rows[1].mass == pytest.approx(1100 * 0.45359237)
    assert column(draft, "note") == [
        "max_speed is the safer of the figures printed.",
        "max_speed holds only for a balanced coupling.",
    ]


@pytest.mark.parametrize(
    "style", [Style(), Style("level", merged="top"), Style("grid", filled=True)]
)
def test_a_size_with_several_rows_takes_the_smaller_hub_and_the_heaviest_shape(draft_of, style):
    page = Catalog().table(
        r"Model | Permissible\torque\[N·m] | Radial\displacement\[N/mm] | Shape | Moment of inertia\[kg·m^{2}]",
        """
        SX-020 | 2.5 | 64 | C | 2.4×10^{–6}
        SX-030 | 5.5 | 66 | A | 4.1×10^{–6}
        ^ | ^ | ^ | B | 6.2×10^{–6}
        ^ | ^ | ^ | C | 8.3×10^{–6}
        SX-040 | 9 | 112 | C | 18.5×10^{–6}
        """,
        style,
    )
    page.space().text("Unit [mm]", x=150).table(
        "Model | d1*^{1} | < | d2*^{1} | < | D\n^ | Min. | Max. | Min. | Max. | ^",
        """
        SX-020 | 4 | 10 | 4 | 11 | 26
        SX-030 | 5 | 10 | 5 | 10 | 34
        ^ | 5 | 10 | Over10 | 16 | ^
        ^ | Over 10 | 14 | Over10 | 16 | ^
        SX-040 | 6 | 16 | 6 | 18 | 39
        """,
        style,
    )
    draft = draft_of(page)
    assert figures(draft) == {
        "SX-020": {"rated_torque": 2.5, "inertia": 2.4e-6, "bore_min": 4, "bore_max": 10},
        "SX-030": {"rated_torque": 5.5, "inertia": 8.3e-6, "bore_min": 5, "bore_max": 14},
        "SX-040": {"rated_torque": 9, "inertia": 18.5e-6, "bore_min": 6, "bore_max": 16},
    }
    assert left_out(draft)["Radial displacement [N/mm]"] == "no_unit"


def test_torque_by_bore_a_scale_in_a_heading_and_a_misprint(draft_of):
    page = Catalog().title("BELLO M")
    page.table(
        r"Size | Torque of\bellow T_{KN} ^{1)}\[Nm] | Moment of\inertia ^{2)}\[x10^{-6}kgm^{2}] | Angular\[degree] | T_{A} [Nm]",
        "9 | 1.6 | 1.1 | 1.5 | 0.8\n12 Al | 3 | 2.8 | 20 | 1.3\n12 ^{3)} | 3 | 9 | 2.0 | 1.9",
    )
    page.space(10).table(
        "Friction torques T_{R} [Nm] for hub type 2.5 | < | < | < | <\nSize | Ø3 | Ø4 | Ø10 | Ø12",
        "9 | 1.81 | 1.92 | | \n12 Al | | 3.41 | 4.42 | 4.83\n12 ^{3)} | | | 10.5 | 11.5",
        Style(padding=1.2),
    )
    draft = draft_of(page)
    assert column(draft, "model") == ["BELLO M 9", "BELLO M 12 Al", "BELLO M 12"]
    assert column(draft, "inertia") == [1.1e-6, 2.8e-6, 9e-6]
    assert column(draft, "angular") == [1.5, None, 2]
    assert 'BELLO M 12 Al: angular is left out, as "20"' in warnings(draft)
    assert column(draft, "torque_by_bore") == [
        ((3, 1.81), (4, 1.92)),
        ((4, 3.41), (10, 4.42), (12, 4.83)),
        ((10, 10.5), (12, 11.5)),
    ]


def test_symbols_two_series_in_one_table_and_the_total_of_three_weights(draft_of):
    page = Catalog().title("Curvo M, I")
    page.table(
        r"""
        Size | Torque\[Nm] | < | < | Finish bore\d1, d2 | < | Dimensions [mm] | < | Mass moment of inertia J\with max. bore [kgcm^{2}] | < | <
        ^ | T_{KN} | T_{K max.} | T_{KW} | Pilot\bored | Max. | L | D | Sleeve | Hub | Total
        """,
        "M-14 | 11 | 33 | 5 | - | 15 | 50 | 25 | 0.08 | 0.09 | 0.27\nI-80 | 710 | 2130 | 350 | 31 | 90 | 186 | 124 | 68 | 150 | 368",
    )
    draft = draft_of(page)
    assert figures(draft) == {
        "M-14": {"rated_torque": 11, "max_torque": 33, "bore_max": 15, "inertia": 0.27e-4},
        "I-80": {
            "rated_torque": 710,
            "max_torque": 2130,
            "bore_min": 31,
            "bore_max": 90,
            "inertia": 368e-4,
        },
    }
    assert column(draft, "series") == ["Curvo M", "Curvo I"]
    assert "Every row: max_speed was not found" in warnings(draft)


@pytest.mark.parametrize("lines", ["grid", "header", "none"])
def test_a_torque_for_each_element_in_columns(draft_of, lines):
    page = Catalog().table(
        r"""
        Size | Max Bore | < | Nominal Torque | < | < | < | Max Speed (rpm) | <
        ^ | ^ | ^ | SOX (NBR) | < | Bronze | < | NBR | Bronze
        ^ | in | mm | in-lb | Nm | in-lb | Nm | ^ | ^
        """.replace("^ | ^ | ^ | SOX", "^ | ^ | < | SOX"),
        "J090 | 1 | 25 | 150 | 17 | 400 | 45 | 9,000 | 250\nJ100 | 1-3/8 | 35 | 420 | 47.5 | 1,150 | 130 | 7,000 | 250",
        Style(lines),
    )
    assert figures(draft_of(page)) == {
        "J090 SOX": {"rated_torque": 17, "max_speed": 9000, "bore_max": 25},
        "J090 Bronze": {"rated_torque": 45, "max_speed": 250, "bore_max": 25},
        "J100 SOX": {"rated_torque": 47.5, "max_speed": 7000, "bore_max": 35},
        "J100 Bronze": {"rated_torque": 130, "max_speed": 250, "bore_max": 35},
    }


def test_hardnesses_as_headings_and_a_range_of_bores_for_each_hub(draft_of):
    page = (
        Catalog()
        .title("SPIDEX")
        .table(
            r"""
        Size | Compo-\nent | Spider (part 2) ^{1)}\Rated torque [Nm] | < | Dimensions [mm] | <
        ^ | ^ | 92 ShA | 98 ShA | Finish bore d\(min-max) | L
        """,
            "19 | 1 | 11 | 18 | 6-19 | 66\n^ | 1a | ^ | ^ | 19-24 | ^\n24 | 1 | 36 | 61 | 9-24 | 78",
        )
    )
    draft = draft_of(page)
    assert column(draft, "model") == [f"SPIDEX {s} {e} ShA" for s in (19, 24) for e in (92, 98)]
    assert column(draft, "rated_torque") == [11, 18, 36, 61]
    assert [(row.bore_min, row.bore_max) for row in draft.rows] == [(6, 19)] * 2 + [(9, 24)] * 2


def test_a_row_for_each_element_and_cells_merged_over_sizes(draft_of):
    page = Catalog().table(
        r"""
        Size | Spider\Shore GS | Max. speed [rpm]\for type | < | Torque [Nm] | < | Static torsion\spring stiffness\[Nm/rad] | Dynamic torsion\spring stiffness\[Nm/rad] | Angular
        ^ | ^ | 2.0 / 2.1 | 6.0 | T_{KN} | T_{K max} | ^ | ^ | ^
        """,
        """
        14 | 92 ShA | 12500 | 25000 | 7.7 | 15.4 | 115 | 345 | 1°
        ^ | 98 ShA | ^ | ^ | 12.7 | 25.4 | 170 | 510 | ^
        19 | 92 ShA | 9400 | 19000 | 12.2 | 24.4 | 570 | 1700 | ^
        ^ | 64 ShD | ^ | ^ | 26.5 | 53 | 1250 | 3700 | 0°30'
        """,
    )
    draft = draft_of(page, series="GS")
    assert column(draft, "model") == [
        "GS 14 92 ShA",
        "GS 14 98 ShA",
        "GS 19 92 ShA",
        "GS 19 64 ShD",
    ]
    assert column(draft, "rated_torque") == [7.7, 12.7, 12.2, 26.5]
    assert column(draft, "stiffness") == [115, 170, 570, 1250]
    assert column(draft, "max_speed") == [12500, 12500, 9400, 9400]
    assert column(draft, "angular") == [1, 1, 1, 0.5]


@pytest.mark.parametrize("lines", ["grid", "level", "header"])
def test_titles_among_the_rows(draft_of, lines):
    page = Catalog().table(
        r"Size | Rated torque\[Nm] | Max. speed\[rpm] | Max. bore\[mm] | Weight\[kg]",
        """
        With a spider of 92 Shore A | < | < | < | <
        14 | 7.7 | 19000 | 16 | 0.1
        19 | 11 | 14000 | 24 | 0.4
        With a spider of 98 Shore A | < | < | < | <
        14 | 12.7 | 19000 | 16 | 0.1
        19 | 18 | 14000 | 24 | 0.4
        """,
        Style(lines),
    )
    assert {row.model: (row.rated_torque, row.bore_max) for row in draft_of(page).rows} == {
        "14 92 Shore A": (7.7, 16),
        "14 98 Shore A": (12.7, 16),
        "19 92 Shore A": (11, 24),
        "19 98 Shore A": (18, 24),
    }


def test_a_table_of_size_by_element_says_in_its_title_what_it_holds(draft_of):
    page = (
        Catalog().text("Rated torque (Nm)").table("Size | NBR | Hytrel", "J1 | 3 | 6\nJ2 | 5 | 13")
    )
    page.space().table("Size | Max bore (mm) | A", "J1 | 16 | 27\nJ2 | 19 | 35")
    draft = draft_of(page)
    assert column(draft, "model") == ["J1 NBR", "J1 Hytrel", "J2 NBR", "J2 Hytrel"]
    assert column(draft, "rated_torque") == [3, 6, 5, 13]
    assert column(draft, "bore_max") == [16, 16, 19, 19]


@pytest.mark.parametrize("lines", ["grid", "level"])
def test_sizes_across_the_top(draft_of, lines):
    page = (
        Catalog()
        .title("BX2")
        .table(
            "Series | < | < | 15 | < | 30 | < | 60 | <",
            """
        Rated torque | (Nm) | T_{KN} | 16 | < | 32 | < | 64 | <
        Overall length | (mm) | A | 59 | 66 | 69 | 77 | 83 | 93
        Inside diameter from Ø to Ø H7 | (mm) | D_{1/2} | 8-28 | < | 10-30 | < | 12-35 | <
        Fastening screw | | E | M5 | < | M6 | < | M8 | <
        Hub material | | | Al | < | Al | < | steel | <
        Tightening torque | (Nm) | E | 8 | < | 15 | < | 40 | <
        Torsional stiffness | (10^{3} Nm/rad) | C_{T} | 21 | 16 | 38 | 27 | 77 | 56
        """,
            Style(lines),
        )
    )
    assert figures(draft_of(page)) == {
        f"BX2 {size}": dict(
            zip(("rated_torque", "length", "bore_min", "bore_max", "stiffness"), row, strict=True)
        )
        for size, row in {
            15: (16, 66, 8, 28, 16e3),
            30: (32, 77, 10, 30, 27e3),
            60: (64, 93, 12, 35, 56e3),
        }.items()
    }


def test_a_table_of_the_bores_that_are_made_and_figures_in_two_units(draft_of):
    page = Catalog().table(
        r"Part number | Rated torque\lb-in (Nm) | Max. rotational\frequency (min^{-1}) | Mass (g) | Max. axial\misalignment (mm)",
        "NX-19C | 17.7 (2) | 33000 | 14 | +0.5 / -0.2\nNX-25C | 35.4 (4) | 25000 | 28 | ±0.3",
    )
    page.space().table(
        "Part number | Standard bore diameter (mm) | < | < | <\n^ | 4 | 6.35 | 8 | 10",
        "NX-19C | • | • | • | \nNX-25C | | • | • | •",
    )
    assert figures(draft_of(page)) == {
        "NX-19C": {
            "rated_torque": 2,
            "max_speed": 33000,
            "mass": 0.014,
            "axial": 0.2,
            "bores": (4, 6.35, 8),
        },
        "NX-25C": {
            "rated_torque": 4,
            "max_speed": 25000,
            "mass": 0.028,
            "axial": 0.3,
            "bores": (6.35, 8, 10),
        },
    }


def test_german_headings_and_a_power_rating(draft_of):
    page = Catalog().table(
        r"Größe | Nenndrehmoment\Nm | Drehzahl max.\1/min | Bohrung max.\mm | Gewicht\kg | Anzugsmoment\Nm",
        "A1 | 630 | 5.000 | 42 | 3,5 | 25\nA2 | 1.250 | 3.600 | 60 | 8,25 | 49",
    )
    page.page().table(r"Size | kW at\100 rpm | Max. speed", "B1 | 0.5 | 4500\nB2 | 1.0 | 3000")
    draft = draft_of(page)
    # 1 kW at 100 rpm is 60,000 ÷ (2π × 100) N·m.
    assert column(draft, "rated_torque") == pytest.approx([630, 1250, 47.74648, 95.49297])
    assert column(draft, "max_speed") == [5000, 3600, 4500, 3000]
    assert column(draft, "mass") == [3.5, 8.25, None, None]


RATINGS, BORES = "Size | Rated torque (Nm) | A", "Size | Max bore (mm) | B"


def test_two_series_with_the_same_sizes_are_kept_apart(draft_of):
    page = Catalog()
    for title, torques, bores in (("Alpha", (10, 20), (14, 19)), ("Beta", (50, 90), (24, 28))):
        page.title(title).table(RATINGS, "1 | {} | 5\n2 | {} | 6".format(*torques))
        page.page().title(title).table(BORES, "1 | {} | 5\n2 | {} | 6".format(*bores)).page()
    draft = draft_of(page)
    assert [(row.model, row.rated_torque, row.bore_max) for row in draft.rows] == [
        *(("Alpha 1", 10, 14), ("Alpha 2", 20, 19), ("Beta 1", 50, 24), ("Beta 2", 90, 28))
    ]
    assert draft.rows[2].source == "maker.pdf, page 3, page 4"


@pytest.mark.parametrize(
    ("order", "bores"),
    [("RbSc", [14, 19, 24, 28]), ("bRcS", [14, 19, 24, 28]), ("RSbc", [None] * 4)],
)
def test_on_one_page_tables_are_joined_only_where_their_order_tells(draft_of, order, bores):
    tables = {
        "R": (RATINGS, 10, 20),
        "S": (RATINGS, 50, 90),
        "b": (BORES, 14, 19),
        "c": (BORES, 24, 28),
    }
    page = Catalog()
    for heading, first, second in map(tables.get, order):
        page.table(heading, f"1 | {first} | 5\n2 | {second} | 6").space()
    draft = draft_of(page)
    assert (column(draft, "rated_torque"), column(draft, "bore_max")) == ([10, 20, 50, 90], bores)
    assert ("matches no one table of ratings" in warnings(draft)) == (order == "RSbc")


def test_a_page_turned_on_its_side_with_bold_type_printed_twice(draft_of):
    page = Catalog()
    page.canvas.translate(842, 0)
    page.canvas.rotate(90)
    for x in (40, 40.2):
        page.y = 60
        page.table(RATINGS, "K1 | 110 | 5\nK2 | 220 | 6", x=x)
    assert column(draft_of(page), "rated_torque") == [110, 220]


def test_a_figure_printed_over_another_is_neither(draft_of):
    page = Catalog()
    for speed in (4000, 6000):
        page.y = 60
        page.table(
            "Size | Rated torque (Nm) | Max speed (rpm)", f"K1 | 10 | {speed}\nK2 | 20 | 3000"
        )
    assert column(draft_of(page), "max_speed") == [None, 3000]


@pytest.mark.parametrize(
    ("title", "header"),
    [
        ("Screws", "Size | Tightening torque (Nm) | Key width (mm)"),
        ("Tightening of screws", "Size | Torque (Nm) | A"),
        ("Selection", "Motor size | Torque (Nm) | Speed (rpm)"),
        ("Ratings", "Size | Max. torque (Nm) | Vibratory torque (Nm)"),
        ("Ratings", "Size | Rated torque | A"),
        ("Ratings", "Size | Rated torque (x102 Nm) | A"),
        ("Ratings", "Size | Rated torque (Nm) | Rated torque (Nm)"),
    ],
)
def test_what_is_not_plainly_a_rating_gives_no_rows(draft_of, title, header):
    assert draft_of(Catalog().text(title).table(header, "80 | 10 | 5\n90 | 20 | 6")).rows == []


def test_random_pages_give_no_wrong_figure():
    """The seeds from 100 up each once gave a wrong figure or lost a column."""
    wrong, missing, found = compare([*range(24), 105, 112, 184, 187, 259, 281, 425])
    assert wrong == []
    assert len(missing) < 0.02 * found


def test_a_line_that_may_be_either_sizes_is_neithers():
    wrong, missing, _ = compare([55, 68, 219, 238, 423, 1480])
    assert (wrong, {field for *_, field in missing}) == ([], {"mass", "inertia"})
