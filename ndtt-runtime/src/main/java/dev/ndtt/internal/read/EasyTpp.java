package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.Json.Fields;
import dev.ndtt.internal.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Reads EasyTPP's layouts: an object for each row, or one of parallel lists for each sequence. */
final class EasyTpp {
  private static final String TYPE = "type_event";
  private static final String TIME = "time_since_start";
  private static final String GAP = "time_since_last_event";
  private static final Columns COLUMNS =
      Columns.of(List.of("time", "type"), Options.NONE.with(Options.Setting.EVENT, "e({type})"));

  private final String file;
  private final RowReader rows;
  private final Consumer<String> warnings;
  private String lastSequence = "";
  private double lastTime;
  private boolean warned;

  EasyTpp(String file, RowReader rows, Consumer<String> warnings) {
    this.file = file;
    this.rows = rows;
    this.warnings = warnings;
  }

  static boolean fits(Fields fields) {
    return fields.keys().contains(TYPE);
  }

  static boolean isSequence(Fields fields) {
    return fields.get(TYPE) instanceof List;
  }

  /** Returns the name that a sequence gives itself, which may be empty. */
  static String name(Fields fields) {
    return Json.text(fields.get("seq_idx"));
  }

  boolean isUsed() {
    return !lastSequence.isEmpty();
  }

  /** A file may hold train, dev and test; a word of its name says which is meant. */
  String split(List<String> splits) {
    String name = file.replaceAll(".*[/\\\\]", "").toLowerCase(Locale.ROOT);
    List<String> words =
        List.of(name.replaceAll("valid(ation)?", "$0 dev").split("[^a-z0-9]+", -1));
    List<String> meant = splits.stream().filter(words::contains).toList();
    if (meant.size() != 1) {
      throw new NdttException(
          "%s: it holds several logs, %s; put the name of one in the file's name, as a word"
              .formatted(file, Words.list(splits)));
    }
    return meant.get(0);
  }

  void read(Fields fields, String sequence) {
    if (!(fields.get(TYPE) instanceof List<?> types)) {
      row(fields.get(TIME), fields.get(GAP), fields.get(TYPE), sequence);
      return;
    }
    if (!(fields.get(TIME) instanceof List<?> times) || times.size() != types.size()) {
      throw new NdttException(
          "%s, sequence %s: %s must be a list as long as %s".formatted(file, sequence, TIME, TYPE));
    }
    List<?> gaps = fields.get(GAP) instanceof List<?> given ? given : List.of();
    for (int i = 0; i < types.size(); i++) {
      row(times.get(i), i < gaps.size() ? gaps.get(i) : "", types.get(i), sequence);
    }
  }

  private void row(Object time, Object gap, Object type, String sequence) {
    String number = Json.text(type);
    number = number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
    if (number.isEmpty() || !number.chars().allMatch(c -> Spelling.isDigit((char) c))) {
      throw new NdttException(rows.nextPlace(0) + ": " + TYPE + " must be a whole number from 0");
    }
    rows.read(COLUMNS, List.of(time, number), sequence, 0);
    checkGap(number(time), number(gap), sequence);
  }

  /** EasyTPP integrates over the gaps, and some of its files drop rows without widening them. */
  private void checkGap(double time, double gap, String sequence) {
    double rounding = 1e-3 + 1e-2 * Math.abs(gap) + 1e-6 * Math.abs(time);
    if (!warned && sequence.equals(lastSequence) && Math.abs(time - lastTime - gap) > rounding) {
      warned = true;
      warnings.accept(
          "warning: %s, sequence %s, time %s: %s is %s, which does not fit %s; the times are read,"
                  .formatted(file, sequence, Words.number(time), GAP, Words.number(gap), TIME)
              + " but EasyTPP integrates over the gaps, so its figures will not be comparable");
    }
    lastSequence = sequence;
    lastTime = time;
  }

  private static double number(Object value) {
    try {
      return Double.parseDouble(Json.text(value));
    } catch (NumberFormatException absent) {
      return Double.NaN;
    }
  }
}
