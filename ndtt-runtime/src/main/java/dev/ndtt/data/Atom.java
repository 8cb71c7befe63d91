package dev.ndtt.data;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.AtomScanner;
import dev.ndtt.internal.read.Spelling;
import dev.ndtt.internal.text.Words;
import java.util.List;

/**
 * A ground atom, such as {@code watch(ann,"Blade Runner")}: an event or a fact.
 *
 * @param functor a word of letters, digits and underscores that does not start with a digit
 * @param arguments the constants, without their quotes; they are kept in Unicode form NFC
 */
public record Atom(String functor, List<String> arguments) {
  /**
   * Normalises the text and copies the list.
   *
   * @throws NdttException if the functor is not a word
   */
  public Atom {
    functor = Spelling.normalise(functor);
    if (!Spelling.isFunctor(functor)) {
      throw new NdttException(Words.quote(functor) + " cannot name an event or a fact");
    }
    String[] constants = arguments.toArray(new String[0]);
    for (int i = 0; i < constants.length; i++) {
      constants[i] = Spelling.normalise(constants[i]);
    }
    arguments = List.of(constants);
  }

  /** Returns the atom with these constants, each taken as it stands. */
  public static Atom of(String functor, String... arguments) {
    return new Atom(functor, List.of(arguments));
  }

  /**
   * Reads an atom as event logs spell it. Data has no variables, so {@code watch(Alice,Dune)} names
   * two constants; a nested term such as {@code cell(1, 2)} is one constant, spelt without spaces.
   *
   * @throws NdttException if the text is not one atom
   */
  public static Atom parse(String text) {
    return AtomScanner.parse(text);
  }

  /**
   * Returns the canonical spelling, which {@link #parse} reads back: no spaces, and each constant
   * bare where a program could write it so, else in double quotes.
   */
  @Override
  public String toString() {
    return Spelling.atom(functor, arguments);
  }
}
