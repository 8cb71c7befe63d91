/** Says why an atom is a fact or is not, and where an event's intensity comes from. */
@NullMarked
package dev.ndtt.explain;

import org.jspecify.annotations.NullMarked;
