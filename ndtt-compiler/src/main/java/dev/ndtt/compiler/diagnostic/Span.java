package dev.ndtt.compiler.diagnostic;

/**
 * A stretch of one source line, counted in code points.
 *
 * @param line from 1
 * @param column from 1
 * @param length may reach past the line's end, where the stretch goes on in the next line
 */
public record Span(int line, int column, int length) {}
