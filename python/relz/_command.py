"""relz-py: the `relz` command inside Python, where it can write Parquet."""

import argparse
import os
import signal
import sys
from collections.abc import Callable

from relz import _core
from relz._left_out import describe_build
from relz._parquet_writer import for_writing, write_parquet
from relz._tables import Scan


class _CommandScan(Scan):
    """Rows whose warnings, errors, limits and progress are the command's."""

    def __init__(self, table: _core.Table, job: "_core.ParquetJob", threads: int) -> None:
        self._table, self._job, self._threads = table, job, threads
        self._options = _core.TableOptions()

    def _export(
        self, on_progress: Callable[[int], None] | None, on_error: Callable[[BaseException], None]
    ) -> object:
        return self._job.export_stream(self._table, on_progress)


def _write(table: _core.Table, job: "_core.ParquetJob", threads: int) -> int:
    return write_parquet(*for_writing(_CommandScan(table, job, threads)), job, "zstd", None)


def _without_the_command(words: list[str]) -> int:
    """Parquet needs none of what is missing."""
    parser = argparse.ArgumentParser("relz", add_help=False)
    parser.add_argument("-o", "--output", default="")
    if "convert" in words and parser.parse_known_args(words)[0].output.lower().endswith((".parquet", ".pq")):
        from relz.__main__ import main as to_parquet

        words.remove("convert")
        return to_parquet(words)
    is_question = words[:1] == ["help"] or not {"--version", "--help", "-h"}.isdisjoint(words)
    print(describe_build(), file=sys.stdout if is_question else sys.stderr)
    return 0 if is_question else 2


def main() -> int:
    if not hasattr(_core, "run_command"):
        return _without_the_command(sys.argv[1:])
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # The command has its own way with Ctrl-C.
    return _core.run_command([os.fsencode(word) for word in sys.argv[1:]], _write)
