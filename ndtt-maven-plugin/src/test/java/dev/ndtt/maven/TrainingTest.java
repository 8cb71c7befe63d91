package dev.ndtt.maven;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingTest {
  @TempDir Path folder;

  @Test
  void trainsWithTheCollectorThatTheUserChose() throws IOException {
    Files.writeString(folder.resolve("bell.ndtt"), ":- event(ring). ring.");
    Files.writeString(folder.resolve("log.csv"), "time,event\n1,ring\n3,ring\n");
    List<Path> classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .filter(Files::exists)
            .toList();
    var training =
        new Training(
            folder,
            folder.resolve("work"),
            classPath,
            List.of("-XX:+UseG1GC", "-XX:TieredStopAtLevel=1"));
    Path weights =
        training.weights(
            List.of("bell.ndtt", "--data=log.csv", "--epochs=1"), new SystemStreamLog());
    assertTrue(Files.size(weights) > 0);
  }
}
