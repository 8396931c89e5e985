"""Tables as Arrow streams, pyarrow tables and pandas frames."""

from __future__ import annotations

import contextlib
import copy
import importlib.util
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, TypedDict, TypeVar

from relz import _core, _duckdb
from relz._columns import Labels, Types, to_labels, to_type_choices
from relz._errors import Error
from relz._filters import Where, to_filters, to_terms
from relz._inputs import FilePath, Inputs, NativeInput, to_locations, to_path
from relz._polars import check_version, refuse_old_polars

if TYPE_CHECKING:
    import pandas
    import polars
    import pyarrow
    from typing_extensions import Unpack

_Result = TypeVar("_Result")


class ScanOptions(TypedDict, total=False):
    """The keywords of `scan`."""

    encoding: str | None
    source_column: str | None
    limit: int | None
    all_text: bool
    exact_decimals: bool
    strict: bool
    threads: int
    types: Types | None
    definition: FilePath | None
    labels: Labels | None
    categories: bool | str | Iterable[str]


class Scan:
    """What `scan` returns: rows that are read when they are asked for, as often as they are.

    polars, DuckDB and others take it through Arrow's PyCapsule interface, and report bad data with their own
    exceptions. DuckDB reads only the columns that its query uses. Iterating over it gives
    `pyarrow.RecordBatch` objects.

    A stream cannot change a column's type, so it fails at a fraction far down a column of integers. Pass
    `types={"COLUMN": "number"}` then.
    """

    def __init__(self, inputs: list[NativeInput], options: _core.TableOptions, threads: int = 0) -> None:
        # A thread that reads a Python file needs the GIL, which whoever drops the stream may hold.
        self._threads = 1 if any(isinstance(source, tuple) for source in inputs) else threads
        self._table = _core.Table(inputs, options, self._threads)
        self._inputs = [*inputs, *(os.fsdecode(path) for path in self._table.paths if path)]
        self._options = options
        # The arguments of `scan` that shape the rows, as plain values.
        self._recipe: dict[str, Any] = {}

    def _with(self, table: _core.Table, threads: int | None = None) -> Scan:
        other = copy.copy(self)
        other._table, other._threads = table, self._threads if threads is None else threads
        return other

    def _view(
        self,
        columns: list[str] | None = None,
        where: Iterable[_core.Filter] = (),
        limit: int | None = None,
        text: _core.TextLayout | None = None,
    ) -> Scan:
        """A part of the rows. `text` is for the columns that were not asked for as categories."""
        text = None if self._options.text == _core.TextLayout.dictionary else text
        return self._with(self._table.select(columns=columns or [], where=[*where], limit=limit, text=text))

    def _export(
        self, on_progress: Callable[[int], None] | None, on_error: Callable[[BaseException], None]
    ) -> object:
        return self._table.export_stream(self._threads, on_progress, on_error)

    if not TYPE_CHECKING:
        __class__ = property(lambda self: _duckdb.apparent_class(type(self)))
        __getattr__ = _duckdb.borrowed

    def __copy__(self) -> Scan:
        other = object.__new__(type(self))
        vars(other).update(vars(self))
        return other

    @property
    def columns(self) -> list[str]:
        """The names of the columns."""
        return [column.name for column in self._table.columns]

    def __repr__(self) -> str:
        return f"<relz.Scan of {len(self._table.paths)} file(s) with {len(self.columns)} column(s)>"

    def __arrow_c_schema__(self) -> object:
        return self._table.export_schema()

    def __arrow_c_stream__(self, requested_schema: object | None = None) -> object:
        refuse_old_polars(sys._getframe().f_back)
        return self._table.export_stream(self._threads, None, None)

    def __iter__(self) -> Iterator[pyarrow.RecordBatch]:
        refuse_old_polars(sys._getframe().f_back)
        with open_reader(self) as reader:
            yield from reader


@contextlib.contextmanager
def open_reader(
    rows: Scan, progress: Callable[[int, int], None] | None = None
) -> Iterator[pyarrow.RecordBatchReader]:
    """A reader whose errors leave the block as what they were, not as pyarrow's."""
    import pyarrow

    done = 0

    def advance(count: int) -> None:
        nonlocal done
        done += count
        if progress is not None:
            progress(done, rows._table.input_size)

    errors: list[BaseException] = []
    capsule = rows._export(advance if progress else None, errors.append)
    stream = SimpleNamespace(__arrow_c_stream__=lambda requested_schema=None: capsule)
    with pyarrow.RecordBatchReader.from_stream(stream) as reader:
        try:
            yield reader
        except (pyarrow.ArrowException, OSError):
            if errors:
                raise errors.pop() from None
            raise


def read_widening(rows: Scan, consume: Callable[[Scan], _Result]) -> _Result:
    """Has `consume` start again, with floats, whenever a column of integers turns out to hold a fraction."""
    while True:
        try:
            return consume(rows)
        except Error:
            wider = rows._table.widened()
            if wider is None:
                raise
        rows._table = wider


