import enum
from collections.abc import Callable

from relz import results
from relz._errors import Error

_Input = str | bytes | tuple[Callable[[int, int], bytes], int, str]

version: str
left_out: str

class ColumnType(enum.Enum):
    text = 0
    integer = 1
    real = 2
    decimal = 3
    date = 4
    logical = 5
    timestamp = 6
    label = 7

class TextLayout(enum.Enum):
    plain = 0
    view = 1
    dictionary = 2
    compact = 3

class Column:
    layout: TextLayout
    name: str
    type: ColumnType
    categories: list[str]
    def __init__(self, name: str, type: ColumnType, precision: int, scale: int, /) -> None: ...

class Test(enum.Enum):
    one_of = 0
    none_of = 1
    prefix = 2
    less = 3
    less_equal = 4
    greater = 5
    greater_equal = 6

class Filter:
    def __init__(self, column: str, test: Test, values: list[str], as_meant: bool = False, /) -> None: ...
    @staticmethod
    def parse(expression: str, /) -> list[Filter]: ...

class TableOptions:
    columns: list[str]
    where: list[Filter]
    source_column: str
    limit: int | None
    all_text: bool
    exact_decimals: bool
    strict: bool
    schema: list[Column]
    text: TextLayout
    categories: list[str]
    def add_type(self, choice: str, /) -> None: ...
    def add_label(self, label: bytes, /) -> None: ...
    def set_definition(self, path: str, /) -> None: ...
    def set_encoding(self, name: str, /) -> None: ...

def names_in(folder: str, /) -> list[bytes]: ...
def thread_count(requested: int, /) -> int: ...
def find_tables(paths: list[str], recursive: bool, name_filter: str, /) -> list[tuple[bytes, int]]: ...
def find_sound_tables(paths: list[str], errors: list[Exception], /) -> list[bytes]: ...
def find_tables_in(
    store: object, paths: list[str], recursive: bool, name_filter: str, /
) -> list[tuple[str, int, Callable[[], Callable[[int, int], bytes]]]]: ...

class Table:
    columns: list[Column]
    paths: list[bytes]
    labels_digest: str
    input_size: int
    def __init__(self, inputs: list[_Input], options: TableOptions, threads: int, /) -> None: ...
    inputs: list[tuple[bytes, bytes, bytes, int]]  # name, file name, subfolder, size
    def select(
        self,
        *,
        columns: list[str] = ...,
        where: list[Filter] = ...,
        limit: int | None = None,
        text: TextLayout | None = None,
        input: int | None = None,
    ) -> Table: ...
    def widened(self) -> Table | None: ...
    def export_schema(self) -> object: ...
    def export_stream(
        self,
        threads: int,
        on_progress: Callable[[int], None] | None,
        on_error: Callable[[BaseException], None] | None,
        /,
    ) -> object: ...

class OutputFile:
    def __init__(self, path: str, overwrite: bool, inputs: list[str], /) -> None: ...
    def write(self, data: bytes, /) -> None: ...
    def commit(self) -> None: ...
    def close(self) -> None: ...

def compress(input: _Input, out: OutputFile | None, format: str, level: int, /) -> bytes: ...
def decompress(
    input: _Input, out: OutputFile | None, format: str | None, repair_header: bool, /
) -> bytes: ...

class Archive:
    @staticmethod
    def open(input: _Input, /) -> Archive: ...
    @staticmethod
    def create(game: str, /) -> Archive: ...
    def format(self) -> str: ...
    def variant(self) -> str: ...
    def properties(self) -> list[tuple[str, str]]: ...
    def set_properties(self, properties: list[tuple[str, str]], /) -> None: ...
    def size(self) -> int: ...
    def entry(self, index: int, /) -> tuple[str, int, int, str, int]: ...
    def find(self, name: str, /) -> int | None: ...
    def read(self, index: int, /) -> bytes: ...
    def verify(self) -> list[Error]: ...
    def add(self, name: str, content: bytes, compression: str | None, level: int, /) -> None: ...
    def replace(self, index: int, content: bytes, level: int, /) -> None: ...
    def remove(self, index: int, /) -> None: ...
    def save(self, path: str, overwrite: bool, /) -> None: ...
    def to_bytes(self) -> bytes: ...

def info(inputs: list[_Input], format: str | None, /) -> tuple[list[results.Info], list[Exception], bool]: ...
def verify(
    inputs: list[_Input], format: str | None, threads: int, /
) -> tuple[results.Verified, list[Exception]]: ...
def convert(
    inputs: list[_Input],
    several: bool,
    out: str | None,
    overwrite: bool,
    excel: bool,
    formula_guard: bool,
    threads: int,
    /,
) -> tuple[list[results.Converted], list[Exception]]: ...
def recompress(
    inputs: list[_Input],
    several: bool,
    out: str | None,
    overwrite: bool,
    level: int,
    compress: bool,
    store: bool,
    threads: int,
    /,
) -> tuple[list[results.Recompressed], list[Exception]]: ...
def extract(
    inputs: list[_Input],
    several: bool,
    folder: str,
    patterns: list[str],
    overwrite: bool,
    by_prefix: bool,
    scan: bool,
    convert_configs: bool,
    threads: int,
    /,
) -> tuple[list[results.Extracted], list[Exception]]: ...
def pack(
    folder: str,
    out: str,
    game: str | None,
    exclude: list[str],
    overwrite: bool,
    level: int,
    compress: bool,
    recompress: bool,
    threads: int,
    /,
) -> results.Packed: ...
def unmerge(input: _Input, folder: str, overwrite: bool, threads: int, /) -> list[results.Unmerged]: ...
def conflicts(inputs: list[_Input], prefer: str | None, threads: int, /) -> results.Conflicts: ...
def merge(
    inputs: list[_Input], out: str, prefer: str | None, overwrite: bool, threads: int, /
) -> results.Merged: ...

# A build that lacks the command has neither of these.
class ParquetJob:
    def write(self, data: bytes) -> None: ...
    def export_stream(self, table: Table, on_progress: Callable[[int], None] | None) -> object: ...

def run_command(words: list[bytes], write_parquet: Callable[[Table, ParquetJob, int], int]) -> int: ...
