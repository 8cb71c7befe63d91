package dev.ndtt.typed;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ndtt.compiler.ModelJar;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.model.Model;
import dev.ndtt.model.Score;
import dev.ndtt.model.Scoring;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens a jar that the first release packed: {@code typed/match.ndtt} with its facade, its facts
 * and trained weights. Never build it again. If a test here fails, users' jars have stopped
 * working.
 */
class FrozenJarTest {
  private static final Path FROZEN = Path.of("src/test/resources/frozen/jar-1");
  private static final Path JAR = FROZEN.resolve("match.jar");

  @Test
  void scoresAsItDid() {
    List<String> warnings = new ArrayList<>();
    Model model = Model.builder(ModelJar.open(JAR)).warnings(warnings::add).build();
    EventLog log = EventLog.read(FROZEN.resolve("match.jsonl"), LogFormat.DEFAULT, warnings::add);
    Score score = model.score(log, Scoring.DEFAULT.withMidpoints(4));
    assertEquals(8, score.events());
    assertEquals(-20.270980, score.eventTerm(), 1e-4);
    assertEquals(6.598115, score.integral(), 1e-4);
    assertEquals(List.of(), warnings.stream().filter(line -> line.startsWith("warning")).toList());
  }

  @Test
  void itsFacadeServesAnApplication(@TempDir Path folder) throws Exception {
    assertEquals(0.0357733, Clients.run(JAR, folder), 1e-6);
  }
}
