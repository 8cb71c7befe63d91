/**
 * A sequence that is run a step at a time, and what can be asked of it between steps: the rates of
 * the possible events, the likeliest of them, and the wait for the next one.
 */
@NullMarked
package dev.ndtt.internal.live;

import org.jspecify.annotations.NullMarked;
