#!/usr/bin/env python3
"""Measures the archive commands on generated archives: how listing scales, and the memory of a large one."""

import argparse
import os
import random
import shutil
import struct
import subprocess
import tempfile
import time
import zlib
from collections.abc import Callable, Iterable
from pathlib import Path

Writer = Callable[[Path, Iterable[bytes]], None]


def literal_refpack(content: bytes) -> bytes:
    """A valid stream that saves nothing."""
    whole = len(content) - len(content) % 4
    runs = (content[at : min(at + 112, whole)] for at in range(0, whole, 112))
    body = b"".join(bytes([0xDF + len(run) // 4]) + run for run in runs)
    return (
        b"\x10\xfb"
        + len(content).to_bytes(3, "big")
        + body
        + bytes([0xFC + len(content) % 4])
        + content[whole:]
    )


def write_sims2(path: Path, contents: Iterable[bytes]) -> None:
    """Each entry is its first four bytes, and a copy of them: fit only for listing."""
    index, directory = bytearray(), bytearray()
    with path.open("wb") as file:
        file.write(bytes(96))
        for number, content in enumerate(contents):
            key = struct.pack("<4I", 1, 2, number * 2654435761 % 2**32, 0)
            index += key + struct.pack("<2I", file.tell(), 18)
            directory += key + struct.pack("<I", 64)
            file.write(b"\x12\0\0\0\x10\xfb\0\0\x40\xe0" + content[:4] + b"\xb8\0\x03\xfc")
        index += struct.pack("<6I", 0xE86B1EEF, 0xE86B1EEF, 0x286B1F03, 0, file.tell(), len(directory))
        file.write(directory)
        header = struct.pack("<4s2I20x4I12xI", b"DBPF", 1, 1, 7, len(index) // 24, file.tell(), len(index), 2)
        file.write(index)
        file.seek(0)
        file.write(header)


def write_dbpf2(
    path: Path, contents: Iterable[bytes], minor: int, method: int, pack: Callable[[bytes], bytes]
) -> None:
    index = bytearray(4)
    with path.open("wb") as file:
        file.write(bytes(96))
        for number, content in enumerate(contents):
            stored = pack(content)
            index += struct.pack(
                "<7I2H", 1, 2, 0, number, file.tell(), len(stored) | 1 << 31, len(content), method, 1
            )
            file.write(stored)
        header = struct.pack(
            "<4s2I24x3I12xIQ", b"DBPF", 2, minor, len(index) // 32, 0, len(index), 3, file.tell()
        )
        file.write(index)
        file.seek(0)
        file.write(header)


def write_sims3(path: Path, contents: Iterable[bytes]) -> None:
    write_dbpf2(path, contents, 0, 0xFFFF, literal_refpack)


def write_sims4(path: Path, contents: Iterable[bytes]) -> None:
    write_dbpf2(path, contents, 1, 0x5A42, lambda content: zlib.compress(content, 0))


def write_pbo(path: Path, contents: Iterable[bytes]) -> None:
    index = bytearray()
    with tempfile.TemporaryFile(dir=path.parent) as data, path.open("wb") as file:
        for number, content in enumerate(contents):
            index += b"data\\%d\\%d.bin\0" % (number % 100, number) + struct.pack(
                "<16xI", data.write(content)
            )
        file.write(index + bytes(21))
        data.seek(0)
        shutil.copyfileobj(data, file)


WRITERS: dict[str, Writer] = {
    "sims2": write_sims2,
    "sims3": write_sims3,
    "sims4": write_sims4,
    "pbo": write_pbo,
}


def run(*words: object) -> tuple[float, float]:
    """Seconds, and megabytes at the peak."""
    start = time.perf_counter()
    child = subprocess.Popen([str(word) for word in words], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise SystemExit(f"{words} failed")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def measure_listing(args: argparse.Namespace, folder: Path) -> None:
    print(f"{'seconds to list':18} {100_000:9,} {1_000_000:9,} {'ratio':>6}")
    for name in args.format or ["sims2", "sims4", "pbo"]:
        paths = {count: folder / str(count) for count in (100_000, 1_000_000)}
        for count, path in paths.items():
            WRITERS[name](path, [b"data"] * count)
        for options in ([], ["--json"]):
            times = [
                [run(args.relz, "list", path, *options)[0] for path in paths.values()]
                for _ in range(args.runs)
            ]
            few, many = map(min, zip(*times, strict=True))
            print(f"{' '.join([name, *options]):18} {few:9.3f} {many:9.3f} {many / few:6.1f}", flush=True)


def sample_contents(total: int) -> Iterable[bytes]:
    """Entries of up to 1 MiB, cut from noise in which a third of the pieces repeat a near one."""
    generator = random.Random(1)
    pool = bytearray(generator.randbytes(4096))
    while len(pool) < 2 << 20:
        back = generator.randrange(100, 4000)
        pool += generator.randbytes(generator.randrange(128)) + pool[-back : -back + generator.randrange(64)]
    while total > 0:
        start, size = generator.randrange(1 << 20), generator.choice([1 << 20, generator.randrange(1 << 20)])
        total -= size
        yield bytes(pool[start : start + size])


def measure_memory(args: argparse.Namespace, folder: Path) -> None:
    print(f"{'on two threads':18} {'seconds':>9} {'peak MB':>9}")
    archive, files, result = folder / "archive", folder / "files", folder / "result"
    for name in args.format or ["sims3", "sims4", "pbo"]:
        WRITERS[name](archive, sample_contents(args.megabytes * 10**6))
        for words in (["extract", archive, "-o", files], ["pack", files], ["recompress", archive]):
            output = [] if words[0] == "extract" else ["--compress", "-o", result]
            seconds, peak = run(args.relz, *words, *output, "--threads=2")
            print(f"{name:6} {words[0]!s:11} {seconds:9.1f} {peak:9.0f}", flush=True)
            result.unlink(missing_ok=True)
        shutil.rmtree(files)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=["list", "memory"])
    parser.add_argument("--relz", default="build/release/relz")
    parser.add_argument("--format", action="append", choices=list(WRITERS))
    parser.add_argument("--runs", type=int, default=5, help="list: the best counts")
    parser.add_argument("--megabytes", type=int, default=1000, help="memory: the archive's size")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        (measure_listing if args.task == "list" else measure_memory)(args, Path(folder))


if __name__ == "__main__":
    main()
