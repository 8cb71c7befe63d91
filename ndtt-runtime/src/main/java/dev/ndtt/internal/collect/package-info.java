/** Growable collections of primitives, which the hot path reuses instead of allocating. */
@NullMarked
package dev.ndtt.internal.collect;

import org.jspecify.annotations.NullMarked;
