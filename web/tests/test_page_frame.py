import pytest
from driver import PAGE
from made import CONFIG
from mods import TEXT, archive
from playwright.sync_api import expect

OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
GREEN = "part => +getComputedStyle(document.body)[part].match(/\\d+/g)[1]"


def test_the_page_is_one_small_file_that_may_send_nothing(visit):
    assert PAGE.stat().st_size < 4_000_000
    expect(visit.page.get_by_text("Drop files or a folder here")).to_be_visible()
    # A data URL needs no network, so only the page's policy can refuse it.
    assert visit.page.evaluate("fetch('data:,x').then(() => 'sent', () => 'refused')") == "refused"
    assert visit.faults
    visit.faults.clear()


@pytest.mark.parametrize(
    ("locale", "language", "rows"), [("pt-BR", "pt-BR", "2.000 linhas"), ("de-DE", "en", "2,000 rows")]
)
def test_the_browsers_language_is_used(open_page, stays, locale, language, rows):
    visit = open_page(locale=locale)
    expect(visit.page.locator("html")).to_have_attribute("lang", language)
    visit.pick(stays)
    expect(visit.total).to_have_text(rows)


def test_the_other_language_is_a_click_away(visit):
    visit.page.get_by_role("link", name="Português").click()
    expect(visit.button("Escolher arquivos")).to_be_visible()


@pytest.mark.parametrize("dark", [False, True], ids=["light", "dark"])
def test_a_narrow_window_needs_no_sideways_scrolling(open_page, stays, tmp_path, dark):
    visit = open_page(width=340, dark=dark)
    paper, ink = (visit.page.evaluate(GREEN, part) for part in ("backgroundColor", "color"))
    assert (ink - paper if dark else paper - ink) > 180
    assert visit.page.evaluate(OVERFLOW) == 0
    visit.pick(archive(tmp_path / f"{'long' * 30}.pbo", {"deep\\" * 30 + "a.sqf": b"wide " * 200}))
    visit.control("Entries").press("Home")
    expect(visit.view.locator("pre")).to_be_visible()
    assert visit.page.evaluate(OVERFLOW) == 0
    visit.pick(stays)
    visit.unfold("Columns and types")
    visit.add_filter("IDADE", "is between", "1", "9")
    expect(visit.total).to_contain_text("kept")
    assert visit.page.evaluate(OVERFLOW) == 0


def test_a_narrow_window_shows_an_entry_and_its_download(open_page, tmp_path):
    visit = open_page(width=360)
    visit.page.set_viewport_size({"width": 360, "height": 600})
    visit.pick(archive(tmp_path / "a.pbo", {f"{number}.sqf": TEXT for number in range(30)}))
    visit.open_entry("0.sqf")
    expect(visit.view.locator("pre")).to_be_in_viewport()
    visit.download("Download this entry")
    expect(visit.view.get_by_text("Downloaded 0.sqf")).to_be_in_viewport()


def test_the_keyboard_alone_gets_from_a_file_to_a_download(visit, command, stays, tmp_path):
    keys = visit.page.keyboard

    def tab_to(control):
        expect(control).to_be_visible()
        for _ in range(40):
            keys.press("Tab")
            if control.evaluate("control => control === document.activeElement"):
                return
        pytest.fail("Tab does not reach it")

    def press_for_download():
        with visit.page.expect_download() as coming:
            keys.press("Enter")
        return coming.value.path().read_bytes()

    with visit.page.expect_file_chooser() as chooser:
        tab_to(visit.button("Choose files"))
        keys.press("Enter")
    chooser.value.set_files([stays, archive(tmp_path / "a.pbo", {"config.bin": CONFIG, "init.sqf": TEXT})])
    expect(visit.total).to_be_visible()
    tab_to(visit.button("Add a filter"))
    keys.press("Enter")
    keys.type("CIDADE")
    tab_to(visit.control("Value"))
    keys.type("Recife")
    tab_to(visit.button("CSV"))
    assert press_for_download() == command("convert", "stays.dbc", "-o", "-", "--where=CIDADE=Recife")
    tab_to(visit.page.get_by_role("listbox", name="Files"))
    keys.press("ArrowDown")
    tab_to(visit.control("Entries"))
    keys.press("ArrowDown")
    keys.press("ArrowDown")
    tab_to(visit.button("Download this entry"))
    assert press_for_download() == TEXT
