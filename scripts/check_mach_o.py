"""check_mach_o.py PROGRAM x64|arm64: what can be told of a macOS command without a Mac."""

import hashlib
import struct
import sys
from collections.abc import Iterator
from pathlib import Path

MAGIC, EXECUTABLE = 0xFEEDFACF, 2
PROCESSORS = {"x64": 0x01000007, "arm64": 0x0100000C}
LOAD_LIBRARY, CODE_SIGNATURE, BUILD_VERSION = 0xC, 0x1D, 0x32
MACOS, VERSION_11 = 1, 11 << 16
CODE_DIRECTORY, AD_HOC = 0xFADE0C02, 2


def require(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"{sys.argv[1]}: expected {what}")
    print(f"{sys.argv[1]}: {what}")


def load_commands(program: bytes) -> Iterator[tuple[int, bytes]]:
    offset = 32
    for _ in range(struct.unpack_from("<I", program, 16)[0]):
        kind, size = struct.unpack_from("<II", program, offset)
        yield kind, program[offset : offset + size]
        offset += size


def is_signed(program: bytes, command: bytes) -> bool:
    """Whether the ad-hoc signature has the hash of every page before it."""
    start = struct.unpack_from("<I", command, 8)[0]
    directory = program[start + struct.unpack_from(">I", program, start + 16)[0] :]
    magic, _, _, flags, hashes, _, _, count, end, _, _, _, shift = struct.unpack_from(">9I4B", directory)
    code, page = program[:end], 1 << shift
    wanted = b"".join(hashlib.sha256(code[at : at + page]).digest() for at in range(0, end, page))
    stored = directory[hashes : hashes + 32 * count]
    return magic == CODE_DIRECTORY and bool(flags & AD_HOC) and end == start and stored == wanted


def main(path: str, processor: str) -> None:
    program = Path(path).read_bytes()
    magic, cpu, _, kind = struct.unpack_from("<4I", program)
    require((magic, cpu, kind) == (MAGIC, PROCESSORS[processor], EXECUTABLE), f"a program for {processor}")
    commands = list(load_commands(program))
    versions = [struct.unpack_from("<II", body, 8) for kind, body in commands if kind == BUILD_VERSION]
    require(versions == [(MACOS, VERSION_11)], "macOS 11 or later")
    libraries = [body[24:].rstrip(b"\0") for kind, body in commands if kind == LOAD_LIBRARY]
    require(libraries == [b"/usr/lib/libSystem.B.dylib"], "no library but libSystem")
    if processor == "arm64":
        signatures = [body for kind, body in commands if kind == CODE_SIGNATURE]
        require(len(signatures) == 1 and is_signed(program, signatures[0]), "a sound ad-hoc signature")


if __name__ == "__main__":
    main(*sys.argv[1:])
