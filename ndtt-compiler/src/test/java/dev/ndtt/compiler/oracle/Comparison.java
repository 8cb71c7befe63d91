package dev.ndtt.compiler.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Facts;
import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.model.Model;
import dev.ndtt.model.Score;
import dev.ndtt.model.Scoring;
import dev.ndtt.train.Trainer;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Holds the compiled program of one random case against the oracle.
 *
 * <p>Where pooled terms nearly cancel, no single-precision result can be close, as the derivative
 * of pooling is unbounded there. The oracle alone decides where that is: a number may be off by
 * more than the tolerance only as far as the oracle's own answer moves when each weight moves by a
 * few roundings of a float.
 */
final class Comparison {
  private static final double DIFFERENCE_STEP = 1e-7;
  private static final double SLOPE_TOLERANCE = 5e-4;
  private static final double ROUNDINGS = 8 * Math.ulp(0.5f);
  private static final int NUDGES = 16;
  private static final int TENSORS_TRIED_ALONE = 2;
  private static final int TRAINED_ONE_IN = 5;

  private final long seed;
  private final RandomCase drawn;
  private final Oracle oracle;
  private final Weights weights;
  private boolean illConditioned;

  Comparison(long seed) {
    this.seed = seed;
    drawn = RandomCase.draw(seed);
    oracle = drawn.oracle();
    weights = Weights.random(seed);
  }

  /** Compares the two, with files in a scratch folder, and tells if the case is ill-conditioned. */
  boolean run(Path folder) throws IOException {
    Oracle.Score expected = oracle.score(weights);
    Path weightsFile = folder.resolve("weights.safetensors");
    Path gradientFile = folder.resolve("gradient.safetensors");
    try (var out = Files.newOutputStream(weightsFile)) {
      Safetensors.write(out, new Safetensors.Contents(weights.entries(), Map.of()));
    }
    Model model =
        Model.builder(Compiler.load(drawn.program().text()))
            .facts(Facts.of(drawn.program().inputs()))
            .weights(weightsFile)
            .warnings(line -> {})
            .build();
    Scoring scoring =
        Scoring.DEFAULT
            .withMidpoints(Oracle.POINTS)
            .withAllTypes()
            .withTiesTogether(oracle.together())
            .withThreads(1 + (int) (seed & 1));
    EventLog log = EventLog.of(oracle.sequences());
    for (Score score :
        List.of(model.score(log, scoring), model.writeGradient(log, scoring, gradientFile))) {
      assertEquals(expected.events, score.events(), "events");
      compare(
          "the event term",
          expected.eventTerm,
          score.eventTerm(),
          2e-5,
          at -> oracle.score(at).eventTerm);
      compare(
          "the integral",
          expected.integral,
          score.integral(),
          2e-5,
          at -> oracle.score(at).integral);
    }
    compareGradient(Safetensors.read(gradientFile).tensors());
    if (seed % TRAINED_ONE_IN == 0) {
      compareTraining(Trainer.of(model).scoring(scoring), log, expected);
    }
    return illConditioned;
  }

  /** Returns the program and its data, for the message of a failure. */
  String describe() throws IOException {
    StringWriter rows = new StringWriter();
    EventLog.of(oracle.sequences()).write(rows);
    List<Double> windows = oracle.sequences().stream().map(each -> each.historyUntil()).toList();
    return "seed %d, ties together: %b, scored from %s%n%s%ninputs: %s%n%s"
        .formatted(
            seed,
            oracle.together(),
            windows,
            drawn.program().text(),
            drawn.program().inputs(),
            rows);
  }

  /** Training that moves no weight must find the same likelihood, wherever its windows fall. */
  private void compareTraining(Trainer trainer, EventLog log, Oracle.Score expected) {
    trainer.epochs(2).window(1 + (int) (seed % 4)).batch(2).learningRate(Double.MIN_VALUE);
    compare(
        "the likelihood in training",
        expected.logLikelihood(),
        trainer.train(log).training() * expected.events,
        4e-5,
        at -> oracle.score(at).logLikelihood());
  }

  /** Takes differences along all the tensors at once, and then along a few alone. */
  private void compareGradient(Map<String, Safetensors.Entry> tensors) {
    List<String> keys = List.copyOf(weights.used().keySet());
    tensors.forEach(
        (key, tensor) -> {
          float[] values = tensor.values();
          boolean zero = IntStream.range(0, values.length).allMatch(i -> values[i] == 0);
          assertTrue(zero || keys.contains(key), key + " has a gradient, but takes no part");
        });
    Weights gradient = Weights.of(tensors);
    Weights all = direction(Set.copyOf(keys));
    if (!isClose(oracle.slope(weights, all, DIFFERENCE_STEP), all.dot(gradient), SLOPE_TOLERANCE)) {
      // Steep slopes may cancel in the sum, so each tensor must then answer for itself.
      illConditioned = true;
      keys.forEach(key -> compareSlope(key, gradient));
    }
    Dice dice = new Dice(seed);
    for (int i = 0; i < TENSORS_TRIED_ALONE && !keys.isEmpty(); i++) {
      compareSlope(dice.pick(keys), gradient);
    }
  }

  private void compareSlope(String key, Weights gradient) {
    Weights direction = direction(Set.of(key));
    ToDoubleFunction<Weights> slope = at -> oracle.slope(at, direction, DIFFERENCE_STEP);
    compare(
        "the slope along " + key,
        slope.applyAsDouble(weights),
        direction.dot(gradient),
        SLOPE_TOLERANCE,
        slope);
  }

  private Weights direction(Set<String> keys) {
    Weights direction = Weights.random(~seed).only(keys);
    weights.used().forEach(direction::get);
    return direction;
  }

  private static boolean isClose(double expected, double found, double relative) {
    return Math.abs(found - expected) <= relative * (1 + Math.abs(expected));
  }

  private void compare(
      String what,
      double expected,
      double found,
      double relative,
      ToDoubleFunction<Weights> exact) {
    assertTrue(Double.isFinite(expected), "the oracle overflows in " + what);
    if (isClose(expected, found, relative)) {
      return;
    }
    illConditioned = true;
    double spread = 0;
    for (int nudge = 1; nudge <= NUDGES; nudge++) {
      Weights nudged = weights.plus(ROUNDINGS, Weights.random(seed + nudge));
      spread = Math.max(spread, Math.abs(exact.applyAsDouble(nudged) - expected));
    }
    assertEquals(expected, found, relative * (1 + Math.abs(expected)) + spread, what);
  }
}
