package dev.ndtt.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ndtt.NdttException;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.LogFormat;
import dev.ndtt.train.Examples;
import dev.ndtt.train.Trainer;
import java.io.ByteArrayInputStream;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** A model keeps the calendar of the log that it was trained on. */
class CalendarTest {
  private static final Instant NOON = Instant.parse("1970-01-20T12:00:00Z");

  @Test
  void datesCountFrom1970InTheUnitOfTraining() {
    LogFormat days = LogFormat.DEFAULT.withTimeColumn("at").withTimeUnit("days");
    Model model = trainedOn(read("13/03/2024", "15/03/2024", days));
    assertEquals(19.5, model.time(NOON));
    assertEquals(NOON, model.instant(19.5));
    assertThrows(NdttException.class, () -> model.instant(Double.POSITIVE_INFINITY));

    EventLog later = read("01/04/2024", "02/04/2024", model.logFormat());
    assertEquals(
        Instant.parse("2024-04-02T00:00:00Z"), model.instant(later.sequences().get(0).end()));
  }

  @Test
  void unixTimesKeepTheirOwnUnit() {
    LogFormat format = LogFormat.DEFAULT.withTimeColumn("at");
    Model model = trainedOn(read("1710374392000", "1710374399000", format));
    assertEquals((double) NOON.toEpochMilli(), model.time(NOON));
    assertEquals(NOON, model.instant(model.time(NOON)));
  }

  @Test
  void plainNumbersHaveNoCalendar() {
    Model model = trainedOn(Examples.visits(1, 1, 3));
    assertThrows(NdttException.class, () -> model.time(NOON));
    assertThrows(NdttException.class, () -> model.instant(1));
  }

  private static Model trainedOn(EventLog log) {
    return Trainer.of(Examples.model()).epochs(1).train(log).model();
  }

  private static EventLog read(String first, String second, LogFormat format) {
    String table = "at;event\n%s;visit(ann,ritz)\n%s;visit(bo,ritz)\n".formatted(first, second);
    return EventLog.read(new ByteArrayInputStream(table.getBytes(UTF_8)), "log", format, l -> {});
  }
}
