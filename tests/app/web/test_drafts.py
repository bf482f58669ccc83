"""Files into the page's cells, and those cells into a machine or a file."""

import tomllib

import pytest

from shaftmate import read_machine


def read(http, name, text, **options):
    query = {"filename": name, "skip_bad_rows": True} | options
    return http.post("/machine/read", params=query, content=text.encode())


def cells(http, name, text, **options):
    return [row["cells"] for row in read(http, name, text, **options).json()["rows"]]


def problems(http, axes):
    found = http.post("/machine/problems", json={"axes": axes}).json()
    return [(problem["row"], problem["field"]) for problem in found]


def test_a_figure_keeps_the_unit_that_it_was_written_in(http):
    (row,) = cells(http, "a.csv", "Power (hp);RPM;Motor shaft (in)\n7,5;1.760;1-3/8\n")
    assert row == {"power": "7.5 hp", "speed": "1760", "driver_shaft": "1-3/8 in"}
    (row,) = cells(http, "a.toml", '[defaults]\npower = "10 hp"\n[[axis]]\nspeed = 1760')
    assert row == {"power": "10 hp", "speed": "1760"}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "name;torque\na;1.500\nb;20\n"),
        ("a.json", '[{"torque": "1.500"}, {"torque": "0,5", "parallel": "0.1"}]'),
    ],
)
def test_a_cell_that_its_file_left_in_doubt_is_not_read_by_the_page_either(http, name, text):
    assert problems(http, cells(http, name, text)) == [(1, "torque")]


def test_a_mended_row_is_unverified_while_it_has_a_figure_that_was_not_weighed(http):
    text = "Tag,Torque,Shaft torque at test (Nm),Motor shaft\na,5,4,20\nb,five,500,20\n"
    good, bad = cells(http, "a.csv", text)
    assert "unread" not in good and "holds 500" in bad["unread"]


def test_a_row_with_too_many_cells_stays_and_is_unverified(http):
    _, shifted = cells(http, "a.csv", "name,power,speed\na,4,1450\nb,7,5,1450\n")
    assert "4 cells" in shifted["unread"]


def test_a_bad_row_keeps_the_kind_of_motor_that_its_list_implies(http):
    text = "Model,Rated torque,Peak torque,Rotor inertia (kg m2)\na,1,3,1e-4\nb,x,3,1e-4\n"
    assert [row["motor"] for row in cells(http, "a.csv", text)] == ["servo", "servo"]


@pytest.mark.parametrize(
    "text", ["torque = 5\ncolour = 3", "format = 2\ntorque = 5", "[[axis]]\n[limits]\nx = 1", "a ="]
)
def test_a_file_is_refused_if_the_page_would_drop_any_of_it(http, text):
    assert read(http, "a.toml", text).status_code == 422


def test_blank_rows_are_passed_over_and_a_repeated_name_is_marked(http):
    axes = [{}, {"name": "a", "torque": "5"}, {"speed": " "}, {"name": "a", "torque": "6"}]
    assert problems(http, axes) == [(4, "name")]


def test_a_saved_file_reads_as_the_cells_did(http, tmp_path):
    draft = {
        "limits": {"same_model": '[["y, left", "axis-3"]]'},
        "axes": [{"name": "y, left", "torque": "1.500", "parallel": "0,2"}, {}, {"torque": "2"}],
    }
    (path := tmp_path / "m.toml").write_bytes(http.post("/machine/file", json=draft).content)
    machine = read_machine(path)
    assert [(a.name, a.torque) for a in machine.axes] == [("y, left", 1500), ("axis-3", 2)]
    assert machine.limits.same_model == (("y, left", "axis-3"),)


def test_limits_can_be_saved_and_opened_before_any_axis(http):
    text = http.post("/machine/file", json={"limits": {"max_models": "2"}}).text
    assert tomllib.loads(text)["limits"] == {"max_models": 2}
    assert read(http, "m.toml", text).json()["settings"]["limits"] == {"max_models": "2"}


def test_the_search_settings_of_a_file_are_used_and_capped(http):
    machine = {"axis": {"torque": 5, "series": "A4"}, "search": {"enumerate": 2}}
    assert len(http.post("/api/optimize", json=machine).json()["alternatives"]) == 2
    assert http.post("/api/optimize?enumerate=0", json=machine).json()["alternatives"] == []
    assert "enumerate = 2" in http.post("/api/machine.toml", json=machine).text
    answer = http.post("/api/optimize", json=machine | {"search": {"time_limit": 301}})
    assert answer.json()["problems"][0]["field"] == "time_limit"
