import json
import struct

import pytest
from made import CONFIG, files_in, prose, stored_pbo, unzipped
from mods import ENGLISH, TEXT, TUNING, archive, strings, texture
from playwright.sync_api import expect

import relz

ADDON = {"config.bin": CONFIG, "data\\sign.paa": texture(), "init.sqf": TEXT, "sound.wss": bytes(range(256))}
FIRST_PIXEL = "canvas => [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data]"


def test_entries_are_previewed_and_given_one_by_one(visit, command, put, tmp_path):
    visit.pick(archive(tmp_path / "a.pbo", ADDON, prefix="x\\a"))
    expect(visit.view).to_contain_text("4 entries")
    visit.open_entry("init.sqf")
    expect(visit.view.locator("pre")).to_have_text(TEXT.decode())
    assert visit.download("Download this entry") == ("init.sqf", TEXT)
    visit.open_entry("sound.wss")
    expect(visit.view.locator("pre")).to_contain_text("0040 40 41 42 43")
    visit.open_entry("config.bin")
    expect(visit.view.locator("pre")).to_have_text("a = 7;")
    assert visit.download("As text") == ("config.cpp", b"a = 7;\n")
    visit.open_entry("data\\sign.paa")
    assert visit.view.locator("canvas").evaluate(FIRST_PIXEL) == [255, 0, 0, 255]
    put("sign.paa", texture())
    assert visit.download("As PNG") == ("sign.png", command("convert", "sign.paa", "-o", "-"))


def test_a_packages_strings_and_pictures_show(visit, command, put, tmp_path):
    put("sign.paa", texture())
    thumbnail = "3C1AF1F2_00000000_0000000000000001"
    entries = {ENGLISH: strings("Olá".encode()), thumbnail: command("convert", "sign.paa", "-o", "-")}
    visit.pick(archive(tmp_path / "a.package", entries))
    visit.open_entry(thumbnail)
    assert visit.view.locator("canvas").evaluate(FIRST_PIXEL) == [255, 0, 0, 255]
    assert visit.download("Strings as JSON") == ("a.json", command("convert", "a.package", "-o", "-"))
    visit.open_entry(ENGLISH)
    expect(visit.view.locator("td")).to_have_text(["0x00000001", "Olá"])
    name, content = visit.download("Download this entry")
    command("extract", "a.package")
    assert content == (tmp_path / "a" / name).read_bytes()


def test_the_zip_is_the_folder_that_the_command_extracts(visit, command, put, tmp_path):
    names = {
        **ADDON,
        "__proto__": b"kept",
        "..\\out.txt": b"safe",
        "large.bin": prose(5_000_000),
        "empty": b"",
    }
    visit.pick(put("a.pbo", stored_pbo(names)))
    visit.unfold("Options")
    visit.view.get_by_label("put the text of each binarised config").check()
    name, content = visit.download("All as a ZIP")
    command("extract", "a.pbo", "--convert-configs")
    assert (name, unzipped(content)) == ("a.zip", files_in(tmp_path / "a"))
    assert {"__proto__", "config.cpp"} < unzipped(content).keys()


@pytest.mark.parametrize(
    ("game", "entry", "compression"),
    [("sims3", TUNING, "refpack"), ("sims4", TUNING, "zlib"), ("pbo", "a.sqf", "lzss")],
)
def test_a_smaller_copy_is_the_commands(visit, command, put, game, entry, compression):
    made = relz.Archive.create(game)
    made.write(entry, prose(300_000), compression=compression, level=1)
    path = put("mod.pbo" if game == "pbo" else "mod.package", made.to_bytes())
    visit.pick(path)
    name, content = visit.download("A smaller copy")
    assert (name, content) == (path.name, command("recompress", path.name, "-o", "-"))
    assert len(content) < path.stat().st_size


def test_a_copy_that_is_no_smaller_is_not_passed_off_as_one(visit, command, tmp_path):
    visit.pick(archive(tmp_path / "a.pbo", {"a.sqf": prose(6_000_000), "b.sqf": TEXT}))
    visit.button("A smaller copy").click()
    expect(visit.view).to_contain_text("No smaller copy could be made. 2 entries are not compressed")
    assert visit.downloads == []
    visit.unfold("Options")
    visit.view.get_by_label("compress stored entries too").check()
    visit.button("A smaller copy").click()
    expect(visit.view).to_contain_text("The copy is smaller, but see the warning")
    expect(visit.notices).to_contain_text(["execVM"])
    assert visit.download("Download it anyway")[1] == command("recompress", "a.pbo", "--compress", "-o", "-")


