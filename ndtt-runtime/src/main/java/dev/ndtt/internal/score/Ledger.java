package dev.ndtt.internal.score;

import dev.ndtt.internal.collect.IntList;
import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.graph.Slots;
import dev.ndtt.internal.record.Outputs;
import dev.ndtt.internal.score.Integration.Method;
import java.util.Arrays;

/** What the slots of one graph mean for the likelihood. Like the graph, it is free of weights. */
public final class Ledger implements Outputs {
  private static final Method[] METHODS = Method.values();

  /** An entry's type: one of these, or the ordinal of an interval's method. */
  private static final int EVENT = -1;

  private static final int CHOICE = -2;
  private static final int NORMALISER = -3;

  private static final int TYPE = 0;
  private static final int SEQUENCE = 1;
  private static final int ROW = 2;
  private static final int SLOT = 3;

  /** An event's relation, a choice's second slot, or an interval's points. */
  private static final int DETAIL = 4;

  private static final int LENGTH = 5;

  /** The level of quadrature; for any other method, 1 if events were drawn. */
  private static final int MODE = 6;

  /** A digest of the sequence's name, which seeds an interval's points. */
  private static final int NAME = 7;

  private static final int FIELDS = 8;

  private IntList entries = new IntList();
  private int sequence;
  private int name;
  private boolean drawsEvents;

  Ledger copy() {
    Ledger copy = new Ledger();
    copy.entries = entries.copy();
    copy.drawsEvents = drawsEvents;
    return copy;
  }

  void clear() {
    entries.clear();
    drawsEvents = false;
  }

  /** Says which sequence the next entries belong to. */
  void enter(int index, int nameDigest) {
    sequence = index;
    name = nameDigest;
  }

  long bytes() {
    return 4L * entries.size();
  }

  /** Tells whether nothing in the graph is scored. */
  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Tells whether the graph holds randomly drawn events, and so should not be used twice. */
  public boolean drawsEvents() {
    return drawsEvents;
  }

  @Override
  public void event(int label, int relation, int slot) {
    add(EVENT, label, slot, relation, 0, 0);
  }

  @Override
  public void choice(int label, int scoreSlot, int normaliserSlot) {
    add(CHOICE, label, scoreSlot, normaliserSlot, 0, 0);
  }

  @Override
  public void normaliser(int label, int slot) {
    add(NORMALISER, label, slot, 0, 0, 0);
  }

  void quadrature(int row, int slot, int points, double length, int level) {
    add(Method.QUADRATURE.ordinal(), row, slot, points, (float) length, level);
  }

  void interval(Method method, int row, int slot, int points, double length, boolean drawn) {
    add(method.ordinal(), row, slot, points, (float) length, drawn ? 1 : 0);
    drawsEvents |= drawn;
  }

  /** Places the points, and weights the slots so that their sum is the log-likelihood. */
  void fill(Slots slots, int count, long seed) {
    float[] delays = slots.delays();
    float[] weights = slots.weights();
    Arrays.fill(delays, 0, count, 0);
    Arrays.fill(weights, 0, count, 0);
    int[] fields = entries.array();
    for (int at = 0; at < entries.size(); at += FIELDS) {
      int slot = fields[at + SLOT];
      switch (fields[at + TYPE]) {
        case EVENT -> weights[slot] = 1;
        case NORMALISER -> weights[slot] = -1;
        case CHOICE -> {
          weights[slot] = 1;
          weights[fields[at + DETAIL]] = -1;
        }
        default -> placePoints(at, delays, weights, seed);
      }
    }
  }

  private void placePoints(int at, float[] delays, float[] weights, long seed) {
    Method method = METHODS[entries.get(at + TYPE)];
    int slot = entries.get(at + SLOT);
    int points = entries.get(at + DETAIL);
    float length = Float.intBitsToFloat(entries.get(at + LENGTH));
    if (method == Method.QUADRATURE) {
      Quadrature.place(length, entries.get(at + MODE), points, delays, weights, slot);
      for (int point = slot; point < slot + points; point++) {
        weights[point] = -weights[point];
      }
      return;
    }
    // An interval's points do not depend on what shares its graph or its log, so all devices, and
    // all partitions of a cluster, take the same.
    long own = Seeds.mix(Seeds.mix(seed, entries.get(at + NAME)), entries.get(at + ROW));
    float part = length / points;
    for (int point = 0; point < points; point++) {
      delays[slot + point] =
          part * (point + (method == Method.MIDPOINT ? 0.5f : Seeds.fraction(own, point)));
      weights[slot + point] = -part;
    }
  }

  /** Reads the terms off the outputs of a run. */
  public void read(Slots slots, double timeUnit, Terms terms) {
    float[] outputs = slots.outputs();
    double logUnit = Math.log(timeUnit);
    int[] fields = entries.array();
    int lastPoint = -1;
    for (int at = 0; at < entries.size(); at += FIELDS) {
      int index = fields[at + SEQUENCE];
      int row = fields[at + ROW];
      double output = outputs[fields[at + SLOT]];
      switch (fields[at + TYPE]) {
        case EVENT -> terms.event(index, row, fields[at + DETAIL], output - logUnit);
        case CHOICE -> terms.choice(index, row, output - outputs[fields[at + DETAIL]]);
        case NORMALISER -> terms.integral(index, row, output, 0, 0);
        default -> {
          readInterval(at, slots, lastPoint, terms);
          lastPoint = fields[at + SLOT];
        }
      }
    }
  }

  /**
   * The variance of a point is taken as half the mean square of its difference from the one before,
   * which errs on the high side. A lone point is compared with the last interval's.
   */
  private void readInterval(int at, Slots slots, int lastPoint, Terms terms) {
    float[] outputs = slots.outputs();
    float[] weights = slots.weights();
    Method method = METHODS[entries.get(at + TYPE)];
    int slot = entries.get(at + SLOT);
    int points = entries.get(at + DETAIL);
    double value = 0;
    double squares = 0;
    double before = outputs[points == 1 && lastPoint >= 0 ? lastPoint : slot];
    for (int point = slot; point < slot + points; point++) {
      value -= (double) weights[point] * outputs[point];
      squares += (outputs[point] - before) * (outputs[point] - before);
      before = outputs[point];
    }
    double error = 0;
    double variance = 0;
    if (method == Method.QUADRATURE) {
      error = Quadrature.error(points, outputs, weights, slot);
    } else if (method == Method.MONTE_CARLO || entries.get(at + MODE) == 1) {
      variance = squares / (2 * Math.max(1, points - 1)) * points * weights[slot] * weights[slot];
    }
    terms.integral(entries.get(at + SEQUENCE), entries.get(at + ROW), value, error, variance);
  }

  private void add(int type, int row, int slot, int detail, float length, int mode) {
    int at = entries.extend(FIELDS);
    int[] fields = entries.array();
    fields[at + TYPE] = type;
    fields[at + SEQUENCE] = sequence;
    fields[at + ROW] = row;
    fields[at + SLOT] = slot;
    fields[at + DETAIL] = detail;
    fields[at + LENGTH] = Float.floatToRawIntBits(length);
    fields[at + MODE] = mode;
    fields[at + NAME] = name;
  }
}
