package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.Options.Setting;
import dev.ndtt.internal.text.NearNames;
import dev.ndtt.internal.text.Words;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of a row stand in a header, or among an object's keys; -1 where one is absent.
 *
 * @param date the column that gives the day, if {@code time} holds only the time of day
 * @param event the columns of the template, or the one column of atoms if there is none
 */
record Columns(
    List<String> header,
    int time,
    int date,
    int sequence,
    List<Integer> event,
    @Nullable EventTemplate template,
    int marks,
    int exogenous) {

  /** Tells whether the names give a time and an event. */
  static boolean fit(List<String> header, Options options) {
    try {
      return of(header, options).time() >= 0;
    } catch (NdttException e) {
      return e instanceof ColumnNames.Ambiguous;
    }
  }

  /** Finds the columns; a fault's message leaves the place to the caller. */
  static Columns of(List<String> header, Options options) {
    ColumnNames names = new ColumnNames(header);
    EventTemplate template = template(names, options);
    List<Integer> event =
        template == null
            ? List.of()
            : template.columns().stream()
                .map(name -> required(header, name, Setting.EVENT))
                .toList();
    int time = column(header, options, Setting.TIME_COLUMN, ColumnNames.TIME, event);
    if (time < 0) {
      throw missing(header, "time", "name it with --time-column");
    }
    int sequence =
        "".equals(options.get(Setting.SEQUENCE_COLUMN))
            ? -1
            : column(header, options, Setting.SEQUENCE_COLUMN, ColumnNames.SEQUENCE, event);
    if (template == null) {
      int atoms =
          names.usual(ColumnNames.EVENT, List.of(time, sequence), "choose with --event '{COLUMN}'");
      if (atoms < 0) {
        throw missing(header, "event", "build the events with " + example(header, time, sequence));
      }
      event = List.of(atoms);
    }
    return new Columns(
        header,
        time,
        names.usual(List.of("date", "day eventdate"), List.of(time), "rename one of them"),
        sequence,
        event,
        template == null || template.namesColumn() ? null : template,
        names.named("marks"),
        names.named("exogenous"));
  }

  private static @Nullable EventTemplate template(ColumnNames names, Options options) {
    String text = options.get(Setting.EVENT);
    if (text == null) {
      return null;
    }
    EventTemplate template = EventTemplate.parse(text);
    boolean constant = template.columns().isEmpty();
    if (constant && template.shape().arguments().isEmpty() && names.named(text) >= 0) {
      return EventTemplate.parse("{" + text + "}");
    }
    boolean fits =
        constant
            ? names.named("event") < 0
            : template.columns().stream().allMatch(name -> names.named(name) >= 0);
    return fits || options.isGiven(Setting.EVENT) ? template : null;
  }

  private static int column(
      List<String> header, Options options, Setting key, List<String> usual, List<Integer> inUse) {
    ColumnNames names = new ColumnNames(header);
    String name = options.get(key);
    if (name != null && (options.isGiven(key) || names.named(name) >= 0)) {
      return required(header, name, key);
    }
    return names.usual(usual, inUse, "choose with " + key.flag());
  }

  private static int required(List<String> header, String name, Setting key) {
    int column = new ColumnNames(header).named(name);
    if (column < 0) {
      String near =
          NearNames.closest(name, header)
              .map(n -> "; did you mean " + Words.quote(n) + "?")
              .orElse("");
      throw new NdttException(
          key.flag()
              + " names "
              + Words.quote(name)
              + ", but there are only "
              + Words.list(header)
              + near);
    }
    return column;
  }

  private static NdttException missing(List<String> header, String part, String advice) {
    boolean data = header.stream().anyMatch(name -> name.matches("[-+]?\\d[\\d.,:/TZ +-]*"));
    return new NdttException(
        "there is no "
            + part
            + " among "
            + Words.list(header)
            + "; "
            + (data ? "the first row must name the columns, as in sequence,time,event" : advice));
  }

  private static String example(List<String> header, int time, int sequence) {
    List<String> cells =
        IntStream.range(0, header.size())
            .filter(i -> i != time && i != sequence && !header.get(i).isEmpty())
            .limit(2)
            .mapToObj(i -> "{" + header.get(i) + "}")
            .toList();
    return "--event " + Words.quote(cells.isEmpty() ? "e" : "e(" + String.join(",", cells) + ")");
  }

  /** Returns the named columns that play no part. */
  List<String> unused() {
    List<Integer> parts = List.of(time, date, sequence, marks, exogenous);
    return IntStream.range(0, header.size())
        .filter(i -> !parts.contains(i) && !event.contains(i) && !header.get(i).isEmpty())
        .mapToObj(header::get)
        .toList();
  }
}
