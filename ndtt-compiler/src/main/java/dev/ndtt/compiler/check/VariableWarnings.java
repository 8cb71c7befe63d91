package dev.ndtt.compiler.check;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Term.Variable;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import dev.ndtt.internal.read.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Warns of a variable that looks like a misspelling. Standing only once in its rule is common and
 * harmless, so it must also be a slip away from another variable, or from a constant.
 */
record VariableWarnings(Usage usage, Diagnostics diagnostics) {

  void run(Rule rule) {
    Map<String, Long> counts =
        rule.variables().collect(groupingBy(Variable::name, LinkedHashMap::new, counting()));
    counts.keySet().removeIf(name -> name.startsWith("_"));
    List<Atom> atoms = new ArrayList<>(rule.atoms());
    Collections.reverse(atoms);
    for (Atom atom : atoms) {
      for (int index = atom.arguments().size() - 1; index >= 0; index--) {
        if (atom.arguments().get(index) instanceof Variable variable
            && counts.getOrDefault(variable.name(), 0L) == 1) {
          // Two lone variables that resemble each other make one warning, at the later one.
          counts.remove(variable.name());
          Optional<String> constant = nearConstant(variable.name(), atom, index);
          counts.keySet().stream()
              .filter(other -> Slips.isSlip(variable.name(), other))
              .findFirst()
              .or(() -> constant)
              .ifPresent(near -> report(variable, near));
        }
      }
    }
  }

  private Optional<String> nearConstant(String name, Atom atom, int index) {
    return Stream.of(name.toLowerCase(Locale.ROOT), name)
        .filter(text -> text.length() > 2)
        .filter(usage.writtenValues(atom.signature(), index)::contains)
        .findFirst()
        .map(text -> "the constant " + Spelling.constant(text));
  }

  private void report(Variable variable, String near) {
    diagnostics
        .warning(
            variable.span(),
            "variable " + variable + " stands only once, and looks like a misspelling")
        .hint("did you mean " + near + "? If any value will do, write _");
  }
}
