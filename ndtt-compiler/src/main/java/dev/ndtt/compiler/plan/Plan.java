package dev.ndtt.compiler.plan;

import dev.ndtt.internal.schema.Schema;
import java.util.List;

/**
 * All that is decided about a program.
 *
 * @param schema the final schema, with hidden relations, strata and traits
 * @param tables one for each relation of the schema
 * @param joins in the order of their rules
 */
public record Plan(Schema schema, List<TablePlan> tables, List<Join> joins) {}
