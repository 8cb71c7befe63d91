package dev.ndtt.train;

import dev.ndtt.NdttException;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.backend.Device;
import dev.ndtt.internal.fit.Ascent;
import dev.ndtt.internal.fit.Checkpoint;
import dev.ndtt.internal.fit.Course;
import dev.ndtt.internal.fit.Curve;
import dev.ndtt.internal.fit.Plan;
import dev.ndtt.internal.fit.Position;
import dev.ndtt.internal.fit.RunDigest;
import dev.ndtt.internal.score.Census;
import dev.ndtt.internal.score.Crew;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Integration;
import dev.ndtt.internal.score.LogWarnings;
import dev.ndtt.internal.score.Reading;
import dev.ndtt.internal.score.Scorer;
import dev.ndtt.internal.score.Tally;
import dev.ndtt.internal.store.AtomicFile;
import dev.ndtt.internal.store.Safetensors.Entry;
import dev.ndtt.internal.text.IoFaults;
import dev.ndtt.internal.text.Words;
import dev.ndtt.internal.weights.Weights;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of training: its epochs, its dev scores and its files. */
final class Run {
  private final Trainer trainer;
  private final LogFormat format;
  private final Course course;
  private final Engine engine;
  private final List<Sequence> dev;
  private final Reading devReading;
  private final @Nullable Path checkpointFile;
  private long lastCheckpoint = System.nanoTime();

  Run(Trainer trainer, EventLog log) {
    this.trainer = trainer;
    format = log.format();
    checkpointFile = trainer.output == null ? null : Path.of(trainer.output + ".checkpoint");
    if (trainer.output != null && checkpointFile != null) {
      AtomicFile.checkWritable(trainer.output);
      AtomicFile.checkWritable(checkpointFile);
    }
    dev = trainer.dev == null ? List.of() : trainer.dev.sequences();
    devReading = Internals.reading(Objects.requireNonNullElse(trainer.devScoring, trainer.scoring));
    course = prepare(Internals.engine(trainer.model), log.sequences());
    engine = course.engine();
  }

  private Course prepare(Engine given, List<Sequence> sequences) {
    Scoring scoring = trainer.scoring;
    Census census = count(given, Internals.reading(scoring), sequences, "training data");
    LogWarnings.ofInstantEvents(given, Internals.reading(scoring), sequences);
    if (trainer.dev != null) {
      count(given, devReading, dev, "dev set");
    }
    Weights old = given.weights();
    Weights weights =
        given.isTrained()
            ? new Weights(old.schema(), old.uses(), old.start(), old.entries())
            : new Weights(old.schema(), old.uses(), census.start(scoring.seed()), Map.of());
    weights.completeGroundNames();
    Plan plan = Plan.of(trainer.wishes(), sequences, old.schema().discrete(), census.events());
    Integration integration = Internals.integration(scoring, Integration.TRAINING);
    if (trainer.wishes().window() == 0 && plan.window() != Plan.WHOLE) {
      given.warnOnce(
          "window", "note: the sequences are long, so training uses --window " + plan.window());
    }
    if (!old.schema().discrete()
        && census.mostPossible() > integration.mostSummed()
        && integration.mostSummed() != integration.draws()) {
      given.warnOnce(
          "training types",
          "note: with up to %s, training uses --types %s"
              .formatted(
                  Words.count(census.mostPossible(), "possible event"), integration.draws()));
    }
    return new Course(
        given.with(weights, false),
        sequences,
        Internals.reading(scoring),
        integration,
        plan,
        scoring.seed());
  }

  private static Census count(
      Engine engine, Reading reading, List<Sequence> sequences, String what) {
    Census census = Census.of(engine, reading, sequences);
    if (census.events() == 0) {
      throw new NdttException(
          "%sthe %s has no event that %s models; check its event declarations, and --from"
              .formatted(
                  sequences.isEmpty() ? "" : sequences.get(0).startWhere() + ": ",
                  what,
                  engine.program().schema().sourceName()));
    }
    return census;
  }

