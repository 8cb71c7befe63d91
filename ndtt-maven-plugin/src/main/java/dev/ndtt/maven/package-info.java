/**
 * The Maven goals: {@code generate} and {@code generate-test} turn programs into Java, and {@code
 * train} fits a model and packs its weights. Their parameters are promised; their classes are not.
 */
@NullMarked
package dev.ndtt.maven;

import org.jspecify.annotations.NullMarked;
