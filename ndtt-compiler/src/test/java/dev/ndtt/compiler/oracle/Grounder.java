package dev.ndtt.compiler.oracle;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.schema.Condition;
import dev.ndtt.internal.schema.Pattern;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.schema.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Finds the least model of a program by trying every rule on every fact until none is new. */
final class Grounder {
  private final Schema schema;
  private final List<Atom> inputs;
  private final int[] strata;
  private final Map<String, Relation> byFunctor = new HashMap<>();
  private final Map<List<String>, String> keys = new HashMap<>();

  /** Finite differences replay one history many times. No state is made from another. */
  private final Map<Set<Atom>, Database> seen = new HashMap<>();

  Grounder(Schema schema, List<Atom> inputs) {
    this.schema = schema;
    this.inputs = inputs;
    schema.relations().forEach(relation -> byFunctor.putIfAbsent(relation.functor(), relation));
    strata = new int[schema.relations().size()];
    for (int round = 0; round < strata.length; round++) {
      for (Rule rule : rules(Rule.Kind.DEDUCE)) {
        int head = rule.head().relation();
        for (Condition condition : rule.body()) {
          if (condition instanceof Condition.Holds holds) {
            strata[head] = Math.max(strata[head], strata[holds.atom().relation()]);
          } else if (condition instanceof Condition.Lacks lacks) {
            strata[head] = Math.max(strata[head], strata[lacks.atom().relation()] + 1);
          }
        }
      }
    }
  }

  Schema schema() {
    return schema;
  }

  /** Returns the constants of the program and of the input facts. */
  Set<String> constants() {
    Set<String> constants = new LinkedHashSet<>(schema.constants());
    inputs.forEach(fact -> constants.addAll(fact.arguments()));
    return constants;
  }

  List<Rule> rules(Rule.Kind kind) {
    return schema.rules().stream().filter(rule -> rule.kind() == kind).toList();
  }

  /** Returns some relation of a functor, for what is declared by functor. */
  Optional<Relation> declared(Atom atom) {
    return Optional.ofNullable(byFunctor.get(atom.functor()));
  }

  /** Returns a tensor's key in a weights file, given its functor and then its arguments. */
  String key(List<String> words) {
    return keys.computeIfAbsent(
        words, unused -> new Atom(words.get(0), words.subList(1, words.size())).toString());
  }

  boolean isEvent(Atom atom) {
    return declared(atom).filter(relation -> relation.is(Relation.Trait.EVENT)).isPresent();
  }

  Database ground(Set<Atom> launched) {
    return seen.computeIfAbsent(Set.copyOf(launched), unused -> groundAnew(launched));
  }

  private Database groundAnew(Set<Atom> launched) {
    Set<Atom> facts = new LinkedHashSet<>(inputs);
    facts.addAll(launched);
    for (int stratum = 0; stratum <= Arrays.stream(strata).max().orElse(0); stratum++) {
      int before = -1;
      while (before < facts.size()) {
        before = facts.size();
        for (Rule rule : rules(Rule.Kind.DEDUCE)) {
          if (strata[rule.head().relation()] == stratum) {
            matches(rule, facts, null).forEach(match -> facts.add(head(match, null)));
          }
        }
      }
    }
    Map<Atom, List<Match>> proofs = new HashMap<>();
    for (Rule rule : rules(Rule.Kind.DEDUCE)) {
      for (Match match : matches(rule, facts, null)) {
        proofs.computeIfAbsent(head(match, null), unused -> new ArrayList<>()).add(match);
      }
    }
    return new Database(facts, facts.stream().filter(this::isEvent).toList(), proofs);
  }

  /** Returns a rule's instantiations; {@code trigger} is null for a deductive rule. */
  List<Match> matches(Rule rule, Collection<Atom> facts, Atom trigger) {
    List<String[]> bindings = List.<String[]>of(new String[rule.variables().size()]);
    for (int i = 0; i < rule.body().size(); i++) {
      if (rule.body().get(i) instanceof Condition.Holds holds) {
        List<String[]> extended = new ArrayList<>();
        for (String[] binding : bindings) {
          for (Atom fact : i == 0 && trigger != null ? List.of(trigger) : facts) {
            bind(holds.atom(), fact, binding).ifPresent(extended::add);
          }
        }
        bindings = extended;
      }
    }
    List<Match> matches = new ArrayList<>();
    for (String[] binding : bindings) {
      if (rule.body().stream().allMatch(condition -> allows(condition, facts, binding))) {
        List<String> values = Arrays.asList(binding);
        List<Atom> reads =
            rule.reads().stream()
                .map(read -> ((Condition.Holds) rule.body().get(read.condition())).atom())
                .map(pattern -> atom(pattern, values, null))
                .toList();
        matches.add(new Match(rule, values, reads));
      }
    }
    return matches;
  }

  Atom head(Match match, String newEntity) {
    return atom(match.rule().head(), match.values(), newEntity);
  }

  boolean docks(Match match, Atom launched) {
    return bind(match.rule().head(), launched, match.values().toArray(String[]::new)).isPresent();
  }

  static String value(Term term, List<String> values, String newEntity) {
    if (term instanceof Term.Variable variable) {
      return values.get(variable.index());
    }
    return term instanceof Term.Constant constant ? constant.text() : newEntity;
  }

  private boolean allows(Condition condition, Collection<Atom> facts, String[] binding) {
    if (condition instanceof Condition.Test test) {
      List<String> values = Arrays.asList(binding);
      return test.equal()
          == Objects.equals(value(test.left(), values, null), value(test.right(), values, null));
    }
    return !(condition instanceof Condition.Lacks lacks)
        || facts.stream().noneMatch(fact -> bind(lacks.atom(), fact, binding).isPresent());
  }

  private Optional<String[]> bind(Pattern pattern, Atom fact, String[] binding) {
    Relation relation = schema.relations().get(pattern.relation());
    if (!relation.functor().equals(fact.functor()) || relation.arity() != fact.arguments().size()) {
      return Optional.empty();
    }
    String[] extended = binding.clone();
    for (int i = 0; i < relation.arity(); i++) {
      Term term = pattern.arguments().get(i);
      String found = fact.arguments().get(i);
      if (term instanceof Term.Variable variable && extended[variable.index()] == null) {
        extended[variable.index()] = found;
      } else if (!(term instanceof Term.Any)
          && !found.equals(value(term, Arrays.asList(extended), null))) {
        return Optional.empty();
      }
    }
    return Optional.of(extended);
  }

  private Atom atom(Pattern pattern, List<String> values, String newEntity) {
    return new Atom(
        schema.relations().get(pattern.relation()).functor(),
        pattern.arguments().stream().map(term -> value(term, values, newEntity)).toList());
  }
}
