package dev.ndtt.infer;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.record.Outputs;

/** Where the terms of one step's likelihood lie among the outputs of its graph. */
final class StepTerms implements Outputs {
  /** For each modelled event, in the order of the step: its label and its slot. */
  private final IntList events = new IntList();

  /** For each choice: its label, and the slots of its score and its normaliser. */
  private final IntList choices = new IntList();

  private int normaliser;

  @Override
  public void event(int label, int relation, int slot) {
    events.add(label);
    events.add(slot);
  }

  @Override
  public void choice(int label, int scoreSlot, int normaliserSlot) {
    choices.add(label);
    choices.add(scoreSlot);
    choices.add(normaliserSlot);
  }

  @Override
  public void normaliser(int label, int slot) {
    normaliser = slot;
  }

  /** Returns the log intensity of one of the step's modelled events, in the model's time unit. */
  double logIntensity(int event, float[] outputs) {
    return outputs[events.get(2 * event + 1)];
  }

  /** Returns each event's log probability of choices; the first takes those of no event. */
  double[] logChoices(float[] outputs) {
    double[] sums = new double[events.size() / 2];
    for (int at = 0; at < choices.size(); at += 3) {
      int event = sums.length - 1;
      while (event > 0 && events.get(2 * event) != choices.get(at)) {
        event--;
      }
      sums[event] += (double) outputs[choices.get(at + 1)] - outputs[choices.get(at + 2)];
    }
    return sums;
  }

  double logNormaliser(float[] outputs) {
    return outputs[normaliser];
  }
}
