package dev.ndtt.internal.cpu;

import dev.ndtt.internal.graph.Graph;
import java.util.Arrays;

/** A list of pairs of rows, by their offsets: each source feeds its target. */
final class Rows {
  int[] sources = new int[16];
  int[] targets = new int[16];
  int count;

  void clear() {
    count = 0;
  }

  void add(int source, int target) {
    if (count == sources.length) {
      sources = Arrays.copyOf(sources, 2 * count);
      targets = Arrays.copyOf(targets, 2 * count);
    }
    sources[count] = source;
    targets[count++] = target;
  }

  /** Adds each point of some projections' records. */
  void add(int[] code, int from, int to, int sourceWidth, int targetWidth) {
    for (int at = from; at < to; at += 3) {
      int source = Graph.offset(code[at + 1]);
      add(source, code[at]);
      for (int point = 1; point < code[at + 2]; point++) {
        add(source + point * sourceWidth, code[at] + point * targetWidth);
      }
    }
  }
}
