"""Errors and warnings. The extension module calls `from_native` and `warn`."""

import inspect
import os
import warnings


class Error(ValueError):
    """Bad data, or options that do not suit the data.

    Attributes:
        code: "corrupt", "truncated", "bad_checksum", "unknown_format", "unsupported", "limit" or
            "bad_argument".
        cause: What is wrong, in plain words.
        file, entry, offset: Where, as far as it is known.
    """

    __module__ = "relz"

    code: str = "bad_argument"
    cause: str = ""
    file: str | None = None
    entry: str | None = None
    offset: int | None = None


class DataWarning(UserWarning):
    """An oddity in a file that did not stop the work."""

    __module__ = "relz"


def from_native(
    code: str, message: str, cause: str, file: bytes, entry: str, offset: int | None
) -> Exception:
    if code == "io":
        return OSError(message)
    if code == "exists":
        return FileExistsError(message.replace("--force", "overwrite=True"))
    error = Error(message)
    error.code, error.cause, error.offset = code, cause, offset
    error.file, error.entry = os.fsdecode(file) or None, entry or None
    return error


def warn(message: str) -> None:
    """Warns at the first line of the stack that is not ours."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == "relz":
        level, frame = level + 1, frame.f_back
    warnings.warn(message, DataWarning, stacklevel=level)
