import os

import pytest
from made import cnv, prose, repeated, stored_pbo, unzipped
from mods import ENGLISH, TUNING, archive, damaged_pbo, strings
from playwright.sync_api import expect
from tables import dbc, dbf, with_wrong_checksum

import relz

MARKUP = "<img src=x onerror=alert(1)>"


@pytest.mark.parametrize(
    ("damage", "words"),
    [(with_wrong_checksum, "its checksum is wrong"), (lambda data: data[:-100], "cut short")],
    ids=["checksum", "cut"],
)
def test_a_damaged_table_gives_no_rows_and_no_download(visit, put, damage, words):
    visit.pick(put("bad.dbc", damage(dbc(repeat=100_000))))
    expect(visit.notices).to_contain_text([words])
    expect(visit.notices).to_contain_text(["bad.dbc"])
    expect(visit.page.locator("nav .mark")).to_have_text("Error")
    assert visit.rows() == []
    expect(visit.total).to_have_count(0)
    for button in ("CSV", "CSV for Excel", "DBF"):
        visit.button(button).click()
        expect(visit.view).to_contain_text("Nothing was downloaded.")
    assert visit.downloads == []


def test_a_damaged_entry_is_named_and_the_rest_must_be_asked_for(visit, tmp_path):
    damaged_pbo(tmp_path / "a.pbo")
    visit.pick(tmp_path / "a.pbo")
    visit.open_entry("bad.txt")
    expect(visit.view.locator(".entry .notice")).to_contain_text("a.pbo: bad.txt")
    visit.button("A smaller copy").click()
    expect(visit.view).to_contain_text("Nothing was downloaded.")
    visit.button("Check for damage").click()
    expect(visit.notices.first).to_contain_text("bad.txt")
    visit.button("All as a ZIP").click()
    expect(visit.view).to_contain_text("1 entry could not be read")
    assert visit.downloads == []
    assert unzipped(visit.download("Download the rest")[1])["good.txt"] == b"fine" * 99


def test_other_files_are_called_by_their_names(visit, put, tmp_path):
    files = {"page.dbc": b"<!DOCTYPE html><html>Not found</html>", "empty.dbc": b"", "notes": b"Dear diary"}
    files["sex.cnv"] = b"Male,1"
    visit.pick(*(put(name, content) for name, content in files.items()))
    for name, words in zip(files, ("HTML", "empty", "nothing that relz reads", "line 1"), strict=True):
        visit.open_file(name)
        expect(visit.view.locator(".notice")).to_contain_text(words)
    put("letters/a.txt", b"Dear diary")
    visit.drop(tmp_path / "letters")
    expect(visit.page.locator(".messages .notice")).to_contain_text("letters")


def test_a_dropped_folder_loses_no_name_and_a_second_one_is_not_passed_over(visit, put, tmp_path):
    for name in ("a/~1.dbc", "a/ 2.dbc", "a/~old/3.dbc", "b/4.dbc"):
        put(name, dbc())
    visit.drop(tmp_path / "a", put("5.dbc", dbc()), tmp_path / "b")
    expect(visit.total).to_have_text("12 rows")
    expect(visit.notices.first).to_contain_text("drop it by itself. b")
    (tmp_path / "empty").mkdir()
    visit.drop(tmp_path / "empty")
    expect(visit.page.locator(".messages .notice")).to_contain_text("no file that relz reads")


def test_a_file_that_changes_after_the_drop_is_not_read(visit, stays):
    visit.pick(stays)
    expect(visit.total).to_be_visible()
    stays.write_bytes(dbc())
    os.utime(stays, (1e9, 1e9))
    visit.button("CSV").click()
    expect(visit.notices).to_contain_text(["Drop it again. stays.dbc"])
    assert visit.downloads == []


