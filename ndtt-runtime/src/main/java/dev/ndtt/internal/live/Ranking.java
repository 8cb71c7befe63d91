package dev.ndtt.internal.live;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.ground.World;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Finds the events with the largest weighted sums of intensities. In a product, a fact's pairs are
 * worth no more than its pair with the other side's best scores, so few pairs are looked at.
 */
public final class Ranking {
  private static final Comparator<Entry> BEST_FIRST =
      Comparator.comparingDouble((Entry entry) -> -entry.worth)
          .thenComparingInt(entry -> entry.relation)
          .thenComparing(entry -> entry.arguments, Arrays::compare);

  private final int count;
  private final List<Term> terms;
  private final World world;
  private final PriorityQueue<Entry> best = new PriorityQueue<>(BEST_FIRST.reversed());

  /** An event with its share of the whole. */
  public record Ranked(Atom event, double probability) {}

  /** The intensities at one point, times a weight. */
  record Term(Rates rates, int point, double weight) {}

  private static final class Entry {
    final double worth;
    final int relation;
    final int[] arguments;

    Entry(double worth, int relation, int[] arguments) {
      this.worth = worth;
      this.relation = relation;
      this.arguments = arguments;
    }
  }

  private Ranking(int count, List<Term> terms) {
    this.count = count;
    this.terms = terms;
    this.world = terms.get(0).rates().track.world();
  }

  /** Returns the likeliest events at the first point, best first. */
  public static List<Ranked> top(int count, Rates rates) {
    return top(count, List.of(new Term(rates, 0, 1)));
  }

  /** Returns the likeliest events, best first. All terms come from one outlook. */
  static List<Ranked> top(int count, List<Term> terms) {
    List<Block> blocks = terms.get(0).rates().blocks;
    if (count == 0 || blocks.isEmpty()) {
      return List.of();
    }
    Ranking ranking = new Ranking(count, terms);
    for (int block = 0; block < blocks.size(); block++) {
      ranking.search(block, blocks.get(block));
    }
    double whole = 0;
    for (Term term : terms) {
      whole += term.weight() * term.rates().total(term.point());
    }
    return ranking.shares(whole);
  }

  private List<Ranked> shares(double whole) {
    Entry[] entries = best.toArray(Entry[]::new);
    Arrays.sort(entries, BEST_FIRST);
    Ranked[] ranked = new Ranked[entries.length];
    for (int i = 0; i < entries.length; i++) {
      Atom event = world.atom(entries[i].relation, entries[i].arguments);
      ranked[i] = new Ranked(event, Math.min(1, entries[i].worth / whole));
    }
    return List.of(ranked);
  }

  private void search(int index, Block block) {
    Side shorter = block.shorter();
    Side longer = block.longer();
    if (shorter.size() == 1) {
      double[] shifts = scores(shorter, 0);
      for (int partner = 0; partner < longer.size(); partner++) {
        offer(worth(index, longer, partner, shifts), block, 0, partner);
      }
      return;
    }
    double[] shorterBounds = bounds(index, shorter, longer);
    double[] longerBounds = bounds(index, longer, shorter);
    int[] partners = bestFirst(longer, longerBounds);
    for (int fact : bestFirst(shorter, shorterBounds)) {
      if (shorterBounds[fact] <= threshold()) {
        return;
      }
      double[] shifts = scores(shorter, fact);
      for (int i = 0; i < partners.length && longerBounds[partners[i]] > threshold(); i++) {
        offer(worth(index, longer, partners[i], shifts), block, fact, partners[i]);
      }
    }
  }

  private double[] bounds(int block, Side side, Side other) {
    double[] highest = scores(other, 0);
    for (int i = 0; i < highest.length; i++) {
      Term term = terms.get(i);
      for (int fact = 1; fact < other.size(); fact++) {
        highest[i] = Math.max(highest[i], term.rates().score(other, fact, term.point()));
      }
    }
    double[] bounds = new double[side.size()];
    Arrays.setAll(bounds, fact -> worth(block, side, fact, highest));
    return bounds;
  }

  private static int[] bestFirst(Side side, double[] bounds) {
    return IntStream.range(0, side.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble((Integer fact) -> -bounds[fact])
                .thenComparing(side::compare))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private double[] scores(Side side, int fact) {
    double[] scores = new double[terms.size()];
    Arrays.setAll(scores, i -> terms.get(i).rates().score(side, fact, terms.get(i).point()));
    return scores;
  }

  /** Returns the worth of a fact's pair with a partner that has the given score in each term. */
  private double worth(int block, Side side, int fact, double[] partner) {
    double worth = 0;
    for (int i = 0; i < partner.length; i++) {
      Term term = terms.get(i);
      double score = partner[i] + term.rates().score(side, fact, term.point());
      worth += term.weight() * term.rates().intensity(block, score);
    }
    return worth;
  }

  /** Returns the worth that an event must have to be among the best so far. */
  private double threshold() {
    return best.size() < count ? Double.NEGATIVE_INFINITY : best.element().worth;
  }

  private void offer(double worth, Block block, int inShorter, int inLonger) {
    if (worth >= threshold()) {
      best.add(new Entry(worth, block.relation(), block.arguments(world, inShorter, inLonger)));
      if (best.size() > count) {
        best.remove();
      }
    }
  }
}
