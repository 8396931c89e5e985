"""What a hurried analyst does, and what must not pass in silence."""

from made import cnv, kit, zipped
from playwright.sync_api import expect
from tables import dbc, dbf

# Each step within one turn of the page, so that no answer of a worker comes between them.
TYPE_AND_DOWNLOAD = """(box, [before, after]) => {
    const type = value => { box.value = value; box.dispatchEvent(new Event('input', {bubbles: true})); };
    type(before);
    document.querySelector('.outcome .primary').click();
    type(after);
}"""


def add_label(visit, variable):
    visit.control("Variable").select_option(variable)
    visit.button("Add the label").click()


def test_a_broken_download_among_tables_is_named_beside_the_count(visit, put):
    cut = put("march.zip", zipped({"c.dbc": dbc()})[:-60])
    visit.pick(put("a.dbc", dbc()), put("b.dbc", dbc(repeat=2)), cut)
    expect(visit.total).to_have_text("9 rows")
    expect(visit.view.locator(".notice")).to_contain_text(["march.zip"])


def test_a_bad_table_in_a_join_can_be_unticked(visit, put):
    visit.pick(put("a.dbc", dbc()), put("b.dbc", dbc(repeat=2)), put("c.dbc", b"<html>Not found</html>"))
    expect(visit.notices).to_contain_text(["untick it under Tables"])
    visit.unfold("Tables")
    visit.control("c.dbc").uncheck()
    expect(visit.total).to_have_text("9 rows")
    expect(visit.view.locator("h2")).to_have_text("2 of 3 tables as one")


def test_a_kits_own_tables_are_not_joined_to_the_data(visit, command, put):
    tabwin = put("kit.zip", zipped({**kit(), "DBF/CITY.DBF": dbf([("CITY", "C", 4, 0)], [("Ipu",)])}))
    visit.pick(put("a.dbc", dbc()), put("b.dbc", dbc(repeat=2)), tabwin)
    expect(visit.total).to_have_text("9 rows")
    expect(visit.notices).to_contain_text(["kit.zip/DBF/CITY.DBF"])
    assert visit.download("CSV")[1] == command("convert", "a.dbc", "b.dbc", "kit.zip", "-o", "-")


def test_a_table_of_data_in_a_kits_folder_is_joined(visit, put):
    visit.pick(put("a.dbc", dbc()), put("kit.zip", zipped({**kit(), "DADOS/b.dbf": dbf(repeat=2)})))
    expect(visit.total).to_have_text("9 rows")


def test_a_definition_waits_for_its_own_files_and_takes_no_other_kits(visit, put, tmp_path):
    visit.pick(put("t.dbf", dbf([("SEXO", "C", 1, 0)], [("2",)])))
    expect(visit.total).to_be_visible()
    for system, label in (("sih", "Ignorado"), ("sim", "Feminino")):
        put(f"{system}/CNV/SEXO.CNV", cnv({label: "2"}, 1))
        visit.pick(put(f"{system}/{system}.def", b"LGenero, SEXO, 1, CNV\\SEXO.CNV\r\n"))
        visit.control("Definition").select_option("sih.def" if system == "sih" else "(2)/sim.def")
        add_label(visit, "Genero")
        expect(visit.notices).to_contain_text(["Drop the kit's whole folder"])
        visit.drop(tmp_path / system / "CNV")
        expect(visit.view.locator("td")).to_have_text(["2", label])
    expect(visit.page.locator("nav [role=option]").first).to_contain_text("t.dbf")


def test_a_second_definition_must_be_chosen(visit, put, stays):
    visit.pick(stays, put("sih.zip", zipped(kit())))
    expect(visit.control("Definition")).to_have_value("sih.zip/RD.DEF")
    visit.pick(put("sim.zip", zipped(kit())))
    expect(visit.control("Definition")).to_have_value("")


def test_a_value_that_starts_with_a_sign_stays_a_value(visit, put):
    visit.pick(put("t.dbf", dbf([("A", "C", 4, 0)], [("=x",), ("x",)])))
    visit.add_filter("A", "is", "=x")
    expect(visit.total).to_have_text("1 of 2 rows kept")
    assert visit.rows() == [["=x"]]


def test_a_download_says_which_choices_it_lacks_and_keeps_its_warnings(visit, put):
    visit.pick(put("t.dbf", dbf([("A", "C", 4, 0)], [("=1+1",), ("x",)])))
    visit.add_filter("A", "is not")
    visit.download("CSV")
    expect(visit.view).to_contain_text("It has 2 rows. 1 unfinished filter was not applied.")
    visit.control("Value").evaluate(TYPE_AND_DOWNLOAD, ["x", "x"])
    expect(visit.view).to_contain_text("It has 1 row.")
    # Past the pause after typing.
    visit.page.wait_for_timeout(600)
    expect(visit.notices).to_contain_text(["apostrophe"])
    visit.control("Value").evaluate(TYPE_AND_DOWNLOAD, ["y", "x"])
    expect(visit.view).to_contain_text("It has 2 rows. The choices have changed since")
