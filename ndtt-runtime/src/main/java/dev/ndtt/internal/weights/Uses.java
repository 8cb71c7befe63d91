package dev.ndtt.internal.weights;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.TensorName;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds, for a tensor's name, the place in the program that decides its shape and its role. */
public final class Uses {
  private final Map<Atom, Use> ground = new LinkedHashMap<>();
  private final Map<String, List<Use>> patterns = new LinkedHashMap<>();

  /** What a tensor is for. */
  public enum Role {
    TAU,
    BETA,
    /** A bias, or a full tensor whose first column is one. */
    BIAS,
    MATRIX
  }

  /** One place where a name stands; only a time scale has no rule. */
  public record Use(TensorName name, Role role, @Nullable Rule rule) {}

  public Uses(Schema schema) {
    for (Relation relation : schema.relations()) {
      if (relation.tau() != null) {
        add(new Use(relation.tau(), Role.TAU, null));
      }
    }
    schema.rules().stream().filter(rule -> !rule.number().isEmpty()).forEach(this::addRule);
  }

  /** Returns the name that a pattern has, given the text of each variable. */
  public static Atom instantiate(TensorName name, IntFunction<String> variables) {
    List<String> arguments = new ArrayList<>();
    for (Term term : name.arguments()) {
      arguments.add(
          term instanceof Term.Variable variable
              ? variables.apply(variable.index())
              : ((Term.Constant) term).text());
    }
    return new Atom(name.functor(), arguments);
  }

  /** Returns the names that have no variables, each with its first use. */
  public Map<Atom, Use> ground() {
    return ground;
  }

  /** Returns the uses of the names that have variables. */
  public List<Use> patterns() {
    return patterns.values().stream().flatMap(List::stream).toList();
  }

  /** Returns the first use that can have a name. */
  public Optional<Use> of(Atom name) {
    return Optional.ofNullable(ground.get(name))
        .or(
            () ->
                patterns.getOrDefault(name.functor(), List.of()).stream()
                    .filter(use -> matches(use.name(), name))
                    .findFirst());
  }

  private void addRule(Rule rule) {
    if (rule.beta() != null) {
      add(new Use(rule.beta(), Role.BETA, rule));
    }
    if (rule.bias() != null) {
      add(new Use(rule.bias().tensor(), Role.BIAS, rule));
    }
    if (rule.trigger() != null) {
      add(new Use(rule.trigger().tensor(), Role.MATRIX, rule));
    }
    rule.reads().forEach(read -> add(new Use(read.matrix().tensor(), Role.MATRIX, rule)));
  }

  private void add(Use use) {
    if (use.name().arguments().stream().allMatch(Term.Constant.class::isInstance)) {
      ground.putIfAbsent(instantiate(use.name(), index -> ""), use);
    } else {
      patterns.computeIfAbsent(use.name().functor(), functor -> new ArrayList<>()).add(use);
    }
  }

  private static boolean matches(TensorName pattern, Atom name) {
    if (pattern.arguments().size() != name.arguments().size()) {
      return false;
    }
    Map<Term, String> values = new HashMap<>();
    for (int i = 0; i < name.arguments().size(); i++) {
      String argument = name.arguments().get(i);
      String wanted =
          pattern.arguments().get(i) instanceof Term.Constant constant
              ? constant.text()
              : values.computeIfAbsent(pattern.arguments().get(i), variable -> argument);
      if (!wanted.equals(argument)) {
        return false;
      }
    }
    return true;
  }
}
