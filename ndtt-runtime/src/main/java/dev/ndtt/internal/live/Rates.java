package dev.ndtt.internal.live;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.collect.Seeds;
import dev.ndtt.internal.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The intensities of some events at some points, in the model's time unit. */
public final class Rates {
  final Track track;
  final List<Block> blocks;
  private final double[] timeScales;
  private final float[] outputs;
  private final int points;
  private final PairSums sums;

  Rates(Track track, List<Block> blocks, double[] timeScales, float[] outputs, int points) {
    this.track = track;
    this.blocks = blocks;
    this.timeScales = timeScales;
    this.outputs = outputs;
    this.points = points;
    this.sums = new PairSums(track.isDiscrete());
  }

  /** Returns the same rates, safe from the next run. */
  Rates copy(int slots) {
    return new Rates(track, blocks, timeScales, Arrays.copyOf(outputs, slots), points);
  }

  /** Returns the sum of the intensities at a point. */
  public double total(int point) {
    double total = 0;
    for (int block = 0; block < blocks.size(); block++) {
      load(block, point);
      for (int fact = 0; fact < blocks.get(block).shorter().size(); fact++) {
        total += rowTotal(block, fact, point);
      }
    }
    if (!Double.isFinite(total)) {
      throw new NdttException(
          "the total intensity after time %s is %s; the weights are damaged, or training diverged"
              .formatted(Words.number(track.time()), total));
    }
    return total;
  }

  /**
   * Draws an event in proportion to its intensity: first a fact of a shorter side, then its
   * partner. Each is the winner of a race of exponential clocks that are seeded by the constants,
   * so that the order of a table does not matter.
   */
  public Atom draw(int point, SplittableRandom random) {
    long seed = random.nextLong();
    int block = 0;
    int inShorter = 0;
    double earliest = Double.POSITIVE_INFINITY;
    for (int each = 0; each < blocks.size(); each++) {
      load(each, point);
      Side side = blocks.get(each).shorter();
      for (int fact = 0; fact < side.size(); fact++) {
        double ring = clock(side.mix(Seeds.mix(seed, each), fact)) / rowTotal(each, fact, point);
        if (ring < earliest) {
          earliest = ring;
          block = each;
          inShorter = fact;
        }
      }
    }
    Block chosen = blocks.get(block);
    int inLonger = drawPartner(block, score(chosen.shorter(), inShorter, point), point, random);
    return track
        .world()
        .atom(chosen.relation(), chosen.arguments(track.world(), inShorter, inLonger));
  }

  float score(Side side, int fact, int point) {
    return side.score(outputs, points, fact, point);
  }

  /** Returns the intensity of a block's event that has a score. */
  double intensity(int block, double score) {
    return timeScales[block] * sums.link(score / timeScales[block]);
  }

  private int drawPartner(int block, double shift, int point, SplittableRandom random) {
    long seed = random.nextLong();
    Side side = blocks.get(block).longer();
    int partner = 0;
    double earliest = Double.POSITIVE_INFINITY;
    for (int fact = 0; fact < side.size(); fact++) {
      double ring =
          clock(side.mix(seed, fact)) / intensity(block, shift + score(side, fact, point));
      if (ring < earliest) {
        earliest = ring;
        partner = fact;
      }
    }
    return partner;
  }

  private static double clock(long seed) {
    return new SplittableRandom(seed).nextExponential();
  }

  private void load(int block, int point) {
    Side side = blocks.get(block).longer();
    float inverse = (float) (1 / timeScales[block]);
    float[] scores = sums.room(side.size());
    for (int fact = 0; fact < side.size(); fact++) {
      scores[fact] = score(side, fact, point) * inverse;
    }
    sums.prepare(side.size(), blocks.get(block).shorter().size());
  }

  /** Returns the total of the events that one fact of the loaded block's shorter side is in. */
  private double rowTotal(int block, int fact, int point) {
    double scale = timeScales[block];
    return scale * sums.sum(score(blocks.get(block).shorter(), fact, point) / scale);
  }
}
