package dev.ndtt.internal.schema;

import java.util.List;

/**
 * The name of a tensor, or of one tensor for each value of its variables.
 *
 * @param arguments constants and variables; the default names are spelt out as constants, such as
 *     {@code hw(7,1,5)} and {@code bias}
 * @param shape as in a weights file: {@code [rows]} or {@code [rows, columns]}
 */
public record TensorName(String functor, List<Term> arguments, List<Integer> shape) {}
