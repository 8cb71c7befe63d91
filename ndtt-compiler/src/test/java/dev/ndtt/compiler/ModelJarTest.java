package dev.ndtt.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.compiler.emit.java.ProgramName;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Facts;
import dev.ndtt.spi.CompiledProgram;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class ModelJarTest {
  private static final String SHOP = ":- event(buy, 1). :- input(item/1). buy(X) :- item(X).";
  private static final String CLOCK = ":- event(ring, 1). ring.";
  private static final String FOLDER = "com/example/shop_rules/";

  @TempDir Path folder;

  @Test
  void packsWeightsAndFactsReproducibly() throws IOException {
    Path weights = Files.writeString(folder.resolve("w"), "stand-in");
    Facts facts = Facts.of(List.of(Atom.of("item", "Th\u00e9 vert")));
    for (String name : List.of("a.jar", "b.jar")) {
      new ModelJarWriter().add(compile("Shop", SHOP), weights, facts).write(folder.resolve(name));
    }
    assertEquals(-1, Files.mismatch(folder.resolve("a.jar"), folder.resolve("b.jar")));

    CompiledProgram program = ModelJar.open(folder.resolve("a.jar"));
    assertEquals(SHOP, text(program, CompiledProgram.SOURCE));
    assertEquals("stand-in", text(program, CompiledProgram.WEIGHTS));
    assertEquals("item(\"Th\u00e9 vert\").\n", text(program, CompiledProgram.FACTS));
  }

  @Test
  void twoProgramsShareAPackageAndAJar() throws IOException {
    Path jar = folder.resolve("both.jar");
    ModelJarWriter writer =
        new ModelJarWriter()
            .add(compile("Shop", SHOP), null, Facts.NONE)
            .add(compile("AlarmClock", CLOCK), null, Facts.NONE);
    writer.write(jar);
    assertEquals(SHOP, text(ModelJar.open(jar, "com.example.Shop"), CompiledProgram.SOURCE));
    CompiledProgram clock = ModelJar.open(jar, "AlarmClock");
    assertEquals(CLOCK, text(clock, CompiledProgram.SOURCE));
    assertThrows(FileNotFoundException.class, () -> clock.open(CompiledProgram.WEIGHTS));
    assertRefused("com.example.AlarmClock, com.example.Shop", () -> ModelJar.open(jar));
    assertRefused("holds no program Bank", () -> ModelJar.open(jar, "Bank"));
    assertRefused("two programs", () -> writer.add(compile("Shop", CLOCK), null, Facts.NONE));

    List<String> served = new ArrayList<>();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
      for (CompiledProgram program : ServiceLoader.load(CompiledProgram.class, loader)) {
        served.add(text(program, CompiledProgram.SOURCE));
      }
    }
    assertEquals(List.of(CLOCK, SHOP), served);
  }

  @Test
  void refusesWhatIsNoModelJar() throws IOException {
    Path empty = folder.resolve("empty.jar");
    new ModelJarWriter().write(empty);
    Path text = Files.writeString(folder.resolve("text.jar"), "hello");
    assertRefused("holds no compiled program", () -> ModelJar.open(empty));
    assertRefused("is not a jar", () -> ModelJar.open(text));
    assertRefused("is a folder", () -> ModelJar.open(folder));
    assertRefused("no such file", () -> ModelJar.open(folder.resolve("absent.jar")));
  }

  @Test
  void refusesAJarThatDoesNotFit() throws IOException {
    Path jar = folder.resolve("shop.jar");
    new ModelJarWriter().add(compile("Shop", SHOP), null, Facts.NONE).write(jar);
    assertRefused(
        "newer NDTT", edited(jar, "schema.json", old -> "{\"format\":9}".getBytes(UTF_8)));
    assertRefused("lacks " + FOLDER + "schema.json", edited(jar, "schema.json", old -> null));
    assertRefused("do not fit this version", edited(jar, "ItemTable.class", old -> null));
    assertRefused("newer Java", edited(jar, "GeneratedProgram.class", ModelJarTest::fromTheFuture));
  }

  @Test
  void writesSourcesAndResourcesToAFolder() throws IOException {
    Compilation shop = compile("Shop", SHOP);
    shop.writeTo(folder);
    assertTrue(Files.readString(folder.resolve(FOLDER + "Rules.java")).contains("buy(X) :- item"));
    assertArrayEquals(
        shop.resources().get(FOLDER + "schema.json"),
        Files.readAllBytes(folder.resolve(FOLDER + "schema.json")));
  }

  @Test
  void javaWithoutACompilerIsToldWhatToDo() {
    assertRefused("needs a JDK", () -> Javac.compile(null, Map.of()));
  }

  private static byte[] fromTheFuture(byte[] classFile) {
    classFile[6] = 1;
    return classFile;
  }

  /** Opens a copy of a jar in which one file is changed, or deleted where the change gives null. */
  private Executable edited(Path jar, String file, UnaryOperator<byte[]> change)
      throws IOException {
    Path copy = Files.copy(jar, Files.createTempDirectory(folder, "copy").resolve("copy.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(copy)) {
      Path entry = zip.getPath(FOLDER + file);
      byte[] changed = change.apply(Files.readAllBytes(entry));
      Files.delete(entry);
      if (changed != null) {
        Files.write(entry, changed);
      }
    }
    return () -> ModelJar.open(copy);
  }

  private static void assertRefused(String words, Executable action) {
    String message = assertThrows(NdttException.class, action).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static Compilation compile(String name, String text) {
    return Compiler.compile(
        new SourceFile(name + ".ndtt", text), Overrides.NONE, new ProgramName("com.example", name));
  }

  private static String text(CompiledProgram program, String resource) throws IOException {
    try (InputStream in = program.open(resource)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
