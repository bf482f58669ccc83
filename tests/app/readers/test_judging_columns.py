"""Columns are judged by heading, unit, values and neighbours."""

import pytest
from lists import axis, read, refusal
from saving import workbook

from shaftmate import InputError, load_catalog


@pytest.fixture
def catalog(tmp_path):
    def load(content, builtin=False, **choices):
        path = tmp_path / "ours"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_catalog(path, builtin=builtin, **choices)

    return load


LANGUAGES = {
    "cp1252": [
        "Bezeichnung;Nennleistung [kW];Nenndrehzahl [1/min];"
        "Spitzendrehmoment [Nm];Wellendurchmesser [mm];Nennstrom [A]",
        "Repère;Puissance (kW);Vitesse (tr/min);"
        "Couple de crête (N.m);Diamètre d'arbre (mm);Intensité (A)",
        "Código;Potencia nominal (kW);Velocidad (rpm);"
        "Par máximo (Nm);Diámetro del eje (mm);Corriente (A)",
        "Nome;Potência (kW);Rotação;Conjugado máximo (Nm);Eixo (mm);Corrente (A)",
        "Sigla;Potenza (kW);Velocità (giri/min);"
        "Coppia di picco (Nm);Diametro albero (mm);Corrente (A)",
    ],
    "cp1251": [
        "Модель;Мощность, кВт;Частота вращения, об/мин;"
        "Максимальный момент, Н·м;Диаметр вала, мм;Ток, А"
    ],
    "cp932": ["型式;定格出力(kW);定格回転速度(r/min);瞬時最大トルク(N・m);軸径(mm);定格電流(A)"],
    "gbk": ["型号;额定功率(kW);额定转速(转/分);峰值扭矩(N·m);轴径(mm);额定电流(A)"],
    "big5": ["型號;額定功率kW;額定轉速rpm;最大轉矩Nm;軸徑mm;額定電流A"],
}


@pytest.mark.parametrize(
    ("encoding", "header"), [(page, row) for page, rows in LANGUAGES.items() for row in rows]
)
def test_the_trades_headings_in_each_language_and_its_code_page(encoding, header):
    machine = read(f"{header}\nM1;1,5;3000;14,3;19;9", encoding)
    expected = {"name": "M1", "power": 1.5, "speed": 3000, "peak_torque": 14.3, "driver_shaft": 19}
    assert machine.axes[0].stated() == expected
    assert machine.unread_columns == (header.split(";")[-1],)


def test_units_say_what_columns_hold_in_a_language_that_we_do_not_know():
    one = axis("Teho (kW),Nopeus (rpm)\n7.5,1450")
    assert (one.power, one.speed) == (7.5, 1450)


@pytest.mark.parametrize(
    ("heading", "cell", "field", "value"),
    [
        ("Peak torque at 25C [Nm]", "9", "peak_torque", 9),
        ("Max. intermittent torque (N·cm)", "900", "peak_torque", 9),
        ("Torque (peak, 25 °C) (Nm)", "9", "peak_torque", 9),
        ("Mmax (Nm)", "9", "peak_torque", 9),
        ("Max torque M (Nm)", "9", "peak_torque", 9),
        ("Intermittent torque", "9 Nm", "peak_torque", 9),
        ("No-load speed (rpm)", "4000", "max_speed", 4000),
        ("no_load_rpm", "4000", "max_speed", 4000),
        ("Inertia J x10-4 (kg·m²)", "2", "motor_inertia", 2e-4),
        ("Massenträgheitsmoment [kgcm²]", "2", "motor_inertia", 2e-4),
        ("Shaft dia. (in)", "0.25", "driver_shaft", 6.35),
        ("Shaft", "14 k6", "driver_shaft", 14),
        ("Fan shaft ø", "30", "driven_shaft", 30),
        ("Type", "Hybrid stepper", "motor", "stepper"),
        ("Motor", "17HS4401", "name", "17HS4401"),
        ("Load", "centrifugal pump", "application", "centrifugal pump"),
    ],
)
def test_a_heading_with_more_words(heading, cell, field, value):
    machine = read(f'torque,speed,"{heading}"\n1,100,{cell}')
    assert getattr(machine.axes[0], field) == pytest.approx(value)
    assert machine.unread_columns == ()


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Torque constant (Nm/A)", "40"),
        ("Kv (rpm/V)", "9"),
        ("Back EMF V/krpm", "900"),
        ("Peak current (A)", "40"),
        ("Power factor", "0.85"),
        ("Efficiency", "0.9"),
        ("Shaft length (mm)", "24"),
        ("Shaft height (mm)", "132"),
        ("Shaft", "D-cut"),
        ("Shaft", "0.25"),
        ("Rotor inertia x1000 (kg·m²)", "2"),
        ("Detent torque (Nm)", "0.02"),
        ("Min speed (rpm)", "10"),
        ("Lead", "4-wire"),
        ("Starts", "DOL"),
        ("Hours", "8000"),
        ("Load", "75%"),
        ("Frame", "NEMA 17"),
        ("Maker", "ACME"),
        ("NEMA", "17"),
        ("Speeb", "fast"),
    ],
)
def test_a_column_that_is_something_else_is_named_and_not_read(heading, cell):
    machine = read(f"torque,speed,{heading}\n1,100,{cell}")
    assert machine.axes[0].stated() == {"name": "axis-1", "torque": 1, "speed": 100}
    assert machine.unread_columns == (heading,)
    assert [heading in warning for warning in machine.warnings] == [True]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Starts", "50-100/h"), ("Application", "ore crucher"), ("Motor type", "sevro")],
)
def test_a_figure_that_we_cannot_read_is_not_taken_for_another_meaning(heading, cell):
    assert cell in refusal(f"torque,{heading}\n1,{cell}")


