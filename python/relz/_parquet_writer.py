"""One scan to one Parquet file, in bounded memory.

pyarrow's writer is the slow part, and has one thread. So it gets that thread to itself while the next row
group is read, and gets repeated text as dictionaries, which it then need not build.
"""

from __future__ import annotations

import base64
import inspect
import io
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TYPE_CHECKING, Any

from relz import _core
from relz._tables import Scan, open_reader

if TYPE_CHECKING:
    import pyarrow

_ROW_GROUP_BYTES = 64 << 20
# The writer idles until it has a row group, so groups also end at these shares of the input. Not in a short
# table, to whose size they would add too much.
_EARLY_ENDS = (0.2, 0.5)
_EARLY_BYTES = 12 << 20
_ROW_GROUP_ROWS = 1 << 20
# About what pyarrow spends on an array besides its data, which counts when files are small.
_ARRAY_OVERHEAD = 1024
# pyarrow's own limit.
_DICTIONARY_BYTES = 1 << 20
# The statistics of a dictionary column have a fixed cost for each step of the writer.
_STEP_ROWS = 1 << 20
# In other columns, each step is a chance to give up a dictionary that does not pay.
_PLAIN_STEP_ROWS = 1 << 12


class _Sink(io.RawIOBase):
    def __init__(self, file: _core.OutputFile | _core.ParquetJob) -> None:
        self._file = file

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self._file.write(bytes(data))
        return len(data)


def _with_one_dictionary(column: pyarrow.ChunkedArray) -> pyarrow.Array | pyarrow.ChunkedArray:
    """The writer turns to plain text when the dictionary changes, which is right only if it is too large."""
    whole = column.combine_chunks()
    if column.type.ordered or whole.dictionary.nbytes <= _DICTIONARY_BYTES:
        return whole
    import pyarrow

    start = whole[:1].dictionary_decode().dictionary_encode()
    return pyarrow.chunked_array([start, whole[1:]])


def _joined(batches: list[pyarrow.RecordBatch]) -> pyarrow.Table:
    """Empties `batches`."""
    import pyarrow

    table = pyarrow.Table.from_batches(batches)
    batches.clear()
    pieces = pyarrow.Table.from_batches(table.to_batches(_PLAIN_STEP_ROWS), table.schema)
    columns = [
        _with_one_dictionary(table[index]) if pyarrow.types.is_dictionary(field.type) else pieces[index]
        for index, field in enumerate(table.schema)
    ]
    return pyarrow.Table.from_arrays(columns, schema=table.schema)


def _row_groups(
    batches: Iterable[pyarrow.RecordBatch], share_read: Callable[[], float]
) -> Iterator[pyarrow.Table]:
    ends: tuple[float, ...] = _EARLY_ENDS
    group: list[pyarrow.RecordBatch] = []
    size = rows = 0
    for batch in batches:
        group.append(batch)
        # Columns may share a buffer, but get their own indices when they are joined.
        size += max(batch.get_total_buffer_size(), 4 * batch.num_rows * batch.num_columns)
        size += _ARRAY_OVERHEAD * batch.num_columns
        rows += batch.num_rows
        is_early = bool(ends) and share_read() >= ends[0]
        if is_early and size < _EARLY_BYTES:
            is_early, ends = False, ()
        if is_early or size >= _ROW_GROUP_BYTES or rows >= _ROW_GROUP_ROWS:
            yield _joined(group)
            ends = ends[1:] if is_early else ()
            size = rows = 0
    if group:
        yield _joined(group)


def _dictionary_limit(columns: list[_core.Column]) -> int:
    """Past its limit pyarrow writes plain text, and the categories would lose their order."""
    sizes = (sum(4 + len(name.encode()) for name in column.categories) for column in columns)
    return _DICTIONARY_BYTES + max(sizes, default=0)


def _write_groups(writer: Any, groups: Iterable[pyarrow.Table], overlap: bool) -> int:
    """The reading stays in this thread, where warnings and Ctrl-C belong."""
    count = 0
    writing: Future[None] | None = None
    with ThreadPoolExecutor(1, "relz") as pool:
        for group in groups:
            if writing is not None:
                writing.result()
            if overlap:
                writing = pool.submit(writer.write_table, group, group.num_rows)
            else:
                writer.write_table(group, group.num_rows)
            count += group.num_rows
            del group
        if writing is not None:
            writing.result()
    return count


def _can_store_any_schema() -> bool:
    """pyarrow 16 stores only the schema that it was handed."""
    import pyarrow.parquet

    return hasattr(pyarrow.parquet.ParquetWriter, "add_key_value_metadata")


def for_writing(rows: Scan) -> tuple[Scan, pyarrow.Schema]:
    """The rows as the writer likes them best, and the schema that readers are to find."""
    import pyarrow

    handed = rows._view(text=_core.TextLayout.compact) if _can_store_any_schema() else rows
    return handed, pyarrow.schema(rows)


def write_parquet(
    rows: Scan,
    schema: pyarrow.Schema,
    file: _core.OutputFile | _core.ParquetJob,
    compression: str,
    progress: Callable[[int, int], None] | None,
    notes: dict[str, str] | None = None,
) -> int:
    """Returns the number of rows. `notes` go into the file's metadata."""
    import pyarrow.parquet

    share = 0.0

    def advance(done: int, total: int) -> None:
        nonlocal share
        share = done / max(total, 1)
        if progress is not None:
            progress(done, total)

    # Newer versions cut pages at 20,000 rows, which takes longer and compresses worse.
    cuts_pages = "max_rows_per_page" in inspect.signature(pyarrow.parquet.ParquetWriter).parameters
    overlap = rows._threads != 1
    own_schema = _can_store_any_schema()
    with (
        open_reader(rows, advance) as reader,
        pyarrow.parquet.ParquetWriter(
            _Sink(file),
            reader.schema.with_metadata(notes) if notes and not own_schema else reader.schema,
            compression=compression,
            dictionary_pagesize_limit=_dictionary_limit(rows._table.columns),
            write_batch_size=_STEP_ROWS,
            store_schema=not own_schema,
            **({"max_rows_per_page": _ROW_GROUP_ROWS} if cuts_pages else {}),
        ) as writer,
    ):
        count = _write_groups(writer, _row_groups(reader, lambda: share), overlap)
        if own_schema:
            stored = base64.b64encode(schema.serialize()).decode()
            writer.add_key_value_metadata({"ARROW:schema": stored, **(notes or {})})
    return count
