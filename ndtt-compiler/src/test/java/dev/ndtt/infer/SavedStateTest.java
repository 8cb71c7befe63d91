package dev.ndtt.infer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Facts;
import dev.ndtt.data.Sequence;
import dev.ndtt.model.Model;
import dev.ndtt.train.Examples;
import dev.ndtt.train.Trainer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedStateTest {
  /** States of format 1, at the end of the first sequence of a case. They are never rewritten. */
  private static final Path FROZEN = Path.of("src/test/resources/frozen/states");

  static byte[] bytes(State state) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      state.save(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  static State copy(Model model, State state) {
    return restore(model, bytes(state));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "anonymous-births",
        "anonymous-restaurant",
        "core-event-cells",
        "core-possession",
        "discrete-implied"
      })
  void everyVersionOpensTheStatesOfTheFirst(String name) {
    Case example = Case.named(name);
    State replayed = State.after(example.model(), example.log().sequences().get(0));
    State restored = State.restore(example.model(), FROZEN.resolve(name + ".state"));
    StateTest.assertSameAnswers(replayed, restored);
    assertEquals(future(example.model(), replayed), future(example.model(), restored));
  }

  @Test
  void aStateGoesWithItsModelThroughFiles(@TempDir Path folder) {
    Model trained = Trainer.of(Examples.model()).epochs(1).train(Examples.visits(1, 2, 5)).model();
    State state = State.start(trained);
    state.observe(1, "visit(ann,ritz)");
    state.save(folder.resolve("state"));
    trained.save(folder.resolve("weights"));
    Model loaded = Examples.builder(line -> {}).weights(folder.resolve("weights")).build();
    StateTest.assertSameAnswers(state, State.restore(loaded, folder.resolve("state")));
    assertThrows(NdttException.class, () -> State.restore(loaded, folder.resolve("absent")));
  }

  @Test
  void aStateKeepsNoHistory() {
    State state = State.start(Examples.model());
    int size = bytes(state).length;
    for (int i = 1; i <= 2000; i++) {
      state.observe(i, "visit(ann,ritz)");
    }
    assertEquals(size, bytes(state).length);
    assertArrayEquals(bytes(state), bytes(copy(Examples.model(), state)));
  }

  @Test
  void aStateIsRefusedByAnotherModel() {
    Case example = Case.named("core-possession");
    byte[] saved = bytes(State.start(example.model()));
    Atom first = example.facts().get(0);
    Model otherFacts = Model.builder(example.program()).facts(Facts.of(List.of(first))).build();
    assertRefused("another program", Examples.model(), saved);
    assertRefused("other input facts", otherFacts, saved);
    assertRefused("other weights", example.untrained(0), saved);
  }

  @Test
  void damageIsFoundWhereverItIs() {
    Model model = Examples.model();
    byte[] saved = bytes(State.start(model));
    for (int at = 0; at < saved.length; at++) {
      byte[] flipped = saved.clone();
      flipped[at] ^= 4;
      assertRefused("saved: ", model, flipped);
      assertRefused("saved: ", model, Arrays.copyOf(saved, at));
    }
    byte[] newer = saved.clone();
    newer[11] = 2;
    assertRefused("has format 2", model, newer);
  }

  private static List<Atom> future(Model model, State state) {
    Sequence sample = Sampler.of(model).withEvents(8).sample(state, 1).sequences().get(0);
    Atom[] events = new Atom[sample.size()];
    Arrays.setAll(events, sample::event);
    return List.of(events);
  }

  private static State restore(Model model, byte[] bytes) {
    return State.restore(model, new ByteArrayInputStream(bytes), "saved");
  }

  private static void assertRefused(String words, Model model, byte[] bytes) {
    String message =
        String.valueOf(assertThrows(NdttException.class, () -> restore(model, bytes)).getMessage());
    assertTrue(message.contains(words), message);
  }
}