def test_a_smaller_copy_of_a_pbo_with_a_wrong_sha1_waits_to_be_asked_for(visit, command, put):
    made = relz.Archive.create("pbo")
    made.write("a.sqf", prose(300_000), compression="lzss", level=1)
    sound = made.to_bytes()
    visit.pick(put("a.pbo", sound[:-1] + bytes([sound[-1] ^ 1])))
    visit.button("A smaller copy").click()
    expect(visit.view).to_contain_text("The copy is smaller, but see the warning")
    expect(visit.notices).to_contain_text(["keep the original"])
    assert visit.downloads == []
    assert visit.download("Download it anyway")[1] == command("recompress", "a.pbo", "-o", "-")


def test_a_hundred_thousand_entries_scroll_are_searched_and_all_reach_the_zip(visit, put):
    entries = {f"f{number % 100}\\{number}.txt": b"%d" % number for number in range(100_000)}
    visit.pick(put("many.pbo", stored_pbo(entries)))
    expect(visit.view).to_contain_text("100,000 entries")
    options = visit.view.get_by_role("option")
    assert options.count() < 50
    visit.control("Entries").press("End")
    expect(options.last).to_be_in_viewport()
    expect(visit.view.locator("pre")).to_have_text("99999")
    visit.control("Search the entries").fill("F7/999")
    expect(options.locator(".name")).to_have_text(["f7\\99907.txt"])
    expect(visit.view).to_contain_text("1 of 100,000 entries")
    zipped = visit.download("All as a ZIP")[1]
    # With the manifest. Python's reader ignores the count, and others stop at it.
    assert struct.unpack_from("<4s28xQ", zipped, len(zipped) - 98) == (b"PK\6\6", 100_001)
    members = unzipped(zipped)
    assert all(members[name.replace("\\", "/")] == content for name, content in entries.items())


def test_loose_files_are_converted(visit, command, put):
    put("map", TEXT)
    stream = put("map.refpack", command("compress", "map", "--format", "refpack", "-o", "-"))
    visit.pick(put("sign.paa", texture()), put("config.bin", CONFIG), stream)
    assert visit.download("As PNG") == ("sign.png", command("convert", "sign.paa", "-o", "-"))
    visit.open_file("map.refpack")
    assert visit.download("Download the content") == ("map", TEXT)
    visit.open_file("config.bin")
    assert visit.download("As text") == ("config.cpp", b"a = 7;\n")


def test_a_mods_folder_gives_the_commands_report(visit, command, put, tmp_path):
    archive(tmp_path / "Mods/Hair/long.package", {TUNING: b"long", ENGLISH: strings(b"a")})
    archive(tmp_path / "Mods/Hair/short.package", {TUNING: b"short", ENGLISH: strings(b"a")})
    for number in range(120):
        archive(tmp_path / f"Mods/{number}.package", {f"{TUNING[:18]}{number // 2 + 2:016X}": b"same"})
    archive(tmp_path / "Mods/old.package.off", {TUNING: b"old"})
    put("Mods/empty.package", b"")
    put("Mods/broken.package", b"DBPF\2\0\0\0")
    visit.drop(tmp_path / "Mods")
    expect(visit.total).to_have_text("1 clash and 61 identical copies among the resources of 123 files")
    printed = command("conflicts", "Mods", "--json", status=1)
    [pair] = json.loads(printed)["files"][0]["pairs"]
    expect(visit.view.locator(".card").first).to_contain_text(
        f"{pair['winner']} wins over{pair['loser']}: 1 resource"
    )
    expect(visit.notices).to_contain_text(["Mods/broken.package", "Mods/empty.package"])
    expect(visit.view).to_contain_text("Mods/old.package.off")
    visit.unfold("Which resources")
    expect(visit.view).to_contain_text(TUNING)
    report = visit.download("Download the report")[1].decode()
    assert all(part in report for part in (TUNING, "Mods/119.package", "Mods/broken.package"))
    assert "Warning. Mods/empty.package" in report
    expect(visit.view).not_to_contain_text("No mod here clashes")


def test_mods_that_agree_are_said_to(visit, tmp_path):
    visit.pick(*(archive(tmp_path / f"{name}.package", {TUNING: b"same"}) for name in "ab"))
    expect(visit.view).to_contain_text("No mod here clashes with another.")


def test_a_warning_on_an_entry_shows_once(visit, put):
    visit.pick(put("a.pbo", stored_pbo({"a.txt": b"a"}) + b"stray"))
    expect(visit.notices).to_have_count(1)
    # Another archive takes its place in the worker, so it is opened again for the preview.
    visit.pick(put("b.pbo", stored_pbo({"b.txt": b"b"})))
    visit.open_entry("b.txt")
    visit.open_file("a.pbo")
    visit.open_entry("a.txt")
    assert visit.download("Download this entry") == ("a.txt", b"a")
    expect(visit.notices).to_have_count(1)
