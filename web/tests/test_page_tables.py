import csv
import io
from hashlib import sha256

import pytest
from made import CAUSES, cnv, kit, repeated, unzipped, zipped
from playwright.sync_api import expect
from tables import dbc, dbf


def rows_of(content):
    return list(csv.reader(io.StringIO(content.decode(), newline="")))[1:]


def test_a_table_shows_its_rows_and_gives_the_commands_bytes(visit, command, stays, stays_dbf):
    visit.pick(stays)
    expect(visit.total).to_have_text("2,000 rows")
    plain = command("convert", "stays.dbc", "-o", "-")
    assert visit.rows() == rows_of(plain)[:100]
    expect(visit.view.locator("th").nth(2)).to_have_text("DT_INTERdate")
    assert visit.download("CSV") == ("stays.csv", plain)
    assert visit.download("CSV for Excel") == (
        "stays.csv",
        command("convert", "stays.dbc", "-o", "-", "--excel"),
    )
    assert visit.download("DBF") == ("stays.dbf", stays_dbf)
    expect(visit.notices).to_have_count(0)


def test_columns_types_and_filters_mean_what_the_commands_do(visit, command, stays):
    visit.drop(stays)
    expect(visit.total).to_be_visible()
    visit.unfold("Columns and types")
    visit.button("None").click()
    expect(visit.view).to_contain_text("Tick at least one column.")
    expect(visit.button("CSV")).to_be_disabled()
    for column in ("CIDADE", "IDADE"):
        visit.control(column).check()
    visit.control("Type of IDADE").select_option("age")
    visit.add_filter("IDADE", "is between", "0", "17")
    visit.add_filter("DT_INTER", "is at least", "15/01/2024")
    visit.add_filter("DIAG_PRINC", "starts with", "A9,J1")
    options = ["--columns=CIDADE,IDADE", "--type=IDADE=age", "--where=IDADE=0..17"]
    options += ["--where=DT_INTER>=15/01/2024", "--where=DIAG_PRINC^=A9,J1"]
    wanted = command("convert", "stays.dbc", "-o", "-", *options)
    assert 0 < len(rows_of(wanted)) < 100
    # At once, before the page has counted again.
    assert visit.download("CSV")[1] == wanted
    expect(visit.total).to_have_text(f"{len(rows_of(wanted))} of 2,000 rows kept")
    assert visit.rows() == rows_of(wanted)
    expect(visit.view.get_by_text("Your choices apply to CSV only")).to_be_visible()


def test_a_doubtful_filter_warns_and_a_wrong_one_fails_until_it_is_removed(visit, stays):
    visit.pick(stays)
    visit.add_filter("DIAG_PRINC", "is", "J18")
    expect(visit.total).to_have_text("0 of 2,000 rows kept")
    expect(visit.notices.first).to_contain_text("Warning.")
    visit.add_filter("DT_INTER", "is", "soon")
    expect(visit.notices).to_contain_text(["That choice does not work."])
    expect(visit.total).to_have_count(0)
    for _ in range(2):
        visit.button("Remove this filter").first.click()
    expect(visit.total).to_have_text("2,000 rows")
    expect(visit.notices).to_have_count(0)


def test_blank_cells_and_the_encoding_can_be_chosen(visit, command, put):
    visit.pick(put("v.dbc", dbc()))
    visit.add_filter("NAME", "is not blank")
    expect(visit.total).to_have_text("2 of 3 rows kept")
    assert visit.rows()[0][1] == "SÃO JOSÉ"
    visit.unfold("Columns and types")
    visit.control("Encoding").select_option("cp437")
    assert visit.download("CSV")[1] == command(
        "convert", "v.dbc", "-o", "-", "--where=NAME!=", "--encoding=cp437"
    )


