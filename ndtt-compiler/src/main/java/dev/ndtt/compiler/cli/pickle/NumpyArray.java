package dev.ndtt.compiler.cli.pickle;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A NumPy array of one dimension, or of none; a pickle makes it first and fills it later. */
final class NumpyArray {
  private @Nullable Object items;

  void fill(Object[] shape, NumpyType type, Object data) {
    if (shape.length > 1) {
      throw DataUnpickler.refusal("an array of " + shape.length + " dimensions");
    }
    List<?> values = data instanceof List<?> objects ? objects : type.decode(data);
    if (shape.length == 0 && values.get(0) instanceof NumpyArray) {
      throw DataUnpickler.refusal("an array within an array of no dimension");
    }
    items = shape.length == 0 ? values.get(0) : values;
  }

  /** Returns the list of values, or the one value of an array of no dimension. */
  @Nullable Object items() {
    return items;
  }
}