@pytest.mark.parametrize(
    ("heading", "larger", "smaller"),
    [
        ("Boost (Nm)", "60", "40"),
        ("Boost torque", "60", "40"),
        ("Boost", "60 Nm", "40 Nm"),
        ("Boost (lb-ft)", "40", "30"),  # 54 and 41 N·m
        ("Boost (Nm)", "~45-60", "~30-40"),
        ("Uprated (kW)", "9", "7"),
        ("Runaway (rpm)", "1800", "1400"),
    ],
)
def test_a_larger_figure_that_is_not_read_leaves_its_axis_in_doubt(heading, larger, smaller):
    # 7.5 kW at 1,450 rpm is 49.4 N·m.
    text = f"power,speed,{heading}\n7.5,1450,{larger}\n7.5,1450,{smaller}"
    first, second = read(text).axes
    assert f'--column "{heading}="' in first.unread
    assert second.unread is None
    assert axis(text, columns={heading: ""}).unread is None


def test_a_servo_is_sized_on_its_peak_so_only_more_than_that_is_in_doubt():
    axes = read("motor,torque,peak torque,Boost (Nm)\nservo,2,9,8\nservo,2,9,10").axes
    assert [bool(each.unread) for each in axes] == [False, True]


@pytest.mark.parametrize(
    ("heading", "low", "high"),
    [("Stall torque (Nm)", 12, 45), ("Breakdown torque (%)", 250, 450), ("Tmax/Tn", 2.5, 4.5)],
)
def test_a_starting_figure_is_handed_on_as_the_least_peak(heading, low, high):
    axes = read(f"torque,{heading}\n10,{low}\n10,{high}").axes
    assert [(each.peak_torque, each.unread) for each in axes] == [(None, None)] * 2
    assert [each.least_peak_torque for each in axes] == [12 if low == 12 else 25, 45]


def test_a_stall_torque_alone_is_taken_as_the_running_one():
    assert axis("Model,Stall torque (kg·cm)\nA,10").torque == pytest.approx(0.980665)


def test_of_two_columns_for_one_figure_each_row_takes_the_one_that_asks_most():
    rows = (
        "Power 50 Hz (kW),Power 60 Hz (kW),Speed 50 Hz (rpm),Speed 60 Hz (rpm)\n7.5,8.6,1450,1750"
    )
    one = axis(rows)
    assert (one.power, one.speed, one.max_speed) == (8.6, 1450, 1750)
    assert [each.power for each in read("kW,HP,RPM\n11,15,1450\n,10,1450").axes] == pytest.approx(
        [11, 7.457], rel=1e-4
    )


