package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Connector;
import dev.ndtt.compiler.ast.Program;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Signature;
import dev.ndtt.compiler.ast.Term;
import dev.ndtt.internal.text.NearNames;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The ways in which a program uses each relation, gathered once for all the warnings. */
final class Usage {
  /** One way to use a relation. */
  enum Use {
    /** It heads a fact, or a rule that needs no other fact. */
    GIVEN,
    DEDUCED,
    LAUNCHED,
    INPUT,
    DOCKED,
    GROUP,
    MEMBER,
    TRIGGER,
    CONDITION
  }

  private record Column(Signature relation, int index) {}

  private final Map<Signature, Set<Use>> uses = new LinkedHashMap<>();
  private final Map<String, Set<Signature>> byFunctor = new LinkedHashMap<>();
  private final Map<Column, Set<String>> constants = new HashMap<>();
  private final Set<Column> open = new HashSet<>();

  Usage(Program program, Declarations declarations) {
    for (Rule rule : program.rules()) {
      add(rule.head().signature(), headUse(rule.connector()));
      rule.trigger().ifPresent(trigger -> add(trigger.signature(), Use.TRIGGER));
      rule.positiveConditions().forEach(atom -> add(atom.signature(), Use.CONDITION));
      rule.negatedConditions().forEach(atom -> add(atom.signature(), Use.CONDITION));
      if (rule.connector().makesFacts()) {
        addColumns(rule.head());
        if (rule.positiveConditions().isEmpty()) {
          add(rule.head().signature(), Use.GIVEN);
        }
      }
    }
    for (Signature input : declarations.inputs()) {
      uses.computeIfAbsent(input, unused -> EnumSet.noneOf(Use.class)).add(Use.INPUT);
    }
  }

  boolean is(Signature relation, Use use) {
    return uses.getOrDefault(relation, Set.of()).contains(use);
  }

  /** Tells whether anything makes facts of a relation. */
  boolean hasFacts(Signature relation) {
    return is(relation, Use.DEDUCED) || is(relation, Use.LAUNCHED) || is(relation, Use.INPUT);
  }

  /** Returns the relations that rules mention, and the inputs. */
  Collection<Signature> relations() {
    return uses.keySet();
  }

  /** Returns the functors that rules mention. */
  Collection<String> functors() {
    return byFunctor.keySet();
  }

  /** Returns the relations of one functor that rules mention. */
  Collection<Signature> relationsOf(String functor) {
    return byFunctor.getOrDefault(functor, Set.of());
  }

  /** Returns the constants that heads write in one argument of a relation's facts. */
  Set<String> writtenValues(Signature relation, int index) {
    return constants.getOrDefault(new Column(relation, index), Set.of());
  }

  /** Tells whether an argument of a relation's facts can have values that no head writes. */
  boolean isOpen(Signature relation, int index) {
    return is(relation, Use.INPUT) || open.contains(new Column(relation, index));
  }

  /** Returns a hint that names the candidate that was probably meant for a relation. */
  static Optional<String> suggest(Signature wrong, List<Signature> candidates) {
    for (Signature candidate : candidates) {
      if (candidate.functor().equals(wrong.functor())) {
        return Optional.of("there is " + candidate + ", with another number of arguments");
      }
    }
    return NearNames.closest(wrong.functor(), candidates.stream().map(Signature::functor).toList())
        .map(near -> "did you mean " + near + "?");
  }

  private void add(Signature relation, Use use) {
    uses.computeIfAbsent(relation, unused -> EnumSet.noneOf(Use.class)).add(use);
    byFunctor.computeIfAbsent(relation.functor(), unused -> new LinkedHashSet<>()).add(relation);
  }

  private void addColumns(Atom head) {
    for (int index = 0; index < head.arguments().size(); index++) {
      Column column = new Column(head.signature(), index);
      if (head.arguments().get(index) instanceof Term.Constant constant) {
        constants.computeIfAbsent(column, unused -> new LinkedHashSet<>()).add(constant.text());
      } else {
        open.add(column);
      }
    }
  }

  private static Use headUse(Connector connector) {
    return switch (connector) {
      case DEDUCE, HIGHWAY -> Use.DEDUCED;
      case LAUNCH -> Use.LAUNCHED;
      case DOCK -> Use.DOCKED;
      case GROUP -> Use.GROUP;
      case MEMBER -> Use.MEMBER;
    };
  }
}
