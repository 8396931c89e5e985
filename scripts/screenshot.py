"""Makes docs/page.png: the page, with the made-up table of scripts/sample. Run `scripts/test web` first."""

import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

PROJECT = Path(__file__).resolve().parents[1]
sys.path.append(str(PROJECT / "web/tests"))

from driver import Visit, launch  # noqa: E402
from made import cnv, stored_pbo  # noqa: E402

CAUSES = {"Dengue": "A90", "Hipertensão": "I10", "Pneumonia": "J189", "Outras": "K359,O800,S525"}


def main() -> None:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        table, labels, addon = (Path(name) / file for file in ("stays.dbc", "CAUSA.CNV", "addon.pbo"))
        plain = subprocess.run([PROJECT / "scripts/sample"], check=True, capture_output=True).stdout
        subprocess.run(
            [PROJECT / "build/release/relz", "compress", "-", "-o", table], input=plain, check=True
        )
        labels.write_bytes(cnv(CAUSES, 4))
        addon.write_bytes(stored_pbo({"init.sqf": b"hint 'hello';\n" * 900}))

        visit = Visit(launch(playwright))
        visit.page.set_viewport_size({"width": 1240, "height": 640})
        visit.pick(table, labels, addon)
        visit.control("Column to label").select_option("DIAG_PRINC")
        visit.control("CNV file").select_option(labels.name)
        visit.button("Add from the CNV").click()
        visit.unfold("Labels")
        visit.add_filter("DIAG_PRINC", "starts with", "A90,I1,J18")
        expect(visit.total).to_contain_text("rows kept")
        visit.view.locator("h2").click()
        visit.page.screenshot(path=PROJECT / "docs/page.png")


if __name__ == "__main__":
    main()
