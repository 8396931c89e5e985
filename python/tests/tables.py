"""Makes the tables that the tests read."""

import struct

import relz

VISIT_FIELDS = [
    ("UF", "C", 2, 0),
    ("NAME", "C", 12, 0),
    ("AGE", "N", 3, 0),
    ("COST", "N", 8, 2),
    ("DAY", "D", 8, 0),
    ("DIED", "L", 1, 0),
]
VISITS = [
    ("01", "SÃO JOSÉ", "9", "10.50", "20210930", "F"),
    ("35", "CONCEIÇÃO", "18", "0.10", "20211001", "T"),
    ("41", "", "", "", "", "?"),
]


def dbf(fields=VISIT_FIELDS, rows=VISITS, repeat=1):
    record_size = 1 + sum(width for _, _, width, _ in fields)
    header = struct.pack("<B3xIHH20x", 3, len(rows) * repeat, 33 + 32 * len(fields), record_size)
    for name, kind, width, decimals in fields:
        header += struct.pack("<11sc4xBB14x", name.encode(), kind.encode(), width, decimals)
    records = ""
    for row in rows:
        records += " "
        for value, (_, kind, width, _) in zip(row, fields, strict=True):
            records += value.rjust(width) if kind == "N" else value.ljust(width)
    return header + b"\r" + records.encode("cp850") * repeat + b"\x1a"


def dbc(*args, **kwargs):
    return relz.compress(dbf(*args, **kwargs), "dbc", 1)


def with_wrong_checksum(data):
    at = struct.unpack_from("<H", data, 8)[0]
    return data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]
