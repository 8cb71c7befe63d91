package dev.ndtt.compiler.cli;

import dev.ndtt.data.EventLog;
import dev.ndtt.model.Model;
import dev.ndtt.model.Score;
import dev.ndtt.model.Scoring;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code ndtt eval}: the likelihood of a log. */
final class EvalCommand implements Command {
  private static final Flag GRADIENT =
      new Flag("gradient", "FILE", "write the gradient of the log-likelihood, as safetensors");

  @Override
  public Usage usage() {
    return new Usage(
        "eval",
        "Prints the log-likelihood of an event log under a trained model, in nats.",
        "MODEL --weights FILE --data FILE",
        "football.ndtt --weights football.safetensors --data test.csv",
        List.of(
            Flag.Group.of("Scoring", Inputs.WEIGHTS, GRADIENT, Results.JSON),
            DataOptions.GROUP,
            ProgramOptions.GROUP,
            ScoringOptions.GROUP));
  }

  @Override
  public void run(Arguments arguments, Console console) throws IOException {
    String operand = arguments.operands("MODEL").get(0);
    arguments.require(DataOptions.DATA);
    Optional<Path> gradient = arguments.output(GRADIENT);
    var inputs = new Inputs(operand, Inputs.Fallback.PACKED, arguments, console);
    EventLog log = inputs.log();
    Scoring scoring = inputs.scoring(log);
    Model model = inputs.model();
    Score score =
        gradient.isPresent()
            ? model.writeGradient(log, scoring, gradient.get())
            : model.score(log, scoring);
    if (score.events() == 0) {
      console.warn("warning: no event was scored; check the event declarations, and --from");
    }
    Results results =
        new Results()
            .put("sequences", score.sequences())
            .put("events", score.events())
            .put("event_term", score.eventTerm())
            .put("integral", score.integral())
            .put("log_likelihood", score.logLikelihood())
            .put("log_likelihood_per_event", score.logLikelihoodPerEvent());
    score.standardError().ifPresent(error -> results.put("standard_error", error));
    results.print(arguments, console.out());
  }
}
