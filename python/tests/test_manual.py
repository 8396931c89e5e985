import os
import re
import runpy
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

import relz

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize("language", ["sh", "python"])
def test_the_worked_examples_print_what_the_pages_show(language):
    # In a build folder the command is two levels above the extension module.
    package = Path(relz._core.__file__).absolute().parent
    path = os.pathsep.join([str(package.parents[1]), str(Path(sys.executable).parent), os.environ["PATH"]])
    if language == "sh" and not shutil.which("relz", path=path):
        pytest.skip("needs the relz command")
    environment = {**os.environ, "PATH": path, "PYTHONPATH": str(package.parent)}
    subprocess.run([sys.executable, ROOT / "scripts/check_manual.py", language], env=environment, check=True)


def test_the_worked_example_agrees_with_a_plain_count(tmp_path):
    generator = runpy.run_path(str(ROOT / "examples/make_deaths.py"))
    generator["main"](tmp_path)
    chapters = {"A": "I", "B": "I", "C": "II", "I": "IX", "J": "X", "P": "XVI", "V": "XX", "X": "XX"}
    bands = [(400, "<1"), (419, "1-19"), (459, "20-59"), (599, "60+"), (999, "Ign")]
    wanted = Counter(
        (
            chapters[cause[0]],
            next(band for top, band in bands if int(age) <= top),
            generator["MONTHS"][int(day[2:4]) - 1],
        )
        for day, age, _, _, cause in generator["deaths"]()
    )
    labels = ["Capítulo", "Faixa etária", "Mês"]
    table = relz.read_table(tmp_path, definition=tmp_path / "OBITOS.DEF", labels=labels)
    rows = zip(*(table[name].to_pylist() for name in labels), strict=True)
    assert Counter((chapter.split(".")[0], band, month) for chapter, band, month in rows) == wanted


def prose(page):
    return re.sub(r"^```.*?^```$", "", page.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda p: p.name)
def test_each_link_leads_to_a_file_and_a_heading(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
        target = page.parent / path if path else page
        assert target.is_file(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"
