/**
 * The contract between generated code and the runtime: five interfaces that name no other class of
 * NDTT. Generated code implements {@link CompiledProgram} and {@link Joins}, and the runtime the
 * rest. It is not for people to call, but it stays as it is, so that a compiled jar keeps working
 * with later runtimes.
 */
@NullMarked
package dev.ndtt.spi;

import org.jspecify.annotations.NullMarked;
