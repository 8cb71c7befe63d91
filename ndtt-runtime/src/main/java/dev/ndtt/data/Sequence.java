package dev.ndtt.data;

import dev.ndtt.NdttException;
import dev.ndtt.internal.read.Clock;
import dev.ndtt.internal.read.LogAssembler;
import dev.ndtt.internal.read.Span;
import java.util.List;
import java.util.Objects;

/**
 * One history of events, in order of time. It is immutable. Its {@code init} and {@code eos} rows
 * are not among the rows: they give {@link #start()} and {@link #end()}.
 */
public final class Sequence {
  private final Span span;

  Sequence(Span span) {
    this.span = span;
  }

  /** Starts a sequence of the given name. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns the name; a log without a sequence column has one sequence, named {@code 1}. */
  public String name() {
    return span.name();
  }

  /** Returns the number of rows. */
  public int size() {
    return span.size();
  }

  /** Returns a row's time. */
  public double time(int row) {
    return span.rows().time(at(row));
  }

  /** Returns a row's event. Equal events of one log are one object. */
  public Atom event(int row) {
    return span.rows().event(at(row));
  }

  /** Returns the choices that hang under a row's event. */
  public List<Mark> marks(int row) {
    return span.rows().marks(at(row));
  }

  /** Tells whether a row only triggers rules, and is not scored even if its event is declared. */
  public boolean exogenous(int row) {
    return span.rows().exogenous(at(row));
  }

  /** Says where a row came from, for a message: {@code file:line}, or its sequence and time. */
  public String where(int row) {
    return span.rows().where(span.rows().line(at(row)), name(), time(row));
  }

  /** Returns the time of {@code init}. */
  public double start() {
    return span.start().time();
  }

  /** Returns the choices that hang under {@code init}. */
  public List<Mark> startMarks() {
    return span.start().marks();
  }

  /** Says where the sequence starts, for a message. */
  public String startWhere() {
    return span.rows().where(span.start().line(), name(), start());
  }

  /** Returns the time of {@code eos}, else of the last row, else of the start. */
  public double end() {
    return span.end();
  }

  /**
   * Returns the time up to and including which rows are replayed but not scored, or negative
   * infinity if all are scored.
   */
  public double historyUntil() {
    return span.historyUntil();
  }

  /** Returns this sequence with another {@link #historyUntil()}. */
  public Sequence withHistoryUntil(double time) {
    return new Sequence(span.withHistoryUntil(time));
  }

  /**
   * Returns the part that ends at the given time, with the rows of that time. A time outside the
   * sequence stands for its start or its end.
   */
  public Sequence until(double time) {
    return new Sequence(span.until(time));
  }

  Span span() {
    return span;
  }

  private int at(int row) {
    return span.first() + Objects.checkIndex(row, span.size());
  }

  @Override
  public String toString() {
    return "sequence " + name() + " of " + size() + " rows";
  }

  /**
   * Collects rows in any order, and treats them as the rows of a file: an {@code init} or {@code
   * bos} row starts the sequence, an {@code eos} row ends it, and the rest are sorted stably.
   */
  public static final class Builder {
    private final LogAssembler assembler = new LogAssembler("");
    private final int sequence;
    private boolean built;

    private Builder(String name) {
      sequence = assembler.sequence(name);
    }

    /** Adds an event. */
    public Builder add(double time, Atom event) {
      return add(time, event, List.of(), false);
    }

    /** Adds an event, spelt as {@link Atom#parse} reads it. */
    public Builder add(double time, String event) {
      return add(time, Atom.parse(event));
    }

    /**
     * Adds an event with its choices.
     *
     * @throws NdttException if the time is not finite, or the row is a second start or end
     */
    public Builder add(double time, Atom event, List<Mark> marks, boolean exogenous) {
      checkNotBuilt();
      assembler.add(sequence, time, assembler.share(event), List.copyOf(marks), exogenous, 0);
      return this;
    }

    /**
     * Returns the sequence, after which this builder is spent. Without an {@code init} row it
     * starts at 0, unless all its times are Unix times (at least 10^8): it then starts at its first
     * row, and the rows of that time are history only.
     *
     * @throws NdttException if a row lies before the start or after the end
     */
    public Sequence build() {
      checkNotBuilt();
      built = true;
      Clock clock = Clock.ofNumbersFrom(assembler.earliest());
      return new Sequence(assembler.finish(clock, warning -> {}).get(0));
    }

    private void checkNotBuilt() {
      if (built) {
        throw new IllegalStateException("the sequence is already built");
      }
    }
  }
}
