package experiments;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** A Markdown table with a row for each outcome: labels, the dimension, measures, and a p-value. */
final class Table {
  private final List<Measure> measures;
  private final StringBuilder text = new StringBuilder();

  /** The last column has the test against a row's rival; an empty title leaves it out. */
  Table(List<String> labels, List<Measure> measures, String testTitle) {
    this.measures = measures;
    List<String> titles = new ArrayList<>(labels);
    titles.add("Dimension");
    measures.forEach(measure -> titles.add(measure.title()));
    if (!testTitle.isEmpty()) {
      titles.add(testTitle);
    }
    line(titles);
    line(Collections.nCopies(titles.size(), "---"));
  }

  /** Adds a row with no test. */
  void add(List<String> labels, Outcome outcome) {
    line(cells(labels, outcome));
  }

  /** Adds a row whose log-likelihood is tested against a rival's. */
  void add(List<String> labels, Outcome outcome, Outcome rival) {
    List<String> cells = cells(labels, outcome);
    double p = Measure.LOG_LIKELIHOOD.pairedTest(outcome, rival);
    cells.add(outcome.equals(rival) ? "" : String.format(Locale.ROOT, "%.4f", p));
    line(cells);
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private List<String> cells(List<String> labels, Outcome outcome) {
    List<String> cells = new ArrayList<>(labels);
    cells.add(outcome.dimension() == Budget.DEFAULT ? "as written" : "" + outcome.dimension());
    measures.forEach(measure -> cells.add(measure.cell(outcome)));
    return cells;
  }

  private void line(List<String> cells) {
    text.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }
}
