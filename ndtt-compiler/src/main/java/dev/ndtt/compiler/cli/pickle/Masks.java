package dev.ndtt.compiler.cli.pickle;

import dev.ndtt.NdttException;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.internal.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The code of the paper's authors looks for {@code dev_mask.pkl} beside {@code dev.pkl}. It lists a
 * time for each sequence, and only what happens at that time or later is scored.
 */
public final class Masks {
  private static final String SUFFIX = ".pkl";

  private Masks() {}

  /** Returns the mask of a file, if it has one. */
  public static Optional<Path> beside(Path file) {
    String name = file.toString();
    if (!name.endsWith(SUFFIX)) {
      return Optional.empty();
    }
    String stem = name.substring(0, name.length() - SUFFIX.length());
    return Optional.of(Path.of(stem + "_mask" + SUFFIX)).filter(Files::exists);
  }

  /** Returns the log of a file, cut by the file's mask if it has one. */
  static EventLog apply(EventLog log, Path file, Consumer<String> warnings) {
    Path mask = beside(file).orElse(null);
    if (mask == null) {
      return log;
    }
    List<?> times = read(mask);
    List<Sequence> sequences = new ArrayList<>(log.sequences());
    if (times.size() != sequences.size()
        || !times.stream()
            .allMatch(t -> t instanceof Number n && Double.isFinite(n.doubleValue()))) {
      throw new NdttException(
          "%s: as the mask of %s, it must be a list of %s, one for each sequence"
              .formatted(mask, file, Words.count(sequences.size(), "time")));
    }
    for (int i = 0; i < times.size(); i++) {
      Sequence whole = sequences.get(i);
      double before = Math.nextDown(((Number) times.get(i)).doubleValue());
      sequences.set(i, whole.withHistoryUntil(Math.max(whole.historyUntil(), before)));
    }
    warnings.accept("note: " + mask + ": what comes before these times is history only");
    return EventLog.of(sequences, log.format());
  }

  private static List<?> read(Path mask) {
    try {
      Object value = new DataUnpickler(Files.readAllBytes(mask)).read();
      Object items = value instanceof NumpyArray array ? array.items() : value;
      return items instanceof List<?> list ? list : List.of();
    } catch (IOException e) {
      throw IoFaults.reading(mask.toString(), e);
    } catch (NdttException e) {
      throw new NdttException(mask + ": " + e.getMessage(), e);
    }
  }
}
