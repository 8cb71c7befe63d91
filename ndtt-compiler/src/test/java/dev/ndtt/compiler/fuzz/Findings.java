package dev.ndtt.compiler.fuzz;

import dev.ndtt.NdttException;
import java.util.Optional;
import java.util.function.Supplier;

/** What the fuzz targets insist on. They run without JUnit, so these throw by themselves. */
final class Findings {
  private Findings() {}

  static void checkSame(Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError("expected " + expected + " but got " + actual);
    }
  }

  static void checkNames(String file, NdttException refusal) {
    String message = refusal.getMessage();
    if (!message.startsWith(file) || message.length() == file.length()) {
      throw new AssertionError("a refusal must name the file and the cause", refusal);
    }
  }

  static <T> Optional<T> unlessRefused(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (NdttException e) {
      return Optional.empty();
    }
  }
}
