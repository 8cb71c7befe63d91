package dev.ndtt.internal.schema;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A functor with an arity.
 *
 * @param stratum its component of the deductive rules' dependency graph, in dependency order
 * @param tau the time scale of a declared event; null where it is named 0, and in discrete time
 * @param factors the two sides of an event relation that is a product, and so has no stored facts;
 *     empty for any other relation
 */
public record Relation(
    String functor,
    int arity,
    int dimension,
    Set<Trait> traits,
    int stratum,
    @Nullable TensorName tau,
    List<Factor> factors) {

  /** What the compiler knows about a relation. */
  public enum Trait {
    /** Its functor is declared with {@code event}. */
    EVENT,
    /** Its functor is declared with {@code eventgroup}. */
    GROUP,
    /** Its facts come from a facts file. */
    INPUT,
    /** The compiler made it up, as a factor or for a negation with {@code _}. */
    HIDDEN,
    /** It triggers a rule. */
    TRIGGER,
    /** It is, or depends on, the head of an update rule. Other relations are derived once. */
    CHANGING,
    /** The embedding of one of its facts may be read, through deductive rules, by itself. */
    CYCLIC
  }

  /**
   * One side of a product.
   *
   * @param relation a hidden relation with one rule, which holds this side's share of the tensors
   *     and has one instantiation a fact
   * @param columns for each column of that relation, the column of the product that it fills
   */
  public record Factor(int relation, List<Integer> columns) {}

  /** Tells whether the relation has a trait. */
  public boolean is(Trait trait) {
    return traits.contains(trait);
  }
}
