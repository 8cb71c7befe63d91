package experiments;

import experiments.Measure.Interval;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A drawing as SVG text, which unlike Java's own graphics needs no fonts on the machine. */
final class Svg {
  private final StringBuilder text = new StringBuilder();

  /** Maps the values from {@code least} to {@code most} on the pixels from one end to the other. */
  record Axis(double least, double most, double from, double to) {
    static Axis around(List<Interval> intervals, double from, double to) {
      double least = intervals.stream().mapToDouble(Interval::low).min().orElseThrow();
      double most = intervals.stream().mapToDouble(Interval::high).max().orElseThrow();
      double margin = most > least ? (most - least) / 20 : 1;
      return new Axis(least - margin, most + margin, from, to);
    }

    double at(double value) {
      return from + (to - from) * (value - least) / (most - least);
    }

    /** Returns up to five round values, spelt out, with their pixels. */
    Map<String, Double> ticks() {
      double finest = (most - least) / 5;
      int power = (int) Math.floor(Math.log10(finest));
      double leading = finest / Math.pow(10, power);
      BigDecimal step = BigDecimal.valueOf(leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -power);
      Map<String, Double> ticks = new LinkedHashMap<>();
      double size = step.doubleValue();
      for (long i = (long) Math.ceil(least / size); i * size <= most; i++) {
        BigDecimal value = step.multiply(BigDecimal.valueOf(i));
        ticks.put(value.stripTrailingZeros().toPlainString(), at(i * size));
      }
      return ticks;
    }
  }

  Svg(int width, int height) {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif'"
            + " font-size='13' stroke-width='1.5'>",
        width, height);
    add("<rect width='100%%' height='100%%' fill='white'/>");
  }

  void line(double x1, double y1, double x2, double y2, String colour) {
    add("<path d='M%.1f %.1fL%.1f %.1f' stroke='%s'/>", x1, y1, x2, y2, colour);
  }

  void dot(double x, double y, String colour) {
    add("<circle cx='%.1f' cy='%.1f' r='3.5' fill='%s'/>", x, y, colour);
  }

  /** Writes one of our own labels, none of which needs escaping. */
  void text(double x, double y, String anchor, String label) {
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, label);
  }

  @Override
  public String toString() {
    return text + "</svg>\n";
  }

  private void add(String element, Object... values) {
    text.append(String.format(Locale.ROOT, element, values)).append('\n');
  }
}
