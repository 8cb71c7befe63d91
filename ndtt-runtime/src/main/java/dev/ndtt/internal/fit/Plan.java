package dev.ndtt.internal.fit;

import dev.ndtt.data.Sequence;
import dev.ndtt.internal.backend.AdamStep;
import dev.ndtt.internal.score.Timeline;
import java.io.Serializable;
import java.util.List;
import java.util.LongSummaryStatistics;

/**
 * The settings of a run, with every default filled in.
 *
 * @param batch sequences in a minibatch
 * @param window steps of each sequence between optimiser steps, or {@link #WHOLE}
 * @param rate the highest learning rate
 * @param events scored in one epoch
 * @param steps of the optimiser in one epoch, roughly
 */
public record Plan(int epochs, int batch, long window, double rate, long events, long steps)
    implements Serializable {
  /** The window that cuts no sequence. */
  public static final long WHOLE = Long.MAX_VALUE;

  private static final double RATE = 0.01;
  private static final float CLIP = 1;
  private static final int WINDOW = 100;
  private static final int LONGEST_UNCUT = 2_000;
  private static final int BATCH_STEPS = 2_400;
  private static final int LARGEST_BATCH = 32;
  private static final int FEWEST_BATCHES = 8;
  private static final int RUN_STEPS = 1_500;
  private static final int FEWEST_EPOCHS = 20;
  private static final int MOST_EPOCHS = 200;
  private static final double WARM_UP = 0.02;

  /** What the user asked for, with 0 for each thing that is left to the data. */
  public record Wishes(int epochs, int batch, int window, double rate) {}

  /** Returns the plan for some sequences. */
  public static Plan of(Wishes wishes, List<Sequence> sequences, boolean discrete, long events) {
    return of(
        wishes,
        sequences.stream()
            .mapToLong(sequence -> Timeline.steps(sequence, discrete))
            .summaryStatistics(),
        events);
  }

  /** Returns the plan for sequences with these numbers of steps. */
  public static Plan of(Wishes wishes, LongSummaryStatistics lengths, long events) {
    long count = lengths.getCount();
    boolean fewAndLong = count < 2 * FEWEST_BATCHES && lengths.getAverage() > 2 * WINDOW;
    long window = lengths.getMax() > LONGEST_UNCUT || fewAndLong ? WINDOW : WHOLE;
    if (wishes.window() > 0) {
      window = wishes.window();
    }
    double stretch = Math.min(lengths.getAverage(), (double) window);
    double stretches = lengths.getSum() / stretch;
    long batch = wishes.batch();
    if (batch == 0) {
      batch =
          (long)
              Math.min(Math.min(LARGEST_BATCH, BATCH_STEPS / stretch), stretches / FEWEST_BATCHES);
    }
    batch = Math.max(1, Math.min(batch, count));
    long steps = (long) Math.ceil(stretches / (double) batch);
    int epochs = (int) Math.max(FEWEST_EPOCHS, Math.min(MOST_EPOCHS, RUN_STEPS / steps));
    return new Plan(
        wishes.epochs() > 0 ? wishes.epochs() : epochs,
        (int) batch,
        window,
        wishes.rate() > 0 ? wishes.rate() : RATE,
        events,
        steps);
  }

  /**
   * Returns the optimiser's step after some events of an epoch, counted from 0. The rate rises
   * briefly and then falls along a cosine. Gradients are divided by the mean events of a step and
   * not by its own, which would weigh short sequences more.
   *
   * <p>The gradient grows with the events that the model expected, and so may its norm, once those
   * are over twice the usual. Clipped like any other, the few steps that hold a long silence would
   * be outvoted, and nothing would keep the intensity down.
   */
  public AdamStep step(int epoch, long eventsDone, double expectedEvents) {
    double progress = (epoch + (double) eventsDone / events) / epochs;
    double rise = Math.min(1, (progress + 1.0 / ((double) steps * epochs)) / WARM_UP);
    double fall = 0.5 * (1 + Math.cos(Math.PI * progress));
    float scale = (float) steps / events;
    float clip = CLIP * (float) Math.max(1, scale * expectedEvents - 1);
    return new AdamStep((float) (rate * rise * fall), scale, clip);
  }

  /** Returns the epochs with no gain on the dev set after which training stops. */
  public int patience() {
    return Math.max(5, epochs / 3);
  }
}
