package dev.ndtt.spark.internal.log;

import dev.ndtt.internal.collect.Seeds;
import java.io.Serializable;
import java.util.Comparator;
import org.apache.spark.Partitioner;

/** Where a piece of a sequence stood in the table. Sorting by it restores the order of the rows. */
final class Place implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String sequence;
  private final String file;
  private final long offset;
  private final long serial;

  /**
   * Names a place.
   *
   * @param offset of the block of the file that the piece came from
   * @param serial orders the pieces of one block, or all pieces if the table is no file
   */
  Place(String sequence, String file, long offset, long serial) {
    this.sequence = sequence;
    this.file = file;
    this.offset = offset;
    this.serial = serial;
  }

  /** By sequence, and then as in the table. */
  static final class Order implements Comparator<Place>, Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public int compare(Place a, Place b) {
      int order = a.sequence.compareTo(b.sequence);
      order = order != 0 ? order : a.file.compareTo(b.file);
      order = order != 0 ? order : Long.compare(a.offset, b.offset);
      return order != 0 ? order : Long.compare(a.serial, b.serial);
    }
  }

  /** Sends all pieces of a sequence to one partition. */
  static final class BySequence extends Partitioner {
    private static final long serialVersionUID = 1L;

    /** Not a seed that a user would give, so that minibatches do not follow the partitions. */
    private static final long SEED = 0x7061727473L;

    private final int partitions;

    BySequence(int partitions) {
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return partitions;
    }

    @Override
    public int getPartition(Object key) {
      return Math.floorMod(Seeds.mix(SEED, ((Place) key).sequence), partitions);
    }
  }
}