def scan(
    paths: Inputs,
    columns: str | Iterable[str] | None = None,
    where: Where | None = None,
    *,
    encoding: str | None = None,
    source_column: str | None = None,
    limit: int | None = None,
    all_text: bool = False,
    exact_decimals: bool = False,
    strict: bool = False,
    threads: int = 0,
    types: Types | None = None,
    definition: FilePath | None = None,
    labels: Labels | None = None,
    categories: bool | str | Iterable[str] = False,
) -> Scan:
    """Opens .dbc and .dbf tables as one Arrow stream, which polars and DuckDB read without pyarrow.

    The rows are read when they are asked for. The files' columns are joined by name, in any letter case.

    Args:
        paths: A path, a folder, a ZIP, a pattern such as "RD*.dbc" (in any letter case), a file's bytes
            or an open binary file; or a list of those.
        columns: The columns wanted, in order. By default all.
        where: The rows wanted. A dict from a column to a value, a list of values, a `Prefix` or a `Range`;
            or expressions such as "UF=41,42", "DIAG_PRINC^=A9" and "MES=1..6". All must hold. Numbers and
            dates compare as such, also with a column of text.
        encoding: "cp1252", "cp850", "cp437", "cp860", "latin-1" or "utf-8". By default each file's is
            found from its text.
        source_column: The name of one more column, for the name of each row's file.
        limit: The most rows to give.
        all_text: Read numbers, dates and logicals as the text that is stored.
        exact_decimals: Give decimal128 in place of float64.
        strict: A value that does not fit its type is an error, not a null with a warning.
        threads: 0 means one for each core.
        types: A dict from a column to "text", "integer", "number", "date" or "age", which applies before
            `where`. "age" gives years from the coded ages of SIM, SINAN and SIH: `{"IDADE": "age"}`.
        definition: A TabWin .DEF file, or a ZIP that holds one.
        labels: Columns to add, as ordered categories: the names of variables of `definition`, or a dict
            from a column to a .CNV file, which adds COLUMN_label. `where` may name them.
        categories: Text columns to read as dictionaries, which pandas and polars take as categories; or True
            for all. Repeated codes then take a fraction of the memory.

    Raises:
        relz.Error: A file is damaged or no table, or a column is unknown.
    """
    options = _core.TableOptions()
    if columns is not None:
        options.columns = [columns] if isinstance(columns, str) else list(columns)
        if not options.columns:
            raise Error("columns is empty; pass None for all columns")
    if threads < 0 or (limit is not None and limit < 0):
        raise Error("limit and threads cannot be negative")
    if encoding is not None:
        options.set_encoding(encoding)
    terms = [] if where is None else to_terms(where)
    choices = [] if types is None else to_type_choices(types)
    kit = None if definition is None else to_path(definition)
    added = [] if labels is None else to_labels(labels)
    options.where = to_filters(terms)
    for choice in choices:
        options.add_type(choice)
    if kit is not None:
        options.set_definition(kit)
    for label in added:
        options.add_label(label)
    if isinstance(categories, Iterable):
        options.categories = [categories] if isinstance(categories, str) else list(categories)
    elif categories:
        options.text = _core.TextLayout.dictionary
    options.source_column = source_column or ""
    options.limit = limit
    options.all_text, options.exact_decimals, options.strict = all_text, exact_decimals, strict
    rows = Scan(to_locations(paths), options, threads)
    settings = (encoding, options.source_column, limit, all_text, exact_decimals, strict)
    rows._recipe = {"where": terms, "types": choices, "definition": kit, "labels": added, "others": settings}
    return rows


def scan_polars(
    paths: Inputs,
    columns: str | Iterable[str] | None = None,
    where: Where | None = None,
    **options: Unpack[ScanOptions],
) -> polars.LazyFrame:
    """Opens .dbc and .dbf tables as a polars `LazyFrame`. The arguments are those of `scan`.

    A query reads only the columns that it uses, and passes its simple filters and its row limit down. Like a
    `Scan`, it fails at a fraction far down a column of integers; pass `types={"COLUMN": "number"}` then.
    """
    if importlib.util.find_spec("polars") is None:
        raise ModuleNotFoundError("scan_polars needs polars: pip install polars", name="polars")
    importlib.import_module("polars")
    check_version()
    from relz._lazy_frames import lazy_frame

    return lazy_frame(scan(paths, columns, where, **options))


def _read_all(rows: Scan) -> pyarrow.Table:
    with open_reader(rows) as reader:
        table = reader.read_all()
    if any(column.layout == _core.TextLayout.dictionary for column in rows._table.columns):
        table = table.unify_dictionaries()  # pyarrow groups and joins only by a column with one dictionary.
    return table


def _with_categories(empty: pyarrow.Table, rows: Scan) -> pyarrow.Table:
    """Categories come with the batches, so a table of no rows would have none."""
    import pyarrow

    for index, column in enumerate(rows._table.columns):
        if column.type == _core.ColumnType.label:
            field = empty.field(index)
            codes = pyarrow.array([], field.type.index_type)
            categories = pyarrow.array(column.categories, field.type.value_type)
            labels = pyarrow.DictionaryArray.from_arrays(codes, categories, ordered=True)
            empty = empty.set_column(index, field, labels)
    return empty


def read_table(
    paths: Inputs,
    columns: str | Iterable[str] | None = None,
    where: Where | None = None,
    **options: Unpack[ScanOptions],
) -> pyarrow.Table:
    """Reads .dbc and .dbf tables into one `pyarrow.Table`. The arguments are those of `scan`."""
    rows = scan(paths, columns, where, **options)
    table = read_widening(rows, _read_all)
    return table if table.num_rows else _with_categories(table, rows)


def read_dbc(
    paths: Inputs,
    columns: str | Iterable[str] | None = None,
    where: Where | None = None,
    **options: Unpack[ScanOptions],
) -> pandas.DataFrame:
    """Reads .dbc and .dbf tables into one pandas frame. The arguments are those of `scan`.

    Integers and logicals get pandas' nullable types, dates and timestamps become datetime64, and labels
    ordered categories. With `categories`, text becomes categories, which are sorted.
    """
    if importlib.util.find_spec("pandas") is None:
        raise ModuleNotFoundError("read_dbc needs pandas: pip install pandas", name="pandas")
    from relz._pandas import to_frame

    return to_frame(read_table(paths, columns, where, **options))
