"""python -m relz PATH... -o OUT.parquet"""

import argparse
import sys
import warnings
from collections.abc import Sequence

import relz
from relz._left_out import describe_build
from relz._parquet import convert, is_folder
from relz._parquet_folder import Outcome

_EXAMPLES = """examples:
  python -m relz RDPR2109.dbc -o rd.parquet
  python -m relz sih/ -o parquet/
  python -m relz sih/ -o dengue.parquet --columns MUNIC_RES,DT_INTER --where "DIAG_PRINC^=A90,A91"
  python -m relz DOSP2023.dbc -o adults.parquet --type IDADE=age --where IDADE=18..65
  python -m relz RDPR2109.dbc -o rd.parquet --def RD2008.DEF --label Sexo
"""


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m relz",
        description="Writes .dbc and .dbf tables to one Parquet file, or to a folder with a file for each.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("paths", nargs="+", metavar="PATH", help="a table, a folder of them, or - for standard input")
    add(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help="a file, or a folder (end a new one with /); a second run into it skips what is done",
    )
    add("--columns", action="append", metavar="A,B", help="the columns wanted, in order")
    add(
        "--where",
        action="append",
        metavar="FILTER",
        help="COL=A,B  COL!=A  COL^=PREFIX  COL=LOW..HIGH  COL>=LOW",
    )
    add(
        "--type",
        action="append",
        dest="types",
        metavar="COL=KIND",
        help="read a column as text, integer, number, date or age (years, from a coded age)",
    )
    add("--def", dest="definition", metavar="FILE", help="a TabWin .DEF, or a ZIP that holds one")
    add(
        "--label",
        action="append",
        dest="labels",
        metavar="NAME",
        help="add a column of labels: a variable of --def, or COL=FILE.CNV",
    )
    add("--encoding", help="cp1252, cp850, cp437, cp860, latin-1 or utf-8 (default: found from the text)")
    add("--limit", type=int, metavar="N", help="the most rows to write")
    add("--source-column", metavar="NAME", help="add a column with the name of each row's file")
    add("--all-text", action="store_true", help="write every column as text")
    add(
        "--categories",
        action="append",
        metavar="A,B",
        help="text columns that pandas is to read as categories",
    )
    add("--exact-decimals", action="store_true", help="write decimals, not floats")
    add("--strict", action="store_true", help="fail on a value that does not fit its type")
    add("--compression", default="zstd", choices=["zstd", "snappy", "gzip", "brotli", "lz4", "none"])
    add("--threads", type=int, default=0, metavar="N", help="default: one for each core")
    add("-f", "--force", action="store_true", help="replace the output; in a folder, write every file anew")
    add("-q", "--quiet", action="store_true", help="no progress, warnings or summary")
    add(
        "--version",
        action="version",
        version=describe_build(),
        help="the version, and anything left out of this build",
    )
    return parser


def _names(lists: list[str]) -> list[str]:
    return [name.strip() for names in lists for name in names.split(",")]


def _convert(args: argparse.Namespace) -> Outcome:
    return convert(
        [sys.stdin.buffer if path == "-" else path for path in args.paths],
        args.output,
        args.columns and _names(args.columns),
        args.where,
        compression=args.compression,
        overwrite=args.force,
        progress=False if args.quiet else None,
        encoding=args.encoding,
        source_column=args.source_column,
        limit=args.limit,
        all_text=args.all_text,
        exact_decimals=args.exact_decimals,
        strict=args.strict,
        threads=args.threads,
        types=args.types,
        definition=args.definition,
        labels=args.labels,
        categories=_names(args.categories or []),
    )


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    over_progress = "\r\x1b[K" if sys.stderr.isatty() else ""
    print(f"{over_progress}relz: warning: {message}", file=sys.stderr)


def _show_error(error: Exception) -> None:
    text = str(error)
    if isinstance(error, OSError) and error.filename and str(error.filename).isprintable():
        text = f"{error.filename}: {error.strerror}"
    text = text.replace("overwrite=True", "--force").replace("use types to", "use --type to")
    print(f"relz: error: {text}", file=sys.stderr)


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def main(argv: Sequence[str] | None = None) -> int:
    """Returns the exit status: 0 when done, 1 for bad data or I/O, 2 for wrong usage."""
    parser = _parser()
    args = parser.parse_args(argv)
    if args.output == "-" or args.output.lower().endswith((".csv", ".dbf", ".dbc")):
        parser.error("this writes a Parquet file; for CSV use `relz convert`, and for DBF `relz decompress`")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore" if args.quiet else "always", relz.DataWarning)
            warnings.showwarning = _show_warning
            outcome = _convert(args)
    except KeyboardInterrupt:
        return 130
    except (relz.Error, OSError) as error:
        _show_error(error)
        return 2 if isinstance(error, relz.Error) and error.code == "bad_argument" else 1
    for fault in outcome.errors:
        _show_error(fault)
    if not args.quiet:
        summary = _count(outcome.rows, "row")
        if is_folder(args.output):
            summary += f"; {_count(outcome.written, 'file')} written, {outcome.unchanged:,} unchanged"
            summary += f", {len(outcome.errors):,} failed" if outcome.errors else ""
        print(f"{args.output}: {summary}", file=sys.stderr)
    return 1 if outcome.errors else 0


if __name__ == "__main__":
    sys.exit(main())
