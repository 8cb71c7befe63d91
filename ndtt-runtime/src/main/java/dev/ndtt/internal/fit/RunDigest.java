package dev.ndtt.internal.fit;

import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.score.Integration;
import dev.ndtt.internal.score.Reading;
import java.util.List;

/**
 * Tells one run from another, so that a checkpoint is not resumed by mistake with other rules, data
 * or options. It is stored, so what goes into it must stay as it is.
 */
public final class RunDigest {
  private long digest;

  private RunDigest() {}

  /** Returns the digest of a run on a kind of device. */
  public static String of(
      Course course, List<Sequence> dev, Reading devReading, boolean wholeBatches) {
    RunDigest run = new RunDigest();
    Schema schema = course.engine().program().schema();
    run.add(schema.fingerprint());
    run.add(schema.gates(), schema.relations().stream().mapToInt(Relation::dimension).sum());
    run.add(course.engine().program().factsDigest(), course.seed(), wholeBatches ? 1 : 0);
    Plan plan = course.plan();
    run.add(plan.epochs(), plan.batch(), plan.window(), Double.doubleToLongBits(plan.rate()));
    Integration integration = course.integration();
    run.add(integration.method().name());
    run.add(integration.points(), integration.mostSummed(), integration.draws());
    course.sequences().forEach(sequence -> run.add(sequence, course.reading()));
    dev.forEach(sequence -> run.add(sequence, devReading));
    return Long.toHexString(run.digest);
  }

  private void add(Sequence sequence, Reading reading) {
    add(sequence.name());
    add(sequence.size(), reading.tiesTogether() ? 1 : 0);
    add(sequence.startMarks());
    add(bits(sequence.start()), bits(sequence.end()), bits(reading.historyUntil(sequence)));
    for (int row = 0; row < sequence.size(); row++) {
      add(bits(sequence.time(row)), sequence.exogenous(row) ? 1 : 0);
      add(sequence.event(row));
      add(sequence.marks(row));
    }
  }

  private void add(List<Mark> marks) {
    add(marks.size());
    for (Mark mark : marks) {
      add(mark.group());
      add(mark.event());
      add(mark.groupRule(), mark.rule());
      add(mark.marks());
    }
  }

  private void add(Atom atom) {
    add(atom.functor().hashCode(), atom.arguments().hashCode());
  }

  private void add(String text) {
    digest = Seeds.mix(digest, text);
  }

  private void add(long... values) {
    for (long value : values) {
      digest = Seeds.mix(digest, value);
    }
  }

  private static long bits(double value) {
    return Double.doubleToLongBits(value);
  }
}
