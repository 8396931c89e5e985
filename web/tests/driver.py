"""Opens the page from disk in Chromium, and uses it as a person does."""

import re
import shutil
from pathlib import Path

from playwright.sync_api import Browser, Download, Locator, Playwright

PROJECT = Path(__file__).resolve().parents[2]
PAGE = PROJECT / "build/web/relz.html"
# The browser's own calls home would only wait on a machine without a network.
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


def launch(playwright: Playwright) -> Browser:
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    return playwright.chromium.launch(executable_path=chromium, args=QUIET)


class Visit:
    """One tab, offline. It notes each download, each request and each fault of the page."""

    def __init__(
        self, browser: Browser, locale: str = "en-US", width: int = 1280, dark: bool = False
    ) -> None:
        self.context = browser.new_context(
            locale=locale,
            viewport={"width": width, "height": 800},
            color_scheme="dark" if dark else "light",
            offline=True,
        )
        self.page = self.context.new_page()
        self.page.set_default_timeout(240_000)
        self.downloads: list[Download] = []
        self.faults: list[str] = []
        self.page.on("download", lambda download: self.downloads.append(download))
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("console", lambda line: self.faults.append(line.text) if line.type == "error" else None)
        self.page.on("dialog", lambda dialog: self.faults.append(f"a dialog: {dialog.message}"))
        self.context.on("request", lambda request: self._note_request(request.url))
        self.page.goto(PAGE.as_uri())
        self.notices = self.page.locator(".notice")
        self.total = self.page.locator(".total")
        self.view = self.page.locator(".view")

    def _note_request(self, url: str) -> None:
        if not re.match("blob:|data:", url) and url.split("?")[0] != PAGE.as_uri():
            self.faults.append(f"a request for {url}")

    def pick(self, *paths: Path) -> None:
        kind = "[webkitdirectory]" if paths[0].is_dir() else "[multiple]"
        self.page.locator(f".zone input{kind}").set_input_files(paths)

    def drop(self, *paths: Path) -> None:
        """A real drop, as from a file manager."""
        session = self.context.new_cdp_session(self.page)
        data = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
        for step in ("dragEnter", "dragOver", "drop"):
            session.send("Input.dispatchDragEvent", {"type": step, "x": 200, "y": 200, "data": data})

    def button(self, name: str) -> Locator:
        return self.page.get_by_role("button", name=name, exact=True)

    def control(self, label: str) -> Locator:
        return self.view.get_by_label(label, exact=True)

    def unfold(self, title: str) -> None:
        self.view.locator("summary", has_text=title).first.click()

    def open_file(self, name: str) -> None:
        self.page.locator("nav [role=option]", has=self.page.get_by_text(name, exact=True)).click()

    def open_entry(self, name: str) -> None:
        self.view.locator("[role=option]", has=self.page.get_by_text(name, exact=True)).click()

    def add_filter(self, column: str, test: str, *values: str) -> None:
        self.button("Add a filter").click()
        row = self.view.get_by_role("group", name="Filter").last
        row.get_by_label("Column").select_option(column)
        row.get_by_label("Test").select_option(label=test)
        for box, value in zip(("Value", "Upper end"), values, strict=False):
            row.get_by_label(box).fill(value)

    def download(self, button: str) -> tuple[str, bytes]:
        with self.page.expect_download() as coming:
            self.button(button).click()
        return coming.value.suggested_filename, coming.value.path().read_bytes()

    def rows(self) -> list[list[str]]:
        cells = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
        found: list[list[str]] = self.view.locator("tbody tr").evaluate_all(cells)
        return found
