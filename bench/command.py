#!/usr/bin/env python3
"""Measures the command as a whole: what threads gain on one table, and the memory that a huge one takes.

The table is made by repeating the records of TABLE (.dbf or .dbc), or of the project's own sample.
"""

import argparse
import filecmp
import os
import struct
import subprocess
import tempfile
import time
from pathlib import Path

SAMPLE_SCRIPT = Path(__file__).resolve().parent.parent / "scripts" / "sample"


def write_table(model: bytes, size: int, path: Path) -> None:
    rows, start, record_size = struct.unpack_from("<IHH", model, 4)
    records = model[start : start + rows * record_size]
    copies = -(-size // len(records))
    with path.open("wb") as table:
        table.write(model[:4] + struct.pack("<I", rows * copies) + model[8:start])
        for _ in range(copies):
            table.write(records)
        table.write(b"\x1a")


def seconds(words: list[str], output: Path) -> float:
    output.unlink(missing_ok=True)
    start = time.perf_counter()
    subprocess.run([*words, "--quiet", "-o", output], check=True)
    return time.perf_counter() - start


def compare_threads(label: str, words: list[str], size: int, folder: Path, runs: int) -> None:
    outputs = {threads: folder / f"threads-{threads}" for threads in (1, 2)}
    best = dict.fromkeys(outputs, float("inf"))
    for _ in range(runs):
        for threads, output in outputs.items():
            best[threads] = min(best[threads], seconds([*words, f"--threads={threads}"], output))
    if not filecmp.cmp(outputs[1], outputs[2], shallow=False):
        raise SystemExit(f"{label}: the bytes depend on the number of threads")
    print(
        f"{label:22} {size / best[1] / 1e6:8.0f} {size / best[2] / 1e6:8.0f} {best[1] / best[2]:6.2f}",
        flush=True,
    )


def measure_threads(args: argparse.Namespace, model: bytes, folder: Path) -> None:
    table, packed = folder / "table.dbf", folder / "table.dbc"
    write_table(model, 100_000_000, table)
    size = table.stat().st_size
    print(f"{'MB/s, with threads':22} {1:8} {2:8} {'gain':>6}")
    for name in args.format or ["dbc", "refpack", "lzss"]:
        for level in args.level or [6]:
            words = [args.relz, "compress", str(table), f"--format={name}", f"--level={level}"]
            compare_threads(f"compress {name} {level}", words, size, folder, args.runs)
    seconds([args.relz, "compress", str(table)], packed)
    compare_threads("decompress dbc", [args.relz, "decompress", str(packed)], size, folder, args.runs)


def measure_memory(args: argparse.Namespace, model: bytes, folder: Path) -> None:
    table, packed, again = folder / "table.dbf", folder / "table.dbc", folder / "again.dbf"
    write_table(model, 4_400_000_000, table)
    print(f"{table.stat().st_size} bytes")
    for verb, source, target in (("compress", table, packed), ("decompress", packed, again)):
        # GNU time, because a child of this process would count the interpreter's memory as its own.
        timer = ["time", "--format", f"{verb}: %e s, at most %M KiB of memory"]
        subprocess.run([*timer, args.relz, verb, source, "--quiet", "-o", target], check=True)
    if not filecmp.cmp(table, again, shallow=False):
        raise SystemExit("the table came back changed")
    print("identical")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=["threads", "memory"])
    parser.add_argument("table", nargs="?", metavar="TABLE")
    parser.add_argument("--relz", default=os.path.join("build", "release", "relz"))
    parser.add_argument("--format", action="append")
    parser.add_argument("--level", action="append", type=int)
    parser.add_argument("--runs", type=int, default=5, help="the best counts")
    args = parser.parse_args()
    source = (
        [args.relz, "decompress", args.table, "--quiet", "-o", "-"] if args.table else [str(SAMPLE_SCRIPT)]
    )
    model = subprocess.run(source, check=True, stdout=subprocess.PIPE).stdout
    with tempfile.TemporaryDirectory() as folder:
        (measure_threads if args.task == "threads" else measure_memory)(args, model, Path(folder))


if __name__ == "__main__":
    main()
