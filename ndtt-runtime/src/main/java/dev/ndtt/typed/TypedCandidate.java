package dev.ndtt.typed;

/**
 * An event that may come next.
 *
 * @param <E> the events of one program
 * @param event the event
 * @param probability its probability among the events that were asked about
 */
public record TypedCandidate<E extends TypedAtom>(E event, double probability) {}
