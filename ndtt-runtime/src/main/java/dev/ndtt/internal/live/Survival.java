package dev.ndtt.internal.live;

import static dev.ndtt.internal.live.Chebyshev.NODES;

import dev.ndtt.internal.score.Worker;
import java.util.ArrayList;
import java.util.List;

/**
 * The wait for the next event, in continuous time and as if no other step came first. With {@code
 * H(u)} the integral of the total intensity over a delay {@code u}, the wait passes {@code u} with
 * probability {@code S(u) = exp(-H(u))}, and its mean is the integral of {@code S} to infinity.
 *
 * <p>Panels are added as far as a question needs them. Where they lie depends on the track alone,
 * so asking about the true time of the next event cannot sway a prediction of it.
 */
public final class Survival {
  private static final double FIRST_WIDTH = 2;
  private static final double WIDEST = 3;

  /** One panel can follow {@code S} while {@code H} grows by this, plus what it was before. */
  private static final double STEEPEST = 12;

  private static final int MOST_TRIES = 30;

  /** The share of the mean, and of the probability, that may lie beyond the last panel. */
  private static final double TAIL = 1e-5;

  private final Outlook outlook;
  private final double origin;
  private final double unit;
  private final List<Panel> panels = new ArrayList<>();
  private double width = FIRST_WIDTH;

  /** Looks ahead from a track's time. Good until the worker records again. */
  public Survival(Track track, Worker worker, Selection selection) {
    outlook = new Outlook(track, worker, track.time(), NODES, selection, true);
    origin = track.time();
    unit = track.engine().timeUnit();
  }

  /** Tells whether nothing is possible. Only {@link #integral} has a meaning then. */
  public boolean isEndless() {
    return outlook.isEmpty();
  }

  /** Returns the integral of the total intensity up to a time. */
  public double integral(double time) {
    if (time <= origin || isEndless()) {
      return 0;
    }
    double place = Panel.place((time - origin) / unit);
    int index = 0;
    while (panel(index).to() < place) {
      index++;
    }
    return panel(index).hazardAt(place);
  }

  /** Returns the time by which the next event has come with some probability. */
  public double quantile(double probability) {
    double hazard = -Math.log1p(-probability);
    int index = 0;
    while (panel(index).hazard < hazard) {
      index++;
    }
    return origin + unit * Panel.delay(panel(index).placeOf(hazard));
  }

  /** Returns the expected time of the next event. */
  public double mean() {
    int index = lastLikelyPanel();
    // An intensity may fade for good, so that an unlikely wait is long enough to make the mean.
    double slowest = slowestRateAfter(panel(index));
    while (Math.exp(-panel(index).hazard) > TAIL * panel(index).area * slowest) {
      index++;
    }
    Panel last = panel(index);
    return origin + unit * (last.area + Math.exp(-last.hazard) / last.lastRate);
  }

  /**
   * Returns the likeliest next events, whenever they come, given that the next one is among those
   * of a selection: each has the integral of its intensity times {@code S}.
   */
  public List<Ranking.Ranked> top(int count, Track track, Worker worker, Selection among) {
    int last = lastLikelyPanel();
    Outlook selected = new Outlook(track, worker, origin, NODES, among, true);
    List<Ranking.Term> terms = new ArrayList<>();
    for (Panel panel : panels.subList(0, last + 1)) {
      Rates rates =
          selected.run(Panel.delays(panel.from, panel.width)).copy(selected.graph().slots());
      for (int node = 0; node < NODES; node++) {
        terms.add(new Ranking.Term(rates, node, panel.mass(node)));
      }
    }
    return Ranking.top(count, terms);
  }

  private int lastLikelyPanel() {
    int index = 0;
    while (Math.exp(-panel(index).hazard) > TAIL) {
      index++;
    }
    return index;
  }

  /** Probes the total intensity at ever longer delays, the last of which is as good as infinite. */
  private double slowestRateAfter(Panel panel) {
    double[] delays = new double[NODES];
    delays[0] = 2 * Panel.delay(panel.to());
    for (int node = 1; node < NODES; node++) {
      delays[node] = node == NODES - 1 ? Outlook.FARTHEST : 3 * delays[node - 1];
    }
    Rates rates = outlook.run(delays);
    double slowest = panel.lastRate;
    for (int node = 0; node < NODES; node++) {
      slowest = Math.min(slowest, rates.total(node));
    }
    return slowest;
  }

  private Panel panel(int index) {
    while (panels.size() <= index) {
      extend();
    }
    return panels.get(index);
  }

  private void extend() {
    Panel before = panels.isEmpty() ? null : panels.get(panels.size() - 1);
    double from = before == null ? 0 : before.to();
    double hazard = before == null ? 0 : before.hazard;
    double area = before == null ? 0 : before.area;
    for (int tries = 1; ; tries++) {
      double[] delays = Panel.delays(from, width);
      Panel panel = new Panel(from, width, hazard, area, delays, outlook.run(delays));
      if (panel.isAccurate || tries == MOST_TRIES) {
        panels.add(panel);
        double reach = Panel.delay(panel.to()) + (STEEPEST + panel.hazard) / panel.lastRate;
        width = Math.min(Math.min(WIDEST, 2 * width), Panel.place(reach) - panel.to());
        return;
      }
      width *= Math.min(0.5, (STEEPEST + hazard) / (panel.hazard - hazard));
    }
  }
}
