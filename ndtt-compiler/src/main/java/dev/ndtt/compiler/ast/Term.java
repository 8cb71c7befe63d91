package dev.ndtt.compiler.ast;

import dev.ndtt.compiler.diagnostic.Span;
import dev.ndtt.internal.read.Spelling;

/** An argument of an atom, or a side of a test. It prints as a program would spell it. */
public sealed interface Term {
  /** Returns where it was written. */
  Span span();

  /** A name, an integer, quoted text or a ground term, by its text without quotes. */
  record Constant(String text, Span span) implements Term {
    @Override
    public String toString() {
      return Spelling.constant(text);
    }
  }

  /** A variable. Each bare {@code _} has a name of its own, which no program can write. */
  record Variable(String name, Span span) implements Term {
    private static final String ANONYMOUS = "_#";

    /** Returns the variable of a bare {@code _}, given a number that no other one has. */
    public static Variable anonymous(int serial, Span span) {
      return new Variable(ANONYMOUS + serial, span);
    }

    /** Tells whether it was written as a bare {@code _}. */
    public boolean isAnonymous() {
      return name.startsWith(ANONYMOUS);
    }

    @Override
    public String toString() {
      return isAnonymous() ? "_" : name;
    }
  }

  /** The {@code *} in the head of a launching rule. Anywhere else, {@code *} is a constant. */
  record NewEntity(Span span) implements Term {
    @Override
    public String toString() {
      return "*";
    }
  }
}
