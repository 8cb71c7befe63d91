/** What every part of NDTT shares: the exception that reports a user's mistake. */
@NullMarked
package dev.ndtt;

import org.jspecify.annotations.NullMarked;
