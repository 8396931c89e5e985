"""The module's own vector code, on inputs that ordinary files do not bring."""

import random
import re
import struct

import pytest
from made import unzipped
from mods import TUNING
from playwright.sync_api import expect
from tables import dbf

import relz

CRC_BLOCK = 4800


def copies():
    """Short periods at lengths on both sides of each width of move, then each length, then few letters."""
    chance = random.Random(14)
    made = bytearray(range(256))
    for period in [*range(1, 70), 127, 128, 129, 255, 256, 257, 1023, 1024, 1025]:
        for length in (2, 3, 15, 16, 17, 18, 31, 32, 33, 63, 64, 65, 128, 129, 264, 516, 1030):
            made += (chance.randbytes(period) * (length // period + 2))[: period + length]
    for length in range(2, 520):
        made += chance.randbytes(length + 8)
        made += made[-length - chance.randint(1, 8) :][:length]
    return bytes(made) + bytes(chance.choices(b"ab", k=20_000))


def table_of_size(size, chance):
    """Of one letter a row. The byte that may end a table makes up an even size."""
    rows, end = divmod(size - 65, 2)
    header = struct.pack("<4BIHH20x11sc4xB15xc", 3, 124, 1, 1, rows, 65, 2, b"A", b"C", 1, b"\r")
    return (
        header + b"".join(b" %c" % letter for letter in chance.choices(b"ABCDEFGH", k=rows)) + b"\x1a" * end
    )


def test_the_checksum_holds_at_each_edge_of_its_blocks(visit, command, put):
    chance = random.Random(32)
    # The header's 65 bytes may be summed with the rows, or apart.
    sizes = [blocks * CRC_BLOCK + more for blocks in (2, 3, 7) for more in (-1, 0, 1, 15, 64, 65, 66, 67)]
    tables = {f"{size}.dbf": table_of_size(size, chance) for size in sizes}
    packed = [
        put(name.replace(".dbf", ".dbc"), command("compress", put(f"made/{name}", table), "-o", "-"))
        for name, table in tables.items()
    ]
    visit.pick(*packed)
    expect(visit.total).to_be_visible()
    made = unzipped(visit.download("DBF, in a ZIP")[1])
    assert {name.split("/")[-1]: table for name, table in made.items()} == tables
    expect(visit.notices).to_have_count(0)


@pytest.mark.parametrize(
    "options",
    [
        "--format=dcl",
        "--format=dcl --window=1024",
        "--format=dcl --window=2048 --ascii",
        "--format=refpack",
        "--format=lzss",
        "--format=lzss-signed",
    ],
)
def test_each_length_and_period_decodes(visit, command, put, options):
    content = copies()
    words = options.split()
    name = "packed." + words[0].removeprefix("--format=").removesuffix("-signed")
    visit.pick(put(name, command("compress", put("plain", content), *words, "-o", "-")))
    assert visit.download("Download the content")[1] == content


@pytest.mark.parametrize(
    ("game", "entry", "compression"), [("sims3", TUNING, "refpack"), ("pbo", "a.sqf", "lzss")]
)
def test_each_length_and_period_encodes_to_the_commands_bytes(visit, command, put, game, entry, compression):
    made = relz.Archive.create(game)
    made.write(entry, copies(), compression=compression, level=1)
    path = put("mod.pbo" if game == "pbo" else "mod.package", made.to_bytes())
    visit.pick(path)
    assert visit.download("A smaller copy")[1] == command("recompress", path.name, "-o", "-")


@pytest.mark.parametrize("usual", ["7", "1234", "12345678", "1.5", "123.45", "123456.78", "1.2345678"])
def test_an_odd_byte_is_seen_in_each_place_of_a_number(visit, command, put, usual):
    spellings = [usual[:at] + odd + usual[at + 1 :] for at in range(len(usual)) for odd in " ,/:"]
    decimals = len(usual.partition(".")[2])
    fields = [(f"C{index}", "N", len(usual), decimals) for index in range(len(spellings))]
    path = put("odd.dbf", dbf(fields, [[usual] * len(fields), spellings, [usual] * len(fields)]))
    visit.pick(path)
    assert visit.download("CSV")[1] == command("convert", path.name, "-o", "-")
    for more in visit.view.get_by_role("button", name="Show more").all():
        more.click()
    warned = set(re.findall(r"column (C\d+): 1 value", " ".join(visit.notices.all_text_contents())))
    misfits = {f"C{index}" for index, text in enumerate(spellings) if re.search(r"[/:]|\S \S", text)}
    assert misfits <= warned
