import io
import os

import pytest
from tables import dbc, dbf

import relz

TEXT = b"the quick brown fox " * 500


@pytest.mark.parametrize("format", ["refpack", "refpack-prefixed", "ear", "dcl", "lzss", "lzss-signed"])
def test_round_trip(format):
    packed = relz.compress(TEXT, format, level=9)
    assert len(packed) < len(TEXT) // 4
    assert relz.decompress(packed, format) == relz.decompress(io.BytesIO(packed)) == TEXT


def test_a_known_stream():
    assert relz.decompress(bytes.fromhex("00 04 82 24 25 8F 80 7F")) == b"AIAIAIAIAIAIA"


def test_refusals():
    with pytest.raises(relz.Error, match="choose refpack"):
        relz.compress(TEXT, "zip")
    with pytest.raises(relz.Error, match="level"):
        relz.compress(TEXT, "dcl", 10)
    with pytest.raises(relz.Error, match="truncated"):
        relz.decompress(relz.compress(TEXT, "dcl")[:-9], "dcl")


def test_dbf_to_dbc_and_back(tmp_path):
    (tmp_path / "a.dbf").write_bytes(dbf())
    (tmp_path / "b.dbf").write_text("old")
    relz.dbf2dbc(str(tmp_path / "a.dbf"), str(tmp_path / "a.dbc"))
    relz.dbc2dbf(infile=tmp_path / "a.dbc", outfile=tmp_path / "b.dbf")
    assert (tmp_path / "b.dbf").read_bytes() == dbf()


def test_paths_may_be_bytes_as_in_pyreaddbc(visits, tmp_path):
    relz.dbc2dbf(os.fsencode(visits), os.fsencode(tmp_path / "a.dbf"))
    assert (tmp_path / "a.dbf").read_bytes() == dbf()


def test_dbc2dbf_ends_the_header_unless_told_not_to(tmp_path):
    unended = dbf().replace(b"\r", b"\0", 1)
    relz.dbc2dbf(relz.compress(unended, "dbc"), tmp_path / "a.dbf")
    assert (tmp_path / "a.dbf").read_bytes() == dbf()
    relz.dbc2dbf(relz.compress(unended, "dbc"), tmp_path / "a.dbf", repair_header=False)
    assert (tmp_path / "a.dbf").read_bytes() == unended


def test_dbc2dbf_loses_nothing(visits, damaged, tmp_path):
    with pytest.raises(relz.Error, match="checksum"):
        relz.dbc2dbf(damaged, tmp_path / "a.dbf")
    with pytest.raises(relz.Error, match="one of the inputs"):
        relz.dbc2dbf(visits, visits)
    assert os.listdir(tmp_path) == [visits.name]
    assert visits.read_bytes() == dbc()
