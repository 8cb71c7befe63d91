package dev.ndtt.internal.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.ndtt.NdttException;
import dev.ndtt.internal.text.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The JSON header of a safetensors file, with its tensors in the order of their bytes. */
record SafetensorsHeader(List<Slot> slots, Map<String, String> metadata) {
  private static final String METADATA = "__metadata__";
  private static final String UNSOUND = ": this is not a sound safetensors file: ";
  private static final long MAX_VALUES = 2_000_000_000L;
  private static final int ALIGNMENT = 8;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .build();

  /** A tensor, and where its bytes lie after the header. */
  record Slot(String name, List<Integer> shape, long begin, long end) {}

  static SafetensorsHeader parse(byte[] bytes, String file) throws IOException {
    List<Slot> slots = new ArrayList<>();
    Map<String, String> metadata = new HashMap<>();
    try (JsonParser json = JSON.createParser(bytes)) {
      require(json.nextToken() == JsonToken.START_OBJECT, file, "its header is no JSON object");
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        JsonToken value = json.nextToken();
        if (!key.equals(METADATA)) {
          slots.add(slot(json, key, file));
        } else if (value != JsonToken.VALUE_NULL) {
          require(value == JsonToken.START_OBJECT, file, "its metadata is no JSON object");
          for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            require(json.nextToken() == JsonToken.VALUE_STRING, file, "its metadata is not text");
            metadata.put(name, json.getText());
          }
        }
      }
      require(json.nextToken() == null, file, "its header goes on after the JSON object");
    } catch (JsonProcessingException e) {
      throw new NdttException(
          file + UNSOUND + "its header is faulty: " + Words.quote(e.getOriginalMessage()), e);
    }
    slots.sort(Comparator.comparingLong(Slot::begin).thenComparingLong(Slot::end));
    long next = 0;
    for (Slot slot : slots) {
      if (slot.begin() != next || slot.end() - next != count(slot.shape()) * Float.BYTES) {
        throw malformed(
            file, "the bytes of " + Words.quote(slot.name()) + " do not fit its shape or place");
      }
      next = slot.end();
    }
    return new SafetensorsHeader(slots, metadata);
  }

  private static Slot slot(JsonParser json, String name, String file) throws IOException {
    String type = null;
    List<Long> shape = null;
    List<Long> offsets = List.of();
    if (json.currentToken() == JsonToken.START_OBJECT) {
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        switch (key) {
          case "dtype" -> type = json.getValueAsString();
          case "shape" -> shape = naturals(json, file);
          case "data_offsets" -> offsets = naturals(json, file);
          default -> {}
        }
        json.skipChildren();
      }
    }
    if (type == null || shape == null || offsets.size() != 2) {
      throw malformed(file, Words.quote(name) + " lacks its dtype, shape or data_offsets");
    }
    if (!type.equals("F32")) {
      throw new NdttException(
          file + ": tensor " + Words.quote(name) + " is " + Words.quote(type) + "; save it as F32");
    }
    List<Integer> sizes = shape.stream().map(n -> (int) Math.min(n, Integer.MAX_VALUE)).toList();
    if (count(sizes) > MAX_VALUES) {
      throw malformed(
          file, Words.quote(name) + " has more than " + Words.count(MAX_VALUES, "value"));
    }
    return new Slot(name, sizes, offsets.get(0), offsets.get(1));
  }

  private static List<Long> naturals(JsonParser json, String file) throws IOException {
    String cause = "a shape or an offset is not a list of natural numbers";
    require(json.currentToken() == JsonToken.START_ARRAY, file, cause);
    List<Long> numbers = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      require(
          json.currentToken() == JsonToken.VALUE_NUMBER_INT && json.getLongValue() >= 0,
          file,
          cause);
      numbers.add(json.getLongValue());
    }
    return numbers;
  }

  /** Returns the number of values of a shape, or some number past the limit. */
  static long count(List<Integer> shape) {
    long count = 1;
    for (int size : shape) {
      count = Math.min(count * size, MAX_VALUES + 1);
    }
    return count;
  }

  /** Returns the header for these contents, padded with spaces so that the values are aligned. */
  static byte[] print(Safetensors.Contents contents) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      json.writeStartObject();
      if (!contents.metadata().isEmpty()) {
        json.writeObjectFieldStart(METADATA);
        for (Map.Entry<String, String> entry : contents.metadata().entrySet()) {
          json.writeStringField(entry.getKey(), entry.getValue());
        }
        json.writeEndObject();
      }
      long begin = 0;
      for (Map.Entry<String, Safetensors.Entry> tensor : contents.tensors().entrySet()) {
        long end = begin + (long) Float.BYTES * tensor.getValue().values().length;
        int[] shape = tensor.getValue().shape().stream().mapToInt(Integer::intValue).toArray();
        json.writeObjectFieldStart(tensor.getKey());
        json.writeStringField("dtype", "F32");
        json.writeFieldName("shape");
        json.writeArray(shape, 0, shape.length);
        json.writeFieldName("data_offsets");
        json.writeArray(new long[] {begin, end}, 0, 2);
        json.writeEndObject();
        begin = end;
      }
      json.writeEndObject();
    }
    while (bytes.size() % ALIGNMENT != 0) {
      bytes.write(' ');
    }
    return bytes.toByteArray();
  }

  private static void require(boolean holds, String file, String cause) {
    if (!holds) {
      throw malformed(file, cause);
    }
  }

  static NdttException malformed(String file, String cause) {
    return new NdttException(file + UNSOUND + cause);
  }
}
