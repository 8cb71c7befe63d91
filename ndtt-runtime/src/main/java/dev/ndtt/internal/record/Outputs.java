package dev.ndtt.internal.record;

/** Is told which slots will hold the terms of a step's likelihood, each with its token's label. */
public interface Outputs {
  /** The log intensity of a modelled event. */
  void event(int label, int relation, int slot);

  /** A group's choice, whose log probability is the one slot less the other. */
  void choice(int label, int scoreSlot, int normaliserSlot);

  /** In discrete time, the log of the sum of all intensities. */
  void normaliser(int label, int slot);
}
