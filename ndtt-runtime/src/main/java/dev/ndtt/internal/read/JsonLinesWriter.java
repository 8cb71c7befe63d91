package dev.ndtt.internal.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.ndtt.data.Mark;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/**
 * Writes sequences as JSON Lines, with {@code init} and {@code eos} rows only where they matter.
 */
public final class JsonLinesWriter {
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private final JsonGenerator json;
  private final Clock clock;

  private JsonLinesWriter(JsonGenerator json, Clock clock) {
    this.json = json;
    this.clock = clock;
  }

  public static void write(List<Span> spans, Clock clock, Writer out) throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.setRootValueSeparator(null);
      JsonLinesWriter writer = new JsonLinesWriter(json, clock);
      for (Span span : spans) {
        writer.sequence(span);
      }
    }
  }

  private void sequence(Span span) throws IOException {
    Span.Start start = span.start();
    boolean lateFirstRow = span.size() > 0 && span.time(0) >= Clock.LEAST_UNIX_TIME;
    boolean startsAtFirstRow =
        span.size() > 0 && span.time(0) == start.time() && span.historyUntil() == start.time();
    boolean implied =
        start.time() == 0
            ? !lateFirstRow && !clock.isCalendar()
            : !start.written() || (startsAtFirstRow && clock.isCalendar());
    if (!implied || !start.marks().isEmpty() || span.size() == 0) {
      row(span, start.time(), "init", start.marks(), false);
    }
    Rows rows = span.rows();
    for (int row = span.first(); row < span.first() + span.size(); row++) {
      row(span, rows.time(row), rows.event(row).toString(), rows.marks(row), rows.exogenous(row));
    }
    if (span.end() > (span.size() == 0 ? start.time() : span.time(span.size() - 1))) {
      row(span, span.end(), "eos", List.of(), false);
    }
  }

  private void row(Span span, double time, String event, List<Mark> marks, boolean exogenous)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("sequence", span.name());
    json.writeFieldName("time");
    if (clock.kind() == Clock.Kind.DATES) {
      json.writeString(clock.format(time));
    } else {
      json.writeNumber(clock.format(time));
    }
    json.writeStringField("event", event);
    if (exogenous) {
      json.writeBooleanField("exogenous", true);
    }
    marks(marks);
    json.writeEndObject();
    json.writeRaw('\n');
  }

  private void marks(List<Mark> marks) throws IOException {
    if (marks.isEmpty()) {
      return;
    }
    json.writeArrayFieldStart("marks");
    for (Mark mark : marks) {
      json.writeStartObject();
      json.writeStringField("group", mark.group().toString());
      json.writeStringField("event", mark.event().toString());
      if (mark.groupRule() > 0) {
        json.writeNumberField("group_rule", mark.groupRule());
      }
      if (mark.rule() > 0) {
        json.writeNumberField("rule", mark.rule());
      }
      marks(mark.marks());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
