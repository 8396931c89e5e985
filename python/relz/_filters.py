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


def spell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, bytes | Prefix | Range):
        raise TypeError(f"{value!r} cannot be a value in a filter")
    return str(value)


def _filters_on(column: str, condition: Condition) -> list[Filter]:
    if isinstance(condition, Prefix):
        return [Filter(column, Test.prefix, [spell(start) for start in condition.starts])]
    if isinstance(condition, Range):
        ends = ((Test.greater_equal, condition.low), (Test.less_equal, condition.high))
        bounds = [Filter(column, test, [spell(end)]) for test, end in ends if end is not None]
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
