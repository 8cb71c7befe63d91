package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.Options.Setting;
import dev.ndtt.internal.text.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Gives meaning to a table that something else has cut into cells, and of which it sees only a
 * part. What the times mean depends on the whole table, so they are read twice: first for evidence,
 * and then {@linkplain #settle settled}, by a reader with the options that all evidence gave.
 */
public final class CellReader {
  private final Options options;
  private final Columns columns;
  private final List<Integer> contentColumns;
  private final TimeParser times;
  private boolean seenInstant;

  /**
   * Finds the columns.
   *
   * @throws NdttException if some are missing or ambiguous
   */
  public CellReader(List<String> header, Options options) {
    this.options = options;
    columns = Columns.of(header, options);
    contentColumns =
        Stream.concat(columns.event().stream(), Stream.of(columns.marks(), columns.exogenous()))
            .filter(column -> column >= 0)
            .distinct()
            .toList();
    times = new TimeParser(options, false);
  }

  public int timeColumn() {
    return columns.time();
  }

  /** Returns the column that may give the day for a time of day, or -1. */
  public int dateColumn() {
    return columns.date();
  }

  /** Returns the column that tells sequences apart, or -1. */
  public int sequenceColumn() {
    return columns.sequence();
  }

  /** Returns the columns that give a row's event, its marks and whether it is exogenous. */
  public List<Integer> contentColumns() {
    return contentColumns;
  }

  /** Tells whether times are spelt in a way that was given, so that digits may be a date. */
  public boolean hasTimeFormat() {
    String format = options.get(Setting.TIME_FORMAT);
    return format != null && DatePattern.of(format) != null;
  }

  /** Returns the name of a cell's sequence, which is empty if the cell is. */
  public String sequence(String cell) {
    return columns.sequence() < 0
        ? LogReader.ONLY_SEQUENCE
        : Spelling.normalise(Spelling.trim(cell));
  }

  /** Reads a time, which is NaN while it has two readings. */
  public double time(String date, String time) {
    String text = Spelling.trim(time);
    boolean split = !date.isEmpty() && RowReader.isTimeOfDay(text);
    return times.parse(split ? Spelling.trim(date) + " " + text : text);
  }

  /** Reads a time that needs no parsing. */
  public double time(Instant instant) {
    seenInstant = true;
    return times.dates().time(instant.getEpochSecond(), instant.getNano());
  }

  /** Tells whether the times so far are dates. */
  public boolean seenDate() {
    return seenInstant || times.seenDate();
  }

  /** Returns what the times so far show of their spelling, or the empty text. */
  public String timeFormat() {
    String shown = times.learnt().remembered().getOrDefault(Setting.TIME_FORMAT, "");
    return shown.equals(options.remembered().get(Setting.TIME_FORMAT)) ? "" : shown;
  }

  /** Returns the options with which to read a table whose parts gave this evidence. */
  public Options conclude(boolean dates, double earliest, String timeFormat) {
    Clock clock = dates ? times.dates() : Clock.ofNumbersFrom(earliest).as(times.dates(), options);
    Options found = options.remembering(Setting.CLOCK, clock.encode());
    return timeFormat.isEmpty() ? found : found.remembering(Setting.TIME_FORMAT, timeFormat);
  }

  /** Makes a time with two readings a fault, unless the options rule one out. */
  public void settle() {
    times.settle();
  }

  /** Starts a log of some whole sequences. */
  public Part newPart(Consumer<String> warnings) {
    return new Part(warnings);
  }

  /** Collects the rows of some sequences. A fault is placed by its sequence and time. */
  public final class Part {
    private final LogAssembler assembler = new LogAssembler("");
    private final List<String> row = new ArrayList<>();
    private final RowReader rows;

    private Part(Consumer<String> warnings) {
      rows = new RowReader("the log", options, assembler, times, warnings);
      columns.header().forEach(name -> row.add(""));
    }

    /**
     * Adds a sequence. A row's line is its index negated, which no message shows.
     *
     * @param cells for each time in turn, the cells of the {@link #contentColumns}
     */
    public void add(String name, double[] rowTimes, String[] cells) {
      int sequence = assembler.sequence(name);
      int width = contentColumns.size();
      for (int index = 0; index < rowTimes.length; index++) {
        for (int i = 0; i < width; i++) {
          row.set(contentColumns.get(i), Spelling.trim(cells[index * width + i]));
        }
        assembler.add(sequence, rowTimes[index], content(name, rowTimes[index]), -index);
      }
    }

    private Rows.Content content(String name, double time) {
      try {
        if (name.isEmpty()) {
          throw new NdttException("the sequence is missing; every row must name its own");
        }
        return rows.content(columns, row, 0);
      } catch (NdttException e) {
        throw new NdttException(
            "sequence %s, time %s: %s"
                .formatted(
                    name.isEmpty() ? Words.quote(name) : name,
                    options.clock().format(time),
                    e.getMessage()),
            e);
      }
    }

    /** Returns the sequences in the order in which they came. Rows need not have been sorted. */
    public List<Span> finish() {
      return assembler.finish(options.clock(), aboutFiles -> {});
    }
  }
}
