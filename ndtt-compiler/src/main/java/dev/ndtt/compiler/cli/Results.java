package dev.ndtt.compiler.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The named results of a command, which print as aligned text or as one JSON object. */
public final class Results {
  /** The flag that chooses JSON. */
  public static final Flag JSON = Flag.toggle("json", "print the result as one JSON object");

  private static final JsonFactory FACTORY = new JsonFactory();

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();
  private final Map<String, List<Results>> tables = new LinkedHashMap<>();

  /** Adds a number, a truth value or a text. Null and numbers that are not finite are null. */
  public Results put(String name, @Nullable Object value) {
    fields.put(name, value instanceof Double number && !Double.isFinite(number) ? null : value);
    return this;
  }

  /** Adds a table, whose rows have the same names. */
  public Results table(String name, List<Results> rows) {
    tables.put(name, rows);
    return this;
  }

  /** Prints the results in the form that the arguments ask for. */
  public void print(Arguments arguments, PrintStream out) throws IOException {
    if (arguments.has(JSON)) {
      printJson(out);
    } else {
      printText(out);
    }
  }

  /** Prints the results as a JSON object on one line. */
  public void printJson(PrintStream out) throws IOException {
    var line = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(line)) {
      write(json);
    }
    out.println(line);
  }

  private void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (Map.Entry<String, @Nullable Object> field : fields.entrySet()) {
      json.writeObjectField(field.getKey(), field.getValue());
    }
    for (Map.Entry<String, List<Results>> table : tables.entrySet()) {
      json.writeArrayFieldStart(table.getKey());
      for (Results row : table.getValue()) {
        row.write(json);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void printText(PrintStream out) {
    for (List<Results> rows : tables.values()) {
      if (!rows.isEmpty()) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(rows.get(0).fields.keySet().stream().map(Results::label).toList());
        rows.forEach(row -> lines.add(row.fields.values().stream().map(Results::text).toList()));
        printAligned(lines, out);
        out.println();
      }
    }
    List<List<String>> lines = new ArrayList<>();
    fields.forEach((name, value) -> lines.add(List.of(label(name), text(value))));
    printAligned(lines, out);
  }

  private static void printAligned(List<List<String>> lines, PrintStream out) {
    int[] widths = new int[lines.isEmpty() ? 0 : lines.get(0).size()];
    for (List<String> cells : lines) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], cells.get(i).length());
      }
    }
    for (List<String> cells : lines) {
      var line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(cells.get(i)).append(" ".repeat(widths[i] + 2 - cells.get(i).length()));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  private static String label(String name) {
    return name.replace("log_likelihood", "log-likelihood").replace('_', ' ');
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Double) {
      return String.format(Locale.ROOT, "%.4f", ((Number) value).doubleValue());
    }
    return value == null ? "-" : value.toString();
  }
}
