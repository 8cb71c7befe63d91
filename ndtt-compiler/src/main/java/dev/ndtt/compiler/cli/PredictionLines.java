package dev.ndtt.compiler.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.ndtt.data.EventLog;
import dev.ndtt.infer.Candidate;
import dev.ndtt.infer.Forecast;
import dev.ndtt.infer.NextTime;
import dev.ndtt.infer.Prediction;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/** Writes predictions as JSON Lines, with times spelt as their log spells them. */
public final class PredictionLines implements AutoCloseable {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  /** A predicted time keeps this many digits of the spread of its distribution. */
  private static final int DIGITS = 7;

  private final EventLog log;
  private final boolean showsGiven;
  private final JsonGenerator json;

  public PredictionLines(EventLog log, boolean showsGiven, OutputStream out) throws IOException {
    this.log = log;
    this.showsGiven = showsGiven;
    json = FACTORY.createGenerator(out).setRootValueSeparator(null);
  }

  public void write(Prediction prediction) {
    try {
      begin(prediction.sequence(), prediction.time());
      json.writeStringField("event", prediction.event().toString());
      nextTime(prediction.nextTime());
      if (showsGiven) {
        json.writeStringField("given", prediction.given().map(String::valueOf).orElse(null));
      }
      json.writeNumberField("probability", (float) prediction.probability());
      json.writeNumberField("log_likelihood", (float) prediction.logLikelihood());
      end(prediction.top());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void write(Forecast forecast) {
    try {
      begin(forecast.sequence(), forecast.from());
      nextTime(forecast.nextTime());
      end(forecast.top());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    json.close();
  }

  private void begin(String sequence, double time) throws IOException {
    json.writeStartObject();
    json.writeStringField("sequence", sequence);
    json.writeFieldName("time");
    time(time);
  }

  private void nextTime(Optional<NextTime> forecast) throws IOException {
    if (forecast.isEmpty()) {
      json.writeNullField("expected_time");
      json.writeNullField("median_time");
      json.writeNullField("interval");
      return;
    }
    NextTime next = forecast.get();
    double spread = next.median() - next.low();
    json.writeFieldName("expected_time");
    time(rounded(next.expected(), spread));
    json.writeFieldName("median_time");
    time(rounded(next.median(), spread));
    json.writeArrayFieldStart("interval");
    time(rounded(next.low(), spread));
    time(rounded(next.high(), spread));
    json.writeEndArray();
  }

  private void end(List<Candidate> top) throws IOException {
    json.writeArrayFieldStart("top");
    for (Candidate candidate : top) {
      json.writeStartObject();
      json.writeStringField("event", candidate.event().toString());
      json.writeNumberField("probability", (float) candidate.probability());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeRaw('\n');
  }

  private void time(double time) throws IOException {
    if (log.isDated()) {
      json.writeString(log.formatTime(time));
    } else {
      json.writeNumber(log.formatTime(time));
    }
  }

  private static double rounded(double time, double spread) {
    if (spread <= 0) {
      return time;
    }
    int decimals = DIGITS - (int) Math.ceil(Math.log10(spread));
    return new BigDecimal(time).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }
}
