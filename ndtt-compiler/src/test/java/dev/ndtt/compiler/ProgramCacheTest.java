package dev.ndtt.compiler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.internal.schema.SchemaCodec;
import dev.ndtt.spi.CompiledProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ProgramCacheTest {
  private static final SourceFile SOURCE =
      new SourceFile("a.ndtt", ":- embed(unused, 2). :- event(e, 3). e :- on. on <- init.");

  @TempDir Path root;
  private final List<String> warnings = new ArrayList<>();

  /** Loads the program in a process of its own, from the cache that the environment names. */
  public static void main(String[] args) {
    ProgramCache.forUser().load(SOURCE, Overrides.NONE, System.out::println);
  }

  @Test
  void twoProcessesShareItAndAHitLoadsNoCompiler() throws Exception {
    Process first = start("first.log");
    Process second = start("second.log");
    assertEquals(List.of(0, 0), List.of(first.waitFor(), second.waitFor()));
    assertEquals(1, entries().size());
    String misses = log("first.log") + log("second.log");

    assertEquals(0, start("hit.log").waitFor());
    String hit = log("hit.log");
    assertTrue(hit.contains("a.ndtt:1:"), "the warning is replayed");
    for (String heavy : List.of("org.antlr.", "com.palantir.javapoet.", "com.sun.tools.javac.")) {
      assertTrue(misses.contains(heavy), heavy);
      assertFalse(hit.contains(heavy), heavy);
    }
  }

  @Test
  void textAndOverridesMakeTheKey() throws IOException {
    assertEquals(3, dimension(load(SOURCE, Overrides.NONE)));
    assertEquals(5, dimension(load(SOURCE, new Overrides(OptionalInt.of(5), Optional.empty()))));
    SourceFile edited = new SourceFile("a.ndtt", SOURCE.text().replace('3', '4'));
    assertEquals(4, dimension(load(edited, Overrides.NONE)));
    assertEquals(3, dimension(load(SOURCE, Overrides.NONE)));
    assertEquals(3, entries().size());
  }

  @Test
  void anotherBuildHasAnotherStamp() throws IOException {
    Path code = Files.writeString(root.resolve("A.class"), "one");
    String before = Build.stamp(root);
    Files.setLastModifiedTime(code, FileTime.fromMillis(0));
    assertNotEquals(before, Build.stamp(root));
    assertNotEquals(
        Build.stamp(Build.location(Test.class)), Build.stamp(Build.location(Nullable.class)));
  }

  @Test
  void damagedEntryIsRebuilt() throws IOException {
    load(SOURCE, Overrides.NONE);
    Path entry = entries().get(0);
    byte[] good = Files.readAllBytes(entry);
    byte[] flipped = good.clone();
    flipped[good.length / 2] ^= 1;
    for (byte[] bad : List.of(new byte[0], Arrays.copyOf(good, good.length - 1), flipped)) {
      Files.write(entry, bad);
      assertEquals(3, dimension(load(SOURCE, Overrides.NONE)));
      assertArrayEquals(good, Files.readAllBytes(entry));
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has no POSIX permissions")
  void isPrivateOrUnused() throws IOException {
    load(SOURCE, Overrides.NONE);
    Path folder = root.resolve("programs");
    assertEquals("rwx------", PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)));

    Files.delete(entries().get(0));
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    warnings.clear();
    assertEquals(3, dimension(load(SOURCE, Overrides.NONE)));
    assertEquals(List.of(), entries());
    assertTrue(warnings.get(0).contains("other users can write to it"), warnings.get(0));
  }

  @Test
  void runGoesOnWithoutAPlaceForIt() throws IOException {
    Files.writeString(root.resolve("programs"), "a file");
    assertEquals(3, dimension(load(SOURCE, Overrides.NONE)));
    assertTrue(warnings.get(0).startsWith("note: compiled programs are not cached"));
  }

  @Test
  void leastUsedEntriesGo() throws IOException {
    Path folder = root.resolve("programs");
    PrivateFolder.prepare(folder);
    for (int i = 0; i < ProgramCache.MOST_ENTRIES; i++) {
      Path entry = Files.createFile(folder.resolve("%064x".formatted(i)));
      Files.setLastModifiedTime(entry, FileTime.fromMillis(1000L * (i + 1)));
    }
    load(SOURCE, Overrides.NONE);
    assertEquals(ProgramCache.MOST_ENTRIES, entries().size());
    assertFalse(Files.exists(folder.resolve("0".repeat(64))));
  }

  @Test
  void errorsAreThrownAndNotKept() throws IOException {
    SourceFile wrong = new SourceFile("b.ndtt", "p(X) :- q.");
    String message =
        assertThrows(NdttException.class, () -> load(wrong, Overrides.NONE)).getMessage();
    assertTrue(message.contains("b.ndtt:1:3: error:"), message);
    assertEquals(List.of(), entries());
  }

  @Test
  void environmentChoosesTheFolder() {
    String base = root.toString();
    assertEquals(root, ProgramCache.root(Map.of("NDTT_CACHE", base, "XDG_CACHE_HOME", base)));
    assertEquals(root.resolve("ndtt"), ProgramCache.root(Map.of("XDG_CACHE_HOME", base)));
    assertEquals(
        root.resolve(".cache/ndtt"),
        ProgramCache.root(Map.of("XDG_CACHE_HOME", "x", "HOME", base)));
  }

  private CompiledProgram load(SourceFile source, Overrides overrides) {
    return new ProgramCache(root).load(source, overrides, warnings::add);
  }

  private static int dimension(CompiledProgram program) throws IOException {
    return SchemaCodec.read(program.open(CompiledProgram.SCHEMA)).rules().get(0).dimension();
  }

  private List<Path> entries() throws IOException {
    try (Stream<Path> files = Files.list(root.resolve("programs"))) {
      return files.toList();
    }
  }

  private Process start(String log) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-verbose:class",
            "-cp",
            System.getProperty("java.class.path"),
            ProgramCacheTest.class.getName());
    builder.environment().put("NDTT_CACHE", root.toString());
    return builder.redirectErrorStream(true).redirectOutput(root.resolve(log).toFile()).start();
  }

  private String log(String name) throws IOException {
    return Files.readString(root.resolve(name));
  }
}
