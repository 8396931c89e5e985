import os
import sys
from unittest.mock import Mock

import pytest
from pyspark.sql import SparkSession, datasource
from tables import dbc

import relz


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
    session = (
        SparkSession.builder.master("local[2]")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.sql.shuffle.partitions", "2")
        .config("spark.sql.warehouse.dir", str(tmp_path_factory.mktemp("warehouse")))
        .config("spark.driver.extraJavaOptions", "-XX:TieredStopAtLevel=1")
        .getOrCreate()
    )
    relz.spark.register(session)
    yield session
    session.stop()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("years")
    for year in range(2015, 2020):
        (path / f"{year}.dbc").write_bytes(dbc())
    fields = [("uf", "C", 2, 0), ("AGE", "N", 4, 1), ("NEW", "C", 3, 0)]
    (path / "2020.dbc").write_bytes(dbc(fields, [("53", "0.5", "new")]))
    return path


def test_files_share_partitions_and_one_schema(spark, folder):
    options = {"sourceColumn": "file", "maxPartitionBytes": 40_000, "exactDecimals": True}
    frame = spark.read.format("dbc").options(**options).load(str(folder))
    with pytest.warns(relz.DataWarning):
        expected = relz.read_table(folder, source_column="file", exact_decimals=True).to_pylist()
    assert [row.asDict() for row in frame.collect()] == expected
    assert frame.rdd.getNumPartitions() == 2


def test_pushed_filters_keep_the_rows_that_spark_would(spark, folder):
    frame = spark.read.format("dbc").load([str(folder / "2015.dbc"), (folder / "2020.dbc").as_uri()])
    plain = spark.createDataFrame(frame.collect(), frame.schema)
    for condition in [
        "UF in ('01', '53') and NAME like 'SÃO%' and DAY <= date'2021-09-30' and COST > 0.1 and not DIED",
        "AGE != 9 and NEW is null",
        "not (AGE <=> 9) and UF not in ('35', '99') and UF > '' and UF like '%1'",
    ]:
        assert frame.where(condition).collect() == plain.where(condition).collect() != []


def test_filters_reach_the_reader_of_their_own_scan_alone(spark, folder, capsys):
    frame = spark.read.format("dbc").load(folder.as_uri())
    both = frame.where("UF = '35'").union(frame.where("UF = '53'"))
    both.explain("formatted")
    assert ") Filter" not in capsys.readouterr().out
    assert [row.UF for row in both.collect()] == ["35"] * 5 + ["53"]
    assert frame.count() == 16


def test_without_the_jvm_no_filter_is_pushed(monkeypatch):
    monkeypatch.setattr(relz.spark, "isolate_scans", Mock(side_effect=AttributeError("no _jvm")))
    session = Mock()
    with pytest.warns(UserWarning, match="will not push filters"):
        relz.spark.register(session)
    (source,) = session.dataSource.register.call_args.args
    filters = [datasource.EqualTo(("UF",), "35")]
    assert (source.name(), source({}).reader(None).pushFilters(filters)) == ("dbc", filters)


def test_a_wrong_checksum_fails_the_task(spark, damaged):
    with pytest.raises(Exception, match=r"damaged\.dbc.*checksum"):
        spark.read.format("dbc").schema("UF string").load(str(damaged)).count()


@pytest.mark.parametrize(
    "condition",
    [
        datasource.EqualTo(("A",), ""),
        datasource.EqualTo(("A", "B"), 1),
        datasource.LessThan(("A",), float("nan")),
        datasource.Not(datasource.In(("A",), (1, None))),
        datasource.Not(datasource.StringStartsWith(("A",), "x")),
        datasource.StringContains(("A",), "x"),
    ],
)
def test_other_filters_are_left_to_spark(condition):
    assert relz.spark._translate(condition) is None
