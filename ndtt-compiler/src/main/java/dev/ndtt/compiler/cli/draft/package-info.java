/** Drafts a first program and its facts from a log, for {@code ndtt init}. */
@NullMarked
package dev.ndtt.compiler.cli.draft;

import org.jspecify.annotations.NullMarked;