@pytest.mark.parametrize(
    ("header", "row", "motor"),
    [
        ("Holding torque (Nm)", "1", "stepper"),
        ("Torque (Nm),Step angle", "1,1.8", "stepper"),
        ("Rated torque,Peak torque,Rotor inertia", "1,3,0.001", "servo"),
        ("Rated torque,Peak torque,Rotor inertia,Frame", "1,3,0.001,90S", "induction"),
        ("Rated torque,Peak torque", "1,3", "induction"),
        ("torque,peak_torque,motor_inertia", "1,3,0.001", "induction"),
        ("Holding torque (Nm),Motor type", "1,servo", "servo"),
        ("Torque (Nm),Brake holding torque (Nm)", "1,1", "induction"),
        ("Torque (Nm),Kv", "1,190", "brushless"),
        ("Torque (Nm),kV", "1,6.6", "induction"),
    ],
)
def test_the_columns_tell_the_kind_of_motor_and_that_is_said_once(header, row, motor):
    machine = read(f"{header}\n{row}\n{row}")
    assert machine.axes[1].motor == motor
    is_implied = motor != "induction" and "type" not in header
    assert sum(f"motor = {motor}" in warning for warning in machine.warnings) == is_implied


@pytest.mark.parametrize(
    ("header", "row", "factor"),
    [
        ("Volts,Service Factor", "460,1.0", None),
        ("Frame,SF", "215T,1.25", None),
        ("Location,SF", "roof,1.15", None),
        ("Location,SF", "roof,1.25", 1.25),
        ("Volts,Service Factor", "460,2", 2),
        ("Volts,service_factor", "460,1.15", 1.15),
    ],
)
def test_a_nameplates_service_factor_is_the_motors(header, row, factor):
    assert axis(f"HP,RPM,{header}\n10,1760,{row}").service_factor == factor


def test_a_large_factor_among_nameplate_ones_leaves_its_axis_in_doubt():
    axes = read("HP,RPM,Volts,SF\n10,1760,460,1.15\n10,1760,460,1.0\n10,1760,460,3").axes
    assert [bool(each.unread) for each in axes] == [False, False, True]


@pytest.mark.parametrize(
    ("header", "row", "series"),
    [
        ("Maker,Series", "ACME,HS", ()),
        ("Maker,Series", "ACME,A4", ("A4",)),
        ("Maker,series", "ACME,HS", ("HS",)),
        ("Location,Series", "roof,HS", ("HS",)),
    ],
)
def test_a_motors_series_is_no_filter(header, row, series):
    assert axis(f"torque,{header}\n1,{row}").series == series


def test_a_table_that_opened_with_a_column_ignored_still_opens():
    machine = read("torque,Shaft (mm),Intermittent torque (Nm)\n1,8,3\n1,8,3\n1,8/10,3\n1,8,tbd")
    assert [(a.driver_shaft, bool(a.unread)) for a in machine.axes[1:]] == [
        (8, False),
        (None, False),
        (8, True),
    ]
    assert sum("It was ignored" in warning for warning in machine.warnings) == 2


def test_names_that_repeat_under_a_heading_that_is_not_ours_get_their_row():
    assert [a.name for a in read("Tag,torque\na,1\na,2").axes] == ["a", "a (row 3)"]


def test_headings_over_three_rows_and_one_of_units():
    one = axis(
        "Tag,Motor,,,,Pump\n,Torque,,Speed,Shaft,Shaft\n,Rated,Peak,,,\n,Ncm,Ncm,rpm,in,mm\n"
        "a,100,300,3000,0.5,10"
    )
    assert one.stated() == {
        "name": "a",
        "torque": 1,
        "peak_torque": 3,
        "speed": 3000,
        "driver_shaft": 12.7,
        "driven_shaft": 10,
    }


def test_a_row_of_units_serves_headings_that_need_one():
    one = axis("Modelo;Potencia;Tensión;Velocidad\n;CV;V;rpm\nA;10;400;1450")
    assert (one.power, one.speed) == (pytest.approx(7.35499), 1450)


def test_a_data_sheet_with_motors_as_columns():
    machine = read(
        "Data,A,B\nVoltage (V),24,48\nRated torque (Nm),1,2\nRated speed (rpm),3000,2000"
    )
    assert [(a.name, a.torque, a.speed) for a in machine.axes] == [("A", 1, 3000), ("B", 2, 2000)]


@pytest.mark.parametrize("comment", ['"approx', '"Big" pump', '5" shaft'])
def test_a_stray_quote_in_a_comment(comment):
    text = f'Tag,torque,Comment\na,1,{comment}\n# see "A,"B\nb,2,\nc,3,3/4"\n'
    assert [each.torque for each in read(text).axes] == [1, 2, 3]


