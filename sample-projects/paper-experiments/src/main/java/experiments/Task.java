package experiments;

import dev.ndtt.NdttException;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Facts;
import dev.ndtt.data.LogFormat;
import dev.ndtt.data.Sequence;
import dev.ndtt.model.Scoring;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Data to learn from and to be judged on.
 *
 * @param given the pattern of a second, restricted prediction of each event
 */
record Task(String name, Facts facts, Part train, Part dev, Part test, Optional<String> given) {
  /** A log, and how its likelihood is taken. */
  record Part(EventLog log, Scoring scoring) {
    /** Reads {@code NAME.csv} or {@code NAME.jsonl}, to be scored in the default way. */
    static Part read(Path folder, String name) {
      Path table = folder.resolve(name + ".csv");
      Path lines = folder.resolve(name + ".jsonl");
      Path file = Files.exists(lines) && !Files.exists(table) ? lines : table;
      return new Part(EventLog.read(file, LogFormat.DEFAULT, System.err::println), Scoring.DEFAULT);
    }

    Part with(Scoring other) {
      return new Part(log, other);
    }

    Part first(int sequences) {
      return new Part(EventLog.of(log.sequences().subList(0, sequences)), scoring);
    }

    /** Returns where the only sequence ends. */
    double end() {
      List<Sequence> sequences = log.sequences();
      if (sequences.size() != 1) {
        throw new NdttException("expected a log of one sequence, and not " + sequences.size());
      }
      return sequences.get(0).end();
    }

    private int digest() {
      int digest = 0;
      for (Sequence sequence : log.sequences()) {
        for (int row = 0; row < sequence.size(); row++) {
          digest = Objects.hash(digest, sequence.time(row), sequence.event(row).toString());
        }
      }
      return digest;
    }
  }

  static Facts facts(Path folder) {
    return Facts.read(folder.resolve("facts.ndtt"), System.err::println);
  }

  /** Returns a number that changes with the data, so that stale results are not reused. */
  int digest() {
    List<String> atoms = IntStream.range(0, facts.size()).mapToObj(i -> "" + facts.get(i)).toList();
    return Objects.hash(atoms, train.digest(), dev.digest(), test.digest());
  }
}
