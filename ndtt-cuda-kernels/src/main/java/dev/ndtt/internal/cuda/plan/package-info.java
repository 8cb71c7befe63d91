/**
 * Turns a graph into the index arrays and the launches that run it on a GPU. It does no arithmetic
 * on weights or values. Each job here mirrors a struct of the device functions, field by field.
 */
@NullMarked
package dev.ndtt.internal.cuda.plan;

import org.jspecify.annotations.NullMarked;
