package dev.ndtt.compiler.cli.draft;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.cli.pickle.Logs;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.read.LogReader;
import dev.ndtt.internal.read.Options;
import dev.ndtt.internal.read.Spelling;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Chooses an event template for a table that has no column of events that a program could name. */
public final class TableGuess {
  private static final Pattern ATOM = Pattern.compile("[a-z]\\w*\\(.*");
  private static final Pattern MEASURE = Pattern.compile("\\D?\\d*[.,]\\d+|\\d{4}-\\d\\d-.*");
  private static final int MOST_ARGUMENTS = 2;

  private TableGuess() {}

  private record Column(String name, Set<String> values) {
    boolean mostly(Pattern shape) {
      return 2 * values.stream().filter(shape.asMatchPredicate()).count() > values.size();
    }
  }

  /** Returns a template if the log needs one; a log that is faulty in another way is refused. */
  public static Optional<String> template(Path file, LogFormat format) {
    NdttException refusal = null;
    try {
      if (Draft.events(Logs.read(file, format, warning -> {})).stream()
          .allMatch(event -> Spelling.isName(event.functor()))) {
        return Optional.empty();
      }
    } catch (NdttException e) {
      // Only the faults that a template would cure name its flag.
      if (!String.valueOf(e.getMessage()).contains("--event")) {
        throw e;
      }
      refusal = e;
    }
    List<String> names = spareColumns(file, format);
    if (names.isEmpty()) {
      return Optional.of("occurs");
    }
    EventLog table = Logs.read(file, format.withEventTemplate(template(names)), warning -> {});
    List<Column> columns = new ArrayList<>();
    names.forEach(name -> columns.add(new Column(name, new HashSet<>())));
    for (Atom row : Draft.events(table)) {
      for (int i = 0; i < names.size(); i++) {
        columns.get(i).values().add(row.arguments().get(i));
      }
    }
    if (refusal != null && columns.stream().anyMatch(column -> column.mostly(ATOM))) {
      throw refusal;
    }
    long rows = table.sequences().stream().mapToLong(Sequence::size).sum();
    List<String> chosen = choose(columns, rows);
    return Optional.of(template(names.stream().filter(chosen::contains).toList()));
  }

  /**
   * Who and what are the columns of the most values among those whose values recur; identifiers of
   * rows and measurements do not. Failing those, the column of the fewest values will do.
   */
  private static List<String> choose(List<Column> columns, long rows) {
    Comparator<Column> byValues = Comparator.comparingInt(column -> column.values().size());
    List<String> recurring =
        columns.stream()
            .filter(column -> column.values().size() > 1 && 2L * column.values().size() <= rows)
            .filter(column -> !column.mostly(MEASURE))
            .sorted(byValues.reversed())
            .limit(MOST_ARGUMENTS)
            .map(Column::name)
            .toList();
    return recurring.isEmpty()
        ? List.of(columns.stream().min(byValues).orElseThrow().name())
        : recurring;
  }

  private static List<String> spareColumns(Path file, LogFormat format) {
    Options options = Options.fromMetadata(format.toMetadata()).with(Options.Setting.EVENT, "e(0)");
    try (InputStream in = TextFiles.open(file)) {
      return LogReader.read(in, file.toString(), options, warning -> {}).unusedColumns().stream()
          .filter(name -> !name.contains("{") && !name.contains("}"))
          .toList();
    } catch (IOException e) {
      throw IoFaults.reading(file.toString(), e);
    }
  }

  private static String template(List<String> columns) {
    return columns.stream().collect(Collectors.joining("},{", "e({", "})"));
  }
}
