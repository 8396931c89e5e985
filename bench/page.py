"""Times the page in Chromium against the command on one thread, and measures its memory. For Linux.

The table is made by repeating the records of TABLE (.dbf or .dbc) up to 148 MB. Needs scripts/web's page and
web/tests/requirements.txt. Exits with 1 if the CSV takes more than 2.5 times the command's time.

python bench/page.py TABLE
"""

import argparse
import filecmp
import re
import statistics
import struct
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, Playwright, sync_playwright

from command import seconds, write_table

sys.path.append(str(Path(__file__).resolve().parents[1] / "web/tests"))
from driver import PAGE, PROJECT, launch  # type: ignore[import-not-found]

SIZE = 148_000_000
MOST_RATIO = 2.5
VERBS = {"CSV": "convert", "DBF": "decompress"}

# Playwright's own click first waits for the page to be still, which a person does not.
CLICK = "button => { const now = Date.now(); button.click(); return now / 1000; }"
# Puts a line before the worker's script that keeps the module's memory where it can be read.
SHOW_MEMORY = """
const watch = `{ const make = WebAssembly.instantiate; WebAssembly.instantiate = async (...all) => {
  const made = await make(...all); self.moduleMemory = made.exports.memory; return made; }; }`;
Blob = new Proxy(Blob, { construct: (kind, [parts, options]) =>
  new kind(options?.type === "text/javascript" ? [watch, ...parts] : parts, options) });
"""


def make_table(relz: Path, model: bytes, size: int, packed: Path) -> Path:
    rows, _, record_size = struct.unpack_from("<IHH", model, 4)
    wanted = size // record_size + 1
    rows = -(-wanted // -(-wanted // rows))
    plain = packed.with_suffix(".dbf")
    write_table(model[:4] + struct.pack("<I", rows) + model[8:], size, plain)
    subprocess.run([relz, "compress", plain, "--quiet", "-o", packed], check=True)
    print(f"{plain.stat().st_size:,} bytes, {packed.stat().st_size:,} as .dbc")
    plain.unlink()
    return packed


@contextmanager
def opened(playwright: Playwright, page_file: Path, script: str = "") -> Iterator[tuple[Browser, Page]]:
    """In a new browser, which has compiled nothing yet."""
    with launch(playwright) as browser:
        page = browser.new_page(locale="en-US")
        page.add_init_script(script)
        page.goto(page_file.resolve().as_uri())
        yield browser, page


def pick(page: Page, table: Path, *, counted: bool) -> None:
    page.locator("input[type=file][multiple]").set_input_files(table)
    page.locator(".total" if counted else "tbody tr").first.wait_for()


def press(page: Page, label: str, expected: Path | None = None) -> float:
    """Returns the time from the click to the start of the download."""
    button = page.get_by_role("button", name=label, exact=True, disabled=False)
    with page.expect_download() as coming:
        clicked: float = button.evaluate(CLICK)
    taken = time.time() - clicked
    saved = coming.value.path()
    if expected and not filecmp.cmp(saved, expected, shallow=False):
        raise SystemExit(f"{label}: the page's bytes are not the command's")
    coming.value.delete()
    return taken


def measure_time(playwright: Playwright, args: argparse.Namespace, table: Path) -> float:
    """Returns the ratio for the first CSV after the count. Each round has new pages."""
    pairs: dict[str, list[tuple[float, float]]] = {}

    def race(name: str, page: Page, label: str, command_time: float | None = None) -> None:
        output = table.with_name(f"expected.{label.lower()}")
        if command_time is None:
            command_time = seconds([str(args.relz), VERBS[label], str(table), "--threads=1"], output)
        pairs.setdefault(name, []).append((press(page, label, output), command_time))

    for _ in range(args.runs):
        with opened(playwright, args.page) as (_browser, page):
            pick(page, table, counted=True)
            race("CSV", page, "CSV")
            race("CSV again", page, "CSV")
            race("DBF", page, "DBF")
        with opened(playwright, args.page) as (_browser, page):
            pick(page, table, counted=False)
            race("CSV, before the count", page, "CSV", pairs["CSV"][-1][1])
    print(f"{'median ms':22} {'page':>6} {'command':>8} {'ratio':>6}  of each round")
    ratios = {name: sorted(page / command for page, command in times) for name, times in pairs.items()}
    for name, times in pairs.items():
        page_ms, command_ms = (1000 * statistics.median(side) for side in zip(*times, strict=True))
        each = " ".join(f"{ratio:.2f}" for ratio in ratios[name])
        print(f"{name:22} {page_ms:6.0f} {command_ms:8.0f} {statistics.median(ratios[name]):6.2f}  {each}")
    return statistics.median(ratios["CSV"])


def peak_megabytes(browser: Browser, kind: str) -> float:
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    states = "".join(
        Path(f"/proc/{one['id']}/status").read_text() for one in processes if one["type"] == kind
    )
    return max(int(kibibytes) for kibibytes in re.findall(r"VmHWM:\s*(\d+)", states)) * 1024 / 1e6


def measure_memory(playwright: Playwright, page_file: Path, tables: dict[str, Path]) -> None:
    print(f"{'peak MB, with a CSV':22} {'module':>6} {'renderer':>8} {'browser':>8}")
    for name, table in tables.items():
        with opened(playwright, page_file, SHOW_MEMORY) as (browser, page):
            pick(page, table, counted=True)
            press(page, "CSV")
            module = max(worker.evaluate("moduleMemory.buffer.byteLength") for worker in page.workers) / 1e6
            renderer, whole = peak_megabytes(browser, "renderer"), peak_megabytes(browser, "browser")
            print(f"{name:22} {module:6.0f} {renderer:8.0f} {whole:8.0f}")


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("table", type=Path, metavar="TABLE")
    parser.add_argument("--relz", type=Path, default=PROJECT / "build/release/relz")
    parser.add_argument("--page", type=Path, default=PAGE)
    parser.add_argument("--runs", type=int, default=5, help="the median counts")
    args = parser.parse_args()
    model = args.table.read_bytes()
    if args.table.suffix.lower() != ".dbf":
        model = subprocess.check_output([args.relz, "decompress", args.table, "--quiet", "-o", "-"])
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        large = make_table(args.relz, model, SIZE, Path(folder, "large.dbc"))
        small = make_table(args.relz, model, SIZE // 10, Path(folder, "small.dbc"))
        ratio = measure_time(playwright, args, large)
        measure_memory(playwright, args.page, {"a tenth of the table": small, "the table": large})
    return 0 if ratio <= MOST_RATIO else 1


if __name__ == "__main__":
    sys.exit(main())
