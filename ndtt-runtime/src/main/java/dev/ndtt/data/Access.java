package dev.ndtt.data;

import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.read.Options;
import dev.ndtt.internal.read.Span;

/** What this package shows to the rest of NDTT, and not to users. */
final class Access implements Internals.OfData {
  @Override
  public Options options(LogFormat format) {
    return format.options();
  }

  @Override
  public Sequence sequence(Span span) {
    return new Sequence(span);
  }
}
