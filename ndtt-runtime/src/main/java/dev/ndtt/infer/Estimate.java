package dev.ndtt.infer;

/**
 * A figure that comes from simulation.
 *
 * @param value the mean over the simulated futures
 * @param standardError the standard deviation of that mean; 0 if all futures agree
 */
public record Estimate(double value, double standardError) {}
