package dev.ndtt.spark.internal.job;

import dev.ndtt.data.Sequence;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.score.Crew;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Integration;
import dev.ndtt.internal.score.LogWarnings;
import dev.ndtt.internal.score.Scorer;
import dev.ndtt.internal.score.Scorer.Scored;
import dev.ndtt.internal.score.Tally;
import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.internal.store.Safetensors.Contents;
import dev.ndtt.internal.weights.WeightsFile;
import dev.ndtt.model.Scoring;
import dev.ndtt.spark.internal.log.Packed;
import dev.ndtt.spark.internal.log.Part;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** The likelihood of a log: each task scores its sequences, and only their sums come back. */
public enum Evaluation {
  /** As {@code ndtt eval} takes it. */
  EXACT,
  /** The same, with its gradient. */
  WITH_GRADIENT,
  /** As training takes it of the dev set, only to compare epochs. */
  ROUGH;

  /** Runs the job. */
  public Sums run(JavaRDD<Packed> sequences, Context context) {
    return Sums.total(sequences.mapPartitions(some -> List.of(score(some, context)).iterator()));
  }

  /** Returns the content of the gradient's file. */
  public static byte[] gradient(Sums sums, ModelImage image) {
    var tensors = Replica.entries(sums, Internals.engine(image.model()).weights(), 0);
    var contents = new Contents(tensors, WeightsFile.header("gradient"));
    return ModelImage.bytes(out -> Safetensors.write(out, contents));
  }

  private Sums score(Iterator<Packed> sequences, Context context) {
    Engine engine = Internals.engine(context.model());
    Scoring scoring = context.scoring();
    Integration integration =
        this == ROUGH ? Integration.DEV : Internals.integration(scoring, Integration.SCORING);
    Sums sums = new Sums();
    Tally total = new Tally();
    try (Crew crew = new Crew(engine, engine.cpu(), scoring.threads())) {
      Scorer scorer =
          new Scorer(
              engine, engine.cpu(), crew, Internals.reading(scoring), integration, scoring.seed());
      for (Iterator<Part> parts = context.reader().parts(sequences); parts.hasNext(); ) {
        List<Sequence> some = parts.next().log().sequences();
        LogWarnings.ofStrayEvents(engine, some);
        sums.sequences += some.size();
        tallies(scorer, some, sums).forEach(total::add);
      }
      if (this != ROUGH && scorer.drewEvents()) {
        LogWarnings.ofDrawnEvents(engine, integration);
      }
    }
    engine.warnOfInitialValues();
    sums.events = total.events();
    sums.eventTerm = total.eventTerm();
    sums.integral = total.integral();
    sums.variance = total.variance();
    return sums;
  }

  private List<Tally> tallies(Scorer scorer, List<Sequence> sequences, Sums gradient) {
    if (this == EXACT) {
      return scorer.score(sequences).stream().map(Scored::tally).toList();
    }
    List<Tally> tallies = sequences.stream().map(sequence -> new Tally()).toList();
    if (this == ROUGH) {
      scorer.visit(sequences, Scorer.items(sequences), tallies::get);
    } else {
      scorer
          .gradient(
              sequences, scorer.score(sequences).stream().map(Scored::item).toList(), tallies::get)
          .forEach((name, entry) -> gradient.add(name, entry.values()));
    }
    return tallies;
  }
}