  Trained finish() {
    Checkpoint state;
    try (Device device = engine.openDevice();
        Crew crew = new Crew(engine, device, trainer.scoring.threads())) {
      state = begin(RunDigest.of(course, dev, devReading, device.wantsWholeBatches()));
      Ascent ascent = new Ascent(course, device, crew);
      Scorer scorer = new Scorer(engine, device, crew, devReading, Integration.DEV, course.seed());
      while (!isOver(state.curve())) {
        state = runEpoch(state, ascent, scorer, device);
      }
    }
    Weights last = engine.weights();
    Map<String, Entry> kept = dev.isEmpty() ? last.entries() : state.best();
    Weights weights = new Weights(last.schema(), last.uses(), last.start(), kept);
    Model model =
        Internals.model(engine.with(weights, true), trainer.model.notes())
            .withNotes(format.toMetadata())
            .withNotes(Map.of(Curve.NOTE, state.curve().text()));
    if (trainer.output != null && checkpointFile != null) {
      model.save(trainer.output);
      try {
        Files.deleteIfExists(checkpointFile);
      } catch (IOException e) {
        throw IoFaults.writing(checkpointFile.toString(), e);
      }
    }
    return new Trained(model, state.curve());
  }

  private Checkpoint begin(String run) {
    if (checkpointFile == null) {
      return Checkpoint.start(run);
    }
    boolean exists = Files.exists(checkpointFile);
    if (trainer.resume && exists) {
      return Checkpoint.read(checkpointFile, run, engine.weights());
    }
    if (trainer.resume) {
      engine.warnOnce(
          "resume", "note: there is no " + checkpointFile + ", so training starts afresh");
    } else if (exists) {
      engine.warnOnce(
          "resume",
          "warning: "
              + checkpointFile
              + " is from a stopped run, and will be replaced; --resume goes on from it");
    }
    return Checkpoint.start(run);
  }

  private boolean isOver(Curve curve) {
    return curve.epochs() >= course.plan().epochs()
        || curve.epochs() - curve.bestEpoch() >= course.plan().patience();
  }

  private Checkpoint runEpoch(Checkpoint before, Ascent ascent, Scorer scorer, Device device) {
    Plan plan = course.plan();
    int number = before.curve().epochs() + 1;
    long started = System.nanoTime();
    Position end =
        ascent.run(
            number - 1,
            before.position(),
            position -> {
              if (System.nanoTime() - lastCheckpoint >= trainer.checkpointEvery.toNanos()) {
                save(before.at(position), device);
              }
              trainer.progress.step(number, plan.epochs(), position.events(), plan.events());
            });
    Duration duration = Duration.ofNanos(System.nanoTime() - started);
    Curve.Point point = new Curve.Point(end.logLikelihood() / end.events(), scoreDev(scorer));
    Curve curve = before.curve().plus(point);
    boolean best = curve.bestEpoch() == number;
    device.download();
    Map<String, Entry> kept = best && !dev.isEmpty() ? engine.weights().entries() : before.best();
    Checkpoint after = new Checkpoint(before.run(), curve, Position.START, kept);
    save(after, device);
    long events = end.events() - before.position().events();
    trainer.progress.epoch(
        new Progress.Epoch(
            number, plan.epochs(), point.training(), point.dev(), best, events, duration));
    return after;
  }

  private double scoreDev(Scorer scorer) {
    List<Tally> tallies = dev.stream().map(sequence -> new Tally()).toList();
    scorer.visit(dev, Scorer.items(dev), tallies::get);
    Tally total = new Tally();
    tallies.forEach(total::add);
    return dev.isEmpty() ? Double.NaN : total.logLikelihood() / total.events();
  }

  private void save(Checkpoint state, Device device) {
    if (checkpointFile != null) {
      device.download();
      state.write(checkpointFile, engine.weights());
    }
    lastCheckpoint = System.nanoTime();
  }
}
