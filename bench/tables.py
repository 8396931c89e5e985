"""Times relz and its rivals on .dbc files in one run, and checks relz's values against dbfread's.

pip install . pyreaddbc dbfread omnisus-dbf    # the last needs Python 3.12
python bench/tables.py build/release/relz FILE.dbc...
"""

import argparse
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import dbfread
import omnisus_dbf
import pyarrow
import pyreaddbc

import relz

Task = Callable[[Path, Path], object]

DECOMPRESS = "pyreaddbc.dbc2dbf"
DBFREAD = "pyreaddbc with dbfread"
OMNISUS = "omnisus-dbf"
READ = "relz.read_table"
CONVERT = "relz convert"
# Ours, the rival's, and how many times as fast ours must be.
TARGETS = [(READ, DECOMPRESS, 1), (CONVERT, DECOMPRESS, 1), (READ, DBFREAD, 30), (READ, OMNISUS, 3)]
UNREADABLE = object()


class ForgivingParser(dbfread.FieldParser):
    def parse(self, field: object, data: bytes) -> object:
        try:
            return super().parse(field, data)
        except ValueError:
            return UNREADABLE


def decompress(path: Path, folder: Path) -> str:
    out = str(folder / "out.dbf")
    pyreaddbc.dbc2dbf(str(path), out)
    return out


def read_with_omnisus(path: Path, _: Path) -> object:
    dbf = omnisus_dbf.decompress_dbc(path.read_bytes())
    return pyarrow.Table.from_batches(
        list(omnisus_dbf.open_reader(dbf, encoding="latin-1", batch_rows=100_000))
    )


def make_tasks(command: Path) -> dict[str, Task]:
    def convert(*options: str) -> Task:
        return lambda path, folder: subprocess.run(
            [command, "convert", path, "-o", folder / "out.csv", "--quiet", *options],
            check=True,
            capture_output=True,
        )

    return {
        DECOMPRESS: decompress,
        DBFREAD: lambda path, folder: list(dbfread.DBF(decompress(path, folder), encoding="latin-1")),
        OMNISUS: read_with_omnisus,
        READ: lambda path, _: relz.read_table(path),
        f"{READ}, 1 thread": lambda path, _: relz.read_table(path, threads=1),
        CONVERT: convert(),
        f"{CONVERT}, 1 thread": convert("--threads", "1"),
    }


def seconds(task: Task, path: Path) -> float | None:
    """None if the task cannot read the file."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        try:
            result = task(path, Path(folder))
        except (ValueError, NotImplementedError):
            return None
        elapsed = time.perf_counter() - start
        del result
        return elapsed


def measure(tasks: dict[str, Task], paths: list[Path], rounds: int) -> dict[str, dict[Path, float]]:
    """The best of several rounds, in each of which all tasks take a turn. dbfread takes just one."""
    best: dict[str, dict[Path, float]] = {name: {} for name in tasks}
    for round_number in range(rounds):
        for path in paths:
            for name, task in tasks.items():
                if (name != DBFREAD or round_number == 0) and (taken := seconds(task, path)) is not None:
                    best[name][path] = min(taken, best[name].get(path, taken))
    return best


def count_differences(path: Path) -> tuple[int, int]:
    """How many values dbfread can read, and in how many relz differs."""
    table = relz.read_table(path, encoding="latin-1")
    ours = (row.values() for batch in table.to_batches() for row in batch.to_pylist())
    compared = different = 0
    with tempfile.TemporaryDirectory() as folder:
        theirs = dbfread.DBF(
            decompress(path, Path(folder)), "latin-1", parserclass=ForgivingParser, recfactory=None
        )
        for our_row, their_row in zip(ours, theirs, strict=True):
            for our_value, (_, value) in zip(our_row, their_row, strict=True):
                if value is not UNREADABLE:
                    compared += 1
                    # dbfread keeps leading blanks, and gives "" for a blank text.
                    different += our_value != (
                        (value.strip(" \0") or None) if isinstance(value, str) else value
                    )
    return compared, different


def print_times(best: dict[str, dict[Path, float]], paths: list[Path]) -> None:
    print(f"{'milliseconds':26}" + "".join(f"{path.stem[:9]:>10}" for path in paths) + f"{'all':>10}")
    for name, times in best.items():
        cells = [f"{times[path] * 1e3:10.1f}" if path in times else f"{'refused':>10}" for path in paths]
        print(f"{name:26}" + "".join(cells) + f"{sum(times.values()) * 1e3:10.1f}")


def meets_targets(best: dict[str, dict[Path, float]]) -> bool:
    met = True
    for ours, rival, target in TARGETS:
        if not best[rival]:
            print(f"{rival} reads none of the files")
            continue
        ratio = sum(best[rival].values()) / sum(best[ours][path] for path in best[rival])
        least = min(taken / best[ours][path] for path, taken in best[rival].items())
        print(
            f"{ours} is {ratio:.1f} times as fast as {rival} "
            f"on its {len(best[rival])} files (least {least:.1f}, target {target})"
        )
        met &= ratio >= target
    return met


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("command", type=Path, help="the relz command")
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--rounds", type=int, default=7)
    args = parser.parse_args()
    warnings.simplefilter("ignore", relz.DataWarning)

    best = measure(make_tasks(args.command), args.files, args.rounds)
    print_times(best, args.files)
    met = meets_targets(best)
    compared, different = map(sum, zip(*map(count_differences, args.files), strict=True))
    print(f"{different:,} of the {compared:,} values that dbfread can read differ")
    return 0 if met and different == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
