"""Keeps one query's pushed filters out of the next.

Spark stores the reader of a Python data source once for each load(), not for each scan. So after
`frame.where(...).count()`, `frame.count()` would silently count the filtered rows, and both sides of a union
would get one side's filter. DefaultSource.java gives each scan its own reader. It is compiled by Janino,
the compiler that Spark carries for its own queries, so that the package needs no JDK and holds no binary.
"""

import functools
import tempfile
import zipfile
from importlib import resources
from pathlib import Path
from typing import Any

from pyspark.sql import SparkSession

# The Python data source that DefaultSource.java passes its calls to.
INNER_NAME = "relz_dbc"


@functools.cache
def _folder() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="relz-")


def isolate_scans(spark: SparkSession) -> None:
    """Raises where the driver's JVM is out of reach, as in Spark Connect."""
    jar = Path(_folder().name, "relz-dbc.jar")
    if not jar.exists():
        jvm: Any = spark._jvm
        compiler = jvm.org.codehaus.janino.SimpleCompiler()
        compiler.cook(resources.files("relz").joinpath("DefaultSource.java").read_text("utf-8"))
        classes = dict(compiler.getBytecodes())
        with zipfile.ZipFile(jar, "w") as archive:
            for name, code in classes.items():
                archive.writestr(f"{name.replace('.', '/')}.class", code)
    spark.sql(f'ADD JAR "{jar.as_uri()}"')
