"""Look-alikes of tables as users write them. expected.json has their right figures."""

import json
from pathlib import Path

import pytest
from lists import axis, read, refusal
from saving import workbook

from shaftmate import Axis, InputError, load_catalog, read_machine, select
from shaftmate.app.readers.inspection import inspect_file
from shaftmate.app.readers.machine import parse_machine
from shaftmate.app.readers.reading import Choices

FOLDER = Path(__file__).parent / "as_written"
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))


def assert_as_expected(name, records):
    assert len(records) == len(EXPECTED[name])
    for record, row in zip(records, EXPECTED[name], strict=True):
        for field, value in row.items():
            right = pytest.approx(value, rel=1e-4) if isinstance(value, float) else value
            assert getattr(record, field) == right, field


def refusal_of(load, name, **choices):
    with pytest.raises(InputError) as caught:
        load(FOLDER / name, **choices)
    return str(caught.value)


@pytest.mark.parametrize(
    ("name", "columns"),
    [
        ("two-lists.xlsx", None),
        ("slash-units.tsv", None),
        ("mass-lbm.csv", None),
        ("stall-and-watts.csv", None),
        ("cadastro.csv", None),
        ("hash-header.csv", None),
        ("twin-torques.csv", ["Torque="]),
        ("bare-steppers.csv", ["Torque=torque (N·cm)", "Rotor Inertia=motor_inertia (g·cm²)"]),
    ],
)
def test_lists_of_axes(name, columns):
    axes = read_machine(FOLDER / name, columns=columns).axes
    assert_as_expected(name, axes)
    assert [each.unread for each in axes] == [None] * len(axes)


@pytest.mark.parametrize(
    ("name", "columns", "pick"),
    [
        ("two-row-headings.xlsx", None, "KX 3"),
        ("three-row-headings.csv", None, "LM 2"),
        ("two-ranges.xlsx", None, "PB 20"),
        ("shaft-size-rmb.csv", None, "HC 2"),
        ("letter-or-heading.csv", ["column D=bore_max"], "NP 2"),
    ],
)
def test_catalogs(name, columns, pick):
    catalog = load_catalog(FOLDER / name, builtin=False, columns=columns)
    assert_as_expected(name, catalog.rows)
    # 15 kW at 1,450 rpm is 98.8 N·m, and a start is taken as three times that.
    found = select(Axis(power=15, speed=1450, driver_shaft=42), catalog=catalog)
    assert found.axes[0].candidates[0].model == pick


def test_a_torque_constant_is_no_torque():
    message = refusal_of(read_machine, "torque-constant.csv")
    assert "speed: is needed" in message and "=speed" not in message
    axes = read_machine(FOLDER / "torque-constant.csv", {"speed": 3000}).axes
    assert_as_expected("torque-constant.csv", axes)


def test_a_power_without_its_speed_is_not_dropped_for_a_smaller_torque():
    # 120 W needs at least 9,550 × 0.12 ÷ 6,100 = 0.188 N·m.
    axes = read("Watt,Max rpm,Torque (mNm)\n120,6100,36\n120,6100,190").axes
    assert [bool(each.unread) for each in axes] == [True, False]


def test_stall_torques_are_sized_on_and_a_price_is_no_speed():
    axes = read_machine(FOLDER / "stall-and-watts.csv").axes
    assert [each.torque for each in axes] == pytest.approx([1.2258, 2.5497, 5.9821], rel=1e-4)
    assert "=speed" not in refusal("Model,Power (W),Cost\nA,9,27.5")
    assert "speed: is needed" in refusal("Tag,kW,Starting torque (Nm)\nA,500,2200")


def test_bare_figures_that_no_such_motor_has_leave_it_unverified():
    for each in read_machine(FOLDER / "bare-steppers.csv").axes:
        assert '--column "Torque=torque (N·cm)"' in each.unread
        assert '--column "Rotor Inertia=motor_inertia (g·cm²)"' in each.unread
    assert axis("Step angle,Torque,Rotor Inertia\n1.8,0.47,6.6e-6").unread is None
    assert "Rotor inertia" in axis("Motor type,Torque,Rotor inertia\nservo,1.27,0.26").unread
    assert axis("Motor type,Torque,Rotor inertia\nengine,300,4").unread is None


def test_the_cure_for_twin_columns_keeps_the_one_with_a_unit():
    assert '--column "Torque="' in refusal_of(read_machine, "twin-torques.csv")


