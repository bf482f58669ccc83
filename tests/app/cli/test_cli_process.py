"""What only a real process, or a stream other than a UTF-8 pipe, can show."""

import io
import json
import subprocess
import sys

import pytest

from shaftmate.app.cli.main import run

SELECT = ["select", "--torque", "5", "--name", "軸"]


def test_plain_numbers_import_nothing_heavy(tmp_path):
    script = (
        "import sys; from shaftmate.app.cli.main import run; run(['select', '--torque', '5'])\n"
        "print(*sys.modules, file=sys.stderr)"
    )
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, cwd=tmp_path)
    loaded = {name.partition(".")[0] for name in ran.stderr.decode().split()}
    assert "typer" in loaded
    assert not loaded & {"ortools", "pint", "jinja2", "fastapi", "uvicorn", "rich", "xlsxwriter"}
    assert not {"numpy.ma", "shaftmate.app.readers"} & set(ran.stderr.decode().split())


@pytest.mark.skipif(sys.platform == "win32", reason="Windows reports a closed pipe differently")
def test_a_closed_pipe_ends_quietly(tmp_path):
    command = [sys.executable, "-m", "shaftmate", "select", "--torque", "5", "--all", "--json"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdout=pipe, stderr=pipe, cwd=tmp_path) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_ctrl_c_ends_quietly(cli, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr("shaftmate.app.api.stream_selection", interrupt)
    assert cli("select --torque 5") == (130, "", "")


def test_running_out_of_memory_is_called_that(cli, monkeypatch):
    def fail(*_, **__):
        raise MemoryError

    monkeypatch.setattr("shaftmate.app.api.optimize", fail)
    ran = cli("optimize --torque 5")
    assert ran.code == 70
    assert ran.err.startswith("error: the computer ran out of memory.")


def printed(monkeypatch, encoding, arguments, terminal=False):
    class Screen(io.BytesIO):
        def isatty(self):
            return terminal

    stream = io.TextIOWrapper(Screen(), encoding=encoding)
    monkeypatch.setattr("sys.stdout", stream)
    assert run(arguments) == 0
    return stream.buffer.getvalue()


@pytest.mark.parametrize(("encoding", "torque"), [("ascii", "5 N*m"), ("cp1252", "5 N·m")])
def test_a_narrow_encoding_spells_out_what_it_lacks(monkeypatch, encoding, torque):
    text = printed(monkeypatch, encoding, [*SELECT, "--full"]).decode(encoding)
    assert text.startswith(r"== \u8ef8 ==")
    assert f"{torque} running" in text


@pytest.mark.parametrize(
    ("name", "plain"),
    [
        ("Ø12 → ø14", "12 -> 14"),
        ("Øresund Kühler", "Oresund Kuhler"),
        ("10⁻⁶ m² 5 µm", "10^-6 m^2 5 um"),
        ("½ of 1¼″", '1/2 of 1 1/4"'),
    ],
)
def test_ascii_has_a_spelling_for_signs_and_accents(monkeypatch, name, plain):
    assert plain in printed(monkeypatch, "ascii", [*SELECT[:-1], name]).decode().splitlines()[0]


def test_an_order_code_in_ascii_can_be_typed_back(monkeypatch):
    drive = ["--torque", "20", "--driver-shaft", "28", "--driven-shaft", "28"]
    chosen = [*drive, "--part", "ROTEX 28 Al-D 98 ShA 1 Ø28 1 Ø28"]
    plain = "ROTEX 28 Al-D 98 ShA 1 28 1 28"
    assert plain in printed(monkeypatch, "ascii", ["check", *chosen]).decode()
    typed = json.loads(printed(monkeypatch, "utf-8", ["check", *drive, "--part", plain, "--json"]))
    assert typed["bill"][0]["order_code"] == chosen[-1]


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "utf-8"])
def test_json_is_valid_utf8_in_any_encoding(monkeypatch, encoding):
    data = printed(monkeypatch, encoding, [*SELECT, "--json"])
    assert json.loads(data.decode("utf-8"))["axes"][0]["name"] == "軸"


@pytest.mark.parametrize(("no_color", "green"), [("", True), ("1", False)])
def test_a_terminal_gets_colour_unless_it_declines(monkeypatch, no_color, green):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("NO_COLOR", no_color)
    assert (b"\x1b[32m" in printed(monkeypatch, "utf-8", SELECT, terminal=True)) is green
