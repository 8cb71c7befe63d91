package dev.ndtt.internal.schema;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.ndtt.NdttException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The stored form of a schema: one JSON object, in ASCII, that starts with its format version. */
public final class SchemaCodec {
  /** The newest format that this runtime reads. It also covers what generated code links to. */
  static final int FORMAT = 1;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private SchemaCodec() {}

  /**
   * Reads a schema, and closes the stream.
   *
   * @throws NdttException if it is damaged, or comes from a newer compiler
   */
  public static Schema read(InputStream in) {
    try (JsonParser parser = JSON.createParser(in)) {
      return SchemaReader.read(parser);
    } catch (JsonProcessingException e) {
      throw SchemaReader.damaged(e.getOriginalMessage());
    } catch (IOException e) {
      throw new NdttException("cannot read the compiled program: " + e.getMessage(), e);
    }
  }

  /** Returns the stored form. Equal schemas give equal bytes. */
  public static byte[] write(Schema schema) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      new SchemaWriter(json).schema(schema);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
