package dev.ndtt.spark.internal.log;

import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.read.CellReader;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.StreamSupport;

/** All that a task needs to turn packed rows into sequences. */
public record PartReader(List<String> header, Settings settings, Warnings warnings)
    implements Serializable {
  private static final int PART_ROWS = 1 << 16;

  /** Finds the columns, or says what is missing. */
  public CellReader cells() {
    return new CellReader(header, Internals.options(settings.format()));
  }

  /** Reads some sequences all at once. */
  public Part read(List<Packed> sequences) {
    CellReader.Part part = cells().newPart(warnings::add);
    sequences.forEach(sequence -> part.add(sequence.name, sequence.times, sequence.cells));
    return new Part(sequences, part.finish(), settings.format());
  }

  /** Reads a partition a part at a time, so that it need not fit in memory. */
  public Iterator<Part> parts(Iterator<Packed> sequences) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return sequences.hasNext();
      }

      @Override
      public Part next() {
        List<Packed> some = new ArrayList<>();
        long rows = 0;
        do {
          Packed sequence = sequences.next();
          some.add(sequence);
          rows += sequence.times.length;
        } while (rows < PART_ROWS && sequences.hasNext());
        return read(some);
      }
    };
  }

  /** Returns the results of all parts in turn; a part is read when its first result is wanted. */
  public <T> Iterator<T> flatMap(Iterator<Packed> sequences, Function<Part, List<T>> results) {
    Spliterator<Part> parts = Spliterators.spliteratorUnknownSize(parts(sequences), 0);
    return StreamSupport.stream(parts, false)
        .flatMap(part -> results.apply(part).stream())
        .iterator();
  }
}