def test_a_long_download_shows_progress_and_can_be_cancelled(visit, put):
    piece = prose(1_000_000)
    visit.pick(put("big.pbo", stored_pbo({f"{number}.sqf": piece for number in range(200)})))
    visit.unfold("Options")
    visit.view.get_by_label("compress stored entries too").check()
    visit.button("A smaller copy").click()
    expect(visit.view.locator("progress[value^='0.']:visible")).to_be_visible()
    expect(visit.button("All as a ZIP")).to_be_disabled()
    visit.open_entry("0.sqf")
    expect(visit.view.locator("pre")).to_contain_text(piece[:40].decode())
    visit.button("Cancel").click()
    expect(visit.view).to_contain_text("Cancelled.")
    expect(visit.view.get_by_role("progressbar")).to_have_count(0)
    assert visit.download("Download this entry") == ("0.sqf", piece)
    assert len(visit.downloads) == 1


def test_rows_show_before_the_count_which_can_be_cancelled(visit, put, stays_dbf):
    visit.pick(put("big.dbc", relz.compress(repeated(stays_dbf, 2000), "dbc", 1)))
    # From within the page, as the count may end before a click from outside arrives.
    visit.page.evaluate("""() => new Promise(done => new MutationObserver((_, watch) => {
        if (!document.querySelector('tbody tr')) return;
        watch.disconnect();
        done(document.querySelector('.outcome .working button').click());
    }).observe(document.body, {childList: true, subtree: true}))""")
    expect(visit.view).to_contain_text("Cancelled.")
    assert len(visit.rows()) == 100
    visit.button("Start again").click()
    expect(visit.total).to_have_text("4,000,000 rows")
    visit.add_filter("CIDADE", "is")
    visit.control("Value").evaluate("""box => {
        box.value = 'Recife';
        box.closest('.filter').querySelector('select').dispatchEvent(new Event('input', {bubbles: true}));
        setTimeout(() => document.querySelector('.outcome .working button').click());
    }""")
    expect(visit.view).to_contain_text("Cancelled.")
    assert visit.rows() == []


def test_markup_in_a_table_stays_text(visit, put):
    cells = [MARKUP, "</td></script><b>", '"a",\r\n&amp;', "=1+1"]
    table = put(f"{MARKUP}.dbf", dbf([("<b>=x", "C", 40, 0)], [(cell,) for cell in cells]))
    visit.pick(table, put("<i>.cnv", cnv({"<u>label": "=1+1"}, 4)))
    expect(visit.total).to_have_text("4 rows")
    assert visit.rows() == [[cell] for cell in cells]
    expect(visit.view.locator("h2")).to_have_text(table.name)
    visit.add_filter("<b>=x", "is", MARKUP)
    expect(visit.total).to_have_text("1 of 4 rows kept")
    visit.add_filter("<b>=x", "starts with", "<s>")
    expect(visit.notices.first).to_contain_text("<")
    visit.open_file("<i>.cnv")
    expect(visit.view.locator("td").nth(1)).to_have_text("<u>label")
    expect(visit.page.locator("img, b, i, u, s")).to_have_count(0)


def test_markup_in_archives_stays_text(visit, put, tmp_path):
    for name in ("<b>", "<i>"):
        archive(
            tmp_path / MARKUP / f"{name}.package", {TUNING: name.encode(), ENGLISH: strings(MARKUP.encode())}
        )
    put(f"{MARKUP}/<u>.pbo", stored_pbo({f"{MARKUP}.svg": b"<svg onload=alert(1)><s>"}))
    visit.pick(tmp_path / MARKUP)
    expect(visit.view.locator("h4").first).to_contain_text(MARKUP)
    expect(visit.page.locator("img, b, i, u")).to_have_count(0)
    visit.open_file("<b>.package")
    visit.open_entry(ENGLISH)
    expect(visit.view.locator("td").last).to_have_text(MARKUP)
    visit.open_file("<u>.pbo")
    visit.open_entry(f"{MARKUP}.svg")
    expect(visit.view.locator("pre")).to_have_text("<svg onload=alert(1)><s>")
    expect(visit.page.locator("img, svg, b, i, u, s")).to_have_count(0)
