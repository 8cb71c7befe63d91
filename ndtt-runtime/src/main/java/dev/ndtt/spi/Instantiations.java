package dev.ndtt.spi;

/**
 * Takes instantiations. Each is its rule's index in the schema, then the values of the rule's
 * variables, then the table rows of the conditions that it reads.
 */
public interface Instantiations {
  /** Appends one number, and returns this. */
  Instantiations add(int value);
}
