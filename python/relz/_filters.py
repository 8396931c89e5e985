"""The `where` argument."""

import datetime
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeAlias

from relz._core import Filter, Test

Value: TypeAlias = str | int | float | bool | Decimal | datetime.date | None


@dataclass(frozen=True, init=False)
class Prefix:
    """Keeps the values that start with one of `starts`: `Prefix("A90", "A91")`."""

    starts: tuple[str, ...]

    def __init__(self, *starts: str) -> None:
        object.__setattr__(self, "starts", starts)


@dataclass(frozen=True)
class Range:
    """Keeps the values from `low` to `high`, both included. Either may be left out."""

    low: Value = None
    high: Value = None


Condition: TypeAlias = Value | Iterable[Value] | Prefix | Range
Where: TypeAlias = Mapping[str, Condition] | str | Iterable[str]


def _is_missing(value: object) -> bool:
    """None, and what stands for it in a pandas column: NaN, NaT and NA."""
    try:
        return value is None or bool(value != value)
    except TypeError:  # NA is neither true nor false.
        return True


def spell(value: object) -> str:
    """As the library takes it: "" stands for null."""
    if hasattr(value, "as_py"):  # An item of a pyarrow array.
        value = value.as_py()
    if isinstance(value, Iterable | Prefix | Range) and not isinstance(value, str):
        raise TypeError(f"{value!r} cannot be a value in a filter")
    if _is_missing(value):
        return ""
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    # pandas turns codes into floats as soon as one is missing, and 355030.0 must still find "355030".
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value)


def _filters_on(column: str, condition: Condition) -> list[Filter]:
    if isinstance(condition, Prefix):
        return [Filter(column, Test.prefix, [spell(start) for start in condition.starts])]
    if isinstance(condition, Range):
        ends = ((Test.greater_equal, condition.low), (Test.less_equal, condition.high))
        bounds = [Filter(column, test, [spell(end)]) for test, end in ends if not _is_missing(end)]
        return bounds or [Filter(column, Test.none_of, [""])]
    if isinstance(condition, Iterable) and not isinstance(condition, str | bytes):
        return [Filter(column, Test.one_of, [spell(value) for value in condition])]
    return [Filter(column, Test.one_of, [spell(condition)])]


def to_filters(where: Where) -> list[Filter]:
    if isinstance(where, Mapping):
        return [found for column, condition in where.items() for found in _filters_on(column, condition)]
    expressions = [where] if isinstance(where, str) else list(where)
    if not all(isinstance(expression, str) for expression in expressions):
        raise TypeError("where takes a dict such as {'UF': '41'}, or expressions such as 'UF=41'")
    return [found for expression in expressions for found in Filter.parse(expression)]
