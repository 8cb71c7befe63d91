package dev.ndtt.infer;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.live.Ranking.Ranked;
import java.util.List;

/**
 * An event that may come next.
 *
 * @param event the event, with {@code *} in the place of a new entity
 * @param probability its share among all the candidates, not only those that are listed
 */
public record Candidate(Atom event, double probability) {
  static List<Candidate> of(List<Ranked> ranking) {
    return ranking.stream().map(one -> new Candidate(one.event(), one.probability())).toList();
  }

  static int checkedCount(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("the number of candidates is negative: " + count);
    }
    return count;
  }
}
