/**
 * What the typed facade of every program has in common. The compiler writes the subclasses, which
 * only name the program's relations; so a facade in an old jar gains from a newer runtime.
 */
@NullMarked
package dev.ndtt.typed;

import org.jspecify.annotations.NullMarked;
