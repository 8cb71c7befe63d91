package dev.ndtt.internal.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule, or a fact: a deductive rule with no body, for which no code is generated.
 *
 * @param number such as {@code 7} or {@code hw(7,1,5)}; empty for the rule of a hidden relation
 * @param text the rule on one line
 * @param line the source line of the rule, or of the written rule that it was added for
 * @param variables the names of the variables that an instantiation binds, each bare {@code _}
 *     apart, in the order of their first occurrence in the body; then those of a dock's head alone
 * @param body in source order, the trigger first
 * @param dimension the embedding rows of one block of its tensors
 * @param scored whether each block has one more row, for an intensity or a member's score
 * @param beta null where it is named 0, and for a rule with no rows
 * @param bias null where it is named 0, and for a rule with no rows
 * @param trigger the trigger's matrix; null where there is none, or it is named 0
 * @param reads the other conditions that have a matrix not named 0, in source order
 */
public record Rule(
    String number,
    Kind kind,
    String text,
    int line,
    List<String> variables,
    Pattern head,
    List<Condition> body,
    int dimension,
    boolean scored,
    @Nullable TensorName beta,
    @Nullable Slice bias,
    @Nullable Slice trigger,
    List<Read> reads) {

  /** A rule's connector. */
  public enum Kind {
    /** {@code :-} and {@code :=}. */
    DEDUCE,
    /** {@code <-}. */
    LAUNCH,
    /** {@code <-} with a {@code !} head. */
    DOCK,
    /** {@code <<-}. */
    GROUP,
    /** {@code <--}. */
    MEMBER
  }

  /** The columns of a tensor from {@code column} on: one for a bias, else a dimension's worth. */
  public record Slice(TensorName tensor, int column) {}

  /**
   * A condition whose embedding the rule reads.
   *
   * @param condition its index in {@link Rule#body()}
   */
  public record Read(int condition, int relation, Slice matrix) {}

  /** Tells whether the program's author wrote it, and not the compiler. */
  public boolean isWritten() {
    return !number.isEmpty() && Character.isDigit(number.charAt(0));
  }

  /** Returns the relation of the trigger, for a rule that has one. */
  public int triggerRelation() {
    return ((Condition.Holds) body.get(0)).atom().relation();
  }

  /** Returns the rows of one block of its tensors. */
  public int rows() {
    return dimension + (scored ? 1 : 0);
  }
}
