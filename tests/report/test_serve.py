"""`steamcheck serve`, as a process of its own with Chromium before it."""

import re
import signal
import subprocess
import sys
from http.client import HTTPConnection
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from steamcheck.cli import main, serve_command
from steamcheck.cli.live_report import LiveReport
from steamcheck.cli.page_server import PageServer
from steamcheck.pipeline import RunOptions
from tests.support import SAMPLES

BREWERY = (SAMPLES / "brewery-as-found.steam.yaml").read_text(encoding="utf-8") + "\ninclude: parts/extra.yaml\n"
EXTRA = "components:\n  %s: {type: air_vent, from: MAIN}\n"


@pytest.fixture
def served(tmp_path):
    """Starts the command on a copy of the brewery, and gives its port."""
    started = []

    def start(text=BREWERY):
        (tmp_path / "parts").mkdir()
        (tmp_path / "parts" / "extra.yaml").write_text(EXTRA % "AV-FIRST")
        for picture in (each for each in SAMPLES.rglob("*") if each.suffix in (".png", ".jpg")):
            (copy := tmp_path / picture.relative_to(SAMPLES)).parent.mkdir(exist_ok=True)
            copy.write_bytes(picture.read_bytes())
        (tmp_path / "a.steam.yaml").write_text(text, encoding="utf-8")
        command = [sys.executable, "-m", "steamcheck", "serve", "a.steam.yaml", "--no-browser"]
        started.append(
            subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        )
        return next(
            int(found[1]) for line in started[0].stdout if (found := re.search(r"http://127.0.0.1:(\d+)/", line))
        )

    yield start
    started[0].send_signal(signal.SIGINT)
    assert "Traceback" not in started[0].communicate(timeout=30)[1]
    assert started[0].returncode == 0


@pytest.fixture
def page(browser):
    page, disturbances = browser.new_page(), []
    expect.set_options(timeout=20_000)
    page.on("pageerror", disturbances.append)
    page.on("dialog", disturbances.append)
    yield page
    page.close()
    assert disturbances == []


def test_the_page_follows_each_save_and_keeps_its_place(served, page, tmp_path):
    page.goto(f"http://127.0.0.1:{served()}/#findings")
    expect(page.locator("#findings")).to_be_in_viewport()
    page.evaluate("scrollTo({top: 1500, behavior: 'instant'})")
    extra = tmp_path / "parts" / "extra.yaml"
    (saved := tmp_path / "parts" / "saved").write_text(EXTRA % "AV-SECOND")
    saved.replace(extra)
    expect(page.locator("main")).to_contain_text("AV-SECOND")
    page.wait_for_load_state()
    assert page.evaluate("scrollY") == 1500

    extra.write_text((EXTRA % "AV-THIRD").replace("MAIN", "<img src=x onerror=alert(1)>"))
    expect(page.locator("#mistakes")).to_contain_text(re.compile(r"extra.yaml:2:\d+ AV-THIRD: from: .*<img src=x"))
    expect(page.locator("main")).to_contain_text("AV-SECOND")
    page.wait_for_load_state()
    assert page.evaluate("scrollY") == 1500

    extra.write_text(EXTRA % "AV-FOURTH")
    expect(page.locator("main")).to_contain_text("AV-FOURTH")
    expect(page.locator("#mistakes")).to_have_count(0)
    expect(page.locator("#assumptions h2")).to_be_visible()


def test_more_tabs_than_a_browser_has_connections_all_load_and_follow(served, browser, tmp_path):
    address = f"http://127.0.0.1:{served('steamcheck: 1')}/"
    with browser.new_context() as context:
        tabs = [context.new_page() for _ in range(7)]
        for tab in tabs:
            tab.goto(address, timeout=10_000)
        (tmp_path / "a.steam.yaml").write_text("steamcheck: 1\nmisspelt: 1")
        for tab in tabs:
            expect(tab.locator("#mistakes")).to_contain_text("misspelt", timeout=10_000)


@pytest.mark.parametrize("name", [".steamcheck.yaml", ".steamcheck-baseline.json"])
def test_a_project_file_is_followed_as_it_comes_and_goes_above_the_plant(tmp_path, name):
    (plant := tmp_path / "plants" / "a.steam.yaml").parent.mkdir()
    plant.write_bytes((SAMPLES / "steam-main.steam.yaml").read_bytes())
    live = LiveReport(plant, RunOptions())
    live.renew()
    for change, is_broken in ((lambda file: file.write_text("["), True), (lambda file: file.unlink(), False)):
        assert not live.is_stale
        change(tmp_path / name)
        assert live.is_stale
        live.renew()
        assert bool(live.mistakes) == is_broken


@pytest.mark.parametrize("begin", [lambda file: file.write_text(""), lambda file: file.unlink()])
def test_a_save_that_begins_by_emptying_or_removing_the_file_is_waited_for(tmp_path, monkeypatch, begin):
    (plant := tmp_path / "a.steam.yaml").write_text("steamcheck: 1")
    live, pauses = LiveReport(plant, RunOptions()), []
    live.renew()
    begin(plant)

    def sleep(seconds):
        pauses.append(seconds)
        if len(pauses) == 8:
            plant.write_text("saved")

    monkeypatch.setattr(serve_command, "time", SimpleNamespace(sleep=sleep, monotonic=lambda: 0))
    serve_command._wait_for_a_save(live)
    assert plant.read_text() == "saved"


def test_it_starts_on_a_plant_with_mistakes_and_sees_a_missing_file_arrive(served, page, tmp_path):
    page.goto(f"http://127.0.0.1:{served(BREWERY.replace('extra.yaml', 'later.yaml'))}/")
    expect(page.locator("#mistakes")).to_contain_text("there is no file")
    (tmp_path / "parts" / "later.yaml").write_text(EXTRA % "AV-LATE")
    expect(page.locator("main")).to_contain_text("AV-LATE")


def test_it_serves_nothing_but_the_page_and_only_under_its_own_name(served):
    port = served()

    def get(path, host):
        connection = HTTPConnection("127.0.0.1", port, timeout=30)
        connection.request("GET", path, headers={"Host": host})
        answer = connection.getresponse()
        return answer.status, bool(answer.read())

    assert get("/", f"localhost:{port}") == get("/", f"127.0.0.1:{port}") == (200, True)
    for host in ("plant.example", f"plant.example:{port}", f"localhost.plant.example:{port}", "localhost:1", ""):
        assert get("/", host) == (403, False)
    for path in ("/a.steam.yaml", "/parts/extra.yaml", "/../a.steam.yaml", "/index.html"):
        assert get(path, f"localhost:{port}") == (404, False)


def test_it_listens_on_the_loopback_address_and_says_if_the_port_is_taken(capsys):
    with PageServer(0) as other:
        assert other.socket.getsockname()[0] == "127.0.0.1"
        assert main(["serve", str(SAMPLES / "laundry.steam.yaml"), "--port", str(other.server_port)]) == 2
    assert "cannot listen on port" in capsys.readouterr().err
