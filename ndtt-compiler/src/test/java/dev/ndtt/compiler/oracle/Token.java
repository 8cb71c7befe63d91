package dev.ndtt.compiler.oracle;

import dev.ndtt.data.Atom;

/** An event or a group that takes part in a step, with the embedding that it triggers rules by. */
record Token(Atom atom, double[] embedding) {}
