package dev.ndtt.infer;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.live.Selection;
import dev.ndtt.internal.read.Spelling;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An atom with blanks, such as {@code watch(ann,_)}. A functor alone matches its atoms of any
 * arity, and {@code _} alone matches all atoms. Immutable.
 */
public final class AtomPattern {
  /** Matches every atom. */
  public static final AtomPattern ANY = new AtomPattern(Selection.ALL);

  private final Selection selection;

  AtomPattern(Selection selection) {
    this.selection = selection;
  }

  /**
   * Reads a pattern, in which {@code _} stands for any constant.
   *
   * @throws NdttException if it is malformed, or has a capitalised word outside quotes, which a
   *     program would take for a variable and a log for a constant
   */
  public static AtomPattern parse(String text) {
    return new AtomPattern(Selection.parse(text, null));
  }

  /** Returns the pattern with these constants, each taken as it stands; null stands for any. */
  public static AtomPattern of(String functor, @Nullable String... arguments) {
    return new AtomPattern(
        new Selection(
            Atom.of(functor).functor(),
            Arrays.stream(arguments)
                .map(argument -> Optional.ofNullable(argument).map(Spelling::normalise))
                .toList()));
  }

  /** Tells whether an atom matches. */
  public boolean matches(Atom atom) {
    return selection.matches(atom);
  }

  Selection selection() {
    return selection;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AtomPattern pattern && selection.equals(pattern.selection);
  }

  @Override
  public int hashCode() {
    return selection.hashCode();
  }

  /** Returns the spelling that {@link #parse} reads back. */
  @Override
  public String toString() {
    return selection.toString();
  }
}
