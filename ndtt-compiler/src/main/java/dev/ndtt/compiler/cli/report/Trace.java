package dev.ndtt.compiler.cli.report;

import java.util.List;

/**
 * Intensities along the first scored rows of a sequence; in discrete time, probabilities.
 *
 * @param origin the time from which the others count, as the log spells it
 * @param rowsLeft the rows after those that are drawn
 * @param times ascending; each step's time stands twice, for before it and after it
 * @param lines the first is that of all events
 */
record Trace(
    String sequence,
    String origin,
    int rowsLeft,
    List<Double> times,
    List<Line> lines,
    List<Dot> dots) {

  /** The intensity of some events, at each of the times. */
  record Line(String name, List<Double> values) {}

  /**
   * A row of the log.
   *
   * @param point the index of the time just before it
   * @param line the narrowest that it belongs to, or -1 if it is not modelled
   */
  record Dot(String event, int point, int line) {}
}
