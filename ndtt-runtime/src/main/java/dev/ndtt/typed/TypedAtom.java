package dev.ndtt.typed;

import dev.ndtt.data.Atom;

/** An event, a group or a fact, as a record of a generated facade. */
public interface TypedAtom {
  /** Returns it as the untyped API takes it, and as a log spells it. */
  Atom atom();
}
