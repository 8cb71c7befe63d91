package dev.ndtt.compiler.emit.java;

import dev.ndtt.NdttException;
import java.util.Locale;
import java.util.Set;
import javax.lang.model.SourceVersion;

/**
 * The Java name of a program. The typed facade of {@code com.example.Football} has that name; its
 * tables, joins and resources are in the package {@code com.example.football_rules}.
 *
 * @param packageName empty for the unnamed package
 */
public record ProgramName(String packageName, String className) {
  /** The simple name of the class that implements {@link dev.ndtt.spi.CompiledProgram}. */
  public static final String ENTRY = "GeneratedProgram";

  private static final String SUFFIX = "_rules";
  private static final Set<String> RESTRICTED =
      Set.of("var", "yield", "record", "sealed", "permits");

  /**
   * Checks the name.
   *
   * @throws NdttException if Java does not allow it
   */
  public ProgramName {
    if (!packageName.isEmpty() && !SourceVersion.isName(packageName)) {
      throw new NdttException(
          "\"" + packageName + "\" is not a Java package name, such as com.example");
    }
    if ((packageName + ".").startsWith("java.")) {
      throw new NdttException("the package " + packageName + " belongs to Java; choose another");
    }
    if (!SourceVersion.isName(className)
        || className.contains(".")
        || RESTRICTED.contains(className)) {
      throw new NdttException("\"" + className + "\" is not a Java class name, such as Football");
    }
  }

  /** Names a program after its file: {@code taxi-rides.ndtt} gives {@code TaxiRides}. */
  public static ProgramName forFile(String packageName, String fileName) {
    int start = Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1;
    int dot = fileName.lastIndexOf('.');
    String stem = fileName.substring(start, dot > start ? dot : fileName.length());
    return new ProgramName(packageName, Identifiers.upperCamel(stem, "Program"));
  }

  /** Splits a name such as {@code com.example.Football}. */
  public static ProgramName parse(String qualified) {
    int dot = qualified.lastIndexOf('.');
    return new ProgramName(qualified.substring(0, Math.max(dot, 0)), qualified.substring(dot + 1));
  }

  /** Tells whether a package is named as {@link #rulesPackage} names them. */
  public static boolean isRulesPackage(String name) {
    return name.endsWith(SUFFIX);
  }

  /** Returns a qualified name whose {@link #rulesPackage} is the given one. */
  public static String ofRulesPackage(String name) {
    int start = name.lastIndexOf('.') + 1;
    String words = name.substring(start, name.length() - SUFFIX.length());
    return name.substring(0, start) + Identifiers.upperCamel(words, "Program");
  }

  /** Returns the qualified name of the typed facade. */
  public String facadeClass() {
    return qualify(className);
  }

  /** Returns the package of the tables, the joins and the resources. */
  public String rulesPackage() {
    String words = className.replaceAll("(?<=.)(?=[A-Z])", " ");
    return qualify(Identifiers.snake(words, "program").toLowerCase(Locale.ROOT) + SUFFIX);
  }

  /** Returns the qualified name of the class that implements the runtime's contract. */
  public String entryClass() {
    return rulesPackage() + "." + ENTRY;
  }

  /** Returns the path of one of the program's resources within a jar or a class folder. */
  public String resourcePath(String resource) {
    return rulesPackage().replace('.', '/') + "/" + resource;
  }

  private String qualify(String name) {
    return packageName.isEmpty() ? name : packageName + "." + name;
  }
}
