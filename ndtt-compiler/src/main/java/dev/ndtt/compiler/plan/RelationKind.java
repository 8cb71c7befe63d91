package dev.ndtt.compiler.plan;

import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Relation.Trait;
import dev.ndtt.internal.schema.Rule;
import dev.ndtt.internal.schema.Schema;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What a relation is to the program's author. */
public enum RelationKind {
  /** Declared an event, or a member of a group, which needs no declaration. */
  EVENT,
  EVENT_GROUP,
  INPUT,
  EXOGENOUS_EVENT,
  NEVER_TRUE,
  CHANGING_FACT,
  FIXED_FACT;

  /** Returns the kind of each relation of a planned schema. */
  public static List<RelationKind> of(Schema schema) {
    BitSet members = new BitSet();
    BitSet withFacts = new BitSet();
    for (Rule rule : schema.rules()) {
      if (rule.kind() == Rule.Kind.MEMBER) {
        members.set(rule.head().relation());
      } else if (rule.kind() == Rule.Kind.DEDUCE || rule.kind() == Rule.Kind.LAUNCH) {
        withFacts.set(rule.head().relation());
      }
    }
    return IntStream.range(0, schema.relations().size())
        .mapToObj(i -> of(schema.relations().get(i), members.get(i), withFacts.get(i)))
        .toList();
  }

  private static RelationKind of(Relation relation, boolean member, boolean hasFacts) {
    if (relation.is(Trait.EVENT) || member) {
      return EVENT;
    } else if (relation.is(Trait.GROUP)) {
      return EVENT_GROUP;
    } else if (relation.is(Trait.INPUT)) {
      return INPUT;
    } else if (!hasFacts) {
      return relation.is(Trait.TRIGGER) ? EXOGENOUS_EVENT : NEVER_TRUE;
    }
    return relation.is(Trait.CHANGING) ? CHANGING_FACT : FIXED_FACT;
  }

  /** Returns its name in words, such as {@code changing fact}. */
  public String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