def test_a_letter_that_is_also_a_heading_is_refused_with_both_ways_to_say_it():
    message = refusal_of(load_catalog, "letter-or-heading.csv", columns=["D=bore_max"])
    assert '"column D=…"' in message and '"column F=…"' in message
    # No message of ours would call the column headed Speed "D".
    assert axis("Tag,D,torque,Speed\na,19,1,100", columns=["D=driver_shaft"]).driver_shaft == 19


def test_a_slash_for_a_product_is_read_with_a_warning():
    machine = read("Haltemoment (N/cm),Rotor inertia (g/cm2)\n33,41")
    assert (machine.axes[0].torque, machine.axes[0].motor_inertia) == (0.33, 4.1e-6)
    assert sum("N·cm" in warning or "g·cm2" in warning for warning in machine.warnings) == 2


def test_a_hash_still_sets_a_figure_aside_but_not_in_silence():
    machine = read("# peak torque,torque\n9,1")
    assert machine.axes[0].peak_torque is None
    assert "set aside by its #" in machine.warnings[0]


@pytest.mark.parametrize(("second", "cell"), [("Model", "X9"), ("Item", "a")])
def test_an_empty_column_alone_does_not_part_a_table(second, cell):
    one = axis(f"Item,Torque (Nm),,{second},Peak torque (Nm)\na,2,,{cell},9")
    assert (one.torque, one.peak_torque) == (2, 9)


def test_lists_side_by_side_keep_their_columns_letters():
    text = "Tag,Torque (Nm),,Tag,Torque (Nm)\na,1,,b,2\nc,3,,d,"
    assert 'row 3, column E: torque = "x"' in refusal(text + "x")
    found = [(each.name, each.torque) for each in read(text + "4").axes]
    assert found == [("a", 1), ("c", 3), ("b", 2), ("d", 4)]
    assert len(read(text + "4\nTotal,4,,,6").axes) == 4


def test_a_lower_row_of_headings_that_names_no_field_is_no_size():
    rows = "Tag,Torque (Nm),Dimensions,\n,,A,B\na,1,5,6"
    assert [each.name for each in read(rows).axes] == ["a"]


def test_the_words_of_a_plant_list():
    text = 'Tag,Service,Power,Poles,Rotor\nP-1,Cooling water pump,"2,000 hp",4P,wound\n'
    one = axis(text + "P-2,Exhaust fan,10 hp,6P,cage")
    assert (one.application, one.poles, one.unread) == ("Cooling water pump", 4, None)
    assert (one.motor, one.power) == ("induction", pytest.approx(1491.4, rel=1e-4))


@pytest.mark.parametrize(
    "text",
    [
        "Motor tag (old),kW,RPM\nM-1,4,1450\nM-2,,\n",
        "Drawing,kW,RPM\nM-1,4,1450\nM-2,-,-\n",
        "Tag,kW,RPM\nM-1,4,1450\nM-2 spare pump of line two,,\n",
    ],
)
def test_a_row_with_a_tag_and_no_figures_is_listed_as_skipped(text):
    machine = read(text)
    assert (len(machine.axes), [row.row for row in machine.skipped]) == (1, [3])
    assert "has no figures" in str(machine.skipped[0].problems[0])


def test_a_remark_beside_no_tag_is_no_skipped_row():
    assert read("Tag,kW,RPM,Comment\nM-1,4,1450,rewound\n,,,in 2019\n").skipped == ()


def test_a_chosen_column_holds_on_every_sheet():
    head = ["Tag", "Rating", "RPM"]
    book = workbook([head, ["a", 4, 1450]], [[*head, "Area"], ["b", 11, 970, "roof"]])
    axes = parse_machine(book, "a.xlsx", None, Choices.read(["Rating=power (kW)"])).axes
    assert [(each.name, each.power) for each in axes] == [("a", 4), ("b", 11)]


def test_sheets_with_the_same_headings_are_all_shown_and_take_a_letter():
    book = workbook(*([["Tag", "Rating", "RPM"], [tag, 4, 1450]] for tag in "ab"))
    reading, _ = inspect_file(book, "a.xlsx", Choices(), "axes")
    assert [len(sheet.columns) for sheet in reading.sheets] == [3, 3]
    assert len(parse_machine(book, "a.xlsx", None, Choices.read(["B=power (kW)"])).axes) == 2


def test_a_page_is_told_of_no_flag():
    book = workbook(*([["Holding torque", "Boost (Nm)", "Area"], [40, 90, "x"]] for _ in "ab"))
    machine = parse_machine(book, "a.xlsx", None, Choices(flags=False))
    said = [*machine.warnings, machine.axes[0].unread]
    assert len(said) > 3 and not any("--" in text for text in said)
