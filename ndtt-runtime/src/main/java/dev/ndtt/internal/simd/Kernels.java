package dev.ndtt.internal.simd;

import java.util.Optional;

/** One implementation of all kernels. */
public record Kernels(
    Products products, Elementwise elementwise, Cells cells, Pooling pooling, Softplus softplus) {

  private static final String VECTOR_MODULE = "jdk.incubator.vector";

  /** Returns the plain Java kernels. */
  public static Kernels plain() {
    return new Kernels(
        new PlainProducts(),
        new PlainElementwise(),
        new PlainCells(),
        new PlainPooling(),
        new PlainSoftplus());
  }

  /** Returns the vector kernels if this JVM can run them well, and else the plain ones. */
  public static Kernels fastest() {
    return whyNotVector().isPresent() ? plain() : VectorKernels.create();
  }

  /** Returns a one-line hint, if {@link #fastest} has to be the plain kernels. */
  public static Optional<String> whyNotVector() {
    // VectorKernels is loaded only once the module is known to be there.
    try {
      Class.forName(VECTOR_MODULE + ".FloatVector", false, Kernels.class.getClassLoader());
    } catch (ClassNotFoundException absent) {
      return Optional.of(
          "NDTT runs several times faster if Java is started with --add-modules " + VECTOR_MODULE);
    }
    return VectorKernels.unfit();
  }
}
