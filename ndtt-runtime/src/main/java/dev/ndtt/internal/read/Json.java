package dev.ndtt.internal.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * JSON as a small tree. A value is {@link Fields}, a {@code List}, a {@link Numeral} or a trimmed
 * {@code String}; {@code null} is the empty text, like an empty cell.
 */
final class Json {
  private static final int MAX_DEPTH = 500;

  /** Takes what editors and Python add to JSON, where it has only one meaning. */
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxStringLength(Lines.MAX_LENGTH)
                  .build())
          .build();

  private Json() {}

  /** A number, as it was spelt. */
  record Numeral(String text) {}

  /** An object, and the line on which it opens. */
  record Fields(int line, List<String> keys, List<Object> values) {
    /** Returns a key's value, or the empty text. */
    Object get(String key) {
      int index = keys.indexOf(key);
      return index < 0 ? "" : values.get(index);
    }
  }

  /** Reads the value that starts at the current token. */
  static Object value(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Fields fields = new Fields(line(json), new ArrayList<>(4), new ArrayList<>(4));
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        fields.keys().add(key);
        fields.values().add(value(json));
      }
      return fields;
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(json));
      }
      return items;
    }
    if (token == null || token == JsonToken.VALUE_NULL) {
      return "";
    }
    return token.isNumeric() ? new Numeral(json.getText()) : Spelling.trim(json.getText());
  }

  static int line(JsonParser json) {
    return json.currentTokenLocation().getLineNr();
  }

  /** Returns the text of a string or a number, and the empty text for any other value. */
  static String text(Object value) {
    return value instanceof Numeral numeral ? numeral.text() : value instanceof String s ? s : "";
  }

  /** Words a parser's complaint without the parser's own terms. */
  static String cause(JsonProcessingException fault) {
    if (fault instanceof StreamConstraintsException) {
      return "the JSON nests deeper than " + MAX_DEPTH + ", or has a value that is far too long";
    }
    String message = String.valueOf(fault.getOriginalMessage());
    if (fault instanceof JsonEOFException || message.contains("end-of-input")) {
      return "the JSON is cut off before its end";
    }
    String brief =
        message
            .split(
                ": was expecting|: expected a valid value| \\(for |: enable | \\(start marker", 2)[
            0];
    return "this is not valid JSON: " + brief.replaceAll("\\p{Cc}", "?");
  }
}
