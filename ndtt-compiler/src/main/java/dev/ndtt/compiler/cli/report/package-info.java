/**
 * The page of {@code ndtt report}. Each section is a record of plain figures, which goes into the
 * page as JSON; the page's script draws it.
 */
@NullMarked
package dev.ndtt.compiler.cli.report;

import org.jspecify.annotations.NullMarked;
