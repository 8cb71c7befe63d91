package dev.ndtt.train;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.model.Model;
import dev.ndtt.model.Score;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SilencesTest {
  /** At the likelihood's maximum, a model expects as many events as there were. */
  @Test
  void aSilenceCountsInFullThoughFewWindowsHoldOne() {
    Random random = new Random(1);
    Sequence.Builder rows = Sequence.builder("1");
    double time = 0;
    for (int row = 1; row <= 2_000; row++) {
      time += random.nextExponential() * (row % 200 == 50 ? 20_000 : 1);
      rows.add(time, "click");
    }
    EventLog log = EventLog.of(List.of(rows.build()));
    Model model = Model.builder(Compiler.load(":- event(click). click.")).build();

    Score score = Trainer.of(model).window(20).train(log).model().score(log);

    double excess = score.integral() / score.events();
    assertTrue(excess > 0.5 && excess < 2, "it expects " + excess + " times the events");
  }
}
