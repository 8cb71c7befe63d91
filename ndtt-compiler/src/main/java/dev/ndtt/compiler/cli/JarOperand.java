package dev.ndtt.compiler.cli;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A {@code MODEL} of the form {@code FILE.jar} or {@code FILE.jar#Class}. */
record JarOperand(String file, @Nullable String program) {
  private static final Pattern FORM = Pattern.compile("(?is)(.*\\.jar)(?:#([^/\\\\]+))?");

  /** Is empty for a word that names no jar. */
  static Optional<JarOperand> parse(String word) {
    Matcher jar = FORM.matcher(word);
    return jar.matches()
        ? Optional.of(new JarOperand(jar.group(1), jar.group(2)))
        : Optional.empty();
  }
}
