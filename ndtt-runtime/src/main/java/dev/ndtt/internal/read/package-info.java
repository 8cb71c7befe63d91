/** The readers behind {@code dev.ndtt.data}: atoms, tables, JSON, times and facts. */
@NullMarked
package dev.ndtt.internal.read;

import org.jspecify.annotations.NullMarked;
