package dev.ndtt.train;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.model.Model;
import dev.ndtt.spi.CompiledProgram;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/** A small program with drifting cells, pooling and named tensors, and logs for it. */
public final class Examples {
  public static final String VISITS =
      """
      :- embed(guest, 4).
      :- embed(inn, 4).
      :- event(visit, 2).
      name(ann). name(bo). name(cy).
      place(ritz). place(lodge).
      guest(G) <- init, name(G) :: start(G).
      inn(I) <- init, place(I).
      visit(G, I) :- guest(G), inn(I).
      guest(G) <- visit(G, I).
      inn(I) <- visit(G, I), guest(Other).
      """;

  private static final CompiledProgram COMPILED = Compiler.load(VISITS);
  private static final List<String> GUESTS = List.of("ann", "bo", "cy");

  private Examples() {}

  /** Returns the model with its initial weights. */
  public static Model model() {
    return builder(line -> {}).build();
  }

  public static Model.Builder builder(Consumer<String> warnings) {
    return Model.builder(COMPILED).warnings(warnings);
  }

  /** Returns visits in which the guests mostly take turns. */
  public static EventLog visits(long seed, int sequences, int rows) {
    return visits(seed, sequences, rows, time -> time);
  }

  /** Returns the same visits on another clock. */
  public static EventLog visits(long seed, int sequences, int rows, DoubleUnaryOperator clock) {
    Random random = new Random(seed);
    List<Sequence> all = new ArrayList<>();
    for (int s = 0; s < sequences; s++) {
      Sequence.Builder sequence = Sequence.builder("s" + s).add(clock.applyAsDouble(0), "init");
      double time = 0;
      int guest = 0;
      for (int row = 0; row < rows; row++) {
        time += (guest == 0 ? 0.2 : 1) * (0.1 + random.nextDouble());
        guest = random.nextDouble() < 0.8 ? (guest + 1) % 3 : random.nextInt(3);
        String inn = random.nextDouble() < 0.7 ? "ritz" : "lodge";
        sequence.add(clock.applyAsDouble(time), "visit(" + GUESTS.get(guest) + "," + inn + ")");
      }
      all.add(sequence.build());
    }
    return EventLog.of(all);
  }

  /** Returns the bytes of a model's weights file. */
  static byte[] bytes(Model model) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      model.save(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
