"""What the server refuses, and that a long solve holds nothing else up."""

import json
import re
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path
from threading import Event

import httpx
import pytest

from shaftmate import InputError, load_catalog
from shaftmate.app import api
from shaftmate.app.web import jobs
from shaftmate.app.web.options import MOST_AXES
from shaftmate.app.web.server import serve
from shaftmate.app.web.service import LARGEST_REQUEST

AXIS = {"torque": 5, "series": "A4"}


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:8000", 200),
        ("[::1]:8000", 200),
        ("other.example", 400),
        ("localhost.other.example", 400),
        ("", 400),
    ],
)
def test_the_host_header_must_name_this_server(http, host, status):
    assert http.get("/report.css", headers={"Host": host}).status_code == status


def test_more_names_can_be_allowed(start):
    http = start(hosts=["Design.example"])
    assert http.get("/report.css", headers={"Host": "design.example:80"}).status_code == 200


@pytest.mark.parametrize("origin", ["http://other.example", "http://127.0.0.1", "null"])
def test_the_pages_of_other_sites_are_refused(http, origin):
    assert http.post("/api/select", json=AXIS, headers={"Origin": origin}).status_code == 403


@pytest.mark.parametrize(
    "path",
    ["api/select", "api/check", "api/optimize", "api/jobs", "api/machine.toml", "machine/read"],
)
def test_no_path_in_a_request_is_read(http, tmp_path, path):
    ours = tmp_path / "ours.csv"
    ours.write_text("model,rated_torque\nPrivate,50\n")
    for answer in (
        http.post(path, json=AXIS | {"catalogs": [str(ours)]}),
        http.post(path, json=AXIS, params={"catalogs": str(ours)}),
        http.get("/axis/result", params=AXIS | {"catalogs": str(ours)}),
    ):
        assert answer.status_code == 422
        assert [problem["field"] for problem in answer.json()["problems"]] == ["catalogs"]
    assert "is empty" in http.post(path, params={"filename": str(ours)}).json()["message"]


def test_a_large_request_is_refused_whether_or_not_it_declares_its_length(http):
    body = b" " * (LARGEST_REQUEST + 1)
    assert http.post("/api/select", content=body).status_code == 413
    assert http.post("/api/select", content=iter([body])).status_code == 413


@pytest.mark.parametrize(
    ("path", "axes", "field"),
    [
        ("select", MOST_AXES + 1, "axis"),
        ("select?all=true", 100, "all"),
        ("optimize?time_limit=301", 1, "time_limit"),
    ],
)
def test_too_much_work_is_refused(http, path, axes, field):
    answer = http.post(f"/api/{path}", json=[AXIS] * axes)
    assert (answer.status_code, answer.json()["problems"][0]["field"]) == (422, field)


def test_solves_are_capped_and_block_nothing(start, endless):
    http = start()
    ids = [http.post("/api/jobs", json=AXIS).json()["id"] for _ in range(jobs.MOST_SOLVES)]
    assert http.post("/api/optimize", json=AXIS).status_code == 429
    assert http.post("/api/select", json=AXIS).status_code == 200
    assert http.get(f"/api/jobs/{ids[0]}/report.csv").status_code == 409
    http.post(f"/api/jobs/{ids[0]}/cancel")
    while (job := http.get(f"/api/jobs/{ids[0]}").json())["state"] == "running":
        time.sleep(0.02)
    assert job["result"]["interrupted"]
    assert http.post("/api/jobs", json=AXIS).status_code == 202


def waiting_for(path, host, port, body="torque = 5", unsent=0):
    caller = socket.create_connection((host, port), timeout=60)
    head = f"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n\r\n"
    caller.sendall((head + body[: len(body) - unsent]).encode())
    return caller


def test_hanging_up_cancels_the_search(start, endless):
    url = start().base_url
    with waiting_for("/api/optimize", url.host, url.port):
        while not endless:
            time.sleep(0.02)
    assert endless[0].wait(60)


def test_hanging_up_ends_a_selection(http, monkeypatch):
    stream, started, dropped = api.stream_selection, Event(), Event()

    def slow_axes():
        started.set()
        for _ in range(3000):
            try:
                yield time.sleep(0.02)
            except GeneratorExit:
                dropped.set()
                raise

    monkeypatch.setattr(api, "stream_selection", lambda *a, **k: (stream(*a, **k)[0], slow_axes()))
    with waiting_for("/api/select", http.base_url.host, http.base_url.port):
        assert started.wait(30)
    assert dropped.wait(30)


def test_a_page_that_starts_a_job_ends_its_own_last_one_and_no_other(start, endless):
    http, draft = start(), {"axes": [{"torque": "5", "series": "A4"}]}
    for count, owner in enumerate(("other", "me", "me"), 1):
        assert http.post(f"/machine/jobs?owner={owner}", json=draft).status_code == 200
        while len(endless) < count:
            time.sleep(0.02)
    assert [cancel.is_set() for cancel in endless] == [False, True, False]


def test_old_results_are_forgotten(start, monkeypatch):
    monkeypatch.setattr(jobs, "MOST_KEPT", 2)
    http = start()
    first = http.post("/api/jobs", json=AXIS).json()["id"]
    while http.get(f"/api/jobs/{first}").json()["state"] == "running":
        time.sleep(0.02)
    assert [http.post("/api/optimize", json=AXIS).status_code for _ in range(2)] == [200, 200]
    assert http.get(f"/api/jobs/{first}").status_code == 404


def test_eight_clients_get_right_answers_during_an_optimization(start, endless, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[3] / "benchmarks")
    from web_load import run_load

    tally = run_load(start().base_url, load_catalog(), 24, AXIS)
    assert (tally.errors, tally.wrong, len(tally.seconds), tally.overlapped) == (0, 0, 24, True)


def test_a_taken_port_is_bad_input():
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(InputError, match="--port"):
        serve(None, port=taken.getsockname()[1])


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send one process a Ctrl-C")
def test_serve_listens_on_loopback_until_ctrl_c():
    command = [sys.executable, "-m", "shaftmate", "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            url, port = re.match(
                r".*(http://127\.0\.0\.1:(\d+)/)", process.stderr.readline()
            ).groups()
            # One client waits for an answer, and one never sends the rest of its request.
            with (
                waiting_for("/api/select", "127.0.0.1", port, json.dumps([AXIS] * 1000)) as waiting,
                waiting_for("/api/select", "127.0.0.1", port, unsent=1),
            ):
                assert "Kind of motor" in httpx.get(url, trust_env=False, timeout=60).text
                process.send_signal(signal.SIGINT)
                assert (process.wait(60), process.stderr.read()) == (0, "")
                assert waiting.recv(12).startswith(b"HTTP/1.1")
        finally:
            process.kill()


def test_a_body_of_bad_axes_is_refused_in_few_words(http):
    for count in (900, 20_000):  # The second has too many axes to be read at all.
        answer = http.post("/api/select", json={"axis": [{"torque": "x"}] * count})
        assert answer.status_code == 422 and len(answer.json()["problems"]) <= 51
    assert "1,000" in answer.json()["message"]
