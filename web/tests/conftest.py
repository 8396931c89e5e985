import subprocess
import sys

import pytest
from driver import PROJECT, Visit, launch
from playwright.sync_api import expect, sync_playwright

# The makers of tables and mods are those of the Python package's tests.
sys.path.append(str(PROJECT / "python/tests"))
expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def open_page(browser, request):
    """Each tab must end without a fault or a request. Its last look is kept in build/web/screenshots."""
    visits = []

    def opened(**settings):
        visits.append(Visit(browser, **settings))
        return visits[-1]

    yield opened
    for visit in visits:
        visit.page.screenshot(path=PROJECT / f"build/web/screenshots/{request.node.name}.png")
        visit.context.close()
        assert visit.faults == []


@pytest.fixture
def visit(open_page):
    return open_page()


@pytest.fixture
def command(tmp_path):
    """Runs the native command in the test's folder, and gives what it printed."""

    def run(*words, status=0):
        done = subprocess.run([PROJECT / "build/release/relz", *words], cwd=tmp_path, capture_output=True)
        assert done.returncode == status, done.stderr
        return done.stdout

    return run


@pytest.fixture
def put(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        return path

    return write


@pytest.fixture(scope="session")
def stays_dbf():
    return subprocess.run([PROJECT / "scripts/sample"], check=True, capture_output=True).stdout


@pytest.fixture
def stays(put, command, stays_dbf):
    """2,000 hospital stays."""
    put("made/stays.dbf", stays_dbf)
    return put("stays.dbc", command("compress", "made/stays.dbf", "-o", "-"))
