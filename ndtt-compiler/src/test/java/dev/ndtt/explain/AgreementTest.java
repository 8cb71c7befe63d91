package dev.ndtt.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.Atom;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.AtomPattern;
import dev.ndtt.infer.State;
import dev.ndtt.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Explanations search and replay on their own, so they are held against a live state. */
class AgreementTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "anonymous-litters",
        "core-dock-and-launch",
        "core-dock-wildcard",
        "core-event-cells",
        "core-negation",
        "cyclic-events",
        "cyclic-reachability",
        "groups-marks",
        "highway-chain"
      })
  void everyFactHasAReasonAndEveryOtherAtomAFailure(String name) throws IOException {
    Path folder = Path.of("src/test/resources/conformance", name);
    Model model =
        Model.builder(Compiler.load(Files.readString(folder.resolve("program.ndtt"))))
            .weights(folder.resolve("weights.safetensors"))
            .warnings(line -> {})
            .build();
    Sequence history =
        EventLog.read(folder.resolve("events.jsonl"), LogFormat.DEFAULT, line -> {})
            .sequences()
            .get(0);
    Set<Atom> everFacts = new HashSet<>();
    for (int row = 0; row < history.size(); row++) {
      double time = history.time(row) + 1e-6;
      State state = State.after(model, history.until(time));
      Explainer explainer = Explainer.at(model, history, time);
      everFacts.addAll(state.facts(AtomPattern.ANY));
      everFacts.forEach(atom -> compare(explainer.explain(atom), state, time));
    }
    assertFalse(everFacts.isEmpty());
  }

  private static void compare(Explanation explanation, State state, double time) {
    Atom atom = explanation.atom();
    assertEquals(state.holds(atom), explanation.holds(), atom.toString());
    if (explanation.holds()) {
      assertTrue(
          explanation.cell().isPresent() || !explanation.proofs().isEmpty(), atom.toString());
      explanation.grounds().forEach(ground -> assertTrue(state.holds(ground), ground.toString()));
    } else {
      assertFalse(explanation.failures().isEmpty(), atom.toString());
      assertEquals(List.of(), explanation.proofs());
    }
    explanation
        .intensity()
        .ifPresent(
            found ->
                assertEquals(state.intensity(atom, time), found.value(), 1e-5 * found.value()));
  }
}
