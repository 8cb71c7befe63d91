/** Files that NDTT writes: safetensors, and replacing a file without ever harming it. */
@NullMarked
package dev.ndtt.internal.store;

import org.jspecify.annotations.NullMarked;
