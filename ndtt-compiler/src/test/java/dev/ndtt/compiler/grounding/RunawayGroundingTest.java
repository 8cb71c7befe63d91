package dev.ndtt.compiler.grounding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class RunawayGroundingTest {
  /** Grounds a billion facts, and prints the refusal. */
  public static void main(String[] args) {
    StringBuilder text = new StringBuilder("\ntriple(X, Y, Z) :- n(X), n(Y), n(Z).\n");
    for (int i = 0; i < 1000; i++) {
      text.append("n(").append(i).append(").\n");
    }
    try {
      new CheckedDatabase(text.toString());
    } catch (NdttException e) {
      System.out.print(e.getMessage());
    }
  }

  @Test
  void exhaustedMemoryIsLaidAtTheRule() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                RunawayGroundingTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
    assertTrue(output.contains("test.ndtt:2: triple/3 has more facts than fit in"), output);
  }
}
