package dev.ndtt.compiler.emit.java;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Makes ASCII identifiers in Java's style from any text. Where none results, a fallback stands. */
final class Identifiers {
  /** Leaves room in a file name for suffixes and enclosing classes. */
  private static final int LONGEST = 80;

  private Identifiers() {}

  static String upperCamel(String text, String fallback) {
    return words(text, fallback).stream()
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(joining());
  }

  static String lowerCamel(String text, String fallback) {
    String name = upperCamel(text, fallback);
    return name.equals(name.toUpperCase(Locale.ROOT))
        ? name.toLowerCase(Locale.ROOT)
        : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }

  /** Joins the words with underscores, and keeps their case. */
  static String snake(String text, String fallback) {
    return String.join("_", words(text, fallback)).replaceAll("(?<=[a-z])(?=[A-Z])", "_");
  }

  private static List<String> words(String text, String fallback) {
    String start = text.substring(0, Math.min(text.length(), LONGEST));
    String unaccented = Normalizer.normalize(start, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    String words = unaccented.replaceAll("[^A-Za-z0-9]+", " ").strip();
    boolean usable = !words.isEmpty() && !Character.isDigit(words.charAt(0));
    return Arrays.asList((usable ? words : fallback + " " + words).split(" "));
  }
}
