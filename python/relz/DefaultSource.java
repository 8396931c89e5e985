package dbc;

import java.util.Map;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.execution.datasources.v2.python.PythonDataSourceV2;
import org.apache.spark.sql.execution.datasources.v2.python.PythonTable;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** What format("dbc") finds: relz's Python data source, with a new instance for each scan. */
public class DefaultSource implements TableProvider {
  static final String NAME = "relz_dbc";

  static PythonDataSourceV2 fresh() {
    PythonDataSourceV2 source = new PythonDataSourceV2();
    source.setShortName(NAME);
    return source;
  }

  public boolean supportsExternalMetadata() {
    return true;
  }

  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return fresh().inferSchema(options);
  }

  public Table getTable(StructType schema, Transform[] partitioning, Map properties) {
    return new PythonTable(fresh(), NAME, schema) {
      public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
        return new PythonTable(DefaultSource.fresh(), DefaultSource.NAME, schema()).newScanBuilder(options);
      }
    };
  }
}
