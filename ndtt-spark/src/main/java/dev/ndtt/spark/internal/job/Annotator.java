package dev.ndtt.spark.internal.job;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import dev.ndtt.data.Sequence;
import dev.ndtt.infer.NextTime;
import dev.ndtt.infer.Prediction;
import dev.ndtt.infer.Predictor;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.score.Crew;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Integration;
import dev.ndtt.internal.score.LogWarnings;
import dev.ndtt.internal.score.Scorer;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import dev.ndtt.spark.internal.log.Packed;
import dev.ndtt.spark.internal.log.Part;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Gives back the rows of a table with their log-likelihood and their prediction.
 *
 * @param scores whether to add the log-likelihood
 * @param question what to predict, if anything
 */
public record Annotator(Context context, boolean scores, @Nullable Question question)
    implements Serializable {
  /** The type of a prediction. */
  public static final StructType PREDICTION =
      new StructType()
          .add("expected_time", DoubleType)
          .add(
              "top",
              createArrayType(
                  new StructType().add("event", StringType).add("probability", DoubleType)));

  /** Annotates the rows of a partition. */
  public Iterator<Row> annotate(Iterator<Packed> sequences) {
    Model model = context.model();
    return context.reader().flatMap(sequences, part -> annotate(part, model));
  }

  private List<Row> annotate(Part part, Model model) {
    List<RowTerms> terms =
        IntStream.range(0, part.packed().size()).mapToObj(i -> new RowTerms(part, i)).toList();
    if (scores) {
      score(Internals.engine(model), part.log().sequences(), terms);
    }
    if (question != null) {
      predict(question.predictor(model, context.scoring()), part, terms);
    }
    List<Row> annotated = new ArrayList<>();
    for (int sequence = 0; sequence < terms.size(); sequence++) {
      List<Row> rows = part.packed().get(sequence).rows();
      RowTerms own = terms.get(sequence);
      for (int row = 0; row < rows.size(); row++) {
        List<Object> cells = new ArrayList<>();
        for (int column = 0; column < rows.get(row).size(); column++) {
          cells.add(rows.get(row).get(column));
        }
        if (scores) {
          cells.add(own.scored[row] ? own.logLikelihoods[row] : null);
        }
        if (question != null) {
          cells.add(own.predictions[row]);
        }
        annotated.add(RowFactory.create(cells.toArray()));
      }
    }
    return annotated;
  }

  private static void predict(Predictor predictor, Part part, List<RowTerms> terms) {
    Map<String, RowTerms> byName = new HashMap<>();
    part.log()
        .sequences()
        .forEach(sequence -> byName.put(sequence.name(), terms.get(byName.size())));
    predictor.predict(
        part.log(),
        prediction -> {
          RowTerms own = byName.get(prediction.sequence());
          // An implied event of discrete time has no row.
          if (own != null && prediction.row() >= 0) {
            own.predictions[own.origin(prediction.row())] = toRow(prediction);
          }
        });
  }

  private static Row toRow(Prediction prediction) {
    return RowFactory.create(
        prediction.nextTime().map(NextTime::expected).orElse(null),
        prediction.top().stream()
            .map(
                candidate ->
                    RowFactory.create(candidate.event().toString(), candidate.probability()))
            .toArray(Row[]::new));
  }

  private void score(Engine engine, List<Sequence> sequences, List<RowTerms> terms) {
    Scoring scoring = context.scoring();
    LogWarnings.ofStrayEvents(engine, sequences);
    try (Crew crew = new Crew(engine, engine.cpu(), scoring.threads())) {
      Integration integration = Internals.integration(scoring, Integration.SCORING);
      Scorer scorer =
          new Scorer(
              engine, engine.cpu(), crew, Internals.reading(scoring), integration, scoring.seed());
      // The first pass finds the level of quadrature that each sequence needs.
      scorer.visit(
          sequences,
          scorer.score(sequences).stream().map(Scorer.Scored::item).toList(),
          terms::get);
    }
    engine.warnOfInitialValues();
  }
}
