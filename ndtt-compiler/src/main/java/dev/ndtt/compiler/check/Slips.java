package dev.ndtt.compiler.check;

import dev.ndtt.internal.text.NearNames;
import java.util.Locale;

/**
 * Tells when two names that are both legal are so alike that one was probably meant as the other.
 */
final class Slips {
  private static final int SHORTEST = 4;
  private static final int LONGEST = 100;

  private Slips() {}

  /**
   * Tells whether two names differ in case or by one slip of the fingers. Short names do not count,
   * nor do the members of a series, such as Team1 and Team2 or TeamA and TeamB.
   */
  static boolean isSlip(String a, String b) {
    int length = Math.max(a.length(), b.length());
    return length >= SHORTEST
        && length <= LONGEST
        && Math.abs(a.length() - b.length()) <= 1
        && NearNames.edits(a.toLowerCase(Locale.ROOT), b.toLowerCase(Locale.ROOT)) <= 1
        && !stem(a).equals(stem(b));
  }

  private static String stem(String name) {
    return name.replaceAll("[0-9]+|(?<=[a-z_])[A-Z]$|(?<=_)[a-z]$|^[A-Z](?=[A-Z][a-z])", "");
  }
}
