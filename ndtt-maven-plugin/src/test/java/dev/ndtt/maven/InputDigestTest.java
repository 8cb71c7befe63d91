package dev.ndtt.maven;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputDigestTest {
  @Test
  void coversTheMaskBesideAPickle(@TempDir Path folder) throws IOException {
    List<String> words = List.of("--dev=dev.pkl");
    Files.writeString(folder.resolve("dev.pkl"), "(lp0\n.");
    Path mask = Files.writeString(folder.resolve("dev_mask.pkl"), "(lp0\nF1.0\na.");
    String before = InputDigest.of(words, folder, List.of());
    assertEquals(before, InputDigest.of(words, folder, List.of()));

    Files.writeString(mask, "(lp0\nF2.0\na.");
    assertNotEquals(before, InputDigest.of(words, folder, List.of()));
  }
}
