package dev.ndtt.infer;

import dev.ndtt.internal.access.Internals;
import java.util.List;

/** What this package shows to the rest of NDTT, and not to users. */
final class Access implements Internals.OfInfer {
  @Override
  public double[] part(Accuracy accuracy, int parts) {
    return accuracy.asPartOf(parts);
  }

  @Override
  public Accuracy accuracy(List<double[]> parts, long seed) {
    return Accuracy.ofParts(parts, seed);
  }
}
