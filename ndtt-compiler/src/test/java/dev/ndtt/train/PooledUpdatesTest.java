package dev.ndtt.train;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Sequence;
import dev.ndtt.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PooledUpdatesTest {
  @Test
  void aCellThatEachEventUpdatesManyTimesDoesNotExplode() {
    String program =
        """
        :- embed(show, 4). :- embed(tag, 4). :- event(watch).
        tag(1). tag(2). tag(3). tag(4). tag(5). tag(6). tag(7). tag(8). tag(9).
        watch :- show.
        show <- init.
        show <- watch, tag(_).
        """;
    Sequence.Builder rows = Sequence.builder("1");
    for (int row = 1; row <= 300; row++) {
      // Bursts leave the cell no time to decay.
      rows.add(row / 100 * 100 + row * 0.01, "watch");
    }
    List<String> warnings = new ArrayList<>();
    Model model = Model.builder(Compiler.load(program)).warnings(warnings::add).build();
    Trainer.of(model).epochs(2).window(300).train(EventLog.of(List.of(rows.build())));
    assertEquals(List.of(), warnings);
  }
}