def test_a_footnote_is_no_axis_but_a_name_without_figures_is_a_bad_row():
    assert len(read("Tag,kW,RPM\na,1,1450\n* at 400 V,,").axes) == 1
    assert "row 3" in refusal("Tag,kW,RPM\na,1,1450\nfeed pump,,")


def test_a_catalog_with_sizes_as_columns(catalog):
    rows = [
        ["Größe", None, "K 19", "K 24"],
        ["Nenndrehmoment TKN", "Nm", 10, 35],
        ["Anzugsmoment Schraube", "Nm", 2, 3],
        ["Max. Drehzahl", "1/min", 14000, 10600],
        ["Bohrung", "mm", "6-19", "8-28"],
        ["Drehfedersteife", "Nm/rad", 1000, "x"],
    ]
    with pytest.raises(InputError, match="row 2, column D: rated_torque"):
        catalog(workbook([rows[0], [*rows[1][:3], "x"], *rows[2:]]))
    row = catalog(workbook(rows))["K 24"]
    assert (row.rated_torque, row.max_speed, row.bore_min, row.bore_max) == (35, 10600, 8, 28)
    assert row.source == "ours, sheet S1, column D"


def test_a_catalog_rated_in_hp_per_100_rpm(catalog):
    row = catalog("Size,HP per 100 RPM,Max bore (in)\nL1,1,0.5")["L1"]
    # 745.7 W ÷ (100 × 2π ÷ 60 rad/s)
    assert (row.rated_torque, row.bore_max) == (pytest.approx(71.209, rel=1e-4), 12.7)


def test_of_two_ratings_a_catalog_row_takes_the_lower(catalog):
    row = catalog("Size,Rated torque 92 ShA (Nm),Rated torque 98 ShA (Nm)\n24,35,60")["24"]
    assert row.rated_torque == 35


def test_a_catalogs_peak_is_never_its_rating(catalog):
    with pytest.raises(InputError, match=r"rated_torque.*is required"):
        catalog("Size,Maximum torque (Nm),Max bore\nX24,70,28")


def test_a_stray_separator_in_the_header_is_refused():
    text = "Model\t\tInductance (mH)\tHolding torque (Nm)\tMass (kg)\nM1\t2.8\t0.4\t0.3\n"
    assert "stray separator" in refusal(text)
    assert axis(text.replace("\t\t", "\t")).torque == 0.4


def test_a_chosen_peak_does_not_hide_another():
    text = "Tag,Rated torque (Nm),Peak torque (Nm),Burst\nA,10,25,\nB,10,25,40\n"
    axes = read(text, columns={"Burst": "peak_torque"}).axes
    assert [one.peak_torque for one in axes] == [25, 40]


def test_symbols_name_the_rated_and_the_peak_torque():
    found = axis("joint,Cf_Nm,Tnom_Nm,Tpeak_Nm\nhip,0.4,12,30\n")
    assert (found.torque, found.peak_torque) == (12, 30)


def test_a_suggested_flag_never_contradicts_its_heading():
    message = refusal("Tag,kW,measured_load_kw,n2\nA,4,3.1,1450\n")
    assert '"n2=speed (rpm)"' in message and "kw=speed" not in message


@pytest.mark.parametrize(
    "text", ["Servo sizing\nTag,Rated torque (Nm)\nA,2\n", "Tag,Rated torque,Max torque\nA,2,6\n"]
)
def test_a_list_that_seems_to_be_of_servos_says_how_it_was_sized(text):
    assert any("--motor servo" in warning for warning in read(text).warnings)
    assert not any("--motor" in w for w in read(text, flags={"motor": "induction"}).warnings)


def test_a_word_on_most_rows_tells_the_kind_of_motor():
    text = "Model,Rated torque (Nm),Link\nA1,2.4,Servo-Catalog.pdf\nA2,1.3,Servo-Catalog.pdf\n"
    assert axis(text).motor == "servo"


def test_running_hours_are_read_and_a_load_factor_is_no_speed():
    text = "Tag,kW,load_factor,run_hours_per_day\nA,4,0.6,22.5\n"
    assert axis(text, flags={"speed": 1480}).hours_per_day == 22.5
    assert "=speed" not in refusal(text)
