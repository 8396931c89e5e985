"""The `relz` that comes with the package: Parquet under the conventions of CSV."""

import json
import os
import shutil
import signal
import subprocess
import sysconfig
from pathlib import Path

import pyarrow.parquet
import pytest
from tables import dbc, dbf

import relz

# In a build folder, or else installed.
FOLDERS = [str(Path(relz.__file__).parents[1] / "bin"), sysconfig.get_path("scripts")]
RELZ = shutil.which("relz", path=os.pathsep.join(FOLDERS))
FIELDS = [("CITY", "C", 8, 0), ("COST", "N", 6, 0)]
ROWS = [("Recife", "1"), ("Natal", "2"), ("Recife", "3")]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("ação.dbc").write_bytes(dbc(FIELDS, ROWS))


def convert(*words, **options):
    return subprocess.run([RELZ, "convert", *words], capture_output=True, check=False, **options)


def written(name="x.parquet"):
    return pyarrow.parquet.read_table(name).to_pydict()


@pytest.mark.parametrize(
    "output", ["-o x.parquet", "-ox.parquet", "-o=x.parquet", "--output=x.PARQUET", "--output x.pq"]
)
def test_every_spelling_of_the_output(output):
    assert convert("ação.dbc", *output.split()).returncode == 0
    assert written(output[output.index("x.") :]) == {"CITY": ["Recife", "Natal", "Recife"], "COST": [1, 2, 3]}


def test_table_options_and_json():
    options = "--columns COST,FROM --where CITY=Recife --type COST=text --source-column FROM --limit 3"
    done = convert("ação.dbc", "ação.dbc", "-o", "x.parquet", "--json", "--threads", "1", *options.split())
    assert written() == {"COST": ["1", "3", "1"], "FROM": ["ação.dbc"] * 3}
    (report,) = json.loads(done.stdout)["files"]
    assert (report["rows"], report["columns"], report["output_size"]) == (3, 2, os.path.getsize("x.parquet"))


def test_force_and_quiet():
    Path("x.parquet").write_text("mine")
    refused = convert("ação.dbc", "-o", "x.parquet")
    assert (refused.returncode, Path("x.parquet").read_text()) == (1, "mine")
    assert b"--force" in refused.stderr
    assert b"warning" in convert("ação.dbc", "-fo", "x.parquet", "--where", "CITY=recife").stderr
    done = convert("ação.dbc", "-fqo", "x.parquet", "--where", "CITY=recife")
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")


def test_standard_input():
    assert convert("-", "-o", "x.parquet", input=dbc(FIELDS, ROWS)).returncode == 0
    assert written()["COST"] == [1, 2, 3]


def test_a_late_fraction_is_kept():
    whole = dbf(FIELDS, ROWS, repeat=300_000)
    before, _, after = whole.rpartition(b"     3")
    Path("late.dbf").write_bytes(before + b"   3.5" + after)
    assert convert("late.dbf", "-o", "x.parquet").returncode == 0
    assert written()["COST"][-3:] == [1, 2, 3.5]


@pytest.mark.parametrize("options", [[], ["--max-output-size", "1K"], ["--columns", "NONE"]])
def test_a_failure_is_told_as_for_csv(damaged, options):
    outcomes = [convert(damaged, "-o", name, *options) for name in ("x.csv", "x.parquet")]
    assert outcomes[0].returncode == outcomes[1].returncode != 0
    assert outcomes[0].stderr == outcomes[1].stderr
    assert os.listdir() == ["ação.dbc"]


@pytest.mark.parametrize(
    "words", ["-o x.parquet --excel", "-o x.parquet --no-formula-guard", "-o x.parquet/"]
)
def test_what_does_not_apply_is_refused(words):
    assert convert("ação.dbc", *words.split()).returncode == 2
    assert os.listdir() == ["ação.dbc"]


@pytest.mark.skipif(os.name == "nt", reason="needs a named pipe and signals")
def test_ctrl_c_ends_it_by_the_signal():
    Path("long.dbf").write_bytes(dbf(FIELDS, ROWS, repeat=300_000))
    os.mkfifo("x.parquet")
    words = [RELZ, "convert", *["long.dbf"] * 200, "-qo", "x.parquet"]
    with subprocess.Popen(
        words, stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        with open("x.parquet", "rb") as pipe:
            assert pipe.read(4) == b"PAR1"
            process.send_signal(signal.SIGINT)
            pipe.read()
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == -signal.SIGINT
