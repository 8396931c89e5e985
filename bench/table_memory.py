"""Repeats a table's records up to 2 GiB, and measures the memory that CSV and Parquet take. For Linux.

python bench/table_memory.py build/release/relz FILE.dbc
"""

import argparse
import os
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SIZE = 2 << 30
PIECE = 1 << 20


def repeat_records(small: Path, large: Path) -> int:
    """Returns the number of rows. It holds little, as a child's peak memory starts at its parent's."""
    with small.open("rb") as source, large.open("wb") as out:
        rows, header_size, record_size = struct.unpack("<4xIHH", source.read(12))
        body = rows * record_size
        copies = -(-SIZE // body)
        source.seek(0)
        header = source.read(header_size)
        out.write(header[:4] + struct.pack("<I", rows * copies) + header[8:])
        for _ in range(copies):
            source.seek(header_size)
            for done in range(0, body, PIECE):
                out.write(source.read(min(PIECE, body - done)))
    return int(rows * copies)


def stays_under(label: str, words: list[str | Path], most_megabytes: int) -> bool:
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawn(words[0], tuple(words), os.environ), 0)
    megabytes = usage.ru_maxrss * 1024 / 1e6
    print(
        f"{label}: {megabytes:.0f} MB (target: under {most_megabytes}), {time.perf_counter() - start:.1f} s"
    )
    return status == 0 and megabytes < most_megabytes


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("command", type=Path, help="the relz command")
    parser.add_argument("file", type=Path)
    parser.add_argument("--threads", default="0")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        small, large, packed = Path(name, "small.dbf"), Path(name, "large.dbf"), Path(name, "large.dbc")
        subprocess.run([args.command, "decompress", args.file, "-o", small, "--quiet"], check=True)
        rows = repeat_records(small, large)
        subprocess.run([args.command, "compress", large, "--level", "1", "-o", packed, "--quiet"], check=True)
        print(f"{rows:,} rows, {large.stat().st_size:,} bytes, {packed.stat().st_size:,} as .dbc")
        large.unlink()
        common: list[str | Path] = [packed, "--quiet", "--threads", args.threads, "-o"]
        csv = stays_under("CSV", [args.command, "convert", *common, Path(name, "out.csv")], 100)
        parquet = stays_under(
            "Parquet", [sys.executable, "-m", "relz", *common, Path(name, "out.parquet")], 500
        )
    return 0 if csv and parquet else 1


if __name__ == "__main__":
    sys.exit(main())
