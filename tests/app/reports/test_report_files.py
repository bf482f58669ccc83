"""A report is written whole or not at all, and a bad place is refused."""

import os
import signal
import subprocess
import sys

import pytest

from shaftmate import Axis, InputError, select
from shaftmate.app.reports.files import check_report_path, write_atomically, write_report


@pytest.mark.parametrize(
    ("name", "start"),
    [("a.html", b"<!doctype"), ("a.CSV", b"\xef\xbb\xbfstatus"), ("a.xlsx", b"PK")],
)
def test_the_suffix_chooses_the_format(tmp_path, name, start):
    write_report(select(Axis(torque=5)), tmp_path / name)
    assert (tmp_path / name).read_bytes().lstrip().startswith(start)
    assert os.listdir(tmp_path) == [name]


@pytest.mark.parametrize(
    ("name", "complaint"),
    [
        ("sheet.pdf", "end the name in .html"),
        ("missing/sheet.html", "cannot be written"),
        ("folder.html", "is a folder"),
        ("nul\0.html", "cannot be written"),
    ],
)
def test_a_bad_place_is_refused_before_any_work(tmp_path, name, complaint):
    (tmp_path / "folder.html").mkdir()
    with pytest.raises(InputError, match=complaint):
        check_report_path(tmp_path / name)
    assert os.listdir(tmp_path) == ["folder.html"]


def test_a_full_disk_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "bill.csv").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_atomically(tmp_path / "bill.csv", b"new")
    assert [(p.name, p.read_bytes()) for p in tmp_path.iterdir()] == [("bill.csv", b"old")]


@pytest.mark.skipif(os.name != "posix", reason="links and modes are POSIX's")
def test_replacing_keeps_a_link_and_the_permissions(tmp_path):
    real, link = tmp_path / "real.csv", tmp_path / "link.csv"
    real.write_bytes(b"old")
    real.chmod(0o640)
    link.symlink_to(real)
    write_atomically(link, b"new")
    assert (link.is_symlink(), real.read_bytes()) == (True, b"new")
    assert real.stat().st_mode & 0o777 == 0o640


@pytest.mark.skipif(os.name != "posix", reason="named pipes are POSIX's")
def test_a_named_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "bill.csv"
    os.mkfifo(pipe)
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    write_report(select(Axis(torque=5)), pipe)
    assert os.read(reader, 9) == b"\xef\xbb\xbfstatus"
    os.close(reader)
    assert pipe.is_fifo()


@pytest.mark.skipif(os.name != "posix", reason="Windows ends a process without a signal")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_during_the_writing_leaves_a_whole_file_and_no_litter(tmp_path, name):
    code = (
        "import os, pathlib, signal; from shaftmate.app.reports.files import write_atomically\n"
        f"signal.signal(signal.{name}, signal.SIG_DFL)\n"
        f"os.fsync = lambda _: signal.raise_signal(signal.{name})\n"
        "write_atomically(pathlib.Path('bill.csv'), b'new')"
    )
    ran = subprocess.run([sys.executable, "-c", code], cwd=tmp_path)
    assert ran.returncode == -getattr(signal, name)
    assert [(p.name, p.read_bytes()) for p in tmp_path.iterdir()] == [("bill.csv", b"new")]


def test_no_format_library_is_imported_until_it_is_needed():
    code = "import sys, shaftmate.app.reports.files; "
    code += "print([m for m in ('jinja2', 'xlsxwriter', 'fastapi', 'OCP', 'ezdxf') "
    code += "if m in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
