package dev.ndtt.train;

import dev.ndtt.internal.fit.Curve;
import dev.ndtt.model.Model;

/** What training gives. */
public final class Trained {
  private final Model model;
  private final Curve curve;

  Trained(Model model, Curve curve) {
    this.model = model;
    this.curve = curve;
  }

  /** Returns the model, with the weights of {@link #bestEpoch()}. */
  public Model model() {
    return model;
  }

  /** Returns the number of epochs that ran, those before a resumption included. */
  public int epochs() {
    return curve.epochs();
  }

  /** Returns the epoch, from 1, that did best on the dev set; with no dev set, the last. */
  public int bestEpoch() {
    return curve.bestEpoch();
  }

  /**
   * Returns that epoch's log-likelihood an event on the training data, as estimated along the way.
   */
  public double training() {
    return curve.points().get(bestEpoch() - 1).training();
  }
}
