package dev.ndtt.compiler.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes records, lists, numbers and texts as compact JSON that is safe inside a script element.
 */
final class Json {
  private static final MathContext DIGITS = new MathContext(7);
  private static final int LONGEST_TEXT = 120;

  private Json() {}

  static String of(Record value) throws IOException {
    var text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      write(value, json);
    }
    // The HTML parser ends a script at "</script", and is led astray by "<!--", even in a string.
    return text.toString().replace("<", "\\u003c");
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Record fields) {
      json.writeStartObject();
      for (RecordComponent field : fields.getClass().getRecordComponents()) {
        json.writeFieldName(field.getName());
        write(read(field, fields), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof Double number) {
      json.writeNumber(Double.isFinite(number) ? new BigDecimal(number, DIGITS) : null);
    } else if (value instanceof String text) {
      json.writeString(clip(text));
    } else {
      json.writeObject(value);
    }
  }

  private static @Nullable Object read(RecordComponent field, Record from) {
    try {
      return field.getAccessor().invoke(from);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(field.toString(), e);
    }
  }

  private static String clip(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT - 1)) + "…";
  }
}
