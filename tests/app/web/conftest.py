"""Real servers on loopback, and a real browser."""

import os
import shutil
import socket
import threading
from contextlib import ExitStack, contextmanager

import httpx
import pytest
import uvicorn

from shaftmate.app import api
from shaftmate.app.web.server import create_app


@contextmanager
def running(app):
    # The socket listens already, so a request can wait there for the server to start.
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        server = uvicorn.Server(uvicorn.Config(app, log_config=None, timeout_graceful_shutdown=2))
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            url = f"http://127.0.0.1:{listener.getsockname()[1]}"
            with httpx.Client(base_url=url, timeout=60, trust_env=False) as client:
                client.get("/report.css").raise_for_status()
                yield client
        finally:
            server.should_exit = True
            thread.join()


@pytest.fixture(scope="session")
def http():
    with running(create_app()) as client:
        yield client


@pytest.fixture
def start():
    """Starts a server of the test's own, and gives its client."""
    with ExitStack() as stack:
        yield lambda *args, **options: stack.enter_context(running(create_app(*args, **options)))


@pytest.fixture
def endless(monkeypatch):
    """Makes a search last until it is cancelled, on any machine. Gives each one's cancel event."""
    optimize, events = api.optimize, []

    def again_and_again(*args, progress, cancel, **options):
        events.append(cancel)
        progress("still searching")
        while not cancel.wait(0.02):
            optimize(*args, **options)
        return optimize(*args, cancel=cancel, **options)

    monkeypatch.setattr(api, "optimize", again_and_again)
    yield events
    for event in events:
        event.set()


@pytest.fixture(scope="session")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        required = os.environ.get("SHAFTMATE_REQUIRE_BROWSER") == "1"
        (pytest.fail if required else pytest.skip)("the browser tests need chromium on PATH")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])


@pytest.fixture
def page(browser, http):
    """Fails its test on a script error, a server error, or a request to anywhere else."""
    base, faults = str(http.base_url), []
    with browser.new_context(base_url=base) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("request", lambda r: base in r.url or faults.append(r.url))
        page.on("response", lambda r: r.status < 500 or faults.append(r.url))
        yield page
    assert faults == []
