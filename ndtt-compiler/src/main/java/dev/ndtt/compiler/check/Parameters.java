package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Atom;
import dev.ndtt.compiler.ast.Condition;
import dev.ndtt.compiler.ast.Connector;
import dev.ndtt.compiler.ast.Declaration;
import dev.ndtt.compiler.ast.Rule;
import dev.ndtt.compiler.ast.Term;
import dev.ndtt.compiler.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The tensors of one rule. What is named {@code 0}, or has no rows or no columns, is left out.
 *
 * @param dimension the embedding rows of one block
 * @param scored whether a block has one more row, for an intensity or a member's score
 */
public record Parameters(
    int dimension,
    boolean scored,
    @Nullable Tensor beta,
    @Nullable Part bias,
    List<Part> matrices) {

  private static final List<Integer> SCALAR = List.of(1);
  private static final String DEFAULT_FUNCTOR = "params";
  private static final int BIAS = -1;

  /**
   * One use of a name, with the shape that it needs there.
   *
   * @param written false for a default name
   */
  public record Tensor(Atom name, List<Integer> shape, boolean written) {
    boolean imitatesDefault() {
      return written && name.functor().equals(DEFAULT_FUNCTOR);
    }
  }

  /**
   * The columns of a tensor, from {@code column} on, that serve one part of a rule.
   *
   * @param index the index in the body of the condition that they multiply; -1 for the bias
   */
  public record Part(int index, Tensor tensor, int column) {}

  /** A part that has columns, and the name that was written for it. */
  private record Slot(int index, int width, @Nullable Atom name, Span span) {}

  /** Settles the names and shapes of a rule's tensors. */
  public static Parameters of(Rule rule, Declarations declarations) {
    String functor = rule.head().functor();
    Connector connector = rule.connector();
    if (connector == Connector.DOCK) {
      return new Parameters(0, false, null, null, List.of());
    }
    int dimension = declarations.dimension(functor);
    boolean scored = connector == Connector.MEMBER || declarations.isEvent(functor);
    int gates = connector == Connector.LAUNCH ? declarations.gates() : 1;
    int rows = gates * (dimension + (scored ? 1 : 0));
    if (rows == 0) {
      return new Parameters(0, false, null, null, List.of());
    }
    List<Part> parts = parts(rule, slots(rule, declarations), rows);
    Part bias = !parts.isEmpty() && parts.get(0).index() == BIAS ? parts.remove(0) : null;
    Tensor beta = tensor(rule.names().beta(), rule.number(), "beta", SCALAR, rule.head().span());
    return new Parameters(dimension, scored, beta.name().isZero() ? null : beta, bias, parts);
  }

  /** Returns the time scale of an event, unless it is named 0 or time is discrete. */
  public static Optional<Tensor> tau(Declaration.Functor event, Declarations declarations) {
    Tensor tau = tensor(event.tau(), event.functor(), "tau", SCALAR, event.span());
    return tau.name().isZero() || declarations.discrete() ? Optional.empty() : Optional.of(tau);
  }

  /** Tells whether the rule computes any number. */
  public boolean hasRows() {
    return dimension > 0 || scored;
  }

  /** Returns the tensors; a full matrix stands once for each part that it covers. */
  public List<Tensor> tensors() {
    List<Tensor> tensors = new ArrayList<>();
    if (beta != null) {
      tensors.add(beta);
    }
    if (bias != null) {
      tensors.add(bias.tensor());
    }
    matrices.forEach(matrix -> tensors.add(matrix.tensor()));
    return tensors;
  }

  private static List<Slot> slots(Rule rule, Declarations declarations) {
    List<Slot> slots = new ArrayList<>();
    slots.add(new Slot(BIAS, 1, rule.names().bias(), rule.head().span()));
    for (int index = 0; index < rule.body().size(); index++) {
      if (rule.body().get(index) instanceof Condition.Holds holds) {
        int width = declarations.dimension(holds.atom().functor());
        if (width > 0) {
          slots.add(new Slot(index, width, holds.matrix(), holds.span()));
        }
      }
    }
    return slots;
  }

  private static List<Part> parts(Rule rule, List<Slot> slots, int rows) {
    Atom full = rule.names().full();
    int fullWidth = slots.stream().filter(slot -> slot.name() == null).mapToInt(Slot::width).sum();
    List<Part> parts = new ArrayList<>();
    int column = 0;
    for (Slot slot : slots) {
      if (slot.name() == null && full != null) {
        parts.add(new Part(slot.index(), new Tensor(full, List.of(rows, fullWidth), true), column));
        column += slot.width();
      } else {
        boolean bias = slot.index() == BIAS;
        String label = bias ? "bias" : Integer.toString(rule.position(slot.index()));
        List<Integer> shape = bias ? List.of(rows) : List.of(rows, slot.width());
        parts.add(
            new Part(
                slot.index(), tensor(slot.name(), rule.number(), label, shape, slot.span()), 0));
      }
    }
    parts.removeIf(part -> part.tensor().name().isZero());
    return parts;
  }

  /** Returns the tensor of the written name, or else that of the name params(owner,label). */
  private static Tensor tensor(
      @Nullable Atom written, String owner, String label, List<Integer> shape, Span span) {
    if (written != null) {
      return new Tensor(written, shape, true);
    }
    List<Term> arguments = List.of(new Term.Constant(owner, span), new Term.Constant(label, span));
    return new Tensor(new Atom(DEFAULT_FUNCTOR, arguments, span), shape, false);
  }
}
