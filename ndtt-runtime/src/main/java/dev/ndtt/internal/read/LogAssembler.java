package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.internal.read.Span.Start;
import dev.ndtt.internal.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/** Turns rows in any order into sequences, each with its start and its end. */
public final class LogAssembler {
  private final String file;
  private final Rows rows;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final Map<Atom, Rows.Content> plainContents = new HashMap<>();
  private final Map<Atom, Rows.Content> exogenousContents = new HashMap<>();
  private final Map<Integer, Start> starts = new HashMap<>();
  private final Map<Integer, Start> ends = new HashMap<>();
  private double earliest = Double.POSITIVE_INFINITY;

  /** Starts a log; the file's name is empty for one made in code. */
  public LogAssembler(String file) {
    this.file = file;
    this.rows = new Rows(file);
  }

  /** Returns the number of the sequence of this name, which starts to exist if it is new. */
  public int sequence(String name) {
    Integer number = numbers.get(name);
    if (number == null) {
      number = names.size();
      numbers.put(name, number);
      names.add(name);
    }
    return number;
  }

  /** Returns the one object that stands for all atoms equal to this. */
  public Atom share(Atom event) {
    return plainContent(event).event();
  }

  Rows.Content plainContent(Atom event) {
    return plainContents.computeIfAbsent(event, e -> new Rows.Content(e, List.of(), false));
  }

  Rows.Content content(Atom event, List<Mark> marks, boolean exogenous) {
    if (!marks.isEmpty()) {
      return new Rows.Content(event, marks, exogenous);
    }
    return exogenous
        ? exogenousContents.computeIfAbsent(event, e -> new Rows.Content(e, List.of(), true))
        : plainContent(event);
  }

  public void add(
      int sequence, double time, Atom event, List<Mark> marks, boolean exogenous, int line) {
    add(sequence, time, content(event, marks, exogenous), line);
  }

  void add(int sequence, double time, Rows.Content content, int line) {
    if (!Double.isFinite(time)) {
      throw fault(sequence, time, line, "a time must be a finite number, not " + time);
    }
    earliest = Math.min(earliest, time);
    Atom event = content.event();
    switch (event.arguments().isEmpty() ? event.functor() : "") {
      case "init", "bos" -> bound(starts, sequence, new Start(time, content.marks(), line, true));
      case "eos" -> {
        if (!content.marks().isEmpty()) {
          throw fault(sequence, time, line, "eos triggers nothing, so it cannot carry marks");
        }
        bound(ends, sequence, new Start(time, List.of(), line, true));
      }
      default -> rows.add(sequence, time, content, line);
    }
  }

  private void bound(Map<Integer, Start> bounds, int sequence, Start row) {
    Start earlier = bounds.putIfAbsent(sequence, row);
    if (earlier != null) {
      throw fault(
          sequence,
          row.time(),
          row.line(),
          "sequence "
              + Words.quote(names.get(sequence))
              + " already has such a row, at "
              + rows.where(earlier.line(), names.get(sequence), earlier.time())
              + "; it starts once (init or bos) and ends once (eos), so give each sequence a name"
              + " of its own");
    }
  }

  boolean isEmpty() {
    return names.isEmpty();
  }

  /** Returns the least time so far, {@code init} and {@code eos} included. */
  public double earliest() {
    return earliest;
  }

  /** Changes the unit of all times by an increasing function. */
  void convertTimes(DoubleUnaryOperator conversion) {
    for (int row = 0; row < rows.size(); row++) {
      rows.setTime(row, conversion.applyAsDouble(rows.time(row)));
    }
    for (Map<Integer, Start> bounds : List.of(starts, ends)) {
      bounds.replaceAll(
          (s, row) ->
              new Start(conversion.applyAsDouble(row.time()), row.marks(), row.line(), true));
    }
  }

  /** Sorts the rows and cuts them into sequences. No row may be added afterwards. */
  public List<Span> finish(Clock clock, Consumer<String> warnings) {
    rows.clock = clock;
    int[] bounds = RowSorter.group(rows, names.size());
    sort(bounds, warnings);
    rows.dropKeys();
    List<Span> spans = new ArrayList<>(names.size());
    for (int s = 0; s < names.size(); s++) {
      spans.add(span(s, bounds[s], bounds[s + 1], clock));
    }
    if (clock.isCalendar() && starts.size() < names.size()) {
      warnings.accept(
          "note: "
              + file
              + ": the times are "
              + clock.describe()
              + ", so a sequence with no init row starts at its first row, and the rows of that"
              + " time are history only");
    }
    if (!clock.isCalendar()) {
      warnOfLateFirstRow(spans, warnings);
    }
    return spans;
  }

  private void sort(int[] bounds, Consumer<String> warnings) {
    String firstPlace = "";
    int unsorted = 0;
    for (int s = 0; s < names.size(); s++) {
      int row = RowSorter.firstOutOfOrder(rows, bounds[s], bounds[s + 1]);
      if (row >= 0) {
        if (unsorted++ == 0) {
          firstPlace = rows.where(rows.line(row), names.get(s), rows.time(row));
        }
        RowSorter.sortByTime(rows, bounds[s], bounds[s + 1]);
      }
    }
    if (unsorted > 0) {
      warnings.accept(
          "warning: "
              + firstPlace
              + ": this row is out of order, so the rows of "
              + Words.count(unsorted, "sequence")
              + " were sorted by time; rows of equal time keep the order of the file");
    }
  }

  private Span span(int sequence, int from, int to, Clock clock) {
    Start start = starts.get(sequence);
    Start eos = ends.get(sequence);
    Start first = from < to ? new Start(rows.time(from), List.of(), rows.line(from), false) : eos;
    double historyUntil = Double.NEGATIVE_INFINITY;
    if (start == null && first != null && clock.isCalendar()) {
      start = new Start(first.time(), List.of(), first.line(), false);
      historyUntil = first.time();
    } else if (start == null) {
      start = new Start(0, List.of(), first == null ? 0 : first.line(), false);
    }
    if (first != null && first.time() < start.time()) {
      String cause =
          start.written()
              ? "its init row, at " + clock.format(start.time())
              : "time 0, where it starts; add an init row to start it earlier";
      throw fault(sequence, first.time(), first.line(), "this row comes before " + cause);
    }
    double last = from < to ? rows.time(to - 1) : start.time();
    if (eos != null && last > eos.time()) {
      String cause = "this row comes after its sequence's eos row, at " + clock.format(eos.time());
      throw fault(sequence, last, rows.line(to - 1), cause);
    }
    double end = eos == null ? last : eos.time();
    return new Span(names.get(sequence), rows, from, to - from, start, end, historyUntil);
  }

  /** One stray small time keeps a file of Unix times from being taken for one. */
  private void warnOfLateFirstRow(List<Span> spans, Consumer<String> warnings) {
    for (Span span : spans) {
      double before = span.start().time();
      for (int row = 0; row < span.size() && before < Clock.LEAST_UNIX_TIME; row++) {
        if (span.time(row) - before >= Clock.LEAST_UNIX_TIME) {
          warnings.accept(
              "warning: "
                  + rows.where(rows.line(span.first() + row), span.name(), span.time(row))
                  + ": this looks like a Unix time, but the file also has the time "
                  + Words.number(earliest)
                  + ", so the sequence starts in 1970; correct that row if it is a mistake");
          return;
        }
        before = span.time(row);
      }
    }
  }

  private NdttException fault(int sequence, double time, int line, String cause) {
    return new NdttException(rows.where(line, names.get(sequence), time) + ": " + cause);
  }
}
