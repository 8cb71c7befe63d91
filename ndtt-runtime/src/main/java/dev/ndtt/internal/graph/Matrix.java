package dev.ndtt.internal.graph;

/**
 * The part of a tensor that one projection uses. A bias is a matrix with one input, which is
 * applied to {@link Graph#ONE}; beta and tau are matrices of one element.
 *
 * <p>Output {@code o} of block {@code b} takes input {@code i} with the weight at {@code start + b
 * * blockStride + o * tensor.columns() + i}.
 *
 * @param id a small number that no other matrix of the same weights has
 * @param blocks the number of gates, or 1
 * @param outputs the rows of one block
 */
public record Matrix(
    int id, Tensor tensor, int start, int blocks, int blockStride, int outputs, int inputs) {

  /** Returns the floats in one product with a vector. */
  public int paddedOutputs() {
    return blocks * Graph.pad(outputs);
  }
}
