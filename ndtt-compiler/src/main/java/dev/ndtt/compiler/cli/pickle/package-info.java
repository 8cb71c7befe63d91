/**
 * Reads the pickles of EasyTPP and of the paper's authors as plain data, without running anything
 * that they name. {@link dev.ndtt.compiler.cli.pickle.Logs} is how the commands read any log.
 */
@NullMarked
package dev.ndtt.compiler.cli.pickle;

import org.jspecify.annotations.NullMarked;
