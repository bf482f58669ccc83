"""Machines in TOML and JSON, from files and standard input."""

import io
from pathlib import Path

import pytest

from shaftmate.app.readers.machine import parse_machine, read_machine
from shaftmate.app.readers.reading import Choices
from shaftmate.quantities.errors import InputError

TEXTS = {
    "a.toml": '# one axis\nname = "é"\ntorque = "55 N·cm"\n',
    "machine.toml": '[defaults]\ntorque = 0.55\n[[axis]]\nname = "é"\n',
    "a.json": '{"$schema": "s.json", "name": "é", "torque": 0.55}',
    "machine.json": '{"format": 1, "axes": [{"name": "é", "torque": 0.55, "speed": null}]}',
    "list.json": '[{"name": "é", "torque": 0.55}]',
    "a.csv": "name,torque\né,0.55",
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
@pytest.mark.parametrize("name", TEXTS)
def test_each_form_by_name_and_from_standard_input(name, encoding, monkeypatch):
    content = TEXTS[name].encode(encoding)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(content)))
    for machine in (parse_machine(content, name), read_machine("-")):
        assert [axis.stated() for axis in machine.axes] == [{"name": "é", "torque": 0.55}]


def test_machine_keys_may_stand_beside_one_axis():
    machine = parse_machine(b'torque = 1\nobjective = "mass"\n[limits]\nmax_models = 1', "a.toml")
    assert (machine.objective, machine.limits.max_models) == (("mass",), 1)


def test_catalogs_are_relative_to_the_file_but_not_for_an_upload(tmp_path):
    path = tmp_path / "a.toml"
    path.write_text('torque = 1\ncatalogs = ["ours.csv"]')
    assert Path(read_machine(path).catalogs[0]) == tmp_path / "ours.csv"
    assert parse_machine(path.read_bytes(), str(path)).catalogs == ("ours.csv",)


def test_overrides_beat_axes_and_defaults_and_may_supply_the_torque():
    text = b"[defaults]\nspeed = 1\n[[axis]]\nspeed = 2\n[[axis]]\n"
    machine = parse_machine(text, "a.toml", {"speed": "1,460", "power": 5})
    assert [(axis.speed, axis.power) for axis in machine.axes] == [(1460, 5)] * 2


def test_text_settles_the_decimal_mark_and_numbers_do_not():
    assert parse_machine(b'torque = "1,500"\naxial = "0.5 mm"', "a.toml").axes[0].torque == 1500
    with pytest.raises(InputError, match="could be"):
        parse_machine(b'torque = "1,500"\naxial = 0.5', "a.toml")


def test_an_unquoted_speed_with_a_thousands_point_is_pointed_out():
    (warning,) = parse_machine(b"torque = 1\nspeed = 1.460", "a.toml").warnings
    assert "is read as 1.46 rpm" in warning


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.json", '{"torque": 1, "torque": 2}', "torque: appears twice"),
        ("a.json", '{"torque": NaN}', "finite"),
        ("a.json", '{"torque": 1,}', "is not valid JSON"),
        ("a.json", "5", "must hold an axis"),
        ("a.json", "[]", "describe at least one"),
        ("a.json", '{"torque": ' + "[" * 30 + "]" * 30 + "}", "nested more than 20"),
        pytest.param("a.json", "[" * 100_000, "nested more than 20", id="deep json"),
        pytest.param("a.toml", "a = " + "[" * 100_000, "nested more than 20", id="deep toml"),
        pytest.param("a.toml", "a." * 100_000 + "a = 1", "nested more than 20", id="deep key"),
        ("a.toml", "torque = 1\npower = 7,5 kW", "`power = 7,5 kW`"),
        ("a.toml", "torqe = 1", "did you mean torque"),
        ("a.toml", 'torque = 1\nwarnings = ["x"]', "not a field that a file may set"),
        ("a.toml", "speed = 1\n[[axis]]\ntorque = 1", "move it under [defaults]"),
        ("a.toml", "torque = 1\0 and more", "line 1 holds a NUL"),
    ],
)
def test_refusal(name, text, message):
    with pytest.raises(InputError) as caught:
        parse_machine(text.encode(), name)
    assert message in str(caught.value)
    assert {problem.file for problem in caught.value.problems} == {name}


def test_a_missing_or_huge_file(tmp_path):
    path = tmp_path / "a.toml"
    with pytest.raises(InputError, match="cannot be read"):
        read_machine(path)
    with path.open("wb") as file:
        file.truncate(50_000_001)
    with pytest.raises(InputError, match="larger than 50 MB"):
        read_machine(path)


@pytest.mark.parametrize(
    ("name", "start", "one"),
    [
        ("a.toml", "", "[[axis]]\ntorque=1\n"),
        ("a.toml", "axis = [", "{torque=1},"),
        ("a.json", "[", '{"torque":1},'),
    ],
)
def test_too_many_axes_are_refused_before_the_file_is_parsed(name, start, one):
    text = start + one * 200 + "= not valid"
    with pytest.raises(InputError, match="appears more than 50 times"):
        parse_machine(text.encode(), name, None, Choices(most_rows=50))


def test_brackets_in_text_and_comments_are_not_axes():
    many = "[[axis]] {" * 150
    text = f"# {many}\nname = '{many}'\npart = \"\\\"{many}\"\nunread = '''\n{many}'''\ntorque = 1"
    assert len(parse_machine(text.encode(), "a.toml", None, Choices(most_rows=1)).axes) == 1


def test_a_flood_of_values_is_refused_before_the_file_is_parsed():
    with pytest.raises(InputError, match="far more values"):
        parse_machine(b"axis = [" + b"1," * 300_000, "a.toml")
