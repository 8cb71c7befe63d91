package dev.ndtt.compiler.oracle;

import dev.ndtt.data.Sequence;
import java.util.ArrayList;
import java.util.List;

/**
 * The likelihood of sequences, straight from its definition.
 *
 * @param together whether rows of equal time form one step in continuous time
 */
record Oracle(Grounder grounder, List<Sequence> sequences, boolean together) {
  /** The integral is that of {@code midpoint:4}. */
  static final int POINTS = 4;

  /** The parts of a log-likelihood. */
  static final class Score {
    int events;
    double eventTerm;
    double integral;

    double logLikelihood() {
      return eventTerm - integral;
    }
  }

  Score score(Weights weights) {
    Score score = new Score();
    for (Sequence sequence : sequences) {
      World world = new World(grounder, weights);
      Row init = new Row(Row.INIT, sequence.startMarks(), true);
      step(world, sequence, sequence.start(), List.of(init), score);
      if (grounder.schema().discrete()) {
        discrete(world, sequence, score);
      } else {
        continuous(world, sequence, score);
      }
    }
    return score;
  }

  /** Returns the derivative of the log-likelihood along a direction, by central differences. */
  double slope(Weights weights, Weights direction, double step) {
    double ahead = score(weights.plus(step, direction)).logLikelihood();
    double behind = score(weights.plus(-step, direction)).logLikelihood();
    return (ahead - behind) / (2 * step);
  }

  private void continuous(World world, Sequence sequence, Score score) {
    double last = sequence.start();
    int next = 0;
    while (next < sequence.size()) {
      double time = sequence.time(next);
      List<Row> rows = together ? rowsAt(sequence, time) : List.of(row(sequence, next));
      score.integral += integral(world, Math.max(last, sequence.historyUntil()), time);
      step(world, sequence, time, rows, score);
      next += rows.size();
      last = time;
    }
    score.integral += integral(world, Math.max(last, sequence.historyUntil()), sequence.end());
  }

  private static double integral(World world, double from, double to) {
    double sum = 0;
    for (int k = 0; k < POINTS && from < to; k++) {
      Moment point = world.at(from + (to - from) * (k + 0.5) / POINTS);
      sum += Math.exp(point.logTotalIntensity()) * (to - from);
    }
    return sum / POINTS;
  }

  private static void discrete(World world, Sequence sequence, Score score) {
    for (double time = sequence.start() + 1; time <= sequence.end(); time++) {
      List<Row> rows = withImplied(world, rowsAt(sequence, time));
      if (!world.database().possible().isEmpty() && time > sequence.historyUntil()) {
        score.integral += world.at(time).logTotalIntensity();
      }
      step(world, sequence, time, rows, score);
    }
  }

  /** Adds to the rows of a discrete step the tick and the none that need not be written. */
  static List<Row> withImplied(World world, List<Row> written) {
    List<Row> rows = new ArrayList<>(written);
    if (rows.stream().noneMatch(row -> row.event().equals(Row.TICK))) {
      rows.add(new Row(Row.TICK, List.of(), true));
    }
    if (!world.database().possible().isEmpty() && rows.stream().noneMatch(world::isModelled)) {
      rows.add(new Row(Row.NONE, List.of(), false));
    }
    return rows;
  }

  private static void step(
      World world, Sequence sequence, double time, List<Row> rows, Score score) {
    List<Double> logs = world.step(time, rows).logs();
    if (time > sequence.historyUntil()) {
      score.events += logs.size();
      score.eventTerm += logs.stream().mapToDouble(Double::doubleValue).sum();
    }
  }

  private static List<Row> rowsAt(Sequence sequence, double time) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < sequence.size(); i++) {
      if (sequence.time(i) == time) {
        rows.add(row(sequence, i));
      }
    }
    return rows;
  }

  private static Row row(Sequence sequence, int index) {
    return new Row(sequence.event(index), sequence.marks(index), sequence.exogenous(index));
  }
}
