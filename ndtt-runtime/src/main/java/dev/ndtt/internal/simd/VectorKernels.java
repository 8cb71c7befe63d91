package dev.ndtt.internal.simd;

import java.util.Optional;

/** The way in to the classes that need the Vector API. */
final class VectorKernels {
  private VectorKernels() {}

  static Kernels create() {
    // 16 lanes come with 32 registers.
    return new Kernels(
        new VectorProducts(VectorMath.LANES == 16),
        new VectorElementwise(),
        new VectorCells(),
        new VectorPooling(),
        new VectorSoftplus());
  }

  /** Says why this processor would run vector code slowly, if it would. */
  static Optional<String> unfit() {
    // On x86, fused multiply-add came with AVX2; Java emulates it very slowly.
    boolean x86 = System.getProperty("os.arch", "").matches("amd64|x86(_64)?|i.86");
    return VectorMath.LANES >= (x86 ? 8 : 4)
        ? Optional.empty()
        : Optional.of(
            "NDTT runs on plain Java here, because the processor's vectors are too short");
  }
}
