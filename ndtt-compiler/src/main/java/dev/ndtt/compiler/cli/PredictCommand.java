package dev.ndtt.compiler.cli;

import dev.ndtt.NdttException;
import dev.ndtt.data.EventLog;
import dev.ndtt.infer.Accuracy;
import dev.ndtt.infer.Predictor;
import dev.ndtt.model.Scoring;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * {@code ndtt predict}: when each event was expected and what was likeliest, or what comes next.
 */
public final class PredictCommand implements Command {
  private static final int DEFAULT_TOP = 5;
  public static final Flag TOP =
      new Flag("top", "K", "how many of the likeliest events to list (default: 5)");
  public static final Flag GIVEN =
      new Flag(
          "given",
          "PATTERN",
          "keep the candidates that match: in 'watch(=,_)', = is the true event's argument and _"
              + " is any; = alone is its functor");
  public static final Flag NEXT =
      Flag.toggle("next", "forecast once for each sequence, after its end");
  private static final Flag JSON = Flag.toggle("json", "print the summary as one JSON object");

  @Override
  public Usage usage() {
    return new Usage(
        "predict",
        "Predicts the time and the type of each event of a log, or of the one after its end.",
        "MODEL --weights FILE --data FILE",
        "football.ndtt --weights football.safetensors --data test.csv --top 3",
        List.of(
            Flag.Group.of("Prediction", Inputs.WEIGHTS, TOP, GIVEN, NEXT, JSON),
            DataOptions.GROUP,
            ProgramOptions.GROUP,
            InferenceOptions.group(ScoringOptions.FROM),
            InferenceOptions.IDLE));
  }

  @Override
  public void run(Arguments arguments, Console console) throws IOException {
    String operand = arguments.operands("MODEL").get(0);
    arguments.require(DataOptions.DATA);
    int top = arguments.integer(TOP, 0).orElse(DEFAULT_TOP);
    Optional<String> given = arguments.text(GIVEN);
    var inputs = new Inputs(operand, Inputs.Fallback.PACKED, arguments, console);
    InferenceOptions.noteIdleFlags(arguments, console);
    EventLog log = inputs.log();
    Scoring scoring = inputs.scoring(log);
    Predictor predictor = Predictor.of(inputs.model(), scoring).withTop(top);
    try {
      predictor = given.map(predictor::withGiven).orElse(predictor);
      if (arguments.has(NEXT)) {
        // An empty log shows whether the pattern suits a forecast, before any work is done.
        predictor.next(EventLog.of(List.of()));
      }
    } catch (NdttException e) {
      throw new UsageException(GIVEN, e);
    }
    var accuracy = new Accuracy(scoring.seed());
    try (var lines = new PredictionLines(log, given.isPresent(), console.out())) {
      if (arguments.has(NEXT)) {
        predictor.next(log).forEach(lines::write);
        return;
      }
      predictor.predict(
          log,
          prediction -> {
            lines.write(prediction);
            accuracy.add(prediction);
          });
    }
    new PredictionSummary(accuracy, top).print(arguments.has(JSON), console);
  }
}
