import json
import shlex
from pathlib import Path
from typing import NamedTuple

import pytest

from shaftmate.app.cli.main import run

# The released examples, which never change.
EXAMPLES = Path(__file__).parents[2] / "project" / "format_1" / "examples"


class Ran(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def lines(self):
        return self.out.splitlines()

    @property
    def prose(self):
        """The output without its line breaks and alignment."""
        return " ".join(self.out.split())

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs a command line in this process, in an empty folder with a copy of the examples."""
    monkeypatch.chdir(tmp_path)
    for example in EXAMPLES.glob("*.*"):
        (tmp_path / example.name).write_bytes(example.read_bytes())
    # The released file names NBK parts whose grip is not published, and so is unverified.
    built = tmp_path / "gantry_built.toml"
    parts = built.read_text(encoding="utf-8").replace("XGT2-34C", "RADEX-NC 10 DK")
    built.write_text(parts.replace("XGT2-39C", "TOOLFLEX 20 S"), encoding="utf-8")

    def invoke(line, *more):
        code = run([*shlex.split(line), *more])
        return Ran(code, *capsys.readouterr())

    return invoke


@pytest.fixture
def write(tmp_path):
    return lambda name, text: (tmp_path / name).write_text(text, encoding="utf-8")
