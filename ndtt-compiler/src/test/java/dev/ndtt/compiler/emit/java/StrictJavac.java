package dev.ndtt.compiler.emit.java;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import javax.tools.JavaFileObject;

/** Compiles generated code under all of javac's warnings, and looks at what comes out. */
final class StrictJavac {
  private static final int HOTSPOT_LIMIT = 8000;

  private StrictJavac() {}

  static Compilation compile(Map<String, String> sources) {
    return Compiler.javac()
        .withOptions("-Xlint:all,-path", "-Xdoclint:all/protected", "-proc:none")
        .compile(
            sources.entrySet().stream()
                .map(
                    file ->
                        JavaFileObjects.forSourceString(
                            file.getKey().replaceAll("\\.java$", "").replace('/', '.'),
                            file.getValue()))
                .toList());
  }

  /** Asserts ASCII, no internal class, names apart beyond case, no warnings, and short methods. */
  static void assertSound(Map<String, String> sources) {
    sources.forEach((path, text) -> assertTrue(text.chars().allMatch(c -> c < 127), path));
    sources.forEach((path, text) -> assertFalse(text.contains("dev.ndtt.internal"), path));
    Compilation compiled = compile(sources);
    assertThat(compiled).succeededWithoutWarnings();
    assertEquals(
        compiled.generatedFiles().size(),
        compiled.generatedFiles().stream()
            .map(file -> file.getName().toLowerCase(Locale.ROOT))
            .distinct()
            .count());
    for (JavaFileObject file : compiled.generatedFiles()) {
      int longest = longestMethod(file);
      assertTrue(0 < longest || file.getName().contains("$"), file.getName());
      assertTrue(longest < HOTSPOT_LIMIT, file.getName() + " has a method of " + longest);
    }
  }

  /** Reads a class file as in chapter 4 of the Java Virtual Machine Specification. */
  static int longestMethod(JavaFileObject file) {
    try (DataInputStream in = new DataInputStream(file.openInputStream())) {
      in.skipNBytes(8);
      String[] texts = constantPool(in);
      in.skipNBytes(6);
      in.skipNBytes(2L * in.readUnsignedShort());
      int inFields = longestCode(in, texts);
      return Math.max(inFields, longestCode(in, texts));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String[] constantPool(DataInputStream in) throws IOException {
    String[] texts = new String[in.readUnsignedShort()];
    for (int i = 1; i < texts.length; i++) {
      switch (in.readUnsignedByte()) {
        case 1 -> texts[i] = in.readUTF();
        case 7, 8, 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 5, 6 -> {
          in.skipNBytes(8);
          i++;
        }
        default -> in.skipNBytes(4);
      }
    }
    return texts;
  }

  private static int longestCode(DataInputStream in, String[] texts) throws IOException {
    int longest = 0;
    for (int members = in.readUnsignedShort(); members > 0; members--) {
      in.skipNBytes(6);
      for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
        boolean code = texts[in.readUnsignedShort()].equals("Code");
        int length = in.readInt();
        if (code) {
          in.skipNBytes(4);
          longest = Math.max(longest, in.readInt());
        }
        in.skipNBytes(code ? length - 8 : length);
      }
    }
    return longest;
  }
}
