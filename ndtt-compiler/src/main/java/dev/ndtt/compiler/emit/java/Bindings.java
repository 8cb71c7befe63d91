package dev.ndtt.compiler.emit.java;

import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Where a join keeps what it knows: in named variables, or, if it is too long for one method, in
 * the array {@code bound}, which holds the rule's variables and then the rows that it reads.
 */
final class Bindings {
  private final Members members;
  private final Scope locals;
  private final boolean inArray;
  private final List<String> variables = new ArrayList<>();

  Bindings(Rule rule, Members members, boolean inArray) {
    this.members = members;
    this.locals = members.locals();
    this.inArray = inArray;
    for (String name : rule.variables()) {
      variables.add(
          inArray ? slot(variables.size()) : locals.claim(Identifiers.lowerCamel(name, "any")));
    }
  }

  static String slot(int index) {
    return "bound[" + index + "]";
  }

  String local(String wish) {
    return locals.claim(wish);
  }

  List<String> variables() {
    return variables;
  }

  String value(Term term) {
    return term instanceof Term.Variable variable
        ? variables.get(variable.index())
        : members.constant(((Term.Constant) term).text());
  }

  String values(List<Term> terms) {
    return terms.stream().map(this::value).collect(Collectors.joining(", "));
  }

  /** Returns the left side of the statement that binds a variable. */
  String target(Term variable) {
    return inArray ? value(variable) : "int " + value(variable);
  }
}
