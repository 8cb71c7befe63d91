package dev.ndtt.typed;

import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.infer.AtomPattern;
import dev.ndtt.infer.Candidate;
import dev.ndtt.infer.Estimate;
import dev.ndtt.infer.NextTime;
import dev.ndtt.infer.Observation;
import dev.ndtt.infer.State;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A {@link State} that takes and gives the records of one program; each method does what that
 * class's does. It is for one thread at a time. A record's {@code matching} method makes a pattern.
 *
 * @param <E> the program's events
 */
public abstract class TypedState<E extends TypedAtom> {
  private final State state;
  private final Function<Atom, E> typing;

  /** For generated code only. */
  protected TypedState(State state, Function<Atom, E> typing) {
    this.state = state;
    this.typing = typing;
  }

  /** Returns the state that this one is a view of. A change to either shows in both. */
  public final State untyped() {
    return state;
  }

  /** Returns the time up to which the history is known. */
  public final double time() {
    return state.time();
  }

  /**
   * Takes an event, with the choices of the groups that it triggers.
   *
   * @throws dev.ndtt.NdttException if it is not possible then, which leaves the state as it was
   */
  public final void observe(double time, E event, Mark... marks) {
    state.observe(time, List.of(Observation.of(event.atom(), marks)));
  }

  /** Takes an event that comes from outside the model: it triggers rules, possible or not. */
  public final void observeExogenous(double time, E event, Mark... marks) {
    state.observe(time, List.of(new Observation(event.atom(), List.of(marks), true)));
  }

  /** Notes that nothing happened until a time. */
  public final void advanceTo(double time) {
    state.advanceTo(time);
  }

  /** Returns a fact's embedding, drifted to a time. */
  public final float[] embedding(TypedAtom fact, double time) {
    return state.embedding(fact.atom(), time);
  }

  /** Returns an event's intensity at a time; 0 if it is not possible. */
  public final double intensity(E event, double time) {
    return state.intensity(event.atom(), time);
  }

  /** Returns the total intensity of the matching events at a time. */
  public final double intensity(AtomPattern events, double time) {
    return state.intensity(events, time);
  }

  /** Returns the likeliest events, given that one happens at a time. */
  public final List<TypedCandidate<E>> top(int count, double time) {
    return typed(state.top(count, time));
  }

  /** Returns the likeliest matching events, given that one of them happens at a time. */
  public final List<TypedCandidate<E>> top(int count, double time, AtomPattern among) {
    return typed(state.top(count, time, among));
  }

  /** Returns when the next event will come; empty if none is possible. */
  public final Optional<NextTime> nextTime() {
    return state.nextTime();
  }

  /** Returns the events that are likeliest to come next, at whatever time. */
  public final List<TypedCandidate<E>> nextEvents(int count) {
    return typed(state.nextEvents(count));
  }

  /** Returns the matching events that are likeliest to come next, at whatever time. */
  public final List<TypedCandidate<E>> nextEvents(int count, AtomPattern among) {
    return typed(state.nextEvents(count, among));
  }

  /** Returns the probability that a matching event occurs before a deadline. */
  public final Estimate probability(AtomPattern events, double deadline) {
    return state.probability(events, deadline);
  }

  /** Writes the state to a file. A failure leaves the previous file as it was. */
  public final void save(Path file) {
    state.save(file);
  }

  /** Writes the state to a stream, and leaves it open. */
  public final void save(OutputStream out) throws IOException {
    state.save(out);
  }

  private List<TypedCandidate<E>> typed(List<Candidate> candidates) {
    return candidates.stream()
        .map(one -> new TypedCandidate<>(typing.apply(one.event()), one.probability()))
        .toList();
  }
}
