package experiments;

import static java.util.stream.Collectors.joining;

import dev.ndtt.data.EventLog;
import dev.ndtt.infer.Prediction;
import dev.ndtt.infer.Predictor;
import dev.ndtt.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a model did on a test set, in blocks that are taken as independent: its sequences or, where
 * those are too few to resample, runs of consecutive events.
 */
record Outcome(int dimension, List<Block> blocks) {
  private static final int FEWEST_SEQUENCES = 10;
  private static final int RUN_EVENTS = 50;

  /** Sums over some events. */
  record Block(
      double events, double logLikelihood, double squaredError, double errors, double givenErrors) {
    static final Block ZERO = new Block(0, 0, 0, 0, 0);

    Block plus(Block other) {
      return new Block(
          events + other.events,
          logLikelihood + other.logLikelihood,
          squaredError + other.squaredError,
          errors + other.errors,
          givenErrors + other.givenErrors);
    }

    private static Block of(Prediction free, Prediction given) {
      double miss = free.nextTime().map(next -> next.expected() - free.time()).orElse(Double.NaN);
      return new Block(
          1,
          free.logLikelihood(),
          miss * miss,
          free.rank() == 1 ? 0 : 1,
          given.rank() == 1 ? 0 : 1);
    }

    private static Block parse(String line) {
      double[] sums = Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
      return new Block(sums[0], sums[1], sums[2], sums[3], sums[4]);
    }

    private String text() {
      return "%s %s %s %s %s\n".formatted(events, logLikelihood, squaredError, errors, givenErrors);
    }
  }

  /** Tests a model. */
  static Outcome of(Model model, Task task, int dimension) {
    EventLog log = task.test().log();
    Predictor predictor = Predictor.of(model, task.test().scoring()).withTop(1);
    List<Prediction> free = predictor.predict(log);
    List<Prediction> given =
        task.given()
            .map(known -> predictor.withGiven(known).withoutTimes().predict(log))
            .orElse(free);
    boolean bySequence = log.sequences().size() >= FEWEST_SEQUENCES;
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < free.size(); i++) {
      Block event = Block.of(free.get(i), given.get(i));
      boolean sameSequence = i > 0 && free.get(i).sequence().equals(free.get(i - 1).sequence());
      if (sameSequence && (bySequence || i % RUN_EVENTS != 0)) {
        event = event.plus(blocks.remove(blocks.size() - 1));
      }
      blocks.add(event);
    }
    return new Outcome(dimension, blocks);
  }

  /** Adds up runs on one test set block by block, so that each measure is their mean. */
  static Outcome pooled(List<Outcome> runs) {
    List<Block> blocks = new ArrayList<>(runs.get(0).blocks);
    for (Outcome run : runs.subList(1, runs.size())) {
      for (int i = 0; i < blocks.size(); i++) {
        blocks.set(i, blocks.get(i).plus(run.blocks.get(i)));
      }
    }
    return new Outcome(runs.get(0).dimension, blocks);
  }

  static Outcome parse(String text, int dimension) {
    return new Outcome(dimension, text.lines().map(Block::parse).toList());
  }

  /** Returns by how much the log-likelihood of each block exceeds another model's. */
  Outcome relativeTo(Outcome other) {
    List<Block> gaps = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      gaps.add(blocks.get(i).plus(new Block(0, -other.blocks.get(i).logLikelihood, 0, 0, 0)));
    }
    return new Outcome(dimension, gaps);
  }

  String text() {
    return blocks.stream().map(Block::text).collect(joining());
  }

  Block total() {
    return blocks.stream().reduce(Block.ZERO, Block::plus);
  }
}
