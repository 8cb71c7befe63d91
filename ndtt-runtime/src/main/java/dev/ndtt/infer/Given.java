package dev.ndtt.infer;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.live.Selection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * What is told of the true event before it is predicted.
 *
 * @param pattern the events of which something is told, with a blank for each {@code =}
 * @param columns the arguments that are told
 * @param functor whether the functor is told, although the pattern has none
 */
record Given(Selection pattern, BitSet columns, boolean functor) {
  static final Given NOTHING = new Given(Selection.ALL, new BitSet(), false);

  static Given parse(String text) {
    BitSet columns = new BitSet();
    return text.strip().equals("=")
        ? new Given(Selection.ALL, columns, true)
        : new Given(Selection.parse(text, columns), columns, false);
  }

  /** Tells whether it says anything that only the true event can supply. */
  boolean needsTruth() {
    return functor || !columns.isEmpty();
  }

  /** Returns the candidates for a true event, unless it does not fit the pattern. */
  Optional<Selection> candidates(Atom event) {
    if (functor) {
      return Optional.of(new Selection(event.functor(), List.of()));
    }
    if (!pattern.matches(event)) {
      return Optional.empty();
    }
    List<Optional<String>> arguments = new ArrayList<>(pattern.arguments());
    columns.stream().forEach(i -> arguments.set(i, Optional.of(event.arguments().get(i))));
    return Optional.of(new Selection(pattern.functor(), List.copyOf(arguments)));
  }
}