@pytest.mark.parametrize("form", ["zip", "folder"])
def test_labels_come_from_a_kit_that_is_dropped_later(visit, command, put, stays, tmp_path, form):
    for name, content in kit().items():
        put(f"kit/{name}", content)
    visit.pick(stays)
    expect(visit.total).to_be_visible()
    visit.drop(put("kit.zip", zipped(kit())) if form == "zip" else tmp_path / "kit")
    visit.control("Variable").select_option("Causa")
    visit.button("Add the label").click()
    expect(visit.view.locator("th").last).to_have_text("Causalabel")
    visit.add_filter("Causa", "is", "Dengue, clássica")
    wanted = command(
        "convert", "stays.dbc", "-o-", "--def=kit/RD.DEF", "--label=Causa", "--where=DIAG_PRINC=A90"
    )
    expect(visit.total).to_have_text(f"{len(rows_of(wanted))} of 2,000 rows kept")
    assert visit.download("CSV")[1] == wanted


def test_one_cnv_labels_a_column(visit, command, put, stays):
    visit.pick(put("CAUSA.CNV", cnv(CAUSES, 4)), stays)
    visit.control("Column to label").select_option("DIAG_PRINC")
    visit.control("CNV file").select_option("CAUSA.CNV")
    visit.button("Add from the CNV").click()
    assert visit.download("CSV")[1] == command("convert", "stays.dbc", "-o-", "--label=DIAG_PRINC=CAUSA.CNV")
    visit.open_file("CAUSA.CNV")
    expect(visit.view.locator("tbody tr")).to_contain_text(list(CAUSES))


def test_a_folder_of_tables_is_joined_as_the_command_joins_it(visit, command, put, tmp_path):
    put("sih/2023/RD01.dbc", dbc())
    put("sih/2023/RD01.dbf", dbf())
    put("sih/2024/RD01.dbc", dbc(repeat=2))
    put("sih/more.zip", zipped({"RD02.DBC": dbc(repeat=4)}))
    put("sih/RD03.dbc.part", dbc(repeat=8))
    visit.drop(tmp_path / "sih")
    expect(visit.total).to_have_text("21 rows")
    expect(visit.notices).to_contain_text(["RD03.dbc.part: skipped"])
    assert visit.download("CSV") == ("sih.csv", command("convert", "sih", "-o", "-"))
    name, content = visit.download("DBF, in a ZIP")
    tables = {
        "sih/2023/RD01.dbf": dbf(),
        "sih/2024/RD01.dbf": dbf(repeat=2),
        "sih/more/RD02.DBF": dbf(repeat=4),
    }
    assert (name, unzipped(content)) == ("sih.zip", tables)
    visit.unfold("Tables")
    visit.control("sih/2024/RD01.dbc").uncheck()
    expect(visit.total).to_have_text("15 rows")


def test_two_files_of_one_name_both_stay(visit, put):
    visit.pick(put("a/t.dbc", dbc()))
    expect(visit.total).to_have_text("3 rows")
    visit.pick(put("b/t.dbc", dbc(repeat=2)))
    expect(visit.total).to_have_text("6 rows")
    assert visit.download("CSV")[0] == "t.csv"
    visit.page.locator("nav [role=option]").last.click()
    expect(visit.total).to_have_text("3 rows")


def test_formulas_are_guarded_unless_that_is_turned_off(visit, put):
    visit.pick(put("f.dbf", dbf([("A", "C", 4, 0)], [("=1+1",)])))
    assert rows_of(visit.download("CSV")[1]) == [["'=1+1"]]
    expect(visit.notices).to_contain_text(["On this page: Columns and types"])
    visit.unfold("Columns and types")
    visit.view.get_by_label("Guard text").uncheck()
    assert rows_of(visit.download("CSV")[1]) == [["=1+1"]]


def test_an_output_is_whole_past_the_pieces_that_are_sent_ahead(visit, command, put, stays_dbf):
    table = repeated(stays_dbf, 1800)
    assert len(table) > 170 << 20
    put("big.dbf", table)
    visit.pick(put("big.dbc", command("compress", "big.dbf", "--level", "1", "-o", "-")))
    assert sha256(visit.download("DBF")[1]).digest() == sha256(table).digest()


def test_a_plain_table_can_be_compressed(visit, command, put, stays_dbf):
    visit.pick(put("stays.dbf", stays_dbf))
    assert visit.download("DBC") == ("stays.dbc", command("compress", "stays.dbf", "-o", "-"))
