package dev.ndtt.data;

import static dev.ndtt.data.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SequenceTest {
  private static Sequence counting(String name, int rows) {
    Sequence.Builder builder = Sequence.builder(name);
    IntStream.rangeClosed(1, rows).forEach(time -> builder.add(time, "e"));
    return builder.build();
  }

  @Test
  void takesItsBoundsFromInitAndEos() {
    Sequence sequence = Sequence.builder("s").add(9, "eos").add(3, "init(a)").add(2, "bos").build();
    assertEquals(List.of(2.0, 9.0), List.of(sequence.start(), sequence.end()));
    assertEquals(1, sequence.size());
    assertEquals("sequence s, time 3", sequence.where(0));
    assertThrows(IndexOutOfBoundsException.class, () -> sequence.time(1));
    assertEquals(List.of(0.0, 3.0), List.of(counting("s", 3).start(), counting("s", 3).end()));
    assertEquals(0, counting("s", 0).end());
  }

  @Test
  void refusesRowsOutsideItsBounds() {
    assertRefused(() -> Reading.of("time,event\n2,init\n1,e\n"), "log:3", "before its init");
    assertRefused(() -> Reading.of("time,event\n-1,e\n"), "log:2", "add an init row");
    assertRefused(() -> Reading.of("time,event\n1,eos\n2,e\n"), "log:3", "after");
    assertRefused(() -> Reading.of("time,event\n1,init\n2,bos\n"), "log:3", "log:2");
    assertRefused(() -> Sequence.builder("s").add(Double.NaN, "e"), "finite");
    List<Mark> marks = List.of(Mark.of(Atom.of("g"), Atom.of("m")));
    assertRefused(() -> Sequence.builder("s").add(1, Atom.of("eos"), marks, false), "marks");
  }

  @Test
  void aBuilderIsSpentOnceBuilt() {
    Sequence.Builder builder = Sequence.builder("s");
    builder.build();
    assertThrows(IllegalStateException.class, () -> builder.add(1, "e"));
  }

  @Test
  void sortsInterleavedRowsStablyAcrossPages() {
    Random random = new Random(3);
    List<int[]> rows = new ArrayList<>();
    StringBuilder text = new StringBuilder("sequence,time,event\n");
    for (int i = 0; i < 20_000; i++) {
      int[] row = {i < 3 ? i : random.nextInt(3), random.nextInt(500), i};
      rows.add(row);
      text.append(row[0] + "," + row[1] + ",e(" + i + ")\n");
    }
    rows.sort(Comparator.<int[]>comparingInt(row -> row[0]).thenComparingInt(row -> row[1]));
    Reading reading = Reading.of(text.toString());
    assertEquals(
        rows.stream().map(r -> r[0] + " " + r[1] + " e(" + r[2] + ")").toList(), reading.rows());
    assertEquals("log:" + (rows.get(0)[2] + 2), reading.first().where(0));
    assertEquals(1, reading.warnings().size());
    reading.assertWarns("3 sequences were sorted");
  }

  @Test
  void holdsOutSequencesEvenly() {
    EventLog log = EventLog.of(IntStream.range(0, 10).mapToObj(i -> counting("s" + i, 1)).toList());
    EventLog.Split split = log.holdOut(0.2);
    assertEquals(
        List.of("s4", "s9"), split.heldOut().sequences().stream().map(Sequence::name).toList());
    assertEquals(8, split.training().sequences().size());
    assertEquals(1, log.holdOut(0.001).heldOut().sequences().size());
    assertEquals(1, log.holdOut(0.999).training().sequences().size());
    assertRefused(() -> log.holdOut(1), "between 0 and 1");
  }

  @Test
  void holdsOutTheEndOfALoneSequence() {
    EventLog.Split split = EventLog.of(List.of(counting("s", 10))).holdOut(0.3);
    Sequence training = split.training().sequences().get(0);
    Sequence heldOut = split.heldOut().sequences().get(0);
    assertEquals(List.of(7, 7.0), List.of(training.size(), training.end()));
    assertEquals(List.of(10, 7.0), List.of(heldOut.size(), heldOut.historyUntil()));
    EventLog tied = Reading.of("time,event\n1,a\n2,b\n2,c\n2,d\n").log();
    assertEquals(1, tied.holdOut(0.1).training().sequences().get(0).size());
    assertRefused(() -> EventLog.of(List.of(counting("s", 1))).holdOut(0.5), "too few");
    assertRefused(() -> EventLog.of(List.of()).holdOut(0.5), "no sequence");
  }

  @Property(seed = "4", tries = 200)
  void writesWhatItReadsBackExactly(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    boolean calendar = random.nextBoolean();
    LogFormat format =
        calendar && random.nextBoolean()
            ? Reading.of("time,event\n2024-03-13,e\n").log().format()
            : LogFormat.DEFAULT;
    List<Mark> marks =
        List.of(
            new Mark(
                Atom.of("g", "\"\n"),
                Atom.of("m"),
                1,
                2,
                List.of(Mark.of(Atom.of("h"), Atom.of("none")))));
    List<Sequence> sequences = new ArrayList<>();
    for (int s = 0; s < 3; s++) {
      Sequence.Builder builder = Sequence.builder("s\"" + s);
      double time = calendar ? 1.7e9 : 0;
      if (random.nextBoolean()) {
        time += random.nextInt(2);
        builder.add(time, Atom.of("init"), random.nextBoolean() ? marks : List.of(), false);
      }
      for (int rows = 1 + random.nextInt(3); rows > 0; rows--) {
        time += random.nextDouble();
        builder.add(
            time,
            Atom.of("e", "Zoë\\"),
            random.nextBoolean() ? marks : List.of(),
            random.nextBoolean());
      }
      sequences.add((random.nextBoolean() ? builder.add(time + 1, "eos") : builder).build());
    }
    StringWriter text = new StringWriter();
    EventLog.of(sequences, format).write(text);
    assertEquals(parts(sequences), parts(Reading.of(text.toString()).log().sequences()));
  }

  private static List<Object> parts(List<Sequence> sequences) {
    List<Object> parts = new ArrayList<>();
    for (Sequence s : sequences) {
      parts.add(List.of(s.name(), s.start(), s.startMarks(), s.historyUntil(), s.end()));
      for (int i = 0; i < s.size(); i++) {
        parts.add(List.of(s.time(i), s.event(i), s.marks(i), s.exogenous(i)));
      }
    }
    return parts;
  }
}
