package experiments;

import experiments.Measure.Interval;
import experiments.Svg.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Draws the figures: points with their 95% intervals. */
final class Figures {
  private static final String BLUE = "#2563eb";
  private static final String ORANGE = "#d9730d";
  private static final String GREY = "#667085";
  private static final String GRID = "#e4e7ec";
  private static final int TOP = 36;
  private static final int ROW = 26;
  private static final int LABELS = 100;
  private static final int DOT_PANEL = 210;
  private static final int CURVE_PANEL = 310;
  private static final int CURVE_BOTTOM = 250;

  /** One panel of learning curves, with an outcome for each training size. */
  record Curves(String title, List<Outcome> structured, List<Outcome> nhp, Outcome source) {}

  private Figures() {}

  /** Draws a panel for each measure, with a row for each model; the first stands out. */
  static String comparison(Map<String, Outcome> outcomes, List<Measure> measures) {
    int bottom = TOP + ROW * outcomes.size();
    Svg svg = new Svg(LABELS + DOT_PANEL * measures.size(), bottom + 30);
    List<String> labels = List.copyOf(outcomes.keySet());
    for (int row = 0; row < labels.size(); row++) {
      svg.text(LABELS - 8, TOP + ROW * (row + 0.5) + 4, "end", labels.get(row));
    }
    for (int panel = 0; panel < measures.size(); panel++) {
      Measure measure = measures.get(panel);
      List<Interval> intervals = outcomes.values().stream().map(measure::bootstrap).toList();
      double left = LABELS + DOT_PANEL * panel;
      Axis x = Axis.around(intervals, left + 14, left + DOT_PANEL - 30);
      svg.text(left + DOT_PANEL / 2.0 - 8, TOP - 14, "middle", measure.title());
      x.ticks()
          .forEach(
              (label, at) -> {
                svg.line(at, TOP, at, bottom, GRID);
                svg.text(at, bottom + 16, "middle", label);
              });
      for (int row = 0; row < intervals.size(); row++) {
        Interval interval = intervals.get(row);
        double y = TOP + ROW * (row + 0.5);
        svg.line(x.at(interval.low()), y, x.at(interval.high()), y, row == 0 ? BLUE : GREY);
        svg.dot(x.at(interval.value()), y, row == 0 ? BLUE : GREY);
      }
    }
    return svg.toString();
  }

  /**
   * Draws how far each model falls short of the source. The difference is taken block by block, so
   * the intervals leave out the noise that all models share.
   */
  static String learningCurves(List<Integer> sizes, List<Curves> panels) {
    Svg svg = new Svg(Math.max(2, panels.size()) * CURVE_PANEL, CURVE_BOTTOM + 70);
    for (int panel = 0; panel < panels.size(); panel++) {
      Curves curves = panels.get(panel);
      List<Interval> structured = gaps(curves.structured(), curves.source());
      List<Interval> nhp = gaps(curves.nhp(), curves.source());
      List<Interval> all = new ArrayList<>(structured);
      all.addAll(nhp);
      all.add(new Interval(0, 0, 0));
      double left = CURVE_PANEL * panel + 56;
      double right = CURVE_PANEL * (panel + 1) - 14;
      Axis x = new Axis(-0.3, sizes.size() - 0.7, left, right);
      Axis y = Axis.around(all, CURVE_BOTTOM, TOP);
      svg.text((left + right) / 2, TOP - 14, "middle", curves.title());
      y.ticks()
          .forEach(
              (label, at) -> {
                svg.line(left, at, right, at, GRID);
                svg.text(left - 6, at + 4, "end", label);
              });
      for (int i = 0; i < sizes.size(); i++) {
        svg.text(x.at(i), CURVE_BOTTOM + 18, "middle", sizes.get(i).toString());
      }
      curve(svg, x, y, nhp, ORANGE);
      curve(svg, x, y, structured, BLUE);
    }
    int legend = CURVE_BOTTOM + 52;
    svg.dot(60, legend - 4, BLUE);
    svg.text(70, legend, "start", "structured");
    svg.dot(160, legend - 4, ORANGE);
    svg.text(170, legend, "start", "NHP");
    svg.text(230, legend, "start", "Log-likelihood less the source's, by training sequences");
    return svg.toString();
  }

  private static List<Interval> gaps(List<Outcome> outcomes, Outcome source) {
    return outcomes.stream()
        .map(outcome -> Measure.LOG_LIKELIHOOD.bootstrap(outcome.relativeTo(source)))
        .toList();
  }

  private static void curve(Svg svg, Axis x, Axis y, List<Interval> points, String colour) {
    for (int i = 0; i < points.size(); i++) {
      Interval point = points.get(i);
      if (i > 0) {
        svg.line(
            x.at(i - 1), y.at(points.get(i - 1).value()), x.at(i), y.at(point.value()), colour);
      }
      svg.line(x.at(i), y.at(point.low()), x.at(i), y.at(point.high()), colour);
      svg.dot(x.at(i), y.at(point.value()), colour);
    }
  }
}
