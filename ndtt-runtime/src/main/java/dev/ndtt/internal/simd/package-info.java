/**
 * Arithmetic on stretches of float arrays, once on the Vector API and once in plain Java.
 *
 * <p>Every width and length is a multiple of 16, which every lane count divides. The vector code
 * uses its own polynomials and its own order of summing across lanes, because the Vector API's may
 * round differently before and after the JIT has compiled them.
 */
@NullMarked
package dev.ndtt.internal.simd;

import org.jspecify.annotations.NullMarked;
