/**
 * What the compiler tells the runtime about a program: its relations, its rules and their tensors.
 * It travels in a resource beside the generated classes.
 */
@NullMarked
package dev.ndtt.internal.schema;

import org.jspecify.annotations.NullMarked;
