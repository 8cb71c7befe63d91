package dev.ndtt.internal.score;

import dev.ndtt.NdttException;
import dev.ndtt.data.Sequence;
import dev.ndtt.internal.record.Step;
import dev.ndtt.internal.text.Words;

/** Cuts a sequence into steps, one at a time. */
public final class Timeline {
  private static final double WHOLE = 1e-6;

  private final Sequence sequence;
  private final boolean discrete;
  private final boolean tiesTogether;
  private final double historyUntil;
  private final Step step;
  private boolean started;
  private int nextRow;
  private int row;
  private long tick;
  private boolean ticks;
  private double time;

  public Timeline(Sequence sequence, Reading reading, boolean discrete) {
    this.sequence = sequence;
    this.discrete = discrete;
    this.tiesTogether = reading.tiesTogether();
    this.historyUntil = reading.historyUntil(sequence);
    this.step = new Step(label -> where(sequence, label));
    this.time = sequence.start();
  }

  /** Says where a row came from; -1 is the start, and the sequence's size is its end. */
  public static String where(Sequence sequence, int row) {
    return row < 0 || sequence.size() == 0
        ? sequence.startWhere()
        : sequence.where(Math.min(row, sequence.size() - 1));
  }

  /** Returns about the number of steps in a sequence; ties may make them fewer. */
  public static long steps(Sequence sequence, boolean discrete) {
    return 1 + (discrete ? (long) (sequence.end() - sequence.start()) : sequence.size());
  }

  public boolean hasNext() {
    return !started
        || nextRow < sequence.size()
        || (discrete && tick + 1 <= sequence.end() - sequence.start() + WHOLE);
  }

  /** Moves to the next step. The first holds only {@code init}. */
  public void next() {
    step.clear();
    row = started ? nextRow : -1;
    if (!started) {
      started = true;
      step.add(Step.INIT, sequence.startMarks(), true, -1);
    } else if (discrete) {
      nextTick();
    } else {
      time = sequence.time(nextRow);
      do {
        addRow();
      } while (tiesTogether && nextRow < sequence.size() && sequence.time(nextRow) == time);
    }
  }

  public Step step() {
    return step;
  }

  /** Returns the time of the step; before the first, that of the start. */
  public double time() {
    return time;
  }

  /** Returns the step's first row, or the next row if it has none; -1 for {@code init}. */
  public int row() {
    return row;
  }

  /** Tells whether the step is one of discrete time that has a tick. */
  public boolean ticks() {
    return ticks;
  }

  public boolean isScored() {
    return time > historyUntil;
  }

  /** Returns where the scored part of the interval after this step starts. */
  public double scoredFrom() {
    return Math.max(time, historyUntil);
  }

  private void nextTick() {
    // Rows at the start itself can only be history, as they are in a dated log.
    ticks = nextRow == sequence.size() || tickOf(nextRow) > 0;
    if (ticks) {
      time = sequence.start() + (double) ++tick;
    } else if (isScored()) {
      throw new NdttException(
          "%s: the first step of discrete time is at %s, one after the start; add an init row at time %s"
              .formatted(sequence.where(nextRow), Words.number(time + 1), Words.number(time - 1)));
    }
    while (nextRow < sequence.size() && tickOf(nextRow) == tick) {
      addRow();
    }
  }

  private long tickOf(int index) {
    double elapsed = sequence.time(index) - sequence.start();
    if (Math.abs(elapsed - Math.rint(elapsed)) > WHOLE) {
      throw new NdttException(
          "%s: in discrete time a row lies a whole number of steps after the start, %s, and %s does not"
              .formatted(
                  sequence.where(index),
                  Words.number(sequence.start()),
                  Words.number(sequence.time(index))));
    }
    return Math.round(elapsed);
  }

  private void addRow() {
    step.add(
        sequence.event(nextRow), sequence.marks(nextRow), sequence.exogenous(nextRow), nextRow);
    nextRow++;
  }
}
