package dev.ndtt.model;

import dev.ndtt.internal.score.Integration;
import dev.ndtt.internal.score.Integration.Method;
import dev.ndtt.internal.score.Reading;
import org.jspecify.annotations.Nullable;

/** How a likelihood is taken, in scoring and in training. Immutable. */
public final class Scoring {
  /**
   * Each row is a step and all are scored. The integral is by Monte Carlo in training, and
   * otherwise by quadrature good to 1e-4 of its value. All possible events are summed unless they
   * are too many.
   */
  public static final Scoring DEFAULT = new Scoring(Reading.WHOLE, null, 0, 0, 0, 0);

  private static final int ALL_TYPES = -1;
  private static final int MOST = 1_000_000;

  private final Reading reading;
  private final @Nullable Method method;
  private final int points;
  private final int types;
  private final long seed;
  private final int threads;

  private Scoring(
      Reading reading, @Nullable Method method, int points, int types, long seed, int threads) {
    this.reading = reading;
    this.method = method;
    this.points = points;
    this.types = types;
    this.seed = seed;
    this.threads = threads;
  }

  /** Takes the integral from so many evenly spaced points an interval. */
  public Scoring withMidpoints(int count) {
    return new Scoring(reading, Method.MIDPOINT, checked(count, "points"), types, seed, threads);
  }

  /** Takes the integral from so many random points an interval. */
  public Scoring withMonteCarlo(int count) {
    return new Scoring(reading, Method.MONTE_CARLO, checked(count, "points"), types, seed, threads);
  }

  /** Sums over all possible events, however many. */
  public Scoring withAllTypes() {
    return new Scoring(reading, method, points, ALL_TYPES, seed, threads);
  }

  /** Draws so many events at each point, where more are possible. Discrete time sums them all. */
  public Scoring withSampledTypes(int count) {
    return new Scoring(reading, method, points, checked(count, "types"), seed, threads);
  }

  /** Says whether rows of equal time form one step. */
  public Scoring withTiesTogether(boolean together) {
    return with(new Reading(together, reading.from(), reading.fromFirst()));
  }

  /** Replays all, but scores only what comes after a time. */
  public Scoring from(double time) {
    if (Double.isNaN(time)) {
      throw new IllegalArgumentException("the time to score from is NaN");
    }
    return with(new Reading(reading.tiesTogether(), time, false));
  }

  /** Takes each sequence's first row, and those tied with it, as history only. */
  public Scoring fromFirst() {
    return with(new Reading(reading.tiesTogether(), Double.NEGATIVE_INFINITY, true));
  }

  /** Seeds the random draws, and in training the initial weights. The default is 0. */
  public Scoring withSeed(long value) {
    return new Scoring(reading, method, points, types, value, threads);
  }

  /** Sets the number of threads, which changes no result. The default is one for each processor. */
  public Scoring withThreads(int count) {
    return new Scoring(reading, method, points, types, seed, checked(count, "threads"));
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns the number of threads. */
  public int threads() {
    return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
  }

  Reading reading() {
    return reading;
  }

  /** Returns the given defaults, less what was chosen otherwise. */
  Integration integration(Integration defaults) {
    return new Integration(
        method == null ? defaults.method() : method,
        method == null ? defaults.points() : points,
        types == ALL_TYPES ? Long.MAX_VALUE : types > 0 ? types : defaults.mostSummed(),
        types > 0 ? types : defaults.draws());
  }

  private Scoring with(Reading other) {
    return new Scoring(other, method, points, types, seed, threads);
  }

  private static int checked(int count, String what) {
    if (count < 1 || count > MOST) {
      throw new IllegalArgumentException(what + " must be from 1 to " + MOST + ", not " + count);
    }
    return count;
  }
}
