package dev.ndtt.compiler.oracle;

import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import java.util.List;

/** An observed event of a step. */
record Row(Atom event, List<Mark> marks, boolean exogenous) {
  static final Atom INIT = Atom.of("init");
  static final Atom TICK = Atom.of("tick");
  static final Atom NONE = Atom.of("none");
}
