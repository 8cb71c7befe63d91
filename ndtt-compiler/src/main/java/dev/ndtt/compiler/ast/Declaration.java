package dev.ndtt.compiler.ast;

import dev.ndtt.compiler.diagnostic.Span;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A clause that starts with {@code :-}. It prints without that and without its full stop. */
public sealed interface Declaration {
  /** Returns where it was written. */
  Span span();

  /** What a declaration can say that a functor is. */
  enum Role {
    /** Its facts have embeddings. */
    EMBED,
    /** Its facts are possible events. */
    EVENT,
    /** It names groups of events. */
    EVENTGROUP;

    /** Returns the word that declares it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * {@code embed}, {@code event} or {@code eventgroup}.
   *
   * @param dimension empty where none was written
   * @param tau the name written for an event's time scale
   */
  record Functor(Role role, String functor, OptionalInt dimension, @Nullable Atom tau, Span span)
      implements Declaration {
    @Override
    public String toString() {
      String written = role.word() + "(" + functor + ", " + dimension.orElse(0) + ")";
      return tau == null ? written : written + " : " + tau;
    }
  }

  /** A relation whose facts come from a facts file. */
  record Input(Signature relation, Span span) implements Declaration {
    @Override
    public String toString() {
      return "input(" + relation + ")";
    }
  }

  /** The kind of time. */
  record Time(boolean discrete, Span span) implements Declaration {
    @Override
    public String toString() {
      return discrete ? "time(discrete)" : "time(continuous)";
    }
  }
}
