package dev.ndtt.compiler.cli;

import dev.ndtt.internal.text.NearNames;
import java.util.List;

/** The end of a message about a word that is not known. */
final class Suggestion {
  private Suggestion() {}

  /** Offers a known word that the given one begins, extends or misspells; else says nothing. */
  static String among(List<String> known, String word) {
    return known.stream()
        .filter(name -> word.length() > 2 && name.startsWith(word))
        .findFirst()
        .or(() -> NearNames.closest(word, known))
        .or(
            () ->
                known.stream()
                    .filter(name -> name.length() > 2 && word.startsWith(name))
                    .findFirst())
        .map(name -> "; did you mean " + name + "?")
        .orElse("");
  }
}
