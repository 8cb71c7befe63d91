/** Event logs and input facts: reading, building and writing them. */
@NullMarked
package dev.ndtt.data;

import org.jspecify.annotations.NullMarked;
