package dev.ndtt.compiler.oracle;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.Compiler;
import dev.ndtt.compiler.emit.cuda.CudaEmitter;
import dev.ndtt.data.Facts;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.cuda.plan.Plan;
import dev.ndtt.internal.cuda.plan.Planner;
import dev.ndtt.internal.cuda.plan.Routines;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Integration;
import dev.ndtt.internal.score.Pass;
import dev.ndtt.internal.score.Recording;
import dev.ndtt.internal.score.Scorer;
import dev.ndtt.internal.score.Worker;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * The CUDA kernels of a program are specialised from its rules alone. They must have a routine for
 * all that its graphs turn out to hold, which planning a graph checks, with no need of a GPU.
 */
class RandomKernelsTest {
  private static final int PROGRAMS = Integer.getInteger("ndtt.random.programs", 10);
  private static final long FIRST_SEED = Long.getLong("ndtt.random.seed", 0);

  @Test
  void theKernelsFitTheGraphsOfRandomPrograms() {
    for (long seed = FIRST_SEED; seed < FIRST_SEED + PROGRAMS; seed++) {
      RandomCase drawn = RandomCase.draw(seed);
      Engine engine = engine(drawn.program().text(), Facts.of(drawn.program().inputs()));
      Scoring scoring = Scoring.DEFAULT.withTiesTogether(drawn.oracle().together());
      assertDoesNotThrow(
          () -> plan(engine, drawn.oracle().sequences(), scoring, source -> source),
          "seed " + seed + "\n" + drawn.program().text());
    }
  }

  @Test
  void kernelsThatDoNotFitAreRefused() {
    Engine engine =
        engine(
            ":- embed(a, 2). :- event(e, 0). k(1). k(2). a(X) <- init, k(X). e :- a(X).",
            Facts.NONE);
    assertEquals("lack a part of embed", refusal(engine, "CELLS=*/true", "CELLS=*/false"));
    assertEquals("lack a part of score", refusal(engine, "POOLS=*/true", "POOLS=*/false"));
    assertEquals("lack the routine dot_2", refusal(engine, "using dot_2", "using dot_3"));
    assertTrue(refusal(engine, "PLAN_FORMAT ", "PLAN_FORMAT 9").contains("another version"));
  }

  private static String refusal(Engine engine, String text, String replacement) {
    List<Sequence> log = List.of(Sequence.builder("s").add(1, "e").build());
    UnaryOperator<String> edit = source -> source.replace(text, replacement);
    return assertThrows(NdttException.class, () -> plan(engine, log, Scoring.DEFAULT, edit))
        .getMessage()
        .replace("the model's CUDA kernels ", "")
        .replace("; compile the program again with --cuda", "");
  }

  private static Engine engine(String program, Facts facts) {
    return Internals.engine(
        Model.builder(Compiler.load(program)).facts(facts).warnings(line -> {}).build());
  }

  private static void plan(
      Engine engine, List<Sequence> log, Scoring scoring, UnaryOperator<String> edit) {
    Routines routines = new Routines(edit.apply(CudaEmitter.emit(engine.program().schema())));
    Worker worker = new Worker(engine, engine.cpu());
    Recording recording = worker.recording();
    Pass pass =
        new Pass(engine, Internals.reading(scoring), Integration.TRAINING, Scorer.items(log), 0);
    float[] cells = {};
    while (!pass.isDone()) {
      pass.recordWindow(worker, 3, recording);
      cells = worker.run(recording, cells, 0, null);
      new Planner(new Plan(), routines, recording.graph(), cells, tensor -> 0, true)
          .write(worker.slots());
    }
  }
}
