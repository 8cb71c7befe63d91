package dev.ndtt.spark.internal.log;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.timestamp_diff;
import static org.apache.spark.sql.functions.to_json;
import static org.apache.spark.sql.functions.unix_micros;
import static scala.jdk.javaapi.CollectionConverters.asJava;

import dev.ndtt.internal.read.CellReader;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Selects the columns of a dataset that play a part, in a fixed order and in three plain types. */
final class Layout {
  static final int TIME = 0;
  static final int DATE = 1;
  static final int SEQUENCE = 2;
  static final int FILE = 3;
  static final int OFFSET = 4;
  static final int ROW = 5;
  static final int CONTENT = 6;

  private static final Set<String> KEEP_ORDER = Set.of("Project", "Filter", "SubqueryAlias");

  private final Dataset<?> table;
  private final CellReader cells;
  private final StructField[] fields;

  Layout(Dataset<?> table, CellReader cells) {
    this.table = table;
    this.cells = cells;
    this.fields = table.schema().fields();
  }

  /** Returns the columns up to {@link #DATE}. */
  Dataset<Row> times() {
    return table.select(time(), date());
  }

  /** Returns all columns; {@link #ROW} is the table's own row only if that is asked for. */
  Dataset<Row> all(boolean withRows) {
    List<Column> columns = new ArrayList<>(List.of(time(), date(), text(cells.sequenceColumn())));
    // Spark reads the largest files first, so the order of its partitions is not that of the files.
    if (onlyReadsFiles(table.queryExecution().analyzed())) {
      Column metadata = table.metadataColumn("_metadata");
      columns.add(metadata.getField("file_path"));
      columns.add(metadata.getField("file_block_start"));
    } else {
      columns.addAll(List.of(lit(""), lit(0L)));
    }
    columns.add(withRows ? functions.struct(functions.col("*")) : lit(false));
    cells.contentColumns().forEach(column -> columns.add(text(column)));
    return table.select(columns.toArray(Column[]::new));
  }

  /** Reads the time of a selected row; NaN is one that has two readings, or that is NaN itself. */
  static double time(Row row, CellReader cells) {
    Object cell = row.get(TIME);
    if (cell instanceof Double number) {
      return number;
    }
    if (cell instanceof Long micros) {
      return cells.time(Instant.EPOCH.plus(micros, ChronoUnit.MICROS));
    }
    return cells.time(row.getString(DATE), cell == null ? "" : (String) cell);
  }

  private static boolean onlyReadsFiles(LogicalPlan plan) {
    if (plan.nodeName().equals("LogicalRelation")) {
      return !plan.metadataOutput().isEmpty();
    }
    return KEEP_ORDER.contains(plan.nodeName())
        && asJava(plan.children()).stream().allMatch(Layout::onlyReadsFiles);
  }

  /** Gives a number as a double, an instant as a long of microseconds, and all else as text. */
  private Column time() {
    Column time = column(cells.timeColumn());
    DataType type = fields[cells.timeColumn()].dataType();
    if (type.equals(DataTypes.TimestampType)) {
      return unix_micros(time);
    }
    if (type.equals(DataTypes.TimestampNTZType) || type.equals(DataTypes.DateType)) {
      Column epoch = lit(LocalDateTime.of(1970, 1, 1, 0, 0));
      return timestamp_diff("MICROSECOND", epoch, time.cast(DataTypes.TimestampNTZType));
    }
    // A float stands for its shortest decimal, as it would in a text file.
    boolean number = type instanceof NumericType && !type.equals(DataTypes.FloatType);
    return number && !cells.hasTimeFormat()
        ? time.cast(DataTypes.DoubleType)
        : text(cells.timeColumn());
  }

  private Column date() {
    return text(cells.dateColumn() == cells.timeColumn() ? -1 : cells.dateColumn());
  }

  private Column text(int index) {
    if (index < 0) {
      return lit("");
    }
    DataType type = fields[index].dataType();
    boolean nested =
        type instanceof ArrayType || type instanceof StructType || type instanceof MapType;
    Column cell = nested ? to_json(column(index)) : column(index).cast(DataTypes.StringType);
    return coalesce(cell, lit(""));
  }

  private Column column(int index) {
    return functions.col("`" + fields[index].name().replace("`", "``") + "`");
  }
}
