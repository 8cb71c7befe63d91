package dev.ndtt.internal.score;

/** The sums of the terms of a likelihood. */
public final class Tally implements Terms {
  private long events;
  private double eventTerm;
  private double integral;
  private double error;
  private double variance;

  @Override
  public void event(int sequence, int row, int relation, double logIntensity) {
    choice(sequence, row, logIntensity);
  }

  @Override
  public void choice(int sequence, int row, double logProbability) {
    events++;
    eventTerm += logProbability;
  }

  @Override
  public void integral(int sequence, int row, double value, double error, double variance) {
    integral += value;
    this.error += error;
    this.variance += variance;
  }

  public void add(Tally other) {
    events += other.events;
    eventTerm += other.eventTerm;
    integral(0, 0, other.integral, other.error, other.variance);
  }

  public long events() {
    return events;
  }

  public double eventTerm() {
    return eventTerm;
  }

  public double integral() {
    return integral;
  }

  public double logLikelihood() {
    return eventTerm - integral;
  }

  /** Returns a bound on the error of quadrature. */
  public double error() {
    return error;
  }

  /** Returns the variance that random draws give the integral. */
  public double variance() {
    return variance;
  }
}
