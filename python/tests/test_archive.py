import io

import pytest

import relz

TEXT = b"hint 'hello';\n" * 200
KEY = "220557DA_80000000_0012345678ABCDEF"


def test_a_pbo_is_listed_read_changed_and_saved(tmp_path):
    path = tmp_path / "addon.pbo"
    made = relz.Archive.create("pbo")
    made.properties = {"prefix": "x\\addon"}
    made.write("scripts/init.sqf", TEXT, compression="lzss")
    made.write("old.txt", b"old")
    made.save(path)

    archive = relz.Archive(path)
    assert (archive.format, archive.properties) == ("pbo", [("prefix", "x\\addon")])
    assert [(entry.size, entry.compression) for entry in archive] == [(len(TEXT), "lzss"), (3, "stored")]
    assert archive.read("SCRIPTS\\init.sqf") == archive.read(0) == TEXT
    archive.write("scripts/init.sqf", TEXT * 2)
    archive.remove("old.txt")
    with pytest.raises(FileExistsError):
        archive.save(path)
    archive.save()

    saved = relz.Archive(io.BytesIO(path.read_bytes()))
    assert (len(saved), "old.txt" in saved, saved.read(-1), saved.verify()) == (1, False, TEXT * 2, [])


@pytest.mark.parametrize(
    ("game", "compression"), [("sims2", "refpack"), ("sims3", "refpack"), ("sims4", "zlib")]
)
def test_a_package(game, compression):
    made = relz.Archive.create(game)
    made.write(KEY, bytearray(TEXT))
    archive = relz.Archive(made.to_bytes())
    assert [(entry.name, entry.compression) for entry in archive] == [(KEY, compression)]
    assert archive.read(KEY.lower()) == TEXT


def test_damage_is_reported():
    made = relz.Archive.create("pbo")
    made.write("a.txt", TEXT, compression="lzss")
    archive = relz.Archive(made.to_bytes().replace(b"hint", b"HINT", 1))
    with pytest.raises(relz.Error, match=r"a\.txt"):
        archive.read("a.txt")
    assert "a.txt" in [fault.entry for fault in archive.verify()]


def test_refusals():
    archive = relz.Archive.create("pbo")
    with pytest.raises(KeyError):
        archive.read("missing")
    with pytest.raises(IndexError):
        archive.remove(0)
    with pytest.raises(relz.Error, match="path"):
        archive.save()
    with pytest.raises(relz.Error):
        relz.Archive(b"no archive at all")
