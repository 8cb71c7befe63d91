package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.Clock.Kind;
import dev.ndtt.internal.read.Options.Setting;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.internal.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one event log: finds its format, collects its rows, and decides what its times mean. */
public final class LogReader {
  /** The name of the sequence in a log that names none. */
  static final String ONLY_SEQUENCE = "1";

  private final String file;
  private final Options options;
  private final Consumer<String> warnings;
  private final LogAssembler assembler;

  /** The sequences, the options with what was found out, and the columns that played no part. */
  public record Result(List<Span> spans, Options options, List<String> unusedColumns) {}

  private LogReader(String file, Options options, Consumer<String> warnings) {
    this.file = file;
    this.options = options;
    this.warnings = warnings;
    this.assembler = new LogAssembler(file);
  }

  public static Result read(
      InputStream in, String file, Options options, Consumer<String> warnings) {
    try {
      Head head = Head.of(TextFiles.decode(in, file, warnings));
      LogReader reader = new LogReader(file, options, warnings);
      return head.isJson() ? reader.json(head) : reader.table(head);
    } catch (IOException e) {
      throw IoFaults.reading(file, e);
    }
  }

  private Result json(Head head) throws IOException {
    TimeParser times = new TimeParser(options, false);
    RowReader rows = new RowReader(file, options, assembler, times, warnings);
    JsonLog log = new JsonLog(file, options, rows, warnings);
    log.read(head.whole());
    rows.finish();
    Result result = finish(times, log.columns());
    if (!log.isEasyTpp()) {
      return result;
    }
    warnings.accept(
        "note: "
            + file
            + ": in EasyTPP's layout, type k is the event e(k), and each sequence's first row is history only");
    return new Result(
        result.spans().stream()
            .map(s -> s.size() == 0 ? s : s.withHistoryUntil(s.time(0)))
            .toList(),
        result.options(),
        List.of());
  }

  private Result table(Head head) throws IOException {
    Table.Layout layout = Table.layout(head.text(), names -> Columns.fit(names, options));
    if (layout == null) {
      throw new NdttException(
          file
              + (head.text().isBlank()
                  ? ": the file is empty"
                  : ": no header, such as sequence,time,event, is near the start"));
    }
    Columns columns;
    try {
      columns = Columns.of(layout.header().cells(), options);
    } catch (NdttException e) {
      throw new NdttException(file + ":" + layout.header().line() + ": " + e.getMessage(), e);
    }
    TimeParser times = new TimeParser(options, layout.separator() != ',');
    RowReader rows = new RowReader(file, options, assembler, times, warnings);
    Table table = new Table(head.whole(), file, layout, columns.template() == null, warnings);
    for (CsvRows.Row row = table.next(); row != null; row = table.next()) {
      rows.read(columns, row.cells(), ONLY_SEQUENCE, row.line());
    }
    rows.finish();
    return finish(times, columns);
  }

  private Result finish(TimeParser times, @Nullable Columns columns) {
    if (assembler.isEmpty()) {
      throw new NdttException(file + ": the file has no rows of events");
    }
    Clock clock = times.seenDate() ? times.dates() : clockOfNumbers(times.dates());
    List<Span> spans = assembler.finish(clock, warnings);
    LogDoubts doubts = new LogDoubts(file, spans, warnings);
    if (clock.kind() != Kind.DATES && !options.isGiven(Setting.TIME_FORMAT)) {
      doubts.checkDatesAsNumbers();
    }
    doubts.checkClock(clock, options);
    doubts.checkNames();
    if (columns != null) {
      doubts.checkColumns(columns, clock, options);
    }
    List<String> unused = columns == null ? List.of() : columns.unused();
    return new Result(spans, times.learnt().remembering(Setting.CLOCK, clock.encode()), unused);
  }

  private Clock clockOfNumbers(Clock wanted) {
    Clock own = Clock.ofNumbersFrom(assembler.earliest());
    Clock clock = own.as(wanted, options);
    if (!clock.equals(own)) {
      assembler.convertTimes(time -> own.convert(time, clock));
    }
    return clock;
  }
}
