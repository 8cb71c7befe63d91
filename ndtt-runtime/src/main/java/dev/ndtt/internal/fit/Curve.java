package dev.ndtt.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The log-likelihood an event after each epoch so far. A model keeps it among its notes. */
public record Curve(List<Point> points) {
  /** The key of the note. */
  public static final String NOTE = "learning_curve";

  public static final Curve EMPTY = new Curve(List.of());

  /** One epoch; {@code dev} is NaN if there is no dev set. */
  public record Point(double training, double dev) {}

  /**
   * Reads what {@link #text} wrote.
   *
   * @throws NumberFormatException if it is anything else
   */
  public static Curve parse(String text) {
    return new Curve(
        Arrays.stream(text.split(" ", -1))
            .filter(pair -> !pair.isEmpty())
            .map(Curve::point)
            .toList());
  }

  private static Point point(String pair) {
    int slash = pair.indexOf('/');
    return new Point(
        Double.parseDouble(pair.substring(0, Math.max(0, slash))),
        Double.parseDouble(pair.substring(slash + 1)));
  }

  public String text() {
    return points.stream()
        .map(point -> point.training() + "/" + point.dev())
        .collect(Collectors.joining(" "));
  }

  public Curve plus(Point point) {
    List<Point> longer = new ArrayList<>(points);
    longer.add(point);
    return new Curve(List.copyOf(longer));
  }

  public int epochs() {
    return points.size();
  }

  /** Returns the epoch, from 1, that did best on the dev set; with no dev set, the last. */
  public int bestEpoch() {
    int best = 0;
    for (int i = 1; i < points.size(); i++) {
      if (!(points.get(i).dev() <= points.get(best).dev())) {
        best = i;
      }
    }
    return Math.min(points.size(), best + 1);
  }
}
