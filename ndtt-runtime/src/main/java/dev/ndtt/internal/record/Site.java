package dev.ndtt.internal.record;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.collect.TupleIndex;
import dev.ndtt.internal.graph.Matrix;
import dev.ndtt.internal.graph.Tensor;
import dev.ndtt.internal.ground.Symbols;
import dev.ndtt.internal.schema.TensorName;
import dev.ndtt.internal.schema.Term;
import dev.ndtt.internal.weights.Uses;
import dev.ndtt.internal.weights.Weights;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A place in a rule where a matrix is used. Finds the matrix for an instantiation. */
final class Site {
  private final TensorName name;
  private final Weights weights;
  private final Function<Tensor, Matrix> part;
  private final int[] variables;
  private final int[] key;
  private final TupleIndex keys;
  private final List<Matrix> matrices = new ArrayList<>();

  /** Negative stand-ins for the constants whose numbers differ between sequences. */
  private final Map<String, Integer> unshared = new HashMap<>();

  private @Nullable Matrix only;

  Site(TensorName name, Weights weights, Function<Tensor, Matrix> part) {
    this.name = name;
    this.weights = weights;
    this.part = part;
    this.variables =
        name.arguments().stream()
            .filter(Term.Variable.class::isInstance)
            .mapToInt(term -> ((Term.Variable) term).index())
            .toArray();
    this.key = new int[variables.length];
    this.keys = new TupleIndex(variables.length);
  }

  /** Returns the site of a beta or a tau. */
  static Site scalar(TensorName name, Weights weights) {
    return new Site(name, weights, tensor -> weights.matrix(tensor, 0, 1, 1, 1, 1));
  }

  /** Returns the matrix for the instantiation whose variables start at {@code at}. */
  Matrix matrix(IntList instantiations, int at, Symbols symbols) {
    return only != null ? only : lookUp(instantiations, at, symbols);
  }

  private Matrix lookUp(IntList instantiations, int at, Symbols symbols) {
    for (int i = 0; i < variables.length; i++) {
      int constant = instantiations.get(at + variables[i]);
      key[i] = symbols.isShared(constant) ? constant : standIn(spell(constant, symbols));
    }
    int number = keys.numberOf(key);
    if (number == matrices.size()) {
      matrices.add(make(instantiations, at, symbols));
    }
    if (variables.length == 0) {
      only = matrices.get(0);
    }
    return matrices.get(number);
  }

  private Matrix make(IntList instantiations, int at, Symbols symbols) {
    return part.apply(
        weights.tensor(Uses.instantiate(name, v -> spell(instantiations.get(at + v), symbols))));
  }

  private int standIn(String text) {
    return unshared.computeIfAbsent(text, first -> -1 - unshared.size());
  }

  private static String spell(int constant, Symbols symbols) {
    return symbols.isNewEntity(constant) ? Symbols.STAR : symbols.text(constant);
  }
}
