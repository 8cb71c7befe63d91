package dev.ndtt.infer;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Facts;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.store.Safetensors;
import dev.ndtt.internal.store.Safetensors.Contents;
import dev.ndtt.internal.store.Safetensors.Entry;
import dev.ndtt.model.Model;
import dev.ndtt.spi.CompiledProgram;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Models whose weights are set by hand, so that their answers are known. */
public final class Handmade {
  private static final String CONSTANT =
      """
      :- event(buy, 0) : 0.
      :- event(leave, 0) : 0.
      buy(tea) :: tea.
      buy(jam) :: jam.
      leave :: leave.
      """;

  private static final String DRIFTING =
      """
      :- embed(mood, 2).
      :- event(call, 0) : 0.
      !mood <- call.
      mood <- init :: gates.
      mood <- call :: gates.
      call :- mood :: rate.
      """;

  private static final Map<String, CompiledProgram> COMPILED = new ConcurrentHashMap<>();

  private final String program;
  private final Map<String, Entry> tensors = new TreeMap<>();
  private final List<Atom> facts = new ArrayList<>();

  Handmade(String program) {
    this.program = program;
  }

  /** Returns buy(tea), buy(jam) and leave, at a half, three tenths and a fifth of a total rate. */
  static Model constant(double total) {
    return new Handmade(CONSTANT)
        .rate("tea", 0.5 * total)
        .rate("jam", 0.3 * total)
        .rate("leave", 0.2 * total)
        .model();
  }

  /**
   * After the start and after each call, two cells fall from 1 to 0, at a fast and a slow rate.
   * They give the score {@code bias + fastWeight * tanh(fast) + slowWeight * tanh(slow)}.
   */
  public record Drifting(
      double bias, double fastWeight, double fast, double slowWeight, double slow) {
    public Model model() {
      return new Handmade(DRIFTING)
          .tensor("gates", 14, 0, 0, 30, 30, 30, 30, 0, 0, 0, 0, 0, 0, score(fast), score(slow))
          .tensor("rate", 1, bias, fastWeight, slowWeight)
          .model();
    }

    public double intensity(double delay) {
      double score =
          bias
              + fastWeight * Math.tanh(Math.exp(-fast * delay))
              + slowWeight * Math.tanh(Math.exp(-slow * delay));
      return Math.log1p(Math.exp(score));
    }

    /** Returns the mean wait, by the midpoint rule on steps that grow by a ten-thousandth. */
    double meanWait() {
      double hazard = 0;
      double mean = 0;
      for (double delay = 0; hazard < 60; ) {
        double step = 1e-4 * (delay + 1e-3);
        double rise = step * intensity(delay + step / 2);
        mean += step * Math.exp(-hazard - rise / 2);
        hazard += rise;
        delay += step;
      }
      return mean;
    }
  }

  /** Returns a log of one sequence, from rows such as {@code 1.5 buy(tea)}. */
  static EventLog log(String... rows) {
    Sequence.Builder sequence = Sequence.builder("s");
    for (String row : rows) {
      int space = row.indexOf(' ');
      sequence.add(Double.parseDouble(row.substring(0, space)), row.substring(space + 1));
    }
    return EventLog.of(List.of(sequence.build()));
  }

  /** Gives the event whose full tensor has a name a constant intensity. */
  Handmade rate(String name, double intensity) {
    return tensor(name, 1, score(intensity));
  }

  Handmade tensor(String name, int rows, double... values) {
    float[] narrow = new float[values.length];
    IntStream.range(0, values.length).forEach(i -> narrow[i] = (float) values[i]);
    tensors.put(name, new Entry(List.of(rows, values.length / rows), narrow));
    return this;
  }

  /** Adds the input facts {@code functor(prefix0)}, {@code functor(prefix1)} and so on. */
  Handmade facts(String functor, String prefix, int count) {
    IntStream.range(0, count).forEach(i -> facts.add(Atom.of(functor, prefix + i)));
    return this;
  }

  Model model() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      Safetensors.write(bytes, new Contents(tensors, Map.of()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Model.builder(COMPILED.computeIfAbsent(program, Compiler::load))
        .weights(new ByteArrayInputStream(bytes.toByteArray()), "handmade")
        .facts(Facts.of(facts))
        .warnings(line -> {})
        .build();
  }

  /** The inverse of softplus. */
  private static double score(double intensity) {
    return intensity + Math.log(-Math.expm1(-intensity));
  }
}
