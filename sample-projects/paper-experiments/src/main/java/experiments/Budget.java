package experiments;

import java.util.List;

/**
 * How much is spent on each study. All the models of a study get the same.
 *
 * @param processes the numbers of processes to superpose
 * @param sizes the numbers of training sequences along a learning curve, ascending
 * @param heldOut the sequences in a superposition's dev set, and in its test set
 */
record Budget(
    Search taxi,
    Search football,
    Search television,
    Search superposition,
    List<Integer> processes,
    List<Integer> sizes,
    int heldOut) {

  /** Stands for what {@code ndtt train} does when the option is not given. */
  static final int DEFAULT = -1;

  static final Budget FULL =
      new Budget(
          new Search(List.of(DEFAULT), DEFAULT, 3),
          new Search(List.of(8, 32), 8, 1, 4, 100),
          new Search(List.of(8, 32), 5, 1, 1, 100),
          new Search(List.of(4, 16), 20, 1),
          List.of(4, 8, 16),
          List.of(125, 250, 500, 1000, 2000),
          100);

  static final Budget TINY =
      new Budget(
          new Search(List.of(2, 3), 2, 2),
          new Search(List.of(2), 2, 1),
          new Search(List.of(2), 2, 1),
          new Search(List.of(2), 2, 1),
          List.of(2),
          List.of(4, 8),
          10);

  /**
   * What is tried for one model. The dev set chooses the dimension and the epoch.
   *
   * @param seeds the number of independent runs, whose test scores are averaged
   */
  record Search(List<Integer> dimensions, int epochs, int seeds, int batch, int window) {
    Search(List<Integer> dimensions, int epochs, int seeds) {
      this(dimensions, epochs, seeds, DEFAULT, DEFAULT);
    }

    Search withoutEmbeddings() {
      return new Search(List.of(0), epochs, seeds, batch, window);
    }
  }
}
