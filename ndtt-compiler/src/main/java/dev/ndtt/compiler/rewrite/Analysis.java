package dev.ndtt.compiler.rewrite;

import dev.ndtt.compiler.diagnostic.Diagnostic;
import dev.ndtt.internal.schema.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the front end made of a program.
 *
 * @param schema not yet planned: it has no strata and no hidden relations; null if there are errors
 * @param diagnostics the errors and warnings, in source order
 */
public record Analysis(@Nullable Schema schema, List<Diagnostic> diagnostics) {}
