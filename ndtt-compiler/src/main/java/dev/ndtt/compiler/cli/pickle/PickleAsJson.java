package dev.ndtt.compiler.cli.pickle;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.ndtt.NdttException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rewrites a pickle as JSON, in which the runtime's reader knows the peers' layouts. */
final class PickleAsJson {
  private static final int MAX_DEPTH = 200;

  /** A pickle may refer to a part many times; logs grow about fourfold, and loops without end. */
  private static final int MAX_GROWTH = 100;

  private static final int MAX_BYTES = 2_000_000_000;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final long limit;

  private PickleAsJson(int pickleLength) {
    limit = Math.min(MAX_BYTES, (long) MAX_GROWTH * pickleLength + (1 << 16));
  }

  static byte[] convert(byte[] pickle, String file) throws IOException {
    PickleAsJson converter = new PickleAsJson(pickle.length);
    try (JsonGenerator json = new JsonFactory().createGenerator(converter.bytes)) {
      converter.write(json, new DataUnpickler(pickle).read(), 0);
    } catch (NdttException e) {
      throw new NdttException(file + ": " + e.getMessage(), e);
    }
    return converter.bytes.toByteArray();
  }

  private void write(JsonGenerator json, @Nullable Object value, int depth) throws IOException {
    if (depth > MAX_DEPTH || bytes.size() > limit) {
      throw new NdttException("the pickle holds itself, or repeats its parts as no log does");
    }
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        write(json, entry.getValue(), depth + 1);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item, depth + 1);
      }
      json.writeEndArray();
    } else if (value instanceof Object[] tuple) {
      write(json, Arrays.asList(tuple), depth);
    } else if (value instanceof Double real) {
      json.writeNumber(real);
    } else if (value instanceof Number whole) {
      json.writeNumber(whole.toString());
    } else if (value instanceof String || value instanceof Boolean) {
      json.writeString(value.toString());
    } else if (value instanceof NumpyArray array) {
      write(json, array.items(), depth);
    } else {
      json.writeNull();
    }
  }
}
