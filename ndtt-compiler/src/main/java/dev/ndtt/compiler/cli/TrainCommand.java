package dev.ndtt.compiler.cli;

import dev.ndtt.data.EventLog;
import dev.ndtt.model.Score;
import dev.ndtt.model.Scoring;
import dev.ndtt.train.Trained;
import dev.ndtt.train.Trainer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code ndtt train}: fits a program's weights to a log. */
final class TrainCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "train",
        "Fits a program to an event log, and writes its weights.",
        "MODEL --data FILE --out FILE",
        "football.ndtt --data train.csv --dev dev.csv --out football.safetensors",
        List.of(
            TrainingOptions.GROUP, DataOptions.GROUP, ProgramOptions.GROUP, ScoringOptions.GROUP));
  }

  @Override
  public void run(Arguments arguments, Console console) throws IOException {
    String operand = arguments.operands("MODEL").get(0);
    arguments.require(DataOptions.DATA, TrainingOptions.OUT);
    var options = new TrainingOptions(arguments);
    Path out = arguments.output(TrainingOptions.OUT).orElseThrow();
    var inputs = new Inputs(operand, Inputs.Fallback.INITIAL, arguments, console);

    EventLog all = inputs.log();
    Optional<EventLog.Split> split = options.holdout().map(all::holdOut);
    Optional<EventLog> dev =
        arguments.has(TrainingOptions.DEV)
            ? Optional.of(inputs.logLike(all, TrainingOptions.DEV))
            : split.map(EventLog.Split::heldOut);
    Scoring devScoring = inputs.scoring(dev.orElse(all), options.devFrom());

    Trainer trainer = Trainer.of(inputs.model().withNotes(inputs.notes(all)));
    options.applyTo(trainer.scoring(inputs.scoring(all)).output(out));
    dev.ifPresent(log -> trainer.dev(log, devScoring));
    Trained trained;
    try (var display = new TrainingDisplay(console)) {
      trained = trainer.progress(display).train(split.map(EventLog.Split::training).orElse(all));
    }

    Results results =
        new Results()
            .put("weights", out.toString())
            .put("epochs", trained.epochs())
            .put("best_epoch", trained.bestEpoch())
            .put("training_log_likelihood_per_event", trained.training());
    if (dev.isPresent()) {
      Score score = trained.model().score(dev.get(), devScoring);
      results.put("dev_events", score.events());
      results.put("dev_log_likelihood_per_event", score.logLikelihoodPerEvent());
    }
    results.print(arguments, console.out());
  }
}
