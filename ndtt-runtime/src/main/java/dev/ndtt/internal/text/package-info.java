/** Decoding text files however they were saved, and wording messages about them. */
@NullMarked
package dev.ndtt.internal.text;

import org.jspecify.annotations.NullMarked;
