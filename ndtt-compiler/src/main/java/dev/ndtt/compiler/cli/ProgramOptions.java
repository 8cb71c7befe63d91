package dev.ndtt.compiler.cli;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.ModelJar;
import dev.ndtt.compiler.ProgramCache;
import dev.ndtt.compiler.ast.Limits;
import dev.ndtt.compiler.check.Overrides;
import dev.ndtt.compiler.diagnostic.SourceFile;
import dev.ndtt.data.Facts;
import dev.ndtt.internal.text.TextFiles;
import dev.ndtt.spi.CompiledProgram;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/** The operand {@code MODEL}, and the flags that complete or override its program. */
public final class ProgramOptions {
  public static final Flag FACTS =
      new Flag("facts", "FILE", "input facts: a file, a table or a folder; may be repeated");
  public static final Flag TIME =
      new Flag("time", "continuous|discrete", "override the program's kind of time");
  public static final Flag DIM =
      new Flag("dim", "N", "override all the program's dimensions that are not 0");
  public static final Flag.Group GROUP = Flag.Group.of("The program", FACTS, TIME, DIM);

  private static final String DIM_KEY = "override.dim";
  private static final String TIME_KEY = "override.time";

  private final Arguments arguments;
  private final Map<String, String> given = new TreeMap<>();

  /** Reads the flags, and refuses bad values before any work is done. */
  public ProgramOptions(Arguments arguments) {
    this.arguments = arguments;
    arguments
        .value(DIM, "a whole number from 0 to " + Limits.DIMENSION, ProgramOptions::dimension)
        .ifPresent(dimension -> given.put(DIM_KEY, dimension.toString()));
    arguments.choice(TIME).ifPresent(time -> given.put(TIME_KEY, time));
  }

  private static int dimension(String text) {
    int dimension = Arguments.toInteger(text, 0);
    if (dimension > Limits.DIMENSION) {
      throw new IllegalArgumentException(text);
    }
    return dimension;
  }

  /** Returns the overrides for a weights file to remember: those given, else those it had. */
  public Map<String, String> metadata(Map<String, String> remembered) {
    Map<String, String> entries = new TreeMap<>(remembered);
    entries.keySet().removeIf(key -> !key.equals(DIM_KEY) && !key.equals(TIME_KEY));
    entries.putAll(given);
    return entries;
  }

  /** Returns the overrides that were given, else those in a weights file's metadata. */
  public Overrides overrides(Map<String, String> remembered) {
    Map<String, String> entries = metadata(remembered);
    String dim = entries.get(DIM_KEY);
    try {
      return new Overrides(
          dim == null ? OptionalInt.empty() : OptionalInt.of(dimension(dim)),
          Optional.ofNullable(entries.get(TIME_KEY)).map("discrete"::equals));
    } catch (IllegalArgumentException e) {
      throw new NdttException("the weights remember a --dim that cannot be: " + dim, e);
    }
  }

  /**
   * Compiles a program, or opens a jar.
   *
   * @param model a file of rules, {@code FILE.jar}, or {@code FILE.jar#Class}
   * @param remembered the metadata of the weights that will go with it
   */
  public CompiledProgram load(String model, Map<String, String> remembered, Console console) {
    JarOperand jar = JarOperand.parse(model).orElse(null);
    if (jar == null) {
      SourceFile source = source(model, console);
      return ProgramCache.forUser().load(source, overrides(remembered), console::warn);
    }
    if (!given.isEmpty()) {
      throw new UsageException(
          "a jar is compiled already; give " + DIM + " and " + TIME + " to ndtt-compile");
    }
    return ModelJar.open(Arguments.toPath(jar.file()), jar.program());
  }

  /** Tells whether the operand names a jar, and not a file of rules. */
  public static boolean isJar(String model) {
    return JarOperand.parse(model).isPresent();
  }

  /** Reads a file of rules. */
  public static SourceFile source(String name, Console console) {
    if (name.matches("(?is).*\\.(csv|tsv|jsonl?|pkl|gz|safetensors)")) {
      throw new UsageException(name + " is no file of rules; name the program, as in rules.ndtt");
    }
    Path file = Arguments.toPath(name);
    return new SourceFile(TextFiles.name(file), TextFiles.read(file, console::warn));
  }

  /** Reads the files of all {@code --facts} flags; is empty if there is no such flag. */
  public Optional<Facts> facts(Console console) {
    return arguments.texts(FACTS).stream()
        .map(name -> Facts.read(Arguments.toPath(name), console::warn))
        .reduce(Facts::plus);
  }
}
