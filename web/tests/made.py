"""Inputs that only the page's tests need."""

import io
import random
import struct
import zipfile

CONFIG = b"\0raP" + struct.pack("<III", 0, 8, 26) + b"\0\1\1\2a\0" + struct.pack("<iI", 7, 0)
CAUSES = {"Dengue, clássica": "A90", "Circulatório": "I10", "Outras": "J189,K359,O800,S525"}


def cnv(categories, width):
    lines = [f"{number:7}  {label:51}{codes}" for number, (label, codes) in enumerate(categories.items(), 1)]
    return "\r\n".join([f"{len(lines)} {width} L", *lines]).encode("cp1252")


def kit():
    return {"RD.DEF": b"LCausa, DIAG_PRINC, 1, CNV\\CAUSA.CNV\r\n", "CNV/CAUSA.CNV": cnv(CAUSES, 4)}


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as made:
        for name, member in files.items():
            made.writestr(name, member)
    return content.getvalue()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def files_in(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def stored_pbo(files):
    """Without a checksum, and with any names at all."""
    index = b"".join(name.encode() + struct.pack("<x16xI", len(content)) for name, content in files.items())
    return index + bytes(21) + b"".join(files.values())


def prose(size, seed=1):
    """Text that compresses, but not to nothing."""
    chance = random.Random(seed)
    words = [bytes(chance.choices(b"etaoinshrdlu", k=chance.randint(2, 9))) for _ in range(300)]
    return b" ".join(chance.choices(words, k=size // 3))[:size]


def repeated(dbf, times):
    rows, header_size = struct.unpack_from("<IH", dbf, 4)
    header = dbf[:4] + struct.pack("<I", rows * times) + dbf[8:header_size]
    return header + dbf[header_size:-1] * times + b"\x1a"
