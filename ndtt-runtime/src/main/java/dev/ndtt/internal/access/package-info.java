/**
 * The one way from our other packages and modules to what the public classes keep to themselves.
 * Java has nothing between package-private and public, and all that is public there is a promise.
 */
@NullMarked
package dev.ndtt.internal.access;

import org.jspecify.annotations.NullMarked;
