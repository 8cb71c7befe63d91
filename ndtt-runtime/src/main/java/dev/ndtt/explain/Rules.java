package dev.ndtt.explain;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.ground.Binding;
import dev.ndtt.internal.ground.Program;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Term;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A program's rules, as an explanation looks for them and quotes them. */
final class Rules {
  private final Program program;
  private final Map<Integer, List<Rule>> writtenByHead;

  Rules(Program program) {
    this.program = program;
    this.writtenByHead =
        program.schema().rules().stream()
            .filter(Rule::isWritten)
            .collect(Collectors.groupingBy(rule -> rule.head().relation()));
  }

  /** Returns the first column of a rule's head that makes a new entity, or -1. */
  static int entityColumn(Rule rule) {
    return rule.head().arguments().indexOf(new Term.NewEntity());
  }

  Rule get(int index) {
    return program.schema().rules().get(index);
  }

  /** Binds the head of each written rule that fits an atom. Those of highways prove nothing new. */
  List<Binding> fitting(Atom atom) {
    return writtenByHead.getOrDefault(program.relationOf(atom), List.of()).stream()
        .flatMap(rule -> Binding.ofHead(program, rule, atom).stream())
        .toList();
  }

  Explanation.Rule quote(Rule rule) {
    String file = program.schema().sourceName();
    return new Explanation.Rule(rule.number(), file, rule.line(), rule.text());
  }
}
